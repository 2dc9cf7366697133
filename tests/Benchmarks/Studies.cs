using System.Globalization;

namespace Benchmarks;

/// <summary>A measurement that can be rerun and is not a BenchmarkDotNet class. Implementing this registers it.</summary>
internal interface IStudy
{
    /// <summary>The word that runs it.</summary>
    string Name { get; }

    /// <summary>Its arguments and what it measures, in one line.</summary>
    string Usage { get; }

    /// <summary>Prints the figures, and returns the exit code.</summary>
    int Run(string[] args);
}

/// <summary>Finds and runs the studies in this assembly.</summary>
internal static class Studies
{
    public static int Run(string name, string[] args)
    {
        CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        var studies = typeof(IStudy).Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IStudy)))
            .Select(type => (IStudy)Activator.CreateInstance(type)!)
            .OrderBy(study => study.Name, StringComparer.Ordinal)
            .ToList();
        if (studies.Find(study => study.Name == name) is { } chosen)
        {
            return chosen.Run(args);
        }

        Console.WriteLine("Studies (for the BenchmarkDotNet classes, pass --list flat or --filter):");
        studies.ForEach(study => Console.WriteLine($"  {study.Name} {study.Usage}"));
        return name == "studies" ? 0 : 2;
    }
}

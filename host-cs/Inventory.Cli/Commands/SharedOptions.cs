using System.CommandLine;
using Inventory.Planning;

namespace Inventory.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}

/// <summary>The options that several commands share.</summary>
internal static class SharedOptions
{
    public static Option<OutputFormat> Format() =>
        Choice<OutputFormat>("--format", ["text", "json", "csv"], "How to print the result. The default is text.");

    public static Option<Method> Method() => Choice<Method>(
        "--method", Words.Methods, "exact, the default, finds the global optimum; published is Algorithm 3.1 of Lin (2012).");

    public static Option<string?> Report() =>
        new("--report") { Description = "Also write a self-contained HTML page.", HelpName = "FILE.html" };

    /// <summary>One of a few words, listed in the order of the enum.</summary>
    public static Option<T> Choice<T>(string name, string[] words, string description)
        where T : struct, Enum => new(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result =>
            {
                var index = Names.IndexOf(words, result.Tokens[0].Value);
                if (index < 0)
                {
                    result.AddError($"{name} is {Names.Quote(result.Tokens[0].Value)}, but must be {Names.Either(words)}");
                }

                return Enum.GetValues<T>()[Math.Max(0, index)];
            },
        };

    /// <summary>A number with a decimal point, whatever the culture.</summary>
    public static Option<double?> Number(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            if (!Numbers.TryParse(result.Tokens[0].Value, out var value))
            {
                result.AddError($"{name} is {Names.Quote(result.Tokens[0].Value)}, but must be a number, written like 1234.5");
            }

            return value;
        },
    };
}

/// <summary>--set and --default.</summary>
internal sealed class OverrideOptions
{
    private readonly Option<string[]> set = new("--set")
    {
        Description = "Replace a field, in any of its spellings, in every item. FIELD= removes it. Repeatable.",
        HelpName = "FIELD=VALUE",
    };

    private readonly Option<string[]> fallback = new("--default")
    {
        Description = "Fill a field where it is blank. Repeatable.",
        HelpName = "FIELD=VALUE",
    };

    public OverrideOptions(Command command)
    {
        command.Add(set);
        command.Add(fallback);
    }

    /// <exception cref="InvalidItemException">A pair is wrong.</exception>
    public Overrides Read(ParseResult parsed) => new(parsed.GetValue(set) ?? [], parsed.GetValue(fallback) ?? []);
}

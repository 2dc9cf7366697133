namespace Host.Tests;

/// <summary>The files of the checkout.</summary>
public static class Repo
{
    public static string Root { get; } = Find(new(AppContext.BaseDirectory));

    public static string File(string relative) => Path.Combine(Root, relative);

    public static string Example(string name) => File($"examples/{name}");

    /// <summary>Asserts that a committed file holds this text. UPDATE_SNAPSHOTS=1 rewrites it instead.</summary>
    public static void AssertCurrent(string relative, string text)
    {
        text = text.ReplaceLineEndings("\n").TrimEnd() + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
        {
            System.IO.File.WriteAllText(File(relative), text);
        }

        Assert.Equal(System.IO.File.ReadAllText(File(relative)).ReplaceLineEndings("\n"), text);
    }

    private static string Find(DirectoryInfo folder) =>
        folder.EnumerateFiles("Inventory.sln").Any() ? folder.FullName : Find(folder.Parent!);
}

/// <summary>A temporary folder that disposing removes.</summary>
public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("inventory-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

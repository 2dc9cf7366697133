using System.Text.Json;

namespace Host.Tests.Reports;

/// <summary>What is saved in the notebooks. notebooks/run.fsx runs them.</summary>
public class NotebookTests
{
    public static TheoryData<string> Names => [.. Directory.GetFiles(Repo.File("notebooks"), "?-*.ipynb").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void SavedOutputsReadOnAGitHost(string name)
    {
        var text = File.ReadAllText(Repo.File($"notebooks/{name}"));
        var outputs = string.Concat(JsonSerializer.Deserialize<JsonElement>(text).GetProperty("cells").EnumerateArray()
            .Select(cell => cell.TryGetProperty("outputs", out var saved) ? saved.GetRawText() : ""));
        Assert.Contains("image/svg+xml", outputs);
        Assert.Contains("<table>", outputs);

        // "dni-" marks the kernel's dump of an object that has no display of its own.
        Assert.DoesNotMatch(@"dni-|<script|""error""|""stderr""|/(home|Users|root|tmp)/|[A-Z]:\\\\|https?://(?!www\.w3\.org)", outputs);
        Assert.DoesNotContain("ExecutionStartTime", text);
        Assert.InRange(text.Length, 0, 150_000);
    }
}

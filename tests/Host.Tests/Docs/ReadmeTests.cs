using System.Globalization;
using System.Text.RegularExpressions;
using Inventory.Planning;

namespace Host.Tests;

public class ReadmeTests
{
    private static readonly string Readme = File.ReadAllText(Repo.File("README.md")).ReplaceLineEndings("\n");

    [Fact]
    public void TheCSharpExampleRuns()
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        Example(output);

        Assert.Equal("Order 76.11 at 83.53, for 2273.59 a year", output.ToString().Trim().Replace(',', '.').Replace(". ", ", "));
    }

    [Fact]
    public void TheCSharpExampleIsTheOneThatRuns()
    {
        static string Squeeze(string code) => Regex.Replace(code, @"\s+", "");
        var shown = Regex.Match(Readme, "```csharp\nusing Inventory.Planning;\n(.+?)```", RegexOptions.Singleline);

        Assert.True(shown.Success);
        Assert.Contains(Squeeze(shown.Groups[1].Value), Squeeze(File.ReadAllText(Repo.File("tests/Host.Tests/Docs/ReadmeTests.cs"))));
    }

    [Fact]
    public void TheOutputShownIsWhatTheToolPrints()
    {
        var shown = Regex.Match(Readme, "```text\n(example-4.1.+?)```", RegexOptions.Singleline);

        Assert.True(shown.Success);
        Assert.StartsWith(shown.Groups[1].Value, Cli.Run("solve", Repo.Example("logarithmic.json")).Out.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void EveryLinkBetweenPagesLeadsSomewhere()
    {
        var pages = Directory.GetFiles(Repo.File("docs"), "*.md").Append(Repo.File("README.md"));
        var links = pages.SelectMany(page => Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)").Select(link => (
            File: link.Groups[1].Value == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value),
            Anchor: link.Groups[2].Value))).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.File), link.File));
        Assert.All(links.Where(link => link.Anchor != ""), link => Assert.Contains(link.Anchor, Anchors(link.File)));
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(heading => Regex.Replace(heading, @"[^\w -]", "").Trim().Replace(' ', '-').ToLowerInvariant());

    // The parameter stands in for the console, which all tests share.
    private static void Example(TextWriter Console)
    {
        var item = new Item
        {
            AnnualDemand = 600,
            DemandSdPerWeek = 7,
            SetupCost = 200,
            HoldingCost = 20,
            FillRate = 0.975,
            SafetyFactor = 0.845,
            BackorderSensitivity = 0.5,
            LeadTime = [new(NormalDays: 20, MinimumDays: 6, CrashCostPerDay: 0.4), new(20, 6, 1.2), new(16, 9, 5.0)],
            InvestmentScale = 5800,
            CapitalCostRate = 0.1,
        };

        Policy policy = Planner.Solve(item);
        Console.WriteLine($"Order {policy.OrderQuantity:F2} at {policy.ReorderPoint:F2}, for {policy.AnnualCost:F2} a year");
    }
}

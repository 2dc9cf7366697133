using System.Net;
using Inventory.Planning;
using Inventory.Reports;

namespace Host.Tests.Reports;

public class PageTests
{
    private const string Markup = "<b>M8</b> & nut";

    private static readonly Item Plain = Items.FixedSetup with { LeadTime = null, LeadTimeDays = 14, SafetyFactor = null };

    private static readonly Dictionary<string, Item> Edges = new()
    {
        ["logarithmic"] = Items.Logarithmic with { CurrentOrderQuantity = 150, CurrentReorderPoint = 110 },
        ["power, free k"] = Items.Power with { SafetyFactor = null },
        ["no crashing or investment"] = Plain,
        ["investment that does not pay"] = Items.Logarithmic with { CapitalCostRate = 5 },
        ["zero deviation"] = Plain with { DemandSdPerWeek = 0 },
        ["zero lead time"] = Plain with { LeadTimeDays = 0 },
        ["shortage cost alone"] = Items.Power with { FillRate = null, SafetyFactor = null, ShortageCost = 50 },
        ["distribution-free"] = Items.Logarithmic with { SafetyFactor = null, Distribution = Distribution.DistributionFree },
        ["six nines"] = Plain with { FillRate = 0.999999 },
        ["low target"] = Plain with { FillRate = 0.05 },
        ["tiny"] = Items.Logarithmic with { AnnualDemand = 0.5, DemandSdPerWeek = 0.001, HoldingCost = 1e-6, SetupCost = 1e-4 },
        ["huge"] = Items.Logarithmic with { AnnualDemand = 1e10, DemandSdPerWeek = 1e8, HoldingCost = 1e9 },
        ["1,000 components"] = Items.Logarithmic with { LeadTime = [.. Enumerable.Range(1, 1000).Select(i => new LeadTimeComponent(0.1, 0.02, i * 0.01))] },
        ["packs"] = Items.Logarithmic with { SafetyFactor = null, PackSize = 12, ReviewPeriodDays = 7 },
        ["fixed order"] = Plain with { MinOrderQuantity = 100, MaxOrderQuantity = 100, LeadTimeSdDays = 2 },
        ["slow, free orders"] = Plain with { AnnualDemand = 3, DemandSdPerWeek = 0.24, SetupCost = 0, Model = Model.Operational },
    };

    public static TheoryData<string> EdgeNames => [.. Edges.Keys];

    [Theory]
    [MemberData(nameof(EdgeNames))]
    public void EveryKindOfItemGetsLegibleCharts(string name)
    {
        var item = Edges[name];
        AssertSound(Report.Page(item, Planner.Compare(item)));
        AssertSound(Report.Page(item, Planner.VaryBy(item, "holdingCost")));
    }

    [Fact]
    public void AnItemWithNoDemandGetsASentenceAndNoCharts()
    {
        var idle = Plain with { AnnualDemand = 0 };
        var page = Report.Page(idle, Planner.Compare(idle));
        Assert.Contains("hold no stock", page);
        Assert.Empty(Drawn.In(page));
    }

    [Theory]
    [InlineData("solve", "Order 76.11 units when the stock position falls to 83.53.", "2,273.59")]
    [InlineData("solve --method published", "published method", "2,282.84")]
    [InlineData("sensitivity --vary annualDemand holdingCost --method published", "those to holdingCost matter most", "+22.89%")]
    [InlineData("sensitivity --vary backorderSensitivity --values 0,inf --method published", "2,264.29", "2,302.34")]
    [InlineData("simulate --years 50", "against 97.5% promised", "Stock over time")]
    public void ItemCommandsWriteTheirPage(string command, params string[] parts)
    {
        var page = Page([.. command.Split(' ').Take(1), Repo.Example("logarithmic.json"), .. command.Split(' ').Skip(1), "--set", $"sku={Markup}"]);
        AssertSound(page);
        Assert.All(parts, part => Assert.Contains(part, WebUtility.HtmlDecode(page)));
        Assert.Contains("<h1>&lt;b&gt;M8&lt;/b&gt; &amp; nut</h1>", page);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("sensitivity", "--vary", "setupCost")]
    [InlineData("simulate", "--years", "1")]
    public void AnArrayOfAnyLengthGetsABoundedPage(string command, params string[] options)
    {
        using var scratch = new Scratch();
        var items = scratch.Write("items.json", $"[{string.Join(',', Enumerable.Repeat(Plain with { Sku = Markup }, 101))}]");
        var page = Page([command, items, .. options]);
        AssertSound(page);
        Assert.Contains("The first 100 of 101 are shown.", page);
        Assert.Equal(10, page.Split("<section>").Length - 1);
    }

    [Fact]
    public void ThePlanPageNamesWhatFailedAndStaysSmall()
    {
        var items = Enumerable.Range(0, 5000).Select(i => Edges["logarithmic"] with
        {
            Sku = $"{Markup} with a description that is far too long for a chart\n{i}",
            AnnualDemand = i % 10 == 0 ? -1 : 100 + i,
        });
        var page = Report.Page(CataloguePlanner.Plan(items, new() { CompareWithoutInvestment = true, Budget = 1e6 }).Summary, Markup);
        AssertSound(page);
        Assert.Contains("The plan for 4,500 items", page);
        Assert.Contains("500 rows failed; these are the first 20", page);
        Assert.Contains("What to change first", page);
        Assert.InRange(page.Length, 0, 100_000);
        Assert.Contains("1 row failed", Report.Page(CataloguePlanner.Plan([new Item()]).Summary));
    }

    [Fact]
    public void TableCommandsWriteTheirPage()
    {
        AssertSound(Page("plan", Repo.Example("catalogue.csv"), "--lead-times", Repo.Example("lead-times.csv")));
        var page = Page("backtest", Repo.Example("sales-items.csv"), "--history", Repo.Example("sales.csv"), "--period", "week", "--holdout", "39");
        AssertSound(page);
        var frontier = Drawn.In(page).Single(chart => chart.Title.StartsWith("Fill rate against stock"));
        Assert.Superset(new HashSet<string> { "This plan", "Common rule", "Textbook model", "Today's policy" }, frontier.Texts.ToHashSet());
    }

    [Fact]
    public void ABacktestWithNoDemandSaysSo()
    {
        var history = new SalesHistory(Period.Week, [new SalesSeries("a", [3, 4, 2, 5, 3, 0, 0.0])]);
        var items = HistoryPlanner.Items(history, new() { SetupCost = 10, HoldingCost = 2, LeadTimeWeeks = 1, FillRate = 0.95 });
        Assert.Contains("there is no fill rate to compare", Report.Page(HistoryPlanner.Backtest(history, items, 2, curves: true)));
    }

    [Fact]
    public void FragmentsAndTablesKeepTextAsText()
    {
        var item = Items.Power with { Sku = Markup, LeadTime = [new(20, 6, 0.4, Markup)] };
        object[] values = [item, Planner.Solve(item), Planner.Compare(item), Planner.Evaluate(item, 1, 1), new[] { Planner.Solve(item) }, CataloguePlanner.Plan([item])];
        Assert.All(values.Select(Report.Fragment).Append(Report.Table([Markup], [[Markup]])), html =>
        {
            Assert.Contains("&lt;b&gt;M8&lt;/b&gt; &amp; nut", html);
            Assert.DoesNotMatch("<b>|<style|<script", html);
        });
        Assert.Contains("<td>1,234.57</td><td>∞</td><td>yes</td><td></td>", Report.Table(["", "", "", "", ""], [["x", 1234.567, double.PositiveInfinity, true, null]]));
        Assert.Throws<ArgumentException>(() => Report.Fragment(42));
    }

    private static string Page(params string[] args)
    {
        using var scratch = new Scratch();
        Cli.Run([.. args, "--report", scratch.PathOf("page.html")]).Succeeded();
        return File.ReadAllText(scratch.PathOf("page.html"));
    }

    /// <summary>At least three legible charts, nothing to fetch or run, and none of the user's markup.</summary>
    private static void AssertSound(string page)
    {
        var charts = Drawn.In(page);
        Assert.InRange(charts.Count, 3, 100);
        charts.ForEach(chart => chart.AssertLegible());
        Assert.DoesNotMatch(@"<script|<link|<b>|src=|href=|url\(|@import|NaN|Infinity", page);
    }
}

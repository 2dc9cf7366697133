using Inventory.Planning;
using Inventory.Tables;

namespace Host.Tests;

/// <summary>Items that begin inside a period, fade or end.</summary>
public sealed class ItemLifeTests
{
    private static readonly Item Terms = new() { SetupCost = 20, HoldingCost = 2, LeadTimeDays = 7, FillRate = 0.95 };
    private static readonly DateOnly NewYear = new(2025, 1, 1);

    [Theory]
    [InlineData(10, 6)]
    [InlineData(100, 6)]
    [InlineData(100, 24)]
    [InlineData(10_000, 12)]
    public void Stock_does_not_rise_as_an_item_dies(double level, int months)
    {
        var random = new Random(months);
        double[] sales = [.. Enumerable.Range(0, months).Select(_ => Math.Round(level * (0.8 + (0.4 * random.NextDouble()))))];
        Policy After(int silent) => Plan(new(Period.Month, [new("a", [.. sales, .. new double[silent]])]))[0].Policy!;

        // A first silent month or two may be a gap in a living item's sales, which does call for more.
        var live = After(0);
        Assert.All(Enumerable.Range(3, 40), silent => Assert.InRange(After(silent).AverageStock, 0, live.AverageStock));
        Assert.All(Enumerable.Range(6, 37), silent => Assert.InRange(After(silent).ReorderPoint, 0, live.ReorderPoint));
    }

    [Fact]
    public void An_item_that_fades_to_a_trickle_is_not_stocked_for_its_old_sales()
    {
        double[] sales = [.. Enumerable.Repeat(100.0, 12), .. Enumerable.Repeat(1.0, 24)];
        Assert.InRange(Plan(new(Period.Month, [new("a", sales)]))[0].Policy!.ReorderPoint, 0, 5);
    }

    [Fact]
    public void A_reorder_point_above_all_sales_is_flagged_unless_the_history_is_short()
    {
        const string Sales = "sku,W1,W2,W3,W4,W5,W6,W7,W8\nrare,0,0,0,200,0,0,0,0\nnew,0,0,0,0,0,0,70,70\nsteady,9,9,9,9,9,9,9,9\n";
        string[] terms = ["--set", "setupCost=1", "--set", "holdingCost=2", "--set", "leadTimeDays=14", "--set", "fillRate=0.95"];
        var rows = Cli.Pipe(Sales, ["plan", "--history", "-", "--format", "json", .. terms]).Succeeded().Json.EnumerateArray().ToArray();
        Assert.Equal([true, true, false], rows.Zip([200, 140, 72], (row, sold) => row.GetProperty("reorderPoint").GetDouble() > sold));
        Assert.Equal([true, false, false], rows.Select(row => row.GetRawText().Contains("exceeds all that the item has sold")));

        var planned = Plan(new(Period.Month, [new("a", [0, 0, 0, 200.0, 0, 0, 0])]));
        Assert.Contains(planned[0].Policy!.Warnings, warning => warning.Contains("exceeds all"));
    }

    [Theory]
    [InlineData(Period.Month, 301)]
    [InlineData(Period.Month, 312)]
    [InlineData(Period.Month, 360)]
    [InlineData(Period.Week, 301)]
    [InlineData(Period.Week, 361)]
    public void Days_before_a_frequent_sellers_first_sale_do_not_dilute_it(Period period, int launch)
    {
        var history = SalesHistory.FromSales([.. Daily("old", 0, 1), .. Daily("new", launch, 1).Reverse()], period);
        Assert.InRange(HistoryPlanner.Estimate(history)[1].Mean / Timeline.Days(period), 4.9, 5.1);
    }

    [Fact]
    public void The_same_holds_for_a_column_a_day()
    {
        using var scratch = new Scratch();
        var days = Enumerable.Range(0, 365).ToArray();
        var text = $"sku,{string.Join(',', days.Select(day => Timeline.Show(NewYear.DayNumber + day)))}\nnew,{string.Join(',', days.Select(day => day < 301 ? 0 : 5))}\n";
        var history = HistoryFile.Read(scratch.Write("wide.csv", text), new() { Period = Period.Month });
        Assert.InRange(HistoryPlanner.Estimate(history)[0].Mean, 150, 155);
    }

    [Fact]
    public void A_rare_sellers_first_period_stays_as_it_is()
    {
        var history = SalesHistory.FromSales([.. Daily("old", 0, 1), .. Daily("rare", 301, 30), .. Daily("rare", 301, 30)], Period.Month);
        Assert.Equal(10, HistoryPlanner.Estimate(history)[1].Mean);
    }

    [Fact]
    public void Later_days_do_not_reach_the_estimate_of_earlier_periods()
    {
        DemandEstimate Earlier(int days) =>
            HistoryPlanner.Estimate(SalesHistory.FromSales([.. Daily("old", 0, 1), .. Daily("new", 302, 1).Take(days)], Period.Month).Take(10))[1];
        Assert.Equal(Earlier(2), Earlier(60));
    }

    [Fact]
    public void Sales_in_a_part_period_are_not_called_zeros()
    {
        var history = SalesHistory.FromSales([.. Daily("old", 0, 1).Take(350), .. Daily("last", 347, 1).Take(3)], Period.Month);
        Assert.Contains("part month that is left out", Assert.Single(HistoryPlanner.Estimate(history)[1].Warnings));
    }

    private static IReadOnlyList<HistoryPlanItem> Plan(SalesHistory history) => HistoryPlanner.Plan(history, HistoryPlanner.Items(history, Terms)).Items;

    /// <summary>Five units every few days, to the end of the year.</summary>
    private static IEnumerable<Sale> Daily(string sku, int from, int every) =>
        Enumerable.Range(from, 365 - from).Where(day => (day - from) % every == 0).Select(day => new Sale(sku, NewYear.AddDays(day), 5));
}

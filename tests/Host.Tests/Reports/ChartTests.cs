using System.Globalization;
using Inventory.Planning;
using Inventory.Reports;

namespace Host.Tests.Reports;

public class ChartTests
{
    private static readonly string Blue = Palette.Hex(Palette.Blue);
    private static readonly Item DearStock = Items.Logarithmic with { HoldingCost = 28 };

    [Fact]
    public void TheReadmeChartIsCurrent() => Repo.AssertCurrent("docs/images/lead-time.svg", Charts.LeadTime(DearStock).ToSvg());

    [Fact]
    public void LeadTimeShowsTheOptimumBetweenBreakpoints()
    {
        var drawn = new Drawn(Charts.LeadTime(DearStock));
        Assert.Contains("Published: 2,715.50 at 28 days", drawn.Texts);
        Assert.Contains("Exact: 2,698.64 at 37.31 days", drawn.Texts);
        var line = drawn.Line(Blue);
        Assert.Equal(2698.64, line.Min(point => point.Y), 0.5);
        Assert.Equal(21, line[0].X, 0.1);
        Assert.Equal(56, line[^1].X, 0.1);
        var (from, to) = Assert.Single(drawn.Shaded());
        Assert.InRange(from, 21.5, 28);
        Assert.Equal(56, to, 0.1);
    }

    [Fact]
    public void AnOperationalLeadTimeIsDrawnInWholeDays()
    {
        var item = Items.Logarithmic with { SafetyFactor = null, PackSize = 12 };
        var line = new Drawn(Charts.LeadTime(item)).Line(Blue);
        Assert.All(line.Zip(Enumerable.Range(21, 36)), pair => Assert.Equal(pair.Second, pair.First.X, 0.05));
        Assert.Equal(Planner.Solve(item with { LeadTime = null, LeadTimeDays = 56 }).AnnualCost, line[^1].Y, 0.5);
        Assert.Equal(Planner.Solve(item).AnnualCost, line.Min(point => point.Y), 0.5);
    }

    [Fact]
    public void OrderQuantityShadesWhatMissesTheFillRate()
    {
        // σ√L·Ψ(k)/α = 7·√6 × 0.11096 / 0.025.
        var drawn = new Drawn(Charts.OrderQuantity(Items.Logarithmic));
        Assert.Equal(76.1, Assert.Single(drawn.Shaded()).To, 0.3);
    }

    [Fact]
    public void SensitivityDrawsTableFour()
    {
        var line = new Drawn(Charts.Sensitivity(Planner.VaryBy(Items.Logarithmic, "holdingCost", method: Method.Published))).Line(Blue);
        Assert.All(line.Zip([-50, -40, -25, 0, 25, 40, 50.0]), pair => Assert.Equal(pair.Second, pair.First.X, 0.2));
        Assert.All(line.Zip([-26.65, -20.45, -12.22, 0, 13.00, 18.95, 22.89]), pair => Assert.Equal(pair.Second, pair.First.Y, 0.2));
        Assert.Equal(7, line.Count);
    }

    [Fact]
    public void FigureOneHasAPlaceForInfinity()
    {
        double[] values = [double.PositiveInfinity, 0, 0.5, 1, 10, 20, 40, 80, 100];
        var drawn = new Drawn(Charts.Sweep(Planner.VaryOver(Items.Logarithmic, "backorderSensitivity", values, Method.Published)));
        Assert.Contains("0 0.5 1 10 20 40 80 100 ∞", string.Join(' ', drawn.Texts));
        Assert.Contains("Without investment", drawn.Texts);
        drawn.AssertLegible();
    }

    [Fact]
    public void AChartWithNothingToDrawSaysWhy()
    {
        var idle = Items.Logarithmic with { AnnualDemand = 0 };
        Chart[] charts =
        [
            Charts.LeadTime(idle), Charts.FillRate(idle), Charts.OrderQuantity(idle), Charts.Contours(Items.FixedSetup),
            Charts.Breakdown(Planner.Compare(idle)), Charts.Sensitivity(), Charts.Budget([Items.FixedSetup]), Charts.Stock(Simulator.Run(idle)),
            Charts.Sweep(Planner.VaryOver(idle, "fillRate", [2])),
        ];
        Assert.All(charts, chart =>
        {
            Assert.True(chart.IsEmpty);
            Assert.Contains(chart.Caption, new Drawn(chart).Texts);
            new Drawn(chart.ToSvg(440, 320)).AssertLegible();
        });
    }

    [Fact]
    public void TheBudgetCurveEndsAtWhatInvestingSaves()
    {
        // Example 4.1 costs 2273.59 under the exact method, and 2529.68 with a fixed setup cost.
        var line = new Drawn(Charts.Budget([Items.Logarithmic, Items.Logarithmic])).Line(Blue);
        Assert.Equal(0, line[0].Y, 1.0);
        Assert.Equal(2 * (2529.68 - 2273.59), line[^1].Y, 1.0);
        Assert.Throws<InvalidItemException>(() => Charts.Budget([Items.Logarithmic, new Item()]));
    }

    [Theory]
    [InlineData("a_{b} c^{d} <i>&")]
    [InlineData("螺丝 M8 é 🔩")]
    public void ANameIsDrawnAsTyped(string sku) =>
        Assert.Contains(sku, new Drawn(Charts.Costliest(CataloguePlanner.Plan([Items.Power with { Sku = sku }]).Summary)).Texts);

    [Fact]
    public void ChartsAreTheSameInEveryCultureAndThread()
    {
        var chart = Charts.Contours(Items.Power);
        var expected = chart.ToSvg();
        Parallel.For(0, 4, i =>
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" } };
            chart.ToSvg(500 + i, 400);
            var (shared, own) = (chart.ToSvg(), Charts.Contours(Items.Power).ToSvg());
            CultureInfo.CurrentCulture = before;
            Assert.Equal((expected, expected), (shared, own));
        });
    }
}

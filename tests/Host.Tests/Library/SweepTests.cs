using Inventory.Planning;

namespace Host.Tests;

public class SweepTests
{
    [Fact]
    public void PercentsChangeTheFieldInAnyOfItsSpellings()
    {
        var expected = Planner.Solve(Items.Logarithmic with { AnnualDemand = 900 }).AnnualCost;

        Assert.All(["annualDemand", "Demand per week", "demand_per_month"], field =>
        {
            var sweep = Planner.VaryBy(Items.Logarithmic, field);
            Assert.Equal([50, 40, 25, -25, -40, -50], sweep.Points.Select(point => point.ChangePercent));
            Assert.Equal(expected, sweep.Points[0].Result!.Policy.AnnualCost, 1e-8);
            Assert.Equal(100 * (expected / 2273.59 - 1), sweep.Points[0].AnnualCostChangePercent!.Value, 0.001);
        });
    }

    [Fact]
    public void DoublingTheReductionRateHalvesTheScale() => Assert.Equal(
        Planner.Solve(Items.Logarithmic with { InvestmentScale = 2900 }).AnnualCost,
        Planner.VaryBy(Items.Logarithmic, "setupReductionRate", [100]).Points[0].Result!.Policy.AnnualCost,
        1e-8);

    [Fact]
    public void ValuesMayBeInfiniteAndABadOneSpoilsOnlyItself()
    {
        var points = Planner.VaryOver(Items.Logarithmic, "backorderSensitivity", [0.5, -1, double.PositiveInfinity], Method.Published).Points;

        Assert.Equal(2282.84, points[0].Result!.Policy.AnnualCost, 0.01);
        Assert.Equal("backorderSensitivity", Assert.Single(points[1].Errors).Field);
        Assert.Equal((0, null), (points[2].Result!.Policy.BackorderRate, points[2].ChangePercent));
    }

    [Fact]
    public void ALeadTimeOfComponentsScalesAndKeepsItsRoomToShorten()
    {
        Assert.Equal([new(10, 3, 0.4), new(10, 3, 1.2), new(8, 4.5, 5.0)], Items.FixedSetup.With("leadTimeWeeks", 4).LeadTime!);
        Assert.Equal(new(20, 6, 9), Items.FixedSetup.With("leadTime[1].crash_cost_per_day", 9).LeadTime![1]);
    }

    [Theory]
    [InlineData("holdingCst", "did you mean holdingCost?")]
    [InlineData("sku", "is not a number")]
    [InlineData("shortageCost", "is not given, so a percent change means nothing")]
    [InlineData("unitCost", "has no effect")]
    [InlineData("leadTime[3].normalDays", "the item has 3 components")]
    public void AFieldThatCannotBeVariedSaysWhy(string field, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidItemException>(() => Planner.VaryBy(Items.FixedSetup, field)).Message);
}

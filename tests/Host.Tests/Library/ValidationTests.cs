using Inventory.Planning;

namespace Host.Tests;

public class ValidationTests
{
    public static TheoryData<string, string> Faults => new()
    {
        { "demandPerWeek=3", "demandPerWeek and annualDemand give the same quantity" },
        { "backorderRate=0.5", "backorderRate and backorderSensitivity give the same quantity" },
        { "holdingRate=0.2", "holdingRate and holdingCost give the same quantity" },
        { "leadTimeDays=5", "leadTime and leadTimeDays give the same quantity" },
        { "fillRate=1", "fillRate is 1, but must be above 0 and below 1" },
        { "fillRate=97.5", "for 97.5%, write 0.975" },
        { "holdingCost=0", "holdingCost is 0, but must be above 0" },
        { "annualDemand=NaN", "annualDemand is not a number, but must be" },
        { "demandSdPerWeek=Infinity", "demandSdPerWeek is inf, but must be" },
        { "cycleServiceLevel=0.99", "safetyFactor is 0.845, but the cycleServiceLevel needs at least 2.326" },
        { "investmentScale=100", "capitalCostRate is missing" },
        { "packSize=6", "safetyFactor belongs to the textbook model" },
        { "model=7", "model is \"7\", but must be textbook or operational" },
    };

    [Theory, MemberData(nameof(Faults))]
    public void OneFaultGivesOneErrorThatNamesIt(string assignment, string expected)
    {
        var data = Items.FixedSetup.Data;
        var parts = assignment.Split('=');
        data[Fields.Find(parts[0])!.Id] = double.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture);

        Assert.Contains(expected, Assert.Single(Planner.Validate(new Item(data))).ToString());
    }

    [Fact]
    public void AnEmptyItemListsAllThatItNeeds() => Assert.Equal(
        ["annualDemand", "demandSdPerDay", "setupCost", "holdingCost", "leadTimeDays", "fillRate"],
        Planner.Validate(new()).Select(error => error.Field));

    [Fact]
    public void TheThrowingAndTheQuietWayAgree()
    {
        var item = Items.FixedSetup with { SetupCost = -1, LeadTime = [new(5, 6, 1)] };

        Assert.False(Planner.TrySolve(item, out var policy, out var errors));
        Assert.Null(policy);
        Assert.Equal(["setupCost", "leadTime[0].minimumDays"], errors.Select(error => error.Field));
        Assert.Equal(errors, Assert.Throws<InvalidItemException>(() => Planner.Solve(item)).Errors);
        Assert.Equal(errors, Assert.Throws<InvalidItemException>(() => Planner.ThrowIfInvalid(item)).Errors);
        Assert.Empty(Planner.Validate(Items.Power));
    }

    [Fact]
    public void AConvertedValueIsReportedAsItWasSpelled() => Assert.Equal(
        "leadTimeWeeks is 600, which makes leadTimeDays 4200, but that must be from 0 to 3,650 days",
        Assert.Single(Planner.Validate(Items.FixedSetup with { LeadTime = null, LeadTimeWeeks = 600 })).ToString());

    [Fact]
    public void AnEndlessListOfComponentsIsRefused() => Assert.Contains(
        "1,000 components",
        Assert.Single(Planner.Validate(Items.FixedSetup with { LeadTime = [.. Enumerable.Repeat(new LeadTimeComponent(1, 0, 1), 1001)] })).Reason);

    [Fact]
    public void ThePublishedMethodNeedsASafetyFactor()
    {
        Assert.False(Planner.TrySolve(Items.FixedSetup with { SafetyFactor = null }, out _, out var errors, Method.Published));
        Assert.Equal("safetyFactor", Assert.Single(errors).Field);
    }

    [Fact]
    public void AnItemWithNoDemandNeedsNoDeviationAndHoldsNothing()
    {
        var policy = Planner.Solve(Items.Logarithmic with { AnnualDemand = 0, DemandSdPerWeek = null });

        Assert.Equal((0, 0, 0), (policy.OrderQuantity, policy.ReorderPoint, policy.AnnualCost));
    }
}

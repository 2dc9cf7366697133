using System.Globalization;
using Inventory.Planning;

namespace Host.Tests;

public class PlannerTests
{
    [Fact]
    public void ThePublishedMethodGivesTheFiguresOfTables2And3()
    {
        var result = Planner.Compare(Items.Logarithmic, Method.Published);

        Assert.Equal(2282.84, result.Policy.AnnualCost, 0.01);
        Assert.Equal(61.20, result.Policy.SetupCost, 0.01);
        Assert.Equal(2529.68, result.WithoutInvestment.AnnualCost, 0.01);
        Assert.Equal(100 * (1 - 2282.84 / 2529.68), result.SavingsPercent, 0.01);
        Assert.Equal(2263.11, Planner.Solve(Items.Power, Method.Published).AnnualCost, 0.01);
    }

    [Fact]
    public void TheExactMethodIsTheDefault()
    {
        var policy = Planner.Solve(Items.Logarithmic with { Sku = "00123" });

        Assert.Equal(("00123", Model.Textbook, Method.Exact), (policy.Sku, policy.Model, policy.Method));
        Assert.Equal(2273.59, policy.AnnualCost, 0.01);
        Assert.Equal(600.0 * 42 / 365 + 0.845 * 7 * Math.Sqrt(6), policy.ReorderPoint, 1e-9);
        Assert.Equal(5800 * Math.Log(200 / policy.SetupCost), policy.Investment, 1e-9);
        Assert.Equal([new CrashStep("step 1", 14, 14 * 0.4)], policy.CrashPlan);
        Assert.Equal([Limit.FillRate, Limit.SafetyFactor], policy.Binding);
    }

    [Fact]
    public void EverySpellingOfAQuantityGivesTheSamePolicy()
    {
        var plain = Items.Logarithmic with { LeadTime = null, LeadTimeDays = 42, SafetyFactor = null, CycleServiceLevel = 0.9 };
        Item[] same =
        [
            plain with { AnnualDemand = null, DemandPerDay = 600.0 / 365 },
            plain with { AnnualDemand = null, DemandPerWeek = 600.0 * 7 / 365 },
            plain with { AnnualDemand = null, DemandPerMonth = 50 },
            plain with { DemandSdPerWeek = null, DemandSdPerDay = Math.Sqrt(7) },
            plain with { DemandSdPerWeek = null, DemandSdPerMonth = Math.Sqrt(7 * 365.0 / 12) },
            plain with { DemandSdPerWeek = null, DemandSdPerYear = Math.Sqrt(7 * 365) },
            plain with { HoldingCost = null, UnitCost = 80, HoldingRate = 0.25 },
            plain with { UnitCost = 1000 },
            plain with { CycleServiceLevel = null, StockoutProbability = 0.1 },
            plain with { LeadTimeDays = null, LeadTimeWeeks = 6 },
            plain with { LeadTimeDays = null, LeadTimeMonths = 42 * 12.0 / 365 },
            plain with { InvestmentScale = null, SetupReductionRate = 1.0 / 5800 },
            plain with { InvestmentScale = null, CostToHalveSetup = 5800 * Math.Log(2) },
        ];
        var expected = Planner.Solve(plain);

        Assert.All(same.Select(item => Planner.Solve(item)), policy =>
        {
            Assert.Equal(expected.AnnualCost, policy.AnnualCost, 1e-7);
            Assert.Equal(expected.ReorderPoint, policy.ReorderPoint, 1e-5);
        });
    }

    [Fact]
    public void TheCostOfHalvingServesThePowerFormToo()
    {
        var halving = 74000 * (Math.Pow(100, -0.2) - Math.Pow(200, -0.2));

        Assert.Equal(2259.90, Planner.Solve(Items.Power with { InvestmentScale = null, CostToHalveSetup = halving }).AnnualCost, 0.01);
    }

    [Fact]
    public void TheFormNoneIgnoresTheInvestment() =>
        Assert.Equal(2529.68, Planner.Solve(Items.Power with { InvestmentForm = InvestmentForm.None }).AnnualCost, 0.01);

    [Fact]
    public void AFieldOfTheOperationalModelChoosesIt()
    {
        var item = Items.FixedSetup with { SafetyFactor = null };

        Assert.Equal(Model.Textbook, Planner.Solve(item with { Distribution = Distribution.DistributionFree }).Model);
        Assert.Equal(Model.Operational, Planner.Solve(item with { PackSize = 1 }).Model);
        Assert.Equal(Model.Operational, Planner.Solve(item with { Distribution = Distribution.Gamma }).Model);
    }

    [Fact]
    public void AGivenPolicyIsPricedAndItsMissedTargetsNamed()
    {
        var safety = 0.845 * 7 * Math.Sqrt(8);
        var result = Planner.Evaluate(Items.FixedSetup with { BackorderSensitivity = 0 }, 50, 600.0 * 56 / 365 + safety);

        Assert.Equal(200.0 * 600 / 50 + 20 * (25 + safety), result.Policy.AnnualCost, 1e-9);
        Assert.Equal([Limit.FillRate], result.MissedTargets);
        Assert.Null(result.Policy.Method);
    }

    [Fact]
    public void TodaysPolicyIsComparedOrItsAbsenceExplained()
    {
        var item = Items.FixedSetup with { CurrentOrderQuantity = 300, CurrentReorderPoint = 150 };

        Assert.Equal(400, Planner.Compare(item).Current!.Policy.Costs.Setup, 1e-9);
        Assert.All([item with { CurrentOrderQuantity = 0 }, item with { CurrentReorderPoint = null }], partial =>
        {
            var result = Planner.Compare(partial);
            Assert.Null(result.Current);
            Assert.Contains("Today's policy is not compared", Assert.Single(result.Policy.Warnings));
        });
    }

    [Fact]
    public void ARateThatLooksLikeAPercentageGetsAWarning() => Assert.Contains(
        "For 25%, write 0.25",
        Assert.Single(Planner.Solve(Items.FixedSetup with { HoldingCost = null, UnitCost = 1, HoldingRate = 25 }).Warnings));

    [Fact]
    public void RecordsAreValuesAndKeepTheirOwnLists()
    {
        List<LeadTimeComponent> steps = [.. Items.FixedSetup.LeadTime!];
        var item = Items.FixedSetup with { LeadTime = steps };
        steps.Clear();

        Assert.Equal(Items.FixedSetup, item);
        Assert.Equal(Items.FixedSetup.GetHashCode(), item.GetHashCode());
        Assert.NotEqual(item, item with { FillRate = 0.9 });
        Assert.Equal(Planner.Compare(Items.FixedSetup), Planner.Compare(item));
    }

    [Fact]
    public void ResultsDependOnNeitherThreadNorCulture()
    {
        var items = Enumerable.Range(1, 200).Select(i => Items.Power with { HoldingCost = i, SafetyFactor = null }).ToList();
        var alone = items.Select(item => PlanningJson.Serialize(Planner.Compare(item))).ToList();

        var together = items.AsParallel().AsOrdered().Select(item =>
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
            var json = PlanningJson.Serialize(Planner.Compare(PlanningJson.ParseItem(item.ToString())));
            CultureInfo.CurrentCulture = before;
            return json;
        });

        Assert.Equal(alone, together.ToList());
    }

    [Fact]
    public void EnumsListTheirCasesInTheOrderOfTheCore()
    {
        static IEnumerable<string> Cases<T>() => Microsoft.FSharp.Reflection.FSharpType.GetUnionCases(typeof(T), null).Select(c => c.Name);

        Assert.Equal([.. Cases<Inventory.Core.Limit>(), .. Enum.GetNames<Inventory.Core.BuyingLimit>()], Enum.GetNames<Limit>());
        Assert.Equal(Cases<Inventory.Core.Model>(), Enum.GetNames<Model>());
        Assert.Equal(Cases<Inventory.Core.Distribution>(), Enum.GetNames<Distribution>());
        Assert.Equal(Enum.GetValues<FieldId>().SkipLast(1), Fields.All.Select(field => field.Id));
    }
}

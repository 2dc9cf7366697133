using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>An item that the core has accepted, with what its results need to carry.</summary>
/// <param name="Value">The item in the core's terms.</param>
/// <param name="Labels">Its name and labels.</param>
/// <param name="Notices">Doubts about the input.</param>
/// <param name="Current">Today's policy, if it is given.</param>
internal readonly record struct ValidItem(Core.Item Value, Labels Labels, Notice[] Notices, GivenPolicy? Current)
{
    private static readonly Core.LeadTime BlankLeadTime = Core.LeadTimeModule.ofDays(double.NaN);

    /// <summary>A million items have a few targets between them, and need not each keep their own.</summary>
    private static readonly FSharpOption<double>[] UsualTargets =
        [.. Enumerable.Range(0, 1001).Select(thousandths => FSharpOption<double>.Some(thousandths / 1000.0))];

    /// <summary>An item that is to hold a given stock, which even one with no demand needs a cost for.</summary>
    /// <exception cref="InvalidItemException">The item is not valid.</exception>
    public static ValidItem Priced(Item item) => Of(item) is var valid && Quantities.IsPriced(item.Data)
        ? valid
        : throw new InvalidItemException("holdingCost", "is missing or 0, but the stock of a given policy needs it");

    /// <exception cref="InvalidItemException">The item is not valid.</exception>
    public static ValidItem Of(Item item)
    {
        ArgumentNullException.ThrowIfNull(item);
        List<ItemError>? errors = null;
        return TryCreate(item.Data, ref errors, out var valid) ? valid : throw new InvalidItemException(errors!);
    }

    /// <summary>Adds every fault to <paramref name="errors"/>, except those of fields marked unreadable.</summary>
    public static bool TryCreate(
        in ItemData item, ref List<ItemError>? errors, out ValidItem valid, bool sharesTarget = false)
    {
        var checks = new ItemChecks(ref errors);
        checks.Run(item);
        var spec = Describe(item);
        spec = Core.Idle.isIdle(spec.AnnualDemand) ? Core.Idle.complete(spec) : spec;
        var result = Core.ItemModule.createOn(Terms(item, spec), sharesTarget, spec);
        if (result.IsOk && checks.Faulty == 0)
        {
            var accepted = result.ResultValue.Spec;
            var current = GivenPolicy.Today(item, accepted);
            valid = new(result.ResultValue, item.Labels, InputNotices.Of(item, accepted, current), current);
            return true;
        }

        var known = checks.Faulty;
        foreach (var fault in result.IsOk ? FSharpList<Core.Fault>.Empty : result.ErrorValue)
        {
            Report(item, fault, known, ref checks);
        }

        valid = default;
        return false;
    }

    /// <summary>Names a core fault by the field that the user wrote, unless it follows from a known one.</summary>
    private static void Report(in ItemData item, Core.Fault fault, ulong known, ref ItemChecks checks)
    {
        var field = Fields.Find(fault.Field)!;
        var spelled = item.Spelling(field.Id);
        if ((known & field.Bit) != 0)
        {
            return;
        }

        if (fault is not Core.Fault.OutOfRange range)
        {
            checks.Fail(spelled, fault.Reason);
        }
        else if ((known & Sources(spelled)) == 0)
        {
            checks.Fail(spelled, $"is {Numbers.Show(item[spelled] ?? 0)}, which makes {field.Name} "
                + $"{Numbers.Show(range.value)}, but that must be {range.allowed}");
        }
    }

    /// <summary>The other fields that go into converting this one.</summary>
    private static ulong Sources(F spelled) => spelled switch
    {
        F.HoldingRate => Fields.Spellings(F.UnitCost),
        F.CostToHalveSetup => Fields.Spellings(F.SetupCost) | Fields.Spellings(F.InvestmentExponent),
        _ => 0,
    };

    /// <summary>A missing value becomes NaN, so that the core still finds the other faults.</summary>
    private static Core.ItemSpec Describe(in ItemData item) => new(
        model: Quantities.ModelOf(item),
        annualDemand: Quantities.Demand(item, F.AnnualDemand) ?? double.NaN,
        demandSdPerDay: Quantities.Deviation(item, F.DemandSdPerDay) ?? 0,
        distribution: Quantities.Shape(item),
        setupCost: item[F.SetupCost] ?? double.NaN,
        holdingCost: Quantities.HoldingCost(item) ?? double.NaN,
        fillRate: Target(item[F.FillRate]),
        cycleServiceLevel: Option(Quantities.CycleServiceLevel(item)),
        safetyFactor: Option(item[F.SafetyFactor]),
        shortageCost: item[F.ShortageCost] ?? 0,
        backorders: item[F.BackorderRate] is { } rate
            ? Core.Backorders.NewRate(rate)
            : Core.Backorders.NewSensitivity(item[F.BackorderSensitivity] ?? 0),
        leadTime: item.LeadTime?.Curve ?? FixedLeadTime(item),
        investment: DescribeInvestment(item),
        capitalCostRate: item[F.CapitalCostRate] ?? 0,
        backorderCostPerYear: item[F.BackorderCostPerYear] ?? 0,
        reviewPeriodDays: item[F.ReviewPeriodDays] ?? 0,
        leadTimeSdDays: item[F.LeadTimeSdDays] ?? 0,
        packSize: item[F.PackSize] ?? 1,
        minOrderQuantity: item[F.MinOrderQuantity] ?? 0,
        maxOrderQuantity: Option(item[F.MaxOrderQuantity]),
        demandLevelSdPerDay: item[F.DemandLevelSdPerDay] ?? 0,
        fractionalDemand: item[F.FractionalDemand] == 1);

    private static Core.LeadTime FixedLeadTime(in ItemData item) =>
        Quantities.LeadTime(item, F.LeadTimeDays) is { } days ? Core.LeadTimeModule.ofDays(days) : BlankLeadTime;

    private static Core.Investment DescribeInvestment(in ItemData item) => Quantities.Form(item) switch
    {
        InvestmentForm.Logarithmic => Core.Investment.NewLogarithmic(Quantities.InvestmentScale(item) ?? double.NaN),
        InvestmentForm.Power => Core.Investment.NewPower(
            Quantities.InvestmentScale(item) ?? double.NaN, item[F.InvestmentExponent] ?? double.NaN),
        _ => Core.Investment.NotOffered,
    };

    private static Core.Buying Terms(in ItemData item, Core.ItemSpec spec) => (item.Present & Fields.BuyingMask) == 0
        ? Core.BuyingModule.plain
        : Core.BuyingModule.create(
            item[F.PolicyType] == (int)PolicyType.MinMax ? Core.PolicyType.MinMax : Core.PolicyType.FixedQuantity,
            item.PriceBreaks is { } breaks
                ? Core.BuyingModule.ordered(spec, item[F.UnitCost] ?? 0, breaks.Select(PriceBreak.ToCore))
                : [],
            item[F.HoldingRate] ?? 0,
            item[F.MaxStock] ?? 0,
            item[F.ShelfLifeDays] ?? 0);

    private static FSharpOption<double>? Target(double? share) =>
        share is > 0 and < 1 && UsualTargets[(int)Math.Round(1000 * share.Value)] is var usual && usual.Value == share
            ? usual
            : Option(share);

    private static FSharpOption<double>? Option(double? value) =>
        value is { } given ? FSharpOption<double>.Some(given) : null;
}

using Microsoft.FSharp.Core;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>An item that the core has accepted, with what its results need to carry.</summary>
/// <param name="Value">The item in the core's terms.</param>
/// <param name="Sku">Its name.</param>
/// <param name="Warnings">Doubts about the input.</param>
/// <param name="Current">Today's policy, if it is given.</param>
internal readonly record struct ValidItem(Core.Item Value, string? Sku, string[] Warnings, Core.Decision? Current)
{
    private static readonly Core.LeadTime StandInLeadTime = Core.LeadTimeModule.ofDays(1);

    /// <exception cref="InvalidItemException">The item is not valid.</exception>
    public static ValidItem Of(Item item)
    {
        ArgumentNullException.ThrowIfNull(item);
        List<ItemError>? errors = null;
        return TryCreate(item.Data, ref errors, out var valid) ? valid : throw new InvalidItemException(errors!);
    }

    /// <summary>Adds every fault to <paramref name="errors"/>, except those of fields that are marked unreadable.</summary>
    public static bool TryCreate(in ItemData item, ref List<ItemError>? errors, out ValidItem valid)
    {
        var checks = new ItemChecks(ref errors);
        checks.Run(item);
        var result = Core.ItemModule.create(Describe(item));
        if (result.IsOk && checks.Faulty == 0)
        {
            var current = CurrentDecision(item, result.ResultValue.Spec);
            valid = new(result.ResultValue, item.Sku, InputWarnings.Of(item), current);
            return true;
        }

        var known = checks.Faulty;
        foreach (var fault in result.IsOk ? Microsoft.FSharp.Collections.FSharpList<Core.Fault>.Empty : result.ErrorValue)
        {
            Report(item, fault, known, ref checks);
        }

        valid = default;
        return false;
    }

    /// <summary>Names a fault of the core by the field that the user wrote, unless it follows from a known one.</summary>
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
        model: Quantities.ModelOf(item) == Model.Operational ? Core.Model.Operational : Core.Model.Textbook,
        annualDemand: Quantities.Demand(item, F.AnnualDemand) ?? double.NaN,
        demandSdPerDay: Quantities.Deviation(item, F.DemandSdPerDay) ?? 0,
        distribution: CoreTypes.ToCore((Distribution?)item.Choice(F.Distribution) ?? Distribution.Auto),
        setupCost: item[F.SetupCost] ?? double.NaN,
        holdingCost: Quantities.HoldingCost(item) ?? double.NaN,
        fillRate: Option(item[F.FillRate]),
        cycleServiceLevel: Option(Quantities.CycleServiceLevel(item)),
        safetyFactor: Option(item[F.SafetyFactor]),
        shortageCost: item[F.ShortageCost] ?? 0,
        backorders: item[F.BackorderRate] is { } rate
            ? Core.Backorders.NewRate(rate)
            : Core.Backorders.NewSensitivity(item[F.BackorderSensitivity] ?? 0),
        leadTime: item.LeadTime?.Curve
            ?? (Quantities.LeadTime(item, F.LeadTimeDays) is { } days ? Core.LeadTimeModule.ofDays(days) : StandInLeadTime),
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

    private static Core.Investment DescribeInvestment(in ItemData item) => Quantities.Form(item) switch
    {
        InvestmentForm.Logarithmic => Core.Investment.NewLogarithmic(Quantities.InvestmentScale(item) ?? double.NaN),
        InvestmentForm.Power => Core.Investment.NewPower(
            Quantities.InvestmentScale(item) ?? double.NaN, item[F.InvestmentExponent] ?? double.NaN),
        _ => Core.Investment.NotOffered,
    };

    private static Core.Decision? CurrentDecision(in ItemData item, Core.ItemSpec spec) =>
        item[F.CurrentOrderQuantity] is { } quantity && item[F.CurrentReorderPoint] is { } point
            ? new(quantity, point, spec.SetupCost, spec.LeadTime.NormalDays)
            : null;

    private static FSharpOption<double>? Option(double? value) => value is { } given ? FSharpOption<double>.Some(given) : null;
}

using Inventory.Core;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>Reads a quantity in any of its spellings, whichever one the item gives it in.</summary>
internal static class Quantities
{
    /// <summary>Mean demand over the span of the wanted field.</summary>
    public static double? Demand(in ItemData item, F wanted) =>
        item.Spelling(wanted) is var given && item[given] is { } mean
            ? Calendar.scaleMean(Days(given), Days(wanted), mean)
            : null;

    /// <summary>The deviation of demand over the span of the wanted field.</summary>
    public static double? Deviation(in ItemData item, F wanted) =>
        item.Spelling(wanted) is var given && item[given] is { } sd
            ? Calendar.scaleDeviation(Days(given), Days(wanted), sd)
            : null;

    /// <summary>The lead time when nothing is paid, in the unit of the wanted field.</summary>
    public static double? LeadTime(in ItemData item, F wanted) => item.Spelling(wanted) switch
    {
        F.LeadTime => item.LeadTime?.Curve?.NormalDays / Days(wanted),
        F.LeadTimeProfile => null,
        var given => item[given] * (Days(given) / Days(wanted)),
    };

    public static double? HoldingCost(in ItemData item) =>
        item[F.HoldingCost] ?? (ListPrice(item) ?? item[F.UnitCost]) * item[F.HoldingRate];

    /// <summary>The price of the smallest orders that have a break.</summary>
    public static double? ListPrice(in ItemData item) =>
        item.PriceBreaks is [_, ..] breaks ? breaks.MinBy(step => step.MinQuantity).UnitCost : null;

    public static double? CycleServiceLevel(in ItemData item) =>
        item[F.CycleServiceLevel] ?? 1 - item[F.StockoutProbability];

    public static double? InvestmentScale(in ItemData item) =>
        item[F.InvestmentScale] ?? 1 / item[F.SetupReductionRate]
        ?? (item.Has(F.CostToHalveSetup) ? item[F.CostToHalveSetup] / HalvingFactor(item) : null);

    public static InvestmentForm Form(in ItemData item) =>
        (InvestmentForm?)item.Choice(F.InvestmentForm)
        ?? (item.Has(F.InvestmentExponent) ? InvestmentForm.Power
            : item.HasQuantity(F.InvestmentScale) ? InvestmentForm.Logarithmic
            : InvestmentForm.None);

    public static bool IsIdle(in ItemData item) => Idle.isIdle(item[item.Spelling(F.AnnualDemand)] ?? double.NaN);

    /// <summary>Whether the item's stock can be costed. Only an idle item may leave that open.</summary>
    public static bool IsPriced(in ItemData item) => Idle.isPriced(HoldingCost(item) ?? double.NaN);

    public static Core.Distribution Shape(in ItemData item) =>
        CoreTypes.ToCore((Distribution?)item.Choice(F.Distribution) ?? Distribution.Auto);

    public static Core.Model ModelOf(in ItemData item) => (Model?)item.Choice(F.Model) switch
    {
        null => ModelChoice.ofItem((item.Present & Fields.OperationalMask) != 0 || IsMinMax(item), Shape(item)),
        Model.Operational => Core.Model.Operational,
        _ => Core.Model.Textbook,
    };

    /// <summary>Whether the item is min-max, and has nothing that only the textbook model has.</summary>
    public static bool IsMinMax(in ItemData item) =>
        item[F.PolicyType] == (int)Planning.PolicyType.MinMax
        && ModelChoice.servesMinMax(item.Has(F.SafetyFactor), Shape(item));

    /// <summary>The value of any numeric field, converted from another spelling if need be.</summary>
    public static double? ValueOf(in ItemData item, F wanted) => item[wanted] ?? wanted switch
    {
        >= F.AnnualDemand and <= F.DemandPerMonth => Demand(item, wanted),
        >= F.DemandSdPerDay and <= F.DemandSdPerYear => Deviation(item, wanted),
        >= F.LeadTimeDays and <= F.LeadTimeMonths => LeadTime(item, wanted),
        F.HoldingCost => HoldingCost(item),
        F.HoldingRate => HoldingCost(item) / item[F.UnitCost],
        F.CycleServiceLevel => CycleServiceLevel(item),
        F.StockoutProbability => 1 - CycleServiceLevel(item),
        F.InvestmentScale => InvestmentScale(item),
        F.CostToHalveSetup => InvestmentScale(item) * HalvingFactor(item),
        F.SetupReductionRate => 1 / InvestmentScale(item),
        _ => null,
    };

    private static double HalvingFactor(in ItemData item) => InvestmentModule.halvingFactor(
        item[F.SetupCost] ?? double.NaN,
        Form(item) == InvestmentForm.Power ? item[F.InvestmentExponent] ?? double.NaN : 0);

    private static double Days(F field) => field switch
    {
        F.AnnualDemand or F.DemandSdPerYear => Calendar.daysPerYear,
        F.DemandPerMonth or F.DemandSdPerMonth or F.LeadTimeMonths => Calendar.daysPerMonth,
        F.DemandPerWeek or F.DemandSdPerWeek or F.LeadTimeWeeks => Calendar.daysPerWeek,
        _ => 1,
    };
}

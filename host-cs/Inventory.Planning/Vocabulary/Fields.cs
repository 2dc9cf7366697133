using System.Collections.Frozen;
using static Inventory.Core.Ranges;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>The item vocabulary. JSON, tables, options, help and the JSON Schema all read this one definition.</summary>
internal static class Fields
{
    /// <summary>Every field, in the order of <see cref="FieldId"/>.</summary>
    public static readonly Field[] All =
    [
        new(F.Sku, FieldKind.Text, "The item's name or code, kept exactly."),
        Number(F.AnnualDemand, amount, "Mean demand in a year (D).", aliases: ["demandPerYear"]),
        Number(F.DemandPerDay, amount, "Mean demand in a day.", F.AnnualDemand),
        Number(F.DemandPerWeek, amount, "Mean demand in a week.", F.AnnualDemand),
        Number(F.DemandPerMonth, amount, "Mean demand in a month.", F.AnnualDemand),
        Number(F.DemandSdPerDay, amount, "Standard deviation of one day's demand (σ)."),
        Number(F.DemandSdPerWeek, amount, "Standard deviation of one week's demand.", F.DemandSdPerDay),
        Number(F.DemandSdPerMonth, amount, "Standard deviation of one month's demand.", F.DemandSdPerDay),
        Number(F.DemandSdPerYear, amount, "Standard deviation of one year's demand.", F.DemandSdPerDay),
        Number(F.SetupCost, amount, "Cost of one order or setup today (A₀).", aliases: ["orderCost"]),
        Number(F.HoldingCost, positive, "Cost of holding one unit for a year (h)."),
        Share(F.HoldingRate, positive, "Yearly holding cost as a share of unitCost.", F.HoldingCost),
        Number(F.UnitCost, amount, "What one unit is worth."),
        Share(F.FillRate, probability, "Least share of demand met from stock (1 − α)."),
        Share(F.CycleServiceLevel, probability, "Least chance of no stockout in a cycle (1 − q)."),
        Share(F.StockoutProbability, probability, "Largest chance of a stockout in a cycle (q).", F.CycleServiceLevel),
        Number(F.SafetyFactor, safetyFactor, "Fixes the safety factor (k), which is otherwise optimised. Textbook model."),
        Number(F.ShortageCost, amount, "Cost of each unit short (π)."),
        Number(F.BackorderSensitivity, sensitivity, "How fast customers stop waiting (ξ). 0, the default: all wait. inf: none does."),
        Share(F.BackorderRate, share, "Constant share of customers who wait (β).", F.BackorderSensitivity),
        Number(F.LeadTimeDays, days, "A lead time that cannot be shortened, in days (L)."),
        Number(F.LeadTimeWeeks, amount, "A lead time that cannot be shortened, in weeks.", F.LeadTimeDays),
        Number(F.LeadTimeMonths, amount, "A lead time that cannot be shortened, in months.", F.LeadTimeDays),
        new(F.LeadTime, FieldKind.Components, "The steps of a lead time that can be shortened, in any order.") { Quantity = F.LeadTimeDays },
        new(F.LeadTimeProfile, FieldKind.Text, "In tables: the key into the lead-time table. Defaults to the SKU.") { Quantity = F.LeadTimeDays },
        Choice(F.InvestmentForm, Words.InvestmentForms, "How money lowers the setup cost. Inferred when absent."),
        Number(F.InvestmentScale, investmentScale, "The scale of the investment function (b or λ)."),
        Number(F.CostToHalveSetup, positive, "The investment that halves the setup cost.", F.InvestmentScale),
        Share(F.SetupReductionRate, positive, "Share of the setup cost removed by each unit of money (δ = 1/b). Logarithmic form.", F.InvestmentScale),
        Number(F.InvestmentExponent, investmentExponent, "The exponent of the power form (ω)."),
        Share(F.CapitalCostRate, positive, "Yearly cost of each unit of money invested (θ)."),
        Number(F.CurrentOrderQuantity, amount, "Today's order quantity, to compare with."),
        Number(F.CurrentReorderPoint, level, "Today's reorder point, to compare with."),
        Choice(F.Model, Words.Models, "How service and stock are counted. Inferred when absent."),
        Choice(F.Distribution, Words.Distributions, "The shape of demand. Textbook: normal or distribution-free. Operational: any other, or normal."),
        Operational(F.BackorderCostPerYear, amount, "Cost of one unit backordered for a year."),
        Operational(F.ReviewPeriodDays, days, "Days between stock checks. 0: continuously."),
        Operational(F.LeadTimeSdDays, days, "Standard deviation of the lead time."),
        Operational(F.PackSize, packSize, "Orders are multiples of this."),
        Operational(F.MinOrderQuantity, amount, "The smallest order. 0: none.", ["moq"]),
        Operational(F.MaxOrderQuantity, positive, "The largest order."),
        Operational(F.DemandLevelSdPerDay, amount, "Standard error of the mean daily demand."),
        new(F.FractionalDemand, FieldKind.Choice, "Whether demand comes in fractions of a unit.") { Choices = ["false", "true"], Operational = true },
    ];

    /// <summary>The fields that only the operational model has.</summary>
    public static readonly ulong OperationalMask = Mask(All.Where(f => f.Operational));

    private static readonly ulong[] SpellingMasks = [.. All.Select(f => Mask(All.Where(g => g.Quantity == f.Quantity)))];

    private static readonly FrozenDictionary<string, Field> ByKey =
        All.SelectMany(f => f.Aliases.Append(f.Name), (f, name) => (Key: Names.Key(name), Field: f))
            .ToFrozenDictionary(pair => pair.Key, pair => pair.Field);

    public static Field Get(FieldId id) => All[(int)id];

    public static Field? Find(string name) => ByKey.GetValueOrDefault(Names.Key(name));

    /// <summary>The field, and the others that give the same quantity.</summary>
    public static ulong Spellings(FieldId id) => SpellingMasks[(int)id];

    public static IEnumerable<Field> In(ulong mask) => All.Where(f => (mask & f.Bit) != 0);

    /// <summary>Why a name that <see cref="Find"/> does not know is wrong, in words that follow it.</summary>
    public static string Unknown(string name) => Names.Key(name) switch
    {
        "servicelevel" => "is ambiguous: use fillRate for the share of demand met from stock, "
            + "or cycleServiceLevel for the chance of no stockout in an order cycle",
        "demand" => $"needs a unit of time: use {Ways(F.AnnualDemand)}",
        "demandsd" or "sd" or "sigma" => $"needs a unit of time: use {Ways(F.DemandSdPerDay)}",
        _ => Names.Nearest(All.SelectMany(f => f.Aliases.Prepend(f.Name)), name) is { } nearest
            ? $"is not a known field; did you mean {nearest}?"
            : "is not a known field; `inventory fields` lists them",
    };

    /// <summary>The names that can give this field's quantity: "a, b or c".</summary>
    public static string Ways(FieldId id) =>
        Names.Either([.. In(Spellings(id)).Where(f => f.Kind != FieldKind.Text).Select(f => f.Name)]);

    private static ulong Mask(IEnumerable<Field> fields) => fields.Aggregate(0UL, (mask, f) => mask | f.Bit);

    private static Field Number(F id, Core.Range range, string help, F? quantity = null, string[]? aliases = null) =>
        new(id, FieldKind.Number, help) { Range = range, Quantity = quantity ?? id, Aliases = aliases ?? [] };

    private static Field Share(F id, Core.Range range, string help, F? quantity = null) =>
        new(id, FieldKind.Share, help) { Range = range, Quantity = quantity ?? id };

    private static Field Choice(F id, string[] choices, string help) => new(id, FieldKind.Choice, help) { Choices = choices };

    private static Field Operational(F id, Core.Range range, string help, string[]? aliases = null) =>
        new(id, FieldKind.Number, help) { Range = range, Operational = true, Aliases = aliases ?? [] };
}

using System.Text.Json.Serialization;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>
/// A stocked item. It needs a demand, its deviation, a setup cost, a holding cost, a lead time, and a service target or
/// shortage cost. Give each quantity once, in whichever unit suits you. A year has 365 days and a month 365/12.
/// </summary>
[JsonConverter(typeof(ItemJsonConverter))]
public sealed record Item
{
    private readonly ItemData data;

    /// <summary>An item with no fields.</summary>
    public Item()
    {
    }

    internal Item(in ItemData data) => this.data = data;

    /// <summary>The item's name or code.</summary>
    public string? Sku { get => data.Sku; init => data.SetText(F.Sku, value); }

    /// <summary>Where it is stocked. With <see cref="Sku"/>, the key that finds its sales.</summary>
    public string? Location { get => data.Text(F.Location); init => data.SetText(F.Location, value); }

    /// <summary>What it is. Carried to every result.</summary>
    public string? Description { get => data.Text(F.Description); init => data.SetText(F.Description, value); }

    /// <summary>Who sells it. Carried to every result.</summary>
    public string? Supplier { get => data.Text(F.Supplier); init => data.SetText(F.Supplier, value); }

    /// <summary>The ERP's own id of its rule, carried to an import file.</summary>
    public string? ErpId { get => data.Text(F.ErpId); init => data.SetText(F.ErpId, value); }

    /// <summary>Mean demand in a year (D).</summary>
    public double? AnnualDemand { get => data[F.AnnualDemand]; init => data[F.AnnualDemand] = value; }

    /// <summary>Mean demand in a day.</summary>
    public double? DemandPerDay { get => data[F.DemandPerDay]; init => data[F.DemandPerDay] = value; }

    /// <summary>Mean demand in a week.</summary>
    public double? DemandPerWeek { get => data[F.DemandPerWeek]; init => data[F.DemandPerWeek] = value; }

    /// <summary>Mean demand in a month.</summary>
    public double? DemandPerMonth { get => data[F.DemandPerMonth]; init => data[F.DemandPerMonth] = value; }

    /// <summary>Standard deviation of one day's demand (σ).</summary>
    public double? DemandSdPerDay { get => data[F.DemandSdPerDay]; init => data[F.DemandSdPerDay] = value; }

    /// <summary>Standard deviation of one week's demand.</summary>
    public double? DemandSdPerWeek { get => data[F.DemandSdPerWeek]; init => data[F.DemandSdPerWeek] = value; }

    /// <summary>Standard deviation of one month's demand.</summary>
    public double? DemandSdPerMonth { get => data[F.DemandSdPerMonth]; init => data[F.DemandSdPerMonth] = value; }

    /// <summary>Standard deviation of one year's demand.</summary>
    public double? DemandSdPerYear { get => data[F.DemandSdPerYear]; init => data[F.DemandSdPerYear] = value; }

    /// <summary>Cost of one order or setup today (A₀).</summary>
    public double? SetupCost { get => data[F.SetupCost]; init => data[F.SetupCost] = value; }

    /// <summary>Cost of holding one unit for a year (h).</summary>
    public double? HoldingCost { get => data[F.HoldingCost]; init => data[F.HoldingCost] = value; }

    /// <summary>Yearly holding cost as a share of <see cref="UnitCost"/>.</summary>
    public double? HoldingRate { get => data[F.HoldingRate]; init => data[F.HoldingRate] = value; }

    /// <summary>What one unit is worth.</summary>
    public double? UnitCost { get => data[F.UnitCost]; init => data[F.UnitCost] = value; }

    /// <summary>Least share of demand met from stock (1 − α), such as 0.975.</summary>
    public double? FillRate { get => data[F.FillRate]; init => data[F.FillRate] = value; }

    /// <summary>Least chance of no stockout in a cycle (1 − q).</summary>
    public double? CycleServiceLevel { get => data[F.CycleServiceLevel]; init => data[F.CycleServiceLevel] = value; }

    /// <summary>Largest chance of a stockout in a cycle (q).</summary>
    public double? StockoutProbability
    {
        get => data[F.StockoutProbability];
        init => data[F.StockoutProbability] = value;
    }

    /// <summary>Fixes the safety factor (k), which is otherwise optimised. Textbook model.</summary>
    public double? SafetyFactor { get => data[F.SafetyFactor]; init => data[F.SafetyFactor] = value; }

    /// <summary>Cost of each unit short (π).</summary>
    public double? ShortageCost { get => data[F.ShortageCost]; init => data[F.ShortageCost] = value; }

    /// <summary>How fast customers stop waiting (ξ). 0, the default: all wait. Infinity: none does.</summary>
    public double? BackorderSensitivity
    {
        get => data[F.BackorderSensitivity];
        init => data[F.BackorderSensitivity] = value;
    }

    /// <summary>Constant share of customers who wait (β).</summary>
    public double? BackorderRate { get => data[F.BackorderRate]; init => data[F.BackorderRate] = value; }

    /// <summary>A lead time that cannot be shortened, in days (L).</summary>
    public double? LeadTimeDays { get => data[F.LeadTimeDays]; init => data[F.LeadTimeDays] = value; }

    /// <summary>A lead time that cannot be shortened, in weeks.</summary>
    public double? LeadTimeWeeks { get => data[F.LeadTimeWeeks]; init => data[F.LeadTimeWeeks] = value; }

    /// <summary>A lead time that cannot be shortened, in months.</summary>
    public double? LeadTimeMonths { get => data[F.LeadTimeMonths]; init => data[F.LeadTimeMonths] = value; }

    /// <summary>The steps of a lead time that can be shortened, in any order. The list is copied.</summary>
    public IReadOnlyList<LeadTimeComponent>? LeadTime
    {
        get => data.LeadTime;
        init => data.LeadTime = value is null ? null : value as LeadTimeSteps ?? new(value);
    }

    /// <summary>
    /// How money lowers the setup cost. By default power if there is an exponent, logarithmic if a scale, else none.
    /// </summary>
    public InvestmentForm? InvestmentForm
    {
        get => (InvestmentForm?)data.Choice(F.InvestmentForm);
        init => data[F.InvestmentForm] = (int?)value;
    }

    /// <summary>The scale of the investment function (b or λ).</summary>
    public double? InvestmentScale { get => data[F.InvestmentScale]; init => data[F.InvestmentScale] = value; }

    /// <summary>The investment that halves the setup cost.</summary>
    public double? CostToHalveSetup { get => data[F.CostToHalveSetup]; init => data[F.CostToHalveSetup] = value; }

    /// <summary>Share of the setup cost removed by each unit of money (δ = 1/b). Logarithmic form.</summary>
    public double? SetupReductionRate { get => data[F.SetupReductionRate]; init => data[F.SetupReductionRate] = value; }

    /// <summary>The exponent of the power form (ω).</summary>
    public double? InvestmentExponent { get => data[F.InvestmentExponent]; init => data[F.InvestmentExponent] = value; }

    /// <summary>Yearly cost of each unit of money invested (θ).</summary>
    public double? CapitalCostRate { get => data[F.CapitalCostRate]; init => data[F.CapitalCostRate] = value; }

    /// <summary>Today's order quantity, to compare with.</summary>
    public double? CurrentOrderQuantity
    {
        get => data[F.CurrentOrderQuantity];
        init => data[F.CurrentOrderQuantity] = value;
    }

    /// <summary>Today's reorder point, to compare with.</summary>
    public double? CurrentReorderPoint
    {
        get => data[F.CurrentReorderPoint];
        init => data[F.CurrentReorderPoint] = value;
    }

    /// <summary>Today's order-up-to level, if today's policy is min-max.</summary>
    public double? CurrentOrderUpTo { get => data[F.CurrentOrderUpTo]; init => data[F.CurrentOrderUpTo] = value; }

    /// <summary>By default operational if the item has anything that only that model has, else textbook.</summary>
    public Model? Model { get => (Model?)data.Choice(F.Model); init => data[F.Model] = (int?)value; }

    /// <summary>
    /// The shape of demand. By default normal in the textbook model, and automatic in the operational one.
    /// </summary>
    public Distribution? Distribution
    {
        get => (Distribution?)data.Choice(F.Distribution);
        init => data[F.Distribution] = (int?)value;
    }

    /// <summary>Cost of one unit backordered for a year. Operational model.</summary>
    public double? BackorderCostPerYear
    {
        get => data[F.BackorderCostPerYear];
        init => data[F.BackorderCostPerYear] = value;
    }

    /// <summary>Days between stock checks. 0: continuously. Operational model.</summary>
    public double? ReviewPeriodDays { get => data[F.ReviewPeriodDays]; init => data[F.ReviewPeriodDays] = value; }

    /// <summary>Standard deviation of the lead time. Operational model.</summary>
    public double? LeadTimeSdDays { get => data[F.LeadTimeSdDays]; init => data[F.LeadTimeSdDays] = value; }

    /// <summary>Orders are multiples of this, such as 12 or 2.5. 0: none. Operational model.</summary>
    public double? PackSize { get => data[F.PackSize]; init => data[F.PackSize] = value; }

    /// <summary>The smallest order. 0: none. Operational model.</summary>
    public double? MinOrderQuantity { get => data[F.MinOrderQuantity]; init => data[F.MinOrderQuantity] = value; }

    /// <summary>The largest order. 0: none. Operational model.</summary>
    public double? MaxOrderQuantity { get => data[F.MaxOrderQuantity]; init => data[F.MaxOrderQuantity] = value; }

    /// <summary>Standard error of the mean daily demand. Operational model.</summary>
    public double? DemandLevelSdPerDay
    {
        get => data[F.DemandLevelSdPerDay];
        init => data[F.DemandLevelSdPerDay] = value;
    }

    /// <summary>
    /// Whether demand comes in fractions of a unit, so that no count distribution is chosen. Operational model.
    /// </summary>
    public bool? FractionalDemand
    {
        get => data.Has(F.FractionalDemand) ? data[F.FractionalDemand] == 1 : null;
        init => data[F.FractionalDemand] = value is null ? null : value.Value ? 1 : 0;
    }

    /// <summary>Whether to order a fixed quantity, the default, or up to a level.</summary>
    public PolicyType? PolicyType
    {
        get => (PolicyType?)data.Choice(F.PolicyType);
        init => data[F.PolicyType] = (int?)value;
    }

    /// <summary>The stock position never exceeds this. 0: no limit.</summary>
    public double? MaxStock { get => data[F.MaxStock]; init => data[F.MaxStock] = value; }

    /// <summary>The position never exceeds the demand of the lead time and this many days. 0: no limit.</summary>
    public double? ShelfLifeDays { get => data[F.ShelfLifeDays]; init => data[F.ShelfLifeDays] = value; }

    /// <summary>Prices that fall as orders grow, in any order. The list is copied.</summary>
    public IReadOnlyList<PriceBreak>? PriceBreaks
    {
        get => data.PriceBreaks;
        init => data.PriceBreaks = value?.ToValueList();
    }

    /// <summary>The units in stock today. Only <see cref="PlanRun.Order"/> uses it, and the next two.</summary>
    public double? OnHand { get => data[F.OnHand]; init => data[F.OnHand] = value; }

    /// <summary>The units ordered and not yet received.</summary>
    public double? OnOrder { get => data[F.OnOrder]; init => data[F.OnOrder] = value; }

    /// <summary>The units owed to customers, or reserved for them.</summary>
    public double? Backordered { get => data[F.Backordered]; init => data[F.Backordered] = value; }

    /// <summary>Whether the item is no longer bought, so that nothing is ordered. It changes no plan.</summary>
    public bool? Discontinued
    {
        get => data.Has(F.Discontinued) ? data[F.Discontinued] == 1 : null;
        init => data[F.Discontinued] = value is null ? null : value.Value ? 1 : 0;
    }

    internal ref readonly ItemData Data => ref data;

    /// <summary>A copy with one numeric field changed, and any other spelling of that quantity removed.</summary>
    /// <param name="field">A name such as <c>holdingCost</c> or <c>leadTime[0].crashCostPerDay</c>.</param>
    /// <param name="value">Its new value.</param>
    /// <exception cref="InvalidItemException">There is no such numeric field.</exception>
    public Item With(string field, double value) => Variable.Named(field).Write(this, value);

    /// <summary>The given fields, as JSON.</summary>
    public override string ToString() => PlanningJson.Serialize(this);
}

namespace Inventory.Planning;

/// <summary>The outcome for one item of a catalogue: a policy, or why there is none.</summary>
public sealed record PlanRow
{
    /// <summary>The row's number in its file; for a sequence of items, its position from 1.</summary>
    public long Row { get; init; }

    /// <summary>The item's name or code.</summary>
    public string? Sku { get => Labels.Sku; init => Labels = Labels with { Sku = value }; }

    /// <summary>Where it is stocked.</summary>
    public string? Location { get => Labels.Location; init => Labels = Labels with { Location = value }; }

    /// <summary>What it is.</summary>
    public string? Description { get => Labels.Description; init => Labels = Labels with { Description = value }; }

    /// <summary>Who sells it.</summary>
    public string? Supplier { get => Labels.Supplier; init => Labels = Labels with { Supplier = value }; }

    /// <summary>The demand that the row is planned for, if the plan is from a sales history.</summary>
    public PlannedDemand? Demand { get; init; }

    /// <summary>The best policy; null if there are <see cref="Errors"/>.</summary>
    public Policy? Policy { get; init; }

    /// <summary>Everything that is wrong with the item.</summary>
    public IReadOnlyList<ItemError> Errors { get; init; } = ValueList<ItemError>.Empty;

    /// <summary>Today's policy, if the item gives its current order quantity and reorder point.</summary>
    public Evaluation? Current { get; init; }

    /// <summary>
    /// Today's annual cost less the new one, with purchases if there are price breaks. It can be negative where today's
    /// policy misses a target.
    /// </summary>
    public double? Saving => Current is null ? null : Policy?.SavingOver(Current.Policy);

    /// <summary>
    /// What investing saves a year, if <see cref="PlanOptions.CompareWithoutInvestment"/> asks for it.
    /// </summary>
    public double? InvestmentSaving { get; init; }

    /// <summary>The policy's warnings, or else the errors.</summary>
    public IReadOnlyList<Notice> Notices => Policy?.Notices ?? Errors.AsNotices().About(Labels.Key).ToValueList();

    internal Labels Labels { get; init; }

    internal double? UnitCost { get; init; }

    internal string? ErpId { get; init; }

    internal bool IsDiscontinued { get; init; }

    /// <summary>The policy in the numbers of <see cref="PlanOptions.For"/>.</summary>
    internal Core.Erps.ErpFit? Erp { get; init; }

    /// <summary>What ranks an item that has no unit cost.</summary>
    internal Aside HoldingCost { get; init; }

    /// <summary>What the row took from the history.</summary>
    internal RowSales? Sales { get; init; }

    /// <summary>Whether the item is in no table, so that <see cref="Row"/> is only its place in the plan.</summary>
    internal bool IsUnlisted { get; init; }

    /// <summary>The place and the causes of a failure; empty for a row that has a policy.</summary>
    internal string Message =>
        Policy is null ? $"{(IsUnlisted ? Labels.Quoted : Names.Row(Row))}: {string.Join("; ", Errors)}" : "";
}

/// <summary>A figure that no output holds, and that therefore makes no two results unequal.</summary>
internal readonly record struct Aside(double Value)
{
    public bool Equals(Aside other) => true;

    public override int GetHashCode() => 0;
}

/// <summary>What a plan from sales knows of a row's demand.</summary>
public sealed record PlannedDemand
{
    /// <summary>The history's time step; null, like the next three, if the item has no history.</summary>
    public Period? Period { get; init; }

    /// <summary>The known periods of the item's life.</summary>
    public int? Periods { get; init; }

    /// <summary>Those with a sale.</summary>
    public int? PeriodsWithSales { get; init; }

    /// <summary>How often and how evenly it sells.</summary>
    public DemandClass? Class { get; init; }

    /// <summary>The mean demand in a year; null, like the next three, if the row has no policy.</summary>
    public double? Annual { get; init; }

    /// <summary>The mean demand in a day.</summary>
    public double? PerDay { get; init; }

    /// <summary>The standard deviation of one day's demand.</summary>
    public double? SdPerDay { get; init; }

    /// <summary>How far the mean daily demand may be off.</summary>
    public double? LevelSdPerDay { get; init; }

    /// <summary>The units that were read as its demand, before any scaling; null if it has no history.</summary>
    public double? HistoryUnits { get; init; }

    /// <summary>The item's rank by value; null if it has no demand to rank by.</summary>
    public AbcClass? Abc { get; init; }
}

/// <summary>A whole plan, in memory.</summary>
public sealed record CataloguePlan
{
    /// <summary>One row for each item, in input order.</summary>
    public required IReadOnlyList<PlanRow> Rows { get; init; }

    /// <summary>The totals.</summary>
    public required PlanSummary Summary { get; init; }
}

namespace Inventory.Planning;

/// <summary>The outcome for one item of a catalogue: a policy, or why there is none.</summary>
public sealed record PlanRow
{
    /// <summary>The row's number in its file; for a sequence of items, its position from 1.</summary>
    public long Row { get; init; }

    /// <summary>The item's name or code.</summary>
    public string? Sku { get; init; }

    /// <summary>The best policy; null if there are <see cref="Errors"/>.</summary>
    public Policy? Policy { get; init; }

    /// <summary>Everything that is wrong with the item.</summary>
    public IReadOnlyList<ItemError> Errors { get; init; } = ValueList<ItemError>.Empty;

    /// <summary>Today's policy, if the item gives its current order quantity and reorder point.</summary>
    public Evaluation? Current { get; init; }

    /// <summary>Today's annual cost less the new one. It can be negative where today's policy misses a target.</summary>
    public double? Saving => Current?.Policy.AnnualCost - Policy?.AnnualCost;

    /// <summary>What investing saves a year, if <see cref="PlanOptions.CompareWithoutInvestment"/> asks for it.</summary>
    public double? InvestmentSaving { get; init; }

    internal double? UnitCost { get; init; }

    /// <summary>Whatever the row's source attached to it, for that source's own output columns.</summary>
    internal object? Attachment { get; init; }

    /// <summary>Whether the item is in no table, so that <see cref="Row"/> is only its place in the plan.</summary>
    internal bool IsUnlisted { get; init; }

    /// <summary>The place and the causes of a failure; empty for a row that has a policy.</summary>
    internal string Message => Policy is null ? $"{Names.Place(Row, Sku, IsUnlisted)}: {string.Join("; ", Errors)}" : "";
}

/// <summary>A whole plan, in memory.</summary>
public sealed record CataloguePlan
{
    /// <summary>One row for each item, in input order.</summary>
    public required IReadOnlyList<PlanRow> Rows { get; init; }

    /// <summary>The totals.</summary>
    public required PlanSummary Summary { get; init; }
}

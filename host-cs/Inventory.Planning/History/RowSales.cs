using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>What a row has taken from a history.</summary>
/// <param name="Item">
/// The item with the demand that its sales show, or as it was given if they show none. Null while the row holds the
/// same fields itself, since a catalogue's rows are all in memory until they are checked.
/// </param>
/// <param name="Series">The index of its series; -1 if it has none.</param>
/// <param name="Estimate">The estimate that it was given.</param>
internal sealed record RowSales(Item? Item, int Series = -1, DemandEstimate? Estimate = null)
{
    public AbcClass? Abc { get; init; }

    /// <summary>All the units in its history.</summary>
    public double Sold { get; init; }

    /// <summary>Those that were read, before any scaling; null if it has no series.</summary>
    public double? Read { get; init; }

    /// <summary>The policy, with a warning if it reorders above all that the item has sold.</summary>
    public Policy Reviewed(Policy policy)
    {
        if (!Core.History.EstimateModule.exceedsSales(Sold, policy.ReorderPoint, policy.SafetyStock))
        {
            return policy;
        }

        var notice = Notice.Warning("above-all-sales",
            "The reorder point exceeds all that the item has sold: the service target makes it cover a rare large "
            + "order. Check it before buying, or lower the item's target.");
        return policy with { Notices = policy.Notices.Append(notice with { Key = policy.Labels.Key }).ToValueList() };
    }

    public PlannedDemand Describe(bool isPlanned)
    {
        double? Used(F field) => isPlanned ? Quantities.ValueOf(Item!.Data, field) : null;
        return new()
        {
            Period = Estimate?.Period,
            Periods = Estimate?.Periods,
            PeriodsWithSales = Estimate?.PeriodsWithSales,
            Class = Estimate?.Class,
            Annual = Used(F.AnnualDemand),
            PerDay = Used(F.DemandPerDay),
            SdPerDay = Used(F.DemandSdPerDay),
            LevelSdPerDay = Used(F.DemandLevelSdPerDay),
            Abc = Abc,
            HistoryUnits = Read,
        };
    }
}

namespace Inventory.Planning;

/// <summary>Plans many items in parallel. An item that is not valid gives a row with errors, and does not stop the others.</summary>
public static class CataloguePlanner
{
    /// <summary>A row for every item, and the totals.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or an item is null.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CataloguePlan Plan(IEnumerable<Item> items, PlanOptions? options = null, CancellationToken cancellationToken = default) =>
        new PlanRun(options, cancellationToken).Collect(Batches(items));

    /// <summary>
    /// A row for every item, in input order, as it becomes ready. Items are taken on the calling thread, a few thousand
    /// ahead of the rows, so memory stays level; but a budget takes them all before the first row.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or an item is null.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IEnumerable<PlanRow> Stream(IEnumerable<Item> items, PlanOptions? options = null, CancellationToken cancellationToken = default) =>
        new PlanRun(options, cancellationToken).Solve(Batches(items)).SelectMany(batch => batch.Rows);

    /// <summary>The totals of any rows, such as those of a <see cref="Stream"/> or of one product group. The rows are not kept.</summary>
    public static PlanSummary Summarize(IEnumerable<PlanRow> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var tally = new Tally();
        foreach (var row in rows)
        {
            tally.Add(row);
        }

        return tally.ToSummary();
    }

    private static IEnumerable<IRowBatch> Batches(IEnumerable<Item> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return RowInput.Batches(items.Select((item, index) => new RowInput
        {
            Row = index + 1L,
            Data = item?.Data ?? throw new ArgumentException(FormattableString.Invariant($"Item {index + 1} is null."), nameof(items)),
        }));
    }
}

namespace Inventory.Planning;

/// <summary>What a <see cref="PlanRun"/> is to plan. Nothing is read until the run starts.</summary>
public sealed record PlanRequest
{
    /// <summary>The items: their costs, lead times and targets, and their demand unless a history gives it.</summary>
    public required ItemSource Items { get; init; }

    /// <summary>The sales from which each item's demand is estimated.</summary>
    public HistorySource? History { get; init; }

    /// <summary>For an order: what the items have today, in place of their own figures.</summary>
    public StockSource? Stock { get; init; }

    /// <summary>For an order: what is still to come, with its dates.</summary>
    public OpenOrderSource? OpenOrders { get; init; }

    /// <summary>For an order: the least that each supplier takes an order for.</summary>
    public SupplierSource? Suppliers { get; init; }

    /// <summary>The method, the budget, the threads and the progress.</summary>
    public PlanOptions Options { get; init; } = new();

    /// <summary>
    /// Messages name the property that settles a doubt, such as <c>HistoryOptions.Period = Week</c>. This is given
    /// each message of the results, on any thread, to put that into the words of your own flags or forms.
    /// </summary>
    public Func<string, string>? Reword { get; init; }
}

/// <summary>Where a run takes its items from. <c>CatalogueFile.Source</c> gives those of a table.</summary>
public sealed class ItemSource
{
    internal ItemSource(Func<Reading, ItemRows> open) => Open = open;

    internal Func<Reading, ItemRows> Open { get; }

    /// <summary>These items. They are taken as the run needs them.</summary>
    public static ItemSource Of(IEnumerable<Item> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        RowInput Row(Item item, int index) => new()
        {
            Row = index + 1L,
            Data = item?.Data ?? throw new ArgumentException(
                FormattableString.Invariant($"Item {index + 1} is null."), nameof(items)),
        };

        // What a lazy sequence will hold cannot be known before its columns are needed.
        ulong Given() => items is IReadOnlyCollection<Item>
            ? items.Aggregate(0UL, (mask, item) => mask | (item?.Data.Present ?? 0))
            : ulong.MaxValue;
        return new(_ => new() { Batches = RowInput.Batches(items.Select(Row)), Given = Given });
    }

    /// <summary>An item for each series of the history, all with these costs, lead time and targets.</summary>
    public static ItemSource ForEachSeries(Item terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return new(_ => new() { ForSeries = series => new() { Data = series.Name(terms.Data) } });
    }
}

/// <summary>Where a run takes its sales from: a <see cref="SalesHistory"/>, or <c>HistoryFile.Source</c>.</summary>
public sealed class HistorySource
{
    internal HistorySource(Func<Reading, ItemHints, SalesHistory> read) => Read = read;

    internal Func<Reading, ItemHints, SalesHistory> Read { get; }

    /// <summary>A history that is in memory.</summary>
    public static implicit operator HistorySource(SalesHistory history)
    {
        ArgumentNullException.ThrowIfNull(history);
        return new((_, _) => history);
    }
}

namespace Inventory.Planning;

/// <summary>The circumstances in which a source is read.</summary>
/// <param name="IsAsync">Whether streams are asked asynchronously. A server's may allow nothing else.</param>
/// <param name="Token">Stops the reading.</param>
internal readonly record struct Reading(bool IsAsync, CancellationToken Token)
{
    /// <summary>Whether a history will give the items their demand.</summary>
    public bool HasHistory { get; init; }

    /// <summary>The system that the items are planned for, and so may come from.</summary>
    public Erp? For { get; init; }

    /// <summary>Whether the items share a target, and need none of their own.</summary>
    public bool SharesTarget { get; init; }

    /// <summary>The most threads that may read; by default, one a processor.</summary>
    public int? MaxThreads { get; init; }
}

/// <summary>What the reader of a history is told about the items.</summary>
/// <param name="Keys">Their keys, which decide whether locations are kept apart.</param>
/// <param name="Headers">The headers that the user has given to fields, which the history may share.</param>
internal sealed record ItemHints(IReadOnlyList<ItemKey> Keys, IReadOnlyDictionary<string, string>? Headers)
{
    public static ItemHints None { get; } = new([], null);
}

/// <summary>An open source of items.</summary>
internal sealed record ItemRows : IDisposable
{
    /// <summary>What messages call it.</summary>
    public string? Name { get; init; }

    public IEnumerable<IRowBatch> Batches { get; init; } = [];

    /// <summary>In place of rows of its own: makes one for a series of the history.</summary>
    public Func<SalesSeries, RowInput>? ForSeries { get; init; }

    /// <summary>The headers that the user has given to fields.</summary>
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    /// <summary>The fields that its rows may give.</summary>
    public Func<ulong> Given { get; init; } = () => 0;

    /// <summary>The share of the rows that has been taken, if it is known.</summary>
    public Func<double?> Progress { get; init; } = () => null;

    /// <summary>What was assumed or ignored. It is asked for once all rows are read.</summary>
    public Func<IEnumerable<Notice>> Notices { get; init; } = () => [];

    /// <summary>Which of its columns were read as stock. Only an order says so.</summary>
    public IReadOnlyList<Notice> StockNotices { get; init; } = [];

    /// <summary>What must stay open until the rows are read.</summary>
    public IDisposable? Owner { get; init; }

    public void Dispose() => Owner?.Dispose();
}

namespace Inventory.Planning;

/// <summary>A run of rows that one worker reads and solves.</summary>
internal interface IRowBatch
{
    int Count { get; }

    void Read(int index, out RowInput row);

    /// <summary>Says that the rows have been read, so that their buffers can be used again.</summary>
    void Release()
    {
    }
}

/// <summary>One item of a catalogue, before validation.</summary>
internal struct RowInput
{
    /// <summary>Small enough to share out evenly, and large enough that handing over costs nothing.</summary>
    public const int BatchSize = 256;

    public ItemData Data;

    /// <summary>What reading found wrong. Mark each such field unreadable, so that it is not reported again.</summary>
    public List<ItemError>? Errors;

    /// <summary>The row's number in its file.</summary>
    public long Row { get; set; }

    /// <summary>Whether the item is in no table, so that messages name its SKU and no row.</summary>
    public bool IsUnlisted { get; set; }

    /// <summary>Whether the fields mean nothing, so that <see cref="Errors"/> is all there is to say.</summary>
    public bool IsRejected { get; set; }

    /// <summary>Doubts to add to the policy's. Leave figures out, so that the summary can count them.</summary>
    public Notice[]? Notices { get; set; }

    /// <summary>The column header for each field's name, by which errors name it.</summary>
    public IReadOnlyDictionary<string, string>? Headers { get; set; }

    /// <summary>What the row has taken from a history.</summary>
    public RowSales? Sales { get; set; }

    /// <summary>Whether it is one of several locations made from one row, whose stock is not its alone.</summary>
    public bool IsSplit { get; set; }

    /// <summary>Why its own stock could not be read. Only an order fails for that.</summary>
    public ItemError? StockError { get; set; }

    /// <summary>A status that may mean that the item is no longer bought. Only an order says so.</summary>
    public string? UnknownStatus { get; set; }

    public static IEnumerable<IRowBatch> Batches(IEnumerable<RowInput> rows) =>
        rows.Chunk(BatchSize / 2).Select(chunk => new Chunk(chunk));

    public static IEnumerable<RowInput> Of(IEnumerable<IRowBatch> batches, CancellationToken cancellationToken)
    {
        foreach (var batch in batches)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (var index = 0; index < batch.Count; index++)
            {
                batch.Read(index, out var row);
                yield return row;
            }

            batch.Release();
        }
    }

    public void Warn(Notice notice) => Notices = [.. Notices ?? [], notice];

    /// <summary>Gives a row that names no model that of its table.</summary>
    public void Follow(Model table)
    {
        var model = table == Model.Operational ? Core.Model.Operational : Core.Model.Textbook;
        if (Core.ModelChoice.followsTable(model, Quantities.Shape(Data)))
        {
            Data.Fill(FieldId.Model, (int)table);
        }
    }

    /// <summary>Adds an error, and marks its field so that validation says no more about it.</summary>
    public void Fail(FieldId id, string reason)
    {
        (Errors ??= []).Add(new(Fields.Get(id).Name, reason));
        if (Fields.Get(id).Kind == FieldKind.Text)
        {
            Data.SetText(id, null);
        }

        Data.SetUnreadable(id);
    }

    /// <summary>Fails the row as a whole.</summary>
    public void Reject(string subject, string reason)
    {
        (Errors ??= []).Add(new(subject, reason));
        IsRejected = true;
    }

    private sealed class Chunk(RowInput[] rows) : IRowBatch
    {
        public int Count => rows.Length;

        public void Read(int index, out RowInput row) => row = rows[index];
    }
}

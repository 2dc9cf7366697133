using System.Collections.Concurrent;
using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>A table of items, whose rows become fields on the threads that solve them.</summary>
internal sealed class CatalogueTable : IDisposable
{
    private readonly TableReader table;
    private readonly ItemCompleter completer;
    private readonly FieldColumn[] columns;
    private readonly Dictionary<string, string> headers;
    private readonly List<string> notes = [];
    private readonly ConcurrentQueue<RowBlock> spare = [];
    private readonly int skuColumn;
    private readonly bool isOperational;
    private bool sawShortRow;

    private CatalogueTable(TableReader table, Dictionary<string, string> named, ItemCompleter completer, bool suppliesDemand)
    {
        (this.table, this.completer) = (table, completer);
        var supplied = suppliesDemand ? Fields.Spellings(F.AnnualDemand) | Fields.Spellings(F.DemandSdPerDay) : 0;
        var firm = MatchColumns(table, named);
        var read = firm.Where(m => (m.Field.Bit & completer.Overrides.Replaced) == 0).OrderBy(m => m.Index).ToList();
        var numbers = table.Numbers(firm.Where(m => m.Field.IsNumeric).Select(m => m.Index));
        columns = [.. read.Select(m => new FieldColumn(table, numbers, m.Field, m.Index))];
        headers = columns.ToDictionary(column => column.Field.Name, column => Names.Shorten(column.Header));
        skuColumn = columns.FirstOrDefault(column => column.Field.Id == F.Sku)?.Index ?? -1;
        string[] unused = [.. table.Header.Where((header, index) => header != "" && !firm.Any(m => m.Index == index))];
        new CatalogueChecks(table, columns, completer, supplied).Run(unused);

        var given = columns.Aggregate(completer.Overrides.Supplied, (mask, column) => mask | column.Field.Bit);
        HasCurrent = (given & (Fields.Get(F.CurrentOrderQuantity).Bit | Fields.Get(F.CurrentReorderPoint).Bit)) != 0;
        isOperational = suppliesDemand || (given & Fields.OperationalMask) != 0 || NamesOperationalDistribution();
        NoteColumns([.. read.Where(m => m.Rank >= ColumnVocabulary.Synonym).Select(m => $"{Names.Quote(table.Header[m.Index])} as {m.Field.Name}")], unused);
    }

    public string Name => table.Name;

    /// <summary>Whether rows may give today's policy.</summary>
    public bool HasCurrent { get; }

    public double? Progress => table.Progress;

    /// <summary>What was assumed or ignored, each with its file's name. Complete once all rows are read.</summary>
    public IEnumerable<string> Notes => [.. notes.Select(note => $"{Name}: {note}"), .. table.Notes, .. completer.LeadTimes?.Notes ?? []];

    /// <param name="path">The table of items.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="open">Opens a path; <see cref="ByteSource.Open(string)"/> unless standard input comes from elsewhere.</param>
    /// <param name="suppliesDemand">Whether the caller adds each row's demand from a history, which makes rows operational.</param>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    /// <exception cref="TableException">A file cannot be used.</exception>
    public static CatalogueTable Open(string path, CatalogueOptions options, Func<string, ByteSource> open, bool suppliesDemand = false)
    {
        var named = ColumnVocabulary.Items.Named(options.Columns);
        var table = ColumnMap.Open(open(path), options.Table, ColumnVocabulary.Items, named);
        try
        {
            return new(table, named, new(options, open), suppliesDemand);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    public PlanInput ToInput() => new(Name, Batches()) { HasCurrent = HasCurrent, Progress = () => Progress, Notes = () => Notes, Owner = this };

    /// <summary>The rows with their lead times and overrides, not yet validated.</summary>
    public IEnumerable<RowInput> Rows()
    {
        foreach (var batch in Batches())
        {
            for (var index = 0; index < batch.Count; index++)
            {
                batch.Read(index, out var row);
                yield return row;
            }

            batch.Release();
        }
    }

    public IEnumerable<IRowBatch> Batches()
    {
        // One block is read ahead, to know which row is the last.
        var block = NextBlock() ?? throw new TableException(Name, $"has no rows below its header, in row {table.HeaderRow}");
        while (NextBlock() is { } next)
        {
            yield return new Batch(this, block, block.Count);
            block = next;
        }

        var last = block[block.Count - 1];
        var isTotal = (last[skuColumn].IsEmpty ? TotalRows.Matches(last) : TotalRows.IsLabel(last[skuColumn]))
            && table.FirstRows.FirstOrDefault().Number < last.Number;
        notes.AddRange(isTotal ? [$"skipped the totals in row {last.Number}"] : []);
        yield return new Batch(this, block, block.Count - (isTotal ? 1 : 0));
    }

    public void Dispose() => table.Dispose();

    /// <summary>A column that the user names has no rival for its quantity, and a synonym such as "Monthly sales" yields to a field's own name.</summary>
    private static List<(Field Field, int Index, int Rank)> MatchColumns(TableReader table, Dictionary<string, string> named)
    {
        static bool Beats(int rival, int rank) => rival < rank && (rival == ColumnVocabulary.Given || rank >= ColumnVocabulary.Synonym);
        var all = ColumnMap.Match(table, ColumnVocabulary.Items, named).Select(m => (Field: Fields.Find(m.Key)!, m.Value.Index, m.Value.Rank)).ToList();
        return all.FindAll(m => !all.Any(rival => rival.Field.Quantity == m.Field.Quantity && Beats(rival.Rank, m.Rank)));
    }

    private void NoteColumns(string[] synonyms, string[] unused)
    {
        if (synonyms.Length > 0)
        {
            notes.Add($"read {string.Join(", ", synonyms)}");
        }

        if (unused.Length > 0)
        {
            notes.Add($"ignored the column{(unused.Length > 1 ? "s" : "")} {ColumnMap.List(unused)}");
        }

        notes.AddRange(unused.Take(30).Select(CatalogueChecks.Hint).Concat(columns.Select(column => column.Note)).OfType<string>());
    }

    private RowBlock? NextBlock()
    {
        var block = spare.TryDequeue(out var used) ? used : new RowBlock(RowInput.BatchSize);
        var any = table.Read(block);
        for (var index = 0; index < block.Count && !sawShortRow; index++)
        {
            if (table.IsShort(block[index]) && !TotalRows.Matches(block[index]))
            {
                sawShortRow = true;
                notes.Add($"row {block[index].Number} is the first with fewer cells than the header; the last columns of such rows were taken as blank");
            }
        }

        return any ? block : null;
    }

    /// <summary>One gamma anywhere in the column decides for the blank cells too.</summary>
    private bool NamesOperationalDistribution() =>
        columns.FirstOrDefault(column => column.Field.Id == F.Distribution) is { } shapes && table.Scan().Any(row =>
            !row[shapes.Index].IsEmpty && shapes.Field.TryParse(row[shapes.Index], out var shape)
            && (Distribution)shape is not (Distribution.Normal or Distribution.DistributionFree));

    private void Read(in TableRow row, out RowInput input)
    {
        input = new() { Row = row.Number, Headers = headers };
        if (table.Misalignment(row) is { } cause)
        {
            input.Data.SetText(F.Sku, row[skuColumn].ToString());
            input.Reject("this row", cause);
            return;
        }

        foreach (var column in columns)
        {
            column.Read(row, ref input);
        }

        completer.Complete(ref input);
        if (isOperational && !input.Data.Has(F.Model) && input.Data.Choice(F.Distribution) != (int)Distribution.DistributionFree)
        {
            input.Data[F.Model] = (int)Model.Operational;
        }

        if (!input.Data.Has(F.Sku))
        {
            input.Fail(F.Sku, "is missing");
        }
        else if (TotalRows.IsLabel(input.Data.Sku))
        {
            input.Warnings = [.. input.Warnings ?? [], "This row may be a subtotal, but was planned as an item."];
        }
    }

    private sealed class Batch(CatalogueTable owner, RowBlock block, int count) : IRowBatch
    {
        public int Count => count;

        public void Read(int index, out RowInput row) => owner.Read(block[index], out row);

        public void Release() => owner.spare.Enqueue(block);
    }
}

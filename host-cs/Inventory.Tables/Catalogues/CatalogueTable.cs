using System.Collections.Concurrent;
using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>A table of items, whose rows become fields on the threads that solve them.</summary>
internal sealed class CatalogueTable : IDisposable
{
    private const int IgnoredShown = 6;

    private readonly TableReader table;
    private readonly ItemCompleter completer;
    private readonly FieldColumn[] columns;
    private readonly Dictionary<string, string> headers;
    private readonly Dictionary<string, string> named;
    private readonly List<Notice> notices = [];
    private readonly ConcurrentQueue<RowBlock> spare = [];
    private readonly ZeroCells zeros;
    private readonly StockCells? stock;
    private readonly ErpExport? export;
    private readonly int skuColumn;
    private readonly ulong given;
    private readonly Model model;
    private bool sawShortRow;

    private CatalogueTable(
        TableReader table, Dictionary<string, string> named, ItemCompleter completer, DecimalMark mark, Reading reading)
    {
        (this.table, this.named, this.completer) = (table, named, completer);
        (export, var hasHistory) = (ErpExport.Of(table, named, reading.For), reading.HasHistory);
        var firm = MatchColumns(table, export?.Name(named) ?? named);
        firm.RemoveAll(m => export?.Columns.Contains(m.Index) == true);
        firm.AddRange(export is null ? MinMaxColumns.Find(table.Header, firm, named) : []);
        int? Named(string field) => named.ContainsKey(field)
            ? firm.Where(m => m.Field.Name == field).Select(m => m.Index).FirstOrDefault(-1)
            : null;
        stock = new(table, mark, Named, [.. firm.Select(m => m.Index)], isOfStock: false);
        stock = stock.Columns.Length > 0 ? stock : null;
        int[] used = [.. firm.Select(m => m.Index), .. stock?.Columns ?? [], .. export?.Columns ?? []];
        firm.RemoveAll(m => (m.Field.Bit & Fields.StockMask) != 0);
        var read = firm.Where(m => (m.Field.Bit & completer.Overrides.Replaced) == 0).OrderBy(m => m.Index).ToList();
        var numbers = table.Numbers(firm.Where(m => m.Field.IsNumeric).Select(m => m.Index));
        columns = [.. read.Select(m => new FieldColumn(table, numbers, m.Field, m.Index))];
        headers = columns.ToDictionary(column => column.Field.Name, column => Names.Shorten(column.Header));
        skuColumn = columns.FirstOrDefault(column => column.Field.Id == F.Sku)?.Index ?? -1;
        string[] unused = [.. table.Header.Where((header, index) => header != "" && !used.Contains(index))];
        var supplied = (hasHistory ? Fields.DemandMask : 0) | (export?.Given ?? 0);
        var checks = new CatalogueChecks(table, columns, completer, supplied);
        checks.Run(unused);
        completer.LeadTimes?.CompareWith(Skus());
        zeros = new(columns);

        given = completer.Supplied | Fields.Mask(columns.Select(column => column.Field));
        given |= export?.Given ?? 0;
        NoteColumns([.. read.Where(m => m.Rank >= ColumnVocabulary.Synonym).Select(m => m.Field)]);
        NoteUnused(unused, checks.Hints(unused));
        notices.AddRange(columns.Where(column => column.Note is not null)
            .Select(column => Notice.Info("rate-unit", column.Note!, column.Field.Name)));
        model = hasHistory ? Model.Operational : ChooseModel();
    }

    private string Name => table.Name;

    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    /// <exception cref="TableException">A file cannot be used.</exception>
    public static CatalogueTable Open(TableSource source, CatalogueOptions options, Reading reading)
    {
        var named = ColumnVocabulary.Items.Named(options.Columns);
        ColumnVocabulary.CheckTables(options, hasItems: true);
        var table = ColumnMap.Open(source.Open(reading), options.Table, ColumnVocabulary.Items, named);
        try
        {
            return new(table, named, new(options, reading), options.Table.DecimalMark, reading);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>All the items. Those that still lack their demand are checked only for unreadable cells.</summary>
    /// <exception cref="TableException">A file cannot be used, or a row is bad.</exception>
    public static IReadOnlyList<Item> ReadItems(TableSource source, CatalogueOptions? options, Reading reading)
    {
        using var table = Open(source, options ?? new(), reading);
        Item Valid(RowInput row) =>
            CheckedRow.Of(row, default) is var read
            && (reading.HasHistory ? row.Errors?.ToArray() : read.Errors) is { } errors
                ? throw new TableException(table.Name, read.Failed(errors).Message + Aside(row.Data.Sku))
                : new(row.Data);
        return [.. RowInput.Of(table.Batches(), reading.Token).Select(Valid)];
    }

    /// <summary>The rows with their lead times and overrides, not yet validated. They take the table over.</summary>
    public ItemRows ToRows() => new()
    {
        Name = Name,
        Batches = Batches(),
        Headers = named,
        Given = () => given,
        Progress = () => table.Progress,
        Notices = () =>
        [
            .. notices.Concat(zeros.Notices).Concat(export?.Notices ?? []).Select(notice => notice.In(Name)),
            .. table.Notices,
            .. completer.Notices,
        ],
        StockNotices = ColumnMap.Readings(table, stock?.Roles ?? []) is [_, ..] read
            ? [Notice.Info("columns-read", $"read {read}").In(Name)]
            : [],
        Owner = this,
    };

    public void Dispose() => table.Dispose();

    /// <summary>What follows a row's number, so that it can be found after the table has been sorted.</summary>
    public static string Aside(string? sku) => string.IsNullOrEmpty(sku) ? "" : $" (sku {Names.Quote(sku)})";

    private IEnumerable<string> Skus()
    {
        foreach (var row in table.Scan())
        {
            yield return row[skuColumn].ToString();
        }
    }

    private IEnumerable<IRowBatch> Batches()
    {
        // One block is read ahead, to know which row is the last.
        var block = NextBlock()
            ?? throw new TableException(Name, $"has no rows below its header, in row {table.HeaderRow}");
        while (NextBlock() is { } next)
        {
            yield return new Batch(this, block, block.Count);
            block = next;
        }

        var last = block[block.Count - 1];
        var isTotal = (last[skuColumn].IsEmpty ? TotalRows.Matches(last) : TotalRows.IsLabel(last[skuColumn]))
            && table.FirstRows.FirstOrDefault().Number < last.Number;
        if (isTotal)
        {
            notices.Info("rows-skipped", $"skipped the totals in row {last.Number}{Aside(last[skuColumn].ToString())}");
        }

        yield return new Batch(this, block, block.Count - (isTotal ? 1 : 0));
    }

    /// <summary>
    /// A column that the user names has no rival for its quantity, and a synonym such as "Monthly sales" yields to a
    /// field's own name.
    /// </summary>
    private static List<(Field Field, int Index, int Rank)> MatchColumns(
        TableReader table, Dictionary<string, string> named)
    {
        static bool Beats(int rival, int rank) =>
            rival < rank && (rival == ColumnVocabulary.Given || rank >= ColumnVocabulary.Synonym);
        var all = ColumnMap.Match(table, ColumnVocabulary.Items, named)
            .Select(m => (Field: Fields.Find(m.Key)!, m.Value.Index, m.Value.Rank)).ToList();
        var firm = all.FindAll(m =>
            !all.Any(rival => rival.Field.Quantity == m.Field.Quantity && Beats(rival.Rank, m.Rank)));
        var labels = LabelColumns.Find(table.Header, firm.Select(m => m.Index));
        int Rank(Field label) => Fields.Find(table.Header[labels[label.Id]]) is null ? ColumnVocabulary.Synonym : 0;
        var found = Fields.In(Fields.LabelMask).Where(label => labels[label.Id] >= 0 && !named.ContainsKey(label.Name));
        return [.. firm, .. found.Select(label => (label, labels[label.Id], Rank(label)))];
    }

    private void NoteColumns(Field[] bySynonym)
    {
        if (bySynonym.Length > 0)
        {
            var read = bySynonym.Select(field => $"\"{headers[field.Name]}\" as {field.Name}");
            notices.Info("columns-read", $"read {string.Join(", ", read)}");
        }
    }

    private void NoteUnused(string[] unused, List<(string Header, string Text)> hints)
    {
        // A column that lost its field to another comes first, so that folding cannot hide it.
        string[] rest =
        [
            .. unused.Where(header => !hints.Exists(hint => hint.Header == header))
                .OrderBy(header => ColumnVocabulary.Items.Find(header) is null),
        ];
        if (rest.Length > 0)
        {
            var list = ColumnMap.List(rest, IgnoredShown);
            notices.Info("columns-ignored", $"ignored the column{(rest.Length > 1 ? "s" : "")} {list}");
        }

        notices.AddRange(hints.Select(hint =>
            Notice.Info("columns-ignored", $"ignored {Names.Quote(hint.Header)}, which {hint.Text}")));
    }

    /// <summary>A column of the operational model's, or one gamma anywhere, decides for the blank cells too.</summary>
    private Model ChooseModel()
    {
        var shapes = columns.FirstOrDefault(column => column.Field.Id == F.Distribution);
        bool NamesOperationalShape(TableRow row) =>
            !row[shapes.Index].IsEmpty && shapes.Field.TryParse(row[shapes.Index], out var shape)
            && (Distribution)shape is not (Distribution.Normal or Distribution.DistributionFree);
        var cause = Fields.In(given & Fields.OperationalMask).FirstOrDefault()
            ?? (shapes is not null && table.Scan().Any(NamesOperationalShape) ? shapes.Field : null);
        if (cause is not null && (given & Fields.Get(F.Model).Bit) == 0)
        {
            notices.Add(Notice.Info("model-inferred",
                $"{headers.GetValueOrDefault(cause.Name, cause.Name)} selects the operational model for every row, "
                + "whatever its value; a column model says which you want",
                cause.Name));
        }

        return cause is null ? Model.Textbook : Model.Operational;
    }

    private RowBlock? NextBlock()
    {
        var block = spare.TryDequeue(out var used) ? used : new RowBlock(RowInput.BatchSize / 2);
        var any = table.Read(block);
        for (var index = 0; index < block.Count && !sawShortRow; index++)
        {
            if (table.IsShort(block[index]) && !TotalRows.Matches(block[index]))
            {
                sawShortRow = true;
                var row = Names.Row(block[index].Number) + Aside(block[index][skuColumn].ToString());
                notices.Info("short-rows", $"{row} is the first with fewer cells than the header; "
                    + "the last columns of such rows were taken as blank");
            }
        }

        return !any ? null : export?.Filled(block) is not { } filled ? block : filled.Count > 0 ? filled : NextBlock();
    }

    private void Read(in TableRow row, out RowInput input)
    {
        input = default;
        (input.Row, input.Headers) = (row.Number, headers);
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

        stock?.Read(row, ref input);
        export?.Read(row, ref input);
        completer.Complete(ref input);
        export?.KeepType(ref input.Data);
        zeros.Look(input);
        if (model != Model.Textbook)
        {
            input.Follow(model);
        }

        if (!input.Data.Has(F.Sku))
        {
            input.Fail(F.Sku, "is missing");
        }
        else if (TotalRows.IsLabel(input.Data.Sku))
        {
            input.Warn(Notice.Warning("may-be-total", "This row may be a subtotal, but was planned as an item."));
        }
    }

    private sealed class Batch(CatalogueTable owner, RowBlock block, int count) : IRowBatch
    {
        public int Count => count;

        public void Read(int index, out RowInput row) => owner.Read(block[index], out row);

        public void Release() => owner.spare.Enqueue(block);
    }
}

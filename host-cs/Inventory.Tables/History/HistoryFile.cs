using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>
/// Reads sales from CSV, TSV or Excel: long, with a SKU, date and quantity a line, or wide, with a column a period. An
/// item with a cell that cannot be read is kept, and fails with that cause when it is planned.
/// </summary>
public static class HistoryFile
{
    /// <summary>
    /// The sales of a table, for a <see cref="PlanRequest"/>. Its locations are kept apart if the items have them too.
    /// </summary>
    public static HistorySource Source(TableSource table, HistoryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new((reading, items) => Read(table, options ?? new(), reading, items));
    }

    /// <summary>Reads a history.</summary>
    /// <param name="path">The file; <c>-</c> is standard input.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="TableException">The file cannot be used as a whole.</exception>
    public static SalesHistory Read(
        string path, HistoryOptions? options = null, CancellationToken cancellationToken = default) =>
        Source(path, options).Read(new(IsAsync: false, cancellationToken), ItemHints.None);

    /// <summary>As <see cref="Read(string, HistoryOptions, CancellationToken)"/>, from a file or a stream.</summary>
    public static Task<SalesHistory> ReadAsync(
        TableSource table, HistoryOptions? options = null, CancellationToken cancellationToken = default) =>
        Background.Run(
            () => Source(table, options).Read(new(true, cancellationToken), ItemHints.None), cancellationToken);

    /// <summary>The items that go with a history, which need no demand. They are validated when planned.</summary>
    /// <exception cref="TableException">A file cannot be used, or a cell cannot be read.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    public static IReadOnlyList<Item> ReadItems(string path, CatalogueOptions? options = null) =>
        CatalogueTable.ReadItems(path, options, new() { HasHistory = true });

    /// <summary>As <see cref="ReadItems"/>, from a file or a stream.</summary>
    public static Task<IReadOnlyList<Item>> ReadItemsAsync(
        TableSource table, CatalogueOptions? options = null, CancellationToken cancellationToken = default) =>
        Background.Run(
            () => CatalogueTable.ReadItems(table, options, new(true, cancellationToken) { HasHistory = true }),
            cancellationToken);

    private static SalesHistory Read(TableSource source, HistoryOptions options, Reading reading, ItemHints items)
    {
        using var table = TableReader.Open(
            source.Open(reading), options.Table, name => HistoryColumns.IsKnown(name, options, items));
        try
        {
            if (options.From > options.To)
            {
                throw new HistoryException("cannot end (HistoryOptions.To) before it starts (HistoryOptions.From)");
            }

            List<Notice> notices = [];
            var workers = new Core.Workers(reading.MaxThreads ?? Environment.ProcessorCount, reading.Token);
            table.MayReadAhead = workers.Threads > 1;
            StackedHeader.Resolve(table);
            var columns = new HistoryColumns(table, options, items);
            var terms = new SalesTerms(options.Period, options.From, options.To)
            {
                Stockouts = options.StockoutsSource is { } marks
                    ? StockoutFile.Read(marks, options, reading, items)
                    : new(),
                SumRepeatedSkus = options.SumRepeatedSkus,
                ByLocation = options.ByLocation,
                Workers = workers,
            };
            ItemKey[] marked = [.. terms.Stockouts.Keys];
            using var ledger = new SalesLedger(terms);
            CheckHeader(table, columns);
            var history = ItemColumns.Find(table, columns, options) is { } across
                ? new AcrossHistory(table, columns, across, options, ledger, notices).Read()
                : columns.IsLong ? new LongHistory(table, columns, options, ledger, notices).Read()
                : new WideHistory(table, columns, options, terms, notices).Read();
            Check(history, options, marked, notices);
            return history.Noted(table.Name, [.. table.Notices, .. notices.Select(notice => notice.In(table.Name))]);
        }
        catch (HistoryException refused)
        {
            throw new TableException(table.Name, refused.Cause, refused);
        }
    }

    /// <summary>A header is no line: it has no date with more dates below it.</summary>
    private static void CheckHeader(TableReader table, HistoryColumns columns)
    {
        if (table.Header.Index().Any(cell => PeriodLabels.IsDate(cell.Item) && columns.HoldsDates(cell.Index)))
        {
            throw new HistoryException(
                $"has no header: row {table.HeaderRow} is a line of sales. Put a row above it that names the columns "
                + "sku, date and quantity");
        }
    }

    private static void Check(SalesHistory history, HistoryOptions options, ItemKey[] marked, List<Notice> notices)
    {
        var faulty = history.Series.Where(item => item.Fault is not null).ToArray();
        if (faulty.Length == history.Series.Count)
        {
            throw new HistoryException(faulty[0].Fault!);
        }

        if (history.Start is null && (options.From ?? options.To, options.StockoutsSource) is not (null, null))
        {
            throw new HistoryException(
                "has numbered periods and no dates, so HistoryOptions.From, HistoryOptions.To and "
                + "HistoryOptions.Stockouts cannot apply; mark a period out of stock with OOS in its cell");
        }

        var places = history.Series.ToLookup(item => item.Sku, item => item.Location);
        var strangers = Array.FindAll(marked, key =>
            !places[key.Sku].Any(location => location is null || key.Location is null || location == key.Location));
        if (strangers.Length > 0)
        {
            notices.Warning("unknown-stockout",
                $"Marked as out of stock, but not in the history: {Names.Some(strangers, "SKU")}.");
        }

        if (faulty.Length > 0)
        {
            var items = Names.Some([.. faulty.Select(item => item.Key)], "item");
            notices.Info("unreadable-sales", $"Not read: the sales of {items}. The first {faulty[0].Fault}.");
        }
    }
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads sales from CSV, TSV or Excel: long, with a SKU, date and quantity a line, or wide, with a column a period.</summary>
public static class HistoryFile
{
    /// <summary>Reads a history. An item with a cell that cannot be read is kept, and fails with that cause when it is planned.</summary>
    /// <param name="path">The file; <c>-</c> is standard input.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="TableException">The file cannot be used as a whole.</exception>
    public static SalesHistory Read(string path, HistoryOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(ByteSource.Open(path), options ?? new(), cancellationToken);
    }

    /// <summary>The items that go with a history: a catalogue that needs no demand. They are validated when they are planned.</summary>
    /// <exception cref="TableException">A file cannot be used, or a cell cannot be read.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    public static IReadOnlyList<Item> ReadItems(string path, CatalogueOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var table = CatalogueTable.Open(path, options ?? new(), ByteSource.Open, suppliesDemand: true);
        return [.. table.Rows().Select(row => row.Errors is { } errors
            ? throw new TableException(table.Name, CheckedRow.Of(ref row).Failed([.. errors]).Message)
            : new Item(row.Data))];
    }

    internal static SalesHistory Read(ByteSource source, HistoryOptions options, CancellationToken cancellationToken)
    {
        using var table = TableReader.Open(source, options.Table, name => HistoryColumns.IsKnown(name, options));
        try
        {
            if (options.From > options.To)
            {
                throw new HistoryException("cannot end (--to) before it starts (--from)");
            }

            List<string> notes = [];
            var columns = new HistoryColumns(table, options);
            var stockouts = options.StockoutsPath is { } marks ? StockoutFile.Read(marks, options) : new();
            string[] marked = [.. stockouts.Skus];
            var history = columns.IsLong
                ? new LongHistory(table, columns, options, stockouts).Read(notes, cancellationToken)
                : new WideHistory(table, columns, options, stockouts).Read(notes, cancellationToken);
            return Checked(history, table, marked, options);
        }
        catch (HistoryException refused)
        {
            throw new TableException(table.Name, refused.Cause, refused);
        }
    }

    private static SalesHistory Checked(SalesHistory history, TableReader table, string[] marked, HistoryOptions options)
    {
        if (history.Series.All(item => item.Fault is not null))
        {
            throw new HistoryException(history.Series[0].Fault!);
        }

        if (history.Start is null && (options.From ?? options.To, options.StockoutsPath) is not (null, null))
        {
            throw new HistoryException("has numbered periods and no dates, so --from, --to and --stockouts cannot apply; mark a period out of stock with OOS in its cell");
        }

        string[] strangers = [.. marked.Except(history.Series.Select(item => item.Sku))];
        var faulty = history.Series.Where(item => item.Fault is not null).ToArray();
        string?[] more =
        [
            strangers.Length > 0 ? $"Marked as out of stock, but not in the history: {HistoryJoin.Some(strangers, "SKU")}." : null,
            faulty.Length > 0 ? $"Not read: the sales of {HistoryJoin.Some([.. faulty.Select(item => item.Sku)], "item")}. The first {faulty[0].Fault}." : null,
        ];
        return new(history.Period, history.Series, history.Start)
        {
            Returns = history.Returns,
            ReturnedUnits = history.ReturnedUnits,
            Notes = new ValueList<string>([.. table.Notes, .. history.Notes.Concat(more.OfType<string>()).Select(note => $"{table.Name}: {note}")]),
        };
    }
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads the spans in which items were out of stock: sku, from and to, or sku and date for single days.</summary>
internal static class StockoutFile
{
    private static readonly string[] FromNames = ["from", "fromdate", "start", "startdate", "first", "date"];
    private static readonly string[] ToNames = ["to", "todate", "end", "enddate", "last", "until"];

    /// <exception cref="TableException">A column is missing, or any row cannot be read.</exception>
    public static Stockouts Read(string path, HistoryOptions options)
    {
        using var table = TableReader.Open(
            path, options.Table with { Sheet = null }, name => FromNames.Concat(ToNames).Append("sku").Contains(HistoryColumns.Key(name)));
        try
        {
            return Read(table, options);
        }
        catch (HistoryException refused)
        {
            throw new TableException(table.Name, refused.Cause, refused);
        }
    }

    private static Stockouts Read(TableReader table, HistoryOptions options)
    {
        var columns = new HistoryColumns(table, options);
        var (sku, from, to) = (columns.Skus.FirstOrDefault(-1), columns.Named(FromNames).FirstOrDefault(-1), columns.Named(ToNames).FirstOrDefault(-1));
        if (sku < 0 || from < 0 || (to < 0 && HistoryColumns.Key(table.Header[from]) != "date"))
        {
            throw new HistoryException($"needs the columns sku, from and to (or sku and date), but has {HistoryColumns.Listed(table.Header)}");
        }

        var dates = new DateReader(options.DateOrder, table.Scan().SelectMany(row => new[] { row[from].ToString(), row[to].ToString() }));
        Dated Day(TableRow row, int column) =>
            dates.Read(row[column]) ?? throw new HistoryException(QuantityReader.Fault(table, row, column, dates.Explain(row[column])));

        var stockouts = new Stockouts();
        foreach (var row in table.Rows())
        {
            // With no end, the item is still out of stock.
            var (first, last) = (Day(row, from).Day, to >= 0 && row[to].IsEmpty ? DateOnly.MaxValue.DayNumber : LastDay(Day(row, to < 0 ? from : to)));
            if (row[sku].IsEmpty || last < first)
            {
                throw new HistoryException(QuantityReader.Fault(table, row, -1, last < first ? "ends before it starts" : "has no SKU"));
            }

            stockouts.Add(row[sku].ToString(), first, last);
        }

        return stockouts;
    }

    private static int LastDay(Dated date) =>
        new Timeline(date.Step ?? Period.Day) is var timeline ? timeline.FirstDay(timeline.IndexOf(date.Day) + 1) - 1 : 0;
}

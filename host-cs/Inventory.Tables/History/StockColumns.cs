namespace Inventory.Tables;

/// <summary>Reads what a line says of empty shelves: that they were so throughout, or for how many days.</summary>
internal sealed class StockColumns(TableReader table, HistoryColumns columns)
{
    private readonly int outOfStock = columns.OutOfStock, inStock = columns.InStock, days = columns.StockoutDays;
    private NumberReader? numbers;

    public (string Role, int Column)[] Roles =>
        [("out of stock", outOfStock), ("in stock", inStock), ("stockoutDays", days)];

    /// <summary>Whether the latest line's shelves were empty throughout.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>The days of its period without stock.</summary>
    public int EmptyDays { get; private set; }

    /// <returns>Why the line cannot be read, or null.</returns>
    public string? Read(in TableRow row) => outOfStock < 0 && inStock < 0 && days < 0 ? null : ReadCells(row);

    private string? ReadCells(in TableRow row)
    {
        var flag = row[outOfStock].IsEmpty ? inStock : outOfStock;
        if ((row[flag].IsEmpty ? false : Movements.Flag(row[flag]) ^ (flag == inStock)) is not { } isEmpty)
        {
            return QuantityReader.Fault(table, row, flag, $"is {NumberReader.Quote(row[flag])}, but must be yes or no");
        }

        var count = 0.0;
        if (!row[days].IsEmpty && row[days] is not ("NA" or "-")
            && ((numbers ??= table.Numbers([days])).Read(row, days, out count) != NumberStatus.Number || count < 0))
        {
            var cause = $"is {NumberReader.Quote(row[days])}, but must be a number of days";
            return QuantityReader.Fault(table, row, days, cause);
        }

        (IsEmpty, EmptyDays) = (isEmpty, (int)Math.Min(Math.Round(count), 366));
        return null;
    }
}

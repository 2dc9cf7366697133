using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>How a table of stock, of open orders or of suppliers is read.</summary>
public sealed record StockOptions
{
    /// <summary>The sheet, decimal mark and encoding.</summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>The order of day and month in due dates, for a file whose dates do not show it.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>
    /// Pairs such as <c>onHand=Unrestricted</c>, which name the columns that are not recognised. An empty header
    /// ignores the column. Stock has stockSku, stockLocation, onHand, onOrder and backordered; open orders have
    /// orderSku, orderLocation, openQuantity and dueDate; suppliers have supplierName and minOrderValue.
    /// </summary>
    public IReadOnlyList<string> Columns { get; init; } = [];
}

/// <summary>
/// Stock and open orders that are kept as CSV, TSV or Excel. A row that cannot be read fails its item, and no other.
/// </summary>
public static class StockFile
{
    /// <summary>A table of sku and on_hand, and maybe location, on_order and backordered or reserved.</summary>
    public static StockSource Source(TableSource table, StockOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new((reading, items) => StockTable.Read(table, options ?? new(), reading, items));
    }

    /// <summary>A table of sku, quantity and due_date, and maybe location.</summary>
    public static OpenOrderSource OpenOrders(TableSource table, StockOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new((reading, items) => OpenOrderTable.Read(table, options ?? new(), reading, items));
    }

    /// <summary>A table of supplier and min_order_value.</summary>
    public static SupplierSource Suppliers(TableSource table, StockOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(reading => SupplierTable.Read(table, options ?? new(), reading));
    }
}

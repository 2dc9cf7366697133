namespace Inventory.Planning;

/// <summary>What an item has today.</summary>
/// <param name="Sku">The item's name or code.</param>
/// <param name="OnHand">The units in stock, reserved ones included; null if they are not known.</param>
public sealed record StockLevel(string Sku, double? OnHand)
{
    /// <summary>Where it is stocked.</summary>
    public string? Location { get; init; }

    /// <summary>The units ordered and not yet received.</summary>
    public double? OnOrder { get; init; }

    /// <summary>The units owed to customers, or reserved for them.</summary>
    public double? Backordered { get; init; }

    /// <summary>Whether its table marks the item as no longer bought.</summary>
    internal bool? Discontinued { get; init; }
}

/// <summary>A purchase that has not arrived yet.</summary>
/// <param name="Sku">The item's name or code.</param>
/// <param name="Quantity">The units still to come.</param>
/// <param name="DueDate">The day before whose demand they arrive; null for some time within the lead time.</param>
public sealed record OpenOrder(string Sku, double Quantity, DateOnly? DueDate)
{
    /// <summary>Where it is delivered.</summary>
    public string? Location { get; init; }
}

/// <summary>What a supplier asks of an order.</summary>
/// <param name="Supplier">Its name, as the items have it.</param>
/// <param name="MinOrderValue">The least value of an order, in the money of the unit costs; 0 for none.</param>
public sealed record SupplierTerms(string Supplier, double MinOrderValue);

/// <summary>Where a run takes its suppliers' terms from. <c>StockFile.Suppliers</c> gives those of a table.</summary>
public sealed class SupplierSource
{
    internal SupplierSource(Func<Reading, KeyedTable<SupplierTerms>> read) => Read = read;

    internal Func<Reading, KeyedTable<SupplierTerms>> Read { get; }

    /// <summary>These terms. They are taken when the run starts.</summary>
    public static SupplierSource Of(IEnumerable<SupplierTerms> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return new(_ => KeyedTable.Of("the suppliers", terms, own => new(own.Supplier, null, null, null)));
    }
}

/// <summary>Where a run takes today's stock from. <c>StockFile.Source</c> gives that of a table.</summary>
public sealed class StockSource
{
    internal StockSource(Func<Reading, ItemHints, KeyedTable<StockLevel>> read) => Read = read;

    internal Func<Reading, ItemHints, KeyedTable<StockLevel>> Read { get; }

    /// <summary>These levels. They are taken when the run starts.</summary>
    public static StockSource Of(IEnumerable<StockLevel> levels)
    {
        ArgumentNullException.ThrowIfNull(levels);
        return new((_, _) => KeyedTable.Of("the stock", levels, level => new(level.Sku, level.Location, null, null)));
    }
}

/// <summary>Where a run takes its open orders from. <c>StockFile.OpenOrders</c> gives those of a table.</summary>
public sealed class OpenOrderSource
{
    internal OpenOrderSource(Func<Reading, ItemHints, KeyedTable<OpenOrder>> read) => Read = read;

    internal Func<Reading, ItemHints, KeyedTable<OpenOrder>> Read { get; }

    /// <summary>These orders. They are taken when the run starts.</summary>
    public static OpenOrderSource Of(IEnumerable<OpenOrder> orders)
    {
        ArgumentNullException.ThrowIfNull(orders);
        return new((_, _) =>
            KeyedTable.Of("the open orders", orders, order => new(order.Sku, order.Location, null, null)));
    }
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Finds the columns of a history by their names. Each list has the surest name first.</summary>
internal sealed class HistoryColumns(TableReader table, HistoryOptions options)
{
    private static readonly string[] SkuNames =
    [
        "sku", "skuid", "skucode", "stockcode", "itemcode", "itemid", "itemno", "itemnumber", "productcode", "productid", "productno", "productnumber",
        "partnumber", "partno", "partid", "articlenumber", "articleno", "artikelnummer", "artikelnr", "materialnumber", "uniqueid",
        "item", "product", "part", "article", "artikel", "material", "code", "series", "itemname", "productname", "id", "name",
    ];

    private static readonly string[] DateNames =
    [
        "date", "orderdate", "saledate", "salesdate", "invoicedate", "transactiondate", "postingdate", "shipdate", "timestamp", "datetime", "datum", "fecha", "ds",
        "weekstart", "weekstarting", "weekending", "yearmonth", "day", "week", "month", "period", "time",
    ];

    private static readonly string[] QuantityNames =
    [
        "quantity", "qty", "quantitysold", "qtysold", "soldqty", "salesqty", "salesquantity", "orderqty", "quantityordered", "orderedquantity",
        "units", "unitssold", "unitsales", "demand", "usage", "consumption", "sold", "menge", "cantidad", "quantité", "sales", "y",
    ];

    private static readonly string[] OutOfStockNames = ["outofstock", "stockout", "stockedout", "isoutofstock", "isstockout", "oos"];
    private static readonly string[] InStockNames = ["instock", "isinstock", "available"];

    private readonly string[] keys = [.. table.Header.Select(Key)];

    public bool IsLong => (options.DateColumn ?? options.QuantityColumn) is not null || (Dates.Any() && Quantities.Any());

    public IEnumerable<int> Dates => Find("date", options.DateColumn, DateNames, key => key.EndsWith("date", StringComparison.Ordinal));

    public IEnumerable<int> Quantities => Find("quantity", options.QuantityColumn, QuantityNames);

    /// <summary>A SKU column that the user named may be the items file's, so a history without it falls back on the usual names.</summary>
    public IEnumerable<int> Skus => options.SkuColumn is { } given && keys.Contains(Key(given)) ? Named(Key(given)) : Named(SkuNames);

    public int OutOfStock => Named(OutOfStockNames).FirstOrDefault(-1);

    public int InStock => Named(InStockNames).FirstOrDefault(-1);

    /// <summary>The form in which names are compared: without a unit in brackets or punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Split('(', '[')[0].Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsKnown(string name, HistoryOptions options) =>
        SkuNames.Concat(DateNames).Concat(QuantityNames).Contains(Key(name))
        || new[] { options.SkuColumn, options.DateColumn, options.QuantityColumn }.Any(given => given is not null && Key(given) == Key(name))
        || PeriodColumns.IsLabel(name);

    /// <summary>Whether a row sums the others.</summary>
    public static bool IsTotal(ReadOnlySpan<char> sku) =>
        sku.Equals("total", StringComparison.OrdinalIgnoreCase) || sku.Equals("totals", StringComparison.OrdinalIgnoreCase) || sku.Equals("grand total", StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns with these names, in the order of the names.</summary>
    public IEnumerable<int> Named(params string[] names) => names.SelectMany(name => Enumerable.Range(0, keys.Length).Where(column => keys[column] == name));

    /// <summary>The first candidate, with a note if there are others.</summary>
    /// <exception cref="HistoryException">There is none.</exception>
    public int Choose(string role, IEnumerable<int> candidates, List<string> notes)
    {
        int[] found = [.. candidates];
        if (found.Length == 0)
        {
            throw new HistoryException($"has no {role} column among {Listed(table.Header)}. Name it with --column {role}=HEADER");
        }

        if (found.Length > 1)
        {
            notes.Add($"The {role} is read from {Listed([table.Header[found[0]]])}, not {Listed([.. found.Skip(1).Select(column => table.Header[column])])}; --column {role}=HEADER changes that.");
        }

        return found[0];
    }

    /// <summary>The first few names, for a message.</summary>
    public static string Listed(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(6).Select(name => NumberReader.Quote(name))) + (names.Count > 6 ? $" and {names.Count - 6} more" : "");

    private IEnumerable<int> Find(string role, string? given, string[] names, Func<string, bool>? isAlike = null)
    {
        if (given is null)
        {
            return Named(names).Union(Enumerable.Range(0, keys.Length).Where(column => isAlike?.Invoke(keys[column]) == true));
        }

        int[] exact = [.. Enumerable.Range(0, keys.Length).Where(column => Names.Key(table.Header[column]) == Names.Key(given)).Take(1)];
        return exact.Length > 0 ? exact : throw new HistoryException($"has no column {NumberReader.Quote(given)} for --column {role}; it has {Listed(table.Header)}");
    }
}

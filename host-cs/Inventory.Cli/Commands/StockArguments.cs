using System.CommandLine;
using Inventory.Planning;
using Inventory.Tables;
using static Inventory.Cli.SharedOptions;

namespace Inventory.Cli;

/// <summary>The tables of stock, open orders and suppliers, and the options that say how to read them.</summary>
internal sealed class StockArguments
{
    private static readonly string[] StockColumns = ["stocksku", "stocklocation", "onhand", "onorder", "backordered"];
    private static readonly string[] OrderColumns = ["ordersku", "orderlocation", "openquantity", "duedate"];
    private static readonly string[] SupplierColumns = ["suppliername", "minordervalue"];

    private readonly Terminal terminal;
    private readonly Option<string?> stock = Text("--stock", "FILE",
        "What each item has: sku, on_hand, and maybe location, on_order, backordered. "
        + "--column stockSku=, stockLocation=, onHand=, onOrder= and backordered= name its columns.");

    private readonly Option<string?> orders = Text("--open-orders", "FILE",
        "What is still to come: sku, quantity, due_date, and maybe location. "
        + "--column orderSku=, orderLocation=, openQuantity= and dueDate= name its columns.");

    private readonly Option<string?> suppliers = Text("--suppliers", "FILE",
        "The least that each supplier takes an order for: supplier, min_order_value. "
        + "--column supplierName= and minOrderValue= name its columns.");

    private readonly Option<string?> suppliersSheet = Text("--suppliers-sheet", "NAME", "The sheet of --suppliers.");
    private readonly Option<string?> stockSheet = Text("--stock-sheet", "NAME", "The sheet of --stock.");
    private readonly Option<string?> ordersSheet = Text("--open-orders-sheet", "NAME", "The sheet of --open-orders.");

    public StockArguments(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.AddAll(stock, orders, suppliers, stockSheet, ordersSheet, suppliersSheet);
    }

    public string?[] Files(ParseResult parsed) =>
        [parsed.GetValue(stock), parsed.GetValue(orders), parsed.GetValue(suppliers)];

    /// <summary>The tables that are named. They take their own columns out of the items' options.</summary>
    public (StockSource?, OpenOrderSource?, SupplierSource?) Sources(
        ParseResult parsed, DateOrder order, ref CatalogueOptions options)
    {
        var (levels, levelOptions) = Table(parsed, (stock, stockSheet), StockColumns, ref options);
        var (coming, comingOptions) = Table(parsed, (orders, ordersSheet), OrderColumns, ref options);
        var (terms, termsOptions) = Table(parsed, (suppliers, suppliersSheet), SupplierColumns, ref options);
        return (
            levels is null ? null : StockFile.Source(levels, levelOptions),
            coming is null ? null : StockFile.OpenOrders(coming, comingOptions with { DateOrder = order }),
            terms is null ? null : StockFile.Suppliers(terms, termsOptions));
    }

    private (TableSource?, StockOptions) Table(
        ParseResult parsed,
        (Option<string?> File, Option<string?> Sheet) named,
        string[] own,
        ref CatalogueOptions options)
    {
        if (terminal.Table(parsed.GetValue(named.File)) is not { } table)
        {
            return parsed.IsGiven(named.Sheet)
                ? throw new UsageException($"{named.Sheet.Name} needs a table: give {named.File.Name} FILE")
                : (null, new());
        }

        var pairs = options.Columns.ToLookup(pair => own.Contains(Key(pair.Split('=')[0])));
        options = options with { Columns = [.. pairs[false]] };
        var layout = options.Table with { Sheet = parsed.GetValue(named.Sheet) };
        return (table, new() { Columns = [.. pairs[true]], Table = layout });
    }
}

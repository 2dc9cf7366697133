using System.IO.Compression;
using System.Text.Json;
using Host.Tests.Catalogues;
using Inventory.Planning;
using Inventory.Reports;
using Inventory.Tables;

namespace Host.Tests.Orders;

public sealed class OrderTests : IDisposable
{
    private static readonly DateOnly Today = new(2026, 1, 5);

    private static readonly Item Steady = Desk.SteadyItem;

    private readonly Desk desk = new();

    private static string[] Example =>
    [
        "order", Repo.Example("sales-items.csv"), "--history", Repo.Example("sales.csv"), "--period", "week",
        "--stock", Repo.Example("stock.csv"), "--open-orders", Repo.Example("open-orders.csv"),
    ];

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_order_brings_the_position_up_to_the_level()
    {
        var run = desk.Order("sku,on_hand,on_order,backordered,unit_cost\nA,9,4,1,2.5\nB,25,0,0,1\n").Succeeded();

        Assert.StartsWith(
            "sku,location,description,supplier,status,action,order_now,order_value,due_date,on_hand,on_order,backordered,"
            + "reorder_point,order_quantity,days_of_cover,runs_out,next_order_date,excess,reason,message,warnings\n",
            run.Out);
        var (a, b) = (run.Of("A"), run.Of("B"));
        Assert.Equal((Desk.Level - 12, 2.5 * (Desk.Level - 12)), (a.Number("order_now"), a.Number("order_value")));
        Assert.Equal(("order", "2026-01-12"), (a["action"], a["due_date"]));
        Assert.StartsWith($"9 on hand + 4 on order - 1 backordered = 12 is at or below the reorder point of {Desk.Level - 1} (14 ", a["reason"]);
        Assert.Equal(("none", "0", "", "2026-01-30"), (b["action"], b["order_now"], b["due_date"], b["runs_out"]));
    }

    [Fact]
    public void An_order_due_far_ahead_hides_no_shortage()
    {
        var run = desk.Order("sku,on_hand\nA,2\n", orders: "sku,quantity,due_date\nA,500,2026-09-01\n").Succeeded();

        Assert.Equal(("expedite", Desk.Level - 2, 500), (run.Of("A")["action"], run.Of("A").Number("order_now"), run.Of("A").Number("on_order")));
        Assert.Contains("500 more on order come too late to count", run.Of("A")["reason"]);
    }

    [Fact]
    public void Overdue_lines_count_and_are_listed()
    {
        var run = desk.Order("sku,on_hand\nA,10\n", orders: "sku,quantity,due_date\nA,1,2026-01-05\nA,2,2026-01-04\n").Succeeded();

        Assert.Equal(Desk.Level - 13, run.Of("A").Number("order_now"));
        Assert.Contains("overdue, and counted as arriving today: row 3 (A).", run.Error);
    }

    [Theory]
    [InlineData("sku,on_hand\nA,\nB,3\n", null, null, "row 2: onHand is missing")]
    [InlineData("sku,on_hand\nA,lots\nB,3\n", null, null, "row 2: on_hand is \"lots\"")]
    [InlineData("sku,on_hand,on_order\nA,1,-4\nB,3,0\n", null, null, "onOrder is -4")]
    [InlineData("sku\nA\nB\n", "sku,on_hand\nB,3\n", null, "--default onHand=0")]
    [InlineData("sku\nA\nB\n", "sku,on_hand\nA,\nB,3\n", null, "stock.csv, row 2")]
    [InlineData("sku\nA\nB\n", "sku,on_hand\nA,#N/A\nB,3\n", null, "stock.csv, row 2: on_hand is the spreadsheet error")]
    [InlineData("sku\nA\nB\n", "sku,on_hand\nA,1\nB,3\nA,2\n", null, "row 2 (A), row 4 (A)")]
    [InlineData("sku,on_hand\nA,1\nB,3\n", null, "sku,quantity,due_date\nA,5,soon\n", "orders.csv, row 2: \"due_date\" is \"soon\"")]
    [InlineData("sku,on_hand\nA,1\nB,3\n", null, "sku,quantity,due_date\nA,-5,2026-01-07\n", "orders.csv, row 2: quantity is -5")]
    [InlineData("sku,on_hand\nA,1\nB,3\n", null, "sku,quantity,due_date\nA,,2026-01-07\n", "row 2: \"quantity\" is blank")]
    [InlineData("sku,on_hand\nA,1\nB,3\n", null, "sku,quantity,due_date\na,5,2026-01-07\n", "row 2 has \"a\", which may be this item")]
    [InlineData("sku,on_hand,on_order\nA,1,6\nB,3,0\n", null, "sku,quantity,due_date\nA,5,2026-01-07\n", "onOrder is 6, but")]
    public void Nothing_is_ordered_on_a_guess(string items, string? stock, string? orders, string message)
    {
        var run = desk.Order(items, stock, orders);

        Assert.Equal((1, "error", ""), (run.Code, run.Of("A")["status"], run.Of("A")["order_now"]));
        Assert.Contains(message, run.Of("A")["message"]);
        Assert.Contains(message, run.Error);
        Assert.Equal(Desk.Level - 3, run.Of("B").Number("order_now"));
    }

    [Fact]
    public void A_repeated_item_is_not_ordered_twice()
    {
        var run = desk.Order("sku,on_hand\nA,1\nB,1\nA,1\n");

        Assert.Equal(["error", "ok", "error"], run.Rows().Select(row => row["status"]));
        Assert.Contains("repeated, in row 2 and row 4", run.Error);
    }

    [Fact]
    public void Rows_for_unknown_items_are_named()
    {
        var run = desk.Order("sku\nA\n", "sku,on_hand\nA,-2\nZ,4\n", "sku,quantity,due_date\nY,5,2026-01-07\n").Succeeded();

        Assert.Contains("stock.csv: no such item, so the stock is not used: row 3 (Z).", run.Error);
        Assert.Contains("orders.csv: no such item, so the order is not counted: row 2 (Y).", run.Error);
        Assert.Equal((0, Desk.Level), (run.Of("A").Number("on_hand"), run.Of("A").Number("order_now")));
        Assert.Contains("negative", run.Of("A")["warnings"]);
    }

    [Theory]
    [InlineData("Material;Unrestricted;Reserved Qty\nA;12,0;2\n")]
    [InlineData("Item Code,Actual Qty,Ordered Qty,Reserved Qty\nA,9,3,2\n")]
    [InlineData("SKU,Available,Committed,On hand\nA,10,2,12\n")]
    [InlineData("SKU,Available,Committed\nA,10,2\n")]
    [InlineData("SKU,In stock?,Stock\nA,1,10\n")]
    [InlineData("Artikelnummer;Bestand\nA;10\n")]
    [InlineData("sku,quantity,backordered,reserved\nA,13,1,2\n")]
    [InlineData("sku,location,on hand\nA,Shelf 1,4\nA,Shelf 2,6\nTotal,,10\n")]
    public void Stock_is_read_as_systems_export_it(string stock) =>
        Assert.Equal(Desk.Level - 10, desk.Order("sku\nA\n", stock).Succeeded().Of("A").Number("order_now"));

    [Theory]
    [InlineData("Order date,Item,Ordered,Received,Expected date\n2025-12-01,A,10,6,2026-01-06\n")]
    [InlineData("Item,Quantity,Outstanding Quantity,Expected Receipt Date\nA,10,4,2026-01-06\n")]
    [InlineData("sku,qty,eta,status\nA,4,2026-01-06,Open\nA,9,2026-01-06,Cancelled\nA,9,2026-01-06,Rejected\nA,9,2025-06-01,Received\n")]
    [InlineData("Artikel;Menge;Lieferdatum\nA;3;06.01.2026\nA;1;28.12.2025\n")]
    public void Open_orders_are_read_as_systems_export_them(string orders) =>
        Assert.Equal(Desk.Level - 14, desk.Order("sku,on_hand\nA,10\n", orders: orders).Succeeded().Of("A").Number("order_now"));

    [Fact]
    public void What_a_table_leaves_open_stops_with_its_option()
    {
        const string Items = "sku,on_hand\nA,10\n", Orders = "sku,quantity,due_date\nA,4,06/01/2026\n";

        desk.Order(Items, orders: Orders).Refused("ambiguous", "--date-order dmy");
        desk.Order("sku\nA\n", "sku,LABST\nA,10\n").Refused("--column onHand=HEADER");
        Assert.Equal(Desk.Level - 14, desk.Order(Items, null, Orders, "--date-order", "dmy").Of("A").Number("order_now"));
        Assert.Equal(Desk.Level - 10, desk.Order("sku\nA\n", "sku,LABST\nA,10\n", null, "--column", "onHand=LABST").Of("A").Number("order_now"));
    }

    [Fact]
    public void Stock_columns_change_no_plan()
    {
        string[] terms = [.. Desk.Weekly, .. Desk.Set("demandPerDay=1 demandSdPerDay=1")];

        Assert.Equal(
            Plans.Plan("sku\nA\nB\n", terms).Succeeded().Out,
            Plans.Plan("sku,On hand,on_hand,on_order\nA,some,2,\"1,234\"\nB,-1,3,-5\n", terms).Succeeded().Out);
    }

    [Fact]
    public void The_stock_tables_locations_keep_the_sales_apart()
    {
        var lines = from week in Enumerable.Range(1, 30)
                    from sale in new[] { "North,100", "South,10" }
                    select $"{Today.AddDays(-7 * week):O},A,{sale}\n";
        string[] Order(string orders) =>
        [
            "order", "--history", desk.Write("sales.csv", $"date,sku,store,quantity\n{string.Concat(lines)}"), .. Desk.Weekly,
            "--stock", desk.Write("stock.csv", "store,sku,on hand\nSouth,A,0\nNorth,A,0\n"),
            "--open-orders", desk.Write("orders.csv", orders),
        ];

        var run = Cli.Run(Order("store,sku,quantity,due date\nNorth,A,50,2026-01-06\n")).Succeeded();
        Assert.InRange(run.Of("A", "North").Number("order_now"), 140, 175);
        Assert.InRange(run.Of("A", "South").Number("order_now"), 19, 27);
        Assert.All(Cli.Run(Order("sku,quantity,due date\nA,50,2026-01-06\n")).Rows(), row => Assert.Contains("names no location", row["message"]));
    }

    [Fact]
    public void Today_follows_the_history_and_a_stale_one_is_said()
    {
        string[] order = ["order", "--history", desk.Write("sales.csv", Desk.Weeks("sku", 20, ("A", _ => 5))), .. Desk.Weekly, "--set", "onHand=0"];

        Assert.Equal("2026-01-12", Cli.Run(order).Of("A")["due_date"]);
        Assert.DoesNotContain("The sales end", Cli.Run([.. order, "--today", "2026-01-07"]).Error);
        Assert.Contains("The sales end on 2026-01-04, 60 days before today", Cli.Run([.. order, "--today", "2026-03-05"]).Error);
        Cli.Run([.. order, "--today", "2025-11-03"]).Refused("the sales run until 2026-01-04", "--to");
    }

    [Fact]
    public void A_skus_stock_is_not_counted_at_each_of_its_locations()
    {
        var sales = desk.Write("sales.csv", Desk.Weeks("sku,store", 20, ("A,N", _ => 5), ("A,S", _ => 9)));
        Cli Order(string items) => Cli.Pipe(items, ["order", "-", "--history", sales, "--by-location", .. Desk.Weekly]);

        Assert.All(Order("sku,on_hand\nA,250\n").Rows(), row => Assert.Contains("250 for the whole SKU", row["message"]));
        Assert.Equal(2, Order("sku,on_hand\nA,0\n").Succeeded().Rows().Count);
    }

    [Theory]
    [InlineData("sku,on_hand,moq\nA,0,5000\n", null, null, "more than a year's demand")]
    [InlineData("sku,on_hand,max_order\nA,0,3\n", null, null, "less than is needed")]
    [InlineData("sku\nA\n", "sku,on hand,Expired\nA,9,5\n", null, "\"Expired\" is not taken off")]
    [InlineData("sku,on_hand\nA,9\n", null, "sku,qty,due,status\nA,5,2026-01-06,Fully Billed\n", "\"Fully Billed\" are counted")]
    public void What_a_buyer_may_not_have_meant_is_said(string items, string? stock, string? orders, string warning) =>
        Assert.Contains(warning, desk.Order(items, stock, orders).Succeeded().Error);

    [Fact]
    public void What_is_less_than_available_is_owed() =>
        Assert.Equal(Desk.Level + 4, desk.Order("sku\nA\n", "sku,Available,Committed\nA,-4,6\n").Of("A").Number("order_now"));

    [Fact]
    public void An_assumed_review_period_is_said() =>
        Assert.Contains("--default reviewPeriodDays=7", Cli.Pipe(
            "sku,on_hand,demand_per_day,demand_sd_per_day,setup_cost,holding_cost,lead_time_days,fill_rate\nA,1,1,1,5,2,7,0.9\n",
            "order", "-").Succeeded().Error);

    [Fact]
    public async Task The_library_groups_by_supplier_with_the_most_urgent_first()
    {
        Item[] items =
        [
            Steady with { Sku = "A", Supplier = "P", UnitCost = 2 },
            Steady with { Sku = "B", Supplier = "Q", UnitCost = 3 },
            Steady with { Sku = "C", Supplier = "P", UnitCost = 1, OnHand = 9 },
            Steady with { Sku = "D", Supplier = "R", OnHand = 900 },
        ];
        using var run = await PlanRun.StartAsync(new()
        {
            Items = ItemSource.Of(items),
            Stock = StockSource.Of([new("A", 12), new("B", 0)]),
            OpenOrders = OpenOrderSource.Of([new("A", 1, Today.AddDays(-3))]),
        });

        var sheet = await run.OrderAsync(Today);

        Assert.Equal([OrderAction.Order, OrderAction.Expedite, OrderAction.Order, OrderAction.Excess], sheet.Lines.Select(line => line.Action));
        Assert.Equal(["Q:B", "P:CA"], sheet.Suppliers.Select(order => $"{order.Supplier}:{string.Concat(order.Lines.Select(line => line.Sku))}"));
        Assert.Equal([3.0 * Desk.Level, (2.0 * (Desk.Level - 13)) + Desk.Level - 9], sheet.Suppliers.Select(order => order.Value));
        Assert.Equal("A", Assert.Single(sheet.Overdue).Sku);
        Assert.False(Charts.ProjectedStock(sheet.Lines[0]).IsEmpty);
        Assert.True(Charts.Forecast(sheet.Lines[0]).IsEmpty);

        var body = new ServerStream();
        await PlanFile.WriteAsync(sheet, body, PlanFormat.Json);
        var json = JsonSerializer.Deserialize<JsonElement>(body.Written)[1];
        Assert.Equal((Desk.Level, "2026-01-12"), (json.GetProperty("orderNow").GetInt32(), json.GetProperty("dueDate").GetString()));
    }

    [Fact]
    public void The_workbook_and_the_page_hold_every_order_as_text()
    {
        var (book, page) = (desk.PathOf("orders.xlsx"), desk.PathOf("orders.html"));
        var rows = Cli.Run(Example).Succeeded().Rows();
        Cli.Run([.. Example, "--set", "description=<b>=1+1", "-o", book, "--report", page]).Succeeded();

        using var zip = ZipFile.OpenRead(book);
        string Part(string name) => new StreamReader(zip.GetEntry(name)!.Open()).ReadToEnd();
        Assert.Matches("Order now.*All items.*Overdue.*Summary", Part("xl/workbook.xml"));
        var (first, html) = (Part("xl/worksheets/sheet1.xml"), File.ReadAllText(page));
        Assert.All(rows, row => Assert.Equal(row["action"] is "order" or "expedite", first.Contains($">{row["sku"]}<")));
        Assert.All(rows.Where(row => row.Number("order_now") > 0), row => Assert.Contains(row["reason"], html));
        Assert.Contains("All suppliers", first);
        Assert.DoesNotContain("<f>", first);
        Assert.DoesNotContain("<b>", html);
        Assert.Contains("Forecast of MOTOR-2KW", html);
        Assert.Contains("Stock of MOTOR-2KW", html);
    }

    [Fact]
    public void Orders_depend_neither_on_threads_nor_on_the_order_of_rows()
    {
        var history = HistoryFile.Read(Repo.Example("sales.csv"), new() { Period = Period.Week });
        var items = HistoryFile.ReadItems(Repo.Example("sales-items.csv"));
        string[] Reasons(bool reversed, int threads)
        {
            using var run = PlanRun.Start(new()
            {
                Items = ItemSource.Of(reversed ? items.Reverse() : items),
                History = new SalesHistory(history.Period, reversed ? history.Series.Reverse() : history.Series, history.Start),
                Stock = StockFile.Source(Repo.Example("stock.csv")),
                Options = new() { MaxThreads = threads },
            });
            return [.. run.Order().Lines.Select(line => $"{line}").Order(StringComparer.Ordinal)];
        }

        Assert.Equal(Reasons(reversed: false, threads: 1), Reasons(reversed: true, threads: 4));
    }
}

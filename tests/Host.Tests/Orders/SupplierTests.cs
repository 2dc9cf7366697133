using System.IO.Compression;
using Host.Tests.Catalogues;
using Inventory.Planning;
using Inventory.Reports;

namespace Host.Tests.Orders;

public sealed class SupplierTests : IDisposable
{
    /// <summary>A needs 8, and would run out if it waited. B needs 4 next week. C needs 1, and can wait.</summary>
    private const string Items = "sku,supplier,on_hand,unit_cost\nA,Acme,10,10\nB,Acme,21,10\nC,Bolt,17,10\n";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void One_order_is_topped_up_and_another_held_back()
    {
        var run = Order(Items, "Vendor,Minimum order value (EUR)\nACME,190\nBolt,300\n").Succeeded();

        Assert.Equal(18, Desk.Level);
        Assert.Equal(
            [("order", "15", "7"), ("order", "4", "4"), ("none", "0", "-1")],
            run.Rows().Select(row => (row["action"], row["order_now"], row["top_up"])));

        // 4 units a week early, at 2 a year.
        Assert.EndsWith(
            "but order 4, to top up to the supplier's minimum of 190.00: they would have been ordered from 2026-01-12, "
            + "and cost 0.15 more by coming early.", run.Of("B")["reason"]);
        Assert.Contains("so order 15, of which 7 top up to", run.Of("A")["reason"]);
        Assert.Contains("but hold back the order of 1", run.Of("C")["reason"]);
        Assert.Equal("2026-01-12", run.Of("C")["next_order_date"]);
        Assert.Contains("2 topped up for a supplier's minimum; 1 held back", run.Error);
    }

    [Fact]
    public void The_screen_the_workbook_and_the_report_say_which_and_what_it_costs()
    {
        const string Table = "supplier,min_order_value\nAcme,190\nBolt,300\n";
        var screen = Order(Items, Table, "--format", "text").Succeeded().Out.ReplaceLineEndings(" ");
        Order(Items, Table, "-o", desk.PathOf("o.xlsx"), "--report", desk.PathOf("o.html")).Succeeded();
        using var book = ZipFile.OpenRead(desk.PathOf("o.xlsx"));
        using var sheet = new StreamReader(book.GetEntry("xl/worksheets/sheet1.xml")!.Open());

        // 11 units a week early; and 7 a week for four weeks, and 1 for a fifth.
        foreach (var text in new[] { screen, sheet.ReadToEnd(), File.ReadAllText(desk.PathOf("o.html")) })
        {
            var words = string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            Assert.Contains("Topped up: the 80.00 needed is below the minimum of 190.00; topping up costs 0.42, and A cannot", words);
            Assert.Contains("waiting until 2026-01-12 is safe and costs 1.73, and topping up costs 2.88.", words);
        }
    }

    [Theory]
    [InlineData("Acme,190\nAcne,5\n", 0, 15, "suppliers.csv: no item has this supplier, so the minimum is not used: row 3 (Acne)")]
    [InlineData("Acme,190\nacme,190\n", 0, 15, "a supplier is repeated: row 2 (Acme), row 3 (acme)")]
    [InlineData("Acme,190\nAcme,50\n", 1, 8, "different minimums, so none is used: row 2 (Acme), row 3 (Acme)")]
    [InlineData("Acme,lots\n", 1, 8, "suppliers.csv, row 2: \"min_order_value\" is \"lots\"")]
    [InlineData("Acme,-5\n", 1, 8, "suppliers.csv, row 2: minOrderValue is -5")]
    [InlineData("Acme,1000000\n", 0, 8, "\"Acme\": Too small: the 80.00 needed")]
    public void A_doubtful_minimum_is_named(string rows, int code, double ordered, string message)
    {
        var run = Order(Items, "supplier,min_order_value\n" + rows);

        Assert.Equal((code, ordered), (run.Code, run.Of("A").Number("order_now")));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("A,Acme,10,,\nB,Acme,21,10,\n", 8, "is not checked. Give a unitCost for: row 2 (A)")]
    [InlineData("A,Acme,10,10,\nB,Acme,21,,\n", 19, "no unitCost cannot top up the order: row 3 (B)")]
    [InlineData("A,Acme,10,10,\nB,Acme,,10,\n", 19, "failed does not count towards the minimum: row 3 (B)")]
    [InlineData("A,Acme,10,10,\nB,Acme,2,10,yes\n", 19, "marked as no longer bought")]
    public void An_item_that_cannot_count_is_named(string rows, double ordered, string message)
    {
        var run = Order("sku,supplier,on_hand,unit_cost,discontinued\n" + rows, "supplier,min_order_value\nAcme,190\n");

        Assert.Equal(ordered, run.Of("A").Number("order_now"));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Minimums_come_from_memory_too()
    {
        var item = Desk.SteadyItem with { Sku = "A", Supplier = "Acme", UnitCost = 10, OnHand = 10 };
        using var run = PlanRun.Start(new()
        {
            Items = ItemSource.Of([item, item with { Sku = "B", Discontinued = true }]),
            Suppliers = SupplierSource.Of([new("Acme", 150)]),
        });

        var sheet = run.Order(new(2026, 1, 5));

        var order = Assert.Single(sheet.Suppliers);
        Assert.Equal((150, 7, MinimumOutcome.ToppedUp, 80), (order.Value, order.Lines[0].TopUp, order.Minimum!.Outcome, order.Minimum.NeededValue));
        Assert.Equal(2 * 7 * 7 / 365.0, order.Minimum.TopUpCost!.Value, 9);
        Assert.Null(order.Minimum.HoldCost);
        Assert.Equal($"{order.Minimum}", Readout.Of(sheet)[0].Lines[0]);
    }

    [Theory]
    [InlineData("Discontinued", "yes", "no")]
    [InlineData("Discontinued", "TRUE", "")]
    [InlineData("Blocked", "X", "")]
    [InlineData("Purchasing Blocked", "Yes", "No")]
    [InlineData("Inactive", "1", "0")]
    [InlineData("Is active", "0", "1")]
    [InlineData("Can be Purchased", "False", "True")]
    [InlineData("Item Status", "Obsolete", "Active")]
    public void An_item_that_is_no_longer_bought_is_not_ordered(string header, string stopped, string bought)
    {
        var run = desk.Order($"sku,on_hand,{header}\nA,3,{stopped}\nB,3,{bought}\n").Succeeded();

        Assert.Equal(("none", "0", ""), (run.Of("A")["action"], run.Of("A")["order_now"], run.Of("A")["next_order_date"]));
        Assert.Contains("the item is discontinued, so order nothing", run.Of("A")["reason"]);
        Assert.Contains("1 item (A): The item is at its reorder point, but is marked", run.Error);
        Assert.Equal(Desk.Level - 3, run.Of("B").Number("order_now"));
    }

    [Fact]
    public void A_mark_is_not_guessed()
    {
        var unread = desk.Order("sku,on_hand,Discontinued\nA,3,soon\n");
        var unknown = desk.Order("sku,on_hand,Status\nA,3,Z9\n").Succeeded();
        var counted = desk.Order("sku,Unrestricted,Blocked\nA,3,1\n").Succeeded();
        var ignored = desk.Order("sku,on_hand,Discontinued\nA,3,yes\n", null, null, "--column", "discontinued=").Succeeded();
        var ofStock = desk.Order("sku\nA\n", "sku,on_hand,Discontinued\nA,3,yes\n").Succeeded();

        Assert.Contains("row 2: Discontinued is \"soon\", but must be yes or no", unread.Of("A")["message"]);
        Assert.Contains("The status \"Z9\" is not known", unknown.Error);
        Assert.All([unknown, counted, ignored], run => Assert.Equal(Desk.Level - 3, run.Of("A").Number("order_now")));
        Assert.Equal(0, ofStock.Of("A").Number("order_now"));
    }

    private Cli Order(string items, string suppliers, params string[] options) =>
        desk.Order(items, null, null, ["--suppliers", desk.Write("suppliers.csv", suppliers), .. options]);
}

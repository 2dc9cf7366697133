using Host.Tests.Catalogues;

namespace Host.Tests.Erps;

public class ErpFileTests
{
    private const string Table = " (Reorder level based on Warehouse)";

    /// <summary>
    /// Terms that keep an item at 18, which gives 95.5%. A min-max rule may wait until 15 for 95.4%, but 14 gives 94.9%.
    /// </summary>
    private static readonly string[] Terms = [.. Orders.Desk.Weekly, .. Orders.Desk.Set("demandPerDay=1 distribution=poisson")];

    [Theory]
    [InlineData("odoo17", "x.a", "id,product_id,location_id,product_min_qty,product_max_qty,qty_multiple\nx.a,A,WH,18,18,1\n")]
    [InlineData("odoo19", "41", ".id,product_id,location_id,product_min_qty,product_max_qty\n41,A,WH,16,18\n")]
    [InlineData("tryton", "41", "id,product,warehouse_location,type,min_quantity,target_quantity\n41,A,WH,purchase,16,18\n")]
    [InlineData("erpnext", "", "ID,reorder_levels.warehouse,reorder_levels.warehouse_reorder_level,reorder_levels.warehouse_reorder_qty,reorder_levels.material_request_type\nA,WH,17,1,Purchase\n")]
    [InlineData("business-central", "RED", "Location Code,Item No.,Variant Code,Reorder Point,Maximum Inventory,Reorder Quantity,Reordering Policy\nWH,A,RED,17,0,1,Fixed Reorder Qty.\n")]
    public void The_file_has_the_layout_of_the_import(string erp, string id, string expected) =>
        Assert.Equal(expected, For(erp, $"sku,location,erp_id\nA,WH,{id}\n").Succeeded().Out);

    [Fact]
    public void Textbook_levels_are_not_rounded_past_a_limit_on_stock()
    {
        const string Items = "sku,location,model,annual_demand,demand_sd_per_week,setup_cost,holding_cost,lead_time_days,fill_rate,max_stock,shelf_life_days\n"
            + "A,W,textbook,600,7,200,20,28,0.95,120,\nB,W,textbook,10,0.5,200,2,28,0.9,,100\nC,W,textbook,10,0.5,200,2,28,0.9,3,\n";

        // B sells 3.5 units in its lead time and shelf life.
        Assert.Equal(["120", "3", "3"], Plans.Plan(Items, "--for", "tryton").Succeeded().Rows().Select(row => row["target_quantity"]));
    }

    [Fact]
    public void Every_row_that_failed_is_left_out_and_listed()
    {
        var bad = Enumerable.Range(0, 30).Select(i => $"B{i},-1,\n");

        var run = For("odoo17", "sku,pack_size,discontinued\nA,1,\nOLD,1,yes\n" + string.Concat(bad));

        Assert.Equal((1, "A"), (run.Code, Assert.Single(run.Rows())["product_id"]));
        Assert.All(Enumerable.Range(0, 30), i => Assert.Contains($"row {i + 4}: pack_size is -1", run.Error));
        Assert.Contains("still orders, so remove it there: row 3 (OLD)", run.Error);
        Assert.Contains("1 rule (A): with no erpId the import adds a rule", run.Error);
    }

    [Theory]
    [InlineData("A,WH,1\nB,WH,2\nA,WH,3\n")]
    [InlineData("A,WH,1\nB,WH,2\nA,North,1\n")]
    public void A_repeated_rule_is_not_written(string rows)
    {
        var run = For("tryton", "sku,location,erp_id\n" + rows);

        Assert.Equal((1, "B"), (run.Code, Assert.Single(run.Rows())["product"]));
        Assert.Contains("Keep one of each: row 2 (A at WH), row 4 (A at", run.Error);
    }

    [Fact]
    public void ERPNext_gets_an_item_whole_or_not_at_all()
    {
        var run = For("erpnext", "sku,location,pack_size\nA,North,1\nB,North,1\nA,South,1\nB,South,-1\n");

        Assert.Equal([("A", "North"), ("", "South")], run.Rows().Select(row => (row["ID"], row["reorder_levels.warehouse"])));
        Assert.Contains("would delete the rule of the warehouse that is missing: row 3 (B at North)", run.Error);
        Assert.Contains("refuses a rule with no warehouse. Give one with --default location=NAME", For("erpnext", "sku\nA\n").Error);
    }

    [Theory]
    [InlineData("tryton", "rules.xlsx")]
    [InlineData("odoo17", "rules.json")]
    public void A_format_that_is_not_imported_is_refused(string erp, string name)
    {
        using var scratch = new Scratch();

        var run = For(erp, "sku\nA\n", "-o", scratch.PathOf(name));

        Assert.Equal((2, false), (run.Code, File.Exists(scratch.PathOf(name))));
        Assert.Contains("name a .csv file", run.Error);
    }

    [Theory]
    [InlineData("odoo17", "fixed-quantity")]
    [InlineData("odoo17", "min-max")]
    [InlineData("odoo18", "fixed-quantity")]
    [InlineData("odoo18", "min-max")]
    [InlineData("odoo19", "min-max")]
    [InlineData("tryton", "min-max")]
    [InlineData("erpnext", "fixed-quantity")]
    [InlineData("business-central", "fixed-quantity")]
    [InlineData("business-central", "min-max")]
    public void What_was_written_reads_back_as_the_same_policy(string erp, string type)
    {
        using var scratch = new Scratch();
        var file = scratch.PathOf(erp == "odoo19" ? "rules.xlsx" : "rules.csv");
        var items = string.Join('\n', Rules.Items.Split('\n').Where(line => !line.StartsWith("IDLE") && !line.StartsWith("FREE")));
        Plans.Plan(items, "--for", erp, "--set", $"policyType={type}", "-o", file).Succeeded();
        var planned = Plans.Plan(items, "--set", $"policyType={type}").Rows();
        using var run = Inventory.Planning.PlanRun.Start(new()
        {
            Items = Inventory.Tables.CatalogueFile.Source(file, new()
            {
                Set = ["demandPerDay=1", "demandSdPerDay=1", "distribution=gamma", "setupCost=1", "holdingCost=2", "leadTimeDays=7", "fillRate=0.9"],
            }),
            Options = new() { For = Enum.Parse<Inventory.Planning.Erp>(erp.Replace("-", ""), ignoreCase: true) },
        });

        Assert.Equal(
            planned.Select(row => (row["sku"], "WH", row.Number("reorder_point"), row.Number(type == "min-max" ? "order_up_to" : "order_quantity"))),
            run.Rows().Select(row => (row.Sku!, row.Location!, row.Current!.Policy.ReorderPoint, row.Current.Policy.OrderUpTo ?? row.Current.Policy.OrderQuantity)));
    }

    [Theory]
    [InlineData("odoo17", "External ID,Product,Location,Min Quantity,Max Quantity,Multiple Quantity\n__export__.op_1,[A] Bolt,WH/Stock,10,30,6\n", 9, "__export__.op_1,A,WH/Stock,")]
    [InlineData("odoo19", "ID,Product,Location,Min Quantity,Max Quantity,Trigger\n12,[A] Bolt,WH/Stock,10,30,Auto\n", 9, "12,A,WH/Stock,16,18")]
    [InlineData("tryton", "ID,Product/Record Name,Warehouse Location/Code,Type,Minimal Quantity,Target Quantity\n3,[A] Bolt,WH,purchase,10.0,30.0\n", 9, "3,A,WH,purchase,16,18")]
    [InlineData("erpnext", $"ID,Item Name,ID{Table},Request for{Table},Re-order Level{Table},Re-order Qty{Table}\nA,Bolt,r1,Stores - X,10,20\n,,r2,Shop - X,10,5\n", 10, "A,r1,Stores - X,17,1,Purchase\n,r2,Shop - X,17,1,")]
    [InlineData("business-central", "RULES,Item,27\n\nNo.,Description,Reorder Point,Maximum Inventory,Reorder Quantity,Reordering Policy\nA,Bolt,10,30,99,Maximum Qty.\n", 10, "A,15,18,0,Maximum Qty.")]
    public void An_export_needs_no_editing(string erp, string export, double point, string written)
    {
        var plan = Plans.Plan(export, Terms).Succeeded().Rows();

        Assert.All(plan, row => Assert.Equal(("A", "Bolt", point), (row["sku"], row["description"], row.Number("current_reorder_point"))));
        Assert.Contains(written, For(erp, export).Succeeded().Out);
    }

    [Fact]
    public void An_Odoo_multiple_stays_the_pack_of_a_min_max_rule()
    {
        var run = For("odoo17", "product_id,product_min_qty,product_max_qty,qty_multiple\nA,10,30,6\nB,10,10,40\n").Succeeded();

        Assert.Equal([6, 1], run.Rows().Select(row => row.Cell("qty_multiple")));
        Assert.Contains("If such an item comes in packs, give its packSize", run.Error);
    }

    [Theory]
    [InlineData("A")]
    [InlineData("[A] Bolt")]
    public void An_export_finds_its_sales_by_code_or_by_full_name(string sold)
    {
        using var scratch = new Scratch();
        var sales = scratch.Write("sales.csv", Orders.Desk.Weeks("sku", 20, (sold, week => 5 + (week % 3))));

        var run = Plans.Plan(
            "product,warehouse_location,min_quantity,target_quantity\n[A] Bolt,WH,4,9\n",
            ["--history", sales, "--for", "tryton", .. Plans.Terms]).Succeeded();

        Assert.Equal("A", Assert.Single(run.Rows())["product"]);
    }

    [Fact]
    public void Another_system_does_not_get_the_ids()
    {
        var run = For("tryton", "id,product_id,location_id,product_min_qty,product_max_qty\n5,A,WH,1,2\n").Succeeded();

        Assert.EndsWith("target_quantity\nA,WH,purchase,16,18\n", run.Out);
    }

    [Fact]
    public void Levels_that_count_on_a_shorter_lead_time_say_so() =>
        Assert.Contains("count on a shorter lead time", Cli.Run(["plan", .. Plans.Example, "--for", "odoo18"]).Succeeded().Error);

    [Fact]
    public void A_rule_that_is_no_purchase_is_left_alone()
    {
        var run = For("tryton", "product,location,type,min_quantity,target_quantity\nA,WH,purchase,1,2\nB,Shelf,internal,1,2\n");

        Assert.Equal("A", Assert.Single(run.Rows())["product"]);
        Assert.Contains("row 3: this row is a rule of the type \"internal\"", run.Error);
    }

    [Fact]
    public void A_date_formula_is_a_lead_time()
    {
        const string Export = "No.,Lead Time Calculation,Reorder Point,Reordering Policy\nA,2W,0,\nB,10D,0,\nC,CM+1D,0,\n";

        var rows = Plans.Plan(Export, Orders.Desk.Set("annualDemand=99 demandSdPerDay=1 setupCost=5 holdingCost=1 fillRate=0.9")).Rows();

        Assert.Equal(["14", "10", ""], rows.Select(row => row["lead_time_days"]));
        Assert.Contains("must be written like 14D", rows[2]["message"]);
    }

    private static Cli For(string erp, string items, params string[] options) =>
        Plans.Plan(items, ["--for", erp, .. Terms, .. options]);
}

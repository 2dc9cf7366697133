using System.Globalization;
using Host.Tests.Catalogues;
using Host.Tests.Orders;
using Inventory.Planning;
using Inventory.Reports;

namespace Host.Tests.Purchasing;

/// <summary>Min-max, price breaks and limits on stock, from files and from C#.</summary>
public sealed class BuyingTermsTests : IDisposable
{
    private const string Header = "sku,annual_demand,demand_sd_per_day,setup_cost,holding_rate,lead_time_days,fill_rate";
    private const string SnyderShen = "sku,min_quantity,unit_cost\nA,0,500\nA,200,475\nA,500,450\n";

    private static readonly Item Weekly = new()
    {
        Sku = "A",
        DemandPerDay = 10,
        DemandSdPerDay = 8,
        SetupCost = 40,
        HoldingCost = 5,
        LeadTimeDays = 10,
        ReviewPeriodDays = 7,
        FillRate = 0.95,
    };

    private static readonly Item Loaded = Weekly with
    {
        PolicyType = PolicyType.MinMax,
        MaxStock = 900,
        PriceBreaks = [new(0, 10), new(400, 9)],
    };

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_price_list_gives_the_textbook_example_its_answer()
    {
        var row = Plan($"{Header}\nA,1000,0,200,0.2,0,0.95\n", SnyderShen).Succeeded().Rows().Single();
        Assert.Equal(("500", "450", "450000"), (row["order_quantity"], row["unit_price"], row["purchase_cost"]));
        Assert.Equal(22_900, Number(row["annual_cost"]), 6);
        Assert.Contains("priceBreaks", row["binding"]);
    }

    [Theory]
    [InlineData("A,500,440", "prices.csv, row 5: the break overlaps another")]
    [InlineData("A,900,460", "prices.csv, row 5: the break raises the price from 450 to 460")]
    [InlineData("A,900,", "prices.csv, row 5: \"unit_cost\" is blank")]
    public void A_bad_break_fails_its_item_and_names_its_row(string line, string message)
    {
        var rows = Plan($"{Header}\nA,1000,0,200,0.2,0,0.95\nB,1000,0,200,0.2,0,0.95\n", $"{SnyderShen}{line}\nB,0,7\n").Rows();
        Assert.Contains(message, rows[0]["message"]);
        Assert.Equal("7", rows[1]["unit_price"]);
    }

    [Fact]
    public void Breaks_for_an_unknown_sku_are_named()
    {
        var run = Plan($"{Header}\nA,1000,0,200,0.2,0,0.95\n", $"{SnyderShen}Z,0,3\n");
        Assert.Contains("row 5 (Z)", run.Error);
    }

    [Fact]
    public void The_unit_cost_holds_below_the_first_break()
    {
        var row = Plan($"{Header},unit_cost\nA,1000,0,200,0.2,0,0.95,500\n", "sku,min_quantity,unit_cost\nA,900,499\n").Rows().Single();
        Assert.Equal("500", row["unit_price"]);
        Assert.Equal(Math.Sqrt(4000), Number(row["order_quantity"]), 3);
    }

    [Fact]
    public void A_pack_of_0_is_no_pack_with_price_breaks_too() => Assert.Equal(
        "500",
        Plan($"{Header},unit_cost,pack_size\nA,1000,0,200,0.2,0,0.95,500,0\n", "sku,min_quantity,unit_cost\nA,900,499\n").Succeeded().Rows()[0]["unit_price"]);

    [Theory]
    [InlineData("A,0,600,500\nA,500,900,450", "prices.csv, row 3: the break overlaps that of row 2")]
    [InlineData("A,500,,525", "prices.csv, row 2: the break raises the price from the item's unitCost of 500 to 525")]
    [InlineData("A,,,450", "\"min_quantity\" is blank in 1 row (2)")]
    public void A_doubtful_range_names_its_row(string lines, string message) => Assert.Contains(
        message, Plan($"{Header},unit_cost\nA,1000,0,200,0.2,0,0.95,500\n", $"sku,min_quantity,max_quantity,unit_cost\n{lines}\n").Error);

    [Fact]
    public void The_summary_keeps_purchases_apart_from_the_annual_cost()
    {
        // Today, 100 at 500 cost 2,000 in orders and 5,000 in stock. The plan costs 22,900, and saves 50 on each of 1,000 units.
        var run = Plan($"{Header},current_order_quantity,current_reorder_point\nA,1000,0,200,0.2,0,0.95,100,0\n", SnyderShen);
        Assert.Matches(@"Purchases a year +450,000.00", run.Error);
        Assert.Matches(@"Saving a year +34,100.00 +-227.14% of that, and 50,000.00 on purchases", run.Error);
    }

    [Fact]
    public async Task The_search_ends_where_a_policy_costs_nothing()
    {
        var free = new Item
        {
            DemandPerDay = 20,
            DemandSdPerDay = 6.708,
            SetupCost = 0,
            UnitCost = 1,
            HoldingRate = 0.25,
            LeadTimeDays = 14,
            ReviewPeriodDays = 1,
            FillRate = 0.95,
            PackSize = 2.5,
            PolicyType = PolicyType.MinMax,
            PriceBreaks = [new(25, 0.95), new(50, 0.88)],
        };
        var plan = await Task.Run(() => CataloguePlanner.Plan([free], new() { ExchangeCurve = true })).WaitAsync(TimeSpan.FromMinutes(5));
        Assert.Contains(plan.Summary.Exchange!.Points, point => point.FillRate < 0.9);
    }

    [Fact]
    public void A_break_in_json_is_named_by_its_path() =>
        Cli.Pipe((Weekly with { PriceBreaks = [new(0, 5), new(10, 6)] }).ToString(), "solve", "-").Refused("$.priceBreaks[1] raises the price");

    [Theory]
    [InlineData("Min,Max")]
    [InlineData("Reorder Level,Order-up-to level")]
    [InlineData("current_min,current_max")]
    public void Todays_min_and_max_are_compared(string headers)
    {
        var row = Terms($"sku,{headers}\nA,150,400\n").Succeeded().Rows().Single();
        Assert.Equal(("150", "400"), (row["current_reorder_point"], row["current_order_up_to"]));
        Assert.Equal(Planner.EvaluateMinMax(Weekly, 150, 400).Policy.FillRate, Number(row["current_fill_rate"]), 5);
    }

    [Fact]
    public void A_max_alone_is_no_policy_and_max_stock_is_a_limit()
    {
        var row = Terms("sku,Max,max_stock\nA,400,150\n").Succeeded().Rows().Single();
        Assert.DoesNotContain("current_fill_rate", row.Keys);
        Assert.Equal(150, Number(row["reorder_point"]) + Number(row["order_quantity"]));
        Assert.Equal("maxStock", row["binding"]);
        Assert.Contains(FormattableString.Invariant($"a fill rate of {100 * Number(row["fill_rate"]):0.##}%"), row["warnings"]);
    }

    [Fact]
    public void A_minimum_order_that_cannot_fit_names_both() =>
        Assert.Contains("max_stock is 100, which cannot hold the smallest order, minOrderQuantity (120)", Terms("sku,moq,max_stock\nA,120,100\n").Rows()[0]["message"]);

    [Fact]
    public void A_given_min_max_policy_is_evaluated_and_simulated()
    {
        string[] policy = ["-", "--reorder-point", "150", "--order-up-to", "1000", "--format", "json"];
        var given = Cli.Pipe(Loaded.ToString(), ["evaluate", .. policy]).Json;
        Assert.Equal(("min-max", 1000), (given.GetProperty("policyType").GetString(), given.GetProperty("orderUpTo").GetDouble()));
        Assert.Contains("maxStock", given.GetProperty("missedTargets").EnumerateArray().Select(limit => limit.GetString()));
        var cost = Cli.Pipe(Loaded.ToString(), ["simulate", .. policy, "--years", "200"]).Json.GetProperty("annualCost");
        Assert.Equal(1, cost.GetProperty("achieved").GetDouble() / cost.GetProperty("promised").GetDouble(), 0.02);
        Cli.Pipe(Loaded.ToString(), ["evaluate", .. policy, "--order-quantity", "5"]).Refused("keep one");
    }

    [Fact]
    public void Items_and_results_come_back_from_json()
    {
        Assert.Equal(Loaded, System.Text.Json.JsonSerializer.Deserialize<Item>(Loaded.ToString()));
        var policy = Planner.Solve(Loaded);
        Assert.Equal((PolicyType.MinMax, 9), (policy.PolicyType, Math.Round(policy.UnitPrice!.Value, 2)));
        Assert.Equal(policy, ResultJson.Parse<Policy>(PlanningJson.Serialize(policy)));
    }

    [Fact]
    public void A_budget_and_a_sweep_keep_the_terms()
    {
        var item = Loaded with { PriceBreaks = null, InvestmentScale = 500, CapitalCostRate = 0.1 };
        var wanted = Planner.Solve(item).Investment;
        var rows = CataloguePlanner.Plan([item, item], new() { Budget = wanted }).Rows;
        Assert.InRange(rows.Sum(row => row.Policy!.Investment), 0.9 * wanted, wanted);
        Assert.All(rows, row => Assert.NotNull(row.Policy!.OrderUpTo));
        var levels = Planner.VaryOver(Loaded, "maxStock", [300, 500]).Points.Select(point => point.Result!.Policy.OrderUpTo!.Value).ToArray();
        Assert.True(levels[0] <= 300 && levels[1] <= 500, string.Join(", ", levels));
    }

    [Fact]
    public void The_report_shows_the_level_and_the_prices()
    {
        var page = Report.Page(Loaded, Planner.Compare(Loaded));
        Assert.All(["Order up to (units)", "Purchases a year", "From units"], text => Assert.Contains(text, page));
    }

    [Fact]
    public void An_order_goes_up_to_the_level_within_the_limit_at_its_price()
    {
        var prices = desk.Write("prices.csv", "sku,min_quantity,unit_cost\nA,0,3\nA,1,2.5\n");
        const string Items = "sku,on_hand,policy_type,pack_size,max_stock\nA,2,min-max,,\nB,2,,5,11\nC,8,,5,11\n";
        var run = desk.Order(Items, null, null, "--price-breaks", prices);
        Assert.Equal(Desk.Level - 2, Number(run.Of("A")["order_now"]));
        Assert.Equal((Desk.Level, 2.5 * (Desk.Level - 2)), (Number(run.Of("A")["order_up_to"]), Number(run.Of("A")["order_value"])));
        Assert.Equal(("5", "0"), (run.Of("B")["order_now"], run.Of("C")["order_now"]));
        Assert.Contains("maxStock is too low for the service target", run.Of("B")["warnings"]);
    }

    [Theory]
    [InlineData]
    [InlineData("--replan", "4")]
    public void A_backtest_replays_min_max_within_its_limit(params string[] options)
    {
        var sales = desk.Write("sales.csv", Desk.Weeks("sku", 80, ("A", week => 40 + (week * 37 % 61))));
        var items = desk.Write("items.csv", "sku,policy_type,max_stock,min,max\nA,min-max,330,200,420\n");
        var rows = Cli.Run(
            ["backtest", items, "--history", sales, "--holdout", "26", .. Desk.Set("setupCost=90 holdingCost=2 leadTimeDays=7 fillRate=0.95"), "--format", "csv", .. options])
            .Succeeded().Rows().Where(row => row["scope"] == "item").ToDictionary(row => row["rule"]);
        Assert.InRange(Number(rows["plan"]["order_up_to"]), 300, 330);
        Assert.InRange(Number(rows["plan"]["achieved_fill_rate"]), 0.9, 1);
        Assert.Equal(("420", ""), (rows["current"]["order_up_to"], rows["common-rule"]["order_up_to"]));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Cli Plan(string items, string prices) =>
        Cli.Run("plan", desk.Write("items.csv", items), "--price-breaks", desk.Write("prices.csv", prices), "--format", "csv");

    private Cli Terms(string items) => Cli.Run(
    [
        "plan", desk.Write("items.csv", items), "--format", "csv",
        .. Desk.Set("demandPerDay=10 demandSdPerDay=8 setupCost=40 holdingCost=5 leadTimeDays=10 reviewPeriodDays=7 fillRate=0.95"),
    ]);
}

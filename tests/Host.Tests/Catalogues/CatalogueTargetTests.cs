using Host.Tests.Orders;
using Host.Tests.Reports;
using Inventory.Planning;
using Inventory.Reports;
using Inventory.Tables;

namespace Host.Tests.Catalogues;

/// <summary>One fill rate or stock budget for all items, and what every summary says of service.</summary>
public sealed class CatalogueTargetTests : IDisposable
{
    private const string Header = "sku,annual_demand,unit_cost,holding_rate,setup_cost,lead_time_days,distribution";
    private const string Spares = Header + "\nBOLT,900,1,0.25,5,30,poisson\nSEAL,95,20,0.25,5,30,poisson\nPUMP,5,4000,0.25,5,30,poisson\n";

    private static readonly string Example = Repo.Example("spares.csv");
    private static readonly List<Dictionary<string, string>> Master = Plans.Parse(File.ReadAllText(Example));
    private static readonly string[] FromSales =
        [Repo.Example("sales-items.csv"), "--history", Repo.Example("sales.csv"), "--period", "week", "--column", "fillRate="];

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_dear_rare_part_is_bought_to_order_and_the_others_make_up_for_it()
    {
        var run = Plans.Plan(Spares, "--catalogue-fill-rate", "95%").Succeeded();
        var rows = run.Rows();

        Assert.Equal(("1", "-1", "0"), (rows[2]["order_quantity"], rows[2]["reorder_point"], rows[2]["average_stock"]));
        Assert.Equal(5 * 5, rows[2].Number("annual_cost"), 1e-9);
        Assert.StartsWith("Buy to order: hold none", rows[2]["warnings"]);
        Assert.InRange((0.9 * rows[0].Number("fill_rate")) + (0.095 * rows[1].Number("fill_rate")), 0.95, 0.951);
        Assert.All(rows, row => Assert.Equal(row.Number("annual_cost"), (5 * row.Number("orders_per_year")) + row.Number("holding_cost_per_year"), 1e-9));
        Assert.Matches(@"^Overall fill rate +95(\.\d+)?%", run.Error);
        Assert.Matches(@"Gap to the bound \(%\) .* proved the cheapest", run.Error);
    }

    [Fact]
    public void Without_the_option_no_reorder_point_is_negative_and_a_target_is_needed()
    {
        Assert.All(Plans.Plan(Spares, "--set", "shortageCost=0.01").Succeeded().Rows(), row => Assert.True(row.Number("reorder_point") >= 0));
        Plans.Plan(Spares).Refused("a service target", "--catalogue-fill-rate");
    }

    [Theory]
    [InlineData("units")]
    [InlineData("value")]
    public void Today_is_matched_with_less_stock(string weight)
    {
        var run = Cli.Run("plan", Example, "--catalogue-fill-rate", "today", "--weight", weight).Succeeded();
        var rows = run.Rows();
        var today = Fill(rows, "current_fill_rate", weight);

        Assert.InRange(Fill(rows, "fill_rate", weight), today, today + 1e-4);
        Assert.All(rows.Zip(Master).Where(pair => pair.Second["fill_rate"] != ""), pair => Assert.True(pair.First.Number("fill_rate") >= 0.95));
        Assert.Matches(@"Money freed from stock +\d", run.Error);
    }

    [Fact]
    public void A_discontinued_item_does_nothing_for_the_target()
    {
        var with = Plans.Plan(Spares.Replace("distribution", "distribution,discontinued") + "OLD,90000,0.1,0.25,5,30,poisson,yes\n", "--catalogue-fill-rate", "0.95");

        Assert.Equal(Plans.Plan(Spares, "--catalogue-fill-rate", "0.95").Rows(), with.Succeeded().Rows()[..3]);
        Assert.Contains("left out of the catalogue's goal", with.Rows()[3]["warnings"]);
    }

    [Fact]
    public void An_item_with_no_policy_today_does_not_make_up_for_the_others()
    {
        var items = Spares.Replace("distribution", "distribution,current_order_quantity,current_reorder_point").Replace("4000,0.25,5,30,poisson", "4000,0.25,5,30,poisson,1,1");
        var rows = Plans.Plan(items, "--catalogue-fill-rate", "today").Succeeded().Rows();

        Assert.All(rows, row => Assert.True(row.Number("fill_rate") >= rows[2].Number("current_fill_rate") - 1e-12));
    }

    [Fact]
    public void The_summary_adds_up_its_rows()
    {
        var plan = CatalogueFile.Plan(Example, null, new() { CatalogueFillRate = 0.97 });
        var rows = plan.Rows.Zip(Master, (row, item) => (row, Demand: item.Number("annual_demand"), Cost: item.Number("unit_cost"))).ToList();
        var (summary, before) = (plan.Summary, 0.0);
        var classes = rows.OrderByDescending(one => one.Demand * one.Cost).Select(one =>
        {
            var share = before / rows.Sum(other => other.Demand * other.Cost);
            before += one.Demand * one.Cost;
            return (Class: share < 0.8 ? AbcClass.A : share < 0.95 ? AbcClass.B : AbcClass.C, one.row.Policy!.FillRate);
        }).ToLookup(one => one.Class, one => one.FillRate);

        Assert.Equal(rows.Sum(one => one.Demand * one.row.Policy!.FillRate) / rows.Sum(one => one.Demand), summary.FillRate!.Value, 1e-12);
        Assert.Equal(rows.Sum(one => one.Demand * one.row.Current!.Policy.FillRate) / rows.Sum(one => one.Demand), summary.Current!.FillRate!.Value, 1e-12);
        Assert.Equal(rows.Sum(one => one.Cost * (one.row.Current!.Policy.AverageStock - one.row.Policy!.AverageStock)), summary.Current.StockFreed!.Value, 1e-6);
        Assert.Equal(rows.Count(one => one.row.Policy!.ReorderPoint == -1), summary.BuyToOrderCount);
        Assert.Equal(
            classes.Select(abc => new ClassService(abc.Key, abc.Count(), abc.Count(fill => fill < 0.8), abc.Count(fill => fill < 0.5))),
            summary.Spread);
    }

    [Fact]
    public void The_spread_of_very_many_items_is_counted_by_class_too()
    {
        // Of a value of 1,000,000, the first 800 items make 80% and the next 3,000 make 15%.
        Item Selling(double value, double fillRate) => new() { AnnualDemand = value, DemandSdPerDay = value, SetupCost = 1e-6, HoldingCost = 1, LeadTimeDays = 9, FillRate = fillRate };
        Item[] items =
        [
            .. Enumerable.Repeat(Selling(1000, 0.9), 800), .. Enumerable.Repeat(Selling(50, 0.7), 3000), .. Enumerable.Repeat(Selling(2.5, 0.4), 20_000),
        ];

        Assert.Equal(
            [new(AbcClass.A, 800, 0, 0), new(AbcClass.B, 3000, 3000, 0), new(AbcClass.C, 20_000, 20_000, 20_000)],
            CataloguePlanner.Summarize(CataloguePlanner.Stream(items)).Spread);
    }

    [Fact]
    public void A_negative_saving_is_explained_as_service_bought()
    {
        var lines = Cli.Run(["plan", .. FromSales[..^2]]).Succeeded().Error.Split('\n');

        Assert.Equal(["Overall", "by", "Stock", "Annual"], lines[..4].Select(line => line.Trim().Split(' ')[0]));
        Assert.All(lines[..4], line => Assert.Contains("today", line));
        Assert.Contains(lines, line => line.StartsWith("Saving a year") && line.Contains('-') && line.Contains("the price of better service"));
    }

    [Fact]
    public void A_stock_budget_is_spent_and_more_of_it_buys_more_service()
    {
        var plans = new[] { 100_000, 200_000 }.Select(amount => Cli.Run("plan", Example, "--stock-budget", $"{amount}").Succeeded().Rows()).ToList();

        Assert.InRange(Stock(plans[0]), 99_500, 100_000);
        Assert.InRange(Stock(plans[1]), 199_000, 200_000);
        Assert.True(Fill(plans[1], "fill_rate") > Fill(plans[0], "fill_rate"));
    }

    [Fact]
    public void A_budget_below_the_floors_is_refused_with_the_least_that_will_do()
    {
        var refused = Cli.Run("plan", Example, "--stock-budget", "100");
        var least = refused.Error.Split(" need ")[1].Split(':')[0];

        refused.Refused("--stock-budget is 100,");
        Cli.Run("plan", Example, "--stock-budget", least).Succeeded();
        Cli.Run("plan", Example, "--stock-budget", $"{(int)double.Parse(least) - 1}").Refused("need");
    }

    [Fact]
    public void A_target_beyond_the_limits_is_refused_with_the_most_that_can_be_had()
    {
        string[] limited = ["--set", "maxStock=70", "--catalogue-fill-rate"];
        var refused = Plans.Plan(Spares, [.. limited, "0.95"]);
        var most = refused.Error.Split("no more than ")[1].Split(':')[0];

        refused.Refused("--catalogue-fill-rate asks for 95%");
        Plans.Plan(Spares, [.. limited, most]).Succeeded();
        Plans.Plan(Spares, [.. limited, $"{double.Parse(most) + 1e-5}"]).Refused("no more than");
    }

    [Theory]
    [InlineData("--catalogue-fill-rate 95", "--catalogue-fill-rate is 95, but must be above 0 and below 1")]
    [InlineData("--catalogue-fill-rate high", "a share like 0.95, or today")]
    [InlineData("--catalogue-fill-rate today", "--catalogue-fill-rate today needs today's policies")]
    [InlineData("--catalogue-fill-rate 0.9 --stock-budget 5", "are two goals")]
    [InlineData("--catalogue-fill-rate 0.9 --method published", "needs the exact method")]
    [InlineData("--weight value", "--weight needs --catalogue-fill-rate or --stock-budget")]
    [InlineData("--catalogue-fill-rate 0.9 --weight value", "--weight value needs every item's unitCost, which is missing for row 3 (sku \"B\")")]
    [InlineData("--stock-budget 900", "--stock-budget needs every item's unitCost, which is missing for row 3")]
    public void A_goal_that_cannot_be_is_refused(string options, string message) =>
        Plans.Plan($"{Plans.Header},unit_cost\nA,600,7,200,2,0.9,14,8\nB,600,7,200,2,0.9,14,\n", options.Split(' ')).Refused(message);

    [Fact]
    public void Floors_that_leave_nothing_to_trade_are_pointed_out()
    {
        var run = Plans.Plan(Plans.Clean, "--catalogue-fill-rate", "0.9").Succeeded();

        Assert.Equal(Plans.Plan(Plans.Clean).Out, run.Out);
        Assert.Contains("--column fillRate=", run.Error);
    }

    [Fact]
    public void Investment_and_service_are_traded_in_one_plan()
    {
        PlanOptions options = new() { CatalogueFillRate = 0.99, Budget = 20_000 };
        var table = new CatalogueOptions { LeadTimes = Repo.Example("lead-times.csv"), Columns = ["fillRate="] };
        var plan = CatalogueFile.Plan(Repo.Example("catalogue.csv"), table, options);

        Assert.InRange(plan.Summary.Investment, 19_990, 20_000);
        Assert.InRange(plan.Summary.FillRate!.Value, 0.99, 0.990001);
        Assert.InRange(plan.Summary.Service!.GapPercent, 0, 0.01);
        Assert.Contains(plan.Rows, row => row.Policy!.Binding.Contains(Limit.Budget));
    }

    [Fact]
    public void The_exchange_curve_passes_through_the_plans_of_other_targets()
    {
        var plan = CatalogueFile.Plan(Example, null, new() { CatalogueFillRate = 0.95, ExchangeCurve = true }).Summary;
        var curve = plan.Exchange!;
        var point = curve.Points.First(one => one.FillRate > 0.98);
        var there = CatalogueFile.Plan(Example, null, new() { CatalogueFillRate = point.FillRate - 1e-11 }).Summary;
        var equal = CataloguePlanner.Plan(
            HistoryFile.ReadItems(Example).Select(item => item with { FillRate = Math.Max(item.FillRate ?? 0, plan.Service!.EqualTarget) })).Summary;

        Assert.Equal(there.StockValue!.Value, point.Stock, 1e-6 * point.Stock);
        Assert.Equal(equal.StockValue!.Value, curve.EqualTargets.Stock, 0.01 * curve.EqualTargets.Stock);
        Assert.InRange(equal.FillRate!.Value, 0.95, 0.952);
        Assert.Equal(plan.Current!.StockValue, curve.Today!.Value.Stock);
    }

    [Fact]
    public void The_chart_marks_the_plan_on_its_curve()
    {
        var plan = CatalogueFile.Plan(Example, new() { Set = ["unitCost=3"] }, new() { CatalogueFillRate = 0.95, ExchangeCurve = true }).Summary;
        var drawn = new Drawn(Charts.Exchange(plan));

        Assert.Contains(drawn.Line(Palette.Hex(Palette.Blue)), at => Math.Abs(at.X - 95) < 0.05 && Math.Abs((at.Y / plan.StockValue!.Value) - 1) < 0.05);
        Assert.Superset(new HashSet<string> { "This plan", "Equal targets", "Today" }, drawn.Texts.ToHashSet());
        drawn.AssertLegible();
    }

    [Fact]
    public void Orders_without_a_history_have_the_levels_of_the_plan()
    {
        string[] options = ["--catalogue-fill-rate", "0.95", "--set", "reviewPeriodDays=7", "--set", "setupCost=0.5"];
        var planned = Plans.Plan(Spares, options).Succeeded().Rows();
        var ordered = Cli.Pipe(Spares, ["order", "-", .. options, "--set", "onHand=0"]).Succeeded().Rows();
        var owed = Cli.Pipe(Spares, ["order", "-", .. options, "--set", "onHand=0", "--set", "backordered=2"]).Succeeded().Rows();

        Assert.Equal(planned.Select(row => (row["reorder_point"], row["order_quantity"])), ordered.Select(row => (row["reorder_point"], row["order_quantity"])));
        Assert.Equal(("none", "0", "2"), (ordered[2]["action"], ordered[2]["order_now"], owed[2]["order_now"]));
        Assert.StartsWith("Buy to order", ordered[2]["warnings"]);
    }

    [Theory]
    [InlineData]
    [InlineData("--replan", "13")]
    public void A_back_test_promises_the_target_and_counts_stock_by_value(params string[] options)
    {
        var json = Cli.Run(["backtest", .. FromSales, "--holdout", "39", "--catalogue-fill-rate", "0.95", "--format", "json", .. options]).Succeeded().Json;
        var plan = json.GetProperty("totals")[0];

        Assert.InRange(plan.GetProperty("promisedFillRate").GetDouble(), 0.945, 0.955);
        Assert.Equal(0.95, json.GetProperty("totals")[1].GetProperty("promisedFillRate").GetDouble(), 1e-9);
        Assert.Equal(
            plan.GetProperty("closingValue").GetDouble() / json.GetProperty("hindsight").GetProperty("closingStock").GetDouble(),
            json.GetProperty("hindsight").GetProperty("stockRatio").GetDouble(),
            1e-12);
        Assert.Equal(options is [], json.TryGetProperty("equalTargets", out _));
    }

    private static double Fill(List<Dictionary<string, string>> rows, string column, string weight = "units")
    {
        var weights = Master.ConvertAll(item => item.Number("annual_demand") * (weight == "value" ? item.Number("unit_cost") : 1));
        return rows.Zip(weights, (row, share) => share * row.Number(column)).Sum() / weights.Sum();
    }

    private static double Stock(List<Dictionary<string, string>> rows) =>
        rows.Zip(Master, (row, item) => row.Number("average_stock") * item.Number("unit_cost")).Sum();
}

using System.Globalization;
using System.Text.RegularExpressions;
using Host.Tests.Catalogues;
using Inventory.Planning;

namespace Host.Tests.Erps;

public class ErpRuleTests
{
    [Theory]
    [InlineData("odoo17", "fixed-quantity", "fixed-quantity")]
    [InlineData("odoo17", "min-max", "min-max")]
    [InlineData("odoo18", "fixed-quantity", "fixed-quantity")]
    [InlineData("odoo18", "min-max", "min-max")]
    [InlineData("odoo19", "fixed-quantity", "min-max")]
    [InlineData("tryton", "fixed-quantity", "min-max")]
    [InlineData("erpnext", "min-max", "fixed-quantity")]
    [InlineData("business-central", "fixed-quantity", "fixed-quantity")]
    [InlineData("business-central", "min-max", "min-max")]
    public void The_ERP_orders_what_was_promised(string erp, string asked, string planned)
    {
        var run = Plans.Plan(Rules.Items, "--for", erp, "--set", $"policyType={asked}").Succeeded();

        Assert.Equal(asked != planned, run.Error.Contains("the only type of policy that"));
        Assert.Equal(8, run.Rows().Count);
        foreach (var (rule, plan, item) in Rules.Beside(run, planned))
        {
            var (point, lot, sku) = (plan.Cell("reorder_point"), plan.Cell("order_quantity"), item["sku"]);
            var (step, pack) = (sku == "WEIGHED" ? 0.01m : 1, item.Cell("pack_size"));
            var isRoundedByHand = erp is "odoo19" or "tryton" && pack > 0;
            var lacksLimits = Regex.IsMatch(run.Error, $@"{sku} at WH.*cannot hold the item's pack size");
            Assert.Equal(sku, Rules.Sku(rule));
            Assert.True(lacksLimits || !isRoundedByHand, sku);

            // ERPNext comes close below r - Q, and Business Central treats a shortage as an emergency.
            var lowest = lot == 0 || erp == "business-central" ? 0 : Math.Floor(point - (erp == "erpnext" ? lot - 1 : 3 * lot));
            for (var x = lowest; x <= point + 5; x += step)
            {
                var ordered = Rules.Ordered(erp, rule, x);
                ordered = lacksLimits && ordered > 0 ? Rules.Up(Math.Max(ordered, item.Cell("min_order_quantity")), pack) : ordered;
                Assert.Equal((sku, x, Rules.Promised(plan, item, x)), (sku, x, ordered));
            }
        }
    }

    [Theory]
    [InlineData("erpnext", "setupCost=0", "fixed-quantity")]
    [InlineData("erpnext", "setupCost=0 packSize=4", "fixed-quantity")]
    [InlineData("tryton", "setupCost=0 packSize=12", "min-max")]
    public void A_rule_that_only_comes_close_gives_the_service_that_is_warned_of(string erp, string terms, string type)
    {
        const string Item = "sku,location,demand_per_day,distribution,holding_cost,lead_time_days,review_period_days,fill_rate\nA,WH,1,poisson,2,7,7,0.95\n";
        var run = Plans.Plan(Item, ["--for", erp, .. Orders.Desk.Set(terms)]).Succeeded();
        var promised = Plans.Plan(Item, Orders.Desk.Set($"{terms} policyType={type}")).Rows()[0].Number("fill_rate");

        // Weekly orders that take a week, by the ERP's own rule.
        var (rule, random) = (run.Rows()[0], new Random(5));
        var (net, demanded, missed) = (20, 0.0, 0.0);
        for (var week = 0; week < 100_000; week++)
        {
            var (ordered, demand) = ((int)Rules.Ordered(erp, rule, net), 0);
            for (var days = -Math.Log(random.NextDouble()); days < 7; days -= Math.Log(random.NextDouble()))
            {
                demand++;
            }

            (demanded, missed) = (demanded + demand, missed + Math.Max(0, demand - Math.Max(0, net)));
            net += ordered - demand;
        }

        var warned = double.Parse(Regex.Match(run.Error, @"A at WH ([\d.]+)% for").Groups[1].Value, CultureInfo.InvariantCulture) / 100;
        Assert.Equal(1 - (missed / demanded), warned, 0.002);
        Assert.True(warned < promised - 0.004);
    }

    [Fact]
    public void A_textbook_item_is_rounded_up()
    {
        const string Item = Plans.Header + ",safety_factor\nA,600,7,200.25,1.5,0.973,14,0.9\n";
        var plan = Plans.Plan(Item).Succeeded().Rows()[0];

        var run = Plans.Plan(Item, "--for", "odoo19").Succeeded();

        var (point, lot) = (Math.Ceiling(plan.Cell("reorder_point")), Math.Ceiling(plan.Cell("order_quantity")));
        Assert.Equal((point + 1, point + lot), (run.Rows()[0].Cell("product_min_qty"), run.Rows()[0].Cell("product_max_qty")));
        Assert.Contains("rounded up to whole units", run.Error);
    }

    [Fact]
    public void Rules_come_from_memory_too()
    {
        var item = new Item
        {
            Sku = "A",
            Location = "WH",
            ErpId = "7",
            DemandPerDay = 1,
            Distribution = Distribution.Poisson,
            SetupCost = 0,
            HoldingCost = 2,
            LeadTimeDays = 7,
            ReviewPeriodDays = 7,
            FillRate = 0.95,
        };
        using var run = PlanRun.Start(new()
        {
            Items = ItemSource.Of([item, new() { Sku = "B" }]),
            Options = new() { For = Erp.Tryton },
        });

        var plan = run.Rules();

        var rule = Assert.Single(plan.Rules);
        Assert.Equal(("7", 16, Orders.Desk.Level), (rule.ErpId, rule.Level, rule.Maximum));
        Assert.Equal("B", Assert.Single(plan.LeftOut).Sku);
        Assert.Contains(plan.Summary.Notices, notice => notice.Code == "policy-changed");
    }
}

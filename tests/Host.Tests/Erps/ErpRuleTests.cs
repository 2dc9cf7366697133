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
    [InlineData("erpnext", 1, "setupCost=0", "fixed-quantity")]
    [InlineData("erpnext", 1, "setupCost=0 packSize=4", "fixed-quantity")]
    [InlineData("erpnext", 8, "setupCost=0 packSize=40", "fixed-quantity")]
    [InlineData("erpnext", 8, "setupCost=0 packSize=40 distribution=gamma demandSdPerDay=2.828", "fixed-quantity")]
    [InlineData("tryton", 1, "setupCost=0 packSize=12", "min-max")]
    public void A_rule_that_only_comes_close_gives_the_service_that_is_warned_of(string erp, int perDay, string terms, string type)
    {
        var item = $"sku,location,demand_per_day,distribution,holding_cost,lead_time_days,review_period_days,fill_rate\nA,WH,{perDay},poisson,2,7,7,0.95\n";
        var run = Plans.Plan(item, ["--for", erp, .. Orders.Desk.Set(terms)]).Succeeded();
        var promised = Plans.Plan(item, Orders.Desk.Set($"{terms} policyType={type}")).Rows()[0].Number("fill_rate");

        // The long-run chances of each stock, under weekly orders that take a week, by the ERP's own rule.
        var (rule, mean) = (run.Rows()[0], 7.0 * perDay);
        List<double> demand = [Math.Exp(-mean)];
        while (demand.Count < (2 * mean) + 30)
        {
            demand.Add(demand[^1] * mean / demand.Count);
        }

        Dictionary<int, double> stock = new() { [0] = 1 };
        for (var week = 0; week < 60; week++)
        {
            stock = (from now in stock
                     let ordered = (int)Rules.Ordered(erp, rule, now.Key)
                     from sold in demand.Index()
                     select (Net: now.Key + ordered - sold.Index, Chance: now.Value * sold.Item))
                .AggregateBy(next => next.Net, 0.0, (sum, next) => sum + next.Chance).ToDictionary();
        }

        var missed = stock.Sum(now => now.Value * demand.Select((chance, units) => chance * Math.Max(0, units - Math.Max(0, now.Key))).Sum());
        var warned = double.Parse(Regex.Match(run.Error, @"A at WH ([\d.]+)% for").Groups[1].Value, CultureInfo.InvariantCulture) / 100;
        Assert.Equal(1 - (missed / mean), warned, 0.002);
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
        var item = Orders.Desk.SteadyItem with { Sku = "A", Location = "WH", ErpId = "7" };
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

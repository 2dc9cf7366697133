using System.Globalization;
using Host.Tests.Catalogues;

namespace Host.Tests.Erps;

/// <summary>What each ERP orders at a stock position, written from its source, and what we promise.</summary>
internal static class Rules
{
    /// <summary>Fast and slow, lumpy, in packs, with a minimum, by weight, free to order, and idle.</summary>
    public const string Items = """
        sku,location,demand_per_day,demand_sd_per_day,setup_cost,holding_cost,lead_time_days,review_period_days,fill_rate,pack_size,min_order_quantity,fractional_demand
        FAST,WH,40,9,60,2,10,1,0.97,,,
        SLOW,WH,0.05,0.23,15,8,20,7,0.9,,,
        LUMPY,WH,2,4,10,5,7,7,0.95,,,
        PACKED,WH,6,3,20,3,14,7,0.95,12,,
        BULK,WH,3,2,1,9,5,1,0.95,5,60,
        WEIGHED,WH,4.2,1.5,8,6,9,1,0.98,2.5,,true
        FREE,WH,1,1,0,2,7,7,0.95,,,
        IDLE,WH,0,0,5,2,7,7,0.95,,,

        """;

    public static decimal Cell(this Dictionary<string, string> row, string column) =>
        row.GetValueOrDefault(column) is null or "" ? 0 : decimal.Parse(row[column], CultureInfo.InvariantCulture);

    public static string Sku(Dictionary<string, string> rule) =>
        rule.First(cell => cell.Key is "product_id" or "product" or "ID" or "Item No." or "No.").Value;

    public static decimal Promised(Dictionary<string, string> plan, Dictionary<string, string> item, decimal x)
    {
        var (point, lot) = (plan.Cell("reorder_point"), plan.Cell("order_quantity"));
        var pack = item.Cell("pack_size") is > 0 and var size ? size : 1;
        return x > point || lot == 0 ? 0
            : plan.GetValueOrDefault("order_up_to") is null or "" ? lot * (Math.Floor((point - x) / lot) + 1)
            : Up(Math.Max(plan.Cell("order_up_to") - x, item.Cell("min_order_quantity")), pack);
    }

    public static decimal Ordered(string erp, Dictionary<string, string> rule, decimal x)
    {
        var (min, max, multiple) = (rule.Cell("product_min_qty"), rule.Cell("product_max_qty"), rule.Cell("qty_multiple"));
        var (level, lot) = (rule.Cell("reorder_levels.warehouse_reorder_level"), rule.Cell("reorder_levels.warehouse_reorder_qty"));
        var need = x < min ? Math.Max(min, max) - x : 0;
        return erp switch
        {
            "odoo17" => Up(need, multiple),
            "odoo18" => max == 0 ? Up(need, multiple) : need - (need % multiple),
            "odoo19" => need,
            "tryton" => x < rule.Cell("min_quantity") ? rule.Cell("target_quantity") - x : 0,
            "erpnext" => (level != 0 || lot != 0) && x <= level ? Math.Max(lot, level - x) : 0,
            _ => BusinessCentral(rule, x),
        };
    }

    public static decimal Up(decimal units, decimal multiple) =>
        multiple > 0 ? multiple * Math.Ceiling(units / multiple) : units;

    private static decimal BusinessCentral(Dictionary<string, string> rule, decimal x)
    {
        var (point, lot) = (rule.Cell("Reorder Point"), rule.Cell("Reorder Quantity"));
        var need = rule["Reordering Policy"] switch
        {
            "Lot-for-Lot" => -x,
            _ when x > point => 0,
            "Maximum Qty." => rule.Cell("Maximum Inventory") - x,
            "Fixed Reorder Qty." => lot > point - x ? lot : lot * Math.Ceiling(((point - x) / lot) + 0.000000001m),
            var other => throw new InvalidOperationException(other),
        };
        return need <= 0 ? 0 : Up(Math.Max(need, rule.Cell("Minimum Order Quantity")), rule.Cell("Order Multiple"));
    }

    /// <summary>The rule of each item beside its plan and its terms.</summary>
    public static IEnumerable<(Dictionary<string, string> Rule, Dictionary<string, string> Plan, Dictionary<string, string> Item)> Beside(
        Cli written, string type, string items = Items) =>
        written.Rows().Zip(Plans.Plan(items, "--set", $"policyType={type}").Succeeded().Rows(), Plans.Parse(items));
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Rules under the headers that each ERP imports. Field names serve in every language and version.</summary>
internal static class ErpTables
{
    /// <exception cref="TableException">The ERP does not import this format.</exception>
    public static void Write(ErpPlan plan, Stream output, PlanFormat format)
    {
        if (format == PlanFormat.Json || (format == PlanFormat.Workbook && plan.Erp == Erp.Tryton))
        {
            var kind = format == PlanFormat.Json ? "JSON" : "a workbook";
            throw new TableException(ErpRows.Name(plan.Erp), $"it does not import {kind}: name a .csv file");
        }

        // ERPNext takes the rows below an item's as more of its table.
        var rules = plan.Erp == Erp.ErpNext
            ? [.. plan.Rules.GroupBy(rule => rule.Plan.Sku).SelectMany(item => item)]
            : plan.Rules;
        Column<ErpRule>[] columns = [.. Columns(plan.Erp, rules).OfType<Column<ErpRule>>()];
        FlatTable.Write(columns, rules, output, format, book => book.AddTable("Rules", columns, rules));
    }

    private static Column<ErpRule> Number(string header, Func<ErpRule, double?> value) =>
        new(header, Measure.Money, value);

    private static Column<ErpRule>?[] Columns(Erp erp, IReadOnlyList<ErpRule> rules)
    {
        Column<ErpRule>? IfAny(string header, Func<ErpRule, string?> text) =>
            rules.Any(rule => text(rule) is not null) ? new(header, text) : null;
        return erp switch
        {
            Erp.Tryton =>
            [
                IfAny("id", rule => rule.ErpId),
                new("product", rule => ErpNames.Split(rule.Plan.Sku).Code),
                new("warehouse_location", rule => ErpNames.Split(rule.Plan.Location).Code),
                new("type", _ => "purchase"),
                Number("min_quantity", rule => rule.Level),
                Number("target_quantity", rule => rule.Maximum),
            ],
            Erp.ErpNext => ErpNext(rules, IfAny("reorder_levels.name", rule => rule.ErpId)),
            Erp.BusinessCentral => BusinessCentral(rules),
            _ =>
            [
                // A number is the database's id. Under "id", Odoo would take it for the name of a new record.
                IfAny(
                    rules.All(rule => rule.ErpId?.All(char.IsAsciiDigit) != false) ? ".id" : "id", rule => rule.ErpId),
                new("product_id", rule => rule.Plan.Sku),
                IfAny("location_id", rule => rule.Plan.Location),
                Number("product_min_qty", rule => rule.Level),
                Number("product_max_qty", rule => rule.Maximum),
                erp == Erp.Odoo19 ? null : Number("qty_multiple", rule => rule.Quantity),
            ],
        };
    }

    private static Column<ErpRule>?[] ErpNext(IReadOnlyList<ErpRule> rules, Column<ErpRule>? id)
    {
        HashSet<ErpRule> firsts = [.. rules.DistinctBy(rule => rule.Plan.Sku)];
        return
        [
            new("ID", rule => firsts.Contains(rule) ? rule.Plan.Sku : null),
            id,
            new("reorder_levels.warehouse", rule => rule.Plan.Location),
            Number("reorder_levels.warehouse_reorder_level", rule => rule.Level),
            Number("reorder_levels.warehouse_reorder_qty", rule => rule.Quantity),
            new("reorder_levels.material_request_type", _ => "Purchase"),
        ];
    }

    /// <summary>Stockkeeping units if there are locations, and items otherwise. A 0 would erase a modifier.</summary>
    private static Column<ErpRule>?[] BusinessCentral(IReadOnlyList<ErpRule> rules)
    {
        Column<ErpRule>? IfAny(string header, Func<ErpRule, double> value) =>
            rules.Any(rule => value(rule) > 0) ? Number(header, rule => value(rule)) : null;
        Column<ErpRule>[] key = rules.Any(rule => (rule.Plan.Location ?? rule.ErpId) is not null)
            ?
            [
                new("Location Code", rule => rule.Plan.Location),
                new("Item No.", rule => rule.Plan.Sku),
                new("Variant Code", rule => rule.ErpId),
            ]
            : [new("No.", rule => rule.Plan.Sku)];
        return
        [
            .. key,
            Number("Reorder Point", rule => rule.Level),
            Number("Maximum Inventory", rule => rule.Maximum),
            Number("Reorder Quantity", rule => rule.Quantity),
            IfAny("Minimum Order Quantity", rule => rule.Plan.Erp!.MinOrderQuantity),
            IfAny("Order Multiple", rule => rule.Plan.Erp!.OrderMultiple),
            new("Reordering Policy", rule =>
                rule.Levels.OnDemand ? "Lot-for-Lot" : rule.Quantity > 0 ? "Fixed Reorder Qty." : "Maximum Qty."),
        ];
    }
}

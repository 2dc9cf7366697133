using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>What one ERP's export calls each column: by field name or by English label, the surest first.</summary>
/// <param name="Erp">The system; for Odoo, any version.</param>
/// <param name="Sku">The item.</param>
/// <param name="Location">Where the rule holds.</param>
/// <param name="Id">The rule's own id.</param>
/// <param name="Level">Its min, level or point.</param>
/// <param name="Maximum">Its max or target.</param>
/// <param name="Quantity">Its reorder quantity or multiple.</param>
/// <param name="Kind">What kind of rule it is.</param>
internal sealed record ErpNames(
    Erp Erp, string Sku, string Location, string Id, string Level, string Maximum, string Quantity, string Kind)
{
    public static ErpNames[] All { get; } =
    [
        new(Erp.Odoo17,
            "product_id/default_code, Product/Internal Reference, product_id, Product, product_id/display_name",
            "location_id, Location, location_id/complete_name, Location/Full Location Name",
            "id, External ID, .id",
            "product_min_qty, Min Quantity, Min",
            "product_max_qty, Max Quantity, Max",
            "qty_multiple, Multiple Quantity",
            ""),
        new(Erp.Tryton,
            "product/code, product, product/rec_name, Product/Record Name",
            "warehouse_location/code, warehouse_location, warehouse_location/name, warehouse_location/rec_name, "
                + "Warehouse Location/Record Name, location/code, location, location/name, location/rec_name",
            "id",
            "min_quantity, Minimal Quantity",
            "target_quantity",
            "",
            "type, type.translated"),
        new(Erp.ErpNext,
            "Item Code, ID, name",
            OfTable("warehouse", "Request for", "Warehouse"),
            OfTable("name", "ID"),
            OfTable("warehouse_reorder_level", "Re-order Level") + ", warehouse_reorder_level",
            "",
            OfTable("warehouse_reorder_qty", "Re-order Qty") + ", warehouse_reorder_qty",
            OfTable("material_request_type", "Material Request Type") + ", material_request_type"),
        new(Erp.BusinessCentral,
            "Item No., No.", "Location Code", "Variant Code",
            "Reorder Point", "Maximum Inventory", "Reorder Quantity", "Reordering Policy"),
    ];

    private static HashSet<string> Known { get; } = [.. All.SelectMany(names => Keys(
        string.Join(", ", names.Level, names.Maximum, names.Quantity)))];

    /// <summary>Whether the header is of a rule's number, by which the header's row can be found.</summary>
    public static bool IsOfRule(string header) => Known.Contains(Names.Key(header));

    /// <summary>The column with the first of these names, or -1.</summary>
    public static int Find(IReadOnlyList<string> header, string names) => Keys(names)
        .SelectMany(key => Enumerable.Range(0, header.Count).Where(column => Names.Key(header[column]) == key))
        .FirstOrDefault(-1);

    /// <summary>Odoo and Tryton show a record as "[CODE] Name".</summary>
    public static (string? Code, string? Name) Split(string? text) =>
        text is ['[', ..] && text.IndexOf("] ", StringComparison.Ordinal) is > 1 and var end
            ? (text[1..end], text[(end + 2)..])
            : (text, null);

    private static string[] Keys(string names) =>
        [.. names.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(Names.Key)];

    private static string OfTable(string field, params string[] labels) => string.Join(", ", labels
        .SelectMany(label => new[] { $"{label} (Reorder level based on Warehouse)", $"{label} (Item Reorder)" })
        .Prepend($"reorder_levels.{field}"));
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads a table of the least that each supplier takes an order for.</summary>
internal static class SupplierTable
{
    private static readonly string[] Minimums =
    [
        .. from least in new[] { "min", "minimum" }
           from rest in new[] { " order value", " order amount", " purchase value", " value", " spend", " order" }
           select least + rest,
        "mov", "mindestbestellwert", "minimum de commande", "pedido mínimo", "ordine minimo", "minimum",
    ];

    /// <exception cref="TableException">The file cannot be used as a whole.</exception>
    public static KeyedTable<SupplierTerms> Read(TableSource source, StockOptions options, Reading reading)
    {
        using var reader = new KeyedReader(source, options, reading, ItemHints.None, ("supplier", Minimums));
        var table = reader.Table;
        var name = reader.Require("supplierName", "the supplier", reader.Named("supplierName")
            ?? (LabelColumns.Find(table.Header, []).Supplier is >= 0 and var found ? found : reader.First(["name"])));
        var least = reader.Require(
            "minOrderValue", "the minimum order value", reader.Named("minOrderValue") ?? reader.First(Minimums));
        reader.Describe([("supplier", name), ("minOrderValue", least)], []);
        var numbers = table.Numbers([least]);
        List<KeyedLine<SupplierTerms>> lines = [];
        foreach (var row in table.Rows())
        {
            var status = numbers.Read(row, least, out var value);
            var fault = table.Misalignment(row) is { } cause ? $"the row {cause}"
                : status is NumberStatus.Number or NumberStatus.Blank ? null
                : $"{Names.Quote(table.Header[least])} {numbers.Explain(row, least)}";
            if (status != NumberStatus.Blank || fault is not null)
            {
                var supplier = row[name].ToString();
                lines.Add(new(row.Number, new(supplier, null, null, null), new(supplier, value), fault));
            }
        }

        return reader.Conclude(lines);
    }
}

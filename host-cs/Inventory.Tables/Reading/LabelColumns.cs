using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>The columns of any table that say where a row is, what it is and who sells it; -1 for none.</summary>
internal readonly record struct LabelColumns(int Location, int Description, int Supplier)
{
    /// <summary>Beside a warehouse, a "Location" is a shelf, so that name comes last.</summary>
    private static readonly string[] Places =
        ["warehouse", "store", "site", "plant", "branch", "depot", "facility", "location", "stock location"];

    private static readonly string[] Locations =
        [.. Places.SelectMany(_ => new[] { "", " code", " id", " number", " name" }, string.Concat)];

    private static readonly string[] Descriptions =
    [
        "description", "item description", "product description", "material description", "part description",
        "article description", "sku description", "item name", "product name", "article name", "part name",
        "product title", "line item name",
    ];

    private static readonly string[] Suppliers =
    [
        "supplier", "supplier name", "vendor", "vendor name", "default supplier", "preferred supplier",
        "preferred vendor", "supplier code", "supplier id", "supplier number", "vendor code", "vendor id",
        "vendor number",
    ];

    public int this[FieldId label] =>
        label switch { FieldId.Location => Location, FieldId.Description => Description, _ => Supplier };

    /// <summary>The surest column for each label, among those that have no other use.</summary>
    public static LabelColumns Find(IReadOnlyList<string> header, IEnumerable<int> taken)
    {
        var free = Enumerable.Range(0, header.Count).Except(taken)
            .Select(column => (Column: column, Name: new HeaderName(header[column]))).ToList();
        int First(string[] names) =>
            names.SelectMany(name => free.Where(cell => cell.Name.Is(name)), (_, cell) => cell.Column)
                .FirstOrDefault(-1);
        return new(First(Locations), First(Descriptions), First(Suppliers));
    }

    /// <summary>A label's text. A failed look-up in a spreadsheet is no description, and no reason to fail.</summary>
    public static ReadOnlySpan<char> Text(in TableRow row, int column) => row[column] switch
    {
        [not '#', ..] plain => plain,
        "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or XlsxPackage.Uncalculated => default,
        var text => text,
    };

    public Labels Read(in TableRow row, int sku)
    {
        static string? OrNull(ReadOnlySpan<char> text) => text.IsEmpty ? null : text.ToString();
        return new(
            row[sku].ToString(), OrNull(row[Location]), OrNull(Text(row, Description)), OrNull(Text(row, Supplier)));
    }
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>What the tables beside the items share: a key a row, and columns that the user may name.</summary>
internal sealed class KeyedReader : IDisposable
{
    private static readonly string[] Roles =
    [
        "stockSku", "stockLocation", "onHand", "onOrder", "backordered",
        "orderSku", "orderLocation", "openQuantity", "dueDate", "discontinued", "supplierName", "minOrderValue",
    ];

    private readonly Dictionary<string, string> named = [];
    private readonly HistoryColumns columns;
    private readonly string prefix;

    /// <param name="source">The table.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="reading">The circumstances.</param>
    /// <param name="items">The headers that the items' key has.</param>
    /// <param name="kind">What the names of its key's columns start with, and the headers that it is known by.</param>
    /// <exception cref="InvalidItemException">A pair of the options is wrong.</exception>
    public KeyedReader(
        TableSource source, StockOptions options, Reading reading, ItemHints items,
        (string Prefix, string[] Known) kind)
    {
        foreach (var pair in options.Columns)
        {
            var parts = pair.Split('=', 2);
            var role = Array.Find(Roles, name => Names.Key(name) == Names.Key(parts[0]));
            named[role ?? ""] = role is not null && parts is [_, var header] ? header : throw new InvalidItemException(
                $"StockOptions.Columns[{Names.Literal(Names.Shorten(pair))}]",
                $"must be NAME=HEADER, where NAME is {Names.Either(Roles)}");
        }

        bool IsKnown(string text) => new HeaderName(text) is var name
            && (ColumnRoles.Sku(name) is not null || kind.Known.Any(name.Is)
                || named.Values.Any(header => header != "" && Names.Key(header) == Names.Key(text)));
        Table = TableReader.Open(source.Open(reading), options.Table, IsKnown);
        (columns, prefix) = (new(Table, new(), items), kind.Prefix);
    }

    public TableReader Table { get; }

    public HeaderName[] Header => columns.Names;

    /// <exception cref="TableException">There is none.</exception>
    public int Sku => Require($"{prefix}Sku", "the SKU", Named($"{prefix}Sku") ?? columns.Skus
        .Where(column => !ColumnRoles.IsOfDocument(Header[column])).FirstOrDefault(-1));

    public List<Notice> Notices { get; } = [];

    public static string Setting(string role) => $"StockOptions.Columns = [\"{role}=HEADER\"]";

    /// <summary>The column that the user has given to a role: -1 for none, or null if nothing is said.</summary>
    /// <exception cref="TableException">There is no such header.</exception>
    public int? Named(string role) => named.GetValueOrDefault(role) switch
    {
        null => null,
        "" => -1,
        var header when columns.Find(header) is >= 0 and var column => column,
        var header => throw new TableException(
            Table.Name, $"has no column {Names.Quote(header)} for {Setting(role)}; {ColumnMap.Describe(Table)}"),
    };

    /// <exception cref="TableException">The column is -1.</exception>
    public int Require(string role, string what, int column) => column >= 0 ? column : throw new TableException(
        Table.Name,
        $"has no column for {what}. "
        + (Roles.Contains(role) ? $"Name it with {Setting(role)}" : $"Head it {(role == "priceSku" ? "sku" : role)}")
        + $"; {ColumnMap.Describe(Table)}");

    /// <summary>The column with the earliest of these names, or -1.</summary>
    public int First(string[] names) => names
        .SelectMany(name => Enumerable.Range(0, Table.Header.Count).Where(at => Header[at].Is(name)))
        .FirstOrDefault(-1);

    /// <summary>Reads every row that has a SKU.</summary>
    /// <param name="roles">The columns that <paramref name="read"/> uses; the first holds the units.</param>
    /// <param name="read">Makes the line of a row with these labels, or null to leave it out.</param>
    public List<KeyedLine<T>> Lines<T>((string Role, int Column)[] roles, Func<TableRow, Labels, KeyedLine<T>?> read)
    {
        var sku = Sku;
        var labels = columns.Labels([sku, .. roles.Select(role => role.Column)]);
        labels = labels with { Location = Named($"{prefix}Location") ?? labels.Location };
        Describe([("sku", sku), ("location", labels.Location), .. roles], [labels.Description, labels.Supplier]);
        List<KeyedLine<T>> lines = [];
        List<long> nameless = [];
        foreach (var row in Table.Rows())
        {
            if (row[sku].IsEmpty)
            {
                nameless.AddRange(row[roles[0].Column].IsEmpty || TotalRows.Matches(row) ? [] : [row.Number]);
            }
            else if (read(row, labels.Read(row, sku)) is { } line)
            {
                lines.Add(Table.Misalignment(row) is { } cause ? line with { Fault = $"the row {cause}" } : line);
            }
        }

        if (nameless.Count > 0)
        {
            Notices.Warning("rows-skipped", $"left out {Names.Some(nameless, "row")} with a quantity but no SKU.");
        }

        // Any other row that is named like a total may be an item's, and is reported if it is not.
        return lines is [_, .., var last] && TotalRows.IsLabel(last.Labels.Sku) ? lines[..^1] : lines;
    }

    public KeyedTable<T> Conclude<T>(List<KeyedLine<T>> lines) =>
        new(Table.Name, lines, [.. Table.Notices, .. Notices.Select(notice => notice.In(Table.Name))]);

    public void Dispose() => Table.Dispose();

    /// <summary>Notes which columns were read as what, and which were not.</summary>
    public void Describe((string Role, int Column)[] roles, int[] alsoUsed)
    {
        if (ColumnMap.Readings(Table, roles) is [_, ..] read)
        {
            Notices.Info("columns-read", $"read {read}");
        }

        string[] ignored = [.. columns.Others([.. roles.Select(role => role.Column), .. alsoUsed])
            .Select(column => Table.Header[column])];
        if (ignored.Length > 0)
        {
            var hasTerms = prefix == "stock" && ignored.Any(header =>
                ColumnVocabulary.Items.Find(header) is var (name, _) && Fields.Find(name)!.IsNumeric);
            Notices.Info("columns-ignored", $"ignored {HistoryColumns.Listed(ignored)}"
                + (hasTerms ? "; to use its costs, lead times or packs, give this table as the items" : ""));
        }
    }
}

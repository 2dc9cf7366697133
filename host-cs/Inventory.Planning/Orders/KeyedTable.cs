namespace Inventory.Planning;

/// <summary>A row of a table that belongs to an item.</summary>
/// <param name="Row">Its number in its file.</param>
/// <param name="Labels">Its key, and the labels that it gives the item.</param>
/// <param name="Value">What it says.</param>
/// <param name="Fault">Why that cannot be used, in words that follow the row's number.</param>
internal sealed record KeyedLine<T>(long Row, Labels Labels, T Value, string? Fault = null)
{
    public ItemKey Key => new(Labels.Sku ?? "", Labels.Location);
}

/// <summary>A table of stock, open orders or suppliers, as it was read.</summary>
internal sealed record KeyedTable<T>(string Name, IReadOnlyList<KeyedLine<T>> Lines, IReadOnlyList<Notice> Notices)
{
    /// <summary>"stock.csv, row 7".</summary>
    public string Place(KeyedLine<T> line) => $"{Name}, {Names.Row(line.Row)}";
}

internal static class KeyedTable
{
    private const int MostNamed = 5;

    /// <summary>"row 7 (BOLT-8), row 9 (NUT-4) and 12 more".</summary>
    public static string Rows<T>(this IReadOnlyList<KeyedLine<T>> lines)
    {
        var named = lines.Take(MostNamed).Select(line => $"{Names.Row(line.Row)} ({Names.Shorten($"{line.Key}")})");
        var more = lines.Count > MostNamed ? $" and {Display.Number(lines.Count - MostNamed)} more" : "";
        return string.Join(", ", named) + more;
    }

    /// <summary>Values from memory, numbered from 1.</summary>
    /// <exception cref="ArgumentException">One is null or has no SKU.</exception>
    public static KeyedTable<T> Of<T>(string name, IEnumerable<T> values, Func<T, Labels> labels)
    {
        KeyedLine<T> Line(T value, int index) => value is not null && labels(value) is { Sku: not null } key
            ? new(index + 1, key, value)
            : throw new ArgumentException($"In {name}, {Names.Row(index + 1)} is null or has no name.", nameof(values));
        return new(name, [.. values.Select(Line)], []);
    }
}

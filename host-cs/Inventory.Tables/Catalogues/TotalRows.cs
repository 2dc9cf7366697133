namespace Inventory.Tables;

/// <summary>Recognises the row of sums that people put below a table, which would double every total if it were planned.</summary>
internal static class TotalRows
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Labels = new HashSet<string>(StringComparer.OrdinalIgnoreCase)
    {
        "total", "totals", "grand total", "subtotal", "sub-total", "sum", "summe", "gesamt", "totaal", "totale", "итого", "合计", "合計",
    }.GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsLabel(ReadOnlySpan<char> text) => text is [.., > '9' or ':'] && text.Length <= 12 && Labels.Contains(text.TrimEnd(':'));

    public static bool Matches(in TableRow row)
    {
        for (var column = 0; column < row.Count; column++)
        {
            if (row[column] is [var first, ..] text && !char.IsAsciiDigit(first))
            {
                return IsLabel(text);
            }
        }

        return false;
    }
}

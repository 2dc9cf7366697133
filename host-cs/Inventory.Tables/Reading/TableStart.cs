namespace Inventory.Tables;

/// <summary>The first rows of a table under one reading of its file, and which of them is the header.</summary>
internal sealed class TableStart
{
    /// <summary>How many rows that are not blank are searched for the header.</summary>
    public const int SampleRows = 100;

    /// <summary>Blank rows count here: a stray format can put a million of them below a small table.</summary>
    private const int MostRowsRead = 2000;

    public TableStart(IRowSource source, Func<string, bool> isColumnName)
    {
        for (var read = 0; read < MostRowsRead && !Rows.IsFull && source.ReadRow(Rows); read++)
        {
        }

        var rows = Enumerable.Range(0, Rows.Count).Select(index => Rows[index].ToStrings()).ToArray();
        if (rows.Length == 0)
        {
            return;
        }

        var known = Array.ConvertAll(rows, row => row.Where(cell => cell.Length > 0).Distinct().Count(isColumnName));
        var filled = Array.ConvertAll(rows, row => row.Count(cell => cell.Length > 0));
        var usual = filled.Order().ElementAt(filled.Length / 2);

        // One known name may be a line of export details, and so may two when the table is much wider than that line.
        bool IsWide(int index) => filled[index] >= Math.Min(usual, 2) && 2 * filled[index] > usual;
        var best = Enumerable.Range(0, rows.Length).MaxBy(index => (known[index], IsWide(index)));
        HeaderIndex = known[best] >= 3 || (known[best] > 0 && IsWide(best)) ? best : Enumerable.Range(0, rows.Length).First(IsWide);
        Header = rows[HeaderIndex];
        KnownNames = known[HeaderIndex];
        var lengths = rows[HeaderIndex..].Select(row => row.Length).ToArray();
        FittingRows = Header.Length > 1 ? lengths.Count(length => length == Header.Length) : 0;
        Width = lengths.Order().ElementAt(lengths.Length / 2);
    }

    public RowBlock Rows { get; } = new(SampleRows);

    public int HeaderIndex { get; }

    /// <summary>Empty when the table is.</summary>
    public string[] Header { get; } = [];

    /// <summary>How many of the header's names the caller knows.</summary>
    public int KnownNames { get; }

    /// <summary>How many of the first rows have just as many cells as the header.</summary>
    public int FittingRows { get; }

    /// <summary>The usual number of cells, which is above the header's where an export ends each row with a separator.</summary>
    public int Width { get; }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Inventory.Tables;

/// <summary>What a workbook says that a cell holds. Every cell of a text file is <see cref="Text"/>.</summary>
internal enum CellKind : byte
{
    Text,
    Number,

    /// <summary>A number shown as a percentage: 0.975 for 97.5%.</summary>
    Percent,

    /// <summary>A number shown with a currency.</summary>
    Money,

    /// <summary>A date. Its text is <c>yyyy-MM-dd</c>, then <c> HH:mm:ss</c> unless it is midnight.</summary>
    Date,
}

/// <summary>
/// A run of rows in buffers that are used again, so that reading allocates nothing and workers can share it out.
/// </summary>
internal sealed class RowBlock(int capacity = 1024)
{
    private const int MostChars = 1 << 18;

    /// <summary>The characters that are searched at once, and so may be read beyond a line's end.</summary>
    private const int Padding = 16;

    private readonly int[] firstCell = new int[capacity + 1];
    private readonly long[] rowNumbers = new long[capacity];
    private char[] chars = new char[1 << 12];
    private (int Start, int Length)[] spans = new (int, int)[1 << 8];
    private (CellKind Kind, double Value)[] typed = [];
    private int cells, used;

    public int Count { get; private set; }

    public bool IsFull => Count == capacity || used > MostChars;

    public TableRow this[int index] =>
        new(this, firstCell[index], firstCell[index + 1] - firstCell[index], rowNumbers[index]);

    private int RowStart => cells > firstCell[Count] ? spans[firstCell[Count]].Start : used;

    public void Clear()
    {
        Array.Clear(typed);
        Count = cells = used = 0;
    }

    public void AddCell(ReadOnlySpan<char> text)
    {
        var start = Append(text, 1);
        spans[cells++] = (start, text.Length);
    }

    /// <summary>Adds the cells of a line that has no quotes. One copy of it costs far less than one a cell.</summary>
    public void AddCells(ReadOnlySpan<char> line, char separator, int count)
    {
        var start = Append(line, count);
        var (end, next, places) = (start + line.Length, cells, spans);
        var units = MemoryMarshal.Cast<char, ushort>(chars.AsSpan());
        var separators = Vector128.Create((ushort)separator);
        chars[end] = separator;
        for (var at = start; start <= end; at += Padding)
        {
            var found = Vector128.Narrow(
                Vector128.Equals(Vector128.Create<ushort>(units[at..]), separators),
                Vector128.Equals(Vector128.Create<ushort>(units[(at + 8)..]), separators));
            for (var bits = found.ExtractMostSignificantBits(); bits != 0 && start <= end; bits &= bits - 1)
            {
                var stop = at + BitOperations.TrailingZeroCount(bits);
                (places[next++], start) = ((start, stop - start), stop + 1);
            }
        }

        cells = next;
    }

    public void AddCell(ReadOnlySpan<char> text, CellKind kind, double value)
    {
        AddCell(text);
        if (kind != CellKind.Text)
        {
            if (typed.Length < cells)
            {
                Array.Resize(ref typed, spans.Length);
            }

            typed[cells - 1] = (kind, value);
        }
    }

    /// <summary>Changes a character throughout the row that is being added.</summary>
    public void ReplaceInRow(char from, char to) => chars.AsSpan(RowStart..used).Replace(from, to);

    /// <summary>Keeps the cells added since the last row as a row, trimmed, unless all are blank.</summary>
    public void EndRow(long number)
    {
        var (start, text, filled) = (RowStart, chars, 0);
        foreach (ref var cell in spans.AsSpan(firstCell[Count]..cells))
        {
            var (first, length) = cell;
            if (length > 0 && !(IsInk(text[first]) && text[first] != '=' && IsInk(text[first + length - 1])))
            {
                (_, length) = cell = Tidy(first, length);
            }

            filled |= length;
        }

        if (filled == 0)
        {
            (cells, used) = (firstCell[Count], start);
            return;
        }

        rowNumbers[Count] = number;
        firstCell[++Count] = cells;
    }

    public void Add(TableRow row)
    {
        for (var column = 0; column < row.Count; column++)
        {
            AddCell(row[column], row.Kind(column), row.StoredNumber(column));
        }

        EndRow(row.Number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<char> Text(int cell)
    {
        var (start, length) = spans[cell];
        return new(chars, start, length);
    }

    internal (CellKind Kind, double Value) Typed(int cell) => cell < typed.Length ? typed[cell] : default;

    private static bool IsInk(char c) => char.IsBetween(c, '!', '~');

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int, int) Tidy(int start, int length)
    {
        const string Space = " \t\r\n\0\u001a\u00a0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff";
        var rest = new ReadOnlySpan<char>(chars, start, length).TrimStart(Space);
        var text = rest.TrimEnd(Space);
        start += length - rest.Length;

        // Exports write ="00123" to stop Excel from dropping the zeros.
        return text is ['=', '"', _, .., '"'] && !text[2..^1].ContainsAnyExceptInRange('0', '9')
            ? (start + 2, text.Length - 3)
            : (start, text.Length);
    }

    /// <summary>Copies the text of so many cells, with a place for a separator after it.</summary>
    /// <returns>Where it starts.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(ReadOnlySpan<char> text, int count)
    {
        var start = used;
        used += text.Length + 1;
        if (used + Padding > chars.Length)
        {
            Array.Resize(ref chars, Math.Max(used + Padding, 2 * chars.Length));
        }

        if (cells + count > spans.Length)
        {
            Array.Resize(ref spans, Math.Max(cells + count, 2 * spans.Length));
        }

        text.CopyTo(chars.AsSpan(start));
        return start;
    }
}

/// <summary>One row of a <see cref="RowBlock"/>, valid until the block is filled again.</summary>
internal readonly struct TableRow(RowBlock block, int first, int count, long number)
{
    /// <summary>The number that a spreadsheet shows: from 1, counting titles, the header and blank rows.</summary>
    public long Number => number;

    public int Count => count;

    /// <summary>A cell's text without the space around it; empty for a column that the row lacks, or -1.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)count ? block.Text(first + column) : default;
    }

    public CellKind Kind(int column) => (uint)column < (uint)count ? block.Typed(first + column).Kind : CellKind.Text;

    /// <summary>The value of a workbook's number or percentage cell.</summary>
    public double StoredNumber(int column) => (uint)column < (uint)count ? block.Typed(first + column).Value : 0;

    public string[] ToStrings()
    {
        var texts = new string[count];
        for (var column = 0; column < count; column++)
        {
            texts[column] = this[column].ToString();
        }

        return texts;
    }
}

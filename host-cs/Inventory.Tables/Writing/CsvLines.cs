using System.Buffers;
using System.Runtime.Intrinsics;
using System.Text;

namespace Inventory.Tables;

/// <summary>Rows as UTF-8 text. Sep's writer serves one thread, and a plan's rows are formatted on many.</summary>
/// <remarks>
/// A few rows at a time are formatted column by column, and then joined into lines. A column's cells are alike, so the
/// processor foresees its branches, and a word that recurs is encoded once.
/// </remarks>
internal sealed class CsvLines<T>(Column<T>[] columns, char separator)
{
    private const int RowsAtOnce = 32;

    /// <summary>A cell up to this long is copied whole, with whatever follows it.</summary>
    private const int Short = 16;

    public byte[] Header =>
        Encoding.UTF8.GetBytes(string.Join(separator, columns.Select(column => column.Header)) + "\n");

    public void Write(T[] rows, ArrayBufferWriter<byte> buffer)
    {
        Span<(int Start, int Length)> cells = stackalloc (int, int)[RowsAtOnce * columns.Length];
        var text = ArrayPool<byte>.Shared.Rent(cells.Length * NumberFormat.Room);
        for (var first = 0; first < rows.Length; first += RowsAtOnce)
        {
            var some = new ReadOnlySpan<T>(rows, first, Math.Min(RowsAtOnce, rows.Length - first));
            var used = 0;
            for (var index = 0; index < columns.Length; index++)
            {
                var ofColumn = cells.Slice(index * RowsAtOnce, some.Length);
                Reserve(ref text, used, RowsAtOnce * NumberFormat.Room);
                used = columns[index].Number is { } number
                    ? Numbers(number, some, ofColumn, text, used)
                    : Texts(columns[index].Text!, some, ofColumn, ref text, used);
            }

            for (var row = 0; row < some.Length; row++)
            {
                Line(cells[row..], text, buffer);
            }
        }

        ArrayPool<byte>.Shared.Return(text);
    }

    private static int Numbers(
        Func<T, double?> number, ReadOnlySpan<T> rows, Span<(int, int)> cells, byte[] text, int used)
    {
        Span<double> values = stackalloc double[rows.Length];
        Span<int> lengths = stackalloc int[rows.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            values[row] = number(rows[row]) ?? double.NaN;
        }

        NumberFormat.Write(values, text.AsSpan(used), lengths);
        for (var row = 0; row < cells.Length; row++, used += NumberFormat.Room)
        {
            cells[row] = (used, lengths[row]);
        }

        return used;
    }

    private static int Texts(
        Func<T, string?> read, ReadOnlySpan<T> rows, Span<(int, int)> cells, ref byte[] text, int used)
    {
        (string? Text, int Start, int Length) last = default;
        for (var row = 0; row < rows.Length; row++)
        {
            var value = read(rows[row]);
            if (value is { Length: > 0 } && !ReferenceEquals(value, last.Text))
            {
                Reserve(ref text, used, (3 * value.Length) + 3 + Short);
                last = (value, used, CsvText.Write(value, text.AsSpan(used)));
                used += last.Length;
            }

            cells[row] = (last.Start, value is { Length: > 0 } ? last.Length : 0);
        }

        return used;
    }

    private static void Reserve(ref byte[] text, int used, int more)
    {
        if (used + more > text.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(Math.Max(used + more, 2 * text.Length));
            text.CopyTo(larger, 0);
            ArrayPool<byte>.Shared.Return(text);
            text = larger;
        }
    }

    private void Line(Span<(int Start, int Length)> cells, byte[] text, ArrayBufferWriter<byte> buffer)
    {
        var (length, mark) = (0, (byte)separator);
        for (var cell = 0; cell < cells.Length; cell += RowsAtOnce)
        {
            length += cells[cell].Length + 1;
        }

        var line = buffer.GetSpan(length + Short);
        for (int cell = 0, at = 0; cell < cells.Length; cell += RowsAtOnce)
        {
            var (start, count) = cells[cell];
            Vector128.Create(text, start).CopyTo(line[at..]);
            if (count > Short)
            {
                text.AsSpan(start, count).CopyTo(line[at..]);
            }

            line[at + count] = mark;
            at += count + 1;
        }

        line[length - 1] = (byte)'\n';
        buffer.Advance(length);
    }
}

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private const int Short = 32;

    public byte[] Header =>
        Encoding.UTF8.GetBytes(string.Join(separator, columns.Select(column => column.Header)) + "\n");

    public void Write(T[] rows, ArrayBufferWriter<byte> buffer)
    {
        Span<(int Start, int Length)> cells = stackalloc (int, int)[RowsAtOnce * columns.Length];
        var text = ArrayPool<byte>.Shared.Rent(cells.Length * NumberFormat.Room);
        for (var first = 0; first < rows.Length; first += RowsAtOnce)
        {
            var some = new ReadOnlySpan<T>(rows, first, Math.Min(RowsAtOnce, rows.Length - first));
            var (used, length) = (0, 0);
            for (var index = 0; index < columns.Length; index++)
            {
                var ofColumn = cells.Slice(index * RowsAtOnce, some.Length);
                Reserve(ref text, used, RowsAtOnce * NumberFormat.Room);
                length += some.Length + (columns[index].Number is { } number
                    ? Numbers(number, some, ofColumn, text, ref used)
                    : Texts(columns[index].Text!, some, ofColumn, ref text, ref used));
            }

            Join(cells, some.Length, text, buffer.GetSpan(length + Short), (byte)separator);
            buffer.Advance(length);
        }

        ArrayPool<byte>.Shared.Return(text);
    }

    /// <returns>The length of all the cells.</returns>
    private static int Numbers(
        Func<T, double?> number, ReadOnlySpan<T> rows, Span<(int, int)> cells, byte[] text, ref int used)
    {
        Span<double> values = stackalloc double[rows.Length];
        Span<int> lengths = stackalloc int[rows.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            values[row] = number(rows[row]) ?? double.NaN;
        }

        var (start, total) = (used, 0);
        NumberFormat.Write(values, text.AsSpan(start), lengths);
        for (var row = 0; row < cells.Length; row++, start += NumberFormat.Room)
        {
            cells[row] = (start, lengths[row]);
            total += lengths[row];
        }

        used = start;
        return total;
    }

    /// <returns>The length of all the cells.</returns>
    private static int Texts(
        Func<T, string?> read, ReadOnlySpan<T> rows, Span<(int, int)> cells, ref byte[] text, ref int used)
    {
        string? last = null;
        var (start, length, total) = (0, 0, 0);
        for (var row = 0; row < rows.Length; row++)
        {
            if (read(rows[row]) is not { Length: > 0 } value)
            {
                cells[row] = default;
                continue;
            }

            if (!ReferenceEquals(value, last))
            {
                Reserve(ref text, used, (3 * value.Length) + 3 + Short);
                (last, start, length) = (value, used, CsvText.Write(value, text.AsSpan(used)));
                used += length;
            }

            cells[row] = (start, length);
            total += length;
        }

        return total;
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Join(
        Span<(int Start, int Length)> cells, int rows, ReadOnlySpan<byte> text, Span<byte> lines, byte separator)
    {
        for (int row = 0, at = 0; row < rows; row++)
        {
            for (var cell = row; (uint)cell < (uint)cells.Length; cell += RowsAtOnce)
            {
                var (start, count) = cells[cell];
                ref var from = ref MemoryMarshal.GetReference(text.Slice(start, Short));
                ref var to = ref MemoryMarshal.GetReference(lines.Slice(at, Short));
                Vector128.LoadUnsafe(ref from).StoreUnsafe(ref to);
                Vector128.LoadUnsafe(ref from, Short / 2).StoreUnsafe(ref to, Short / 2);
                if (count > Short)
                {
                    text.Slice(start, count).CopyTo(lines[at..]);
                }

                at += count;
                lines[at++] = separator;
            }

            lines[at - 1] = (byte)'\n';
        }
    }
}

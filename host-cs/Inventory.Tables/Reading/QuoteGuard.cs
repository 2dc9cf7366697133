using System.Numerics;
using System.Runtime.InteropServices;

namespace Inventory.Tables;

/// <summary>
/// Stands between a file and Sep, which pairs quotes wherever they are: the inch mark in <c>5" pipe</c> would swallow
/// the rows after it. As in Excel, only a quote at the start of a cell opens one; the others are hidden from Sep.
/// </summary>
internal sealed class QuoteGuard(TextReader inner, char separator, string file) : TextReader
{
    /// <summary>Stands for a quote that is plain text. Unicode reserves it for such private use.</summary>
    public const char HiddenQuote = '\uffff';

    private State state;
    private long lineFeeds;
    private long returns;
    private long openedOn;
    private long sinceRow;

    private enum State
    {
        CellStart,
        Plain,
        Quoted,
        Closed,
    }

    public bool HidQuotes { get; private set; }

    /// <summary>Whether any cell so far has started with a quote.</summary>
    public bool OpenedQuotes => openedOn > 0;

    private long Line => Math.Max(lineFeeds, returns) + 1;

    /// <summary>Tells the guard that all it has handed over belongs to rows of a proper length.</summary>
    public void RowEnded() => sinceRow = 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        // Sep doubles its buffer until a row fits, so this many characters mean a row past the limit.
        if (sinceRow > 4L * TableReader.MostRowLength)
        {
            throw state == State.Quoted ? Unclosed() : TableReader.RowTooLong(file, Line);
        }

        var text = buffer[..inner.Read(buffer)];
        sinceRow += text.Length;
        if (text.IsEmpty && !buffer.IsEmpty && state == State.Quoted)
        {
            throw Unclosed();
        }

        if (state is State.Quoted or State.Closed || text.Contains('"'))
        {
            Follow(text);
        }
        else if (text.TrimEnd(' ') is [.., var last])
        {
            lineFeeds += Count(text, '\n');
            returns += Count(text, '\r');
            state = EndsCell(last) ? State.CellStart : State.Plain;
        }

        return text.Length;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The framework's count of characters is several times slower in a program for any processor.</summary>
    private static int Count(ReadOnlySpan<char> text, char wanted)
    {
        var count = 0;
        while (text.Length >= Vector<ushort>.Count)
        {
            var vectors = MemoryMarshal.Cast<char, Vector<ushort>>(text[..Math.Min(text.Length, ushort.MaxValue)]);
            var (sums, each) = (Vector<ushort>.Zero, new Vector<ushort>(wanted));
            foreach (var vector in vectors)
            {
                sums -= Vector.Equals(vector, each);
            }

            count += Vector.Sum(sums);
            text = text[(vectors.Length * Vector<ushort>.Count)..];
        }

        return count + text.Count(wanted);
    }

    private bool EndsCell(char c) => c == separator || c is '\n' or '\r';

    private void Follow(Span<char> text)
    {
        foreach (ref var c in text)
        {
            if (c == '"')
            {
                if (state == State.Plain)
                {
                    (c, HidQuotes) = (HiddenQuote, true);
                    continue;
                }

                openedOn = state == State.CellStart ? Line : openedOn;
                state = state == State.Quoted ? State.Closed : State.Quoted;
            }
            else if (EndsCell(c))
            {
                lineFeeds += c == '\n' ? 1 : 0;
                returns += c == '\r' ? 1 : 0;
                state = state == State.Quoted ? state : State.CellStart;
            }
            else if (state != State.Quoted && c != ' ')
            {
                // Text straight after a quote: it opened a cell of a later row, and the rows between would be lost.
                state = state == State.Closed && Line > openedOn ? throw Unclosed() : State.Plain;
            }
        }
    }

    private TableException Unclosed() =>
        new(file, $"line {openedOn}: a cell starts with a quote (\") that is never closed; close it, or remove it");
}

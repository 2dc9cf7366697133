using System.Runtime.InteropServices;

namespace Inventory.Planning;

/// <summary>A sales line: its item's number, its day, its row, and its units, which are below 0 for a return.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Line(int Item, int Day, int Row, double Units);

/// <summary>
/// Keeps lines until all are known, since a later one can undo a line or show what its date means. Past a few
/// megabytes they wait in a temporary file.
/// </summary>
internal sealed class LineLog(CancellationToken token) : IDisposable
{
    private const int Held = 1 << 18;

    private Line[] buffer = new Line[256];
    private FileStream? file;
    private int count;

    public void Add(in Line line)
    {
        if (count == Held)
        {
            (file ??= ScratchFile.Create()).Write(MemoryMarshal.AsBytes(buffer.AsSpan()));
            count = 0;
        }

        if (count == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * count);
        }

        buffer[count++] = line;
    }

    /// <summary>All lines in the order of their entry. Each run is valid until the next is taken.</summary>
    public IEnumerable<ArraySegment<Line>> Runs()
    {
        if (file is not null)
        {
            var read = new Line[Held / 4];
            for (file.Position = 0; file.Position < file.Length;)
            {
                token.ThrowIfCancellationRequested();
                file.ReadExactly(MemoryMarshal.AsBytes(read.AsSpan()));
                yield return read;
            }
        }

        yield return new(buffer, 0, count);
    }

    public void Dispose() => file?.Dispose();
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>
/// Reads a table as people save it, text or workbook, in blocks of rows. The format is told from the content, never
/// from the file's name. Faults of the whole file are <see cref="TableException"/>s.
/// </summary>
internal sealed class TableReader : IDisposable
{
    /// <summary>The most characters in a row.</summary>
    public const int MostRowLength = 1 << 20;

    private const int BlocksAhead = 4;

    private readonly ByteSource source;
    private readonly TableOptions options;
    private readonly IRowSource rows;
    private readonly Func<IRowSource> reopen;
    private readonly TableStart start;
    private readonly TextEncoding? encoding;
    private readonly string? sheetNote;
    private readonly List<NumberReader> numberReaders = [];
    private string[] header;
    private int nextSampled, firstBelow;

    private TableReader(ByteSource source, TableOptions options, Func<string, bool> isColumnName)
    {
        (this.source, this.options) = (source, options);
        var head = source.Head(1 << 16);
        if (Book.Open(source, head, options) is { } book)
        {
            var sheets = new SheetRows(book);
            rows = sheets;
            start = WorkbookTable.Open(sheets, Name, options.Sheet, isColumnName, out var sheet, out sheetNote);

            // A name in the last row of a header of two may stand further right than any in the first.
            var near = Enumerable.Range(start.HeaderIndex, 2).Where(index => index < start.Rows.Count);
            int WidthOf(int index) => Array.FindLastIndex(start.Rows[index].ToStrings(), cell => cell != "") + 1;
            sheets.Width = near.Select(WidthOf).DefaultIfEmpty().Max();
            header = start.Header[..sheets.Width];
            reopen = () =>
            {
                var again = new SheetRows(book) { Width = sheets.Width };
                again.GoTo(sheet);
                return again;
            };
        }
        else
        {
            encoding = TextEncoding.Detect(head, options.Encoding, Name);
            (rows, start, var separator) = TextTable.Open(source, encoding, head, isColumnName);
            (header, Separator) = (start.Header, separator);
            reopen = () => new CsvRows(source, encoding, separator);
        }

        HeaderRow = Header.Count > 0
            ? start.Rows[start.HeaderIndex].Number
            : throw new TableException(Name, "is empty: a table needs a header row");
        nextSampled = firstBelow = start.HeaderIndex + 1;
    }

    /// <summary>What messages call the file.</summary>
    public string Name => source.Name;

    /// <summary>
    /// The column names, trimmed. Some may be empty or repeated. A date is given as <c>yyyy-MM-dd</c>.
    /// </summary>
    public IReadOnlyList<string> Header => header;

    /// <summary>The number of the header's row.</summary>
    public long HeaderRow { get; private set; }

    /// <summary>The separator of a text file; null for a workbook.</summary>
    public char? Separator { get; }

    /// <summary>Whether <see cref="Blocks"/> may use a second thread.</summary>
    public bool MayReadAhead { get; set; }

    /// <summary>The share that has been read; null for a pipe.</summary>
    public double? Progress => rows.Progress;

    /// <summary>Up to a hundred rows from below the header, whatever <see cref="Read"/> has taken.</summary>
    public IEnumerable<TableRow> FirstRows => Sampled(firstBelow, start.Rows.Count);

    /// <summary>The titles and other rows above the header, from the top.</summary>
    public IEnumerable<string[]> RowsAbove => Sampled(0, start.HeaderIndex).Select(row => row.ToStrings());

    /// <summary>The rows that the header was made of, and the one above them, as they are in the file.</summary>
    public IEnumerable<string[]> RowsOfHeader =>
        Sampled(Math.Max(0, start.HeaderIndex - 1), firstBelow).Select(row => row.ToStrings());

    /// <summary>What was assumed, each with the file's name. Complete once all rows are read.</summary>
    public List<Notice> Notices
    {
        get
        {
            Notice?[] all =
            [
                encoding?.Notice,
                rows.Notice,
                sheetNote is null ? null : Notice.Info("sheet-chosen", sheetNote),
                .. numberReaders.Select(reader => reader.Note).OfType<string>()
                    .Select(mixed => Notice.Info("decimal-marks", mixed)),
            ];
            return [.. all.OfType<Notice>().Select(notice => notice.In(Name))];
        }
    }

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the user has settled.</param>
    /// <param name="isColumnName">
    /// Whether a text is a column name that the caller expects. It finds the sheet, the separator and the header.
    /// </param>
    public static TableReader Open(string path, TableOptions options, Func<string, bool> isColumnName) =>
        Open(ByteSource.Open(path), options, isColumnName);

    /// <summary>Reads from a source, and disposes of it when done.</summary>
    public static TableReader Open(ByteSource source, TableOptions options, Func<string, bool> isColumnName)
    {
        try
        {
            return new TableReader(source, options, isColumnName);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public static TableException RowTooLong(string file, long row) =>
        new(file, $"row {row} is longer than the limit of 1 MB for a table row");

    /// <summary>Replaces the header, before any row is read, by one that takes in so many rows below it.</summary>
    public void Rename(string[] header, int rows)
    {
        (this.header, HeaderRow) = (header, start.Rows[firstBelow + rows - 1].Number);
        nextSampled = firstBelow += rows;
    }

    /// <summary>Fills the block with the next rows that are not blank. False when there are none.</summary>
    public bool Read(RowBlock block)
    {
        block.Clear();
        while (nextSampled < start.Rows.Count && !block.IsFull)
        {
            block.Add(start.Rows[nextSampled++]);
        }

        while (!block.IsFull && rows.ReadRow(block))
        {
        }

        return block.Count > 0;
    }

    /// <summary>
    /// The rows that remain, each block valid until the next is taken. A second thread splits a long text file ahead.
    /// </summary>
    public IEnumerable<RowBlock> Blocks()
    {
        // One block more is being filled, and one is in use.
        var blocks = new RowBlock?[Separator is not null && MayReadAhead ? BlocksAhead + 2 : 1];
        var all = Enumerable.InfiniteSequence(0L, 1L).Select(turn => blocks[turn % blocks.Length] ??= new(4096));
        return blocks.Length > 1 ? OrderedWork.Ahead(all.TakeWhile(Read), BlocksAhead) : all.TakeWhile(Read);
    }

    /// <summary>Whether a row of a text file has fewer cells than both the header and the usual row.</summary>
    public bool IsShort(TableRow row) =>
        Separator is not null && row.Count < start.Width && Header.Skip(row.Count).Any(name => name != "");

    /// <summary>The rows that remain. Each is valid until the next is taken.</summary>
    public IEnumerable<TableRow> Rows()
    {
        foreach (var block in Blocks())
        {
            for (var index = 0; index < block.Count; index++)
            {
                yield return block[index];
            }
        }
    }

    /// <summary>
    /// All rows below the header from the start, whatever <see cref="Read"/> has taken: a look ahead.
    /// </summary>
    public IEnumerable<TableRow> Scan()
    {
        using var again = reopen();
        var block = new RowBlock(1);
        for (; again.ReadRow(block); block.Clear())
        {
            if (block.Count > 0 && block[0].Number > HeaderRow)
            {
                yield return block[0];
            }
        }
    }

    /// <summary>A reader for the numbers in these columns, which together decide the file's decimal mark.</summary>
    public NumberReader Numbers(IEnumerable<int> columns)
    {
        numberReaders.Add(new NumberReader(this, [.. columns], options.DecimalMark));
        return numberReaders[^1];
    }

    /// <summary>Why a row's cells cannot be matched to the header, or null. A short row just ends in blanks.</summary>
    public string? Misalignment(in TableRow row) =>
        row.Count <= header.Length || Separator is null || !IsShifted(row) ? null : Shifted(row.Count);

    public void Dispose()
    {
        rows.Dispose();
        source.Dispose();
    }

    private IEnumerable<TableRow> Sampled(int from, int to) =>
        Enumerable.Range(from, Math.Max(0, to - from)).Select(index => start.Rows[index]);

    private string Shifted(int cells) => $"has {cells} cells, but the header has {Header.Count}; "
        + $"a cell that holds the separator '{(Separator == '\t' ? "tab" : Separator)}' must be in quotes";

    private bool IsShifted(TableRow row)
    {
        // An unquoted 1,234 moves the later cells right, even where all that it pushes over the edge is a blank.
        var mayBeSplit = Separator == ',' && row.Count > start.Width;
        for (var column = 1; column < row.Count; column++)
        {
            if (column >= Header.Count ? !row[column].IsEmpty
                : mayBeSplit && row[column - 1] is [.., >= '0' and <= '9'] && row[column] is [>= '0' and <= '9', ..])
            {
                return true;
            }
        }

        return false;
    }
}

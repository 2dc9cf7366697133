using Inventory.Planning;
using nietras.SeparatedValues;

namespace Inventory.Tables;

/// <summary>The rows of a text file, split at a given separator.</summary>
internal sealed class CsvRows : IRowSource
{
    private readonly ByteSource source;
    private readonly Stream stream;
    private readonly QuoteGuard guard;
    private readonly SepReader reader;
    private readonly StrayQuotes strays;
    private readonly char separator;
    private long number;

    public CsvRows(ByteSource source, TextEncoding encoding, char separator)
    {
        (this.source, this.separator) = (source, separator);
        stream = source.OpenStream();
        stream.Position = encoding.Preamble;
        guard = new QuoteGuard(new StreamReader(stream, encoding.Encoding, false, 1 << 15), separator, source.Name);
        strays = new(separator, source.Name);
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        reader = options.From(guard);
    }

    public double? Progress => source.KnownLength is > 0 and var length ? (double)stream.Position / length : null;

    public Notice? Notice => strays.Notice;

    public bool ReadRow(RowBlock block)
    {
        if (!reader.MoveNext())
        {
            return false;
        }

        var row = reader.Current;
        var line = row.Span;
        number++;
        guard.RowEnded();
        if (line.Length > TableReader.MostRowLength)
        {
            throw TableReader.RowTooLong(source.Name, number);
        }

        if (guard.OpenedQuotes && line.Contains('"'))
        {
            AddQuoted(row, block);
        }
        else
        {
            block.AddCells(line, separator, row.ColCount);
        }

        strays.Saw(row.ColCount);
        if (guard.HidQuotes)
        {
            block.ReplaceInRow(QuoteGuard.HiddenQuote, '"');
        }

        block.EndRow(number);
        return true;
    }

    public void Dispose() => reader.Dispose();

    private void AddQuoted(SepReader.Row row, RowBlock block)
    {
        if (strays.MayHideCells(row.Span, row.ColCount))
        {
            var cells = new string[row.ColCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].ToString();
            }

            strays.Check(cells, number);
            Array.ForEach(cells, cell => block.AddCell(cell));
            return;
        }

        for (var column = 0; column < row.ColCount; column++)
        {
            block.AddCell(row[column].Span);
        }
    }
}

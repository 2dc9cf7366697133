using nietras.SeparatedValues;

namespace Inventory.Tables;

/// <summary>The rows of a text file, split at a given separator.</summary>
internal sealed class CsvRows : IRowSource
{
    private readonly ByteSource source;
    private readonly Stream stream;
    private readonly QuoteGuard guard;
    private readonly SepReader reader;
    private long number;

    public CsvRows(ByteSource source, TextEncoding encoding, char separator)
    {
        this.source = source;
        stream = source.OpenStream();
        stream.Position = encoding.Preamble;
        guard = new QuoteGuard(new StreamReader(stream, encoding.Encoding, false, 1 << 15), separator, source.Name);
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

    public bool ReadRow(RowBlock block)
    {
        if (!reader.MoveNext())
        {
            return false;
        }

        var row = reader.Current;
        number++;
        guard.RowEnded();
        if (row.Span.Length > TableReader.MostRowLength)
        {
            throw TableReader.RowTooLong(source.Name, number);
        }

        for (var column = 0; column < row.ColCount; column++)
        {
            block.AddCell(row[column].Span);
        }

        if (guard.HidQuotes)
        {
            block.ReplaceInRow(QuoteGuard.HiddenQuote, '"');
        }

        block.EndRow(number);
        return true;
    }

    public void Dispose() => reader.Dispose();
}

using System.Runtime.CompilerServices;

namespace Inventory.Tables;

internal enum NumberStatus
{
    Blank,
    Number,

    /// <summary>A number written or shown as a percentage; the value is the share, 0.975 for 97.5%.</summary>
    Percent,

    /// <summary>No number: <see cref="NumberReader.Explain"/> says why.</summary>
    Invalid,
}

/// <summary>
/// Reads the numbers of one table with one decimal mark. When a cell first needs the mark, a look ahead from the top
/// of the file decides it, so it is the same for every row and on any number of threads.
/// </summary>
internal sealed class NumberReader
{
    /// <summary>The look ahead stops once this many cells have shown a mark.</summary>
    private const int EnoughVotes = 1000;

    private readonly TableReader table;
    private readonly int[] columns;
    private readonly Lazy<(DecimalMark Mark, string Because)> style;
    private readonly bool isText;
    private char decided;
    private bool readAmbiguous;
    private bool contradicted;

    public NumberReader(TableReader table, int[] columns, DecimalMark given)
    {
        (this.table, this.columns, isText) = (table, columns, table.Separator is not null);
        style = new(() => given == DecimalMark.Auto ? Decide() : (given, "as TableOptions.DecimalMark says"));
    }

    /// <summary>A warning for a file that mixes both marks and has numbers whose value hangs on the choice.</summary>
    public string? Note => readAmbiguous && contradicted
        ? $"mixes decimal points and decimal commas. Numbers such as 1{decided}234 were read with a decimal "
            + $"{MarkName} ({style.Value.Because}); check them"
        : null;

    /// <summary>Whether a number read so far had a currency.</summary>
    public bool SawMoney { get; private set; }

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private string MarkName => style.Value.Mark == DecimalMark.Comma ? "comma" : "point";

    /// <summary>
    /// A cell's text for a message: in quotes, on one line, and not too long. Messages get pasted into tickets and
    /// logs, so an e-mail address is left out.
    /// </summary>
    public static string Quote(ReadOnlySpan<char> text) => Planning.Names.Quote(text.ToString());

    /// <summary>Reads a cell. The value is finite.</summary>
    /// <exception cref="TableException">The cell is like 1,234, and the file does not show what that means.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NumberStatus Read(in TableRow row, int column, out double value) =>
        isText && TryReadPlain(row[column], out value) ? NumberStatus.Number : ReadOther(row, column, out value);

    /// <summary>Why a cell is <see cref="NumberStatus.Invalid"/>, in words that follow the column's name.</summary>
    public string Explain(in TableRow row, int column) => row[column] switch
    {
        var text when row.Kind(column) == CellKind.Date =>
            $"is the date {text}, but must be a number; check the cell's format",
        XlsxPackage.Uncalculated =>
            "is a formula with no stored value; open the workbook in a spreadsheet program and save it",
        ['#', ..] text => $"is the spreadsheet error {Quote(text)}, but must be a number",
        var text when NumberText.Parse(text).IsNumber =>
            $"is {Quote(text)}, but this file's numbers have a decimal {MarkName} ({style.Value.Because})",
        var text => $"is {Quote(text)}, but must be a number",
    };

    private NumberStatus ReadOther(in TableRow row, int column, out double value)
    {
        value = 0;
        if (row[column].IsEmpty)
        {
            return NumberStatus.Blank;
        }

        if (!isText && row.Kind(column) is not CellKind.Text and var kind)
        {
            value = row.StoredNumber(column);
            NoteMoney(kind == CellKind.Money);
            return kind == CellKind.Date || !double.IsFinite(value) ? NumberStatus.Invalid
                : kind == CellKind.Percent ? NumberStatus.Percent
                : NumberStatus.Number;
        }

        return TryReadPlain(row[column], out value) ? NumberStatus.Number : ReadFormatted(row, column, out value);
    }

    /// <summary>Up to 15 digits and the file's mark. Both operands are exact, so the division rounds right.</summary>
    private bool TryReadPlain(ReadOnlySpan<char> text, out double value)
    {
        var (digits, at, mark) = (0L, -1, decided);
        value = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (text[i] == mark && at < 0 && mark != default)
            {
                at = i;
            }
            else
            {
                return false;
            }
        }

        if (text.Length is 0 or > 15 || (at == 0 && text.Length == 1))
        {
            return false;
        }

        if (!readAmbiguous && at is >= 1 and <= 3 && text.Length - at == 4 && text[0] != '0')
        {
            readAmbiguous = true;
        }

        value = at < 0 ? digits : digits / PowersOfTen[text.Length - at - 1];
        return true;
    }

    private NumberStatus ReadFormatted(in TableRow row, int column, out double value)
    {
        var number = NumberText.Parse(row[column]);
        value = number.WithPoint;
        NoteMoney(number.IsMoney && number.IsNumber);
        if (number.IsAmbiguous || number.Proves != DecimalMark.Auto)
        {
            var mark = style.Value.Mark;
            if (mark == DecimalMark.Auto)
            {
                throw new TableException(table.Name, style.Value.Because);
            }

            (value, decided) = mark == DecimalMark.Point ? (number.WithPoint, '.') : (number.WithComma, ',');
            if (number.IsAmbiguous)
            {
                readAmbiguous = true;
            }
            else if (double.IsNaN(value))
            {
                contradicted = true;
            }
        }

        return double.IsNaN(value) ? NumberStatus.Invalid
            : number.IsPercent ? NumberStatus.Percent
            : NumberStatus.Number;
    }

    /// <summary>Written only once, so that workers do not contend for it.</summary>
    private void NoteMoney(bool isMoney)
    {
        if (isMoney && !SawMoney)
        {
            SawMoney = true;
        }
    }

    /// <summary>The mark and the evidence for it; or Auto and the error to give.</summary>
    private (DecimalMark, string) Decide()
    {
        var (votes, examples) = (new int[3], new string?[3]);
        var unclearComma = false;
        foreach (var row in table.Scan().TakeWhile(_ => votes.Sum() < EnoughVotes))
        {
            foreach (var column in columns)
            {
                if (row.Kind(column) != CellKind.Text || !row[column].ContainsAny(".,．，"))
                {
                    continue;
                }

                var number = NumberText.Parse(row[column]);
                if (number.IsNumber)
                {
                    examples[(int)number.Proves] ??=
                        $"row {row.Number}, {table.Header[column]} is {Quote(row[column])}";
                    votes[(int)number.Proves] += number.IsAmbiguous ? 0 : 1;
                    unclearComma |= number.IsAmbiguous && row[column].ContainsAny(',', '，');
                }
            }
        }

        const string remedy =
            "Say which with TableOptions.DecimalMark = Point (1,234.5) or TableOptions.DecimalMark = Comma (1.234,5)";
        var (points, commas) = (votes[(int)DecimalMark.Point], votes[(int)DecimalMark.Comma]);
        var mark = points > commas ? DecimalMark.Point : DecimalMark.Comma;
        return (points, commas) switch
        {
            // Where decimals have commas, spreadsheets do not separate cells with them.
            (0, 0) when table.Separator == ',' && !unclearComma =>
                (DecimalMark.Point, "its cells are separated by commas"),
            (0, 0) => (DecimalMark.Auto,
                $"{examples[0]}, which is ambiguous: nothing else in the file shows whether its decimal mark is "
                + $"a point or a comma. {remedy}"),
            _ when Math.Max(points, commas) < 2 * Math.Min(points, commas) => (DecimalMark.Auto,
                $"has both decimal points ({examples[1]}) and decimal commas ({examples[2]}), "
                + $"so it is not clear which is meant. {remedy}"),
            _ => (mark, examples[(int)mark]!),
        };
    }
}

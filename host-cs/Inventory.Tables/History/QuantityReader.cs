using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads the quantities of a history, with the words that mark a period as out of stock or unknown.</summary>
internal sealed class QuantityReader(TableReader table, int[] columns, HistoryOptions options)
{
    public const string NameTheUnits = "Name the column of units with HistoryOptions.QuantityColumn";

    private static readonly HashSet<string> UnknownWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "oos", "out of stock", "out-of-stock", "out_of_stock", "stockout", "stock-out", "stock out",
        "na", "n/a", "#n/a", "nan", "null", "?",
    };

    private readonly NumberReader numbers = table.Numbers(columns);

    /// <summary>Reads the rows that are left out, whose style must not decide anything.</summary>
    private NumberReader? aside = new(table, columns, options.Table.DecimalMark);

    /// <summary>How many cells were blank, and so unknown.</summary>
    public long Blanks { get; private set; }

    /// <summary>How many cells were marked by a word.</summary>
    public long Marks { get; private set; }

    /// <summary>Why the row cannot be used, in words that follow "history".</summary>
    public static string Fault(TableReader table, in TableRow row, int column, string reason) =>
        $"cannot be read at row {row.Number}: {(column < 0 ? "it" : Names.Shorten(table.Header[column]))} {reason}";

    /// <summary>The number in a cell that is not planned on; NaN if it holds none.</summary>
    public double Peek(in TableRow row, int column)
    {
        try
        {
            if (aside is not null)
            {
                return aside.Read(row, column, out var value) == NumberStatus.Number ? value : double.NaN;
            }
        }
        catch (TableException)
        {
            // Nothing shows the decimal mark, so the sales are whole numbers, and 1,234 is one too.
            aside = null;
        }

        var text = NumberText.Parse(row[column]);
        return double.MaxMagnitudeNumber(text.WithPoint, text.WithComma);
    }

    /// <summary>Reads a cell. NaN is unknown, and −0 is a blank that stands for no demand.</summary>
    /// <returns>Why it is no quantity, or null.</returns>
    /// <exception cref="HistoryException">It is money, in a column that the user has not named.</exception>
    public string? Read(in TableRow row, int column, out double quantity)
    {
        var status = numbers.Read(row, column, out quantity);
        return status == NumberStatus.Number && !numbers.SawMoney && quantity is > 0 and <= SalesSeries.Most
            ? null
            : ReadUnusual(row, column, status, ref quantity);
    }

    private string? ReadUnusual(in TableRow row, int column, NumberStatus status, ref double quantity)
    {
        switch (status)
        {
            case NumberStatus.Number when numbers.SawMoney && options.QuantityColumn is null:
                throw new HistoryException(Fault(table, row, column,
                    $"is {NumberReader.Quote(row[column])} in a currency, but a history needs units sold, not money"
                    + (columns.Length > 1 ? "" : $". {NameTheUnits}")));
            case NumberStatus.Number when Math.Abs(quantity) <= SalesSeries.Most:
                quantity += 0.0;
                return null;
            case NumberStatus.Blank:
                Blanks += options.BlanksAreZero ? 0 : 1;
                quantity = options.BlanksAreZero ? -0.0 : double.NaN;
                return null;

            // The accounting format shows zero as a dash.
            case NumberStatus.Invalid when row[column] is "-" or "–" or "—":
                quantity = 0;
                return null;
            case NumberStatus.Invalid when UnknownWords.GetAlternateLookup<ReadOnlySpan<char>>().Contains(row[column]):
                Marks++;
                quantity = double.NaN;
                return null;
            default:
                quantity = double.NaN;
                return Fault(table, row, column, status == NumberStatus.Invalid
                    ? numbers.Explain(row, column)
                    : $"is {NumberReader.Quote(row[column])}, but must be a number of units up to 1e15");
        }
    }
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>
/// Reads the dates of one table in one order of day and month. When a date first needs it, a look ahead decides it.
/// </summary>
/// <param name="given">The order that the user gave.</param>
/// <param name="allDates">All the table's dates from the top.</param>
internal sealed class DateReader(DateOrder given, IEnumerable<string> allDates)
{
    private const int MostRemembered = 100_000;

    /// <summary>With this many different dates, years can be told from days by how few of them there are.</summary>
    private const int EnoughDates = 200;

    private const string Remedy = "Say which with HistoryOptions.DateOrder = DayMonthYear (day first), "
        + "HistoryOptions.DateOrder = MonthDayYear (month first) or HistoryOptions.DateOrder = YearMonthDay";

    private readonly List<Dated?> remembered = [];
    private TextIndex texts = new();
    private (DateOrder Order, string Because) style = (given, "as HistoryOptions.DateOrder says");

    /// <summary>The cell's date, or null if it is none.</summary>
    /// <exception cref="HistoryException">
    /// It is like 03/04/2025 and nothing in the file shows what that means.
    /// </exception>
    public Dated? Read(ReadOnlySpan<char> cell)
    {
        var text = DateText.WithoutTime(cell);
        var number = texts.Find(text);
        return number < remembered.Count ? remembered[number] : Remember(text);
    }

    /// <summary>Why a cell is no date, in words that follow the column's name.</summary>
    public string Explain(ReadOnlySpan<char> cell)
    {
        var first = style.Order switch
        {
            DateOrder.DayMonthYear => "day",
            DateOrder.MonthDayYear => "month",
            _ => "year",
        };
        return cell.IsEmpty ? "is blank, but must be a date"
            : DateText.OpenParts(cell) is null ? $"is {NumberReader.Quote(cell)}, but must be a date such as 2025-03-31"
            : $"is {NumberReader.Quote(cell)}, which is no date with the {first} first ({style.Because})";
    }

    /// <summary>
    /// Stops the reading if the cell shows that the order decided from the file's first dates does not hold for all.
    /// </summary>
    /// <exception cref="HistoryException">It does.</exception>
    public void ThrowIfMixed(ReadOnlySpan<char> cell)
    {
        var other = style.Order == DateOrder.DayMonthYear ? DateOrder.MonthDayYear : DateOrder.DayMonthYear;
        if (given == DateOrder.Auto && DateText.Parse(cell, other) is not null)
        {
            throw new HistoryException(
                $"mixes day-first and month-first dates ({style.Because}, and {NumberReader.Quote(cell)}), "
                + "so none can be trusted. Export it with one order");
        }
    }

    private Dated? Remember(ReadOnlySpan<char> text)
    {
        if (style.Order == DateOrder.Auto && DateText.OpenParts(text) is not null)
        {
            style = Decide();
        }

        var date = DateText.Parse(text, style.Order);
        remembered.Add(date);
        if (remembered.Count == MostRemembered)
        {
            remembered.Clear();
            texts = new();
        }

        return date;
    }

    /// <summary>24-03-01, 24-03-02, … would pass as the 24th of March in one year after another.</summary>
    private static bool MayStartWithYear(List<string[]> parts) => parts.All(part => part[2].Length == 2)
        && parts.DistinctBy(part => part[0]).Count() < parts.DistinctBy(part => part[2]).Count() - 1
        && parts.All(part => DateText.Parse(string.Join(' ', part), DateOrder.YearMonthDay) is not null);

    private (DateOrder, string) Decide()
    {
        HashSet<string> seen = [];
        List<string[]> parts = [];
        (DateOrder, string)? proof = null;
        var (example, rowsSinceProof) = ("", 0);

        // After a proof, a year of two digits may still be the first number and not the last.
        bool IsOpen() =>
            proof is null || (parts[^1][2].Length == 2 && parts.Count < EnoughDates && rowsSinceProof++ < 1_000_000);
        foreach (var cell in allDates.TakeWhile(_ => IsOpen()))
        {
            var isNew = seen.Count < MostRemembered && seen.Add(DateText.WithoutTime(cell).ToString());
            if (!isNew || DateText.OpenParts(cell) is not { } open)
            {
                continue;
            }

            parts.Add(open);
            var dayFirst = DateText.Parse(cell, DateOrder.DayMonthYear);
            var monthFirst = DateText.Parse(cell, DateOrder.MonthDayYear);
            example = example == "" && dayFirst != monthFirst ? cell : example;
            if (dayFirst.HasValue != monthFirst.HasValue)
            {
                var order = dayFirst is null ? DateOrder.MonthDayYear : DateOrder.DayMonthYear;
                proof ??= (order, $"it has {NumberReader.Quote(cell)}");
            }
        }

        var such = $"has dates such as {NumberReader.Quote(example)}";
        if (MayStartWithYear(parts))
        {
            throw new HistoryException($"{such}, which may start or end with the year. {Remedy}");
        }

        if (proof is null && example != "")
        {
            throw new HistoryException($"{such}, which are ambiguous: "
                + $"no date in it shows whether the day or the month comes first. {Remedy}");
        }

        return proof ?? (DateOrder.DayMonthYear, "either order gives the same dates");
    }
}

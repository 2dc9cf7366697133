using System.Globalization;
using System.Text.RegularExpressions;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>A date as a <see cref="DateOnly.DayNumber"/>.</summary>
/// <param name="Day">The day; the first of a week or month.</param>
/// <param name="Step">The week or month that the text names as a whole, if it does.</param>
internal readonly record struct Dated(int Day, Period? Step = null);

/// <summary>Dates as people write them. A time of day and its zone are dropped: the day is the one written.</summary>
internal static partial class DateText
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string YearPart = "(?<year>(19|20)[0-9]{2})";
    private const string WeekPart = "(w|wk|cw|kw|s|sem|week) ?(?<week>[0-9]{1,2})";

    private static readonly CultureInfo English = Century();

    private static readonly string[] Days =
    [
        "yyyy M d", "yyyyMMdd",
        .. WithMonthNames("d * yyyy", "* d yyyy", "yyyy * d", "d * yy", "* d yy", "d*yyyy", "d*yy"),
    ];

    private static readonly string[] Months =
    [
        "yyyy M", "M yyyy", "'0'MM yyyy", "yyyyMM", "yyyy'M'M", "yyyy 'M'M",
        .. WithMonthNames("* yyyy", "yyyy *", "* yy", "*yyyy", "*yy"),
    ];

    /// <summary>Reads a date. One such as 03/04/2025 needs an order other than <see cref="DateOrder.Auto"/>.</summary>
    public static Dated? Parse(ReadOnlySpan<char> cell, DateOrder order)
    {
        var text = Tidy(cell);
        string[] numeric = order switch
        {
            DateOrder.DayMonthYear => ["d M yyyy", "d M yy"],
            DateOrder.MonthDayYear => ["M d yyyy", "M d yy"],
            DateOrder.YearMonthDay => ["yy M d"],
            _ => [],
        };
        return Exactly(text, [.. Days, .. numeric]) is { } day ? new(day)
            : Exactly(text, Months) is { } month ? new(month, Period.Month)
            : IsoWeek(text) ?? Serial(WithoutTime(cell));
    }

    /// <summary>The three numbers of a date whose order is open, or null.</summary>
    public static string[]? OpenParts(ReadOnlySpan<char> cell) =>
        Tidy(cell) is var text && ThreeNumbers().IsMatch(text) ? text.Split(' ') : null;

    /// <summary>The text up to its time of day. Many lines share it, so it is what a reader remembers.</summary>
    public static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> cell)
    {
        // On so short a text, a loop beats two searches.
        for (int at = 0, gap = 0; at < cell.Length; at++)
        {
            if (cell[at] is >= '-' and <= '9')
            {
                continue;
            }

            if (cell[at] == ':')
            {
                return gap > 0 ? cell[..gap] : cell;
            }

            gap = cell[at] is ' ' or 'T' or '_' ? at : gap;
        }

        return cell;
    }

    /// <summary>Whether the cell is what a database or a spreadsheet writes for a date that is missing.</summary>
    public static bool IsPlaceholder(ReadOnlySpan<char> cell) => Placeholder().IsMatch(WithoutTime(cell));

    /// <summary>The month of a name such as Mar or March, from 1.</summary>
    public static int? MonthOf(string name) =>
        Exactly($"{Tidy(name)} 2000", [.. WithMonthNames("* yyyy")]) is { } day
            ? DateOnly.FromDayNumber(day).Month : null;

    private static CultureInfo Century()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.Calendar = new GregorianCalendar { TwoDigitYearMax = 2069 };
        return CultureInfo.ReadOnly(culture);
    }

    private static IEnumerable<string> WithMonthNames(params string[] formats) =>
        formats.SelectMany(format => new[] { format.Replace("*", "MMM"), format.Replace("*", "MMMM") });

    /// <summary>The date's parts in English, with one space between them.</summary>
    private static string Tidy(ReadOnlySpan<char> cell)
    {
        var english = cell.Length > 60 ? "" : Lexicon.WithEnglishMonths(WithoutTime(cell).ToString());
        return Separators().Replace(Ornaments().Replace(english, ""), " ").Trim();
    }

    private static int? Exactly(string text, string[] formats) =>
        DateOnly.TryParseExact(text, formats, English, DateTimeStyles.None, out var date)
        && date.Year is >= 1900 and < 2200
            ? date.DayNumber
            : null;

    private static Dated? IsoWeek(string text)
    {
        if (WeekOfYear().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var year = int.Parse(match.Groups["year"].ValueSpan, English);
        var week = int.Parse(match.Groups["week"].ValueSpan, English);
        return week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? new(DateOnly.FromDateTime(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)).DayNumber, Period.Week)
            : null;
    }

    /// <summary>Excel's count of days, where a cell has lost its date format: 1954 to 2119.</summary>
    private static Dated? Serial(ReadOnlySpan<char> text) =>
        double.TryParse(text.ToString().Replace(',', '.'), NumberStyles.AllowDecimalPoint, English, out var serial)
        && serial is >= 20_000 and < 80_000
            ? new(DateOnly.FromDateTime(DateTime.FromOADate(Math.Floor(serial))).DayNumber)
            : null;

    [GeneratedRegex(@"^([-0./]+|null|nat|nan|none|#?n/?a|\\N|9999-12-31|31\.12\.9999|0001-01-01)$", AnyCase)]
    private static partial Regex Placeholder();

    /// <summary>Weekdays, the endings of ordinals, and words such as "week ending".</summary>
    [GeneratedRegex(
        @"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b|(?<=[0-9])(st|nd|rd|th)\b|\b(of|at)\b"
            + "|^(w/[ce]|week (of|ending|starting))",
        AnyCase)]
    private static partial Regex Ornaments();

    [GeneratedRegex(@"[-/.,_'’\s年月日]+")]
    private static partial Regex Separators();

    [GeneratedRegex("^[0-9]{1,2} [0-9]{1,2} ([0-9]{2}|[0-9]{4})$")]
    private static partial Regex ThreeNumbers();

    [GeneratedRegex($"^({YearPart} ?{WeekPart}|{WeekPart} {YearPart})$", AnyCase)]
    private static partial Regex WeekOfYear();
}

using System.Globalization;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>
/// Reads the date of each line: from one cell, or from a week or month beside a year, or as a number.
/// </summary>
internal sealed class LineDates
{
    private readonly TableReader table;
    private readonly HistoryColumns columns;
    private readonly Period? given, named;
    private readonly DateReader dates;
    private readonly YearlessPeriods yearless = new();
    private readonly int year, month;
    private readonly bool isPart;
    private (Period? Step, bool Numbered)? kind;
    private bool readYear;

    public LineDates(
        TableReader table, HistoryColumns columns, HistoryOptions options, List<Notice> notices, int? known = null)
    {
        (this.table, this.columns, given) = (table, columns, options.Period);
        bool IsPart(int column) => columns.Names[column].English is "day" or "week" or "month" or "period" or "time";
        var candidates = columns.Dates.Where((column, rank) => rank == 0 || !IsPart(column));
        Column = known ?? columns.Choose("date", candidates, notices);
        (year, month) = (columns.Year, columns.Where(name => name.Is("month")).FirstOrDefault(-1));
        (named, isPart) = (PeriodLabels.StepNamed(columns.Names[Column].Plain), IsPart(Column));
        dates = new(options.DateOrder, table.Scan().Select(row => row[Column].ToString()));
    }

    public int Column { get; }

    /// <summary>The columns that a date may be made of; -1 for one that there is not.</summary>
    public int[] Parts => [Column, year, month];

    /// <summary>The columns that dates were made of.</summary>
    public (string Role, int Column)[] Roles =>
        [("date", Column), ("year", readYear ? year : -1), ("month", readYear && kind?.Step is null ? month : -1)];

    /// <summary>Whether the row has a date.</summary>
    public bool IsDated(in TableRow row) => DateOf(row, out _) is not null;

    /// <summary>Reads a line's date.</summary>
    /// <returns>Why it has none, or null.</returns>
    /// <exception cref="HistoryException">The file's dates cannot be trusted.</exception>
    public string? Read(in TableRow row, ReadOnlySpan<char> sku, out int day)
    {
        day = 0;
        if (DateOf(row, out var numbered) is not { } when)
        {
            return Undated(row);
        }

        kind ??= (when.Step, numbered);
        if (kind.Value.Step != when.Step || kind.Value.Numbered != numbered)
        {
            return OfOtherKind(row);
        }

        if (numbered || (readYear && columns.IsFiscal(year)))
        {
            yearless.See(sku, when, row.Number);
        }

        day = when.Day;
        return null;
    }

    /// <summary>Tells the ledger what the dates stand for, once all are read.</summary>
    /// <exception cref="HistoryException">Their order in time is in doubt.</exception>
    public void Conclude(SalesLedger ledger, int[] unread, List<Notice> notices)
    {
        (ledger.Step, ledger.Undated) = kind.GetValueOrDefault();
        if (ledger.Undated)
        {
            YearlessPeriods.CheckUnread(table, unread);
            yearless.CheckBare(columns.Quote(Column), ledger.Step, notices);
        }
        else if (readYear && columns.IsFiscal(year))
        {
            yearless.CheckFiscal(columns.Quote(Column), columns.Quote(year), notices);
        }
    }

    /// <summary>A column with one blank comes out of pandas with 2024.0 for 2024.</summary>
    private static ReadOnlySpan<char> Whole(ReadOnlySpan<char> cell) =>
        cell is [.. var digits, '.' or ',', '0'] && !digits.ContainsAnyExceptInRange('0', '9') ? digits : cell;

    private string Undated(in TableRow row)
    {
        dates.ThrowIfMixed(row[Column]);
        var cause = readYear && !row[Column].IsEmpty
            ? $"is {NumberReader.Quote(row[Column])}, which makes no date with the year "
                + NumberReader.Quote(row[year])
            : dates.Explain(row[Column]);
        return QuantityReader.Fault(table, row, Column, cause);
    }

    private string OfOtherKind(in TableRow row) => QuantityReader.Fault(table, row, Column,
        $"is {NumberReader.Quote(row[Column])}, which is not the kind of date that the first line has");

    private Dated? DateOf(in TableRow row, out bool numbered)
    {
        var cell = Whole(row[Column]);
        numbered = false;
        return (cell.Length > 7 || (cell.Length > 4 && named != Period.Week) ? dates.Read(cell) : null)
            ?? OfParts(row, cell, out numbered);
    }

    /// <summary>The date of a cell that may be only a period's number, or need the year beside it.</summary>
    private Dated? OfParts(in TableRow row, ReadOnlySpan<char> cell, out bool numbered)
    {
        var isNumber = cell.Length is > 0 and <= 4 && !cell.ContainsAnyExceptInRange('0', '9');
        numbered = isNumber && year < 0;
        if (isNumber)
        {
            return (named ?? given) switch
            {
                null => throw new HistoryException(
                    $"has numbered periods, but does not say how long one is. {PeriodLabels.SayPeriod}"),
                { } step when numbered => PeriodLabels.Numbered(step, int.Parse(cell, CultureInfo.InvariantCulture)),
                Period.Week => dates.Read($"{YearOf(row)} W{cell}"),
                Period.Month => dates.Read($"{YearOf(row)} {cell}"),
                _ => month < 0 ? null : dates.Read($"{YearOf(row)} {Whole(row[month])} {cell}"),
            };
        }

        var whole = named switch
        {
            Period.Week when cell.Length == 6 && !cell.ContainsAnyExceptInRange('0', '9') =>
                dates.Read($"{cell[..4]} W{cell[4..]}"),
            Period.Week when cell is [_, _, _, _, '-' or '/', _, _] => dates.Read($"{cell[..4]} W{cell[5..]}"),
            _ => dates.Read(cell),
        };
        if (whole is not null || cell.IsEmpty || (named is null && !isPart))
        {
            return whole;
        }

        numbered = year < 0;
        return numbered ? yearless.Month(cell) : dates.Read($"{YearOf(row)} {cell}");
    }

    /// <summary>The four digits of a year written as 2024, 24, FY2024 or FY24.</summary>
    private ReadOnlySpan<char> YearOf(in TableRow row)
    {
        readYear = true;
        var digits = Whole(row[year]).TrimStart("FCYfcy '");
        return digits.Length == 2 ? $"{(digits[0] < '7' ? "20" : "19")}{digits}" : digits.Length == 4 ? digits : "?";
    }
}

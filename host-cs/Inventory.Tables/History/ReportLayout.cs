using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>
/// Makes plain lines of a report that was laid out for people: one with headings and subtotals, with a SKU or a date
/// only on its first line, or with an order's date and status only on the order's first.
/// </summary>
internal sealed class ReportLayout
{
    private const int MostScanned = 200_000;

    private readonly TableReader table;
    private readonly LineDates dates;
    private readonly int quantity;
    private readonly string[] carried;
    private readonly Dictionary<string, bool> totals = [];
    private readonly RowBlock merged = new(1);
    private int[] down = [], ofOrder = [], totalled = [];
    private int order = -1;

    /// <summary>Whether each heading has its group's sum beside it, as in a pivot table.</summary>
    private bool headingsHaveSums;

    /// <exception cref="HistoryException">No column or heading gives the SKU.</exception>
    public ReportLayout(
        TableReader table, HistoryColumns columns, LineDates dates, int quantity, bool isNamed, List<Notice> notices)
    {
        (this.table, this.dates, this.quantity) = (table, dates, quantity);
        carried = [.. Enumerable.Repeat("", table.Header.Count + 1)];
        bool IsSure(int column) => isNamed || ColumnRoles.Sku(columns.Names[column]) is not >= ColumnRoles.DoubtfulSku;
        int[] skus = [.. columns.Skus.Where(column => column != dates.Column && column != quantity)];
        if (!skus.Any(IsSure) && HasItemHeadings())
        {
            (Sku, down) = (table.Header.Count, [table.Header.Count]);
            notices.Info("layout-assumed", "The SKU is read from the heading above each group of lines.");
            return;
        }

        var fit = skus.Any(IsSure) ? skus.Where(IsSure) : skus.Where(column => MayBeItems(columns, column));
        Sku = columns.Choose("sku", fit, notices);
    }

    /// <summary>The column of the SKU. That of a heading comes after the table's own.</summary>
    public int Sku { get; }

    /// <summary>Whether lines with no SKU take one from above.</summary>
    public bool CarriesSku => down.Contains(Sku);

    /// <summary>Finds the columns whose blanks stand for the value above.</summary>
    /// <param name="columns">The table's columns.</param>
    /// <param name="labels">Its labels.</param>
    /// <param name="ofOrders">The other columns that may be filled once for an order.</param>
    /// <param name="notices">Gets what is assumed.</param>
    public void FindCarried(HistoryColumns columns, LabelColumns labels, int[] ofOrders, List<Notice> notices)
    {
        // A web shop calls its order number "Name", and writes it as #1001.
        order = columns.Where(ColumnRoles.IsOrderNumber)
            .Concat(columns.Where(name => name.Is("name")).Where(name => name != Sku && Sku < table.Header.Count))
            .FirstOrDefault(-1);
        int[] once = [.. ofOrders.Concat(dates.Parts).Append(labels.Location).Where(column => column >= 0).Distinct()];
        var isSparse = table.FirstRows.Any(row => !row[Sku].IsEmpty && once.Any(column => row[column].IsEmpty));
        ofOrder = order >= 0 && (isSparse || ofOrders.Length > 0) ? [order, .. once] : [];
        int[] sparse = [.. dates.Parts.Append(labels.Location).Append(Sku)
            .Where(column => column >= 0 && column < table.Header.Count && IsCarriedDown(column)).Distinct()];
        down = [.. down, .. sparse];
        if (sparse.Length > 0)
        {
            var headers = HistoryColumns.Listed(sparse.Select(column => table.Header[column]));
            notices.Info("layout-assumed", $"A blank in {headers} is read as the value above it.");
        }
    }

    /// <summary>Finds the columns, beside the SKU, in which "Total" marks a line that sums others of its day.</summary>
    public void FindTotalled(HistoryColumns columns, int location, QuantityReader quantities)
    {
        // Total is also a brand and a customer, so the figures must bear it out.
        bool SumsItsDay(TableRow total) => quantities.Peek(total, quantity) is > 0 and var units
            && 2 * units == table.FirstRows
                .Where(row => row[Sku].SequenceEqual(total[Sku]))
                .Where(row => row[dates.Column].SequenceEqual(total[dates.Column]))
                .Sum(row => quantities.Peek(row, quantity));
        bool IsTotalled(int column) => column == location
            ? table.FirstRows.Any(row => !row[column].IsEmpty && !TotalRows.IsLabel(row[column]))
            : table.FirstRows.Where(row => TotalRows.IsLabel(row[column])).ToList() is [_, _, ..] marked
                && marked.TrueForAll(SumsItsDay);
        totalled = Array.FindAll(columns.Others([Sku, quantity, dates.Column]), IsTotalled);
    }

    /// <summary>Whether a total stands for the location, or for the SKU: alone, or before the row's date.</summary>
    public bool NamesTotal(in TableRow row)
    {
        foreach (var column in totalled)
        {
            if (IsTotal(row[column]))
            {
                return true;
            }
        }

        var sku = row[Sku];
        var date = row[dates.Column];
        return date.Length > 5 && sku.EndsWith(date)
            ? IsTotal(sku[..^date.Length])
            : IsTotal(sku) && (TotalRows.IsNoName(sku) || !dates.IsDated(row));
    }

    /// <summary>Why a row that is not plainly a line is none; null if it is one after all.</summary>
    public Omission? Classify(in TableRow row)
    {
        var isDated = dates.IsDated(row);
        if (NamesTotal(row) || (!isDated && GroupHeadings.IsSum(row)))
        {
            carried[^1] = "";
            return Omission.Total;
        }

        if (isDated)
        {
            return null;
        }

        if (row[quantity].IsEmpty || (row[Sku].IsEmpty && !HasDigit(row[quantity])))
        {
            if (!GroupHeadings.IsOfPage(table, row))
            {
                carried[^1] = GroupHeadings.NameIn(row);
                Remember(row, down);
            }

            return Omission.Heading;
        }

        if (headingsHaveSums && IsHeadingWithSum(row))
        {
            carried[^1] = GroupHeadings.NameIn(row);
            return Omission.Total;
        }

        // A figure with neither SKU nor date sums the lines above, unless both are written only once.
        var mayBeLine = CarriesSku && (down.Contains(dates.Column) || Sku == table.Header.Count);
        return row[dates.Column].IsEmpty && row[Sku].IsEmpty && !mayBeLine ? Omission.Total : null;
    }

    /// <summary>The line with its blanks filled. It is valid until the next is taken.</summary>
    public TableRow Fill(in TableRow row) => ofOrder.Length == 0 && down.Length == 0 ? row : Merge(row);

    public static bool HasDigit(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9', ..] || cell.ContainsAnyInRange('0', '9');

    private TableRow Merge(in TableRow row)
    {
        var goesOn = ofOrder.Length > 0
            && (row[order].IsEmpty ? row[dates.Column].IsEmpty : row[order].SequenceEqual(carried[order]));
        foreach (var column in goesOn ? [] : ofOrder)
        {
            Keep(row, column);
        }

        Remember(row, down);
        if (down.Length == 0 && !goesOn)
        {
            return row;
        }

        merged.Clear();
        for (var column = 0; column < carried.Length; column++)
        {
            var isCarried = column == table.Header.Count
                || (row[column].IsEmpty && (down.Contains(column) || (goesOn && ofOrder.Contains(column))));
            var kind = isCarried ? CellKind.Text : row.Kind(column);
            var stored = kind == CellKind.Text ? 0 : row.StoredNumber(column);
            merged.AddCell(isCarried ? carried[column] : row[column], kind, stored);
        }

        merged.EndRow(row.Number);
        return merged.Count > 0 ? merged[0] : row;
    }

    /// <summary>Each doubtful text is taken apart once, and not on every line that has it.</summary>
    private bool IsTotal(ReadOnlySpan<char> text)
    {
        if (!TotalRows.MayBeLabel(text))
        {
            return false;
        }

        var known = totals.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(text, out var isTotal) ? isTotal : known[text] = TotalRows.IsLabel(text);
    }

    private void Remember(in TableRow row, int[] columns)
    {
        foreach (var column in columns)
        {
            if (column < table.Header.Count && !row[column].IsEmpty)
            {
                Keep(row, column);
            }
        }
    }

    private void Keep(in TableRow row, int column)
    {
        if (!row[column].SequenceEqual(carried[column]) && !(row[column].IsEmpty && down.Contains(column)))
        {
            carried[column] = row[column].ToString();
        }
    }

    /// <summary>Whether the first line has a heading above it, and nothing says that it names a customer.</summary>
    private bool HasItemHeadings()
    {
        var top = table.FirstRows.TakeWhile(row => !dates.IsDated(row)).ToList();
        var headings = top.TakeWhile(row => !HasDigit(row[quantity]) || IsHeadingWithSum(row)).ToList();
        var texts = headings.Select(row => row.ToStrings()).Concat(table.RowsAbove).SelectMany(cells => cells);
        var areItems = headings.Count > 0 && !texts.Any(text => new HeaderName(text).HasAny("customer"));
        headingsHaveSums = areItems && HasDigit(headings[^1][quantity]);
        return areItems;
    }

    /// <summary>Whether a row with no date has a name before its figures, and not a mistyped date.</summary>
    private bool IsHeadingWithSum(in TableRow row)
    {
        var cells = row.ToStrings();
        var first = Array.FindIndex(cells, cell => cell != "");
        return first < quantity && first <= dates.Column && DateText.OpenParts(cells[first]) is null
            && cells[first].Count(c => c is '-' or '/' or '.') < 2 + cells[first].Count(char.IsLetter)
            && cells[(first + 1)..quantity].All(cell => cell == "");
    }

    /// <summary>An item sells on several dates, and an order does not. A name on a document is a customer's.</summary>
    private bool MayBeItems(HistoryColumns columns, int column)
    {
        if (columns.Names[column].Is("name") && columns.Where(ColumnRoles.IsOfDocument).Length > 0)
        {
            return false;
        }

        Dictionary<string, (string Date, int Lines, bool Recurs)> seen = [];
        var rows = table.Scan().Take(MostScanned);
        foreach (var row in rows.Where(row => !row[column].IsEmpty && !row[dates.Column].IsEmpty))
        {
            var (value, date) = (row[column].ToString(), DateText.WithoutTime(row[dates.Column]).ToString());
            var (first, lines, recurs) = seen.GetValueOrDefault(value, (date, 0, false));
            seen[value] = (first, lines + 1, recurs || first != date);
        }

        var all = seen.Values.Sum(value => value.Lines);
        var recurring = seen.Values.Sum(value => value.Recurs ? value.Lines : 0);
        var isOneLongDay = all == MostScanned && seen.Values.DistinctBy(value => value.Date).Count() == 1;
        return all < 5 || 4 * recurring >= all || isOneLongDay;
    }

    /// <summary>
    /// Whether the first lines have the look of a pivot table in this column: it starts filled, is often blank, and
    /// gives a value again only as the dates start again.
    /// </summary>
    private bool IsCarriedDown(int column)
    {
        var rows = table.FirstRows.Where(row => !row.ToStrings().Any(cell => TotalRows.Mentions(cell))).ToList();
        var lines = rows.FindAll(row => HasDigit(row[quantity]));
        var blanks = lines.Count(row => row[column].IsEmpty);
        bool StartsFilled() => rows.Exists(row => row.Number <= lines[0].Number && !row[column].IsEmpty);
        if (blanks < 2 || 10 * blanks < 3 * lines.Count || !StartsFilled())
        {
            return false;
        }

        string[] values = [.. rows.Select(row => row[column].ToString()).Where(value => value != "")];
        string[] days = [.. lines.Select(row => row[dates.Column].ToString())];
        var restarts = days.Zip(days.Skip(1)).Count(pair => pair.First != days[0] && pair.Second == days[0]);
        var isPivot = restarts > 0 && values.Zip(values.Skip(1)).All(pair => pair.First != pair.Second);
        return (order < 0 || column == Sku) && (isPivot || values.Distinct().Count() == values.Length);
    }
}

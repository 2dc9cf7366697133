using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads a history with a row for each item and a column for each period.</summary>
internal sealed class WideHistory(TableReader table, HistoryColumns names, HistoryOptions options, Stockouts stockouts)
{
    private readonly List<SalesSeries> rows = [];
    private long returns, zeros, nameless, totals;
    private double returnedUnits;

    public SalesHistory Read(List<string> notes, CancellationToken cancellationToken)
    {
        var periods = PeriodColumns.Find(table.Header, options, notes);
        int[] others = [.. Enumerable.Range(0, table.Header.Count).Except(periods.Columns.Select(c => c.Column))];
        var sku = names.Choose("sku", names.Skus.DefaultIfEmpty(others.FirstOrDefault(-1)).Where(column => column >= 0), notes);
        if (others.Where(column => column != sku && table.Header[column] != "").Select(column => table.Header[column]).ToArray() is [_, ..] unused)
        {
            notes.Add($"Not read as demand: {Display.Count(unused.Length, "column")} ({HistoryColumns.Listed(unused)}).");
        }

        var columns = periods.Undated ? periods.Columns : Array.FindAll(periods.Columns, c => !(c.Day < options.From?.DayNumber || c.Day > options.To?.DayNumber));
        if (columns.Length == 0)
        {
            throw new HistoryException("has no period between --from and --to");
        }

        var source = new Timeline(periods.Step, columns[0].Day);
        var quantities = new QuantityReader(table, columns.Select(c => c.Column), options);
        var trading = new TradingDays(columns.Select(c => c.Day));
        var blank = BlankSeries(columns, source, trading, notes);
        (int Column, int Place)[] places = [.. columns.Select(c => (c.Column, source.IndexOf(c.Day) - source.IndexOf(trading.First)))];
        foreach (var row in table.Rows())
        {
            cancellationToken.ThrowIfCancellationRequested();
            Timeline.CheckSize(rows.Count, blank.Length);
            Take(row, sku, places, blank, quantities);
        }

        if (rows.Count == 0)
        {
            throw new HistoryException("has a header but no items");
        }

        Summarise(quantities, notes);
        rows.ForEach(row => stockouts.Apply(row.Sku, row.Values, source, source.IndexOf(trading.First), day => periods.Step == Period.Day && trading.IsClosed(day)));
        var filled = Array.FindLastIndex(places, c => rows.Exists(row => !double.IsNaN(row.Values[c.Place])));
        if (filled >= 0 && filled < columns.Length - 1)
        {
            notes.Add($"Left out: the last {Display.Count(columns.Length - 1 - filled, "column")}, in which no item's demand is known.");
            trading = new(columns[..(filled + 1)].Select(c => c.Day));
        }

        return Regrouped(Repeats(notes), periods, source, trading, notes);
    }

    /// <summary>A series with no cells yet. A weekday that never has a column is closed; any other gap is unknown.</summary>
    private static double[] BlankSeries((int Column, int Day)[] columns, Timeline source, TradingDays trading, List<string> notes)
    {
        var first = source.IndexOf(columns[0].Day);
        var count = source.IndexOf(columns[^1].Day) - first + 1;
        Timeline.CheckSize(1, count);
        double[] blank = [.. Enumerable.Range(first, count).Select(index => source.Period == Period.Day && trading.IsClosed(index) ? 0 : double.NaN)];
        if (blank.Count(double.IsNaN) - columns.Length is > 0 and var missing)
        {
            notes.Add($"{Display.Count(missing, Timeline.Word(source.Period))} with no column taken as unknown.");
        }

        return blank;
    }

    private void Take(in TableRow row, int sku, (int Column, int Place)[] places, double[] blank, QuantityReader quantities)
    {
        if (row[sku].IsEmpty || HistoryColumns.IsTotal(row[sku]))
        {
            (row[sku].IsEmpty ? ref nameless : ref totals)++;
            return;
        }

        double[] values = [.. blank];
        var fault = table.Misalignment(row) is { } shifted ? QuantityReader.Fault(table, row, -1, shifted) : null;
        for (var i = 0; i < places.Length && fault is null; i++)
        {
            fault = quantities.Read(row, places[i].Column, out var units);
            units = SalesSeries.WithoutDust(units);
            zeros += units == 0 ? 1 : 0;
            (returns, returnedUnits) = units < 0 ? (returns + 1, returnedUnits - units) : (returns, returnedUnits);
            values[places[i].Place] = units < 0 ? 0 : units;
        }

        if (fault is not null)
        {
            Array.Fill(values, double.NaN);
        }

        rows.Add(new(row[sku].ToString(), values, fault));
    }

    private void Summarise(QuantityReader quantities, List<string> notes)
    {
        (long Count, string Noun, string Cause)[] counts =
        [
            (nameless, "row", "with no SKU left out"),
            (totals, "row", "of totals left out"),
            (quantities.Blanks, "blank cell", $"taken as unknown, not zero{(zeros == 0 ? ". No cell is 0: if blank means no sale, give --blanks zero" : "")}"),
            (quantities.Marks, "cell", "marked as out of stock or unknown"),
        ];
        notes.AddRange(counts.Where(c => c.Count > 0).Select(c => $"{Display.Count(c.Count, c.Noun)} {c.Cause}."));
    }

    private List<SalesSeries> Repeats(List<string> notes)
    {
        var groups = rows.GroupBy(row => row.Sku).ToArray();
        var repeated = Array.FindAll(groups, group => group.Count() > 1);
        if (repeated.Length == 0)
        {
            return rows;
        }

        var what = $"{HistoryJoin.Some([.. repeated.Select(group => group.Key)], "repeated SKU")} on {Display.Count(repeated.Sum(group => group.Count()), "row")}";
        notes.Add(options.SumRepeatedSkus
            ? $"Added up: {what}."
            : $"Not merged: {what}. Each row stays an item of its own, in the file's order; --repeated-skus sum adds them up.");
        return options.SumRepeatedSkus
            ? [.. groups.Select(group => group.Aggregate((sum, row) => new(sum.Sku, [.. sum.Values.Zip(row.Values, (a, b) => a + b)], sum.Fault ?? row.Fault)))]
            : rows;
    }

    private SalesHistory Regrouped(List<SalesSeries> series, PeriodColumns periods, Timeline source, TradingDays trading, List<string> notes)
    {
        var period = options.Period ?? periods.Step;
        if (period != periods.Step && (periods.Step != Period.Day || (periods.Undated && period == Period.Month)))
        {
            throw new HistoryException($"has a column a {Timeline.Word(periods.Step)}, which cannot be regrouped by {Timeline.Word(period)}. Use --period {Timeline.Word(periods.Step)}");
        }

        var target = period == periods.Step ? source : new(period, options.From?.DayNumber ?? 0);
        var (first, last) = trading.WholePeriods(target, periods.Step, null, null, notes);
        double[] Group(double[] values) => period == periods.Step
            ? values.Length == last - first + 1 ? values : values[..(last - first + 1)]
            : [.. Enumerable.Range(first, last - first + 1).Select(index => Sum(values, target.FirstDay(index) - trading.First, target.FirstDay(index + 1) - trading.First))];

        SalesSeries Regroup(SalesSeries item) =>
            new(item.Sku, Group(item.Values), item.Fault) { Launch = period == periods.Step || periods.Undated ? default : Launch.Of(item.Values, trading.First) };

        return new(period, series.Select(Regroup), periods.Undated ? null : DateOnly.FromDayNumber(target.FirstDay(first)))
        {
            Returns = returns,
            ReturnedUnits = returnedUnits,
            Notes = notes,
        };
    }

    /// <summary>The demand of a run of days. It reaches past the file's ends only by closed days.</summary>
    private static double Sum(double[] days, int from, int to)
    {
        var run = new ArraySegment<double>(days)[Math.Max(0, from)..Math.Min(days.Length, to)];
        return Stockouts.Whole(run.Where(double.IsFinite).Sum(), run.Count(double.IsFinite), run.Count);
    }
}

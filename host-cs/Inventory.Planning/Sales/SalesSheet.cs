using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Makes a history from a table with a cell for each item and period.</summary>
internal sealed class SalesSheet
{
    private readonly int[] days;
    private readonly string[] names;
    private readonly SalesTerms terms;
    private readonly Timeline source;
    private readonly double[] blank;
    private readonly List<(Labels Labels, long Row, double[] Cells, string? Fault)> rows = [];
    private TradingDays trading;

    /// <param name="columns">The day and the header of each period that has cells, in order.</param>
    /// <param name="step">What one cell stands for.</param>
    /// <param name="terms">What the user has settled.</param>
    /// <param name="notices">Gets the periods that have no cells.</param>
    /// <exception cref="HistoryException">There are too many periods.</exception>
    public SalesSheet((int Day, string Name)[] columns, Period step, SalesTerms terms, List<Notice> notices)
    {
        (days, names) = (Array.ConvertAll(columns, at => at.Day), Array.ConvertAll(columns, at => at.Name));
        (this.terms, source, trading) = (terms, new(step, days[0]), new(days));
        var count = Place(days[^1]) + 1;
        Timeline.CheckSize(1, count);

        // A weekday that never has a cell is closed; any other gap is unknown.
        blank = [.. Enumerable.Range(days[0], count).Select(day => IsClosed(day) ? 0 : double.NaN)];
        if (blank.Count(double.IsNaN) - days.Length is > 0 and var missing)
        {
            notices.Info("unknown-periods",
                $"{Display.Count(missing, Words.Of(step))} with no column taken as unknown.");
        }
    }

    public int Count => rows.Count;

    /// <summary>Whether the days only stand in for numbers.</summary>
    public bool Undated { get; init; }

    /// <summary>Enters an item, and takes over its cells: one for each column, in which NaN is unknown.</summary>
    /// <remarks>A cell of −0 is a blank that stands for no demand, and is no line of the account.</remarks>
    /// <exception cref="HistoryException">The history is past the limits.</exception>
    public void Add(Labels labels, long row, double[] cells, string? fault)
    {
        Timeline.CheckSize(rows.Count, blank.Length);
        rows.Add((labels, row, cells, fault));
    }

    /// <summary>The history. The sheet is spent.</summary>
    /// <exception cref="HistoryException">The cells make no history.</exception>
    public SalesHistory Close(List<Notice> notices)
    {
        var filled = days.Length - 1;
        while (filled >= 0 && !rows.Exists(row => row.Fault is null && !double.IsNaN(row.Cells[filled])))
        {
            filled--;
        }

        if (filled >= 0 && filled < days.Length - 1)
        {
            var last = Display.Count(days.Length - 1 - filled, "column");
            notices.Info("unknown-periods", $"Left out: the last {last}, in which no item's demand is known.");
            trading = new(days[..(filled + 1)]);
        }

        var period = terms.Period ?? source.Period;
        if (period != source.Period && (source.Period != Period.Day || (Undated && period == Period.Month)))
        {
            throw new HistoryException(
                $"has a column a {Words.Of(source.Period)}, which cannot be regrouped by {Words.Of(period)}. "
                + $"Use HistoryOptions.Period = {source.Period}");
        }

        var target = period == source.Period ? source : new(period, terms.From?.DayNumber ?? 0);
        var (first, count) = HistoryEnds.WholePeriods(trading, target, source.Period, null, null, notices);
        var edges = target.Edges(first, count);
        SalesSeries Regroup(SalesSeries item) => period == source.Period
            ? item.Values.Length == count ? item : item.With(item.Values[..count])
            : item.With(
                Stockouts.regroup(edges, days[0], item.Values),
                Undated ? default : LaunchModule.ofDays(days[0], item.Values));

        SalesSeries[] series = [.. Repeats(Series(edges[0], edges[^1]), terms, notices).Select(Regroup)];
        var history = new SalesHistory(period, series, Undated ? null : DateOnly.FromDayNumber(edges[0]))
        {
            Reconciliation = terms.Account.Close(series),
            PairsBySku = !terms.ByLocation,
        };
        if (source.Period != Period.Day)
        {
            HistoryEnds.CheckLast(history, terms, notices);
        }

        return history;
    }

    private static List<SalesSeries> Repeats(List<SalesSeries> rows, SalesTerms terms, List<Notice> notices)
    {
        var overLocations = terms is { SumRepeatedSkus: true, ByLocation: false };
        var groups = rows.GroupBy(row => overLocations ? new(row.Sku) : row.Key).ToArray();
        var repeated = Array.FindAll(groups, group => group.Count() > 1);
        if (repeated.Length == 0)
        {
            return rows;
        }

        var what = $"{Names.Some([.. repeated.Select(group => group.Key)], "repeated SKU")} "
            + $"on {Display.Count(repeated.Sum(group => group.Count()), "row")}";
        notices.Info("repeated-key", terms.SumRepeatedSkus
            ? $"Added up: {what}."
            : $"Not merged: {what}. Each row stays an item of its own, in the file's order; "
                + "HistoryOptions.SumRepeatedSkus adds them up.");

        static SalesSeries Sum(IGrouping<ItemKey, SalesSeries> group) => new(
            group.First().Labels with { Location = group.Key.Location },
            group.Select(row => row.Values).Aggregate((sum, row) => [.. sum.Zip(row, (a, b) => a + b)]),
            group.Select(row => row.Fault).FirstOrDefault(fault => fault is not null))
        {
            Used = group.Aggregate(default(Tallied), (sum, row) => sum + row.Used),
            Notices = [.. group.SelectMany(row => row.Notices)],
        };
        return terms.SumRepeatedSkus ? [.. groups.Select(Sum)] : rows;
    }

    /// <summary>Each row by the periods of its cells, of which those from day <paramref name="start"/> count.</summary>
    private List<SalesSeries> Series(int start, int end)
    {
        var sizes = new LineSizes(rows.Count, (item, column) => $"row {rows[item].Row}, {Names.Quote(names[column])}");
        var hasHuge = rows.Exists(row => row.Cells.Any(units => units >= Outliers.Huge));
        foreach (var (item, row) in hasHuge ? rows.Index() : [])
        {
            Array.ForEach(Array.FindAll(row.Cells, units => units > 0), units => sizes.Survey(item, units));
        }

        var (edges, places) = (source.Edges(source.IndexOf(days[0]), blank.Length), Array.ConvertAll(days, Place));
        List<SalesSeries> series = [];
        foreach (var (item, (labels, _, cells, fault)) in rows.Index())
        {
            terms.Workers.Token.ThrowIfCancellationRequested();
            var (values, used, sales) = (cells.Length == blank.Length ? cells : [.. blank], default(Tallied), 0);
            for (var i = 0; i < cells.Length; i++)
            {
                var isLine = !double.IsNaN(cells[i]) && !(cells[i] == 0 && double.IsNegative(cells[i]));
                var units = SalesSeries.WithoutDust(cells[i]);
                Omission? omission = fault is not null ? Omission.Unreadable
                    : units < 0 ? Omission.Returned
                    : days[i] < start || days[i] >= end ? Omission.PartPeriod
                    : units > 0 && !sizes.Accept(item, units, i) ? Omission.Impossible
                    : null;
                values[places[i]] = omission == Omission.Impossible ? double.NaN : units < 0 ? 0 : units;
                if (isLine)
                {
                    terms.Account.See(units);
                }

                if (isLine && omission is { } reason)
                {
                    terms.Account.Omit(reason, units);
                }
                else if (isLine)
                {
                    (used, sales) = (used.With(units), sales + (units > 0 ? 1 : 0));
                }
            }

            values = fault is null
                ? terms.Stockouts.Correct(labels.Key!.Value, values, edges, IsClosed)
                : Array.ConvertAll(values, _ => double.NaN);
            series.Add(new(labels, values, fault) { Used = used, Notices = [.. sizes.Notices(item, sales)] });
        }

        return series;
    }

    private int Place(int day) => source.IndexOf(day) - source.IndexOf(days[0]);

    private bool IsClosed(int day) => source.Period == Period.Day && trading.IsClosed(day);
}

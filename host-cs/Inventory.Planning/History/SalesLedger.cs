using System.Runtime.InteropServices;

namespace Inventory.Planning;

/// <summary>Adds up sales lines that come in any order. Its memory grows with items × periods, not with lines.</summary>
/// <param name="period">The time step; null to take it from the dates.</param>
/// <param name="from">The history's first day; earlier lines are left out.</param>
/// <param name="to">Its last day, likewise.</param>
internal sealed class SalesLedger(Period? period, DateOnly? from, DateOnly? to)
{
    private readonly SkuIndex skus = new();
    private readonly Dictionary<int, string> faults = [];
    private readonly Dictionary<int, (int Slot, long Lines)> days = [];
    private readonly Dictionary<int, int> slots = [];
    private readonly SumGrid sums = new();
    private readonly HashSet<(int Item, int Day)> marks = [];
    private readonly Timeline buckets = new(period ?? Period.Day, from?.DayNumber ?? 0);
    private Launch[] launches = [];
    private long returns;
    private double returnedUnits;

    public Stockouts Stockouts { get; init; } = new();

    /// <summary>What one line stands for, if its dates say so in words, as 2024-03 does.</summary>
    public Period? Step { get; set; }

    /// <summary>Whether the dates stand in for periods that are only numbered.</summary>
    public bool Undated { get; set; }

    /// <summary>Enters a line. A quantity of NaN marks the day as out of stock.</summary>
    /// <exception cref="HistoryException">The history is past the limits.</exception>
    public void Add(ReadOnlySpan<char> sku, int day, double quantity)
    {
        var item = skus.Find(sku);
        if (day < from?.DayNumber || day > to?.DayNumber)
        {
            return;
        }

        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(days, day, out var seen);
        if (!seen)
        {
            slots.TryAdd(buckets.IndexOf(day), slots.Count);
            entry.Slot = slots[buckets.IndexOf(day)];
        }

        Timeline.CheckSize(skus.Count, slots.Count);
        entry.Lines++;
        quantity = SalesSeries.WithoutDust(quantity);
        if (quantity > 0)
        {
            sums.Add(item, entry.Slot, quantity);
            if (buckets.Period != Period.Day)
            {
                ref var launch = ref SumGrid.Place(ref launches, item);
                launch = launch.With(day);
            }
        }
        else if (quantity < 0)
        {
            (returns, returnedUnits) = (returns + 1, returnedUnits - quantity);
        }
        else if (double.IsNaN(quantity))
        {
            marks.Add((item, day));
        }
    }

    /// <summary>Records that a line of this item could not be read. The first cause is kept.</summary>
    public void Fail(ReadOnlySpan<char> sku, string cause) => faults.TryAdd(skus.Find(sku), cause);

    /// <summary>The history, with these notes and the ledger's own. The ledger is spent.</summary>
    /// <exception cref="HistoryException">The lines make no history.</exception>
    public SalesHistory Close(List<string> notes)
    {
        if (days.Count == 0)
        {
            throw new HistoryException(from is null && to is null ? "has no sales lines" : "has no sales lines between --from and --to");
        }

        var trading = new TradingDays(days.Keys);
        var step = Step ?? (days.Count < 3 ? Period.Day : Timeline.StepOf(days.Keys));
        var timeline = new Timeline(period ?? step, step == Period.Week ? trading.First : buckets.Anchor);
        CheckStep(step, timeline.Period, notes);
        trading.CheckGaps(day => days[day].Lines, bounded: from is not null || to is not null, notes);
        var (first, last) = trading.WholePeriods(timeline, step, from, to, notes);
        Timeline.CheckSize(skus.Count, last - first + 1);

        var places = new int[slots.Count];
        foreach (var (day, entry) in days)
        {
            places[entry.Slot] = timeline.IndexOf(day) - first;
        }

        var marked = step == timeline.Period ? timeline : new(Period.Day);
        foreach (var (item, day) in marks)
        {
            Stockouts.Add(skus[item], marked.FirstDay(marked.IndexOf(day)), marked.FirstDay(marked.IndexOf(day) + 1) - 1);
        }

        var series = new SalesSeries[skus.Count];
        for (var item = 0; item < series.Length; item++)
        {
            var values = sums.Take(item, places, last - first + 1);
            if (faults.ContainsKey(item))
            {
                Array.Fill(values, double.NaN);
            }

            Stockouts.Apply(skus[item], values, timeline, first, day => step == Period.Day && trading.IsClosed(day));
            var launch = step == Period.Day && !Undated ? launches.ElementAtOrDefault(item) : default;
            var opening = timeline.IndexOf(launch.First);
            // A first period with days out of stock is scaled already.
            var scaled = Stockouts.Touches(skus[item], timeline.FirstDay(opening), launch.First);
            series[item] = new(skus[item], values, faults.GetValueOrDefault(item))
            {
                Launch = scaled ? default : launch with { Last = to?.DayNumber ?? trading.Last },
            };
        }

        return new(timeline.Period, series, Undated ? null : DateOnly.FromDayNumber(Math.Max(0, timeline.FirstDay(first))))
        {
            Returns = returns,
            ReturnedUnits = returnedUnits,
            Notes = new ValueList<string>([.. notes]),
        };
    }

    private void CheckStep(Period step, Period used, List<string> notes)
    {
        var (stepWord, usedWord) = (Timeline.Word(step), Timeline.Word(used));
        if (step == Period.Day || (step == used && (period is not null || Step is not null)))
        {
            return;
        }

        if (step != used && Step is not null)
        {
            throw new HistoryException($"is by {stepWord}, which cannot be regrouped by {usedWord}. Use --period {stepWord}");
        }

        notes.Add(step == used
            ? $"The dates lie whole {stepWord}s apart, so each line is read as a {stepWord}'s sales. If they are single days, give --period day."
            : $"The dates lie whole {stepWord}s apart, but are read by {usedWord} as asked. If each line is a {stepWord}'s total, that overstates the deviation: give --period {stepWord}.");
    }
}

using System.Runtime.InteropServices;
using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Makes a history of sales lines in any order. Its memory grows with items × periods, not lines.</summary>
internal sealed class SalesLedger(SalesTerms terms) : IDisposable
{
    private readonly LineLog log = new(terms.Workers.Token);
    private readonly Dictionary<int, (long Lines, int Row)> days = [];
    private readonly Dictionary<int, string> faults = [];
    private readonly Dictionary<int, (int Row, int Lines)> undated = [];
    private readonly Dictionary<(int Item, int Day), int> daysOut = [];
    private readonly Dictionary<(int Item, int Day, double Units), int> opposite = [];
    private readonly HashSet<string> addedLocations = [];
    private bool hasHuge;

    public KeyIndex Items { get; } = new();

    public Account Account => terms.Account;

    /// <summary>What one line stands for, if its dates say so in words, as 2024-03 does.</summary>
    public Period? Step { get; set; }

    /// <summary>Whether the dates stand in for periods that are only numbered.</summary>
    public bool Undated { get; set; }

    /// <summary>What a message calls a line's number.</summary>
    public string Noun { get; init; } = "row";

    /// <summary>The number of a line's item. Unless it is by location, the locations are added up.</summary>
    public int Find(ReadOnlySpan<char> sku, ReadOnlySpan<char> location, bool byLocation)
    {
        if (!byLocation && !location.IsEmpty)
        {
            addedLocations.GetAlternateLookup<ReadOnlySpan<char>>().Add(location);
        }

        return Items.Find(sku, byLocation ? location : default);
    }

    public IEnumerable<Notice> NoteLocations(string column) => addedLocations.Count < 2 ? [] :
    [
        Notice.Warning("locations-added",
            $"The column {column} has {Names.Some(addedLocations, "location")}, whose sales are added up. "
            + "To plan each by itself, give HistoryOptions.ByLocation.", "location"),
    ];

    /// <summary>Enters a line. A quantity of NaN marks what it stands for as out of stock.</summary>
    /// <param name="item">Its number in <see cref="Items"/>.</param>
    /// <param name="day">Its date.</param>
    /// <param name="quantity">Its units; below 0 for a return or a reversal.</param>
    /// <param name="row">Where it is.</param>
    /// <param name="emptyDays">The days of its period without stock.</param>
    public void Add(int item, int day, double quantity, long row, int emptyDays = 0)
    {
        var line = new Line(item, day, int.CreateSaturating(row), SalesSeries.WithoutDust(quantity));
        Account.See(line.Units);
        Mark(item, day, row, double.IsNaN(quantity));
        if (terms.Excludes(day) || double.IsNaN(quantity))
        {
            Account.Omit(terms.Excludes(day) ? Omission.OutsideDates : Omission.OutOfStock, line.Units);
            return;
        }

        if (emptyDays > 0)
        {
            daysOut[(item, day)] = Math.Max(daysOut.GetValueOrDefault((item, day)), emptyDays);
        }

        if (line.Units < 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(opposite, (item, day, -line.Units), out _)++;
        }
        else
        {
            hasHuge |= quantity >= Outliers.Huge;
            log.Add(line);
        }
    }

    /// <summary>
    /// Enters the date of a line that brings no demand, and whether its item's demand is unknown then.
    /// </summary>
    public void Mark(int item, int day, long row, bool isUnknown)
    {
        if (terms.Excludes(day))
        {
            return;
        }

        ref var date = ref CollectionsMarshal.GetValueRefOrAddDefault(days, day, out var seen);
        date = (date.Lines + 1, seen ? date.Row : int.CreateSaturating(row));
        if (isUnknown)
        {
            daysOut[(item, day)] = int.MaxValue;
        }
    }

    /// <summary>Records that a line of this item could not be read. The first cause is kept.</summary>
    public void Fail(int item, string cause) => faults.TryAdd(item, cause);

    /// <summary>Records that a line of this item has no date, and is left out.</summary>
    public void SkipUndated(int item, long row) => undated[item] =
        undated.TryGetValue(item, out var known) ? (known.Row, known.Lines + 1) : (int.CreateSaturating(row), 1);

    /// <summary>The history. The ledger is spent.</summary>
    /// <exception cref="HistoryException">The lines make no history.</exception>
    public SalesHistory Close(List<Notice> notices)
    {
        var calendar = new LedgerCalendar(days, terms, Step, Undated, notices);
        Timeline.CheckSize(Items.Count, calendar.Count);
        var sums = new LedgerSums(Items.Count, calendar, terms, (_, row) => $"{Noun} {row}");
        sums.Add(log, opposite, hasHuge, faults);
        foreach (var ((item, day), count) in daysOut)
        {
            var (first, last) = calendar.Covered(day, count);
            terms.Stockouts.Add(Items[item].Key!.Value, first, last);
        }

        var series = terms.Workers.Init(Items.Count, item => Series(item, sums, calendar));
        DateOnly? start = Undated ? null : DateOnly.FromDayNumber(Math.Max(0, calendar.Edges[0]));
        var history = new SalesHistory(calendar.Period, series, start)
        {
            Reconciliation = terms.Account.Close(series),
            End = calendar.GroupsDays ? Math.Max(calendar.LastDay + 1, calendar.Edges[^1]) : null,
            AddedLocations = addedLocations.Count > 1 ? addedLocations : [],
        };
        if (calendar.Step != Period.Day)
        {
            HistoryEnds.CheckLast(history, terms, notices);
        }

        return history;
    }

    public void Dispose() => log.Dispose();

    private SalesSeries Series(int item, LedgerSums sums, LedgerCalendar calendar)
    {
        var (key, (values, used, launch)) = (Items[item].Key!.Value, sums[item]);
        var notices = sums.Notices(item);
        var fault = faults.GetValueOrDefault(item);
        if (undated.TryGetValue(item, out var skipped))
        {
            var rows = $"{Noun} {skipped.Row}{(skipped.Lines > 1 ? $" and {skipped.Lines - 1} more" : "")}";
            fault ??= used.Lines == 0 ? $"has no line with a date for this SKU: give one to {rows}" : null;
            notices = notices.Append(
                Notice.Warning("no-date", $"The history has no date in {rows}, which is left out."));
        }

        if (fault is not null)
        {
            Array.Fill(values.Widen(), double.NaN);
        }

        if (terms.Stockouts.Touches(key, int.MinValue, int.MaxValue))
        {
            values = new(terms.Stockouts.Correct(key, values.Read(), calendar.Edges, calendar.IsClosed));
        }

        // A first period with days out of stock is scaled already.
        var isScaled = terms.Stockouts.Touches(key, calendar.StartOfPeriod(launch.First), launch.First);
        return new(Items[item], values, fault)
        {
            Launch = isScaled || Undated ? default : LaunchModule.until(calendar.LastDay, launch),
            Used = used,
            Notices = [.. notices],
        };
    }
}

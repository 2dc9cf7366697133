namespace Inventory.Planning;

/// <summary>The days on which a history has entries, and the whole periods that they cover.</summary>
internal sealed class TradingDays
{
    /// <summary>With fewer days than this, a weekday may have no entry by chance.</summary>
    private const int EnoughDays = 28;

    private readonly int[] days;
    private readonly bool[] open = new bool[7];

    public TradingDays(IEnumerable<int> distinct)
    {
        days = [.. distinct.Order()];
        Array.ForEach(days, day => open[day % 7] = true);
    }

    public int First => days[0];

    public int Last => days[^1];

    /// <summary>Whether the day is a weekday on which there never is an entry.</summary>
    public bool IsClosed(int day) => days.Length >= EnoughDays && !open[day % 7];

    /// <summary>The numbers of the first and the last whole period.</summary>
    /// <param name="timeline">The periods.</param>
    /// <param name="step">What one entry stands for.</param>
    /// <param name="from">The history's first day, if the user gave it.</param>
    /// <param name="to">Its last day, likewise.</param>
    /// <param name="notes">Gets what was left out.</param>
    /// <exception cref="HistoryException">There is no whole period.</exception>
    public (int First, int Last) WholePeriods(Timeline timeline, Period step, DateOnly? from, DateOnly? to, List<string> notes)
    {
        var (start, end) = (from?.DayNumber ?? days[0], to?.DayNumber ?? days[^1]);
        var (first, last) = (timeline.IndexOf(start), timeline.IndexOf(end));
        var word = Timeline.Word(timeline.Period);
        if (step == timeline.Period)
        {
            notes.AddRange(step == Period.Day ? ClosedDays() : []);
            return (first, last);
        }

        List<string> parts = [];
        if (AnyOpen(timeline.FirstDay(first), start - 1))
        {
            parts.Add($"{Timeline.Show(start)} to {Timeline.Show(Math.Min(end, timeline.FirstDay(++first) - 1))}");
        }

        if (last >= first && AnyOpen(end + 1, timeline.FirstDay(last + 1) - 1))
        {
            parts.Add($"{Timeline.Show(timeline.FirstDay(last--))} to {Timeline.Show(end)}");
        }

        if (last < first)
        {
            throw new HistoryException(
                $"runs from {Timeline.Show(start)} to {Timeline.Show(end)}, which holds no whole {word}. Use a shorter --period, or give its true ends with --from and --to");
        }

        if (parts.Count > 0)
        {
            notes.Add($"Left out as part of a {word}: {string.Join(" and ", parts)}. If the history covers more, give its ends with --from and --to.");
        }

        return (first, last);
    }

    /// <summary>A long silence of the whole catalogue is a mistyped date or a gap in the export more often than no demand.</summary>
    /// <exception cref="HistoryException">A few lines lie more than a year from all the others.</exception>
    public void CheckGaps(Func<int, long> linesOn, bool bounded, List<string> notes)
    {
        var total = days.Sum(linesOn);
        var (before, longest) = (0L, 0);
        for (var i = 1; i < days.Length; i++)
        {
            before += linesOn(days[i - 1]);
            longest = longest == 0 || days[i] - days[i - 1] > days[longest] - days[longest - 1] ? i : longest;
            if (!bounded && days[i] - days[i - 1] > 366 && 100 * Math.Min(before, total - before) <= total)
            {
                throw new HistoryException($"has {Gap(i)}, and only {Display.Count(Math.Min(before, total - before), "line")} "
                    + $"{(2 * before < total ? "before" : "after")} that. Mend those dates, or give the history's ends with --from and --to");
            }
        }

        var usual = (days[^1] - days[0]) / (double)days.Length;
        if (longest > 0 && days[longest] - days[longest - 1] > Math.Max(28, 20 * usual))
        {
            notes.Add($"There is {Gap(longest)}. That counts as no demand; if the records are missing, mark it with --stockouts or start later with --from.");
        }
    }

    private string[] ClosedDays() => Enumerable.Range(0, 7).Where(IsClosed).Select(day => $"{DateOnly.FromDayNumber(day).DayOfWeek}s").ToArray() is [_, ..] closed
        ? [$"Nothing is sold on {Names.Either(closed)}. By day that looks like uneven demand and raises the stock of steady items; --period week avoids it."]
        : [];

    private string Gap(int i) => $"no line for any item between {Timeline.Show(days[i - 1])} and {Timeline.Show(days[i])}";

    private bool AnyOpen(int from, int to) => Enumerable.Range(from, Math.Max(0, to - from + 1)).Any(day => day < 0 || !IsClosed(day));
}

using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Finds the whole periods that a history's days cover, and says what is odd about them.</summary>
internal static class HistoryEnds
{
    public const string Bounds = "HistoryOptions.From and HistoryOptions.To";

    /// <summary>The number of the first whole period, and how many there are.</summary>
    /// <param name="trading">The days with entries.</param>
    /// <param name="timeline">The periods.</param>
    /// <param name="step">What one entry stands for.</param>
    /// <param name="from">The history's first day, if the user gave it.</param>
    /// <param name="to">Its last day, likewise.</param>
    /// <param name="notices">Gets what was left out.</param>
    /// <exception cref="HistoryException">There is no whole period.</exception>
    public static (int First, int Count) WholePeriods(
        TradingDays trading, Timeline timeline, Period step, DateOnly? from, DateOnly? to, List<Notice> notices)
    {
        var (start, end) = (from?.DayNumber ?? trading.First, to?.DayNumber ?? trading.Last);
        var (first, last) = (timeline.IndexOf(start), timeline.IndexOf(end));
        var word = Words.Of(timeline.Period);
        if (step == timeline.Period)
        {
            notices.AddRange(step == Period.Day ? ClosedDays(trading) : []);
            return (first, last - first + 1);
        }

        List<string> parts = [];
        if (trading.AnyOpen(timeline.FirstDay(first), start - 1))
        {
            parts.Add(Span(start, Math.Min(end, timeline.FirstDay(++first) - 1)));
        }

        if (last >= first && trading.AnyOpen(end + 1, timeline.FirstDay(last + 1) - 1))
        {
            parts.Add(Span(timeline.FirstDay(last--), end));
        }

        if (last < first)
        {
            throw new HistoryException($"runs from {Span(start, end)}, which holds no whole {word}. "
                + $"Use a shorter HistoryOptions.Period, or give its true ends with {Bounds}");
        }

        if (parts.Count > 0)
        {
            notices.Info("part-period", $"Left out as part of a {word}: {string.Join(" and ", parts)}. "
                + $"If the history covers more, give its ends with {Bounds}.");
        }

        return (first, last - first + 1);
    }

    /// <summary>A long silence of all items is more often a mistyped date or a gap in the export than none.</summary>
    /// <param name="days">The dates, in order.</param>
    /// <param name="lines">How many lines each has.</param>
    /// <param name="rowOf">The first row with a date.</param>
    /// <param name="step">What a date stands for, if that is known.</param>
    /// <param name="terms">An end that the user has given is not doubted.</param>
    /// <param name="notices">Gets the longest gap, if it is long.</param>
    /// <exception cref="HistoryException">A few lines lie far from all the others.</exception>
    public static void CheckDates(
        int[] days, long[] lines, Func<int, int> rowOf, Period? step, SalesTerms terms, List<Notice> notices)
    {
        string Date(int day) => $"{Timeline.Show(day)} (row {rowOf(day)})";
        string Gap(int i) => $"no line for any item between {Timeline.Show(days[i - 1])} and {Timeline.Show(days[i])}";
        var (before, after) = Ends.strays(days, lines);
        (before, after) = (terms.From is null ? before : 0, terms.To is null ? after : 0);
        if (before + after > 0)
        {
            var last = step is { } whole ? new Timeline(whole).LastDayOf(days[^(after + 1)]) : days[^(after + 1)];
            string?[] bounds =
            [
                before > 0 ? $"HistoryOptions.From = {Timeline.Show(days[before])}" : null,
                after > 0 ? $"HistoryOptions.To = {Timeline.Show(last)}" : null,
            ];
            int[] strays = [.. days[..before], .. days[^after..]];
            throw new HistoryException(
                $"has {Gap(after > 0 ? days.Length - after : before)}, and only "
                + $"{Display.Count(lines[..before].Sum() + lines[^after..].Sum(), "line")} beyond its other dates. "
                + $"Leave such lines out with {string.Join(", ", bounds.OfType<string>())} or mend their dates: "
                + string.Join(", ", strays.Take(3).Select(Date)) + (strays.Length > 3 ? ", …" : ""));
        }

        if (!terms.IsBounded && days[^1] - days[0] >= Timeline.MostPeriods)
        {
            throw new HistoryException($"has dates from {Date(days[0])} to {Date(days[^1])}, over 50 years apart. "
                + $"Mend the one that is wrong, or give the history's ends with {Bounds}");
        }

        var longest = Enumerable.Range(1, days.Length - 1).DefaultIfEmpty()
            .MaxBy(i => i == 0 ? 0 : days[i] - days[i - 1]);
        if (longest > 0 && days[longest] - days[longest - 1] > Math.Max(28, 20.0 * (days[^1] - days[0]) / days.Length))
        {
            notices.Warning("long-gap",
                $"There is {Gap(longest)}. That counts as no demand; if the records are missing, "
                + "mark it with HistoryOptions.Stockouts or start later with HistoryOptions.From.");
        }
    }

    /// <summary>Doubts the last totals of a history by week or month, unless the user has given its end.</summary>
    /// <exception cref="HistoryException">No item sold in them, as if they were still to come.</exception>
    public static void CheckLast(SalesHistory history, SalesTerms terms, List<Notice> notices)
    {
        var totals = Patterns.totals(history.Series.Select(series => series.Read()));
        var last = Math.Min(totals.Length - 1, Array.FindLastIndex(totals, total => total > 0) + 1);
        if (terms.To is not null || !Ends.hasOnlyBegun((int)Timeline.PerYear(history.Period), totals[..(last + 1)]))
        {
            return;
        }

        var word = Words.Of(history.Period);
        var remedy = history.Start is null
            ? "remove it from the file"
            : $"leave it out with HistoryOptions.To = {Timeline.Show(history.Edges[last] - 1)}";
        if (totals[last] == 0 && history.Start is not null && history.Series.Count >= 3)
        {
            throw new HistoryException(
                $"has no sale of any item from {Timeline.Show(history.Edges[last])} on. If that time is still to come, "
                + $"{remedy}; if nothing sold, give HistoryOptions.To = {Timeline.Show(history.Edges[^1] - 1)}");
        }

        notices.Warning("low-last-period", last < totals.Length - 1
            ? $"Nothing is sold in the last {Display.Count(totals.Length - last, word)}, which count as no demand. "
                + $"If that time is still to come, every level is too low: {remedy}."
            : $"The last {word} has {Display.Count(Math.Round(totals[last]), "unit")} in all, against "
                + $"{Display.Number(Math.Round(totals[last - 1]))} in the one before, and is planned on as a whole "
                + $"{word}. If it has only begun, every level is too low: {remedy}.");
    }

    /// <summary>Whether the given end lies inside a month, whose total is then only a part.</summary>
    public static bool EndsInside(SalesTerms terms, Timeline months, List<Notice> notices)
    {
        // The first of the month names the month, and its last days may be a weekend.
        var isInside = terms.To is { Day: > 1 } end && months.LastDayOf(end.DayNumber) - end.DayNumber > 3;
        notices.AddRange(isInside ? [EndsEarly(terms.To!.Value.DayNumber, Period.Month)] : []);
        return isInside;
    }

    public static Notice EndsEarly(int day, Period step) => Notice.Info(
        "part-period", $"Left out as part of a {Words.Of(step)}: the totals up to {Timeline.Show(day)}.");

    private static string Span(int first, int last) => $"{Timeline.Show(first)} to {Timeline.Show(last)}";

    private static IEnumerable<Notice> ClosedDays(TradingDays trading)
    {
        var weekdays = Enumerable.Range(0, 7).Where(trading.IsClosed);
        string[] closed = [.. weekdays.Select(day => $"{DateOnly.FromDayNumber(day).DayOfWeek}s")];
        if (closed.Length > 0)
        {
            yield return Notice.Info("closed-days",
                $"Nothing is sold on {Names.Either(closed)}. By day that looks like uneven demand and raises the stock "
                + "of steady items; HistoryOptions.Period = Week avoids it.");
        }
    }
}

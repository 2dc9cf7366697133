namespace Inventory.Planning;

/// <summary>What a back-test changed or left out, and what limits its meaning.</summary>
internal static class BacktestNotes
{
    /// <summary>Held-out sales this far from the estimate explain a missed promise better than the safety stock does.</summary>
    private const double LargeShift = 0.15;

    public static IEnumerable<string> Of(ItemRun[] runs, Period period)
    {
        var replayed = Array.FindAll(runs, run => run.Trials is not null);
        var word = Timeline.Word(period);
        var unreplayed = Array.FindAll(runs, run => run.Trials is null && run.Result.Errors.Count == 0);
        var launched = Array.FindAll(unreplayed, run => run.Joined.Demand is not { PeriodsWithSales: > 0 });
        var launchedUnits = launched.Sum(run => run.Later.Where(double.IsFinite).Sum());
        var withCurrent = replayed.Count(run => run.Result.Trials[^1].Score.Rule == BacktestRule.Current);
        string?[] notes =
        [
            Rounded(replayed, "lead time", period, run => (run.Spec!.LeadTime.NormalDays, run.Trials!.CommonRule.Steps.Lead)),
            Rounded(replayed, "review period", period, run => (run.Spec!.ReviewPeriodDays, run.Trials!.Plan.Steps.Review)),
            Counted(replayed.Count(run => run.Spec!.LeadTimeSdDays > 0), "A replay has sure lead times, so leadTimeSdDays is taken as 0 for"),
            Counted(replayed.Count(run => Core.BackordersModule.rate(1, run.Spec!.Backorders) < 1), "In a replay unmet demand waits, so no sale is taken as lost for"),
            Counted(
                replayed.Count(run => run.Later.Count(double.IsFinite) <= run.Trials!.Plan.Steps.Lead + run.Trials.Plan.Steps.Review),
                $"The held-out {word}s are too few for an order to arrive, so the opening stock decides the result for"),
            launched.Length > 0
                ? $"Left out of the totals: {Display.Count(launched.Length, "item")} with no sale before the held-out {word}s ({Display.Count(launchedUnits, "unit")} demanded in them)."
                : null,
            Counted(unreplayed.Length - launched.Length, $"Left out of the totals, as no held-out {word} is known:"),
            withCurrent < replayed.Length ? Counted(withCurrent, "Today's policy is given, and totalled, for only") : null,
            Shift(replayed),
        ];
        return notes.OfType<string>();
    }

    private static string? Counted(int items, string lead) => items > 0 ? $"{lead} {Display.Count(items, "item")}." : null;

    private static string? Rounded(ItemRun[] runs, string name, Period period, Func<ItemRun, (double Days, int Periods)> read)
    {
        var changed = runs.Select(read).Where(span => Math.Abs(span.Days - (span.Periods * Timeline.Days(period))) > 0.01).ToArray();
        return changed is [var (days, periods), ..]
            ? $"A replay moves in whole {Timeline.Word(period)}s, so the {name} of {Display.Count(changed.Length, "item")} is rounded, for the plans too "
                + $"(such as {Display.Count(days, "day")} to {Display.Count(periods, Timeline.Word(period))})."
            : null;
    }

    private static string? Shift(ItemRun[] runs)
    {
        var expected = runs.Sum(run => run.Joined.Demand!.Mean * run.Trials!.Plan.Achieved.Periods);
        var change = (runs.Sum(run => run.Trials!.Plan.Achieved.Demanded) / expected) - 1;
        return expected > 0 && Math.Abs(change) >= LargeShift
            ? $"Held-out sales are {Display.Number(Math.Round(100 * Math.Abs(change)))}% {(change > 0 ? "above" : "below")} the level that was planned for: "
                + "a trend, a season or chance that the earlier periods did not show."
            : null;
    }
}

using Inventory.Planning;
using OxyPlot;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The least cost at each lead time.</summary>
internal static class LeadTimeFigure
{
    private const string Title = "Best cost at each lead time";
    private const string Days = "Lead time (days)";
    private const int MostBreakpoints = 30;

    public static Chart Draw(Solved solved) =>
        solved.IsIdle ? Chart.Empty(Title, Solved.NoDemand)
        : solved.Spec.LeadTime.MinimumDays < solved.Spec.LeadTime.NormalDays ? Shortened(solved)
        : WhatIf(solved);

    private static Chart Shortened(Solved solved)
    {
        var lead = solved.Spec.LeadTime;
        var exact = solved.Method == Method.Exact ? solved.Policy : Solved.Try(solved.Item, Method.Exact);
        var published = Solved.Try(solved.Item, Method.Published);
        var breakpoints = Core.LeadTimeModule.breakpoints(lead).ToList();
        var shown = breakpoints.Count <= MostBreakpoints ? breakpoints : [];
        var best = (exact ?? solved.Policy).LeadTimeDays;
        var missed = solved.Policy.Notices.Any(PolicyNotices.IsUnreached) ? int.MaxValue : 0;
        var samples = Sampling.Refined(
            [.. Sampling.Between(lead.MinimumDays, lead.NormalDays, 70), .. shown, best],
            days => Core.Solver.solutionAt(solved.Valid, days) is { IsOk: true, ResultValue: var at }
                && at.Missed.Length <= missed
                ? new Held(solved.Cost(at), at.Policy.Binding.Contains(Core.Limit.FillRate))
                : null,
            policy => solved.IsTextbook && Binds(policy),
            days => solved.IsTextbook
                ? days
                : Math.Max(lead.MinimumDays, lead.NormalDays - Math.Round(lead.NormalDays - days)));

        var plot = new Plot(new(Days), new(Scale.AnnualCost) { MinimumPadding = 0.08 });
        var always = samples.All(sample => Binds(sample.Value));

        // In whole units a target binds on and off from one day to the next, which shading would turn into stripes.
        var binding = always || !solved.IsTextbook
            ? []
            : Sampling.Stretches([.. samples.Select(sample => (sample.At, Binds(sample.Value)))]);
        var atBreakpoints = samples.Where(sample => shown.Exists(days => Math.Abs(days - sample.At) < 1e-9));
        plot.Line("Best cost", Palette.Blue, samples.Select(Point));
        plot.Marks("Breakpoint", Palette.Blue, MarkerType.Circle, 4, atBreakpoints.Select(Point));
        plot.Shade("Fill rate binds", binding);
        if (published is not null)
        {
            plot.Ring(Answer("Published", published), Palette.Red, MarkerType.Square, Place(published));
        }

        if (exact is not null)
        {
            var name = published is null ? "Best" : "Exact";
            plot.Marks(Answer(name, exact), Palette.Ink, MarkerType.Diamond, 5.5, Place(exact));
        }

        return plot.Finish(
            Title,
            "The cost of the best policy with the lead time held at each value, including what it costs to shorten it."
            + (shown.Count > 0 ? " At a breakpoint one more step reaches its minimum." : "")
            + (binding.Count > 0 ? " In the shade, the fill rate target holds the policy."
                : always ? " The fill rate target holds the policy throughout." : "")
            + (published is null ? "" : " The published algorithm tries breakpoints only.")
            + solved.OfPrices);
    }

    /// <summary>With no step to shorten, the question is what another supplier's lead time would be worth.</summary>
    private static Chart WhatIf(Solved solved)
    {
        var (item, today) = (solved.Item, solved.Spec.LeadTime.NormalDays);
        var points = Sampling.Between(0, today > 0 ? 2 * today : 28, 16)
            .Select(days => (Days: days, Policy: Solved.Try(item.With("leadTimeDays", days), solved.Method)))
            .Where(sample => sample.Policy is not null)
            .Select(sample => new DataPoint(sample.Days, solved.Cost(sample.Policy!)))
            .ToList();
        if (points.All(point => Math.Abs(point.Y - solved.Policy.AnnualCost) <= 1e-9 * point.Y))
        {
            return Chart.Empty(Title, "The cost does not depend on the lead time.");
        }

        var plot = new Plot(new(Days), new(Scale.AnnualCost));
        plot.Line("Best cost", Palette.Blue, points);
        var here = new DataPoint(today, solved.Policy.AnnualCost);
        plot.Marks($"This item: {Count(today, "day")}", Palette.Ink, MarkerType.Diamond, 5.5, here);
        return plot.Finish(
            Title,
            "The cost of the best policy if the lead time were different: what a faster supplier would be worth."
            + solved.OfPrices);
    }

    private static bool Binds(Held held) => held.Binds;

    private static DataPoint Point((double At, Held Value) sample) => new(sample.At, sample.Value.Cost);

    private static DataPoint Place(Policy policy) => new(policy.LeadTimeDays, policy.AnnualCost);

    private static string Answer(string name, Policy policy) =>
        $"{name}: {Brief.Money(policy.AnnualCost)} at {Count(policy.LeadTimeDays, "day")}";

    /// <summary>The best cost at one lead time, and whether the fill rate holds it.</summary>
    private sealed record Held(double Cost, bool Binds);
}

using Inventory.Planning;
using OxyPlot;

namespace Inventory.Reports;

/// <summary>The price of service. The axis gives equal room to each tenfold cut in the shortfall.</summary>
internal static class FillRateFigure
{
    private const string Title = "Cost against the fill rate target";

    private static readonly double[] Marked =
        [0, 0.5, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995, .. Enumerable.Range(3, 9).Select(nines => Rate(nines))];

    public static Chart Draw(Solved solved)
    {
        if (solved.IsIdle)
        {
            return Chart.Empty(Title, Solved.NoDemand);
        }

        var (item, cost) = (solved.Item, solved.Policy.AnnualCost);
        var here = Math.Min(Nines(item.FillRate ?? solved.Policy.FillRate), item.FillRate is null ? 6 : 16);
        var (first, last) = (Math.Min(here, Math.Max(Nines(0.8), here - 2)), Math.Max(3, here + 0.5));
        List<double> places = [.. Sampling.Between(first, last, solved.IsTextbook ? 36 : 16).Append(here).Order()];
        var curve = Curve(solved, item, solved.Method, places, here);
        if (curve.Count == 0)
        {
            return Chart.Empty(Title, "The limit on stock leaves no room for these targets.");
        }

        if (curve.All(point => Math.Abs(point.Y - cost) <= 1e-9 * cost))
        {
            return Chart.Empty(Title, "The cost does not depend on the fill rate target.");
        }

        List<(double, string)> ticks = [.. Marked.Select(rate => (Nines(rate), Display.Share(rate)))];
        var plot = new Plot(
            new("Fill rate target (share of demand met from stock)") { Ticks = ticks }, new(Scale.AnnualCost));
        plot.Line(item.SafetyFactor is { } k ? $"Safety factor {Display.Number(k)}" : "Best cost", Palette.Blue, curve);
        if (item.SafetyFactor is not null)
        {
            var freed = Curve(solved, item with { SafetyFactor = null }, Method.Exact, places, here);
            plot.Line("Best safety factor", Palette.Green, freed, LineStyle.Dash);
        }

        var name = item.FillRate is { } target
            ? $"Target: {Display.Share(target)}"
            : $"This policy: {Display.Share(solved.Policy.FillRate)}";
        plot.Marks(name, Palette.Ink, MarkerType.Diamond, 5.5, new DataPoint(here, cost));
        return plot.Finish(
            Title,
            "The cost of the best policy at each target. Where the line is flat, the target is met at no extra cost."
            + (item.SafetyFactor is null
                ? ""
                : " A fixed safety factor can meet a high target only with large orders; the dashed line frees it.")
            + solved.OfPrices);
    }

    /// <summary>It stops soon after the cost has doubled, or the part that matters would be squashed flat.</summary>
    private static List<DataPoint> Curve(Solved solved, Item item, Method method, List<double> places, double here) =>
    [
        .. places
            .Select(at => (At: at, Policy: Solved.Try(item with { FillRate = Rate(at) }, method)))
            .Where(sample => sample.Policy?.Notices.Any(PolicyNotices.IsUnreached) == false)
            .Select(sample => new DataPoint(sample.At, solved.Cost(sample.Policy!)))
            .TakeWhile(point => point.X <= here + 0.15 || point.Y <= 2 * solved.Policy.AnnualCost),
    ];

    private static double Nines(double rate) => -Math.Log10(1 - rate);

    private static double Rate(double nines) => 1 - Math.Pow(10, -nines);
}

using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Runs the core's estimator, and puts its doubts into words.</summary>
internal static class Estimates
{
    public const string AboveAllSales =
        "The reorder point exceeds all that the item has sold: the service target makes it cover a rare large order. Check it before buying, or lower the item's target.";

    public static readonly string[] ClassWords = ["no-sales", "smooth", "erratic", "intermittent", "lumpy"];

    public static DemandEstimate[] Of(SalesHistory history)
    {
        var found = EstimateModule.catalogue(Timeline.PerYear(history.Period), Values(history));
        return [.. found.Select((estimate, i) => Describe(history.Series[i], history, estimate))];
    }

    /// <summary>What the catalogue as a whole shows that a plan does not model.</summary>
    public static IEnumerable<string> Patterns(SalesHistory history)
    {
        var pattern = EstimateModule.pattern(Timeline.PerYear(history.Period), Values(history));
        if (pattern.Change != 0)
        {
            yield return $"Total sales show a {Direction(pattern.Change)} trend ({Display.Change(Math.Round(100 * pattern.Change))} of their mean from start to end). "
                + "The plan follows today's level and does not project it: "
                + (pattern.Change > 0 ? "if the rise goes on, service will fall short." : "if the fall goes on, stock will be too high.") + " Plan again often.";
        }

        if (pattern.Season is not { Value: false })
        {
            yield return pattern.Season is null
                ? "The sales planned on span under two years, so they cannot be checked for a season. The plan models none."
                : "Total sales are seasonal, and the plan models no season: service will fall short in the peak months. Plan again before them.";
        }
    }

    private static double[][] Values(SalesHistory history) =>
        [.. history.Series.Select(item => item.Launch.Correct(item.Values, history.Calendar, history.FirstIndex))];

    private static string Direction(double change) => change > 0 ? "rising" : "falling";

    private static DemandEstimate Describe(SalesSeries series, SalesHistory history, Estimate estimate) => new()
    {
        Sku = series.Sku,
        Period = history.Period,
        Mean = estimate.Mean,
        Sd = estimate.Deviation,
        LevelSd = estimate.LevelDeviation,
        Fractional = !estimate.WholeUnits,
        Periods = estimate.Periods,
        PeriodsWithSales = estimate.Sales,
        Class = (DemandClass)estimate.Class.Tag,
        TrendPercent = 100 * estimate.Trend,
        Seasonal = estimate.Seasonal,
        Warnings = new ValueList<string>([.. Warnings(series, history, estimate)]),
    };

    /// <summary>They hold no figures, so that a summary can count the items that share one.</summary>
    private static IEnumerable<string> Warnings(SalesSeries series, SalesHistory history, Estimate estimate)
    {
        var period = Timeline.Word(history.Period);
        if (estimate.Sales == 0)
        {
            yield return series.Fault is { } fault ? $"The history {fault}."
                : estimate.Periods == 0 ? "The history has no known period."
                : series.Launch.IsOutside(history.Calendar, history.FirstIndex, history.Periods)
                    ? $"Its only sales lie in a part {period} that is left out, so nothing is held. A shorter --period would count them."
                : "The history has no sales (all zeros), so nothing is held.";
        }
        else if (estimate.Sales == 1 || estimate.Periods < EstimateModule.FewPeriods)
        {
            yield return estimate.Sales == 1
                ? $"Too little history (sales in a single {period}): the estimate is rough."
                : $"Too little history (under {EstimateModule.FewPeriods} {period}s): the estimate is rough.";
        }

        if (EstimateModule.stopped(estimate))
        {
            yield return "Sales have stopped for unusually long: the item may be discontinued. If its shelves were empty, mark those periods as out of stock (OOS, or --stockouts).";
        }

        if (estimate.Trend != 0)
        {
            yield return $"Sales show a {Direction(estimate.Trend)} trend, which is not projected.";
        }

        if (estimate.Seasonal)
        {
            yield return "Sales are seasonal, which is not modelled.";
        }
    }
}

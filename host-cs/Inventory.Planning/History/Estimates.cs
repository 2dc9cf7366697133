using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Runs the core's estimator, and puts its doubts into words.</summary>
internal static class Estimates
{
    public static readonly string[] ClassWords = ["no-sales", "smooth", "erratic", "intermittent", "lumpy"];

    public static DemandEstimate[] Of(SalesHistory history)
    {
        var found = EstimateModule.catalogue(Timeline.PerYear(history.Period), Values(history));
        return [.. found.Select((estimate, i) => Describe(history.Series[i], history.Period, estimate))];
    }

    /// <summary>What the catalogue as a whole shows that a plan does not model.</summary>
    public static IEnumerable<string> Patterns(SalesHistory history, IReadOnlyList<DemandEstimate> estimates)
    {
        var pattern = EstimateModule.pattern(Timeline.PerYear(history.Period), Values(history));
        var (trending, seasonal) = (estimates.Count(item => item.TrendPercent != 0), estimates.Count(item => item.Seasonal));
        if (pattern.Change != 0)
        {
            yield return $"Total sales show {Trend(100 * pattern.Change)}. The plan follows today's level and does not project a trend: "
                + (pattern.Change > 0 ? "if the rise goes on, service will fall short." : "if the fall goes on, stock will be too high.") + " Plan again often.";
        }

        if (pattern.Season is not { Value: false })
        {
            yield return pattern.Season is null
                ? "The history is under two years long, so it cannot be checked for a season. The plan models none."
                : "Total sales are seasonal, and the plan models no season: service will fall short in the peak months. Plan again before them.";
        }

        if (trending + seasonal > 0)
        {
            yield return $"Of {Display.Count(estimates.Count, "item")}, {Display.Number(trending)} show a trend and {Display.Number(seasonal)} a season; their rows say so.";
        }
    }

    /// <summary>How many items have too few sales to go by.</summary>
    public static IEnumerable<string> Doubts(IReadOnlyList<DemandEstimate> estimates)
    {
        (int Count, string Cause)[] doubts =
        [
            (estimates.Count(item => item.Class == DemandClass.NoSales), "with no sales, to hold nothing"),
            (estimates.Count(item => item.PeriodsWithSales == 1), "with a single sale"),
            (estimates.Count(item => item.PeriodsWithSales > 1 && item.Periods < EstimateModule.FewPeriods), $"with too little history (under {EstimateModule.FewPeriods} periods)"),
            (estimates.Count(item => item.Warnings.Any(IsStopped)), "that may have stopped selling"),
        ];
        return doubts.Where(doubt => doubt.Count > 0).Select(doubt => $"{Display.Count(doubt.Count, "item")} {doubt.Cause}.");
    }

    private static double[][] Values(SalesHistory history) => [.. history.Series.Select(item => item.Values)];

    private static bool IsStopped(string warning) => warning.StartsWith("No sale in the last", StringComparison.Ordinal);

    private static string Trend(double percent) =>
        $"a {(percent > 0 ? "rising" : "falling")} trend ({Display.Change(Math.Round(percent))} of their mean from start to end)";

    private static DemandEstimate Describe(SalesSeries series, Period period, Estimate estimate) => new()
    {
        Sku = series.Sku,
        Period = period,
        Mean = estimate.Mean,
        Sd = estimate.Deviation,
        LevelSd = estimate.LevelDeviation,
        Fractional = !estimate.WholeUnits,
        Periods = estimate.Periods,
        PeriodsWithSales = estimate.Sales,
        Class = (DemandClass)estimate.Class.Tag,
        TrendPercent = 100 * estimate.Trend,
        Seasonal = estimate.Seasonal,
        Warnings = new ValueList<string>([.. Warnings(series, Timeline.Word(period), estimate)]),
    };

    private static IEnumerable<string> Warnings(SalesSeries series, string period, Estimate estimate)
    {
        if (estimate.Sales == 0)
        {
            yield return series.Fault is { } fault ? $"The history {fault}."
                : estimate.Periods == 0 ? "The history has no known period."
                : "The history has no sales (all zeros), so nothing is held.";
        }
        else if (estimate.Sales == 1 || estimate.Periods < EstimateModule.FewPeriods)
        {
            yield return $"Too little history ({Display.Count(estimate.Sales, period)} with a sale in {Display.Count(estimate.Periods, period)}): the estimate is rough.";
        }

        if (EstimateModule.stopped(estimate))
        {
            yield return $"No sale in the last {Display.Count(estimate.QuietPeriods, period)}: the item may be discontinued or out of stock.";
        }

        if (estimate.Trend != 0)
        {
            yield return $"Sales show {Trend(100 * estimate.Trend)}, which is not projected.";
        }

        if (estimate.Seasonal)
        {
            yield return "Sales are seasonal, which is not modelled.";
        }
    }
}

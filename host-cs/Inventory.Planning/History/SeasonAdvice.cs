using Inventory.Core.Forecasting;
using Inventory.Core.History;
using Microsoft.FSharp.Core;

namespace Inventory.Planning;

/// <summary>What season and trend mean for levels that follow recent sales, and what a forecast cannot know.</summary>
internal static class SeasonAdvice
{
    /// <summary>The stretch over which a seasonal item's forecast is compared with its levels.</summary>
    private const double QuarterDays = 91;

    /// <summary>Two years of whole weeks.</summary>
    private const int TwoYears = 728;

    private const string Remedy =
        "Say how long the levels must stand with PlanOptions.ValidDays, or order on the forecast with PlanRun.Order.";

    /// <summary>
    /// For each series. The texts hold no figures, so that a summary can count the items that share one.
    /// </summary>
    public static Notice[][] ForItems(
        SalesHistory history, IReadOnlyList<double[]> demand, Estimate[] estimates, Core.Workers workers)
    {
        var ratios = Ratios(history, demand, estimates, workers);
        IEnumerable<Notice> Of(Estimate estimate, int index)
        {
            if (estimate.Trend != 0)
            {
                yield return Notice.Warning("trend",
                    $"Sales show a {Direction(estimate.Trend)} trend, which is not projected.");
            }

            if (estimate.Seasonal)
            {
                yield return Notice.Warning("season", ratios[index] switch
                {
                    > 1 => "Sales are seasonal, and the next three months are forecast above these levels.",
                    < 1 => "Sales are seasonal, and the next three months are forecast below these levels.",
                    _ => "Sales are seasonal, and these levels stay the same all year.",
                } + $" {Remedy}");
            }
        }

        return [.. estimates.Select((estimate, index) => Of(estimate, index).ToArray())];
    }

    /// <summary>What the catalogue as a whole shows that such levels do not follow.</summary>
    public static IEnumerable<Notice> ForPlan(SalesHistory history, IReadOnlyList<double[]> demand)
    {
        var pattern = EstimateModule.patternOf(Timeline.PerYear(history.Period), demand);
        if (pattern.Change != 0)
        {
            var change = Display.Change(Math.Round(100 * pattern.Change));
            var outlook = pattern.Change > 0
                ? "if the rise goes on, service will fall short."
                : "if the fall goes on, stock will be too high.";
            yield return Notice.Warning("trend",
                $"Total sales show a {Direction(pattern.Change)} trend ({change} of their mean from start to end). "
                + $"The plan follows today's level and does not project it: {outlook} Plan again often.");
        }

        if (pattern.Season is null)
        {
            yield return Notice.Warning("season-unknown",
                "The sales planned on span under two years, so they cannot be checked for a season. "
                + "The plan models none.");
        }
        else if (pattern.Season.Value)
        {
            yield return Notice.Warning("season",
                "Total sales are seasonal, and these levels follow recent sales: they are too low before a peak, "
                + $"and too high after one. {Remedy}");
        }
    }

    /// <summary>What a forecast cannot know from these sales.</summary>
    public static Notice[] ForForecast(SalesHistory history) => history.Edges[^1] - history.Edges[0] >= TwoYears ? [] :
    [
        Notice.Warning("season-unknown",
            "The sales span under two years, so the forecast may miss a season, above all that of a single item."),
    ];

    private static string Direction(double change) => change > 0 ? "rising" : "falling";

    /// <summary>
    /// The forecast over the estimate, for the seasonal series alone, so that other plans cost no more.
    /// </summary>
    private static Dictionary<int, double> Ratios(
        SalesHistory history, IReadOnlyList<double[]> demand, Estimate[] estimates, Core.Workers workers)
    {
        int[] seasonal = [.. Enumerable.Range(0, estimates.Length).Where(index => estimates[index].Seasonal)];
        if (seasonal.Length == 0)
        {
            return [];
        }

        double[][] needed = [.. estimates.Select((estimate, index) => estimate.Seasonal ? demand[index] : [])];
        var sales = SalesModule.only(seasonal, SeriesOutlook.ToCore(history, needed));
        var outlooks = Forecast.catalogue(workers, sales, new FSharpOption<Core.ItemSpec>?[seasonal.Length]);
        return seasonal.Zip(outlooks).ToDictionary(
            pair => pair.First,
            pair => Forecast.outlookRatio(pair.Second, estimates[pair.First].Mean, sales.PeriodDays, QuarterDays));
    }
}

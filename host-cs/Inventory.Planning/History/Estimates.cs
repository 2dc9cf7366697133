using Inventory.Core.Forecasting;
using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Runs the core's estimator, and puts its doubts into words.</summary>
internal static class Estimates
{
    /// <summary>The series as the estimator is to see them.</summary>
    public static double[][] Demand(SalesHistory history, Core.Workers workers) => workers.Init(
        history.Series.Count,
        i => LaunchModule.correct(history.Edges, history.Series[i].Launch, history.Series[i].Values));

    /// <summary>The same for a plan, which looks at one series at a time and so need not hold them all.</summary>
    public static IReadOnlyList<double[]> DemandInTurn(SalesHistory history) => new ComputedList<double[]>(
        history.Series.Count,
        i => LaunchModule.correct(history.Edges, history.Series[i].Launch, history.Series[i].Read()));

    /// <param name="history">The sales.</param>
    /// <param name="demand">What <see cref="Demand"/> made of them.</param>
    /// <param name="workers">The threads that estimate.</param>
    /// <param name="isForecast">Whether a forecast will follow season and trend, so that neither is a doubt.</param>
    public static DemandEstimate[] Of(
        SalesHistory history, IReadOnlyList<double[]> demand, Core.Workers workers, bool isForecast = false)
    {
        var found = EstimateModule.catalogueOn(workers, Timeline.PerYear(history.Period), demand);
        if (isForecast)
        {
            return Followed(history, demand, found);
        }

        var unfollowed = SeasonAdvice.ForItems(history, demand, found, workers);
        return workers.Init(found.Length, i =>
            Describe(history.Series[i], history, found[i], EstimateModule.stopped(found[i]), unfollowed[i]));
    }

    /// <summary>The estimates for levels that must stand for so many days.</summary>
    public static DemandEstimate[] Standing(
        SalesHistory history, double[][] demand, CheckedRow[] rows, double days, Stages stages)
    {
        var (sales, terms) = (SeriesOutlook.ToCore(history, demand), SeriesOutlook.Terms(history, rows, stages));
        return Followed(history, demand, stages.Sharing.HasGoal
            ? Forecast.standingTogether(stages.Workers, sales, terms, days)
            : Forecast.standing(stages.Workers, sales, terms, days));
    }

    /// <summary>Each doubt about these estimates, with the items that it concerns.</summary>
    public static IEnumerable<Notice> Doubts(IEnumerable<DemandEstimate> estimates) =>
        estimates.SelectMany(estimate => estimate.Notices).Gathered();

    /// <summary>Where a forecast follows season and trend, neither is a doubt, and nor is an off season.</summary>
    private static DemandEstimate[] Followed(SalesHistory history, IReadOnlyList<double[]> demand, Estimate[] found) =>
    [
        .. found.Select((estimate, i) => Describe(
            history.Series[i],
            history,
            estimate,
            Silence.stopped(Timeline.PerYear(history.Period), demand[i], estimate),
            [])),
    ];

    private static DemandEstimate Describe(
        SalesSeries series, SalesHistory history, Estimate estimate, bool stopped, Notice[] patterns) => new()
        {
            Sku = series.Sku,
            Location = series.Location,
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
            IsUnknown = estimate.Periods == 0,
            Notices = series.Notices.Concat(Notices(series, history, estimate, stopped)).Concat(patterns)
            .About(series.Key).ToValueList(),
        };

    /// <summary>They hold no figures, so that a summary can count the items that share one.</summary>
    private static IEnumerable<Notice> Notices(
        SalesSeries series, SalesHistory history, Estimate estimate, bool stopped)
    {
        var period = Words.Of(history.Period);
        if (estimate.Periods == 0)
        {
            yield return Notice.Warning("unknown-demand", $"The history {series.Fault ?? "has no known period"}.");
        }
        else if (estimate.Sales == 0)
        {
            yield return Notice.Warning("no-sales", LaunchModule.isOutside(history.Edges, series.Launch)
                ? $"Its only sales lie in a part {period} that is left out, so nothing is held. "
                    + "A shorter HistoryOptions.Period would count them."
                : "The history has no sales (all zeros), so nothing is held.");
        }
        else if (estimate.Sales == 1 || estimate.Periods < EstimateModule.FewPeriods)
        {
            var extent = estimate.Sales == 1
                ? $"sales in a single {period}"
                : $"under {EstimateModule.FewPeriods} {period}s";
            yield return Notice.Warning("short-history", $"Too little history ({extent}): the estimate is rough.");
        }

        if (stopped)
        {
            yield return Notice.Warning("sales-stopped",
                "Sales have stopped for unusually long: the item may be discontinued. If its shelves were empty, "
                + "mark those periods as out of stock (OOS, or HistoryOptions.Stockouts).");
        }
    }
}

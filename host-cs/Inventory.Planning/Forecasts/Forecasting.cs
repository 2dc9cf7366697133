namespace Inventory.Planning;

/// <summary>The stage that reads each series' outlook period by period.</summary>
internal static class Forecasting
{
    private const int MostYears = 3;

    /// <exception cref="InvalidItemException">The horizon or the interval is out of range.</exception>
    public static SalesForecast Of(SalesHistory history, int? horizon, double interval, Stages stages)
    {
        var most = (int)(MostYears * Timeline.PerYear(history.Period));
        var count = horizon ?? history.Period switch { Period.Day => 28, Period.Week => 13, _ => 12 };
        if (count < 1 || count > most)
        {
            var allowed = $"from 1 to {Display.Count(most, Words.Of(history.Period))}";
            throw new InvalidItemException("horizon", $"is {Numbers.Show(count)}, but must be {allowed}");
        }

        if (interval is not (> 0 and < 1))
        {
            throw new InvalidItemException(
                "interval", $"is {Numbers.Show(interval)}, but must be above 0 and below 1, such as 0.8");
        }

        var demand = Estimates.Demand(history, stages.Workers);
        var estimates = Estimates.Of(history, demand, stages.Workers, isForecast: true);
        var outlooks = SeriesOutlook.All(history, demand, [], stages);
        ItemForecast Item(int index) => (history.Series[index].Fault, estimates[index]) switch
        {
            ({ } fault, _) => new(outlooks[index], interval) { Error = $"The history {fault}." },
            (_, { IsUnknown: true }) => new(outlooks[index], interval) { Error = "The history has no known period." },
            (_, var estimate) => new(outlooks[index], interval)
            {
                Periods = outlooks[index].Ahead(count, interval),
                Notices = [.. estimate.Notices.Select(stages.Wording.Of)],
            },
        };
        return new()
        {
            Period = history.Period,
            Horizon = count,
            Interval = interval,
            Items = stages.Counted(outlooks.Length, Item),
            Notices = [.. history.Notices.Concat(SeasonAdvice.ForForecast(history)).Select(stages.Wording.Of)],
            Reconciliation = history.Reconciliation,
        };
    }
}

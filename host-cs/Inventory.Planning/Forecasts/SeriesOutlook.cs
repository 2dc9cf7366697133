using Inventory.Core.Forecasting;
using Microsoft.FSharp.Core;

namespace Inventory.Planning;

/// <summary>What the core expects of one series, from the end of its history on.</summary>
internal sealed record SeriesOutlook(SalesHistory History, SalesSeries Series, Core.Outlook Outlook)
{
    /// <summary>One for each series.</summary>
    /// <param name="history">The sales.</param>
    /// <param name="demand">What <see cref="Estimates.Demand"/> made of them.</param>
    /// <param name="rows">The items, whose terms say what the forecast is calibrated for.</param>
    /// <param name="stages">The threads that forecast, and any common goal.</param>
    public static SeriesOutlook[] All(SalesHistory history, double[][] demand, CheckedRow[] rows, Stages stages) =>
    [
        .. Forecast.catalogue(stages.Workers, ToCore(history, demand), Terms(history, rows, stages))
            .Select((outlook, index) => new SeriesOutlook(history, history.Series[index], outlook)),
    ];

    /// <summary>The history as the core forecasts it. The locations of a SKU are one product.</summary>
    public static Sales ToCore(SalesHistory history, double[][] demand)
    {
        Dictionary<string, int> products = [];
        int Product(SalesSeries series) => products.TryAdd(series.Sku, products.Count)
            ? products.Count - 1
            : products[series.Sku];
        return new(demand, Timeline.Days(history.Period), history.Edges[0], [.. history.Series.Select(Product)]);
    }

    /// <summary>For each series, the terms of the first valid row that is planned on it.</summary>
    public static FSharpOption<Core.ItemSpec>?[] Terms(SalesHistory history, CheckedRow[] rows, Stages stages)
    {
        var terms = new FSharpOption<Core.ItemSpec>?[history.Series.Count];
        foreach (var row in rows.Where(row => row is { Errors: null, Sales.Series: >= 0 }))
        {
            terms[row.Sales!.Series] ??= stages.Sharing.Aim is { } fillRate
                ? Core.ChargeModule.aimedAt(fillRate, row.Item.Value.Spec)
                : row.Item.Value.Spec;
        }

        return terms;
    }

    /// <summary>The first day of a period, counted from the history's first; null if it has no date.</summary>
    public DateOnly? Start(int period)
    {
        var calendar = new Timeline(History.Period, History.Edges[0]);
        var day = calendar.FirstDay(calendar.IndexOf(calendar.Anchor) + period);
        return History.Start is null || day > DateOnly.MaxValue.DayNumber ? null : DateOnly.FromDayNumber(day);
    }

    /// <summary>The periods that follow the history.</summary>
    public ForecastPeriod[] Ahead(int count, double interval)
    {
        var days = Timeline.Days(History.Period);
        ForecastPeriod At(int step)
        {
            var (from, until) = (step * days, (step + 1) * days);
            var (low, high) = Forecast.band(Outlook, from, until, interval);
            return new(Start(History.Periods + step), Outlook.Mean(from, until), low, high);
        }

        return [.. Enumerable.Range(0, count).Select(At)];
    }
}

using Inventory.Planning;
using Inventory.Tables;

namespace Benchmarks;

/// <summary>
/// The back-test behind the figures in docs/sales-history.md: plan on the first two thirds, with a lead time of two
/// periods, a review each period, and orders of four periods' mean demand.
/// </summary>
internal static class Protocol
{
    /// <summary>The named files. "day", "week" or "month" among them sets the period of those that follow.</summary>
    public static IEnumerable<(string Name, SalesHistory History)> Files(string[] args)
    {
        Period? period = null;
        foreach (var word in args)
        {
            if (Enum.TryParse<Period>(word, ignoreCase: true, out var named))
            {
                period = named;
                continue;
            }

            var history = HistoryFile.Read(word, new() { Period = period });
            yield return ($"{Path.GetFileNameWithoutExtension(word)}, by {Words.Of(history.Period)}", history);
        }
    }

    public static BacktestResult Run(SalesHistory history, double target) =>
        HistoryPlanner.Backtest(history, Items(history, target), history.Periods - (2 * history.Periods / 3));

    public static IEnumerable<Item> Items(SalesHistory history, double? target)
    {
        var training = 2 * history.Periods / 3;
        var days = Timeline.Days(history.Period);
        return history.Series.Select(series =>
        {
            var quantity = Math.Max(1, Math.Round(4 * series.Demand.Take(training).Average() ?? 0));
            return new Item
            {
                Sku = series.Sku,
                Location = series.Location,
                SetupCost = 10,
                HoldingCost = 1,
                FillRate = target,
                LeadTimeDays = 2 * days,
                ReviewPeriodDays = days,
                MinOrderQuantity = quantity,
                MaxOrderQuantity = quantity,
            };
        });
    }
}

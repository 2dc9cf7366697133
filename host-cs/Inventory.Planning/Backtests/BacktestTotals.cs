namespace Inventory.Planning;

/// <summary>Adds up the items' scores.</summary>
internal static class BacktestTotals
{
    public static BacktestScore[] Of(IEnumerable<BacktestItem> items) =>
    [
        .. items.SelectMany(item => item.Trials, (item, trial) => (Weight: item.Demand!.Mean, trial.Score))
            .GroupBy(entry => entry.Score.Rule)
            .OrderBy(rule => rule.Key)
            .Select(rule => Sum(rule.Key, [.. rule])),
    ];

    public static BacktestClass[] ByClass(IEnumerable<BacktestItem> items) =>
    [
        .. items.GroupBy(item => item.Demand!.Class)
            .OrderBy(group => group.Key)
            .Select(group => new BacktestClass(group.Key, new ValueList<BacktestScore>(Of(group)))),
    ];

    private static BacktestScore Sum(BacktestRule rule, (double Weight, BacktestScore Score)[] items) => new()
    {
        Rule = rule,
        Items = items.Length,
        UnitsDemanded = items.Sum(item => item.Score.UnitsDemanded),
        UnitsMet = items.Sum(item => item.Score.UnitsMet),
        PromisedFillRate =
            Core.History.Frontier.promised(items.Select(item => (item.Weight, item.Score.PromisedFillRate))),
        PromisedStock = items.Sum(item => item.Score.PromisedStock),
        AchievedStock = items.Sum(item => item.Score.AchievedStock),
        ClosingStock = items.Sum(item => item.Score.ClosingStock),
        ClosingValue = items.Aggregate((double?)0, (sum, item) => sum + item.Score.ClosingValue),
        ValueDemanded = items.Aggregate((double?)0, (sum, item) => sum + item.Score.ValueDemanded),
        ValueMet = items.Aggregate((double?)0, (sum, item) => sum + item.Score.ValueMet),
        PromisedCost = items.Sum(item => item.Score.PromisedCost),
        AchievedCost = items.Sum(item => item.Score.AchievedCost),
    };
}

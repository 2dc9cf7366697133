namespace Inventory.Planning;

/// <summary>The figures of a back-test, under the names and in the order that JSON and CSV share.</summary>
internal static class BacktestColumns
{
    public static readonly (string Name, Func<BacktestTrial, double> Read)[] Trial =
    [
        ("orderQuantity", trial => trial.OrderQuantity),
        ("reorderPoint", trial => trial.ReorderPoint),
        ("leadTimePeriods", trial => trial.LeadTimePeriods),
        ("reviewPeriods", trial => trial.ReviewPeriods),
    ];

    public static readonly (string Name, Func<BacktestScore, double?> Read)[] Score =
    [
        ("items", score => score.Items),
        ("unitsDemanded", score => score.UnitsDemanded),
        ("unitsMet", score => score.UnitsMet),
        ("promisedFillRate", score => score.PromisedFillRate),
        ("achievedFillRate", score => score.AchievedFillRate),
        ("promisedStock", score => score.PromisedStock),
        ("achievedStock", score => score.AchievedStock),
        ("closingStock", score => score.ClosingStock),
        ("promisedCost", score => score.PromisedCost),
        ("achievedCost", score => score.AchievedCost),
    ];

    public static readonly (string Name, Func<BacktestScore, double?> Read)[] Value =
    [
        ("closingValue", score => score.ClosingValue),
        ("valueDemanded", score => score.ValueDemanded),
        ("valueMet", score => score.ValueMet),
    ];

    public static string Status(BacktestItem item) =>
        item.Errors.Count > 0 ? "error" : item.Trials.Count == 0 ? "skipped" : "ok";
}

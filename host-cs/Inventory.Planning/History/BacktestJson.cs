using System.Text.Json;

namespace Inventory.Planning;

/// <summary>A back-test as JSON, at full precision, and the names that CSV shares with it.</summary>
internal static class BacktestJson
{
    public static readonly string[] RuleWords = ["plan", "common-rule", "textbook", "current"];

    public static readonly (string Name, Func<BacktestTrial, double> Read)[] TrialFigures =
    [
        ("orderQuantity", trial => trial.OrderQuantity),
        ("reorderPoint", trial => trial.ReorderPoint),
        ("leadTimePeriods", trial => trial.LeadTimePeriods),
        ("reviewPeriods", trial => trial.ReviewPeriods),
    ];

    public static readonly (string Name, Func<BacktestScore, double?> Read)[] ScoreFigures =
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

    public static string Status(BacktestItem item) => item.Errors.Count > 0 ? "error" : item.Trials.Count == 0 ? "skipped" : "ok";

    public static void Members(Utf8JsonWriter json, BacktestResult result)
    {
        json.WriteString("period", Timeline.Word(result.Period));
        json.WriteNumber("trainingPeriods", result.TrainingPeriods);
        json.WriteNumber("heldOutPeriods", result.HeldOutPeriods);
        json.WriteObjects("totals", result.Totals, Score);
        if (result.Hindsight is { } tuned)
        {
            json.WriteObject("hindsight", tuned, Hindsight);
        }

        json.WriteObjects("classes", result.Classes, static (json, group) =>
        {
            json.WriteString("demandClass", Estimates.ClassWords[(int)group.Class]);
            json.WriteObjects("scores", group.Scores, Score);
        });
        json.WriteStrings("warnings", result.Warnings);
        json.WriteObjects("items", result.Items, Item);
    }

    private static void Hindsight(Utf8JsonWriter json, BacktestHindsight tuned)
    {
        json.WriteAnyNumber("z", tuned.Z);
        json.WriteAnyNumber("fillRate", tuned.FillRate);
        json.WriteAnyNumber("closingStock", tuned.ClosingStock);
        json.WriteAnyNumber("stockRatio", tuned.StockRatio);
    }

    private static void Score(Utf8JsonWriter json, BacktestScore score)
    {
        json.WriteString("rule", RuleWords[(int)score.Rule]);
        Array.ForEach(ScoreFigures, figure => json.WriteAnyNumber(figure.Name, figure.Read(score)));
    }

    private static void Item(Utf8JsonWriter json, BacktestItem item)
    {
        json.WriteString("sku", item.Sku);
        json.WriteString("status", Status(item));
        json.WriteString("demandClass", item.Demand is { } demand ? Estimates.ClassWords[(int)demand.Class] : null);
        json.WriteString("abcClass", item.Abc?.ToString());
        json.WriteObjects("trials", item.Trials, static (json, trial) =>
        {
            Score(json, trial.Score);
            Array.ForEach(TrialFigures, figure => json.WriteAnyNumber(figure.Name, figure.Read(trial)));
        });
        json.WriteString("message", string.Join("; ", item.Errors));
        json.WriteStrings("warnings", item.Warnings);

        // The writer holds all that it has not been told to pass on.
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }
}

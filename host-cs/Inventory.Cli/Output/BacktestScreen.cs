using System.Globalization;
using Inventory.Planning;
using Spectre.Console;

namespace Inventory.Cli;

/// <summary>A back-test for people: in total, by demand class, and the items that fell furthest short.</summary>
internal static class BacktestScreen
{
    private const int ItemsShown = 10;

    private static readonly string[] Rules = ["Plan", "Common rule", "Textbook", "Today"];

    public static void Write(IAnsiConsole console, BacktestResult result)
    {
        var (plan, word) = (result.Totals[0], Timeline.Word(result.Period));
        console.Heading($"{Display.Count(plan.Items, "item")} planned on {Display.Count(result.TrainingPeriods, word)} and replayed on the next {Display.Number(result.HeldOutPeriods)}");
        console.Line(plan.AchievedFillRate is null
            ? $"Nothing was demanded in those {word}s, so there is no fill rate to compare."
            : $"The plan promised a fill rate of {Percent(plan.PromisedFillRate)} and achieved {Percent(plan.AchievedFillRate)}.");
        console.Line(result.Hindsight is { StockRatio: { } ratio } tuned
            ? $"It held {Display.Number(Math.Round(ratio, 2))} times the stock that the common rule (EOQ, mean + z·σ·√L) needs for that, with z = {Display.Number(tuned.Z)} chosen in hindsight."
            : null);
        console.Line("Each cell reads promised → achieved.");
        console.Write(Table(["Rule"], result.Totals.Select(score => (new[] { Rules[(int)score.Rule] }, score))));
        console.Heading("By demand class");
        console.Write(Table(["Class", "Rule"], result.Classes.SelectMany(group => group.Scores.Select(score =>
            (new[] { score.Rule == BacktestRule.Plan ? $"{Estimates.ClassWords[(int)group.Class]} ({Display.Number(score.Items)})" : "", Rules[(int)score.Rule] }, score)))));

        var worst = result.Items.Where(item => item.Trials.Count > 0).OrderBy(item => item.Trials[0].Score.UnitsMet - item.Trials[0].Score.UnitsDemanded).Take(ItemsShown);
        console.Heading(plan.Items > ItemsShown ? $"The plan's {ItemsShown} items with the most units short (--format csv gives all)" : "The plan, by item");
        console.Write(Table(["SKU"], worst.Select(item => (new[] { Names.Shorten(item.Sku ?? "") }, item.Trials[0].Score))));
    }

    private static Table Table(string[] labels, IEnumerable<(string[] Labels, BacktestScore Score)> rows)
    {
        var table = Cells.Table([.. labels, "Fill rate", "Average stock", "Annual cost"]);
        foreach (var (cells, score) in rows)
        {
            table.Row([
                .. cells,
                $"{Percent(score.PromisedFillRate)} → {Percent(score.AchievedFillRate)}",
                $"{Amount(score.PromisedStock)} → {Amount(score.AchievedStock)}",
                $"{Amount(score.PromisedCost)} → {Amount(score.AchievedCost)}",
            ]);
        }

        return table;
    }

    /// <summary>One decimal, unless that would round a shortage away.</summary>
    private static string Percent(double? share) => share switch
    {
        null => "no demand",
        > 0.999 and < 1 - 1e-9 => Display.Share(share.Value),
        _ => (100 * share.Value).ToString("F1", CultureInfo.InvariantCulture) + "%",
    };

    private static string Amount(double value) => Display.Number(value < 1 ? value : Math.Round(value, value < 100 ? 1 : 0));
}

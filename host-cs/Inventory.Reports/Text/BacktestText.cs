using System.Globalization;
using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>A back-test in plain words.</summary>
internal static class BacktestText
{
    private const int ItemsShown = 10;

    private static readonly string[] Rules = ["Plan", "Common rule", "Textbook", "Today"];

    public static Passage[] Of(BacktestResult result)
    {
        if (result.Totals is not [var plan, ..])
        {
            return [new("No item could be replayed", [])];
        }

        var classes = result.Classes.SelectMany(group => group.Scores, (group, score) => Cells(
            score,
            score.Rule == BacktestRule.Plan ? $"{Words.Of(group.Class)} ({Number(score.Items)})" : "",
            Rules[(int)score.Rule]));
        var worst = result.Items.Where(item => item.Trials.Count > 0)
            .OrderBy(item => item.Trials[0].Score.UnitsMet - item.Trials[0].Score.UnitsDemanded)
            .Take(ItemsShown)
            .Select(item => Cells(item.Trials[0].Score, Names.Shorten(item.Labels.Name ?? "")));
        var heading = plan.Items > ItemsShown
            ? $"The plan's {ItemsShown} items with the most units short"
            : "The plan, by item";
        return
        [
            Totals(result, plan),
            new("By demand class", [], [Headers("Class", "Rule"), .. classes]),
            new(heading, [], [Headers("SKU"), .. worst]),
        ];
    }

    /// <summary>What follows the number of periods that were replayed.</summary>
    public static string Renewal(BacktestResult result) => result.ReplanPeriods switch
    {
        null => "",
        1 => $", ordering on a new forecast every {Words.Of(result.Period)}",
        var every => $", ordering on a new forecast every {Count(every.Value, Words.Of(result.Period))}",
    };

    public static string Stock(BacktestResult result) => result.ComparesValue ? "stock value" : "stock";

    /// <summary>Under a common goal, what stock bought what service: for the plan, equal targets and today.</summary>
    public static IEnumerable<string> Values(BacktestResult result)
    {
        string Said(string name, BacktestScore score) => result.ComparesValue
            ? $"{name}: closing stock worth {Money(score.ClosingValue ?? 0)} met {Percent(score.AchievedFillRate)} "
                + $"of units and {Percent(score.ValueDemanded > 0 ? score.ValueMet / score.ValueDemanded : null)} "
                + "of value."
            : $"{name}: a closing stock of {Count(score.ClosingStock, "unit")} met {Percent(score.AchievedFillRate)}.";
        (string Name, BacktestScore? Score)[] compared =
        [
            ("Plan", result.Totals is [var plan, ..] ? plan : null),
            ("Equal targets", result.EqualTargets),
            ("Today", result.Totals.FirstOrDefault(
                score => score.Rule == BacktestRule.Current && score.Items == result.Totals[0].Items)),
        ];
        return compared.Where(one => (result.ComparesValue || result.EqualTargets is not null) && one.Score is not null)
            .Select(one => Said(one.Name, one.Score!));
    }

    private static Passage Totals(BacktestResult result, BacktestScore plan)
    {
        var word = Words.Of(result.Period);
        var achieved = plan.AchievedFillRate is null
            ? $"Nothing was demanded in those {word}s, so there is no fill rate to compare."
            : $"The plan promised a fill rate of {Percent(plan.PromisedFillRate)} "
                + $"and achieved {Percent(plan.AchievedFillRate)}.";
        var stock = result.Hindsight is { StockRatio: { } ratio } tuned
            ? $"It held {Number(Math.Round(ratio, 2))} times the {Stock(result)} that the common rule "
                + $"(EOQ, mean + z·σ·√L) needs for that, with z = {Number(tuned.Z)} chosen in hindsight."
            : null;
        return new(
            $"{Count(plan.Items, "item")} planned on {Count(result.TrainingPeriods, word)} "
                + $"and replayed on the next {Number(result.HeldOutPeriods)}{Renewal(result)}",
            [achieved, stock, .. Values(result), "Each cell reads promised → achieved."],
            [Headers("Rule"), .. result.Totals.Select(score => Cells(score, Rules[(int)score.Rule]))]);
    }

    private static string[] Headers(params string[] labels) => [.. labels, "Fill rate", "Average stock", "Annual cost"];

    private static string[] Cells(BacktestScore score, params string[] labels) =>
    [
        .. labels,
        $"{Percent(score.PromisedFillRate)} → {Percent(score.AchievedFillRate)}",
        $"{PlanText.Units(score.PromisedStock)} → {PlanText.Units(score.AchievedStock)}",
        $"{PlanText.Units(score.PromisedCost)} → {PlanText.Units(score.AchievedCost)}",
    ];

    /// <summary>One decimal, unless that would round a shortage away.</summary>
    private static string Percent(double? share) => share switch
    {
        null => "no demand",
        > 0.999 and < 1 - 1e-9 => Share(share.Value),
        _ => (100 * share.Value).ToString("F1", CultureInfo.InvariantCulture) + "%",
    };
}

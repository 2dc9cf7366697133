using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The page of <c>inventory backtest</c>. Its size does not grow with the catalogue.</summary>
internal static class BacktestPage
{
    private const int MostItems = 20;

    private static readonly string[] ScoreHeaders =
        ["Items", "Fill rate promised", "Achieved", "Stock promised", "Achieved", "Annual cost promised", "Achieved"];

    public static string Of(BacktestResult result, string title)
    {
        var failed = result.Items.Index()
            .Where(row => row.Item.Errors.Count > 0)
            .Select(row => $"{PolicyTables.Name(row.Item.Labels, row.Index)}: {string.Join("; ", row.Item.Errors)}")
            .ToList();
        return new Html()
            .Title(title, "Back-test")
            .Lead(Headline(result))
            .Scores(result)
            .Warnings(failed, $"{Count(failed.Count, "item")} failed")
            .Figures(HistoryFigures.Frontier(result), HistoryFigures.Promises(result), HistoryFigures.Classes(result))
            .Classes(result)
            .Shortfalls(result)
            .Account(result.Reconciliation)
            .Heading("The rules")
            .List([
                "This plan: the operational model, on the demand estimated from the earlier periods.",
                "Common rule: the economic order quantity, "
                    + "and a reorder point of mean lead-time demand plus z deviations.",
                "Textbook model: normal demand watched continuously, on the plain mean and deviation of the sales.",
            ])
            .Page($"{title}: back-test");
    }

    public static Html Scores(this Html html, BacktestResult result) => html
        .Paragraph(
            $"Planned on {Count(result.TrainingPeriods, Words.Of(result.Period))} "
                + $"and replayed on the next {Number(result.HeldOutPeriods)}{BacktestText.Renewal(result)}.",
            result.Hindsight is { StockRatio: { } ratio } tuned
                ? $"The plan held {Number(ratio)} times the {BacktestText.Stock(result)} that the common rule needs "
                    + $"for the same fill rate, with z tuned in hindsight to {Number(tuned.Z)}."
                : null)
        .Paragraph([.. BacktestText.Values(result)])
        .Table(
            ["Rule", .. ScoreHeaders],
            result.Totals.Select(score => Cells(score).Prepend(HistoryFigures.Name(score.Rule))))
        .Warnings(result.Warnings)
        .Warnings(
            result.Notices.Where(notice => notice.Severity == Severity.Info).Select(notice => notice.Text),
            "About the input");

    private static string[] Cells(BacktestScore score) =>
    [
        Number(score.Items), Share(score.PromisedFillRate), Achieved(score),
        Number(score.PromisedStock), Number(score.AchievedStock), Money(score.PromisedCost), Money(score.AchievedCost),
    ];

    private static string Achieved(BacktestScore? score) =>
        score is null ? "" : score.AchievedFillRate is { } rate ? Share(rate) : "no demand";

    private static BacktestScore? Find(IEnumerable<BacktestScore> scores, BacktestRule rule) =>
        scores.FirstOrDefault(score => score.Rule == rule);

    private static string Headline(BacktestResult result)
    {
        if (Find(result.Totals, BacktestRule.Plan) is not { AchievedFillRate: { } rate } plan)
        {
            return "Nothing was demanded of a planned item in the held-out periods, "
                + "so there is no fill rate to compare.";
        }

        var common = Find(result.Totals, BacktestRule.CommonRule);
        return $"On sales that it had not seen, the plan met {Share(rate)} of demand from stock, "
            + $"against {Share(plan.PromisedFillRate)} promised."
            + (common is null ? "" : $" The common rule met {Achieved(common)}.");
    }

    private static Html Classes(this Html html, BacktestResult result) => result.Classes.Count == 0 ? html : html
        .Heading("By demand class")
        .Table(
            ["Class", "Rule", .. ScoreHeaders],
            result.Classes.SelectMany(group => group.Scores.Select((score, i) => (string[])
                [i == 0 ? $"{group.Class}" : "", HistoryFigures.Name(score.Rule), .. Cells(score)])),
            1);

    private static Html Shortfalls(this Html html, BacktestResult result)
    {
        var rows = result.Items
            .Select((item, i) => (
                Name: PolicyTables.Name(item.Labels, i),
                Item: item,
                Trial: item.Trials.FirstOrDefault(trial => trial.Score.Rule == BacktestRule.Plan)!))
            .Where(row => row.Trial is not null && row.Trial.Score.UnitsMet < row.Trial.Score.UnitsDemanded)
            .OrderBy(row => row.Trial.Score.UnitsMet - row.Trial.Score.UnitsDemanded)
            .ToList();
        return rows.Count == 0 ? html : html
            .Heading("Where the plan fell shortest")
            .Table(
                [
                    "Item", "Class", "Order", "Reorder point", "Units short", "Fill rate promised", "Achieved",
                    "Common rule",
                ],
                rows.Take(MostItems).Select(row => (string[])
                [
                    row.Name, $"{row.Item.Demand?.Class}",
                    row.Trial.OrderUpTo is { } level ? $"up to {Number(level)}" : Number(row.Trial.OrderQuantity),
                    Number(row.Trial.ReorderPoint), Number(row.Trial.Score.UnitsDemanded - row.Trial.Score.UnitsMet),
                    Share(row.Trial.Score.PromisedFillRate), Achieved(row.Trial.Score),
                    Achieved(Find(row.Item.Trials.Select(trial => trial.Score), BacktestRule.CommonRule)),
                ]),
                1)
            .Note(PolicyTables.LeftOut(rows.Count, MostItems));
    }
}

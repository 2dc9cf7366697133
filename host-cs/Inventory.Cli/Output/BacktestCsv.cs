using Inventory.Planning;

namespace Inventory.Cli;

/// <summary>A back-test as one table: a row for each rule in total, in each demand class, and for each item.</summary>
internal static class BacktestCsv
{
    public static IEnumerable<IEnumerable<CsvCell>> Rows(BacktestResult result) =>
        result.Totals.Select(score => Row("total", null, score))
            .Concat(result.Classes.SelectMany(group => group.Scores.Select(score => Row("class", group.Class, score))))
            .Concat(result.Items.SelectMany(item => item.Trials.DefaultIfEmpty().Select(trial => Row("item", item.Demand?.Class, trial?.Score, item, trial))));

    private static IEnumerable<CsvCell> Row(string scope, DemandClass? kind, BacktestScore? score, BacktestItem? item = null, BacktestTrial? trial = null) =>
    [
        new("scope", scope),
        new("sku", item?.Sku),
        new("demand_class", kind is { } known ? Estimates.ClassWords[(int)known] : null),
        new("abc_class", item?.Abc),
        new("rule", score is null ? null : BacktestJson.RuleWords[(int)score.Rule]),
        .. BacktestJson.TrialFigures.Select(figure => new CsvCell(Names.SnakeCase(figure.Name), trial is null ? null : figure.Read(trial))),
        .. BacktestJson.ScoreFigures.Select(figure => new CsvCell(Names.SnakeCase(figure.Name), score is null ? null : figure.Read(score))),
        new("status", item is null ? "ok" : BacktestJson.Status(item)),
        new("message", string.Join("; ", item?.Errors ?? [])),
        new("warnings", string.Join(" ", item?.Warnings ?? [])),
    ];
}

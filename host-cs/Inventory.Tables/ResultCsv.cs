using System.Globalization;
using Inventory.Planning;
using nietras.SeparatedValues;

namespace Inventory.Tables;

/// <summary>Results as the CSV that the command line prints, at full precision.</summary>
/// <remarks><see cref="PlanFile"/> writes plans.</remarks>
public static class ResultCsv
{
    /// <summary>A row for each item's best policy.</summary>
    public static string Of(IEnumerable<Comparison> results) =>
        Table(results.Select(result => Line(result.Policy, Columns(result))));

    /// <summary>A row for each given policy.</summary>
    public static string Of(IEnumerable<Evaluation> results) => Table(results.Select(result => Line(
        result.Policy,
        [.. Columns(result.Policy), new("missed_targets", string.Join("; ", result.MissedTargets.Select(Words.Of)))])));

    /// <summary>A row for each point of each sweep.</summary>
    public static string Of(IEnumerable<Sweep> sweeps) =>
        Table(sweeps.SelectMany(sweep => sweep.Points, (sweep, point) => Line(sweep.Base.Policy, point.Result?.Policy,
        [
            new("field", sweep.Field),
            new("value", point.Value),
            new("change_percent", point.ChangePercent),
            .. Columns(point.Result),
            new("order_quantity_change_percent", point.OrderQuantityChangePercent),
            new("setup_cost_change_percent", point.SetupCostChangePercent),
            new("annual_cost_change_percent", point.AnnualCostChangePercent),
            new("status", point.Result is null ? "error" : "ok"),
            new("message", string.Join("; ", point.Errors)),
        ])));

    /// <summary>A row for each simulation.</summary>
    public static string Of(IEnumerable<SimulationResult> results) => Table(results.Select(result => Line(result.Policy,
    [
        new("model", Words.Of(result.Policy.Model)),
        new("demand", Words.Of(result.Demand)),
        new("years", result.Years),
        new("seed", result.Seed),
        new("order_quantity", result.OrderQuantity),
        new("reorder_point", result.ReorderPoint),
        .. SimulationText.Rows.SelectMany(row => Columns(row.Header, row.Read(result))),
        new("warnings", string.Join(" ", result.Policy.Warnings.Concat(result.Warnings))),
    ])));

    /// <summary>A row for each rule: in total, in each demand class, and for each item.</summary>
    public static string Of(BacktestResult result) => Table(
    [
        .. result.Totals.Select(score => Line("total", null, score)),
        .. result.Classes.SelectMany(group => group.Scores, (group, score) => Line("class", group.Class, score)),
        .. result.Items.SelectMany(
            item => item.Trials.DefaultIfEmpty(),
            (item, trial) => Line("item", item.Demand?.Class, trial?.Score, item, trial)),
    ]);

    private static Row Line(Policy policy, Cell[] cells) => Line(policy, policy, cells);

    private static Row Line(Policy named, Policy? policy, Cell[] cells) => new(
        named.Labels, () => [new("sku", named.Sku), .. cells], PolicyColumns.FieldsOf(policy), c => c.Read(policy!));

    private static Row Line(
        string scope, DemandClass? kind, BacktestScore? score,
        BacktestItem? item = null, BacktestTrial? trial = null) =>
        new(item?.Labels ?? default, () =>
        [
            new("scope", scope),
            new("sku", item?.Sku),
            new("demand_class", Words.Of(kind)),
            new("abc_class", Words.Of(item?.Abc)),
            new("rule", score is null ? null : Words.Of(score.Rule)),
            .. BacktestColumns.Trial.Select(figure =>
                new Cell(Names.SnakeCase(figure.Name), trial is null ? null : figure.Read(trial))),
            .. BacktestColumns.Score.Select(figure =>
                new Cell(Names.SnakeCase(figure.Name), score is null ? null : figure.Read(score))),
            new("status", item is null ? "ok" : BacktestColumns.Status(item)),
            new("message", string.Join("; ", item?.Errors ?? [])),
            new("warnings", string.Join(" ", item?.Warnings ?? [])),
            .. BacktestColumns.Value.Select(figure =>
                new Cell(Names.SnakeCase(figure.Name), score is null ? null : figure.Read(score))),
        ],
        trial?.OrderUpTo is null ? 0 : Fields.Get(FieldId.PolicyType).Bit,
        _ => trial!.OrderUpTo);

    /// <summary>The columns of a policy; empty cells if there is none.</summary>
    private static Cell[] Columns(Policy? policy) =>
    [
        new("model", policy is null ? null : Words.Of(policy.Model)),
        new("method", policy is null ? null : Words.Of(policy.Method)),
        new("distribution", policy is null ? null : Words.Of(policy.Distribution)),
        .. PolicyColumns.All.Select(column => new Cell(column.Header, policy is null ? null : column.Read(policy))),
        new("crash_plan", string.Join("; ", policy?.CrashPlan.Select(Advice.Step) ?? [])),
        new("binding", string.Join("; ", policy?.Binding.Select(Words.Of) ?? [])),
        new("warnings", string.Join(" ", policy?.Warnings ?? [])),
    ];

    private static Cell[] Columns(Comparison? result) =>
    [
        .. Columns(result?.Policy),
        new("annual_cost_without_investment", result?.WithoutInvestment.AnnualCost),
        new("savings_percent", result?.SavingsPercent),
    ];

    private static Cell[] Columns(string name, Outcome outcome) =>
    [
        new($"{name}_promised", outcome.Promised),
        new($"{name}_achieved", outcome.Achieved),
        new($"{name}_low", outcome.Low),
        new($"{name}_high", outcome.High),
    ];

    /// <summary>The labels and the optional numbers that any row has come last.</summary>
    private static string Table(IEnumerable<Row> rows)
    {
        Row[] all = [.. rows];
        Field[] labels = [.. Fields.In(all.Aggregate(0UL, (mask, row) => mask | row.Labels.Given))];
        var given = all.Aggregate(0UL, (mask, row) => mask | row.Optional);
        OptionalColumn[] optional = [.. PolicyColumns.Optional.Where(c => (given & Fields.Get(c.Field).Bit) != 0)];
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var writer = Sep.New(',').Writer().To(text))
        {
            foreach (var row in all)
            {
                using var line = writer.NewRow();
                var labelCells = labels.Select(label => new Cell(label.Name, row.Labels[label.Id]));
                var optionalCells = optional.Select(c => new Cell(c.Header, row.Optional == 0 ? null : row.Read!(c)));
                foreach (var cell in row.Cells().Concat(labelCells).Concat(optionalCells))
                {
                    line[cell.Header].Set(cell.Text);
                }
            }
        }

        return text.ToString();
    }

    private readonly record struct Row(
        Labels Labels, Func<Cell[]> Cells, ulong Optional = 0, Func<OptionalColumn, double?>? Read = null);

    private readonly struct Cell
    {
        public Cell(string header, string? text) => (Header, Text) = (header, CsvText.Of(text ?? ""));

        public Cell(string header, double? value) => (Header, Text) = (header, value switch
        {
            null => "",
            { } number when double.IsFinite(number) => (number + 0.0).ToString("R", CultureInfo.InvariantCulture),
            { } infinite => Numbers.Show(infinite),
        });

        public string Header { get; }

        public string Text { get; }
    }
}

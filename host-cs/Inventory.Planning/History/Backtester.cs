using Inventory.Core.History;
using Rules = Inventory.Core.History.Backtest;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>Runs a back-test. Estimates see only a copy of the earlier periods.</summary>
internal sealed class Backtester(SalesHistory history, int holdout, CancellationToken cancellationToken)
{
    private static readonly double[] CurveTargets = [0.8, 0.85, 0.9, 0.95, 0.98, 0.99];

    private readonly SalesHistory earlier = history.Take(history.Periods - holdout);
    private readonly double days = Timeline.Days(history.Period);

    public BacktestResult Run(IReadOnlyList<RowInput> rows, bool curves)
    {
        var join = new HistoryJoin(earlier, [.. rows.Select(row => Operational(new(row.Data)))], allowUnknown: true);
        var runs = InParallel(Enumerable.Range(0, rows.Count), i => Replay(join.Items[i], rows[i]));
        var replayed = Array.FindAll(runs, run => run.Trials is not null);
        var totals = BacktestTotals.Of(replayed.Select(run => run.Result));
        var pairs = Array.ConvertAll(replayed, run => Tuple.Create(run.Trials!, run.Later));
        var hindsight = totals is [{ AchievedFillRate: { } reached } plan, ..] ? Hindsight(pairs, reached, plan.ClosingStock) : null;
        return new()
        {
            Period = history.Period,
            TrainingPeriods = earlier.Periods,
            HeldOutPeriods = holdout,
            Totals = new ValueList<BacktestScore>(totals),
            Classes = new ValueList<BacktestClass>(BacktestTotals.ByClass(replayed.Select(run => run.Result))),
            Items = new ValueList<BacktestItem>(Array.ConvertAll(runs, run => run.Result)),
            Hindsight = hindsight,
            Curves = new ValueList<BacktestPoint>(curves && totals is [{ UnitsDemanded: > 0 }, ..] ? [.. Curves(replayed, pairs, hindsight?.Z ?? 0)] : []),
            Warnings = new ValueList<string>([.. join.AllWarnings, .. BacktestNotes.Of(runs, history.Period)]),
        };
    }

    /// <summary>The textbook model has its own row in the result, so the plan is always the operational one.</summary>
    private static Item Operational(Item item) => item.Data.Choice(F.Model) == (int)Model.Textbook ? item with { Model = Model.Operational } : item;

    private static BacktestHindsight? Hindsight(Tuple<ItemTrials, double[]>[] pairs, double fillRate, double planStock)
    {
        if (Rules.hindsight(pairs, fillRate) is not { } z)
        {
            return null;
        }

        var (reached, stock) = Rules.commonRuleAt(pairs, z.Value);
        return new(z.Value, reached, stock, stock > 0 ? planStock / stock : null);
    }

    private static BacktestTrial Describe(BacktestRule rule, Trial trial) => new(
        trial.Steps.Quantity,
        trial.Steps.Point,
        trial.Steps.Lead,
        trial.Steps.Review,
        new()
        {
            Rule = rule,
            Items = 1,
            UnitsDemanded = trial.Achieved.Demanded,
            UnitsMet = trial.Achieved.Met,
            PromisedFillRate = trial.Promised.FillRate,
            PromisedStock = trial.Promised.Stock,
            AchievedStock = trial.Achieved.AverageStock,
            ClosingStock = trial.Achieved.ClosingStock,
            PromisedCost = trial.Promised.AnnualCost,
            AchievedCost = trial.AnnualCost,
        });

    private static Item Aimed(Item item, double target) =>
        item with { FillRate = target, CycleServiceLevel = null, StockoutProbability = null, ShortageCost = null, BackorderCostPerYear = null };

    private TOut[] InParallel<TIn, TOut>(IEnumerable<TIn> inputs, Func<TIn, TOut> work) =>
        [.. inputs.AsParallel().AsOrdered().WithCancellation(cancellationToken).Select(work)];

    private ItemRun Replay(JoinedItem joined, RowInput row)
    {
        var result = new BacktestItem { Row = row.Row, Sku = joined.Item.Sku, Demand = joined.Demand, Abc = joined.Abc };
        var later = joined.Series < 0 ? [] : history.Series[joined.Series].Values[earlier.Periods..];
        row = joined.Into(row);
        var read = CheckedRow.Of(ref row);
        if (read.Errors is { } errors)
        {
            return new(joined, result with { Errors = read.Failed(errors).Errors }, later);
        }

        var valid = read.Item;
        var skipped = joined.Demand is not { PeriodsWithSales: > 0 } ? "it has no sale before the held-out periods"
            : later.All(double.IsNaN) ? "none of its held-out periods is known"
            : null;
        if (skipped is not null)
        {
            return new(joined, result with { Warnings = new ValueList<string>([$"Not replayed: {skipped}."]) }, later);
        }

        var spec = valid.Value.Spec;
        var outcome = Rules.item(days, earlier.Series[joined.Series].Values, later, spec);
        if (outcome.IsError)
        {
            return new(joined, result with { Errors = new ValueList<ItemError>(CoreTypes.ToErrors(outcome.ErrorValue)) }, later);
        }

        var trials = outcome.ResultValue;
        List<string> warnings = [.. valid.Warnings];
        List<BacktestTrial> described =
            [Describe(BacktestRule.Plan, trials.Plan), Describe(BacktestRule.CommonRule, trials.CommonRule), Describe(BacktestRule.Textbook, trials.Textbook)];
        if (valid.Current is { } today)
        {
            var current = Rules.given(days, later, spec, today.OrderQuantity, today.ReorderPoint);
            described.AddRange(current.IsOk ? [Describe(BacktestRule.Current, current.ResultValue)] : []);
            warnings.AddRange(current.IsOk ? [] : [$"Today's policy is not compared: its {current.ErrorValue.Message}."]);
        }

        result = result with { Trials = new ValueList<BacktestTrial>([.. described]), Warnings = new ValueList<string>([.. warnings]) };
        return new(joined, result, later) { Trials = trials, Spec = spec };
    }

    private IEnumerable<BacktestPoint> Curves(ItemRun[] replayed, Tuple<ItemTrials, double[]>[] pairs, double matchingZ)
    {
        List<BacktestPoint> points = [];
        foreach (var target in CurveTargets)
        {
            var again = InParallel(replayed, run => Replay(run.Joined with { Item = Aimed(run.Joined.Item, target) }, default).Result);
            points.AddRange(BacktestTotals.Of(again)
                .Where(score => score is { Rule: BacktestRule.Plan or BacktestRule.Textbook, UnitsDemanded: > 0 })
                .Select(score => new BacktestPoint(score.Rule, target, score.AchievedFillRate!.Value, score.ClosingStock)));
        }

        // The rule's curve must reach past the plan's own point, however large a z that takes.
        var top = Math.Max(4, Math.Ceiling(1.5 * matchingZ));
        foreach (var z in Enumerable.Range(0, 17).Select(step => top * step / 16))
        {
            var (fillRate, stock) = Rules.commonRuleAt(pairs, z);
            points.Add(new(BacktestRule.CommonRule, z, fillRate, stock));
        }

        return points.OrderBy(point => point.Rule);
    }
}

/// <summary>One item's back-test, with what the totals and notes need beyond its public result.</summary>
internal sealed record ItemRun(JoinedItem Joined, BacktestItem Result, double[] Later)
{
    /// <summary>Null if it was not replayed.</summary>
    public ItemTrials? Trials { get; init; }

    /// <summary>The item before it was fitted to the replay's periods.</summary>
    public Core.ItemSpec? Spec { get; init; }
}

using Inventory.Core.History;
using Rules = Inventory.Core.History.Backtest;

namespace Inventory.Planning;

/// <summary>One item's back-test, with what the totals and notes need beyond its public result.</summary>
/// <param name="Result">The public result.</param>
/// <param name="Earlier">The sales that it was planned on.</param>
/// <param name="Later">Those that were held out.</param>
internal sealed record ItemRun(BacktestItem Result, double[] Earlier, double[] Later)
{
    /// <summary>Null unless standing levels were replayed.</summary>
    public ItemTrials? Trials { get; init; }

    public bool IsReplayed => Result.Trials.Count > 0;

    /// <summary>The item before it was fitted to the replay's periods.</summary>
    public Core.ItemSpec? Spec { get; init; }
}

/// <summary>The stage that plans each row by every rule, and replays the held-out periods.</summary>
internal sealed class Replay(SalesHistory history, SalesHistory earlier, Core.Workers workers)
{
    private readonly double days = Timeline.Days(history.Period);

    /// <summary>A row on levels that stand.</summary>
    public ItemRun Item(CheckedRow row) => Item(row, Try);

    public BacktestResult Standing(ItemRun[] runs, bool curves)
    {
        var replayed = Array.FindAll(runs, run => run.IsReplayed);
        var pairs = Array.ConvertAll(replayed, run => Tuple.Create(run.Trials!, run.Later));
        return Conclude(
            runs, z => Rules.commonRuleOn(workers, pairs, z), curves ? Curves(replayed) : null, replan: null);
    }

    /// <summary>All rows, with an order at every review, on a forecast that is renewed every so many periods.</summary>
    public BacktestResult Replanned(CheckedRow[] rows, int every, bool curves)
    {
        var items = rows.Where(row => row.Errors is null && HasSales(row) && HasLater(row))
            .Select(row => (row.Sales!.Series, row.Item.Value.Spec));
        Core.Outlook[] OutlooksAfter(int periods)
        {
            var known = history.Take(periods);
            var outlooks = SeriesOutlook.All(known, Estimates.Demand(known, workers), rows, workers);
            return Array.ConvertAll(outlooks, series => series.Outlook);
        }

        var outcome = Core.Ordering.Replan.run(
            workers, days, every, history.Periods - earlier.Periods,
            [.. history.Series.Select(series => series.Values)], [.. items], OutlooksAfter);
        var next = 0;
        ItemRun Take(ItemRun run, Core.ItemSpec spec) => outcome.Items[next++] is { IsOk: true } done
            ? Tried(
                run, spec, (BacktestRule.Plan, done.ResultValue.Plan),
                (BacktestRule.CommonRule, done.ResultValue.CommonRule))
            : Failed(run, outcome.Items[next - 1].ErrorValue);
        return Conclude(
            Array.ConvertAll(rows, row => Item(row, Take)), outcome.CommonRuleAt, curves ? [] : null, every);
    }

    private static bool HasSales(CheckedRow row) => row.Sales!.Estimate is { PeriodsWithSales: > 0 };

    private bool HasLater(CheckedRow row) =>
        history.Series[row.Sales!.Series].Values.Skip(earlier.Periods).Any(double.IsFinite);

    /// <summary>The row's run. If it can be replayed, <paramref name="replay"/> gives it its trials.</summary>
    private ItemRun Item(CheckedRow row, Func<ItemRun, Core.ItemSpec, ItemRun> replay)
    {
        var (sales, valid) = (row.Sales!, row.Item);
        var result = new BacktestItem
        {
            Row = row.Row,
            Labels = valid.Labels,
            IsUnlisted = row.IsUnlisted,
            Demand = sales.Estimate,
            Abc = sales.Abc,
        };
        var run = sales.Series < 0
            ? new ItemRun(result, [], [])
            : new(result, earlier.Series[sales.Series].Values, history.Series[sales.Series].Values[earlier.Periods..]);
        if (row.Errors is { } errors)
        {
            return run with { Result = result with { Errors = row.Failed(errors).Errors } };
        }

        var skipped = !HasSales(row) ? "it has no sale before the held-out periods"
            : !HasLater(row) ? "none of its held-out periods is known"
            : null;
        return skipped is null
            ? Noted(WithCurrent(replay(run, valid.Value.Spec), valid.Current), valid.Notices)
            : Noted(run, [Notice.Warning("not-replayed", $"Not replayed: {skipped}.")]);
    }

    /// <param name="runs">All items.</param>
    /// <param name="commonRule">The fill rate and the closing stock of the common rule at a z.</param>
    /// <param name="curves">The other rules' curves; null for no curve at all.</param>
    /// <param name="replan">The periods between forecasts, if the levels did not stand.</param>
    private BacktestResult Conclude(
        ItemRun[] runs, Func<double, (double, double)> commonRule, IEnumerable<BacktestPoint>? curves, int? replan)
    {
        var replayed = Array.FindAll(runs, run => run.IsReplayed);
        var totals = BacktestTotals.Of(replayed.Select(run => run.Result));
        var hindsight = totals is [{ AchievedFillRate: not null } plan, ..] ? Hindsight(commonRule, plan) : null;
        BacktestPoint At(double z)
        {
            var (fillRate, stock) = commonRule(z);
            return new(BacktestRule.CommonRule, z, fillRate, stock);
        }

        var points = curves is not null && totals is [{ UnitsDemanded: > 0 }, ..]
            ? curves.Concat(Frontier.factors(hindsight?.Z ?? 0).Select(At))
            : [];
        return new()
        {
            Period = history.Period,
            TrainingPeriods = earlier.Periods,
            HeldOutPeriods = history.Periods - earlier.Periods,
            ReplanPeriods = replan,
            Totals = totals.ToValueList(),
            Classes = BacktestTotals.ByClass(replayed.Select(run => run.Result)).ToValueList(),
            Items = runs.Select(run => run.Result).ToValueList(),
            Hindsight = hindsight,
            Curves = points.OrderBy(point => point.Rule).ToValueList(),
            Notices = BacktestNotes.Of(runs, history.Period, isReplanned: replan is not null).ToValueList(),
        };
    }

    private static ItemRun Noted(ItemRun run, Notice[] notices) => run.Result.Errors.Count > 0 ? run : run with
    {
        Result = run.Result with
        {
            Notices = notices.Concat(run.Result.Notices).About(run.Result.Labels.Key).ToValueList(),
        },
    };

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

    private static ItemRun Tried(ItemRun run, Core.ItemSpec spec, params (BacktestRule Rule, Trial Trial)[] trials) =>
        run with
        {
            Result = run.Result with { Trials = trials.Select(one => Describe(one.Rule, one.Trial)).ToValueList() },
            Spec = spec,
        };

    private static ItemRun Failed(ItemRun run, Core.SolverError error) => run with
    {
        Result = run.Result with
        {
            Trials = ValueList<BacktestTrial>.Empty,
            Errors = CoreTypes.ToErrors(error).ToValueList(),
        },
    };

    /// <summary>The run with the trials of this item's standing levels in place of any that it had.</summary>
    private ItemRun Try(ItemRun run, Core.ItemSpec spec)
    {
        var outcome = Rules.item(days, run.Earlier, run.Later, spec);
        if (outcome.IsError)
        {
            return Failed(run, outcome.ErrorValue);
        }

        var trials = outcome.ResultValue;
        return Tried(
            run with { Trials = trials },
            spec,
            (BacktestRule.Plan, trials.Plan),
            (BacktestRule.CommonRule, trials.CommonRule),
            (BacktestRule.Textbook, trials.Textbook));
    }

    private ItemRun WithCurrent(ItemRun run, GivenPolicy? today)
    {
        if (today is not { OrderUpTo: null } || run.Spec is null)
        {
            return run;
        }

        var given = Rules.given(days, run.Later, run.Spec, today.Decision.OrderQuantity, today.Decision.ReorderPoint);
        if (given.IsError)
        {
            return Noted(run, [PolicyNotices.NotCompared(given.ErrorValue)]);
        }

        var trials = run.Result.Trials.Append(Describe(BacktestRule.Current, given.ResultValue));
        return run with { Result = run.Result with { Trials = trials.ToValueList() } };
    }

    private static BacktestHindsight? Hindsight(Func<double, (double, double)> commonRule, BacktestScore plan)
    {
        if (Rules.hindsightOf(commonRule, plan.AchievedFillRate!.Value) is not { } z)
        {
            return null;
        }

        var (reached, stock) = commonRule(z.Value);
        return new(z.Value, reached, stock, stock > 0 ? plan.ClosingStock / stock : null);
    }

    private IEnumerable<BacktestPoint> Curves(ItemRun[] runs)
    {
        foreach (var target in Frontier.targets)
        {
            var again = workers.Init(runs.Length, i => Try(runs[i], Frontier.aimedAt(target, runs[i].Spec!)).Result);
            foreach (var score in BacktestTotals.Of(again).Where(score => score.Rule != BacktestRule.CommonRule))
            {
                if (score.AchievedFillRate is { } fillRate)
                {
                    yield return new(score.Rule, target, fillRate, score.ClosingStock);
                }
            }
        }
    }
}

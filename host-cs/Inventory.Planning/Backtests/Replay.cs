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

    public Core.Buying Buying { get; init; } = Core.BuyingModule.plain;

    public double? UnitCost { get; init; }

    /// <summary>Under a common goal, the result that the item would have had with that target for itself.</summary>
    public BacktestItem? WithEqualTarget { get; init; }
}

/// <summary>The stage that plans each row by every rule, and replays the held-out periods.</summary>
internal sealed class Replay(SalesHistory history, SalesHistory earlier, Stages stages)
{
    private readonly Core.Workers workers = stages.Workers;
    private readonly double days = Timeline.Days(history.Period);

    /// <summary>The items' common goal and the fill rate that it comes to, if they have one.</summary>
    private (Core.ServiceGoal Goal, double FillRate)? common;

    /// <summary>Whether stock is compared by value, as it is under a common goal if all items have a cost.</summary>
    private bool isValued;

    /// <summary>All rows, on levels that stand.</summary>
    public BacktestResult Standing(CheckedRow[] rows, bool curves)
    {
        Share(rows);
        var runs = stages.Counted(rows.Length, index => Item(rows[index], Planned));
        var replayed = Array.FindAll(runs, run => run.IsReplayed);
        var pairs = Array.ConvertAll(replayed, run => Tuple.Create(run.Trials!, run.Later));
        var values = Array.ConvertAll(replayed, run => ValueOf(run.UnitCost));
        return Conclude(
            runs, z => Rules.commonRuleOn(workers, pairs, values, z), curves ? Curves(replayed) : null, replan: null);
    }

    /// <summary>All rows, with an order at every review, on a forecast that is renewed every so many periods.</summary>
    public BacktestResult Replanned(CheckedRow[] rows, int every, bool curves)
    {
        Share(rows);
        var replayed = Array.FindAll(rows, row => row.Errors is null && CanReplay(row));
        var items = replayed.Select(row => (row.Sales!.Series, row.Item.Value));
        var shared = common is not var (goal, target) ? null : new Core.Ordering.Replan.Common(
            goal, stages.Sharing.ByValue, [.. replayed.Select(row => row.UnitCost ?? double.NaN)],
            [.. replayed.Select(row => ValueOf(row.UnitCost))], target);
        Core.Outlook[] OutlooksAfter(int periods)
        {
            var known = history.Take(periods);
            var outlooks = SeriesOutlook.All(known, Estimates.Demand(known, workers), rows, stages);
            return Array.ConvertAll(outlooks, series => series.Outlook);
        }

        var outcome = Core.Ordering.Replan.run(
            workers, days, every, history.Periods - earlier.Periods,
            [.. history.Series.Select(series => series.Values)], [.. items], OutlooksAfter,
            shared is null ? null : new(shared));
        var next = 0;
        ItemRun Take(ItemRun run, Core.Item item) => outcome.Items[next++] is { IsOk: true } done
            ? WithTrials(
                run, Aimed(item), done.ResultValue.Plan, (BacktestRule.CommonRule, done.ResultValue.CommonRule))
            : Failed(run, outcome.Items[next - 1].ErrorValue);
        return Conclude(
            Array.ConvertAll(rows, row => Item(row, Take)), outcome.CommonRuleAt, curves ? [] : null, every);
    }

    private void Share(CheckedRow[] rows)
    {
        common = stages.Sharing.Charge(rows, CanReplay, (passes, sharers, costs) => Core.PortfolioModule.catalogue(
            passes, stages.Sharing.ByValue,
            [.. sharers.Select(row => Fitted.asReplayed(days, row.Item.Value))], costs));
        isValued = common is not null
            && rows.All(row => row.Errors is not null || row.UnitCost >= 0 || !CanReplay(row));
    }

    private double ValueOf(double? unitCost) => isValued ? unitCost!.Value : 1;

    private double Stock(BacktestScore score) => isValued ? score.ClosingValue!.Value : score.ClosingStock;

    /// <summary>The item as the other rules see it: they give each one the catalogue's target.</summary>
    private Core.ItemSpec Aimed(Core.Item item) =>
        common is var (_, target) ? Core.ChargeModule.aimedAt(target, item.Spec) : item.Spec;

    private bool CanReplay(CheckedRow row) => HasSales(row) && HasLater(row);

    private static bool HasSales(CheckedRow row) => row.Sales!.Estimate is { PeriodsWithSales: > 0 };

    private bool HasLater(CheckedRow row) =>
        history.Series[row.Sales!.Series].Values.Skip(earlier.Periods).Any(double.IsFinite);

    /// <summary>The row's run. If it can be replayed, <paramref name="replay"/> gives it its trials.</summary>
    private ItemRun Item(CheckedRow row, Func<ItemRun, Core.Item, ItemRun> replay)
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
        run = run with { UnitCost = row.UnitCost };
        if (row.Errors is { } errors)
        {
            return run with { Result = result with { Errors = row.Failed(errors).Errors } };
        }

        run = run with { Buying = valid.Value.Buying };
        var skipped = !HasSales(row) ? "it has no sale before the held-out periods"
            : !HasLater(row) ? "none of its held-out periods is known"
            : null;
        return skipped is null
            ? Noted(WithCurrent(replay(run, valid.Value), valid.Current), valid.Notices)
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
            EqualTargets = BacktestTotals.Of(replayed.Select(run => run.WithEqualTarget).OfType<BacktestItem>())
                .FirstOrDefault(),
            Hindsight = hindsight,
            ComparesValue = isValued,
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

    private static BacktestTrial Describe(ItemRun run, BacktestRule rule, Tried tried) =>
        Describe(run, rule, tried.Trial) with { OrderUpTo = tried.UpTo.IsValueSome ? tried.UpTo.Value : null };

    private static BacktestTrial Describe(ItemRun run, BacktestRule rule, Trial trial) => new(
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
            ClosingValue = trial.Achieved.ClosingStock * run.UnitCost,
            ValueDemanded = trial.Achieved.Demanded * run.UnitCost,
            ValueMet = trial.Achieved.Met * run.UnitCost,
            PromisedCost = trial.Promised.AnnualCost,
            AchievedCost = trial.AnnualCost,
        });

    private static ItemRun WithTrials(
        ItemRun run, Core.ItemSpec spec, Tried plan, params (BacktestRule Rule, Trial Trial)[] others) =>
        run with
        {
            Result = run.Result with
            {
                Trials = others.Select(one => Describe(run, one.Rule, one.Trial))
                    .Prepend(Describe(run, BacktestRule.Plan, plan)).ToValueList(),
                Notices = plan.ShortBy.IsValueNone ? ValueList<Notice>.Empty : new(
                [
                    PolicyNotices.Unreached(CoreTypes.ToLimit(plan.ShortBy.Value), plan.Trial.Promised.FillRate, null),
                ]),
            },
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

    private ItemRun Planned(ItemRun run, Core.Item item)
    {
        run = Try(run, Aimed(item));
        if (common is null || !run.IsReplayed)
        {
            return run;
        }

        var plan = Rules.charged(days, run.Later, item);
        if (plan.IsError)
        {
            return Failed(run, plan.ErrorValue);
        }

        var trials = run.Result.Trials.Skip(1).Prepend(Describe(run, BacktestRule.Plan, plan.ResultValue));
        return run with { Result = run.Result with { Trials = trials.ToValueList() }, WithEqualTarget = run.Result };
    }

    /// <summary>The run with the trials of this item's standing levels in place of any that it had.</summary>
    private ItemRun Try(ItemRun run, Core.ItemSpec spec)
    {
        var outcome = Rules.itemOn(days, run.Earlier, run.Later, run.Buying, spec);
        if (outcome.IsError)
        {
            return Failed(run, outcome.ErrorValue);
        }

        var (trials, plan) = outcome.ResultValue;
        return WithTrials(
            run with { Trials = trials },
            spec,
            plan,
            (BacktestRule.CommonRule, trials.CommonRule),
            (BacktestRule.Textbook, trials.Textbook));
    }

    private ItemRun WithCurrent(ItemRun run, GivenPolicy? today)
    {
        if (today is null || run.Spec is null)
        {
            return run;
        }

        var given = Rules.givenOn(
            days, run.Later, run.Buying, run.Spec, today.Decision.OrderQuantity, today.Decision.ReorderPoint,
            today.OrderUpTo);
        if (given.IsError)
        {
            return Noted(run, [PolicyNotices.NotCompared(given.ErrorValue)]);
        }

        var trials = run.Result.Trials.Append(Describe(run, BacktestRule.Current, given.ResultValue));
        return run with { Result = run.Result with { Trials = trials.ToValueList() } };
    }

    private BacktestHindsight? Hindsight(Func<double, (double, double)> commonRule, BacktestScore plan)
    {
        if (Rules.hindsightOf(commonRule, plan.AchievedFillRate!.Value) is not { } z)
        {
            return null;
        }

        var (reached, stock) = commonRule(z.Value);
        return new(z.Value, reached, stock, stock > 0 ? Stock(plan) / stock : null);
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
                    yield return new(score.Rule, target, fillRate, Stock(score));
                }
            }
        }
    }
}

using Microsoft.FSharp.Core;

namespace Inventory.Planning;

/// <summary>The stage that settles what the items share: a fill rate, a stock budget, an investment budget.</summary>
internal sealed class Sharing(PlanOptions options, Core.Workers workers)
{
    private Core.Rationed? shared;
    private ServiceOutcome? service;
    private Func<double, Core.Exchange>? exchangeAround;

    public bool HasGoal { get; } = options.Goal is not null;

    public bool NeedsAllRows => HasGoal || options.Budget is not null || options.ExchangeCurve;

    /// <summary>The fill rate that forecasts are calibrated for, in place of the items' own.</summary>
    public double? Aim => HasGoal ? options.CatalogueFillRate ?? Core.ChargeModule.UsualFillRate : null;

    /// <summary>What there is to say about the goal.</summary>
    public List<Notice> Notices { get; } = [];

    public bool ByValue => options.Weight == ServiceWeight.Value;

    /// <summary>The row as a plan's goal takes it: one that is no longer bought can do nothing for the goal.</summary>
    public CheckedRow Enter(CheckedRow row) => !HasGoal || row is not { IsDiscontinued: true, Errors: null } ? row
        : row with
        {
            Item = row.Item with
            {
                Value = Core.ItemModule.withoutDemand(row.Item.Value),
                Current = null,
                Notices = [.. row.Item.Notices, GoalNotices.Discontinued],
            },
        };

    /// <summary>Settles all, and gives what finishes a row at its place.</summary>
    /// <exception cref="InvalidItemException">The goal cannot be met.</exception>
    public Func<CheckedRow, int, PlanRow> Plan(HeldRows held)
    {
        var passes = Core.PassesModule.create(workers.For, held.Items);
        exchangeAround = fill => Core.PortfolioModule.exchange(passes, held.Items, held.UnitCosts(), fill);
        shared = HasGoal ? Serve(held, passes)
            : options.Budget is { } amount ? Core.Rationing.share(passes, amount, held.Items)
            : null;
        return (row, place) => row.Errors is null && shared is not null
            ? row.With(shared.Policy.Invoke(place), options)
            : row.Solve(options);
    }

    /// <summary>
    /// Gives the valid rows that <paramref name="takesPart"/> their charges, for a stage that finds their levels.
    /// </summary>
    /// <param name="rows">All rows. They are changed in place.</param>
    /// <param name="takesPart">Whether a valid row counts towards the goal.</param>
    /// <param name="respond">The catalogue that those rows make.</param>
    /// <returns>The goal, and the fill rate that it comes to; null if there is none.</returns>
    /// <exception cref="InvalidItemException">The goal cannot be met.</exception>
    public (Core.ServiceGoal Goal, double FillRate)? Charge(
        CheckedRow[] rows, Func<CheckedRow, bool> takesPart,
        Func<Core.Passes, CheckedRow[], double[], Core.Catalogue> respond)
    {
        if (!HasGoal)
        {
            return null;
        }

        int[] places = [.. Enumerable.Range(0, rows.Length).Where(i => rows[i].Errors is null && takesPart(rows[i]))];
        var sharers = Array.ConvertAll(places, i => rows[i]);
        var items = Array.ConvertAll(sharers, row => row.Item.Value);
        var costs = Array.ConvertAll(sharers, row => row.UnitCost ?? double.NaN);
        var catalogue = respond(Core.PassesModule.create(workers.For, items), sharers, costs);
        var goal = Goal(sharers, ref catalogue);
        var charged = Met(Core.PortfolioModule.charged(items, catalogue, goal), goal);
        foreach (var (i, item) in places.Zip(charged.Items))
        {
            rows[i] = rows[i] with { Item = rows[i].Item with { Value = item } };
        }

        Notices.AddRange(GoalNotices.Of(options, goal, charged.Reached.Fill, charged.AtPrice, items));
        Notices.Add(GoalNotices.Reached(options, charged.Reached, costs.All(double.IsFinite)));
        return (goal, (goal as Core.ServiceGoal.FillRate)?.Item ?? charged.Reached.Fill);
    }

    /// <summary>The summary with what was settled.</summary>
    public PlanSummary Conclude(PlanSummary summary) => summary with
    {
        Budget = ServiceResults.Budget(options, shared),
        Service = service,
        Exchange = options.ExchangeCurve && summary.FillRate is { } fill
            ? ServiceResults.Curve(exchangeAround!(fill), summary, options)
            : null,
    };

    private Core.Rationed Serve(HeldRows held, Core.Passes passes)
    {
        var items = held.Items;
        var catalogue = Core.PortfolioModule.catalogue(passes, ByValue, items, held.UnitCosts());
        var goal = Goal(held.Valid().Select(one => one.Row), ref catalogue);
        var budget = options.Budget is { } amount ? FSharpOption<double>.Some(amount) : null;
        var plan = Met(Core.PortfolioModule.plan(items, catalogue, budget, goal), goal);
        Notices.AddRange(GoalNotices.Of(options, goal, plan.Totals.Fill, plan.ShortagePrice, items));
        var exchange = plan.Exchange.Invoke(options.ExchangeCurve);
        (service, exchangeAround) = (ServiceResults.Service(plan, goal, exchange, options), _ => exchange);
        return plan.Outcome;
    }

    private Core.ServiceGoal Goal(IEnumerable<CheckedRow> rows, ref Core.Catalogue catalogue)
    {
        var demanded = rows.Where(row => row.Item.Value.Spec.AnnualDemand > 0);
        if ((ByValue || options.StockBudget is not null) && demanded.Any(row => row.UnitCost is null))
        {
            throw GoalNotices.Unpriced(options, [.. demanded.Where(row => row.UnitCost is null)]);
        }

        if (!options.MatchToday)
        {
            return options.StockBudget is { } amount
                ? Core.ServiceGoal.NewStock(amount)
                : Core.ServiceGoal.NewFillRate(options.CatalogueFillRate!.Value);
        }

        ValidItem[] valid = [.. rows.Select(row => row.Item)];
        var fills = workers.Init(
            valid.Length, i => Planner.EvaluateCurrent(ref valid[i])?.Policy.FillRate ?? double.NaN);
        (var today, catalogue) = Core.PortfolioModule.today(catalogue, fills);
        Notices.AddRange(GoalNotices.Today(today, catalogue.Parts.Count(part => double.IsNaN(fills[part.Place]))));
        return Core.ServiceGoal.NewFillRate(today);
    }

    private T Met<T>(FSharpResult<T, double> result, Core.ServiceGoal goal) =>
        result.IsOk ? result.ResultValue : throw GoalNotices.Refusal(options, goal, result.ErrorValue);
}

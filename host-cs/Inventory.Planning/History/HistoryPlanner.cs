namespace Inventory.Planning;

/// <summary>One item of a plan from sales.</summary>
public sealed record HistoryPlanItem
{
    /// <summary>
    /// The item with its estimated demand, to solve again, simulate or put under a budget. If the history gives it no
    /// demand, it is as it was given.
    /// </summary>
    public required Item Item { get; init; }

    /// <summary>What its history shows; null if it has none.</summary>
    public DemandEstimate? Demand { get; init; }

    /// <summary>Its rank by value; null if it has no demand to rank by.</summary>
    public AbcClass? Abc { get; init; }

    /// <summary>Its policy, whose warnings include the estimate's; null if there are <see cref="Errors"/>.</summary>
    public Policy? Policy { get; init; }

    /// <summary>Why it has no policy.</summary>
    public IReadOnlyList<ItemError> Errors { get; init; } = ValueList<ItemError>.Empty;
}

/// <summary>A plan from sales.</summary>
/// <param name="Items">One for each item, in the order given.</param>
/// <param name="Warnings">Items and histories with no partner, thin histories, trend and season, as sentences.</param>
public sealed record HistoryPlan(IReadOnlyList<HistoryPlanItem> Items, IReadOnlyList<string> Warnings)
{
    /// <summary>The warnings with their codes.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = ValueList<Notice>.Empty;
}

/// <summary>
/// From sales to a plan, and the test of that plan on sales that it has not seen: short ways to a
/// <see cref="PlanRun"/>. Items are matched to series by their exact SKU and location, and repeated ones in order.
/// Every member is pure, and safe to call from any thread.
/// </summary>
public static class HistoryPlanner
{
    /// <summary>
    /// The demand of each series, in order. Items learn from each other, so pass the whole catalogue.
    /// </summary>
    public static IReadOnlyList<DemandEstimate> Estimate(SalesHistory history) => Estimate(history, null, default);

    /// <summary>The same, on at most <see cref="PlanOptions.MaxThreads"/>, until the token is cancelled.</summary>
    public static IReadOnlyList<DemandEstimate> Estimate(
        SalesHistory history, PlanOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(history);
        var workers = (options ?? new()).Workers(cancellationToken);
        return Estimates.Of(history, Estimates.Demand(history, workers), workers).ToValueList();
    }

    /// <summary>An item for each series of the history, all on the same terms.</summary>
    /// <param name="history">The sales.</param>
    /// <param name="terms">The costs, lead time and targets.</param>
    public static IReadOnlyList<Item> Items(SalesHistory history, Item terms)
    {
        ArgumentNullException.ThrowIfNull(history);
        ArgumentNullException.ThrowIfNull(terms);
        return history.Series.Select(series => new Item(series.Name(terms.Data))).ToValueList();
    }

    /// <summary>
    /// The best policy for each item on the demand that its history shows. An item that fails does not stop the others.
    /// </summary>
    /// <param name="history">The sales.</param>
    /// <param name="items">Their costs, lead times and targets.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static HistoryPlan Plan(
        SalesHistory history, IEnumerable<Item> items, CancellationToken cancellationToken = default)
    {
        using var run = PlanRun.Start(new() { Items = ItemSource.Of(items), History = history }, cancellationToken);
        var plan = run.Plan();
        var doubts = Estimates.Doubts(plan.Rows.Select(row => row.Sales!.Estimate).OfType<DemandEstimate>());
        var notices = plan.Summary.Notices.Where(notice => notice.Severity > Severity.Info)
            .Concat(doubts).ToValueList();
        var planned = plan.Rows.Select(row => new HistoryPlanItem
        {
            Item = row.Sales!.Item!,
            Demand = row.Sales.Estimate,
            Abc = row.Sales.Abc,
            Policy = row.Policy,
            Errors = row.Errors,
        });
        return new(planned.ToValueList(), notices.Texts()) { Notices = notices };
    }

    /// <summary>
    /// Plans on all but the last periods and replays those, beside the common rule, the textbook model and today's
    /// policy.
    /// </summary>
    /// <param name="history">The sales.</param>
    /// <param name="items">Their costs, lead times and targets.</param>
    /// <param name="holdout">How many periods are held out.</param>
    /// <param name="curves">
    /// Whether to fill <see cref="BacktestResult.Curves"/>, which takes several times as long.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentOutOfRangeException">No period is held out, or none is left to plan on.</exception>
    public static BacktestResult Backtest(
        SalesHistory history, IEnumerable<Item> items, int holdout, bool curves = false,
        CancellationToken cancellationToken = default)
    {
        using var run = PlanRun.Start(new() { Items = ItemSource.Of(items), History = history }, cancellationToken);
        return run.Backtest(holdout, curves);
    }
}

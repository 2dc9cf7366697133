namespace Inventory.Planning;

/// <summary>How a goal that all items share was met.</summary>
public sealed record ServiceOutcome
{
    /// <summary>The overall fill rate that was asked for, or today's; null under a stock budget.</summary>
    public double? Target { get; init; }

    /// <summary>The stock budget, if that was the goal.</summary>
    public double? StockBudget { get; init; }

    /// <summary>How items count towards the fill rate.</summary>
    public ServiceWeight Weight { get; init; }

    /// <summary>The overall fill rate of the plan, by that weight.</summary>
    public double FillRate { get; init; }

    /// <summary>
    /// What it would cost to meet one more unit of demand from stock; by value, one more unit of money. 0 if the goal
    /// holds nothing back.
    /// </summary>
    public double ShortagePrice { get; init; }

    /// <summary>The Lagrangian bound: no plan with this service costs less, unless lost sales are sampled.</summary>
    public double LowerBound { get; init; }

    /// <summary>By how many percent the annual cost lies above the bound.</summary>
    public double GapPercent { get; init; }

    /// <summary>Whether the plan is proved the cheapest. It can be so with a gap: none need reach the bound.</summary>
    public bool IsOptimal { get; init; }

    /// <summary>The one target that every item would need for the same overall fill rate.</summary>
    public double EqualTarget { get; init; }

    /// <summary>What those equal targets give. For a large catalogue it is estimated from a sample of items.</summary>
    public ExchangePoint EqualTargets { get; init; }

    internal bool IsSampled { get; init; }

    internal bool IsEstimated { get; init; }
}

/// <summary>The service, stock and cost of a whole catalogue.</summary>
/// <param name="FillRate">Its overall fill rate.</param>
/// <param name="Stock">The mean value of its stock; in units, unless every item with demand has a unit cost.</param>
/// <param name="AnnualCost">Its annual cost.</param>
public readonly record struct ExchangePoint(double FillRate, double Stock, double AnnualCost);

/// <summary>What stock buys what service. Without a common goal, the curves ignore the items' own targets.</summary>
public sealed record ExchangeCurve
{
    /// <summary>The cheapest plans, by rising fill rate: each has one price on a shortage of any item.</summary>
    public required IReadOnlyList<ExchangePoint> Points { get; init; }

    /// <summary>The plans that give every item the same target.</summary>
    public required IReadOnlyList<ExchangePoint> EqualTargetPoints { get; init; }

    /// <summary>This plan.</summary>
    public ExchangePoint Plan { get; init; }

    /// <summary>Equal targets that reach this plan's fill rate.</summary>
    public ExchangePoint EqualTargets { get; init; }

    /// <summary>Today's policies; null unless every item with demand gives one.</summary>
    public ExchangePoint? Today { get; init; }

    /// <summary>How items count towards the fill rates.</summary>
    public ServiceWeight Weight { get; init; }

    /// <summary>Whether the curves are estimated from a sample of the items, as a large catalogue's are.</summary>
    public bool IsEstimated { get; init; }
}

/// <summary>How evenly the items of one class are served. Items with no demand are left out.</summary>
/// <param name="Class">The class, by the value of demand.</param>
/// <param name="Count">Its items.</param>
/// <param name="Below80">Those with a fill rate below 80%.</param>
/// <param name="Below50">Those of them below 50%.</param>
public readonly record struct ClassService(AbcClass Class, long Count, long Below80, long Below50);

/// <summary>The core's outcomes as the library's.</summary>
internal static class ServiceResults
{
    public static BudgetOutcome? Budget(PlanOptions options, Core.Rationed? shared) =>
        options.Budget is not { } amount ? null : new()
        {
            Amount = amount,
            ShadowPrice = shared!.ShadowPrice,
            LowerBound = shared.LowerBound,
            GapPercent = shared.GapPercent,
            UnlimitedInvestment = shared.UnlimitedInvestment,
            UnlimitedCost = shared.UnlimitedCost,
            IsSampled = shared.IsSampled,
        };

    public static ServiceOutcome Service(
        Core.Portfolio plan, Core.ServiceGoal goal, Core.Exchange exchange, PlanOptions options) => new()
        {
            Target = (goal as Core.ServiceGoal.FillRate)?.Item,
            StockBudget = options.StockBudget,
            Weight = options.Weight,
            FillRate = plan.Totals.Fill,
            ShortagePrice = plan.ShortagePrice,
            LowerBound = plan.Outcome.LowerBound,
            GapPercent = plan.Outcome.GapPercent,
            IsOptimal = plan.Outcome.IsOptimal,
            IsSampled = plan.Outcome.IsSampled,
            EqualTarget = exchange.EqualTarget,
            EqualTargets = Point(exchange.Equal),
            IsEstimated = exchange.IsEstimated,
        };

    public static ExchangeCurve Curve(Core.Exchange exchange, PlanSummary plan, PlanOptions options)
    {
        var byValue = options.Weight == ServiceWeight.Value;
        return new()
        {
            Points = exchange.CommonPrice.Select(Point).ToValueList(),
            EqualTargetPoints = exchange.EqualTargets.Select(Point).ToValueList(),
            EqualTargets = Point(exchange.Equal),
            Plan = new(
                (byValue ? plan.FillRateByValue : plan.FillRate) ?? 1,
                plan.StockValue ?? plan.AverageStock,
                plan.AnnualCost),
            Today = plan.Current is { IsWhole: true } today
                ? new(
                    (byValue ? today.FillRateByValue : today.FillRate) ?? 1,
                    (plan.StockValue is null ? null : today.StockValue) ?? today.AverageStock,
                    today.AnnualCost)
                : null,
            Weight = options.Weight,
            IsEstimated = exchange.IsEstimated,
        };
    }

    private static ExchangePoint Point(Core.Totals totals) => new(totals.Fill, totals.StockValue, totals.TotalCost);
}

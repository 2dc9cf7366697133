namespace Inventory.Planning;

/// <summary>
/// A plan in brief. Its size does not grow with the catalogue's. Totals are over the rows that have a policy.
/// </summary>
public sealed record PlanSummary
{
    /// <summary>The number of rows, failed ones included.</summary>
    public long RowCount { get; init; }

    /// <summary>The number of rows that have errors and no policy.</summary>
    public long FailedCount { get; init; }

    /// <summary>The share of all units demanded that is met from stock; null if there is no demand.</summary>
    public double? FillRate { get; init; }

    /// <summary>The same by value; null unless every item with demand has a unit cost.</summary>
    public double? FillRateByValue { get; init; }

    /// <summary>How evenly the items are served, for the classes A, B and C.</summary>
    public IReadOnlyList<ClassService> Spread { get; init; } = ValueList<ClassService>.Empty;

    /// <summary>The number of items that are bought to order, with a reorder point of −1.</summary>
    public long BuyToOrderCount { get; init; }

    /// <summary>The expected annual cost: the sum of <see cref="Costs"/>.</summary>
    public double AnnualCost => Costs.Capital + Costs.Setup + Costs.Crashing + Costs.Holding + Costs.Shortage;

    /// <summary>The annual cost, by cause.</summary>
    public Costs Costs { get; init; }

    /// <summary>What the items that have price breaks buy in a year; null if none has. It is no annual cost.</summary>
    public double? PurchaseCost { get; init; }

    /// <summary>The mean stock on hand, in units.</summary>
    public double AverageStock { get; init; }

    /// <summary>What that stock is worth; null unless every item with demand has a unit cost.</summary>
    public double? StockValue { get; init; }

    /// <summary>The mean number of orders in a year.</summary>
    public double OrdersPerYear { get; init; }

    /// <summary>The money to invest, once, in cheaper setups.</summary>
    public double Investment { get; init; }

    /// <summary>The number of items that invest.</summary>
    public long InvestingCount { get; init; }

    /// <summary>
    /// What investing saves a year, if <see cref="PlanOptions.CompareWithoutInvestment"/> asks for it.
    /// </summary>
    public double? InvestmentSaving { get; init; }

    /// <summary>The number of items whose lead time is shortened.</summary>
    public long CrashingCount { get; init; }

    /// <summary>The comparison with today's policies; null if no item gives one.</summary>
    public CurrentTotals? Current { get; init; }

    /// <summary>How the budget was spent; null if there was none.</summary>
    public BudgetOutcome? Budget { get; init; }

    /// <summary>How the catalogue's fill rate or stock budget was met; null if it has neither.</summary>
    public ServiceOutcome? Service { get; init; }

    /// <summary>Stock against service, if <see cref="PlanOptions.ExchangeCurve"/> asks for it.</summary>
    public ExchangeCurve? Exchange { get; init; }

    /// <summary>
    /// Up to 100 points of the curve "this share of the items, dearest first, has that share of the cost", ending at
    /// (1, 1).
    /// </summary>
    public IReadOnlyList<CostShare> CostConcentration { get; init; } = ValueList<CostShare>.Empty;

    /// <summary>Up to 20 rows with the highest annual cost, highest first.</summary>
    public IReadOnlyList<PlanRow> LargestCosts { get; init; } = ValueList<PlanRow>.Empty;

    /// <summary>Up to 20 rows with the largest positive <see cref="PlanRow.Saving"/>, largest first.</summary>
    public IReadOnlyList<PlanRow> LargestSavings { get; init; } = ValueList<PlanRow>.Empty;

    /// <summary>
    /// Up to 20 rows that invest, by <see cref="PlanRow.InvestmentSaving"/> if it is known and else by amount.
    /// </summary>
    public IReadOnlyList<PlanRow> BestInvestments { get; init; } = ValueList<PlanRow>.Empty;

    /// <summary>The first 20 rows that failed.</summary>
    public IReadOnlyList<PlanRow> FirstFailures { get; init; } = ValueList<PlanRow>.Empty;

    /// <summary>Up to 20 different warnings, commonest first. Each row's policy has all of its own.</summary>
    public IReadOnlyList<WarningCount> Warnings { get; init; } = ValueList<WarningCount>.Empty;

    /// <summary>What was assumed, ignored or noticed about the input as a whole, as sentences.</summary>
    public IReadOnlyList<string> Notes
    {
        get => Notices.Texts();
        init => Notices = Notices.WithTexts(value, Severity.Info);
    }

    /// <summary>The same, with codes and severities.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = ValueList<Notice>.Empty;

    /// <summary>Where the lines and units of the sales history went; null if there is no account of them.</summary>
    public Reconciliation? Reconciliation { get; init; }

    /// <summary>Figures about the sales history, if the plan is from one.</summary>
    internal IReadOnlyList<SummaryLine> HistoryLines { get; init; } = ValueList<SummaryLine>.Empty;
}

/// <summary>Today beside the plan, over the items that give today's policy.</summary>
public sealed record CurrentTotals
{
    /// <summary>The number of such items.</summary>
    public long Count { get; init; }

    /// <summary>The number that miss a target or an order limit today.</summary>
    public long MissingTargetCount { get; init; }

    /// <summary>Their annual cost today.</summary>
    public double AnnualCost { get; init; }

    /// <summary>Their mean stock on hand today, in units.</summary>
    public double AverageStock { get; init; }

    /// <summary>Their annual cost today less that under the plan, and what lower prices save.</summary>
    public double Saving { get; init; }

    /// <summary>Their overall fill rate today; null if they have no demand.</summary>
    public double? FillRate { get; init; }

    /// <summary>The same by value; null unless they have unit costs.</summary>
    public double? FillRateByValue { get; init; }

    /// <summary>Their overall fill rate under the plan.</summary>
    public double? PlannedFillRate { get; init; }

    /// <summary>What their stock is worth today; null unless they have unit costs.</summary>
    public double? StockValue { get; init; }

    /// <summary>That less its worth under the plan.</summary>
    public double? StockFreed { get; init; }

    /// <summary>The part of <see cref="Saving"/> that comes from lower prices.</summary>
    internal double OnPurchases { get; init; }

    /// <summary>Whether every item that has demand is among them.</summary>
    internal bool IsWhole { get; init; }
}

/// <summary>How a budget for investment was spent.</summary>
public sealed record BudgetOutcome
{
    /// <summary>The budget. <see cref="PlanSummary.Investment"/> is never above it.</summary>
    public double Amount { get; init; }

    /// <summary>
    /// What one more unit of budget saves a year, after its cost of capital. 0 when the budget is ample.
    /// </summary>
    public double ShadowPrice { get; init; }

    /// <summary>
    /// The Lagrangian bound: no plan within the budget costs less, unless an item's lost sales are sampled.
    /// </summary>
    public double LowerBound { get; init; }

    /// <summary>By how many percent the annual cost lies above the bound.</summary>
    public double GapPercent { get; init; }

    /// <summary>What the items would invest with no budget.</summary>
    public double UnlimitedInvestment { get; init; }

    /// <summary>The annual cost with no budget.</summary>
    public double UnlimitedCost { get; init; }

    /// <summary>Whether some policy rests on a sample of demand, so that the bound proves nothing about it.</summary>
    internal bool IsSampled { get; init; }
}

/// <summary>A point of the cost concentration curve.</summary>
/// <param name="OfItems">A share of the items, dearest first.</param>
/// <param name="OfCost">Their share of the annual cost.</param>
public readonly record struct CostShare(double OfItems, double OfCost);

/// <summary>A warning, and the rows that have it.</summary>
/// <param name="Text">The warning.</param>
/// <param name="Count">How many rows have it.</param>
/// <param name="FirstRow">The number of the first.</param>
public sealed record WarningCount(string Text, long Count, long FirstRow)
{
    /// <summary>The warning's <see cref="Notice.Code"/>.</summary>
    public string Code { get; init; } = "unspecified";

    /// <summary>The name of the first row.</summary>
    internal Labels First { get; init; }

    /// <summary>Whether the items are in no table, so that a row's number would point to nothing.</summary>
    internal bool IsUnlisted { get; init; }

    /// <summary>The warning after the rows that have it.</summary>
    internal string Message => $"{Place}{(Count > 1 ? $" and {Display.Number(Count - 1)} more" : "")}: {Text}";

    private string Place => IsUnlisted ? First.Quoted
        : First.Name is null ? Names.Row(FirstRow)
        : $"{Names.Row(FirstRow)} ({First.Quoted})";
}

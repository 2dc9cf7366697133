namespace Inventory.Planning;

/// <summary>A way to set a policy.</summary>
public enum BacktestRule
{
    /// <summary>The operational model on the estimated demand: what a plan from sales does.</summary>
    Plan,

    /// <summary>The economic order quantity, and mean + z·σ·√L with z from the service target.</summary>
    CommonRule,

    /// <summary>The textbook model on the sample mean and deviation.</summary>
    Textbook,

    /// <summary>Today's order quantity and reorder point.</summary>
    Current,
}

/// <summary>What a rule promised and what it achieved, for one item or summed over several.</summary>
public sealed record BacktestScore
{
    /// <summary>The rule.</summary>
    public BacktestRule Rule { get; init; }

    /// <summary>How many items it covers.</summary>
    public int Items { get; init; }

    /// <summary>The units demanded in the held-out periods.</summary>
    public double UnitsDemanded { get; init; }

    /// <summary>Those met from stock in their own period.</summary>
    public double UnitsMet { get; init; }

    /// <summary>The fill rate that the rule expected, with items weighted by their estimated demand.</summary>
    public double PromisedFillRate { get; init; }

    /// <summary>Units met over units demanded; null if none were demanded.</summary>
    public double? AchievedFillRate => UnitsDemanded > 0 ? UnitsMet / UnitsDemanded : null;

    /// <summary>The mean stock on hand that the rule expected.</summary>
    public double PromisedStock { get; init; }

    /// <summary>The mean stock on hand, if each period's demand came evenly through it.</summary>
    public double AchievedStock { get; init; }

    /// <summary>The mean stock on hand at the end of a period.</summary>
    public double ClosingStock { get; init; }

    /// <summary>What that stock is worth; null, like the next two, unless every item has a unit cost.</summary>
    public double? ClosingValue { get; init; }

    /// <summary>What the units demanded are worth.</summary>
    public double? ValueDemanded { get; init; }

    /// <summary>What those met from stock are worth.</summary>
    public double? ValueMet { get; init; }

    /// <summary>The annual cost that the rule expected.</summary>
    public double PromisedCost { get; init; }

    /// <summary>The cost of the replay, for a year.</summary>
    public double AchievedCost { get; init; }
}

/// <summary>One rule's policy for one item, and how it fared.</summary>
/// <param name="OrderQuantity">How much is ordered.</param>
/// <param name="ReorderPoint">The inventory position at or below which it is.</param>
/// <param name="LeadTimePeriods">The lead time that was planned for and replayed.</param>
/// <param name="ReviewPeriods">The periods between reviews, likewise.</param>
/// <param name="Score">The outcome.</param>
public sealed record BacktestTrial(
    double OrderQuantity, double ReorderPoint, int LeadTimePeriods, int ReviewPeriods, BacktestScore Score)
{
    /// <summary>Under min-max, the level that is ordered up to. The order quantity is then the mean order.</summary>
    public double? OrderUpTo { get; init; }
}

/// <summary>One item's back-test.</summary>
public sealed record BacktestItem
{
    /// <summary>The item's row in its file; for a sequence of items, its position from 1.</summary>
    public long Row { get; init; }

    /// <summary>The item's name or code.</summary>
    public string? Sku { get => Labels.Sku; init => Labels = Labels with { Sku = value }; }

    /// <summary>Where it is stocked.</summary>
    public string? Location { get => Labels.Location; init => Labels = Labels with { Location = value }; }

    /// <summary>What it is.</summary>
    public string? Description { get => Labels.Description; init => Labels = Labels with { Description = value }; }

    /// <summary>Who sells it.</summary>
    public string? Supplier { get => Labels.Supplier; init => Labels = Labels with { Supplier = value }; }

    /// <summary>What the earlier periods show; null if it has no history there.</summary>
    public DemandEstimate? Demand { get; init; }

    /// <summary>Its rank by value.</summary>
    public AbcClass? Abc { get; init; }

    /// <summary>One for each rule; none if it has errors, no earlier sale or no known held-out period.</summary>
    public IReadOnlyList<BacktestTrial> Trials { get; init; } = ValueList<BacktestTrial>.Empty;

    /// <summary>Why it could not be planned.</summary>
    public IReadOnlyList<ItemError> Errors { get; init; } = ValueList<ItemError>.Empty;

    /// <summary>Why it was not replayed, or reasons to doubt its figures.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Notices.Texts(Severity.Warning);
        init => Notices = Notices.WithTexts(value);
    }

    /// <summary>The warnings with their codes.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = ValueList<Notice>.Empty;

    internal Labels Labels { get; init; }

    /// <summary>Whether the item is in no table, so that <see cref="Row"/> is only its place in the result.</summary>
    internal bool IsUnlisted { get; init; }
}

/// <summary>The scores of one demand class.</summary>
/// <param name="Class">The class, as the earlier periods show it.</param>
/// <param name="Scores">One for each rule.</param>
public sealed record BacktestClass(DemandClass Class, IReadOnlyList<BacktestScore> Scores);

/// <summary>The common rule with the least z that would have matched the plan's achieved fill rate.</summary>
/// <param name="Z">That z.</param>
/// <param name="FillRate">The fill rate that it achieves.</param>
/// <param name="ClosingStock">The mean end-of-period stock that it holds.</param>
/// <param name="StockRatio">The plan's closing stock over that; null if the rule holds none.</param>
public sealed record BacktestHindsight(double Z, double FillRate, double ClosingStock, double? StockRatio);

/// <summary>One point of a rule's curve of fill rate against stock.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Setting">The fill rate target of all items; for the common rule, z.</param>
/// <param name="FillRate">The fill rate achieved.</param>
/// <param name="ClosingStock">The mean end-of-period stock.</param>
public sealed record BacktestPoint(BacktestRule Rule, double Setting, double FillRate, double ClosingStock);

/// <summary>How policies made from the earlier periods fared on the held-out ones.</summary>
public sealed record BacktestResult
{
    /// <summary>The history's time step.</summary>
    public Period Period { get; init; }

    /// <summary>The periods that the policies were made from.</summary>
    public int TrainingPeriods { get; init; }

    /// <summary>The periods that were replayed.</summary>
    public int HeldOutPeriods { get; init; }

    /// <summary>The periods after which the forecast was renewed; null if the levels stood.</summary>
    public int? ReplanPeriods { get; init; }

    /// <summary>
    /// One score for each rule, over the items replayed. Today's policy covers only those that give one.
    /// </summary>
    public IReadOnlyList<BacktestScore> Totals { get; init; } = ValueList<BacktestScore>.Empty;

    /// <summary>
    /// Under a common goal, on levels that stand: the score of the plan that gives every item that fill rate instead.
    /// The plan's <see cref="Curves"/> are then those of equal targets too.
    /// </summary>
    public BacktestScore? EqualTargets { get; init; }

    /// <summary>The scores of each demand class that occurs.</summary>
    public IReadOnlyList<BacktestClass> Classes { get; init; } = ValueList<BacktestClass>.Empty;

    /// <summary>One for each item, in the order given.</summary>
    public IReadOnlyList<BacktestItem> Items { get; init; } = ValueList<BacktestItem>.Empty;

    /// <summary>
    /// The common rule tuned in hindsight; null if nothing was demanded, or no z up to 100 matches the plan.
    /// </summary>
    public BacktestHindsight? Hindsight { get; init; }

    /// <summary>
    /// Fill rate against stock for the plan, the common rule and the textbook model, by rule and then by setting. Empty
    /// unless asked for.
    /// </summary>
    public IReadOnlyList<BacktestPoint> Curves { get; init; } = ValueList<BacktestPoint>.Empty;

    /// <summary>
    /// Whether the stock of <see cref="Hindsight"/> and <see cref="Curves"/> is a value, and not units. It is under a
    /// common goal, if every item has a unit cost.
    /// </summary>
    public bool ComparesValue { get; init; }

    /// <summary>Where the lines and units of the sales history went; null if there is no account of them.</summary>
    public Reconciliation? Reconciliation { get; init; }

    /// <summary>
    /// What was rounded or left out, and what the history shows that the plan does not model, as sentences.
    /// </summary>
    public IReadOnlyList<string> Warnings
    {
        get => Notices.Texts(Severity.Warning);
        init => Notices = Notices.WithTexts(value);
    }

    /// <summary>The warnings with their codes, and what was assumed in reading the input.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = ValueList<Notice>.Empty;
}

namespace Inventory.Planning;

/// <summary>What to do for an item today.</summary>
public enum OrderAction
{
    /// <summary>Nothing: the stock and the open orders are enough.</summary>
    None,

    /// <summary>Place an order.</summary>
    Order,

    /// <summary>The stock runs out before a delivery can come. There may be an order to place too.</summary>
    Expedite,

    /// <summary>Nothing to order: there is far more than is needed.</summary>
    Excess,
}

/// <summary>Today's decision for one item, or why there is none. With <see cref="Errors"/>, figures are null.</summary>
public sealed class OrderLine
{
    internal OrderLine()
    {
    }

    /// <summary>The row's number in its file; for a sequence of items, its position from 1.</summary>
    public long Row { get; internal init; }

    /// <summary>The item's name or code.</summary>
    public string? Sku => Labels.Sku;

    /// <summary>Where it is stocked.</summary>
    public string? Location => Labels.Location;

    /// <summary>What it is.</summary>
    public string? Description => Labels.Description;

    /// <summary>Who sells it.</summary>
    public string? Supplier => Labels.Supplier;

    /// <summary>What to do.</summary>
    public OrderAction? Action => (OrderAction?)Basis?.Advice.Action.Tag;

    /// <summary>The units to order today, in whole packs and within the item's limits; 0 for none.</summary>
    public double? OrderNow => Basis?.Advice.Quantity;

    /// <summary>
    /// How many of them were added to reach the supplier's minimum; negative for an order that is held back.
    /// </summary>
    public double? TopUp => Basis is null ? null : Basis.Minimum?.Line.Added ?? 0;

    /// <summary>What the units to order cost, if the item has a unit cost.</summary>
    public double? OrderValue => OrderNow * Basis?.UnitPrice;

    /// <summary>When they would arrive; null if there is no order.</summary>
    public DateOnly? DueDate => OrderNow > 0 ? Basis!.Delivery : null;

    /// <summary>The units in stock.</summary>
    public double? OnHand => Basis?.Stock.OnHand;

    /// <summary>The units of all open orders.</summary>
    public double? OnOrder =>
        Basis?.Stock is { } stock ? stock.Undated + stock.Arrivals.Sum(due => due.Quantity) : null;

    /// <summary>The units owed to customers.</summary>
    public double? Backordered => Basis?.Stock.Backordered;

    /// <summary>The stock position at or below which to order today. It moves with the season.</summary>
    public double? ReorderPoint => Basis?.Advice.ReorderPoint;

    /// <summary>The usual size of an order at today's demand.</summary>
    public double? OrderQuantity => Basis?.Advice.OrderQuantity;

    /// <summary>Under min-max, the stock position to order up to today.</summary>
    public double? OrderUpTo => Basis?.Advice.OrderUpTo is { IsValueSome: true } level ? level.Value : null;

    /// <summary>The highest stock position that the item's maximum stock and shelf life allow today.</summary>
    public double? StockLimit => Basis?.Advice.Ceiling is { } most && double.IsFinite(most) ? most : null;

    /// <summary>
    /// How long stock and open orders last on the forecast, without today's order; null if for years.
    /// </summary>
    public double? DaysOfCover => Basis?.Advice.DaysOfCover is { } days && double.IsFinite(days) ? days : null;

    /// <summary>The day on which they run out.</summary>
    public DateOnly? RunsOut => Basis?.Day.After(Basis.Advice.DaysOfCover);

    /// <summary>When the next order after today's is expected; null if not for years.</summary>
    public DateOnly? NextOrderDate => Basis?.Day.After(Basis.Advice.NextOrderDay);

    /// <summary>The units beyond what the item should have on hand and on order.</summary>
    public double? Excess => Basis?.Advice.Excess;

    /// <summary>The decision as one sentence that a buyer can check by hand.</summary>
    public string? Reason => Basis is null ? null : OrderReason.Of(this, Basis);

    /// <summary>Everything that is wrong with the item or its stock.</summary>
    public IReadOnlyList<ItemError> Errors { get; internal init; } = [];

    /// <summary>Reasons to doubt the decision.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    internal Labels Labels { get; init; }

    /// <summary>Whether the item is in no table, so that <see cref="Row"/> is only its place in the result.</summary>
    internal bool IsUnlisted { get; init; }

    internal OrderBasis? Basis { get; init; }

    /// <summary>Whether a buyer has something to do about it, or to know that it is held back.</summary>
    internal bool IsDue => OrderNow > 0 || TopUp < 0 || Action == OrderAction.Expedite;

    /// <summary>The days by which the stock outlasts the lead time. The fewer, the more urgent.</summary>
    internal double Slack => Basis!.Advice.DaysOfCover - Basis.Advice.LeadDays;

    /// <summary>The same row as a plan names it in messages.</summary>
    internal PlanRow AsPlanRow => new() { Row = Row, Labels = Labels, Errors = Errors, IsUnlisted = IsUnlisted };

    internal OrderLine With(OrderBasis basis) =>
        new() { Row = Row, Labels = Labels, IsUnlisted = IsUnlisted, Notices = Notices, Basis = basis };

    /// <summary>The item and its reason, or its errors.</summary>
    public override string ToString() => $"{Labels.Name}: {Reason ?? string.Join("; ", Errors)}";
}

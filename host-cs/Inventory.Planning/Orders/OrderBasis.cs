using Inventory.Core.Ordering;

namespace Inventory.Planning;

/// <summary>A decision, with all that it was made from.</summary>
internal sealed record OrderBasis(
    Core.Item Item, Core.Outlook Outlook, Stock Stock, Core.Ordering.Advice Advice, OrderDay Day)
{
    public double? UnitCost { get; init; }

    /// <summary>The price of each unit of today's order, after any price break.</summary>
    public double? UnitPrice => Purchase.PriceOf(Advice.Quantity) is var price and >= 0 ? price : null;

    public bool IsDiscontinued { get; init; }

    /// <summary>Its supplier's minimum, and what that made of this line.</summary>
    public (SupplierMinimum Order, Settled Line)? Minimum { get; init; }

    public Purchase Purchase => new(Item, Outlook, Stock, Advice, UnitCost ?? double.NaN);

    /// <summary>The item's forecast from the end of its sales; null if its demand is its own.</summary>
    public SeriesOutlook? Sales { get; init; }

    /// <summary>The first day that has the whole of today's order.</summary>
    public DateOnly? Delivery => Day.After(Math.Ceiling(Advice.LeadDays - 1e-9));

    /// <summary>Whether today's order is no more than the item's minimum forces it to be.</summary>
    public bool IsMinimum => Advice.Quantity > 0 && Advice.Quantity - Item.Spec.PackSize < Item.Spec.MinOrderQuantity;

    /// <summary>The quantity of the price break that today's order reaches, unless it pays the list price.</summary>
    public double? Break => Core.BuyingModule.tier(Item.Buying, Advice.Quantity) is > 0 and var tier
        ? Item.Buying.Breaks[tier].MinQuantity
        : null;

    /// <summary>The tighter of the limits on stock.</summary>
    public Limit StockLimit => Advice.Ceiling == Item.Buying.MaxStock ? Limit.MaxStock : Limit.ShelfLifeDays;

    /// <summary>What the item's limits and targets make of the decision, which a buyer may not have meant.</summary>
    public IEnumerable<Notice> Doubts()
    {
        if (IsDiscontinued && Advice.Position <= Advice.ReorderPoint)
        {
            var owed = Advice.Position < 0 ? ", though more is owed to customers than there is" : "";
            yield return Notice.Warning("discontinued",
                $"The item is at its reorder point, but is marked as no longer bought, so nothing is ordered{owed}.",
                "discontinued");
        }

        if (Advice.HeldBack > 0)
        {
            yield return Notice.Warning("order-capped",
                "The largest order allowed is less than is needed, so the target will be missed.", "maxOrderQuantity");
        }

        if (Advice.IsShort && !IsDiscontinued)
        {
            yield return PolicyNotices.Unreached(StockLimit, Advice.FillRate, null);
        }

        if (Advice is { NoRoom: > 0, Quantity: 0 })
        {
            yield return Notice.Warning("no-room",
                $"An order is due, but {Words.Of(StockLimit)} leaves no room for the smallest one allowed.",
                Words.Of(StockLimit));
        }

        var year = Outlook.Mean(0, Advice.CoverDays + Core.Calendar.daysPerYear);
        if (IsMinimum && Advice.Quantity > Math.Max(1, year + Stock.Backordered))
        {
            yield return Notice.Warning("long-order",
                "The minimum order or the pack is more than a year's demand. Check it before buying.");
        }

        if (Item.Charge is not null && Advice is { ReorderPoint: < 0, FillRate: < 1 })
        {
            yield return PolicyNotices.ToOrder(Advice.OrderQuantity);
        }
        else if (Advice.FillRate < 0.5 && !IsDiscontinued && !Advice.IsShort)
        {
            yield return Notice.Warning("low-service",
                "These levels meet less than half of demand. Give a fillRate, or a higher shortageCost.");
        }
    }

    /// <summary>Enough days to show today's order arrive and be used.</summary>
    public int DaysShown => (int)Math.Clamp(2.5 * Advice.CoverDays, 28, 730);

    /// <summary>The stock less backorders that is expected on each of those days.</summary>
    public double[] Project(bool ordered) =>
        Order.project(Item, Outlook, Stock, ordered ? Advice : AdviceModule.withoutOrder(Advice), DaysShown);
}

using static Inventory.Planning.Display;

namespace Inventory.Planning;

/// <summary>Puts a decision into one sentence whose sums can be checked.</summary>
internal static class OrderReason
{
    public static string Of(OrderLine line, OrderBasis basis)
    {
        var advice = basis.Advice;
        var side = advice.Position <= advice.ReorderPoint ? "at or below" : "above";
        var demand = Number(Math.Round(advice.CoverDemand, advice.CoverDemand < 1 ? 2 : 1));
        var level = $"{side} the reorder point of {Number(advice.ReorderPoint)} "
            + $"({demand} forecast for the next {Count(Math.Round(advice.CoverDays, 1), "day")})";
        var late = advice.Late > 0 ? $"; {Number(advice.Late)} more on order come too late to count" : "";
        return $"{Position(line, basis)} is {level}, {Verdict(line, basis)}{late}{Shortage(line, basis)}.";
    }

    private static string Position(OrderLine line, OrderBasis basis)
    {
        var (stock, advice) = (basis.Stock, basis.Advice);
        static string Term(string sign, double units, string what) =>
            units > 1e-9 ? $" {sign} {Number(units)} {what}" : "";
        var terms = Term("+", line.OnOrder.GetValueOrDefault() - advice.Late, "on order")
            + Term("-", stock.Backordered, "backordered")
            + Term("+", advice.ExpectedLost < 0.005 ? 0 : advice.ExpectedLost, "of sales lost before delivery");
        return $"{Number(stock.OnHand)} on hand{(terms == "" ? "" : $"{terms} = {Number(advice.Position)}")}";
    }

    private static string Verdict(OrderLine line, OrderBasis basis) => basis switch
    {
        { IsDiscontinued: true } => $"and the item is discontinued, so {Decision(line, basis)}",
        { Minimum: ({ } order, { Added: < 0 } own) } => $"but hold back the order of {Exact(-own.Added)}: "
            + $"the supplier's minimum of {Money(order.Value)} is not reached, and {order.Waiting}",
        { Minimum: ({ } order, { Added: > 0 } own) } =>
            (own.Added < basis.Advice.Quantity
                ? $"so {Decision(line, basis)}, of which {Exact(own.Added)} top up"
                : $"but {Decision(line, basis)}, to top up")
            + $" to the supplier's minimum of {Money(order.Value)}: they would have been ordered from "
            + $"{Timeline.Show(basis.Day.After(own.Day))}, and cost {Money(own.Cost)} more by coming early",
        { Minimum.Order: { Outcome: MinimumOutcome.Unreachable } order, Advice.Quantity: > 0 } =>
            $"so {Decision(line, basis)}, though the supplier's minimum of {Money(order.Value)} is not reached",
        _ => $"so {Decision(line, basis)}",
    };

    private static string Decision(OrderLine line, OrderBasis basis)
    {
        var (advice, pack) = (basis.Advice, basis.Item.Spec.PackSize);
        if (advice.Quantity > 0)
        {
            return $"order {Exact(advice.Quantity)}"
                + (pack == 1 ? "" : $" ({Count(Math.Round(advice.Quantity / pack), "pack")} of {Exact(pack)})")
                + (line.OrderUpTo is { } level && line.TopUp == 0 && advice is { NoRoom: 0, HeldBack: 0 }
                    ? $" to reach {Number(level)}"
                    : "")
                + (advice.NoRoom > 0 ? $", all that fits in {Room(basis)}" : "")
                + (basis.Break is { } from ? $", at the price for {Exact(from)} or more" : "")
                + (advice.Quantity > pack && basis.IsMinimum ? ", the smallest order allowed" : "")
                + (advice.HeldBack > 0 ? $", the largest order allowed and {Number(advice.HeldBack)} too few" : "");
        }

        if (advice.NoRoom > 0)
        {
            return $"order nothing yet: the smallest order does not fit in {Room(basis)}";
        }

        return (line.NextOrderDate is { } next ? $"order nothing until about {Timeline.Show(next)}" : "order nothing")
            + (line.Action == OrderAction.Excess ? $"; the excess is {Number(advice.Excess)}" : "");
    }

    private static string Room(OrderBasis basis) => basis.StockLimit == Limit.MaxStock
        ? $"the stock limit of {Number(basis.Advice.Ceiling)}"
        : $"the {Number(basis.Advice.Ceiling)} that sell within the lead time and shelf life";

    private static string Shortage(OrderLine line, OrderBasis basis)
    {
        var isUrgent = line.Action == OrderAction.Expedite;
        var advice = basis.Advice;
        if (line.RunsOut is not { } day || !(isUrgent || (advice.Late > 0 && advice.DaysOfCover < advice.CoverDays)))
        {
            return "";
        }

        var remedy = !isUrgent ? ": bring those forward if you can"
            : line.OnOrder > 0 ? ", before a delivery is due: expedite what is on order"
            : advice.Quantity > 0 ? ", before a delivery is due: expedite the order"
            : advice.IsShort || advice.NoRoom > 0 ? ", which the limit on stock forces"
            : ", which the item's target or shortage cost allows";
        return $"; stock runs out {(day == basis.Day.Today ? "today" : $"on {Timeline.Show(day)}")}{remedy}";
    }
}

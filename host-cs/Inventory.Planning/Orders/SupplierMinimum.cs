using Inventory.Core.Ordering;
using static Inventory.Planning.Display;

namespace Inventory.Planning;

/// <summary>What became of an order under its supplier's minimum.</summary>
public enum MinimumOutcome
{
    /// <summary>It reaches the minimum as it is, or nothing is to be ordered.</summary>
    Met,

    /// <summary>It was filled up with the items that will be needed soonest.</summary>
    ToppedUp,

    /// <summary>It waits for the next review, which is cheaper and safe.</summary>
    HeldBack,

    /// <summary>It can neither be filled up nor wait, and stands below the minimum.</summary>
    Unreachable,

    /// <summary>An item on it has no unit cost, so it may be below the minimum.</summary>
    Unknown,
}

/// <summary>A supplier's minimum, and what was done about it today.</summary>
public sealed class SupplierMinimum
{
    private readonly Settlement settled;
    private readonly string? pressing;
    private readonly DateOnly? next;

    internal SupplierMinimum(double value, Settlement settled, OrderLine[] lines, OrderDay day) =>
        (Value, this.settled, pressing, next) =
        (value, settled, lines.ElementAtOrDefault(settled.Pressing)?.Labels.Name, day.After(settled.WaitDays));

    /// <summary>The least value of an order.</summary>
    public double Value { get; }

    /// <summary>What was done.</summary>
    public MinimumOutcome Outcome => (MinimumOutcome)settled.Outcome.Tag;

    /// <summary>The value of what the items need by themselves.</summary>
    public double NeededValue => settled.Needed;

    /// <summary>What it costs to buy the top-up early, beyond its price; null if none is needed or possible.</summary>
    public double? TopUpCost => double.IsFinite(settled.TopUpCost) ? settled.TopUpCost : null;

    /// <summary>
    /// What it costs to wait for the next review, which is negative for a saving; null if that is not needed or safe.
    /// </summary>
    public double? HoldCost => double.IsFinite(settled.HoldCost) ? settled.HoldCost : null;

    /// <summary>How waiting compares with topping up.</summary>
    internal string Waiting => HoldCost is not { } cost
        ? $"{Names.Shorten(pressing ?? "An item")} cannot safely wait until {Timeline.Show(next)}"
        : $"waiting until {Timeline.Show(next)} is safe and {(cost < 0 ? "saves" : "costs")} {Money(Math.Abs(cost))}";

    private string Topping => TopUpCost is { } cost
        ? $"topping up costs {Money(cost)}"
        : "the coming year's needs cannot fill it within the items' limits";

    /// <summary>The decision and its cost, in a sentence.</summary>
    public override string ToString()
    {
        var below = $"the {Money(NeededValue)} needed is below the minimum of {Money(Value)}";
        return Outcome switch
        {
            MinimumOutcome.ToppedUp => $"Topped up: {below}; {Topping}, and {Waiting}.",
            MinimumOutcome.HeldBack => $"Held back: {below}; {Waiting}, and {Topping}.",
            MinimumOutcome.Unreachable =>
                $"Too small: {below}; {Topping}, and {Waiting}. Ask the supplier to take it, or buy elsewhere.",
            MinimumOutcome.Unknown => $"The minimum of {Money(Value)} is not checked, for lack of a unit cost.",
            _ => NeededValue > 0 ? $"The minimum of {Money(Value)} is met." : "Nothing is to be ordered.",
        };
    }
}

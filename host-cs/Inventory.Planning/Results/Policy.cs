namespace Inventory.Planning;

/// <summary>What to do for one item, what that costs, and what service it gives.</summary>
public sealed record Policy
{
    /// <summary>The item's name or code.</summary>
    public string? Sku { get => Labels.Sku; init => Labels = Labels with { Sku = value }; }

    /// <summary>Where it is stocked.</summary>
    public string? Location { get => Labels.Location; init => Labels = Labels with { Location = value }; }

    /// <summary>What it is.</summary>
    public string? Description { get => Labels.Description; init => Labels = Labels with { Description = value }; }

    /// <summary>Who sells it.</summary>
    public string? Supplier { get => Labels.Supplier; init => Labels = Labels with { Supplier = value }; }

    /// <summary>The model that made it.</summary>
    public Model Model { get; init; }

    /// <summary>How it was found; null for a policy that was given.</summary>
    public Method? Method { get; init; }

    /// <summary>The shape of demand that was used; never <see cref="Distribution.Auto"/>.</summary>
    public Distribution Distribution { get; init; }

    /// <summary>How the size of an order is set.</summary>
    public PolicyType PolicyType => OrderUpTo is null ? PolicyType.FixedQuantity : PolicyType.MinMax;

    /// <summary>How much to order (Q); under min-max, the mean order. 0 when there is no demand.</summary>
    public double OrderQuantity { get; init; }

    /// <summary>Order when the inventory position (on hand + on order − backorders) is at or below this (r).</summary>
    public double ReorderPoint { get; init; }

    /// <summary>Under min-max, the position to order up to (S). The order is then rounded up to whole packs.</summary>
    public double? OrderUpTo { get => Bought?.UpTo; init => Bought = Purchase.Of(value, UnitPrice, PurchaseCost); }

    /// <summary>The reorder point less the mean demand over the lead time and review period.</summary>
    public double SafetyStock { get; init; }

    /// <summary>The safety stock in standard deviations of that demand (k).</summary>
    public double SafetyFactor { get; init; }

    /// <summary>The lead time after shortening (L).</summary>
    public double LeadTimeDays { get; init; }

    /// <summary>The cost of one order or setup after investing (A).</summary>
    public double SetupCost { get; init; }

    /// <summary>The money to invest, once, in cheaper setups.</summary>
    public double Investment { get; init; }

    /// <summary>The share of customers who wait when they meet a shortage (β).</summary>
    public double BackorderRate { get; init; }

    /// <summary>The share of demand met from stock.</summary>
    public double FillRate { get; init; }

    /// <summary>The chance of no stockout in an order cycle.</summary>
    public double CycleServiceLevel { get; init; }

    /// <summary>The mean stock on hand.</summary>
    public double AverageStock { get; init; }

    /// <summary>The mean number of orders in a year.</summary>
    public double OrdersPerYear { get; init; }

    /// <summary>The expected annual cost: the sum of <see cref="Costs"/>.</summary>
    public double AnnualCost => Costs.Capital + Costs.Setup + Costs.Crashing + Costs.Holding + Costs.Shortage;

    /// <summary>The annual cost, by cause.</summary>
    public Costs Costs { get; init; }

    /// <summary>With price breaks, the mean price paid for a unit.</summary>
    public double? UnitPrice { get => Bought?.Price; init => Bought = Purchase.Of(OrderUpTo, value, PurchaseCost); }

    /// <summary>With price breaks, a year's purchases. They are no part of <see cref="AnnualCost"/>.</summary>
    public double? PurchaseCost { get => Bought?.Cost; init => Bought = Purchase.Of(OrderUpTo, UnitPrice, value); }

    /// <summary>The lead-time components to shorten, cheapest first.</summary>
    public IReadOnlyList<CrashStep> CrashPlan { get; init; } = ValueList<CrashStep>.Empty;

    /// <summary>The targets and limits that hold the policy.</summary>
    public IReadOnlyList<Limit> Binding { get; init; } = ValueList<Limit>.Empty;

    /// <summary>Reasons to doubt the figures, as sentences.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Notices.Texts(Severity.Warning);
        init => Notices = Notices.WithTexts(value);
    }

    /// <summary>The warnings with their codes.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = ValueList<Notice>.Empty;

    internal Labels Labels { get; init; }

    /// <summary>Null for a fixed quantity at one price, so that such a policy stays small.</summary>
    internal Purchase? Bought { get; init; }

    /// <summary>What this saves a year, with the difference in price on its own purchases.</summary>
    internal double SavingOver(Policy other) =>
        other.AnnualCost - AnnualCost + ((other.UnitPrice / UnitPrice - 1) * PurchaseCost ?? 0);

    internal sealed record Purchase(double? UpTo, double? Price, double? Cost)
    {
        public static Purchase? Of(double? upTo, double? price, double? cost) =>
            (upTo ?? price ?? cost) is null ? null : new(upTo, price, cost);
    }
}

/// <summary>An annual cost, by cause.</summary>
/// <param name="Capital">The yearly cost of the money invested.</param>
/// <param name="Setup">Orders or setups.</param>
/// <param name="Crashing">Shortening the lead time.</param>
/// <param name="Holding">Stock on hand.</param>
/// <param name="Shortage">Units short and waiting backorders.</param>
public readonly record struct Costs(double Capital, double Setup, double Crashing, double Holding, double Shortage);

/// <summary>How far one lead-time component is shortened.</summary>
/// <param name="Name">The component's name.</param>
/// <param name="DaysSaved">The days taken off it.</param>
/// <param name="CostPerOrder">What that adds to the cost of each order.</param>
public sealed record CrashStep(string Name, double DaysSaved, double CostPerOrder);

using Inventory.Planning;

namespace Inventory.Reports;

/// <summary>An item in the library's terms and the core's, with the policy that a chart is about.</summary>
internal sealed record Solved(Item Item, Core.Item Valid, Policy Policy)
{
    public const string NoDemand = "There is no demand, so there is nothing to draw.";

    public Core.ItemSpec Spec => Valid.Spec;

    public Method Method => Policy.Method ?? Method.Exact;

    public bool IsIdle => Policy.OrderQuantity == 0;

    public bool IsTextbook => Policy.Model == Model.Textbook;

    /// <summary>What a caption adds for the costs that <see cref="Cost(Policy)"/> gives.</summary>
    public string OfPrices => Policy.UnitPrice is null ? "" : " Costs include any difference in the price paid.";

    /// <summary>Another policy's annual cost, with what its purchases cost above those of this one.</summary>
    public double Cost(Policy other) => Cost(other.AnnualCost, other.UnitPrice);

    /// <inheritdoc cref="Cost(Policy)"/>
    public double Cost(Core.Solution other) => Cost(other.Policy.AnnualCost, other.UnitPrice?.Value);

    private double Cost(double annual, double? price) => annual + (Spec.AnnualDemand * (price - Policy.UnitPrice) ?? 0);

    public static Solved Of(Item item, Method method) => Of(item, Planner.Solve(item, method));

    /// <summary>The model is pinned, so that no change of a field can switch it.</summary>
    public static Solved Of(Item item, Policy policy) =>
        new(item with { Model = policy.Model }, ValidItem.Of(item).Value, policy);

    /// <summary>The policy, or null where a what-if has none.</summary>
    public static Policy? Try(Item item, Method method) =>
        Planner.TrySolve(item, out var policy, out _, method) ? policy : null;
}

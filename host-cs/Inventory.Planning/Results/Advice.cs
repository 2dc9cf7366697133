using static Inventory.Planning.Display;

namespace Inventory.Planning;

/// <summary>A policy in the words of a planner. The terminal and the reports say the same.</summary>
internal static class Advice
{
    public static string Title(Policy policy) =>
        $"{Words.Of(policy.Model)} model, {Words.Of(policy.Distribution)} demand, "
        + (policy.Method is null ? "given policy" : $"{Words.Of(policy.Method)} method");

    public static string Order(Item item, Policy policy)
    {
        if (policy.OrderQuantity == 0)
        {
            return "There is no demand: hold no stock and order nothing.";
        }

        var review = item.ReviewPeriodDays is > 0 and var days
            ? $"Check stock every {(days == 1 ? "day" : Count(days, "day"))}. "
            : "";
        if (policy.OrderUpTo is { } level)
        {
            return $"{review}When the stock position falls to {Number(policy.ReorderPoint)} or below, order up to "
                + $"{Number(level)}{Rounding(item)}. The mean order is {Count(policy.OrderQuantity, "unit")}.";
        }

        var quantity = Count(policy.OrderQuantity, "unit");
        var rule = $"{quantity} when the stock position falls to {Number(policy.ReorderPoint)}";
        return review != ""
            ? $"{review}Order {rule} or below, as often as it takes to lift it above that."
            : $"Order {rule}{(policy.Model == Model.Operational ? " or below" : "")}.";
    }

    /// <summary>What to do about the lead time, unless it cannot be shortened.</summary>
    public static string? LeadTime(Item item, Policy policy)
    {
        if (policy.CrashPlan.Count == 0)
        {
            return item.LeadTime?.Any(step => step.MinimumDays < step.NormalDays) == true
                ? $"Leave the lead time at {Count(policy.LeadTimeDays, "day")}."
                : null;
        }

        var normal = policy.LeadTimeDays + policy.CrashPlan.Sum(step => step.DaysSaved);
        return $"Shorten the lead time from {Number(normal)} to {Count(policy.LeadTimeDays, "day")}:";
    }

    public static string Step(CrashStep step) =>
        $"{step.Name} by {Count(step.DaysSaved, "day")}, for {Money(step.CostPerOrder)} an order";

    /// <summary>What to invest, unless the item offers no investment.</summary>
    public static string? Investment(Item item, Policy policy) =>
        policy.Investment > 0
            ? $"Invest {Money(policy.Investment)} to cut the setup cost "
                + $"from {Money(item.SetupCost ?? 0)} to {Money(policy.SetupCost)}."
            : Quantities.Form(item.Data) != InvestmentForm.None && policy.Method is not null
                ? "Invest nothing: cheaper setups would not pay for themselves."
                : null;

    public static string Cost(Policy policy) => $"It costs {Money(policy.AnnualCost)} a year.{Purchases(policy)}";

    public static string Cost(Comparison result) => result.Policy.Investment > 0
        ? $"It costs {Money(result.Policy.AnnualCost)} a year, "
            + $"{Gap(result.Policy, result.WithoutInvestment)} than without investing.{Purchases(result.Policy)}"
        : Cost(result.Policy);

    public static string? Today(Comparison result) => result.Current is { Policy: var today }
        ? $"That is {Gap(result.Policy, today)} than today's policy, "
            + $"which meets {Share(today.FillRate)} of demand from stock."
        : null;

    public static string Service(Policy policy) =>
        $"It meets {Share(policy.FillRate)} of demand from stock; "
        + $"{Share(policy.CycleServiceLevel)} of order cycles have no stockout.";

    public static string Binding(Item item, Policy policy) => policy.Binding.Count == 0
        ? "No limit holds it."
        : $"It is held by {Both(policy.Binding.Select(limit => Describe(item, limit)))}.";

    public static string Targets(Item item, Evaluation evaluation) => evaluation.MissedTargets.Count == 0
        ? "It meets every target."
        : $"It misses {Both(evaluation.MissedTargets.Select(limit => Describe(item, limit)))}.";

    public static bool IsOnStock(Limit limit) => limit is Limit.MaxStock or Limit.ShelfLifeDays;

    private static string Rounding(Item item) =>
        (item.PackSize is { } pack and not (0 or 1) ? $", rounded up to packs of {Exact(pack)}" : "")
        + (item.MinOrderQuantity is > 1 and var least ? $", and no fewer than {Exact(least)}" : "");

    private static string Purchases(Policy policy) => policy is { UnitPrice: { } price, PurchaseCost: > 0 and var cost }
        ? $" Purchases at {Money(price)} a unit add {Money(cost)}."
        : "";

    private static string Gap(Policy policy, Policy other)
    {
        var saving = policy.SavingOver(other);
        var share = policy.UnitPrice == other.UnitPrice
            ? $" ({Number(Math.Abs(Core.Solver.savingsPercent(other.AnnualCost, policy.AnnualCost)))}%)"
            : "";
        return $"{Money(Math.Abs(saving))}{share} {(saving < 0 ? "more" : "less")}"
            + (share == "" ? ", with purchases," : "");
    }

    private static string Describe(Item item, Limit limit) => limit switch
    {
        Limit.FillRate => $"the fill rate target of {Share(item.FillRate ?? 0)}",
        Limit.CycleServiceLevel => $"the cycle service target of {Share(Quantities.CycleServiceLevel(item.Data) ?? 0)}",
        Limit.SafetyFactor when item.SafetyFactor is { } k => $"the safety factor of {Number(k)}",
        Limit.SafetyFactor => "the floor of 0 on safety stock",
        Limit.LeadTime => "the shortest possible lead time",
        Limit.PackSize => $"the pack size of {Number(item.PackSize ?? 1)}",
        Limit.MinOrderQuantity => $"the minimum order of {Number(item.MinOrderQuantity ?? 0)}",
        Limit.MaxOrderQuantity => $"the maximum order of {Number(item.MaxOrderQuantity ?? 0)}",
        Limit.MaxStock => $"the stock limit of {Number(item.MaxStock ?? 0)}",
        Limit.ShelfLifeDays => $"the shelf life of {Count(item.ShelfLifeDays ?? 0, "day")}",
        Limit.PriceBreaks => "a price break",
        _ => "the investment budget",
    };

    private static string Both(IEnumerable<string> parts) => string.Join(" and ", parts);
}

using static Inventory.Planning.Display;

namespace Inventory.Planning;

/// <summary>What is said about a goal that all items share, and why one is refused.</summary>
internal static class GoalNotices
{
    private const int Named = 5;

    public static Notice Discontinued { get; } = Notice.Warning("discontinued",
        "The item is no longer bought, so it holds nothing and is left out of the catalogue's goal.", "discontinued");

    public static IEnumerable<Notice> Of(
        PlanOptions options, Core.ServiceGoal goal, double reached, double price, Core.Item[] items)
    {
        var target = (goal as Core.ServiceGoal.FillRate)?.Item ?? reached;
        var floors = items.Count(item => item.Spec.FillRate?.Value >= target - 1e-9);
        var hasFloors = items.Any(item => item.Spec.FillRate is not null || item.Spec.CycleServiceLevel is not null);
        var remedy = "An item's own target is its floor. To let items trade service, lower the floors with "
            + "CatalogueOptions.Set = [\"fillRate=0.5\"], "
            + "or leave them out with CatalogueOptions.Columns = [\"fillRate=\"].";
        if (price == 0 && goal.IsFillRate)
        {
            yield return hasFloors
                ? Notice.Warning("floors-decide", $"The items' own terms already give {Share(reached)}. {remedy}")
                : Notice.Info("goal-slack", $"The cheapest policies already give {Share(reached)}, above the target.");
        }
        else if (2 * floors > items.Length)
        {
            yield return Notice.Warning("floors-decide",
                $"{Count(floors, "item")} must reach {Share(target)} or more by themselves. {remedy}");
        }
        else if (double.IsPositiveInfinity(price) && goal.IsStock)
        {
            yield return Notice.Warning("goal-slack",
                $"{options.Goal} is more than the items can use. Give less, or PlanOptions.CatalogueFillRate.");
        }
    }

    public static Notice Reached(PlanOptions options, Core.Totals totals, bool isPriced) => Notice.Info("common-goal",
        $"The levels are set for {Share(totals.Fill)} of all "
        + $"{(options.Weight == ServiceWeight.Value ? "value" : "units")} together, with a mean stock "
        + (isPriced ? $"worth {Money(totals.StockValue)}." : $"of {Count(totals.StockValue, "unit")}."));

    /// <exception cref="InvalidItemException">No item has a policy today.</exception>
    public static Notice[] Today(double fillRate, int unknown) => double.IsNaN(fillRate)
        ? throw new InvalidItemException(
            "PlanOptions.MatchToday", "needs today's policies: give currentOrderQuantity and currentReorderPoint")
        : unknown == 0 ? [] :
        [
            Notice.Warning("today-in-part", $"Today's policy is not known for {Count(unknown, "item")}. "
                + $"The others give {Share(fillRate)}, and keep that among themselves. "
                + "Each item without one gets it as its own target."),
        ];

    public static InvalidItemException Unpriced(PlanOptions options, CheckedRow[] rows)
    {
        static string Name(CheckedRow row) =>
            row.IsUnlisted ? row.Item.Labels.Quoted : $"{Names.Row(row.Row)} ({row.Item.Labels.Quoted})";
        var more = rows.Length > Named ? $" and {Number(rows.Length - Named)} more" : "";
        return new(
            options.StockBudget is null ? "PlanOptions.Weight = Value" : options.Goal!,
            "needs every item's unitCost, which is missing for "
                + string.Join(", ", rows.Take(Named).Select(Name)) + more);
    }

    /// <summary>The nearest figure is rounded so that it can be given as it is printed.</summary>
    public static InvalidItemException Refusal(PlanOptions options, Core.ServiceGoal goal, double nearest) => new(
        options.Goal!,
        goal is Core.ServiceGoal.FillRate target
            ? $"asks for {Share(target.Item)}, but within their limits the items reach no more than "
                + $"{Numbers.Show(Math.Floor(1e6 * nearest - 1e-5) / 1e6)}: "
                + "ask for that, or raise maxStock or shelfLifeDays"
            : $"is {Numbers.Show(options.StockBudget!.Value)}, but the items' own targets and economic orders need "
                + $"{Numbers.Show(Math.Ceiling(100 * nearest * (1 + 1e-9)) / 100)}: "
                + "give that much, or lower the targets, as with CatalogueOptions.Set = [\"fillRate=0.5\"]");
}

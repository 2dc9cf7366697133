using Microsoft.FSharp.Core;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>A policy that the user gives.</summary>
/// <param name="Decision">Its figures. Under min-max, the order quantity is not used.</param>
/// <param name="OrderUpTo">The level that it orders up to, if it is min-max.</param>
internal sealed record GivenPolicy(Core.Decision Decision, double? OrderUpTo)
{
    /// <summary>Today's policy, if the item gives all of one.</summary>
    public static GivenPolicy? Today(in ItemData item, Core.ItemSpec spec)
    {
        if (item[F.CurrentReorderPoint] is not { } point || !Quantities.IsPriced(item))
        {
            return null;
        }

        // Stock systems fill the fields of the other type of policy with 0.
        var (quantity, level) = (item[F.CurrentOrderQuantity], item[F.CurrentOrderUpTo]);
        var isMinMax = level is { } given && (given != 0 || point < 0)
            && (quantity is not > 0 || item[F.PolicyType] == (int)PolicyType.MinMax);
        return isMinMax || quantity is not null
            ? new(new(quantity ?? 0, point, spec.SetupCost, spec.LeadTime.NormalDays), isMinMax ? level : null)
            : null;
    }

    public FSharpResult<Core.Solution, Core.SolverError> Assess(Core.Item item) =>
        OrderUpTo is { } level ? Core.Solver.assessMinMax(item, level, Decision) : Core.Solver.assess(item, Decision);
}

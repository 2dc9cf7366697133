using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using static Inventory.Planning.CoreTypes;

namespace Inventory.Planning;

/// <summary>
/// Runs a policy against random demand, with none of the solvers' formulas. Every member is pure, and safe to call from
/// any thread.
/// </summary>
public static class Simulator
{
    /// <summary>A fill rate this far below its promise, beyond sampling error, gets a warning.</summary>
    private const double Shortfall = 0.005;

    /// <summary>Finds the item's best policy and simulates it.</summary>
    /// <exception cref="InvalidItemException">The item or an option is invalid, or it would take minutes.</exception>
    public static SimulationResult Run(Item item, SimulationOptions? options = null) =>
        Run(item, Planner.Solve(item), options);

    /// <summary>Simulates a policy from <see cref="Planner"/>, even one for another item or by another model.</summary>
    /// <param name="item">Gives the demand, review period, lead-time deviation, and holding and shortage costs.</param>
    /// <param name="policy">
    /// Gives the order quantity or level, reorder point, lead time, backorder rate, investment and cost per order.
    /// </param>
    /// <param name="options">The length, seed and shape of demand.</param>
    /// <exception cref="InvalidItemException">An argument is invalid, or the run would take minutes.</exception>
    public static SimulationResult Run(Item item, Policy policy, SimulationOptions? options = null) =>
        Run(item, policy, options, CancellationToken.None);

    /// <summary>As <see cref="Run(Item, Policy, SimulationOptions)"/>, until the token is cancelled.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static SimulationResult Run(
        Item item, Policy policy, SimulationOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(policy);
        options ??= new();
        var years = options.Years is { } given ? FSharpOption<double>.Some(given) : null;
        var settings = new Core.SimulationSettings(years, options.Seed, ToCore(options.Demand));
        var valid = policy is { OrderQuantity: 0, ReorderPoint: 0 } ? ValidItem.Of(item) : ValidItem.Priced(item);
        var promise = Core.SolutionModule.given(Promise(policy), policy.OrderUpTo, policy.UnitPrice);
        var run = Unwrap(Core.Simulation.runCancellable(cancellationToken, settings, valid.Value, promise));
        var result = new SimulationResult
        {
            Policy = policy,
            Demand = (Distribution)run.Demand.Tag,
            DemandSdPerDay = run.DemandSdPerDay,
            Years = run.Years,
            Seed = options.Seed,
            OrderQuantity = run.OrderQuantity,
            ReorderPoint = run.ReorderPoint,
            FillRate = Beside(policy.FillRate, run.FillRate),
            CycleServiceLevel = Beside(policy.CycleServiceLevel, run.CycleServiceLevel),
            AverageStock = Beside(policy.AverageStock, run.AverageStock),
            OrdersPerYear = Beside(policy.OrdersPerYear, run.OrdersPerYear),
            AnnualCost = Beside(policy.AnnualCost, run.AnnualCost),
            Trace = new ValueList<StockPoint>(
                [.. run.Trace.Select(at => new StockPoint(at.Day, at.OnHand, at.Backorders, at.Position))]),
        };
        return result with { Notices = Doubts(result).About(policy.Labels.Key).ToValueList() };
    }

    private static Outcome Beside(double promised, Core.Measured achieved) =>
        new(promised, achieved.Value, achieved.Low, achieved.High);

    private static Core.Policy Promise(Policy policy) => new(
        ToCore(policy.Distribution),
        policy.OrderQuantity,
        policy.ReorderPoint,
        policy.SafetyStock,
        policy.SafetyFactor,
        policy.LeadTimeDays,
        policy.SetupCost,
        policy.Investment,
        policy.BackorderRate,
        policy.FillRate,
        policy.CycleServiceLevel,
        policy.AverageStock,
        policy.OrdersPerYear,
        new(policy.Costs.Capital, policy.Costs.Setup, policy.Costs.Crashing, policy.Costs.Holding,
            policy.Costs.Shortage),
        FSharpList<Core.Limit>.Empty,
        FSharpList<Core.Warning>.Empty);

    private static IEnumerable<Notice> Doubts(SimulationResult result)
    {
        var fill = result.FillRate;
        if (fill.High < fill.Promised - Shortfall)
        {
            yield return Notice.Warning("promise-missed",
                $"The simulated fill rate, {Display.Share(fill.Achieved)}, is below the "
                + $"{Display.Share(fill.Promised)} promised.");
        }

        if (result.OrderQuantity != result.Policy.OrderQuantity || result.ReorderPoint != result.Policy.ReorderPoint)
        {
            yield return Notice.Warning("policy-rounded",
                "Demand comes in whole units, so the policy was run as orders "
                + (result.Policy.OrderUpTo is { } level
                    ? $"up to {Display.Number(Math.Ceiling(level))}"
                    : $"of {Display.Number(result.OrderQuantity)}")
                + $" at a position of {Display.Number(result.ReorderPoint)} "
                + "or below.");
        }

        if (result.OrdersPerYear.Promised > 0 && result.OrdersPerYear.Achieved * result.Years < 100)
        {
            yield return Notice.Warning("short-simulation",
                "Fewer than 100 orders were placed, which is too few for the intervals to be trusted. "
                + "Simulate more years.");
        }
    }
}

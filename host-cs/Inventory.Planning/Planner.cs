using System.Diagnostics.CodeAnalysis;
using static Inventory.Planning.CoreTypes;

namespace Inventory.Planning;

/// <summary>Finds and evaluates the policy for one item. Every member is pure and thread-safe.</summary>
public static class Planner
{
    private static readonly double[] DefaultPercents = [50, 40, 25, -25, -40, -50];

    /// <summary>Everything that is wrong with the item; empty if it is valid.</summary>
    public static IReadOnlyList<ItemError> Validate(Item item)
    {
        ArgumentNullException.ThrowIfNull(item);
        List<ItemError>? errors = null;
        ValidItem.TryCreate(item.Data, ref errors, out _);
        return errors ?? [];
    }

    /// <summary>Checks the item.</summary>
    /// <exception cref="InvalidItemException">It is not valid.</exception>
    public static void ThrowIfInvalid(Item item) => InvalidItemException.ThrowIfAny(Validate(item));

    /// <summary>The policy with the least annual cost that meets the item's targets.</summary>
    /// <exception cref="InvalidItemException">The item is not valid, or the method cannot solve it.</exception>
    public static Policy Solve(Item item, Method method = Method.Exact) =>
        TrySolve(item, out var policy, out var errors, method) ? policy : throw new InvalidItemException(errors);

    /// <summary>As <see cref="Solve"/>, but gives the errors instead of throwing them.</summary>
    /// <returns>Whether there is a policy.</returns>
    public static bool TrySolve(
        Item item, [NotNullWhen(true)] out Policy? policy, out IReadOnlyList<ItemError> errors,
        Method method = Method.Exact)
    {
        ArgumentNullException.ThrowIfNull(item);
        List<ItemError>? faults = null;
        if (!ValidItem.TryCreate(item.Data, ref faults, out var valid))
        {
            (policy, errors) = (null, faults!);
            return false;
        }

        var result = Core.Solver.solution(ToCore(method), valid.Value);
        policy = result.IsOk ? ToPolicy(valid, method, result.ResultValue) : null;
        errors = result.IsOk ? [] : ToErrors(result.ErrorValue);
        return result.IsOk;
    }

    /// <summary>The best policy, beside the best one without investment and, if the item gives it, today's.</summary>
    /// <exception cref="InvalidItemException">The item is not valid, or the method cannot solve it.</exception>
    public static Comparison Compare(Item item, Method method = Method.Exact)
    {
        var valid = ValidItem.Of(item);
        var (best, plain, percent) = Unwrap(Core.Solver.compareSolutions(ToCore(method), valid.Value));
        var current = EvaluateCurrent(ref valid);
        return new()
        {
            Policy = ToPolicy(valid, method, best),
            WithoutInvestment = ToPolicy(valid, method, plain),
            SavingsPercent = percent,
            Current = current,
        };
    }

    /// <summary>The cost and service of a given policy, and the targets that it misses.</summary>
    /// <param name="item">The item.</param>
    /// <param name="orderQuantity">How much is ordered.</param>
    /// <param name="reorderPoint">The inventory position at or below which an order is placed.</param>
    /// <param name="setupCost">The setup cost after investing. By default, today's.</param>
    /// <param name="leadTimeDays">The lead time after shortening. By default, the normal one.</param>
    /// <exception cref="InvalidItemException">The item is not valid, or the policy is not possible for it.</exception>
    public static Evaluation Evaluate(
        Item item, double orderQuantity, double reorderPoint, double? setupCost = null, double? leadTimeDays = null) =>
        Assess(item, orderQuantity, reorderPoint, null, setupCost, leadTimeDays);

    /// <summary>The cost and service of a given min-max policy, and the targets that it misses.</summary>
    /// <param name="item">The item.</param>
    /// <param name="reorderPoint">The inventory position at or below which an order is placed.</param>
    /// <param name="orderUpTo">The position that is ordered up to, before rounding up to whole packs.</param>
    /// <param name="setupCost">The setup cost after investing. By default, today's.</param>
    /// <param name="leadTimeDays">The lead time after shortening. By default, the normal one.</param>
    /// <exception cref="InvalidItemException">The item is not valid, or the policy is not possible for it.</exception>
    public static Evaluation EvaluateMinMax(
        Item item, double reorderPoint, double orderUpTo, double? setupCost = null, double? leadTimeDays = null) =>
        Assess(item, 0, reorderPoint, orderUpTo, setupCost, leadTimeDays);

    /// <summary>Solves the item again for each percent change of one field.</summary>
    /// <param name="item">The item.</param>
    /// <param name="field">Any numeric field in any spelling, or one like <c>leadTime[0].crashCostPerDay</c>.</param>
    /// <param name="percents">The changes. By default ±25, ±40 and ±50.</param>
    /// <param name="method">How each policy is found.</param>
    /// <exception cref="InvalidItemException">The item is not valid, or has no value above 0 for the field.</exception>
    public static Sweep VaryBy(
        Item item, string field, IEnumerable<double>? percents = null, Method method = Method.Exact) =>
        Sweeps.ByPercents(item, Variable.Named(field), percents ?? DefaultPercents, method);

    /// <summary>Solves the item again for each value of one field.</summary>
    /// <param name="item">The item.</param>
    /// <param name="field">Any numeric field in any spelling, or one like <c>leadTime[0].crashCostPerDay</c>.</param>
    /// <param name="values">The values. One that is not allowed gives a point with errors.</param>
    /// <param name="method">How each policy is found.</param>
    /// <exception cref="InvalidItemException">The item is not valid, or there is no such numeric field.</exception>
    public static Sweep VaryOver(Item item, string field, IEnumerable<double> values, Method method = Method.Exact) =>
        Sweeps.ByValues(item, Variable.Named(field), values, method);

    /// <summary>Today's policy. An impossible one adds a warning: the best policy is still worth having.</summary>
    internal static Evaluation? EvaluateCurrent(ref ValidItem item)
    {
        if (item.Current is null)
        {
            return null;
        }

        var result = item.Current.Assess(item.Value);
        if (result.IsOk)
        {
            return ToEvaluation(item, result.ResultValue);
        }

        item = item with { Notices = [.. item.Notices, PolicyNotices.NotCompared(result.ErrorValue)] };
        return null;
    }

    private static Evaluation Assess(
        Item item, double quantity, double point, double? upTo, double? setupCost, double? leadTimeDays)
    {
        var valid = ValidItem.Priced(item);
        var spec = valid.Value.Spec;
        var given = new GivenPolicy(
            new(quantity, point, setupCost ?? spec.SetupCost, leadTimeDays ?? spec.LeadTime.NormalDays), upTo);
        return ToEvaluation(valid, Unwrap(given.Assess(valid.Value)));
    }
}

using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Inventory.Planning;

/// <summary>Converts between the core's F# values and the library's. Enums keep the core's order of cases.</summary>
internal static class CoreTypes
{
    public static Core.Method ToCore(Method method) => method switch
    {
        Method.Exact => Core.Method.Exact,
        Method.Published => Core.Method.Published,
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };

    public static Core.Distribution ToCore(Distribution distribution) => distribution switch
    {
        Distribution.Normal => Core.Distribution.Normal,
        Distribution.DistributionFree => Core.Distribution.DistributionFree,
        Distribution.Gamma => Core.Distribution.Gamma,
        Distribution.Poisson => Core.Distribution.Poisson,
        Distribution.NegativeBinomial => Core.Distribution.NegativeBinomial,
        _ => Core.Distribution.Auto,
    };

    public static Policy ToPolicy(in ValidItem item, Method? method, Core.Solution solution)
    {
        var policy = ToPolicy(item, method, solution.Policy);
        if (Core.BuyingModule.isPlain(item.Value.Buying) && solution.Extras.UpTo.IsValueNone)
        {
            return policy;
        }

        Limit[] heldBy = [.. solution.HeldBy.Select(ToLimit)];
        var cycle = item.Value.Spec.CycleServiceLevel is null ? (double?)null : policy.CycleServiceLevel;
        Notice[] unreached = method is null || solution.Missed.IsEmpty
            ? []
            : [PolicyNotices.Unreached(heldBy[0], policy.FillRate, cycle)];
        return policy with
        {
            Bought = Policy.Purchase.Of(
                ToNullable(solution.OrderUpTo), ToNullable(solution.UnitPrice), ToNullable(solution.PurchaseCost)),
            Binding = policy.Binding.Concat(heldBy).ToValueList(),
            Notices = unreached.About(item.Labels.Key).Concat(policy.Notices).ToValueList(),
        };
    }

    private static Policy ToPolicy(in ValidItem item, Method? method, Core.Policy policy) => new()
    {
        Labels = item.Labels,
        Model = (Model)item.Value.Spec.Model.Tag,
        Method = method,
        Distribution = (Distribution)policy.Distribution.Tag,
        OrderQuantity = policy.OrderQuantity,
        ReorderPoint = policy.ReorderPoint,
        SafetyStock = policy.SafetyStock,
        SafetyFactor = policy.SafetyFactor,
        LeadTimeDays = policy.LeadTimeDays,
        SetupCost = policy.SetupCost,
        Investment = policy.Investment,
        BackorderRate = policy.BackorderRate,
        FillRate = policy.FillRate,
        CycleServiceLevel = policy.CycleServiceLevel,
        AverageStock = policy.AverageStock,
        OrdersPerYear = policy.OrdersPerYear,
        Costs = new(
            policy.Costs.Capital, policy.Costs.Setup, policy.Costs.Crashing, policy.Costs.Holding,
            policy.Costs.Shortage),
        CrashPlan = ToList(
            Core.LeadTimeModule.crashPlan(policy.LeadTimeDays, item.Value.Spec.LeadTime),
            step => new CrashStep(step.Name, step.DaysSaved, step.CostPerOrder)),
        Binding = ToLimits(policy.Binding),
        Notices = item.Notices.Length == 0 && policy.Warnings.IsEmpty && policy.ReorderPoint >= 0
            ? ValueList<Notice>.Empty
            : item.Notices.Concat(PolicyNotices.Of(policy, method)).About(item.Labels.Key).ToValueList(),
    };

    public static Evaluation ToEvaluation(in ValidItem item, Core.Solution given) => new()
    {
        Policy = ToPolicy(item, null, given),
        MissedTargets = given.Exceeds.IsEmpty
            ? ToLimits(given.Missed)
            : ToLimits(given.Missed).Concat(given.Exceeds.Select(ToLimit)).ToValueList(),
    };

    public static ItemError[] ToErrors(Core.SolverError error) => error is Core.SolverError.Invalid invalid
        ? [.. invalid.faults.Select(fault => new ItemError(fault.Field, fault.Reason))]
        : [new("item", $"has no answer: {error.Message}")];

    /// <exception cref="InvalidItemException">The result is an error.</exception>
    public static T Unwrap<T>(FSharpResult<T, Core.SolverError> result) =>
        result.IsOk ? result.ResultValue : throw new InvalidItemException(ToErrors(result.ErrorValue));

    public static double? ToNullable(FSharpOption<double>? option) => option?.Value;

    public static Limit ToLimit(Core.BuyingLimit limit) => Limit.MaxStock + (int)limit;

    private static ValueList<Limit> ToLimits(FSharpList<Core.Limit> limits) =>
        ToList(limits, limit => (Limit)limit.Tag);

    private static ValueList<TOut> ToList<TIn, TOut>(FSharpList<TIn> list, Func<TIn, TOut> convert)
    {
        if (list.IsEmpty)
        {
            return ValueList<TOut>.Empty;
        }

        var items = new TOut[list.Length];
        for (var i = 0; i < items.Length; i++, list = list.Tail)
        {
            items[i] = convert(list.Head);
        }

        return new(items);
    }
}

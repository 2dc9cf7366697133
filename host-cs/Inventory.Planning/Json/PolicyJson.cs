using System.Text.Json;

namespace Inventory.Planning;

/// <summary>
/// Policies, evaluations and comparisons as JSON. Members are written without the braces, so that one result can
/// extend another; <see cref="Remarks"/> comes last, after all that format version 1 has.
/// </summary>
internal static class PolicyJson
{
    public static void Write(Utf8JsonWriter json, Policy policy)
    {
        Figures(json, policy);
        Remarks(json, policy);
    }

    public static void Write(Utf8JsonWriter json, Evaluation evaluation)
    {
        Figures(json, evaluation.Policy);
        json.WriteStrings("missedTargets", evaluation.MissedTargets.Select(Words.Of));
        Remarks(json, evaluation.Policy);
    }

    public static void Write(Utf8JsonWriter json, Comparison result)
    {
        Figures(json, result);
        Remarks(json, result.Policy);
    }

    public static void Figures(Utf8JsonWriter json, Comparison result)
    {
        Figures(json, result.Policy);
        json.WriteObject("withoutInvestment", result.WithoutInvestment, Write);
        json.WriteAnyNumber("savingsPercent", result.SavingsPercent);
        if (result.Current is { } current)
        {
            json.WriteObject("current", current, Write);
        }
    }

    public static void Figures(Utf8JsonWriter json, Policy policy)
    {
        json.WriteString("sku", policy.Sku);
        json.WriteString("model", Words.Of(policy.Model));
        json.WriteString("method", Words.Of(policy.Method));
        json.WriteString("distribution", Words.Of(policy.Distribution));
        Numbers(json, policy, PolicyColumns.Scalars);
        json.WriteObject("costs", policy, (json, policy) => Numbers(json, policy, PolicyColumns.Costs));
        json.WriteObjects("crashPlan", policy.CrashPlan, (json, step) =>
        {
            json.WriteString("name", step.Name);
            json.WriteNumber("daysSaved", step.DaysSaved);
            json.WriteNumber("costPerOrder", step.CostPerOrder);
        });
        json.WriteStrings("binding", policy.Binding.Select(Words.Of));
        json.WriteStrings("warnings", policy.Warnings);
        if (policy.OrderUpTo is not null)
        {
            json.WriteString("policyType", Words.Of(policy.PolicyType));
        }

        foreach (var column in PolicyColumns.Optional)
        {
            if (column.Read(policy) is { } value)
            {
                json.WriteAnyNumber(column.Name, value);
            }
        }
    }

    public static void Remarks(Utf8JsonWriter json, Policy policy)
    {
        json.WriteLabels(policy.Labels);
        json.WriteNotices(policy.Notices);
    }

    public static Policy ReadPolicy(Node node) => new()
    {
        Labels = node.Labels(),
        Model = (Model)node["model"].Choice(Words.Models),
        Method = node["method"].Text == Words.Of((Method?)null) ? null : (Method)node["method"].Choice(Words.Methods),
        Distribution = (Distribution)node["distribution"].Choice(Words.Distributions),
        OrderQuantity = node["orderQuantity"].Number,
        ReorderPoint = node["reorderPoint"].Number,
        OrderUpTo = node.Find("orderUpTo")?.Number,
        UnitPrice = node.Find("unitPrice")?.Number,
        PurchaseCost = node.Find("purchaseCost")?.Number,
        SafetyStock = node["safetyStock"].Number,
        SafetyFactor = node["safetyFactor"].Number,
        LeadTimeDays = node["leadTimeDays"].Number,
        SetupCost = node["setupCost"].Number,
        Investment = node["investment"].Number,
        BackorderRate = node["backorderRate"].Number,
        FillRate = node["fillRate"].Number,
        CycleServiceLevel = node["cycleServiceLevel"].Number,
        AverageStock = node["averageStock"].Number,
        OrdersPerYear = node["ordersPerYear"].Number,
        Costs = ReadCosts(node["costs"]),
        CrashPlan = node["crashPlan"].Each(step =>
            new CrashStep(step["name"].Text, step["daysSaved"].Number, step["costPerOrder"].Number)),
        Binding = ReadLimits(node["binding"]),
        Notices = node.Notices(),
    };

    public static Evaluation ReadEvaluation(Node node) =>
        new() { Policy = ReadPolicy(node), MissedTargets = ReadLimits(node["missedTargets"]) };

    public static Comparison ReadComparison(Node node) => new()
    {
        Policy = ReadPolicy(node),
        WithoutInvestment = ReadPolicy(node["withoutInvestment"]),
        SavingsPercent = node["savingsPercent"].Number,
        Current = ReadCurrent(node),
    };

    public static Evaluation? ReadCurrent(Node node) =>
        node.Find("current") is { } today ? ReadEvaluation(today) : null;

    private static Costs ReadCosts(Node costs) => new(
        costs["capital"].Number,
        costs["setup"].Number,
        costs["crashing"].Number,
        costs["holding"].Number,
        costs["shortage"].Number);

    private static ValueList<Limit> ReadLimits(Node limits) => limits.Each(limit => (Limit)limit.Choice(Words.Limits));

    private static void Numbers(Utf8JsonWriter json, Policy policy, PolicyColumn[] columns)
    {
        foreach (var column in columns)
        {
            json.WriteAnyNumber(column.Name, column.Read(policy));
        }
    }
}

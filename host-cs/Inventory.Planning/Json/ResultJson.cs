using System.Text.Json;

namespace Inventory.Planning;

/// <summary>Writes the members of each result, without the braces, so that one can extend another.</summary>
internal static class ResultJson
{
    public static void Members(Utf8JsonWriter json, Policy policy)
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
    }

    public static void Members(Utf8JsonWriter json, Evaluation evaluation)
    {
        Members(json, evaluation.Policy);
        json.WriteStrings("missedTargets", evaluation.MissedTargets.Select(Words.Of));
    }

    public static void Members(Utf8JsonWriter json, Comparison result)
    {
        Members(json, result.Policy);
        json.WriteObject("withoutInvestment", result.WithoutInvestment, Members);
        json.WriteAnyNumber("savingsPercent", result.SavingsPercent);
        if (result.Current is { } current)
        {
            json.WriteObject("current", current, Members);
        }
    }

    /// <summary>One flat array of the points of all the sweeps.</summary>
    public static void Points(Utf8JsonWriter json, IEnumerable<Sweep> sweeps) =>
        json.WriteObjects(null, sweeps.SelectMany(sweep => sweep.Points, (sweep, point) => (sweep, point)), Members);

    private static void Members(Utf8JsonWriter json, (Sweep, SweepPoint) row)
    {
        var (sweep, point) = row;
        json.WriteString("field", sweep.Field);
        json.WriteAnyNumber("value", point.Value);
        json.WriteAnyNumber("changePercent", point.ChangePercent);
        json.WriteString("status", point.Result is null ? "error" : "ok");
        if (point.Result is null)
        {
            json.WriteString("sku", sweep.Base.Policy.Sku);
            json.WriteString("message", string.Join("; ", point.Errors));
            return;
        }

        Members(json, point.Result);
        json.WriteAnyNumber("orderQuantityChangePercent", point.OrderQuantityChangePercent);
        json.WriteAnyNumber("setupCostChangePercent", point.SetupCostChangePercent);
        json.WriteAnyNumber("annualCostChangePercent", point.AnnualCostChangePercent);
    }

    private static void Numbers(Utf8JsonWriter json, Policy policy, PolicyColumn[] columns)
    {
        foreach (var column in columns)
        {
            json.WriteAnyNumber(column.Name, column.Read(policy));
        }
    }
}

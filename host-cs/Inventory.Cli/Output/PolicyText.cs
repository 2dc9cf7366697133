using Inventory.Planning;
using Spectre.Console;

namespace Inventory.Cli;

/// <summary>One item's result, as a planner reads it on a terminal.</summary>
internal static class PolicyText
{
    public static void Write(IAnsiConsole console, Item item, Comparison result)
    {
        List<(string, Policy)> columns = [("Policy", result.Policy)];
        if (result.Policy.Investment > 0)
        {
            columns.Add(("Without investing", result.WithoutInvestment));
        }

        if (result.Current is { } current)
        {
            columns.Add(("Today", current.Policy));
        }

        Write(console, item, columns, Advice.Cost(result), Advice.Today(result), Advice.Service(result.Policy), Advice.Binding(item, result.Policy));
    }

    public static void Write(IAnsiConsole console, Item item, Evaluation result) =>
        Write(console, item, [("Policy", result.Policy)], Advice.Cost(result.Policy), Advice.Service(result.Policy), Advice.Targets(item, result));

    public static string Heading(Policy policy) => $"{policy.Sku ?? "Item"} ({Advice.Title(policy)})";

    private static void Write(IAnsiConsole console, Item item, List<(string Name, Policy Policy)> columns, params string?[] outcome)
    {
        var policy = columns[0].Policy;
        console.Heading(Heading(policy));
        console.Line(Advice.Order(item, policy));
        if (policy is { OrderQuantity: 0, AverageStock: 0 })
        {
            return;
        }

        console.Line(Advice.LeadTime(item, policy));
        foreach (var step in policy.CrashPlan)
        {
            console.Line($"  - {Advice.Step(step)}");
        }

        foreach (var sentence in outcome.Prepend(Advice.Investment(item, policy)))
        {
            console.Line(sentence);
        }

        var table = Cells.Table(columns.Select(column => column.Name).Prepend(""));
        var costs = PolicyColumns.Costs.Where(cost => columns.Any(column => cost.Read(column.Policy) != 0));
        foreach (var row in PolicyColumns.Scalars.Concat(costs.Select(cost => cost with { Label = $"  {cost.Label}" })))
        {
            table.Row(columns.Select(column => Display.Of(row.Read(column.Policy), row.Measure)).Prepend(row.Label));
        }

        console.Write(table);
    }
}

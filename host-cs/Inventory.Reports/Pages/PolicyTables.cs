using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The tables of items, policies and sweeps that pages and fragments share.</summary>
internal static class PolicyTables
{
    public const int MostRows = 100;
    public const string Indent = "\u2003";

    /// <summary>The policy, and those that it is worth comparing with.</summary>
    public static List<(string Name, Policy Policy)> Alternatives(Comparison result)
    {
        List<(string, Policy)> columns = [("This policy", result.Policy)];
        if (result.Policy.Investment > 0)
        {
            columns.Add(("Without investing", result.WithoutInvestment));
        }

        if (result.Current is { } current)
        {
            columns.Add(("Today", current.Policy));
        }

        return columns;
    }

    /// <summary>Policies side by side, down to the causes of their cost.</summary>
    public static Html Policies(this Html html, IReadOnlyList<(string Name, Policy Policy)> columns)
    {
        var causes = PolicyColumns.Costs.Where(cost => columns.Any(column => cost.Read(column.Policy) != 0));
        return html.Table(
            ["", .. columns.Select(column => column.Name)],
            PolicyColumns.Scalars.Concat(causes.Select(cost => cost with { Label = Indent + cost.Label }))
                .Select(row => columns.Select(column => Of(row.Read(column.Policy), row.Measure)).Prepend(row.Label)));
    }

    /// <summary>Policies one to a row.</summary>
    public static Html PolicyRows(this Html html, IReadOnlyList<(string Name, Policy Policy)> rows) => html
        .Table(
            ["Item", "Order", "Reorder point", "Lead days", "Investment", "Fill rate", "Annual cost"],
            rows.Take(MostRows).Select(row => (string[])
            [
                row.Name, Number(row.Policy.OrderQuantity), Number(row.Policy.ReorderPoint), Number(row.Policy.LeadTimeDays),
                Money(row.Policy.Investment), Share(row.Policy.FillRate), Money(row.Policy.AnnualCost),
            ]))
        .Note(LeftOut(rows.Count, MostRows));

    public static Html Inputs(this Html html, Item item)
    {
        var data = item.Data;
        var given = Fields.In(data.Present).Where(field => field.Kind is not (FieldKind.Text or FieldKind.Components));
        html.Table(["Field", "Value", "Meaning"], given.Select(field => (string[])[field.Name, Value(field, data[field.Id] ?? 0), field.Help]), 2);
        return item.LeadTime is not { } steps ? html : html
            .Table(
                ["Lead-time step", "Normal days", "Minimum days", "Cost per day saved"],
                steps.Take(MostRows).Select((step, i) => (string[])
                [
                    string.IsNullOrWhiteSpace(step.Name) ? $"step {i + 1}" : step.Name,
                    Brief.Input(step.NormalDays), Brief.Input(step.MinimumDays), Brief.Input(step.CrashCostPerDay),
                ]))
            .Note(LeftOut(steps.Count, MostRows));
    }

    public static Html Sweep(this Html html, Sweep sweep)
    {
        var invests = sweep.Points.Select(point => point.Result).Append(sweep.Base).Any(result => result?.Policy.Investment > 0);

        string[] Row(double? value, string change, Comparison? result, double? costChange) =>
        [
            value is { } known ? Brief.Input(known) : "none",
            change,
            .. result is not { Policy: var policy } ? ["no result"] : (string[])
            [
                Number(policy.OrderQuantity), Number(policy.ReorderPoint), Number(policy.LeadTimeDays), Money(policy.SetupCost),
                Money(policy.AnnualCost), Change(costChange), .. invests ? [$"{Number(result.SavingsPercent)}%"] : (string[])[],
            ],
        ];

        return html
            .Table(
                [sweep.Field, "Change", "Order", "Reorder point", "Lead days", "Setup cost", "Annual cost", "Cost change", .. invests ? ["Saved by investing"] : (string[])[]],
                sweep.Points.Take(MostRows)
                    .Select(point => Row(point.Value, Change(point.ChangePercent), point.Result, point.AnnualCostChangePercent))
                    .Prepend(Row(sweep.BaseValue, "base", sweep.Base, null)))
            .Note(LeftOut(sweep.Points.Count, MostRows))
            .List(sweep.Points.SelectMany(point => point.Errors).Select(error => $"No result: {error}"));
    }

    public static string? LeftOut(long count, int shown) => count > shown ? $"The first {shown} of {Brief.Input(count)} are shown." : null;

    public static string Name(string? sku, int index) => string.IsNullOrWhiteSpace(sku) ? $"Item {index + 1}" : sku;

    private static string Value(Field field, double value) =>
        field.Kind == FieldKind.Choice ? field.Choices.ElementAtOrDefault((int)value) ?? "" : double.IsNaN(value) ? "not a number" : Brief.Input(value);
}

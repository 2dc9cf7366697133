using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The tables of items, policies and sweeps that pages and fragments share.</summary>
internal static class PolicyTables
{
    public const int MostRows = 100;
    public const string Indent = "\u2003";

    /// <summary>The policy, and those that it is worth comparing with.</summary>
    public static List<(string Name, Policy Policy)> Alternatives(Comparison result, string name = "This policy")
    {
        List<(string, Policy)> columns = [(name, result.Policy)];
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

    public static Html Policies(this Html html, IReadOnlyList<(string Name, Policy Policy)> columns) =>
        PolicyCells(columns, Indent) is var cells ? html.Table(cells[0], cells.Skip(1)) : html;

    /// <summary>Policies side by side, down to the causes of their cost. The first row has the headers.</summary>
    public static string[][] PolicyCells(IReadOnlyList<(string Name, Policy Policy)> columns, string indent)
    {
        var causes = PolicyColumns.Costs.Where(cost => columns.Any(column => cost.Read(column.Policy) != 0));
        var rows = PolicyColumns.Scalars.Concat(causes.Select(cost => cost with { Label = indent + cost.Label }));
        string[] Cells(PolicyColumn row) =>
            [row.Label, .. columns.Select(column => Of(row.Read(column.Policy), row.Measure))];
        string[][] Optional(FieldId field) =>
        [
            .. PolicyColumns.Optional
                .Where(row => row.Field == field && columns.Any(column => row.Read(column.Policy) is not null))
                .Select(row => (string[])
                    [row.Label, .. columns.Select(c => row.Read(c.Policy) is { } value ? Of(value, row.Measure) : "")]),
        ];
        return
        [
            ["", .. columns.Select(column => column.Name)], .. Optional(FieldId.PolicyType), .. rows.Select(Cells),
            .. Optional(FieldId.PriceBreaks),
        ];
    }

    /// <summary>Policies one to a row.</summary>
    public static Html PolicyRows(this Html html, IReadOnlyList<(string Name, Policy Policy)> rows)
    {
        var shown = rows.Take(MostRows).ToList();
        Field[] labels =
        [
            .. Fields.In(Fields.LabelMask)
                .Where(label => label.Id != FieldId.Location)
                .Where(label => shown.Exists(row => row.Policy.Labels[label.Id] is not null)),
        ];
        string[] Cells(string name, Policy policy) =>
        [
            name, .. labels.Select(label => policy.Labels[label.Id] ?? ""), Order(policy, Number),
            Number(policy.ReorderPoint), Number(policy.LeadTimeDays), Money(policy.Investment), Share(policy.FillRate),
            Money(policy.AnnualCost),
        ];
        return html
            .Table(
                [
                    "Item", .. labels.Select(label => $"{label.Id}"), "Order", "Reorder point", "Lead days",
                    "Investment", "Fill rate", "Annual cost",
                ],
                shown.Select(row => Cells(row.Name, row.Policy)),
                [.. Enumerable.Range(1, labels.Length)])
            .Note(LeftOut(rows.Count, MostRows));
    }

    public static Html Inputs(this Html html, Item item)
    {
        var data = item.Data;
        var given = Fields.In(data.Present).Where(field => field.Kind is not (FieldKind.Text or FieldKind.Components));
        var rows = given.Select(field => (string[])[field.Name, Value(field, data[field.Id] ?? 0), field.Help]);
        html.Paragraph(About(data.Labels)).Table(["Field", "Value", "Meaning"], rows, 2);
        if (item.PriceBreaks is [_, ..] breaks)
        {
            html.Table(["From units", "Price"], breaks.OrderBy(step => step.MinQuantity).Take(MostRows)
                .Select(step => (string[])[Brief.Input(step.MinQuantity), Brief.Input(step.UnitCost)]));
        }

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
        var results = sweep.Points.Select(point => point.Result).Append(sweep.Base);
        var cells = SweepCells(sweep, Brief.Input, results.Any(result => result?.Policy.Investment > 0));
        return html
            .Table(cells[0], cells.Skip(1).Take(MostRows + 1))
            .Note(LeftOut(sweep.Points.Count, MostRows))
            .List(sweep.Points.SelectMany(point => point.Errors).Select(error => $"No result: {error}"));
    }

    /// <summary>The headers, the base, and a row for each point.</summary>
    public static string[][] SweepCells(Sweep sweep, Func<double, string> show, bool withSavings)
    {
        string[] Row(double? value, string change, Comparison? result, double? costChange) =>
        [
            value is { } known ? show(known) : "none",
            change,
            .. result is not { Policy: var policy } ? ["no result"] : (string[])
            [
                Order(policy, Number), Number(policy.ReorderPoint), Number(policy.LeadTimeDays),
                Money(policy.SetupCost), Money(policy.AnnualCost), Change(costChange),
                .. policy.UnitPrice is { } price ? [Money(price)] : (string[])[],
                $"{Number(result.SavingsPercent)}%",
            ],
        ];

        string[][] rows =
        [
            [
                sweep.Field, "Change", "Order", "Reorder point", "Lead days", "Setup cost", "Annual cost",
                "Cost change", .. sweep.Base.Policy.UnitPrice is null ? [] : (string[])["Price"], "Saved by investing",
            ],
            Row(sweep.BaseValue, "base", sweep.Base, null),
            .. sweep.Points.Select(point =>
                Row(point.Value, Change(point.ChangePercent), point.Result, point.AnnualCostChangePercent)),
        ];
        return withSavings ? rows : Array.ConvertAll(rows, row => row.Take(rows[0].Length - 1).ToArray());
    }

    public static string? LeftOut(long count, int shown) =>
        count > shown ? $"The first {shown} of {Brief.Input(count)} are shown." : null;

    public static string Name(Labels labels, int index) => labels.Name ?? $"Item {index + 1}";

    /// <summary>What a row is and who sells it, if either is known.</summary>
    public static string? About(Labels labels) =>
        string.Join(", from ", new[] { labels.Description, labels.Supplier }.OfType<string>()) is [_, ..] text
            ? text
            : null;

    private static string Value(Field field, double value) => field.Kind == FieldKind.Choice
        ? field.Choices.ElementAtOrDefault((int)value) ?? ""
        : double.IsNaN(value) ? "not a number" : Brief.Input(value);
}

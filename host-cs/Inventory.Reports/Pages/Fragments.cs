using System.Globalization;
using Inventory.Planning;

namespace Inventory.Reports;

/// <summary>Results as HTML without a page around it.</summary>
internal static class Fragments
{
    public static string Of(object value) => (value switch
    {
        Item item => new Html().Paragraph(item.Data.Labels.Name).Inputs(item),
        Policy policy => Policies(policy, [("This policy", policy)]),
        Comparison result =>
            Policies(result.Policy, PolicyTables.Alternatives(result), Advice.Cost(result), Advice.Today(result)),
        Evaluation result => Policies(result.Policy, [("This policy", result.Policy)], Verdict(result)),
        Sweep sweep => new Html().Sweep(sweep),
        IEnumerable<Sweep> sweeps => sweeps.Aggregate(new Html(), (html, sweep) => html.Sweep(sweep)),
        IEnumerable<Policy> policies =>
            new Html().PolicyRows([.. policies.Select((policy, i) => (PolicyTables.Name(policy.Labels, i), policy))]),
        CataloguePlan plan => new Html()
            .Totals(plan.Summary)
            .PolicyRows([.. plan.Rows
                .Where(row => row.Policy is not null)
                .Select(row => (CatalogueFigures.Name(row), row.Policy!))])
            .Doubts(plan.Summary),
        PlanSummary plan => new Html().Totals(plan).Doubts(plan),
        SimulationResult result => new Html().Outcomes(result),
        HistoryPlan plan => FromSales(plan),
        BacktestResult result => new Html().Scores(result),
        OrderSheet orders =>
            new Html().Paragraph($"{orders}").Orders(orders, PolicyTables.MostRows).Doubts(Readout.Messages(orders)),
        SalesForecast forecast =>
            new Html().Paragraph($"{forecast}").Forecasts(forecast).Doubts(Readout.Messages(forecast)),
        _ => throw new ArgumentException($"There is no HTML for a {value.GetType().Name}.", nameof(value)),
    }).ToString();

    public static string Table(string[] header, IEnumerable<IEnumerable<object?>> rows)
    {
        var cells = rows.Select(row => row.ToArray()).ToList();
        var words = Enumerable.Range(0, header.Length)
            .Where(i => cells.Any(row => row.ElementAtOrDefault(i) is string text && text.Any(char.IsLetter)));
        return new Html().Table(header, cells.Select(row => row.Select(Cell)), [.. words]).ToString();
    }

    private static Html FromSales(HistoryPlan plan) => new Html()
        .Table(
            [
                "Item", "Class", "ABC", "Distribution", "Demand a period", "Deviation", "Order", "Reorder point",
                "Fill rate", "Annual cost",
            ],
            plan.Items.Take(PolicyTables.MostRows).Select((entry, i) => (string[])
            [
                PolicyTables.Name(entry.Item.Data.Labels, i), $"{entry.Demand?.Class}", $"{entry.Abc}",
                .. entry.Policy is not { } policy ? [string.Join("; ", entry.Errors)] : (string[])
                [
                    Words.Of(policy.Distribution), Cell(entry.Demand?.Mean), Cell(entry.Demand?.Sd),
                    Display.Order(policy, units => Cell(units)), Cell(policy.ReorderPoint),
                    Display.Share(policy.FillRate), Display.Money(policy.AnnualCost),
                ],
            ]),
            1, 2, 3)
        .Note(PolicyTables.LeftOut(plan.Items.Count, PolicyTables.MostRows))
        .Warnings(plan.Warnings);

    private static string Cell(object? value) => value switch
    {
        double.NaN or null => "",
        double number => double.IsInfinity(number) ? (number < 0 ? "−∞" : "∞") : Display.Number(number),
        bool yes => yes ? "yes" : "no",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Verdict(Evaluation result) =>
        result.MissedTargets.Count == 0 ? "It meets every target." : $"It misses: {Limits(result.MissedTargets)}.";

    private static string Limits(IEnumerable<Limit> limits) => string.Join(", ", limits.Select(Words.Of));

    private static Html Policies(
        Policy policy, List<(string, Policy)> columns, params IEnumerable<string?> sentences) => new Html()
        .Paragraph([$"{ItemText.Heading(policy)}.", .. sentences])
        .Policies(columns)
        .List(policy.CrashPlan.Select(step => $"Shorten {Advice.Step(step)}"))
        .Paragraph(policy.Binding.Count == 0 ? null : $"Held by: {Limits(policy.Binding)}.")
        .Warnings(policy.Warnings);
}

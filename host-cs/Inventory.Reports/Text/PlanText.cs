using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>A plan in plain words.</summary>
internal static class PlanText
{
    public static Passage Rows(PlanSummary plan, IReadOnlyList<PlanRow> rows, int width)
    {
        (string Header, bool Wanted, Func<PlanRow, Policy, string> Text)[] all =
        [
            ("Order", true, (_, policy) =>
                Order(policy, policy.Model == Model.Operational ? Exact : Units)),
            ("Reorder", true, (_, policy) => Units(policy.ReorderPoint)),
            ("Days", true, (_, policy) => Units(policy.LeadTimeDays)),
            ("Price", rows.Any(row => row.Policy?.UnitPrice is not null),
                (_, policy) => policy.UnitPrice is { } price ? Money(price) : ""),
            ("Invest", plan.Investment > 0, (_, policy) => policy.Investment > 0 ? Amount(policy.Investment) : ""),
            ("Fill", true, (_, policy) => Share(policy.FillRate)),
            ("Cost", true, (_, policy) => Amount(policy.AnnualCost)),
            ("Fill today", plan.Current is not null && width >= 100,
                (row, _) => row.Current is { } today ? Share(today.Policy.FillRate) : ""),
            ("Saving", plan.Current is not null, (row, _) => row.Saving is { } saving ? Amount(saving) : ""),
        ];
        var columns = Array.FindAll(all, column => column.Wanted);
        IEnumerable<string> Cells(PlanRow row) =>
            (row.Policy is { } policy ? columns.Select(column => column.Text(row, policy)) : ["error"])
            .Prepend(Name(row.Labels));
        return new(null, [], [columns.Select(column => column.Header).Prepend("SKU"), .. rows.Select(Cells)]);
    }

    public static Passage Summary(PlanSummary plan)
    {
        var (title, leaders, amount) = SummaryLines.Leaders(plan);
        (string Label, string Figure, string Remark)[] totals =
        [
            .. SummaryLines.Led(plan).Select(line =>
                (line.IsPart ? $"  {line.Label}" : line.Label, Of(line.Value, line.Measure), line.Remark)),
        ];
        (string Label, string Figure, string Remark)[] first =
            [.. leaders.Take(5).Select(row => ($"  {Name(row.Labels)}", Money(amount(row) ?? 0), ""))];
        var labels = totals.Concat(first).Max(line => Math.Min(line.Label.Length, 28));
        var figures = totals.Concat(first).Max(line => line.Figure.Length);
        string Aligned((string Label, string Figure, string Remark) line) =>
            $"{line.Label.PadRight(labels)}  {line.Figure.PadLeft(figures)}  {line.Remark}".TrimEnd();
        return new(null, [.. totals.Select(Aligned), first.Length > 0 ? title : null, .. first.Select(Aligned)]);
    }

    /// <summary>About three digits.</summary>
    public static string Units(double value) =>
        Number(Math.Abs(value) < 1 ? value : Math.Round(value, Math.Abs(value) < 100 ? 1 : 0));

    private static string Amount(double value) => Math.Abs(value) < 100 ? Money(value) : Number(Math.Round(value));

    /// <summary>Shortened apart, so that a long SKU does not hide its location.</summary>
    public static string Name(Labels row) =>
        new ItemKey(Names.Shorten(row.Sku ?? ""), row.Location is null ? null : Names.Shorten(row.Location)).ToString();
}

using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The page of <c>inventory plan</c>. Made from the summary alone, it does not grow with the plan.</summary>
internal static class CataloguePage
{
    public static string Of(PlanSummary plan, string title)
    {
        var html = new Html()
            .Title(title, "Inventory plan")
            .Lead(Headline(plan))
            .Doubts(plan)
            .Tiles(
                ("Overall fill rate", plan.FillRate is { } fill ? Share(fill) : null),
                plan.StockValue is { } value
                    ? ("Stock value", Brief.Money(value))
                    : ("Average stock (units)", Brief.Number(plan.AverageStock)),
                ("Annual cost", Brief.Money(plan.AnnualCost)),
                ("Investment", plan.Investment > 0 ? Brief.Money(plan.Investment) : null),
                ("Saving a year", plan.Current is { } today ? Brief.Money(today.Saving) : null))
            .Beside(new Html().Totals(plan), new Html()
                .Figures(plan.Exchange is null ? [] : [ExchangeFigure.Draw(plan)])
                .Figures(CatalogueFigures.Breakdown(plan)));
        if (plan.FillRate is not null)
        {
            html.Heading("How evenly the items are served")
                .Table(
                    ["Class, by the value of demand", "Items", "Below 80% fill", "Below 50% fill"],
                    plan.Spread.Select(abc => (string[])
                        [$"{abc.Class}", Number(abc.Count), Number(abc.Below80), Number(abc.Below50)]));
        }

        if (plan.LargestSavings.Count + plan.BestInvestments.Count > 0)
        {
            html.Heading("What to change first")
                .Figures(CatalogueFigures.Savings(plan), CatalogueFigures.Investments(plan))
                .Savings(plan)
                .Investments(plan);
        }

        if (plan.LargestCosts.Count > 0)
        {
            const string Hint =
                "Give today's policies in currentOrderQuantity and currentReorderPoint to see what each change saves.";
            html.Heading("Where the cost lies")
                .Figures(CatalogueFigures.Costliest(plan), CatalogueFigures.Concentration(plan))
                .Subheading("The costliest items")
                .PolicyRows([.. plan.LargestCosts.Select(row => (CatalogueFigures.Name(row), row.Policy!))])
                .Note(plan.Current is null ? Hint : null);
        }

        return html.Account(plan.Reconciliation).Page($"{title}: inventory plan");
    }

    public static Html Totals(this Html html, PlanSummary plan) => html.Table(
        ["Total", "", ""],
        SummaryLines.Led(plan).Select(line => (string[])
            [(line.IsPart ? PolicyTables.Indent : "") + line.Label, Display.Of(line.Value, line.Measure), line.Remark]),
        2);

    public static Html Doubts(this Html html, PlanSummary plan) => html
        .Warnings(
            plan.FirstFailures.Select(row =>
                row.Labels.Name is { } name && !row.IsUnlisted ? $"{name}, {row.Message}" : row.Message),
            $"{Count(plan.FailedCount, "row")} failed"
            + (plan.FailedCount > plan.FirstFailures.Count ? $"; these are the first {plan.FirstFailures.Count}" : ""))
        .Warnings(plan.Warnings.Select(warning => warning.Message))
        .Warnings(plan.Notes, "About the input");

    private static string Headline(PlanSummary plan) =>
        $"The plan for {Count(plan.RowCount - plan.FailedCount, "item")} "
        + (plan.FillRate is { } fill ? $"meets {Share(fill)} of demand from stock, and " : "")
        + $"costs {Money(plan.AnnualCost)} a year"
        + (plan.Investment > 0 ? $", with {Money(plan.Investment)} invested in cheaper setups." : ".")
        + (plan.Current is { } today
            ? $" That is {Money(Math.Abs(today.Saving))} a year {(today.Saving < 0 ? "more" : "less")} than today"
                + (today.Count < plan.RowCount - plan.FailedCount
                    ? $", on the {Count(today.Count, "item")} with a known policy"
                    : "")
                + (today.Saving < 0 ? $": {ServiceLines.Bought(today)}."
                    : today.MissingTargetCount > 0
                    ? $"; today's policy misses a target or limit for {Count(today.MissingTargetCount, "item")}."
                    : ".")
            : "");

    private static Html Savings(this Html html, PlanSummary plan) => plan.LargestSavings.Count == 0 ? html : html
        .Subheading("The largest savings: today → planned")
        .Table(
            ["Item", "Saving a year", "Order", "Reorder point", "Lead days", "Fill rate", "Investment"],
            plan.LargestSavings.Select(row => (string[])
            [
                CatalogueFigures.Name(row), Money(row.Saving ?? 0), Move(row, p => Order(p, Number)),
                Move(row, p => Number(p.ReorderPoint)), Move(row, p => Number(p.LeadTimeDays)),
                Move(row, p => Share(p.FillRate)), Money(row.Policy!.Investment),
            ]));

    private static Html Investments(this Html html, PlanSummary plan) => plan.BestInvestments.Count == 0 ? html : html
        .Subheading("The best investments")
        .Table(
            ["Item", "Investment", "New setup cost", "Saving a year"],
            plan.BestInvestments.Select(row => (string[])
            [
                CatalogueFigures.Name(row), Money(row.Policy!.Investment), Money(row.Policy.SetupCost),
                row.InvestmentSaving is { } saving ? Money(saving) : "",
            ]));

    private static string Move(PlanRow row, Func<Policy, string> show)
    {
        var (before, after) = (show(row.Current!.Policy), show(row.Policy!));
        return before == after ? after : $"{before} → {after}";
    }
}

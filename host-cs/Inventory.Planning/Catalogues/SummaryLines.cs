namespace Inventory.Planning;

/// <summary>One figure of a summary, with a few words that explain it.</summary>
internal sealed record SummaryLine(string Label, double Value, Measure Measure, string Remark = "")
{
    /// <summary>Whether it is one of the parts of the line above.</summary>
    public bool IsPart { get; init; }

    /// <summary>Whether it is shown first. A workbook keeps its lines in their released order instead.</summary>
    public bool Leads { get; init; }

    /// <summary>More words. A workbook gives them a cell of their own, as a released remark must stay.</summary>
    public string More { get; init; } = "";
}

/// <summary>A plan's totals in the words of a planner. The terminal and the workbook say the same.</summary>
internal static class SummaryLines
{
    /// <summary>
    /// The rows to look at first: those that save most, as far as that is known, or else those that cost most.
    /// </summary>
    public static (string Title, IReadOnlyList<PlanRow> Rows, Func<PlanRow, double?> Amount) Leaders(
        PlanSummary plan) =>
        plan.LargestSavings.Count > 0 ? ("Largest savings a year", plan.LargestSavings, row => row.Saving)
        : plan.InvestmentSaving > 0
            ? ("Largest savings a year from investing", plan.BestInvestments, row => row.InvestmentSaving)
        : ("Largest costs a year", plan.LargestCosts, row => row.Policy?.AnnualCost);

    public static IEnumerable<SummaryLine> Of(PlanSummary plan) =>
        [.. ServiceLines.Lead(plan), .. ServiceLines.Of(plan), .. Totals(plan), .. plan.HistoryLines];

    /// <summary>The same, with service, stock and cost first.</summary>
    public static IEnumerable<SummaryLine> Led(PlanSummary plan) => Of(plan)
        .OrderBy(line => !line.Leads)
        .Select(line => line with { Remark = $"{line.Remark}; {line.More}".Trim(';', ' ') });

    public static IEnumerable<SummaryLine> Of(SalesHistory history, IEnumerable<DemandEstimate> planned)
    {
        var since = history.Start is { } start ? $" from {Timeline.Show(start)}" : "";
        var extent = $"{Words.Of(history.Period)}s{since}, of {Display.Count(history.Series.Count, "item")}";
        yield return new("History", history.Periods, Measure.Units, extent);
        foreach (var (kind, count) in planned.CountBy(demand => demand.Class).OrderBy(group => group.Key))
        {
            yield return new(Words.Of(kind)!, count, Measure.Units) { IsPart = true };
        }

        if (history.Returns > 0)
        {
            var units = $"of {Display.Count(history.ReturnedUnits, "unit")} in all; left out of demand";
            yield return new("Returns", history.Returns, Measure.Units, units);
        }
    }

    private static IEnumerable<SummaryLine> Totals(PlanSummary plan)
    {
        yield return new("Items planned", plan.RowCount - plan.FailedCount, Measure.Units);
        if (plan.FailedCount > 0)
        {
            yield return new("Rows that failed", plan.FailedCount, Measure.Units, "left out of these totals");
        }

        yield return new("Annual cost", plan.AnnualCost, Measure.Money)
        {
            Leads = true,
            More = ServiceLines.Beside(
                plan, now => (now.AnnualCost, now.AnnualCost - now.Saving + now.OnPurchases), Display.Money),
        };
        foreach (var column in PolicyColumns.Costs)
        {
            if (column.Read(new() { Costs = plan.Costs }) is > 0 and var cost)
            {
                yield return new(column.Label, cost, Measure.Money) { IsPart = true, Leads = true };
            }
        }

        if (plan.PurchaseCost is { } purchases)
        {
            yield return new("Purchases a year", purchases, Measure.Money, "of the items with price breaks");
        }

        var worth = plan.StockValue is { } value ? $"units, worth {Display.Money(value)}" : "units";
        yield return new("Average stock", plan.AverageStock, Measure.Units, worth)
        {
            Leads = plan.StockValue is null,
            More = plan.Current is { IsWhole: true } all ? $"today {Display.Count(all.AverageStock, "unit")}" : "",
        };
        var saves = plan.InvestmentSaving > 0 ? $"; saves {Display.Money(plan.InvestmentSaving.Value)} a year" : "";
        yield return new("Investment", plan.Investment, Measure.Money,
            plan.InvestingCount > 0 ? $"in {Display.Count(plan.InvestingCount, "item")}{saves}" : "");
        if (plan.CrashingCount > 0)
        {
            yield return new("Lead times shortened", plan.CrashingCount, Measure.Units);
        }

        if (plan.Current is { } today)
        {
            var missing = today.MissingTargetCount > 0
                ? $"; {Display.Number(today.MissingTargetCount)} off target"
                : "";
            yield return new("Annual cost today", today.AnnualCost, Measure.Money,
                $"of {Display.Count(today.Count, "item")}{missing}");
            var percent = Core.Solver.savingsPercent(
                today.AnnualCost, today.AnnualCost - today.Saving + today.OnPurchases);
            var bought = today.OnPurchases == 0 ? "" : $", and {Display.Money(today.OnPurchases)} on purchases";
            yield return new("Saving a year", today.Saving, Measure.Money,
                $"{Display.Number(percent)}% of that{bought}")
            {
                More = today.Saving < 0 ? ServiceLines.Bought(today) : "",
            };
        }

        if (plan.Budget is { } budget)
        {
            yield return new("Budget", budget.Amount, Measure.Money,
                $"the items could use {Display.Money(budget.UnlimitedInvestment)}");
            yield return new("Shadow price", budget.ShadowPrice, Measure.Ratio,
                "saved a year by each unit more of budget");
        }

        if (plan is { Budget: { } alone, Service: null })
        {
            var meaning = alone.IsSampled
                ? "for the sharing of the money; sampled lost sales are not proved the cheapest"
                : $"no plan in budget costs below {ServiceLines.Bound(plan, alone.LowerBound)}";
            yield return new("Gap to the bound (%)", Math.Round(alone.GapPercent, 6), Measure.Ratio, meaning);
        }
    }
}

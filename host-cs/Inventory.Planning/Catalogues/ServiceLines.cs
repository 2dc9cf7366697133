using static Inventory.Planning.Display;

namespace Inventory.Planning;

/// <summary>The lines of a summary that say what service a plan gives, and what stock that takes.</summary>
internal static class ServiceLines
{
    public static IEnumerable<SummaryLine> Lead(PlanSummary plan)
    {
        if (plan.FillRate is { } fill)
        {
            var today = Beside(plan, totals => (totals.FillRate, totals.PlannedFillRate), Share);
            var remark = today == "" ? "of units" : $"of units; {today}";
            yield return new("Overall fill rate", fill, Measure.Share, remark) { Leads = true };
        }

        if (plan.FillRateByValue is { } byValue)
        {
            var today = plan.Current is { IsWhole: true, FillRateByValue: { } before } ? $"today {Share(before)}" : "";
            yield return new("by value", byValue, Measure.Share, today) { IsPart = true, Leads = true };
        }

        if (plan.StockValue is { } value)
        {
            var today = Beside(plan, totals => (totals.StockValue, totals.StockValue - totals.StockFreed), Money);
            yield return new("Stock value", value, Measure.Money, today) { Leads = true };
        }
    }

    /// <summary>Today's figure. If only some items have one, theirs under the plan too.</summary>
    public static string Beside(
        PlanSummary plan, Func<CurrentTotals, (double? Today, double? Planned)> figures, Func<double, string> show) =>
        plan.Current is not { } totals || figures(totals) is not ({ } today, { } planned) ? ""
        : totals.IsWhole ? $"today {show(today)}"
        : $"for {Count(totals.Count, "item")}, {show(planned)} against {show(today)} today";

    public static string Bound(PlanSummary plan, double bound) =>
        Money(bound) + (plan.PurchaseCost is null ? "" : ", with purchases");

    /// <summary>What a negative saving pays for.</summary>
    public static string Bought(CurrentTotals today) =>
        today is { FillRate: { } before, PlannedFillRate: { } after }
        && after > before + (today.MissingTargetCount > 0 ? 0.005 : 5e-5)
            ? $"the price of better service: {Share(after)} against {Share(before)} today"
            : today.MissingTargetCount > 0
                ? $"the price of service for {Count(today.MissingTargetCount, "item")} off target today"
                : "the price of the catalogue's goal";

    public static IEnumerable<SummaryLine> Of(PlanSummary plan)
    {
        if (plan.Service is { } service)
        {
            foreach (var line in Goal(plan, service))
            {
                yield return line;
            }
        }

        SummaryLine Below(string label, Func<ClassService, long> count) => new(
            label, plan.Spread.Sum(count), Measure.Units, plan.Spread.Sum(count) == 0 ? "" : string.Join(
                ", ", plan.Spread.Select(abc => $"{abc.Class}: {Number(count(abc))} of {Number(abc.Count)}")));
        if (plan.FillRate is not null)
        {
            yield return Below("Items below 80% fill", abc => abc.Below80);
            yield return Below("Items below 50% fill", abc => abc.Below50);
        }

        if (plan.BuyToOrderCount > 0)
        {
            yield return new("Bought to order", plan.BuyToOrderCount, Measure.Units, "only when a customer waits");
        }
    }

    private static IEnumerable<SummaryLine> Goal(PlanSummary plan, ServiceOutcome service)
    {
        var byValue = service.Weight == ServiceWeight.Value;
        yield return service.Target is { } target
            ? new("Catalogue target", target, Measure.Share, byValue ? "by value" : "of units")
            : new("Stock budget", service.StockBudget ?? 0, Measure.Money);
        if (plan.Current?.StockFreed is { } freed)
        {
            yield return new("Money freed from stock", freed, Measure.Money,
                freed < 0 ? "more is tied up than today"
                : plan.Current.IsWhole ? "" : $"of the {Count(plan.Current.Count, "item")} with a policy today");
        }

        if (plan.FillRate is not null
            && service is { ShortagePrice: > 0, EqualTargets: var equal, EqualTarget: var each })
        {
            var isPriced = plan.StockValue is not null;
            yield return new("Stock with equal targets", equal.Stock, isPriced ? Measure.Money : Measure.Units,
                $"{Share(each)} for each item gives {Share(equal.FillRate)}"
                + (service.IsEstimated ? "; estimated" : ""));
        }

        if (double.IsFinite(service.ShortagePrice))
        {
            yield return new("Price of service", service.ShortagePrice, Measure.Money,
                $"to meet one more unit of {(byValue ? "value" : "demand")} from stock");
        }

        yield return new("Gap to the bound (%)", Math.Round(service.GapPercent, 6), Measure.Ratio,
            service.IsSampled ? "for the sharing of service; sampled lost sales are not proved the cheapest"
            : service.IsOptimal ? "the plan is proved the cheapest"
            : $"no plan with this service costs below {Bound(plan, service.LowerBound)}");
    }
}

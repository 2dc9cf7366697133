using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The page of <c>inventory solve</c>.</summary>
internal static class ItemPage
{
    public static string Of(IReadOnlyList<(Item Item, Comparison Result)> results)
    {
        if (results is [var (item, result)])
        {
            var name = item.Data.Labels.Name ?? "Item";
            return Detail(name, item, result).Page($"{name}: inventory policy");
        }

        var named = results.Select((pair, i) => (PolicyTables.Name(pair.Item.Data.Labels, i), pair.Item, pair.Result));
        return Overview([.. named]).Page("Inventory policies");
    }

    /// <summary>What to do, in the words that the terminal uses.</summary>
    public static Html Decision(this Html html, Item item, Comparison result)
    {
        var policy = result.Policy;
        return policy.OrderQuantity == 0 ? html.Paragraph(Advice.Today(result)) : html
            .Paragraph(Advice.LeadTime(item, policy))
            .List(policy.CrashPlan.Select(Advice.Step))
            .Paragraph(Advice.Investment(item, policy), Advice.Cost(result), Advice.Today(result))
            .Paragraph(Advice.Service(policy), Advice.Binding(item, policy));
    }

    private static Html Detail(string name, Item item, Comparison result)
    {
        var policy = result.Policy;
        var solved = Solved.Of(item, policy);
        return new Html()
            .Title(name, $"Inventory policy: {Advice.Title(policy)}")
            .Lead(Advice.Order(item, policy))
            .Decision(item, result)
            .Warnings(policy.Warnings)
            .Tiles(
                (policy.OrderUpTo is null ? "Order quantity" : "Order up to",
                    Brief.Number(policy.OrderUpTo ?? policy.OrderQuantity)),
                ("Reorder point", Brief.Number(policy.ReorderPoint)),
                ("Lead time", Count(policy.LeadTimeDays, "day")),
                ("Investment", policy.Investment > 0 ? Brief.Money(policy.Investment) : null),
                ("Fill rate", Share(policy.FillRate)),
                ("Annual cost", Brief.Money(policy.AnnualCost)),
                ("Purchases", policy.PurchaseCost is { } bought ? Brief.Money(bought) : null))
            .Beside(
                new Html().Policies(PolicyTables.Alternatives(result)),
                new Html().Figures(BarFigures.Breakdown(result), QuantityFigure.Draw(solved)))
            .Figures(
                LeadTimeFigure.Draw(solved), FillRateFigure.Draw(solved), SweepFigures.MainInputs(solved),
                ContourFigure.Draw(solved))
            .Heading("Inputs")
            .Inputs(item);
    }

    private static Html Overview(List<(string Name, Item Item, Comparison Result)> items)
    {
        var ranked = items.OrderByDescending(entry => entry.Result.Policy.AnnualCost).ToList();
        var policies = items.Select(entry => entry.Result.Policy).ToList();
        var invested = policies.Sum(policy => policy.Investment);
        List<(string, Costs)> totals = [("These policies", Sum(policies))];
        if (invested > 0)
        {
            totals.Insert(0, ("Without investing", Sum([.. items.Select(entry => entry.Result.WithoutInvestment)])));
        }

        var costliest = ranked.Take(CatalogueFigures.MostBars).Select(entry => (entry.Name, entry.Result.Policy.Costs));
        return new Html()
            .Title("Inventory policies", Count(items.Count, "item"))
            .Lead($"Together they cost {Money(policies.Sum(policy => policy.AnnualCost))} a year"
                + (invested > 0 ? $", with {Money(invested)} invested in cheaper setups." : "."))
            .Warnings(items
                .SelectMany(entry => entry.Result.Policy.Warnings, (entry, warning) => (entry.Name, Warning: warning))
                .GroupBy(pair => pair.Warning, pair => pair.Name)
                .Select(group => (First: group.First(), Others: group.Count() - 1, Text: group.Key))
                .Select(w => $"{w.First}{(w.Others > 0 ? $" and {Number(w.Others)} more" : "")}: {w.Text}"))
            .Figures(BarFigures.Breakdown(totals), BarFigures.Costliest(costliest))
            .Heading("Policies, costliest first")
            .PolicyRows([.. ranked.Select(entry => (entry.Name, entry.Result.Policy))])
            .Sections(ranked, entry => Detail(entry.Name, entry.Item, entry.Result));
    }

    private static Costs Sum(List<Policy> policies) => new(
        policies.Sum(policy => policy.Costs.Capital),
        policies.Sum(policy => policy.Costs.Setup),
        policies.Sum(policy => policy.Costs.Crashing),
        policies.Sum(policy => policy.Costs.Holding),
        policies.Sum(policy => policy.Costs.Shortage));
}

using Core = Inventory.Core;

namespace Benchmarks;

/// <summary>What is given up on the items whose lost sales need a sample, where the search is not exhaustive.</summary>
internal sealed class SampledStudy : IStudy
{
    public string Name => "sampled";

    public string Usage => "[COUNT]: the cost of COUNT (200) small policies with sampled lost sales, against enumeration";

    public int Run(string[] args)
    {
        var count = args is [var given] ? int.Parse(given) : 200;
        var source = new OperationalItems(7);
        var gaps = Enumerable.Range(0, int.MaxValue)
            .Select(_ => source.Losing(source.Next()) with { InvestmentScale = null, CapitalCostRate = null })
            .Select(item => Inventory.Planning.ValidItem.Of(item).Value)
            .Select(item => (Item: item, Policy: Core.Solver.solve(Core.Method.Exact, item).ResultValue))
            .Where(x => x.Policy.Warnings.Contains(Core.Warning.SampledLostSales) && x.Policy.OrderQuantity + x.Policy.ReorderPoint <= 200)
            .Take(count)
            .ToArray()
            .AsParallel()
            .Select(x => 100 * ((x.Policy.AnnualCost / Cheapest(x.Item, x.Policy)) - 1))
            .Order()
            .ToArray();
        Console.WriteLine(
            $"{count} items cost more than the best by: median {gaps[count / 2]:F2}%, mean {gaps.Average():F2}%, "
            + $"nine in ten within {gaps[count * 9 / 10]:F2}%, worst {gaps[^1]:F2}%");
        return 0;
    }

    /// <summary>The least cost of a policy that misses nothing, with Q up to twice and r up to 1.5 times the solver's.</summary>
    private static double Cheapest(Core.Item item, Core.Policy found) =>
        (from quantity in Enumerable.Range(1, (int)(2 * found.OrderQuantity))
         where quantity % item.Spec.PackSize == 0 && quantity >= item.Spec.MinOrderQuantity
         from point in Enumerable.Range(0, (int)(1.5 * found.ReorderPoint) + 5)
         let result = Core.Solver.evaluate(item, new(quantity, point, found.SetupCost, found.LeadTimeDays)).ResultValue
         where result.Missed.IsEmpty
         select result.Policy.AnnualCost).Min();
}

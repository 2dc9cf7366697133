using Inventory.Planning;

namespace Benchmarks;

/// <summary>How closely each model's promises are kept in simulation, as Markdown tables.</summary>
internal sealed class AccuracyStudy : IStudy
{
    private const double Cycles = 10_000;

    public string Name => "accuracy";

    public string Usage => "[COUNT [SEED [min-max]]]: promised against simulated service and cost of both models, on COUNT (300) items a row";

    public int Run(string[] args)
    {
        var count = args.Length > 0 ? int.Parse(args[0]) : 300;
        var source = new OperationalItems(args.Length > 1 ? int.Parse(args[1]) : 5);
        var type = args is [_, _, "min-max"] ? PolicyType.MinMax : (PolicyType?)null;
        Item[] Draw(Func<Item, Item> change) => [.. Enumerable.Range(0, count).Select(_ => change(source.Next() with { PolicyType = type }))];
        var plain = Draw(item => item);
        var losing = Draw(source.Losing);
        var late = Draw(source.Late);
        var both = Draw(item => source.Late(source.Losing(item)));

        Header(type is null ? "Operational model" : "Min-max");
        Row("All wait, fixed lead time", Simulate(plain, item => item), 0.5);
        Row("Lost sales", Simulate(losing, item => item), 1.5);
        Row("Random lead time", Simulate(late, item => item), 1.5);
        Row("Both", Simulate(both, item => item), 1.5);
        if (type is not null)
        {
            return 0;
        }

        // The textbook model has no packs, limits or price on waiting, so its items have none either.
        var simple = plain.Where(item => item.BackorderCostPerYear is null).Select(Unlimited).ToArray();
        var continuous = Simulate([.. simple.Select(item => item with { ReviewPeriodDays = 0 })], Textbook);
        Header("Textbook model");
        foreach (var group in continuous.GroupBy(run => run.Result.Demand).OrderBy(group => group.Key))
        {
            Row($"Continuous review, {Words.Of(group.Key)} demand", [.. group], 0.5);
        }

        var some = simple.Take(100).ToArray();
        Row("Daily review", Simulate([.. some.Select(item => item with { ReviewPeriodDays = 1 })], Textbook), 0.5);
        Row("Weekly review", Simulate([.. some.Select(item => item with { ReviewPeriodDays = 7 })], Textbook), 0.5);
        Row("Continuous review, lost sales", Simulate([.. some.Select(item => source.Losing(item) with { ReviewPeriodDays = 0 })], Textbook), 1.5);
        Row("Continuous review, random lead time", Simulate([.. some.Select(item => source.Late(item) with { ReviewPeriodDays = 0 })], Textbook), 1.5);
        return 0;
    }

    private static Item Unlimited(Item item) => item with { PackSize = null, MinOrderQuantity = null };

    private static Item Textbook(Item item) =>
        item with { Model = Model.Textbook, Distribution = null, ReviewPeriodDays = null, LeadTimeSdDays = null };

    private static (Item Item, SimulationResult Result)[] Simulate(Item[] items, Func<Item, Item> asPlanned) =>
        [.. items.AsParallel().AsOrdered().Select((item, index) => (item, Simulate(item, Planner.Solve(asPlanned(item)), index)))];

    private static SimulationResult Simulate(Item item, Policy policy, int seed)
    {
        var lump = Math.Pow(item.DemandSdPerDay!.Value / item.DemandPerDay!.Value, 2);
        var cycle = Math.Max(365 / policy.OrdersPerYear, policy.LeadTimeDays + item.ReviewPeriodDays!.Value) + lump;
        var years = Cycles * cycle / 365;
        var draws = 365 * years * Math.Max(Math.Min(item.DemandPerDay.Value, 100), 1);
        return Simulator.Run(item, policy, new() { Years = Math.Min(1e6, years * Math.Min(1, 2e6 / draws)), Seed = seed });
    }

    private static void Header(string title)
    {
        Console.WriteLine(
            $"\n| {title} | Items | Fill rate: mean gap | Lowest | Highest | Outside | Warned | Outside, not warned "
            + "| Cycle service: mean gap | Cost: mean gap | Worst | Worst, not warned |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    }

    /// <summary>Achieved less promised. The extremes count only what lies beyond the 95% interval.</summary>
    private static void Row(string name, (Item Item, SimulationResult Result)[] runs, double tolerance)
    {
        static double Beyond(Outcome x) => 100 * (Math.Clamp(x.Promised, x.Low, x.High) - x.Promised);
        static double Gap(Outcome x) => 100 * Math.Abs(x.Achieved - x.Promised);
        static bool Warned(SimulationResult x) => x.Policy.Warnings.Any(text => text != PolicyNotices.Of(Inventory.Core.Warning.DeviationReplaced).Text);
        static double WorstCost(IEnumerable<SimulationResult> some) =>
            some.Select(x => Math.Abs(Beyond(x.AnnualCost)) / x.AnnualCost.Promised).DefaultIfEmpty().Max();
        var all = runs.Select(run => run.Result).ToArray();
        var outside = runs.Where(run => Math.Abs(Beyond(run.Result.FillRate)) > tolerance).ToArray();
        Console.WriteLine(
            $"| {name} | {all.Length} | {all.Average(x => Gap(x.FillRate)):F2} | {all.Min(x => Beyond(x.FillRate)):F2} "
            + $"| {all.Max(x => Beyond(x.FillRate)):F2} | {outside.Length} | {all.Count(Warned)} | {outside.Count(run => !Warned(run.Result))} "
            + $"| {all.Average(x => Gap(x.CycleServiceLevel)):F2} | {all.Average(x => Gap(x.AnnualCost) / x.AnnualCost.Promised):F2}% "
            + $"| {WorstCost(all):F2}% | {WorstCost(all.Where(x => !Warned(x))):F2}% |");

        foreach (var (item, result) in outside.Where(run => run.Result.Policy.Model == Model.Operational))
        {
            var policy = result.Policy;
            Console.Error.WriteLine(
                $"  outside: {result.Demand} {item.DemandPerDay:G3} ± {item.DemandSdPerDay:G3} a day, L {policy.LeadTimeDays} ± {item.LeadTimeSdDays ?? 0:F1}, "
                + $"R {item.ReviewPeriodDays}, β {policy.BackorderRate:F2}, Q {policy.OrderQuantity}, r {policy.ReorderPoint}, S {policy.OrderUpTo}, "
                + $"pack {item.PackSize}, minimum {item.MinOrderQuantity}: "
                + $"{policy.FillRate:P1} promised, {result.FillRate.Achieved:P1} achieved, {policy.Warnings.Count} warnings");
        }
    }
}

using Inventory.Planning;
using Core = Inventory.Core;

namespace Benchmarks;

/// <summary>The time that the operational solver takes on one thread.</summary>
internal sealed class OperationalStudy : IStudy
{
    public string Name => "operational";

    public string Usage => "[COUNT]: processor time to solve mixed operational items (100,000), and one item at each size of demand";

    public int Run(string[] args)
    {
        var count = args is [var given] ? int.Parse(given) : 100_000;
        Seconds(new OperationalItems(2).Mixed(3000, crashable: true));
        foreach (var crashable in new[] { false, true })
        {
            var seconds = Seconds(new OperationalItems(1).Mixed(count, crashable));
            Console.WriteLine($"{(crashable ? "three crashable components" : "fixed lead times")}: {count} items, {seconds:F2} s, {1e6 * seconds / count:F1} µs each");
        }

        foreach (var demand in new[] { 1e2, 1e4, 1e6, 1e8, 1e10 })
        {
            var items = Enumerable.Range(0, 1000).Select(i => ValidItem.Of(Selling(demand * (1 + (i / 1000.0)))).Value).ToArray();
            Console.WriteLine($"demand of {demand:0e0} a year: {1e6 * Seconds(items) / items.Length:F1} µs each");
        }

        return 0;
    }

    private static Item Selling(double demand) => new()
    {
        AnnualDemand = demand,
        DemandSdPerWeek = demand / 100,
        SetupCost = 100,
        HoldingCost = 2,
        FillRate = 0.97,
        LeadTimeDays = 14,
        ReviewPeriodDays = 1,
    };

    public static double Seconds(Core.Item[] items)
    {
        var start = Environment.CpuUsage.TotalTime;
        var failed = items.Count(item => Core.Solver.solve(Core.Method.Exact, item).IsError);
        return failed == 0 ? (Environment.CpuUsage.TotalTime - start).TotalSeconds : throw new InvalidOperationException($"{failed} items failed");
    }
}

/// <summary>The speed of the simulator on one thread.</summary>
internal sealed class SimulationStudy : IStudy
{
    public string Name => "simulation";

    public string Usage => ": simulated days per second of processor time, for each kind of demand";

    public int Run(string[] args)
    {
        var usual = new Item { SetupCost = 50, HoldingCost = 2, FillRate = 0.95, LeadTimeDays = 31, ReviewPeriodDays = 1 };
        (string Name, Item Item)[] cases =
        [
            ("normal, one draw a day", usual with { DemandPerDay = 20, DemandSdPerDay = 5 }),
            ("gamma, one draw a day", usual with { DemandPerDay = 20, DemandSdPerDay = 15 }),
            ("lumpy gamma, one draw a day", usual with { DemandPerDay = 20, DemandSdPerDay = 60 }),
            ("Poisson, one customer a day", usual with { DemandPerDay = 1, DemandSdPerDay = 1 }),
            ("negative binomial, 0.3 customers a day", usual with { DemandPerDay = 1, DemandSdPerDay = 2.7 }),
            ("gamma, lead time of 3 days, 8 draws a day", usual with { DemandPerDay = 20, DemandSdPerDay = 15, LeadTimeDays = 3 }),
        ];
        foreach (var (name, item) in cases)
        {
            Simulator.Run(item, new SimulationOptions { Years = 5_000 });
            var start = Environment.CpuUsage.TotalTime;
            var days = 365 * Simulator.Run(item, new SimulationOptions { Years = 20_000 }).Years;
            Console.WriteLine($"{name}: {days / (Environment.CpuUsage.TotalTime - start).TotalSeconds / 1e6:F1} million days a second");
        }

        return 0;
    }
}

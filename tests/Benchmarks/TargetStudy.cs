using System.Diagnostics;
using Inventory.Planning;
using Inventory.Tables;

namespace Benchmarks;

/// <summary>One fill rate for a catalogue: how near its bound it comes, what it takes, and what it achieves on real sales.</summary>
internal sealed class TargetStudy : IStudy
{
    private static readonly double[] Targets = [0.8, 0.9, 0.95, 0.99];

    public string Name => "target";

    public string Usage => "gaps [ITEMS...] | speed [ITEMS] | replay FILE[=PRICES]...: a catalogue's common fill rate";

    public int Run(string[] args)
    {
        switch (args)
        {
            case ["gaps", .. var sizes]:
                Gaps(sizes.Length > 0 ? [.. sizes.Select(int.Parse)] : [10, 100, 1000, 10_000]);
                return 0;
            case ["speed", .. var size]:
                Speed(size is [var given] ? int.Parse(given) : 100_000);
                return 0;
            case ["replay", _, ..]:
                Replay(args[1..]);
                return 0;
            default:
                Console.Error.WriteLine($"{Name} {Usage}");
                return 2;
        }
    }

    /// <summary>Synthetic operational items. If they are <paramref name="mixed"/>, a quarter lose sales and a quarter come late.</summary>
    private static Item[] Items(int count, int seed, bool mixed)
    {
        var source = new OperationalItems(seed);
        return [.. Enumerable.Range(0, count).Select(i => (source.Next(), mixed ? i % 4 : 3) switch
        {
            (var item, 0) => source.Losing(item),
            (var item, 1) => source.Late(item),
            (var item, _) => item,
        })];
    }

    private static IEnumerable<Item> Aimless(Item[] items) =>
        items.Select(item => item with { FillRate = null, CycleServiceLevel = null, ShortageCost = null, BackorderCostPerYear = null });

    private static PlanSummary Plan(IEnumerable<Item> items, PlanOptions options)
    {
        using var run = PlanRun.Start(new() { Items = ItemSource.Of(items), Options = options });
        return PlanFile.Write(run, Stream.Null, PlanFormat.Csv);
    }

    private static void Gaps(int[] sizes)
    {
        Console.WriteLine("| Items | Runs | Largest gap | Proved optimal | Largest gap with a budget |\n|--:|--:|--:|--:|--:|");
        foreach (var size in sizes)
        {
            var runs = Enumerable.Range(1, Math.Clamp(3000 / size, 1, 10)).SelectMany(seed => Targets.Select(target =>
            {
                Item[] items = [.. Aimless(Items(size, seed, mixed: false))];
                var free = Plan(items, new() { CatalogueFillRate = target });
                var held = Plan(items, new() { CatalogueFillRate = target, Budget = 0.4 * free.Investment });
                return (Free: free.Service!, Held: held.Service!);
            })).ToList();
            Console.WriteLine($"| {size:N0} | {runs.Count} | {runs.Max(run => run.Free.GapPercent):G2}% "
                + $"| {runs.Count(run => run.Free.IsOptimal)} | {runs.Max(run => run.Held.GapPercent):G2}% |");
        }
    }

    private static void Speed(int count)
    {
        static (double Seconds, double Processor, PlanSummary Plan) Timed(IEnumerable<Item> items, PlanOptions options)
        {
            var (clock, start) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            var plan = Plan(items, options);
            return (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - start).TotalSeconds, plan);
        }

        Plan(Aimless(Items(5000, 2, mixed: true)), new() { CatalogueFillRate = 0.95 });
        Console.WriteLine("| Items | Plain plan | One target | Ratio | Ratio of processor time | Gap |\n|---|--:|--:|--:|--:|--:|");
        foreach (var mixed in new[] { false, true })
        {
            var items = Items(count, 1, mixed);
            var plain = Timed(items, new());
            var shared = Timed(Aimless(items), new() { CatalogueFillRate = 0.95 });
            Console.WriteLine($"| {(mixed ? "A quarter lose sales" : "All wait")} | {plain.Seconds:F1} s | {shared.Seconds:F1} s "
                + $"| {shared.Seconds / plain.Seconds:F1} | {shared.Processor / plain.Processor:F1} | {shared.Plan.Service!.GapPercent:G2}% |");
        }

        Console.WriteLine($"Peak memory, with the items themselves: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
    }

    /// <summary>A file of prices has a header, and then a SKU and its price on each line, in the order of the sales.</summary>
    private static void Replay(string[] files)
    {
        Console.WriteLine("| Set | Items | Achieved | Stock against the tuned rule | Equal targets achieve | Stock against theirs |\n|---|--:|--:|--:|--:|--:|");
        foreach (var names in files.Select(file => file.Split('=')))
        {
            var history = HistoryFile.Read(names[0]);
            var prices = names is [_, var path] ? File.ReadLines(path).Skip(1).Select(line => double.Parse(line.Split(',')[1])).ToArray() : null;
            var held = history.Periods - (2 * history.Periods / 3);
            var items = Protocol.Items(history, null)
                .Select((item, i) => item with { UnitCost = prices?[i] ?? 20, HoldingCost = null, HoldingRate = 0.25 })
                .Where(item => item.UnitCost > 0);
            PlanOptions options = new() { CatalogueFillRate = 0.95, ValidDays = held * Timeline.Days(history.Period) };
            using var run = PlanRun.Start(new() { Items = ItemSource.Of(items), History = history, Options = options });
            var result = run.Backtest(held);
            var (plan, equal) = (result.Totals[0], result.EqualTargets!);
            Console.WriteLine($"| {Path.GetFileNameWithoutExtension(names[0])} | {plan.Items:N0} | {100 * plan.AchievedFillRate:F1}% "
                + $"| {result.Hindsight?.StockRatio:F2} | {100 * equal.AchievedFillRate:F1}% | {plan.ClosingValue / equal.ClosingValue:F2} |");
        }
    }
}

using Inventory.Planning;
using Core = Inventory.Core;

namespace Benchmarks;

/// <summary>The time of min-max beside that of a fixed quantity, on one thread.</summary>
internal sealed class MinMaxStudy : IStudy
{
    private const int Rounds = 10;

    public string Name => "min-max";

    public string Usage => "[COUNT]: processor time to solve the same operational items (100,000) as fixed quantities and as min-max";

    public int Run(string[] args)
    {
        var count = args is [var given] ? int.Parse(given) : 100_000;
        Compare(new OperationalItems(2).Mixed(4000, crashable: false));
        Compare(new OperationalItems(2).Mixed(1000, crashable: true));
        foreach (var crashable in new[] { false, true })
        {
            var groups = new OperationalItems(1).Mixed(count, crashable).ToLookup(item => Core.BackordersModule.allWait(item.Spec.Backorders));
            var (waiting, losing) = (Compare([.. groups[true]]), Compare([.. groups[false]]));
            var (plain, minMax) = (waiting.Plain + losing.Plain, waiting.MinMax + losing.MinMax);
            Console.WriteLine(
                $"{(crashable ? "three crashable components" : "fixed lead times")}: {count} items, fixed quantity {plain:F2} s, "
                + $"min-max {minMax:F2} s, {minMax / plain:F2} times as long; {waiting.MinMax / waiting.Plain:F2} where all customers wait");
        }

        return 0;
    }

    /// <summary>The two take turns, so that a busy machine slows both alike.</summary>
    private static (double Plain, double MinMax) Compare(Core.Item[] items)
    {
        var (plain, minMax) = (0.0, 0.0);
        foreach (var some in items.Chunk((items.Length / Rounds) + 1))
        {
            plain += OperationalStudy.Seconds(some);
            minMax += OperationalStudy.Seconds(Array.ConvertAll(some, item => Core.ItemModule.withPolicyType(Core.PolicyType.MinMax, item)));
        }

        return (plain, minMax);
    }
}

using BenchmarkDotNet.Attributes;
using Inventory.Core;

namespace Benchmarks;

/// <summary>Time per item for the textbook model with a free safety factor, on one thread.</summary>
[MemoryDiagnoser]
public class TextbookBenchmarks
{
    // Enough items that the processor cannot learn their branches by heart.
    private const int Count = 50_000;
    private const int BaselineCount = 1_000;

    private readonly ItemSpec[] specs = [.. TextbookItems.Synthetic(Count)];
    private readonly Item[] items = [.. TextbookItems.Synthetic(Count).Select(TextbookItems.Validate)];

    [Benchmark(Baseline = true, OperationsPerInvoke = BaselineCount)]
    public double NelderMead() => items.Take(BaselineCount).Sum(GeneralOptimiser.Cost);

    [Benchmark(OperationsPerInvoke = Count)]
    public double Exact() => items.Sum(TextbookItems.ExactCost);

    [Benchmark(OperationsPerInvoke = Count)]
    public double ValidateAndExact() => specs.Sum(spec => TextbookItems.ExactCost(TextbookItems.Validate(spec)));
}

using Inventory.Planning;
using MathNet.Numerics.Distributions;

namespace Benchmarks;

/// <summary>Synthetic catalogues with about 90% zeros, over kinds of order size, lengths of history and movements of demand.</summary>
internal sealed class LumpyStudy : IStudy
{
    private static readonly (string Name, Func<Random, double> Draw)[] Sizes =
    [
        ("constant", _ => 1),
        ("lognormal, σ 0.5", random => LogNormal.Sample(random, 0, 0.5)),
        ("exponential", random => Exponential.Sample(random, 1)),
        ("lognormal, σ 1", random => LogNormal.Sample(random, 0, 1)),
        ("lognormal, σ 1.4", random => LogNormal.Sample(random, 0, 1.4)),
        ("one in 20 tenfold", random => (random.Next(20) == 0 ? 10 : 1) * Gamma.Sample(random, 3, 3)),
    ];

    /// <summary>How the log of an item's order rate changes from the start to the end: steady, falling, and each its own way.</summary>
    private static readonly Func<Random, double>[] Slopes = [_ => 0, _ => -0.8, random => Normal.Sample(random, 0, 1)];

    private static readonly int[] Lengths = [36, 84, 156];

    public string Name => "lumpy";

    public string Usage => "[ITEMS [SEED]]: fill rate and stock for a 95% target on synthetic catalogues with 90% zeros";

    public int Run(string[] args)
    {
        var items = args.Length > 0 ? int.Parse(args[0]) : 3000;
        var random = new Random(args.Length > 1 ? int.Parse(args[1]) : 1);
        Console.WriteLine("| Order sizes | Sets | Mean | Least | Most | Within 92-98% | Largest stock ratio | Common rule |\n|---|---|---|---|---|---|---|---|");
        foreach (var (name, size) in Sizes)
        {
            var results = Lengths.SelectMany(periods => Slopes, (periods, slope) => Protocol.Run(Catalogue(random, items, periods, size, slope), 0.95))
                .Where(result => result.Totals is [{ UnitsDemanded: > 0 }, ..])
                .ToArray();
            var reached = Array.ConvertAll(results, result => 100 * result.Totals[0].AchievedFillRate!.Value);
            Console.WriteLine($"| {name} | {results.Length} | {reached.Average():F1}% | {reached.Min():F1}% | {reached.Max():F1}% | {reached.Count(rate => rate is >= 92 and <= 98)} | "
                + $"{results.Max(result => result.Hindsight?.StockRatio):F2} | {100 * results.Average(result => result.Totals[1].AchievedFillRate):F1}% |");
        }

        return 0;
    }

    private static SalesHistory Catalogue(Random random, int items, int periods, Func<Random, double> size, Func<Random, double> slopes) =>
        new(Period.Month, Enumerable.Range(0, items).Select(item =>
        {
            var (rate, scale, slope) = (0.1 * LogNormal.Sample(random, -0.045, 0.3), LogNormal.Sample(random, 1.3, 1), slopes(random));
            return new SalesSeries($"S{item}", Enumerable.Range(0, periods).Select(t =>
                random.NextDouble() < rate * Math.Exp(slope * (((double)t / periods) - 0.5)) ? Math.Max(1, Math.Round(scale * size(random))) : 0));
        }));
}

using MathNet.Numerics.Distributions;

namespace Benchmarks;

/// <summary>Writes the input of the speed test for plans from sales.</summary>
internal sealed class SalesLines : IStudy
{
    public string Name => "sales-lines";

    public string Usage => "FILE.csv [LINES [ITEMS]]: writes synthetic unsorted sales lines over two years (10,000,000 for 100,000 items)";

    public int Run(string[] args)
    {
        if (args.Length == 0)
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        var (lines, items) = (args.Length > 1 ? long.Parse(args[1]) : 10_000_000, args.Length > 2 ? int.Parse(args[2]) : 100_000);
        var random = new Random(1);
        var sizes = Enumerable.Range(0, items).Select(_ => LogNormal.Sample(random, 1, 1)).ToArray();
        using var file = new StreamWriter(args[0]) { NewLine = "\n" };
        file.WriteLine("sku,date,quantity");
        for (var line = 0L; line < lines; line++)
        {
            // Squaring makes a few items sell often and most of them seldom.
            var item = line < items ? (int)line : (int)(items * Math.Pow(random.NextDouble(), 2));
            var time = new DateTime(2024, 1, 1).AddSeconds(random.Next(730 * 86_400));
            file.WriteLine($"SKU{item:D6},{time:s},{Math.Ceiling(sizes[item] * Exponential.Sample(random, 1))}");
        }

        return 0;
    }
}

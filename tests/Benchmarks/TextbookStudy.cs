namespace Benchmarks;

/// <summary>Solves a whole catalogue on one thread, for comparing its time and total cost with another solver's.</summary>
internal sealed class TextbookStudy : IStudy
{
    private const int Rounds = 5;
    private const int Sample = 2_000;

    public string Name => "textbook";

    public string Usage => "[FOLDER]: processor time and total cost of validating and solving items.csv and lead-times.csv, or synthetic items";

    public int Run(string[] args)
    {
        var specs = args is [var folder] ? TextbookItems.Read(folder) : TextbookItems.Synthetic(1_000_000);
        var items = specs.Select(TextbookItems.Validate).ToArray();
        GC.Collect();

        for (var round = 0; round < Rounds; round++)
        {
            var start = Environment.CpuUsage.TotalTime;
            var total = items.Sum(item => TextbookItems.ExactCost(TextbookItems.Validate(item.Spec)));
            var seconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            Console.WriteLine($"items {items.Length} seconds {seconds:F4} total_cost {total:G12}");
        }

        var excess = items.Take(Sample).Select(item => (GeneralOptimiser.Cost(item) / TextbookItems.ExactCost(item)) - 1).ToList();
        Console.WriteLine(
            $"Nelder-Mead on the first {excess.Count}: dearer by over 1e-6 on {excess.Count(x => x > 1e-6)} "
            + $"(at worst {excess.Max():P2}), cheaper by over 1e-10 on {excess.Count(x => x < -1e-10)}");
        return 0;
    }
}

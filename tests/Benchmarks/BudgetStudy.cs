using Inventory.Core;

namespace Benchmarks;

/// <summary>How close the budget comes to its bound, and what that takes, by size of catalogue.</summary>
internal sealed class BudgetStudy : IStudy
{
    private static readonly double[] Shares = [0.01, 0.1, 0.3, 0.5, 0.7, 0.9];

    public string Name => "budget";

    public string Usage => "[operational] [ITEMS...]: gap to the Lagrangian bound, passes and processor time on synthetic catalogues of these sizes";

    public int Run(string[] args)
    {
        var (model, itemsInAll, sizes) = args is ["operational", .. var rest]
            ? (Model.Operational, 1_000, rest)
            : (Model.Textbook, 50_000, args);
        Console.WriteLine("| Items | Runs | Largest gap | Proved optimal | Mean passes | Mean processor seconds |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|");
        foreach (var size in sizes.Length > 0 ? sizes.Select(int.Parse) : [3, 100, 10_000])
        {
            var runs = Enumerable.Range(1, Math.Clamp(itemsInAll / size, 1, 500)).SelectMany(seed => Measure(model, size, seed)).ToList();
            Console.WriteLine(
                $"| {size:N0} | {runs.Count:N0} | {runs.Max(run => run.GapPercent):G2}% | {runs.Count(run => run.IsOptimal):N0} "
                + $"| {runs.Average(run => run.Passes):F1} | {runs.Average(run => run.Seconds):G2} |");
        }

        return 0;
    }

    /// <summary>One run for each share of what the catalogue would invest with no budget.</summary>
    private static IEnumerable<(double GapPercent, bool IsOptimal, int Passes, double Seconds)> Measure(Model model, int size, int seed)
    {
        var items = TextbookItems.Synthetic(size, seed, model).Select(TextbookItems.Validate).ToArray();
        var wanted = Budget.allocate(Budget.sequential, double.MaxValue, items).ResultValue.Invested;
        foreach (var share in Shares)
        {
            var passes = 0;
            void CountedPass(int count, Action<int> body)
            {
                passes++;
                Budget.sequential(count, body);
            }

            var start = Environment.CpuUsage.TotalTime;
            var result = Budget.allocate(CountedPass, share * wanted, items).ResultValue;
            yield return (result.GapPercent, result.IsOptimal, passes, (Environment.CpuUsage.TotalTime - start).TotalSeconds);
        }
    }
}

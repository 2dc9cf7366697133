using Inventory.Planning;
using Inventory.Tables;

namespace Benchmarks;

internal sealed class HistoryStudy : IStudy
{
    public string Name => "history";

    public string Usage => "FILE...: fill rate and stock on the last third of each sales file (a daily one by week)";

    public int Run(string[] args)
    {
        Console.WriteLine("| File | Items | Target | Plan | Stock against the tuned rule | Common rule | Textbook |\n|---|---|---|---|---|---|---|");
        foreach (var path in args)
        {
            var history = HistoryFile.Read(path);
            history = history.Period == Period.Day ? HistoryFile.Read(path, new() { Period = Period.Week }) : history;
            foreach (var target in new[] { 0.9, 0.95, 0.99 })
            {
                var result = Protocol.Run(history, target);
                var reached = result.Totals.Select(score => $"{100 * score.AchievedFillRate:F1}%").ToArray();
                Console.WriteLine($"| {Path.GetFileName(path)} | {result.Totals[0].Items:N0} | {100 * target:F0}% | {reached[0]} | {result.Hindsight?.StockRatio:F2} | {reached[1]} | {reached[2]} |");
            }
        }

        return args.Length > 0 ? 0 : 2;
    }
}

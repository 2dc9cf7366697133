using System.Reflection;
using Inventory.Core.Forecasting;
using Microsoft.FSharp.Reflection;

namespace Benchmarks;

/// <summary>The figures of docs/forecast.md, and the search for the forecast's constants.</summary>
internal sealed class RollingStudy : IStudy
{
    private const BindingFlags Internal = BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>A step must lower the score by this much, or constants would chase noise.</summary>
    private const double LeastGain = 0.01;

    private static readonly double[] Steps = [0.75, 1.25];

    private static readonly string[] Shares = ["Robust", "Rare", "Regular", "Carried"];

    public string Name => "rolling";

    public string Usage => "[--refit] FILE...: fill rate and stock of orders on the forecast, on wide sales files";

    public int Run(string[] args)
    {
        var tables = args.Where(word => word != "--refit").Select(SalesTable.Read).ToArray();
        if (tables.Length == 0)
        {
            return 2;
        }

        var replays = new Replays(args.Contains("--refit") ? Refit(tables) : ConstantsModule.fitted);
        Console.WriteLine("| File | Fill rate | Stock | In the 80% band | Standing: fill rate | Stock | Game |");
        foreach (var table in tables)
        {
            var (rolling, standing) = (replays.Rolling(table), replays.Standing(table));
            var game = Replays.HasGame(table) ? $"{replays.Game(table):N0}" : "";
            Console.WriteLine(
                $"| {table.Name} | {100 * rolling.Fill:F1}% | {rolling.Stock:F2} | {100 * rolling.Band:F0}% "
                + $"| {100 * standing.Fill:F1}% | {standing.Stock:F2} | {game} |");
        }

        return 0;
    }

    /// <summary>One pass that moves each constant by a quarter, where that pays. No share goes above 1.</summary>
    private static Constants Refit(SalesTable[] tables)
    {
        var (best, least) = (ConstantsModule.fitted, Score(ConstantsModule.fitted, tables));
        foreach (var (k, field) in FSharpType.GetRecordFields(typeof(Constants), Internal).Index())
        {
            var start = best;
            foreach (var step in Steps)
            {
                var values = FSharpValue.GetRecordFields(start, Internal);
                values[k] = Math.Min(step * (double)values[k], Shares.Contains(field.Name) ? 1 : double.MaxValue);
                var tried = (Constants)FSharpValue.MakeRecord(typeof(Constants), values, Internal);
                var score = Score(tried, tables);
                Console.WriteLine($"{field.Name} = {values[k]:G3}: {score:F3} against {least:F3}");
                (best, least) = score < least - LeastGain ? (tried, score) : (best, least);
            }

            Console.WriteLine($"{field.Name} is {field.GetValue(best):G3}");
        }

        return best;
    }

    /// <summary>Stocks and costs in logarithms, and 0.1 a point for a fill rate outside 94 to 96.5%.</summary>
    private static double Score(Constants constants, SalesTable[] tables) => tables.Average(table =>
    {
        var replays = new Replays(constants);
        var (fill, stock, _) = replays.Rolling(table);
        var game = Replays.HasGame(table) ? Math.Log(replays.Game(table)) : 0;
        return Math.Log(stock) + game + (10 * Math.Abs(fill - Math.Clamp(fill, 0.94, 0.965)));
    });
}

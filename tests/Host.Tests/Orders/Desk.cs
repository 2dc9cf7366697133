using System.Globalization;
using Host.Tests.Catalogues;
using Inventory.Planning;

namespace Host.Tests.Orders;

/// <summary>A buyer's files, and the tool run on them.</summary>
internal sealed class Desk : IDisposable
{
    /// <summary>Free orders, a week to deliver and a week between looks.</summary>
    public static readonly string[] Weekly = Set("setupCost=0 holdingCost=2 leadTimeDays=7 reviewPeriodDays=7 fillRate=0.95");

    /// <summary>One a day, which those terms keep at <see cref="Level"/>.</summary>
    public static readonly string[] Steady = [.. Weekly, .. Set("demandPerDay=1 distribution=poisson"), "--today", "2026-01-05"];

    /// <summary>The item that <see cref="Steady"/> describes.</summary>
    public static readonly Item SteadyItem = new()
    {
        DemandPerDay = 1,
        Distribution = Distribution.Poisson,
        SetupCost = 0,
        HoldingCost = 2,
        LeadTimeDays = 7,
        ReviewPeriodDays = 7,
        FillRate = 0.95,
    };

    private readonly Scratch scratch = new();

    /// <summary>The least order-up-to level whose fill rate is 95%, from the Poisson sums.</summary>
    public static int Level { get; } =
        Enumerable.Range(0, 50).First(level => (Short(14, level) - Short(7, level)) / 7 <= 0.05);

    public static string[] Set(string pairs) => [.. pairs.Split(' ').SelectMany(pair => new[] { "--set", pair })];

    /// <summary>A wide weekly history that ends on Sunday 2026-01-04.</summary>
    public static string Weeks(string keys, int count, params (string Key, Func<int, double> Units)[] rows)
    {
        var weeks = Enumerable.Range(0, count).ToArray();
        var header = weeks.Select(week => new DateOnly(2026, 1, 5).AddDays(7 * (week - count)).ToString("O"));
        var lines = rows.Select(row =>
            $"{row.Key},{string.Join(',', weeks.Select(week => row.Units(week).ToString(CultureInfo.InvariantCulture)))}");
        return $"{keys},{string.Join(',', header)}\n{string.Join('\n', lines)}\n";
    }

    public string Write(string name, string text) => scratch.Write(name, text);

    public string PathOf(string name) => scratch.PathOf(name);

    /// <summary>Orders for steady items.</summary>
    public Cli Order(string items, string? stock = null, string? orders = null, params string[] options) => Cli.Run(
    [
        "order", Write("items.csv", items), .. Steady, .. options,
        .. stock is null ? [] : new[] { "--stock", Write("stock.csv", stock) },
        .. orders is null ? [] : new[] { "--open-orders", Write("orders.csv", orders) },
    ]);

    public void Dispose() => scratch.Dispose();

    private static double Short(double mean, int level)
    {
        var (chance, sum) = (Math.Exp(-mean), 0.0);
        for (var units = 1; units < 200; units++)
        {
            chance *= mean / units;
            sum += chance * Math.Max(0, units - level);
        }

        return sum;
    }
}

internal static class OrderRows
{
    public static Dictionary<string, string> Of(this Cli run, string sku, string location = "") =>
        run.Rows().Single(row => row["sku"] == sku && row["location"] == location);
}

using System.Globalization;
using Inventory.Core;
using Microsoft.FSharp.Core;

namespace Benchmarks;

/// <summary>Textbook items with a fill rate, a free safety factor and three crashable components.</summary>
internal static class TextbookItems
{
    private static readonly double[] FillRates = [0.9, 0.95, 0.975, 0.98, 0.99, 0.995];

    /// <summary>Synthetic items, two fifths with each form of investment and the rest with none.</summary>
    public static IEnumerable<ItemSpec> Synthetic(int count, int seed = 1, Model? model = null)
    {
        var random = new Random(seed);
        double Spread(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        LeadTimeComponent Step(int days) => new("step", days, random.Next(1, days), Spread(0.2, 10));
        var profiles = Enumerable.Range(0, 200)
            .Select(_ => LeadTimeModule.create([.. Enumerable.Range(0, 3).Select(_ => Step(random.Next(3, 31)))]).ResultValue)
            .ToArray();

        for (var i = 0; i < count; i++)
        {
            double demand = Spread(100, 1e5), holding = Spread(0.5, 100), setup = Spread(20, 2000), omega = Spread(0.1, 1);
            var scale = Spread(1.5, 13) * Math.Sqrt(setup * demand * holding / 2);
            var investment = random.Next(5) switch
            {
                0 => Investment.NotOffered,
                1 or 2 => Investment.NewLogarithmic(scale),
                _ => Investment.NewPower(scale * Math.Pow(setup, omega) / omega, omega),
            };
            yield return Describe(
                model ?? Model.Textbook,
                profiles[random.Next(profiles.Length)],
                investment,
                [demand, demand / 52 * Spread(0.15, 1.2), setup, holding, FillRates[random.Next(FillRates.Length)], Spread(0.01, 10), 0.1]);
        }
    }

    /// <summary>
    /// The items of a folder with lead-times.csv (profile, name, normal days, minimum days, cost per day) and items.csv
    /// (SKU, profile, the seven numbers of <see cref="Describe"/>, investment form, scale, exponent), by position.
    /// </summary>
    public static IEnumerable<ItemSpec> Read(string folder)
    {
        IEnumerable<string[]> Rows(string name) => File.ReadLines(Path.Combine(folder, name)).Skip(1).Select(line => line.Split(','));
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        var profiles = Rows("lead-times.csv")
            .GroupBy(row => row[0], row => new LeadTimeComponent(row[1], Number(row[2]), Number(row[3]), Number(row[4])))
            .ToDictionary(steps => steps.Key, steps => LeadTimeModule.create(steps).ResultValue);

        return Rows("items.csv").Select(row => Describe(
            Model.Textbook,
            profiles[row[1]],
            row[9] switch
            {
                "logarithmic" => Investment.NewLogarithmic(Number(row[10])),
                "power" => Investment.NewPower(Number(row[10]), Number(row[11])),
                _ => Investment.NotOffered,
            },
            [.. row[2..9].Select(Number)]));
    }

    public static Item Validate(ItemSpec spec) => ItemModule.create(spec) is { IsOk: true } result
        ? result.ResultValue
        : throw new InvalidDataException("An item is not valid.");

    public static double ExactCost(Item item) => Solver.solve(Method.Exact, item) is { IsOk: true } result
        ? result.ResultValue.AnnualCost
        : throw new InvalidOperationException("An item was not solved.");

    /// <summary>The numbers are D, σ per week, A₀, h, the fill rate, ξ and θ.</summary>
    private static ItemSpec Describe(Model model, LeadTime leadTime, Investment investment, double[] numbers) => new(
        model: model,
        annualDemand: numbers[0],
        demandSdPerDay: numbers[1] / Math.Sqrt(7),
        distribution: Distribution.Auto,
        setupCost: numbers[2],
        holdingCost: numbers[3],
        fillRate: FSharpOption<double>.Some(numbers[4]),
        cycleServiceLevel: null,
        safetyFactor: null,
        shortageCost: 0,
        backorders: Backorders.NewSensitivity(numbers[5]),
        leadTime: leadTime,
        investment: investment,
        capitalCostRate: numbers[6],
        backorderCostPerYear: 0,
        reviewPeriodDays: 0,
        leadTimeSdDays: 0,
        packSize: 1,
        minOrderQuantity: 0,
        maxOrderQuantity: null,
        demandLevelSdPerDay: 0,
        fractionalDemand: false);
}

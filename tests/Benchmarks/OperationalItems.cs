using Inventory.Planning;
using Core = Inventory.Core;

namespace Benchmarks;

/// <summary>Synthetic operational items: slow, lumpy and steady, with every kind of review, limit and target.</summary>
internal sealed class OperationalItems(int seed)
{
    private readonly Random random = new(seed);

    /// <summary>An item whose customers all wait, with a lead time that is fixed and certain.</summary>
    public Item Next()
    {
        var daily = Spread(5, 1e5) / 365;
        var (distribution, deviation) = random.Next(6) switch
        {
            0 => (Distribution.Normal, daily * Spread(0.05, 0.3)),
            1 => (Distribution.Gamma, daily * Spread(0.3, 4)),
            2 => (Distribution.Poisson, Math.Sqrt(daily)),
            3 => (Distribution.NegativeBinomial, Math.Sqrt(daily * Spread(1.5, 30))),
            4 => (Distribution.Auto, daily * Spread(0.1, 3)),
            _ => (Distribution.Auto, Math.Sqrt(daily * Spread(0.8, 30))),
        };
        double holding = Spread(0.5, 100), quantity = Math.Max(1, daily * Spread(3, 120));
        var setup = holding * quantity * quantity / (730 * daily);
        var item = new Item
        {
            Model = Model.Operational,
            Distribution = distribution,
            DemandPerDay = daily,
            DemandSdPerDay = deviation,
            SetupCost = setup,
            HoldingCost = holding,
            LeadTimeDays = Math.Round(Spread(1, 60)),
            ReviewPeriodDays = OneOf(0, 0, 1, 1, 7, 7, 14),
            PackSize = random.Next(3) == 0 ? Math.Ceiling(quantity * Spread(0.05, 1)) : null,
            MinOrderQuantity = random.Next(5) == 0 ? Math.Round(quantity * Spread(0.5, 3)) : null,
        };
        if (random.Next(2) == 0)
        {
            item = item with { InvestmentScale = Spread(1.5, 13) * holding * quantity / 2, CapitalCostRate = 0.1 };
        }

        var fill = OneOf(0.9, 0.95, 0.95, 0.975, 0.98, 0.99, 0.995);
        return random.Next(10) switch
        {
            < 6 => item with { FillRate = fill },
            6 => item with { CycleServiceLevel = OneOf(0.8, 0.9, 0.95) },
            7 => item with { ShortageCost = Spread(5, 100) * setup / quantity },
            8 => item with { BackorderCostPerYear = Spread(5, 100) * holding },
            _ => item with { FillRate = fill, CycleServiceLevel = 0.8, ShortageCost = Spread(1, 20) * setup / quantity },
        };
    }

    /// <summary>The item with some or all of its shortages lost.</summary>
    public Item Losing(Item item)
    {
        item = item.BackorderCostPerYear is null ? item : item with { FillRate = 0.9 };
        return random.Next(3) switch
        {
            0 => item with { BackorderRate = 0 },
            1 => item with { BackorderRate = random.NextDouble() },
            _ => item with { BackorderSensitivity = Spread(0.01, 10) },
        };
    }

    /// <summary>The item with a lead time whose deviation is 5% to 50% of its mean.</summary>
    public Item Late(Item item) => item with { LeadTimeSdDays = item.LeadTimeDays * (0.05 + (0.45 * random.NextDouble())) };

    /// <summary>The item with three components of 3 to 30 days, which leave about 25 days to choose from.</summary>
    public Item Crashable(Item item)
    {
        LeadTimeComponent Step(int days) => new(days, random.Next(1, days), item.SetupCost!.Value * Spread(0.001, 0.05));
        return item with { LeadTimeDays = null, LeadTime = [.. Enumerable.Range(0, 3).Select(_ => Step(random.Next(3, 31)))] };
    }

    /// <summary>Items of which a quarter lose sales and a quarter have a random lead time.</summary>
    public Core.Item[] Mixed(int count, bool crashable) =>
    [
        .. Enumerable.Range(0, count)
            .Select(_ => Next())
            .Select(item => random.Next(4) == 0 ? Losing(item) : item)
            .Select(item => random.Next(4) == 0 ? Late(item) : item)
            .Select(item => ValidItem.Of(crashable ? Crashable(item) : item).Value),
    ];

    private double Spread(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    private double OneOf(params double[] values) => values[random.Next(values.Length)];
}

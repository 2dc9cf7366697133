using System.Runtime.InteropServices;

namespace Inventory.Planning;

/// <summary>Adds rows up into a <see cref="PlanSummary"/>, in bounded memory.</summary>
internal sealed class Tally
{
    private const int Listed = 20;
    private const int MostWarnings = 1000;

    /// <summary>Looking further for repeated SKUs would make memory grow with the catalogue.</summary>
    private const int SkusRemembered = 100_000;

    private readonly Ranking dearest = new(), savings = new(), investments = new();
    private readonly CostHistogram histogram = new();
    private readonly Core.Overall service = new(), serviceToday = new(), serviceCompared = new();
    private readonly Core.Spread spread = new();
    private readonly List<PlanRow> failures = [];
    private readonly Dictionary<string, (long Count, string Code, PlanRow First)> warnings = [];
    private readonly Dictionary<ulong, long> skus = [];
    private string? firstRepeat;
    private bool isPriced;
    private (long Count, long Missing, double Cost, double Stock, double Saving) today;
    private (double? Value, double? Freed) todaysStock = (0, 0);
    private long rows, failed, investing, crashing, toOrder, uncompared;
    private double capital, setup, crashCost, holding, shortage, stock, orders, investment;
    private double? stockValue = 0, investmentSaving = 0, purchases;
    private double onPurchases;

    public void Add(PlanRow row)
    {
        if (++rows <= SkusRemembered && !row.IsUnlisted && row.Labels.Key is { Sku.Length: > 0 } key
            && !skus.TryAdd(Fingerprint(key), row.Row))
        {
            firstRepeat ??= FormattableString.Invariant(
                $"{Names.Quote(key.ToString())} is in rows {skus[Fingerprint(key)]} and {row.Row}");
        }

        if (row.Policy is { } policy)
        {
            AddPolicy(row, policy);
            AddWarnings(row, policy.Notices);
        }
        else if (++failed <= Listed)
        {
            failures.Add(row);
        }
    }

    public PlanSummary ToSummary() => new()
    {
        RowCount = rows,
        FailedCount = failed,
        FillRate = Known(service.ByUnits),
        FillRateByValue = Known(service.ByValue),
        Spread = spread.ByClass()
            .Select((counts, abc) => new ClassService((AbcClass)abc, counts.Items, counts.Below80, counts.Below50))
            .ToValueList(),
        BuyToOrderCount = toOrder,
        Costs = new(capital, setup, crashCost, holding, shortage),
        PurchaseCost = purchases,
        AverageStock = stock,
        StockValue = isPriced ? stockValue : null,
        OrdersPerYear = orders,
        Investment = investment,
        InvestingCount = investing,
        InvestmentSaving = rows > failed ? investmentSaving : null,
        CrashingCount = crashing,
        Current = today.Count == 0 ? null : new()
        {
            Count = today.Count,
            MissingTargetCount = today.Missing,
            AnnualCost = today.Cost,
            AverageStock = today.Stock,
            Saving = today.Saving,
            FillRate = Known(serviceToday.ByUnits),
            FillRateByValue = Known(serviceToday.ByValue),
            PlannedFillRate = Known(serviceCompared.ByUnits),
            StockValue = todaysStock.Value,
            StockFreed = todaysStock.Freed,
            OnPurchases = onPurchases,
            IsWhole = uncompared == 0,
        },
        CostConcentration = new ValueList<CostShare>(histogram.Concentration()),
        LargestCosts = dearest.ToList(),
        LargestSavings = savings.ToList(),
        BestInvestments = investments.ToList(),
        FirstFailures = new ValueList<PlanRow>([.. failures]),
        Warnings = warnings.OrderByDescending(warning => warning.Value.Count).Take(Listed)
            .Select(warning => Counted(warning.Key, warning.Value)).ToValueList(),
        Notices = new ValueList<Notice>(firstRepeat is null ? [] :
        [
            Notice.Info("repeated-key", $"Some SKUs are repeated, and each row is planned by itself: {firstRepeat}."),
        ]),
    };

    private static double? Known(double value) => double.IsNaN(value) ? null : value;

    private static WarningCount Counted(string text, (long Count, string Code, PlanRow First) rows) =>
        new(text, rows.Count, rows.First.Row)
        {
            Code = rows.Code,
            First = rows.First.Labels,
            IsUnlisted = rows.First.IsUnlisted,
        };

    /// <summary>The 64-bit FNV-1a hash. Unlike the text, it leaves the collector nothing to trace.</summary>
    private static ulong Fingerprint(ItemKey key)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var c in key.Location is null ? key.Sku : $"{key.Sku}\0{key.Location}")
        {
            hash = unchecked((hash ^ c) * 0x100000001B3);
        }

        return hash;
    }

    private void AddPolicy(PlanRow row, Policy policy)
    {
        var costs = policy.Costs;
        (capital, setup, crashCost) = (capital + costs.Capital, setup + costs.Setup, crashCost + costs.Crashing);
        (holding, shortage) = (holding + costs.Holding, shortage + costs.Shortage);
        stock += policy.AverageStock;
        var (demand, unitCost) = (policy.OrdersPerYear * policy.OrderQuantity, row.UnitCost ?? double.NaN);
        var value = demand > 0 ? policy.AverageStock * (policy.UnitPrice ?? row.UnitCost) : 0;
        (stockValue, isPriced) = (stockValue + value, isPriced || row.UnitCost is not null);
        service.Add(demand, unitCost, policy.FillRate);
        spread.Add(demand, unitCost, row.HoldingCost.Value, (int?)row.Demand?.Abc ?? -1, policy.FillRate);
        toOrder += policy.ReorderPoint < 0 ? 1 : 0;
        uncompared += demand > 0 && row.Current is null ? 1 : 0;
        purchases = policy.PurchaseCost is { } bought ? bought + (purchases ?? 0) : purchases;
        orders += policy.OrdersPerYear;
        investment += policy.Investment;
        investmentSaving += row.InvestmentSaving;
        crashing += policy.CrashPlan.Count > 0 ? 1 : 0;
        histogram.Add(policy.AnnualCost);
        dearest.Offer(row, policy.AnnualCost);
        if (policy.Investment > 0)
        {
            investing++;
            investments.Offer(row, row.InvestmentSaving ?? policy.Investment);
        }

        if (row is { Current: { } current, Saving: { } saving })
        {
            today = (today.Count + 1, today.Missing + (current.MissedTargets.Count > 0 ? 1 : 0),
                today.Cost + current.Policy.AnnualCost, today.Stock + current.Policy.AverageStock,
                today.Saving + saving);
            savings.Offer(row, saving);
            onPurchases += saving - (current.Policy.AnnualCost - policy.AnnualCost);
            serviceToday.Add(demand, unitCost, current.Policy.FillRate);
            serviceCompared.Add(demand, unitCost, policy.FillRate);
            var held = current.Policy.AverageStock * (current.Policy.UnitPrice ?? row.UnitCost);
            todaysStock = (todaysStock.Value + held, todaysStock.Freed + held - value);
        }
    }

    private void AddWarnings(PlanRow row, IReadOnlyList<Notice> notices)
    {
        for (var i = 0; i < notices.Count; i++)
        {
            var (code, text) = (notices[i].Code, PolicyNotices.WithoutFigures(notices[i]));
            if (warnings.Count < MostWarnings || warnings.ContainsKey(text))
            {
                ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(warnings, text, out var known);
                entry = (entry.Count + 1, code, known ? entry.First : row);
            }
        }
    }

    /// <summary>The rows with the highest positive scores. Of two that tie, the earlier comes first.</summary>
    private sealed class Ranking
    {
        private readonly List<(PlanRow Row, double Score)> best = [];
        private double least;

        public void Offer(PlanRow row, double score)
        {
            if (score > least)
            {
                Insert(row, score);
            }
        }

        public ValueList<PlanRow> ToList() => new([.. best.Select(entry => entry.Row)]);

        private void Insert(PlanRow row, double score)
        {
            best.Insert(best.FindLastIndex(entry => entry.Score >= score) + 1, (row, score));
            if (best.Count > Listed)
            {
                best.RemoveAt(Listed);
                least = best[^1].Score;
            }
        }
    }
}

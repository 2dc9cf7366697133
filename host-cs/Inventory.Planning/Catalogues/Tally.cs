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
    private readonly List<PlanRow> failures = [];
    private readonly Dictionary<string, (long Count, PlanRow First)> warnings = [];
    private readonly Dictionary<ulong, long> skus = [];
    private string? firstRepeat;
    private (long Count, long Missing, double Cost, double Stock, double Saving) today;
    private long rows, failed, investing, crashing;
    private double capital, setup, crashCost, holding, shortage, stock, orders, investment;
    private double? stockValue = 0, investmentSaving = 0;

    public void Add(PlanRow row)
    {
        if (++rows <= SkusRemembered && !row.IsUnlisted && row.Sku is { Length: > 0 } sku && !skus.TryAdd(Fingerprint(sku), row.Row))
        {
            firstRepeat ??= FormattableString.Invariant($"{Names.Quote(sku)} is in rows {skus[Fingerprint(sku)]} and {row.Row}");
        }

        if (row.Policy is { } policy)
        {
            AddPolicy(row, policy);
            AddWarnings(row, policy.Warnings);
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
        Costs = new(capital, setup, crashCost, holding, shortage),
        AverageStock = stock,
        StockValue = rows > failed ? stockValue : null,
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
        },
        CostConcentration = new ValueList<CostShare>(histogram.Concentration()),
        LargestCosts = dearest.ToList(),
        LargestSavings = savings.ToList(),
        BestInvestments = investments.ToList(),
        FirstFailures = new ValueList<PlanRow>([.. failures]),
        Warnings = new ValueList<WarningCount>(
            [.. warnings.OrderByDescending(w => w.Value.Count).Take(Listed).Select(w =>
                new WarningCount(w.Key, w.Value.Count, w.Value.First.Row) { FirstSku = w.Value.First.IsUnlisted ? w.Value.First.Sku : null })]),
        Notes = new ValueList<string>(firstRepeat is null ? [] : [$"Some SKUs are repeated, and each row is planned by itself: {firstRepeat}."]),
    };

    /// <summary>The 64-bit FNV-1a hash. Keeping it rather than the text leaves the collector nothing to trace.</summary>
    private static ulong Fingerprint(string text)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var c in text)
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
        stockValue += policy.AverageStock * row.UnitCost;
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
                today.Cost + current.Policy.AnnualCost, today.Stock + current.Policy.AverageStock, today.Saving + saving);
            savings.Offer(row, saving);
        }
    }

    private void AddWarnings(PlanRow row, IReadOnlyList<string> texts)
    {
        for (var i = 0; i < texts.Count; i++)
        {
            if (warnings.Count < MostWarnings || warnings.ContainsKey(texts[i]))
            {
                ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(warnings, texts[i], out var known);
                entry = (entry.Count + 1, known ? entry.First : row);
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

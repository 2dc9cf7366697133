using Inventory.Planning;

namespace Host.Tests.Catalogues;

public class CataloguePlannerTests
{
    private static readonly Item[] Catalogue = [.. Enumerable.Range(0, 1500).Select(At)];

    /// <summary>Every 50th item is not valid.</summary>
    private static Item At(int i) => (i % 2 == 0 ? Items.Logarithmic : Items.Power) with
    {
        Sku = $"S{i}",
        AnnualDemand = 300 + (i * 7919 % 1499 * (i % 7)),
        FillRate = i % 50 == 49 ? 2 : 0.975,
        CurrentOrderQuantity = 200,
        CurrentReorderPoint = 900,
    };

    [Theory]
    [InlineData(null)]
    [InlineData(1e6)]
    public void The_plan_does_not_depend_on_the_threads(double? budget)
    {
        var plan = CataloguePlanner.Plan(Catalogue, new() { MaxThreads = 1, Budget = budget });
        Assert.Equal(Catalogue.Select(item => item.Sku), plan.Rows.Select(row => row.Sku));
        Assert.Equal(plan, CataloguePlanner.Plan(Catalogue, new() { MaxThreads = 7, Budget = budget }));
        Assert.Equal(plan.Rows, CataloguePlanner.Stream(Catalogue, new() { Budget = budget }));
    }

    [Fact]
    public void The_summary_adds_up_the_items_solved_alone()
    {
        var alone = Catalogue.Where(item => item.FillRate < 1).Select(item => Planner.Compare(item)).ToList();
        var summary = CataloguePlanner.Plan(Catalogue, new() { CompareWithoutInvestment = true }).Summary;
        double Saving(Comparison c) => c.Current!.Policy.AnnualCost - c.Policy.AnnualCost;
        Assert.Equal((1500, 30), (summary.RowCount, summary.FailedCount));
        Assert.Equal(alone.Sum(c => c.Policy.AnnualCost), summary.AnnualCost, 1e-4);
        Assert.Equal(alone.Sum(c => c.Policy.Investment), summary.Investment, 1e-4);
        Assert.Equal(alone.Sum(c => c.WithoutInvestment.AnnualCost - c.Policy.AnnualCost), summary.InvestmentSaving!.Value, 1e-4);
        Assert.Equal(alone.Sum(Saving), summary.Current!.Saving, 1e-4);
        Assert.Equal(alone.OrderByDescending(Saving).Take(20).Select(c => c.Policy.Sku), summary.LargestSavings.Select(row => row.Sku));
        Assert.Equal(Enumerable.Range(1, 20).Select(n => 50L * n), summary.FirstFailures.Select(row => row.Row));
        var costs = alone.Select(c => c.Policy.AnnualCost).OrderDescending().ToList();
        Assert.Equal(new(1, 1), summary.CostConcentration[^1]);
        Assert.All(summary.CostConcentration, point => Assert.Equal(costs.Take((int)Math.Round(point.OfItems * costs.Count)).Sum() / costs.Sum(), point.OfCost, 1e-4));
    }

    [Fact]
    public void A_budget_lies_between_no_investment_and_no_limit()
    {
        var free = CataloguePlanner.Plan(Catalogue);
        var none = CataloguePlanner.Plan(Catalogue.Select(item => item with { InvestmentForm = InvestmentForm.None })).Summary;
        CataloguePlan With(double budget) => CataloguePlanner.Plan(Catalogue, new() { Budget = budget });
        Assert.Equal(free.Rows, With(2 * free.Summary.Investment).Rows);
        Assert.Equal(none.AnnualCost, With(0).Summary.AnnualCost, 1e-3);
        var (third, more) = (With(free.Summary.Investment / 3).Summary, With(free.Summary.Investment / 3 * 1.001).Summary);
        Assert.InRange(third.Investment, 0.999 * third.Budget!.Amount, third.Budget.Amount);
        Assert.InRange(third.AnnualCost, third.Budget.LowerBound - 1e-3, 1.0005 * third.Budget.LowerBound);
        Assert.Equal((third.AnnualCost - more.AnnualCost) / (more.Investment - third.Investment), third.Budget.ShadowPrice, 0.02 * third.Budget.ShadowPrice);
    }

    [Theory]
    [InlineData(1, "no plan in budget costs below")]
    [InlineData(0, "not proved the cheapest")]
    public void The_bound_is_claimed_only_without_sampled_lost_sales(double backorderRate, string remark)
    {
        var steady = new Item
        {
            DemandPerDay = 212,
            DemandSdPerDay = 24,
            SetupCost = 220,
            HoldingCost = 5,
            FillRate = 0.9,
            LeadTimeDays = 6,
            ReviewPeriodDays = 7,
            BackorderRate = backorderRate,
        };
        var summary = CataloguePlanner.Plan([steady, At(0)], new() { Budget = 100 }).Summary;
        Assert.Contains(remark, SummaryLines.Of(summary).Last().Remark);
    }

    [Fact]
    public void An_endless_source_streams_with_progress_until_it_is_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        var (taken, given, progress) = (0, 0, new Reports());
        var rows = CataloguePlanner.Stream(Enumerable.Range(0, int.MaxValue).Select(_ => At(taken++ % 1000)), new() { MaxThreads = 2, Progress = progress }, cancel.Token);
        Assert.Throws<OperationCanceledException>(() =>
        {
            foreach (var row in rows)
            {
                Assert.Equal(++given, row.Row);
                Assert.InRange(taken - given, 0, 2000);
                if (given == 5000)
                {
                    cancel.Cancel();
                }
            }
        });
        Assert.InRange(given, 5000, 5300);
        Assert.Equal(given, progress.Last);
    }

    [Fact]
    public void No_items_make_an_empty_plan_and_a_null_one_is_named()
    {
        Assert.Equal(0, CataloguePlanner.Plan([], new() { Budget = 5 }).Summary.AnnualCost);
        Assert.Contains("Item 2 is null", Assert.Throws<ArgumentException>(() => CataloguePlanner.Plan([Items.Power, null!])).Message);
    }

    private sealed class Reports : IProgress<long>
    {
        public long Last { get; private set; }

        public void Report(long value) => Last = value;
    }
}

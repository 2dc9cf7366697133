using Inventory.Planning;

namespace Host.Tests;

public class SimulationTests
{
    private static readonly string SlowMover = Repo.Example("slow-mover.json");

    private static readonly Item Lumpy = new()
    {
        Sku = "[red]seal",
        DemandPerDay = 0.3,
        DemandSdPerDay = 1.5,
        SetupCost = 20,
        HoldingCost = 15,
        FillRate = 0.95,
        LeadTimeDays = 10,
        Model = Model.Operational,
    };

    [Fact]
    public void An_operational_policy_keeps_its_promise()
    {
        var result = Simulator.Run(Lumpy, new SimulationOptions { Years = 20_000 });

        Assert.Equal(Planner.Solve(Lumpy), result.Policy);
        Assert.Equal(result.Policy.FillRate, result.FillRate.Promised);
        Assert.Equal(result.FillRate.Promised, result.FillRate.Achieved, 0.005);
        Assert.Equal(1, result.AnnualCost.Achieved / result.Policy.AnnualCost, 0.01);
        Assert.InRange(result.Trace.Count, 50, 2000);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_textbook_policy_falls_short_on_lumpy_demand_and_is_told_so()
    {
        var textbook = Planner.Solve(Lumpy with { Model = Model.Textbook });

        var result = Simulator.Run(Lumpy, textbook);

        Assert.Equal((Distribution.NegativeBinomial, Math.Floor(textbook.ReorderPoint)), (result.Demand, result.ReorderPoint));
        Assert.InRange(result.FillRate.High, 0.5, 0.9);
        Assert.Contains(result.Warnings, warning => warning.Contains("below the 95% promised"));
        Assert.Contains(result.Warnings, warning => warning.Contains("whole units"));
    }

    [Fact]
    public void The_seed_decides_the_result_on_any_thread()
    {
        int[] seeds = [7, 7, 7, 8];

        var runs = seeds.AsParallel().AsOrdered().Select(seed => Simulator.Run(Lumpy, new SimulationOptions { Seed = seed })).ToArray();

        Assert.Equal([runs[0], runs[0]], runs[1..3]);
        Assert.NotEqual(runs[0].FillRate, runs[3].FillRate);
    }

    [Fact]
    public void A_policy_that_cannot_be_run_is_refused()
    {
        var broken = Planner.Solve(Lumpy) with { OrderQuantity = 0, BackorderRate = double.NaN };

        var errors = Assert.Throws<InvalidItemException>(() => Simulator.Run(Lumpy, broken)).Errors;

        Assert.Equal(["orderQuantity", "backorderRate"], errors.Select(error => error.Field));
    }

    [Fact]
    public void Text_shows_promised_beside_achieved()
    {
        var run = Cli.Pipe(Lumpy.ToString(), "simulate", "-", "--years", "200", "--seed", "3").Succeeded();

        Assert.All(
            ["[red]seal", "200 years with seed 3", "negative-binomial demand", "Promised", "Achieved", "95% interval", "Cycle service"],
            part => Assert.Contains(part, run.Out));
    }

    [Fact]
    public void Json_holds_what_the_library_gives()
    {
        var expected = Simulator.Run(PlanningJson.LoadItem(SlowMover) with { FillRate = 0.9 }, new SimulationOptions { Years = 50, Seed = -4 });

        var json = Cli.Run("simulate", SlowMover, "--years", "50", "--seed", "-4", "--set", "fillRate=0.9", "--format", "json").Succeeded().Json;

        var fill = json.GetProperty("fillRate");
        double Read(string name) => fill.GetProperty(name).GetDouble();
        Assert.Equal(expected.FillRate, new(Read("promised"), Read("achieved"), Read("low"), Read("high")));
        Assert.Equal(expected.Policy.AnnualCost, json.GetProperty("policy").GetProperty("annualCost").GetDouble());
    }

    [Fact]
    public void An_array_gives_a_csv_row_for_each_item()
    {
        var lines = Cli.Pipe($"[{Lumpy}, {Items.Logarithmic}]", "simulate", "-", "--years", "20", "--format", "csv").Succeeded().Out.Trim().Split('\n');

        Assert.Equal(3, lines.Length);
        Assert.Contains("fill_rate_promised,fill_rate_achieved,fill_rate_low,fill_rate_high", lines[0]);
        Assert.StartsWith(",textbook,normal,20,1,", lines[2]);
    }

    [Fact]
    public void A_given_policy_and_another_demand_are_simulated()
    {
        var json = Cli.Run("simulate", SlowMover, "--order-quantity", "30", "--reorder-point", "2", "--demand", "gamma", "--format", "json").Succeeded().Json;

        Assert.Equal((30, 2), (json.GetProperty("orderQuantity").GetInt32(), json.GetProperty("reorderPoint").GetInt32()));
        Assert.Equal(("gamma", "given"), (json.GetProperty("demand").GetString(), json.GetProperty("policy").GetProperty("method").GetString()));
    }

    [Fact]
    public void A_short_run_warns() => Assert.Contains("Simulate more years", Cli.Run("simulate", SlowMover, "--years", "1").Succeeded().Error);

    [Theory]
    [InlineData("--years 0", "--years is 0, but must be from 0.01")]
    [InlineData("--years many", "--years is")]
    [InlineData("--seed 1.5", "--seed is 1.5, but must be a whole number")]
    [InlineData("--seed 1e10", "--seed is")]
    [InlineData("--demand weibull", "--demand is")]
    [InlineData("--order-quantity 12", "both --order-quantity and --reorder-point")]
    [InlineData("--order-quantity -1 --reorder-point 3", "--order-quantity is -1")]
    [InlineData("--order-quantity 12 --reorder-point 3 --method exact", "--method")]
    public void Bad_options_are_refused_by_name(string options, string error) => Cli.Run(["simulate", SlowMover, .. options.Split(' ')]).Refused(error);
}

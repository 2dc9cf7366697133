using static Host.Tests.Catalogues.Plans;

namespace Host.Tests.Catalogues;

public sealed class LeadTimeTableTests : IDisposable
{
    private const string StepHeader = "profile,name,normal_days,minimum_days,crash_cost_per_day\n";

    /// <summary>The components of Lin (2012), out of order.</summary>
    private const string Steps = StepHeader + "lin,c,16,9,5.0\nlin,a,20,6,0.4\nlin,b,20,6,1.2\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Example 4.1 with ξ = 0.5, once for each "sku,profile,days".</summary>
    private Cli Run(string steps, string[] rows, params string[] options) => Plan(
        "sku,lead_time_profile,lead_time_days,annual_demand,demand_sd_per_week,setup_cost,holding_cost,fill_rate,safety_factor,backorder_sensitivity,investment_scale,capital_cost_rate\n"
            + string.Concat(rows.Select(row => $"{row},600,7,200,20,0.975,0.845,0.5,5800,0.1\n")),
        ["--lead-times", scratch.Write("steps.csv", steps), .. options]);

    [Theory]
    [InlineData("exact", 2273.59)]
    [InlineData("published", 2282.84)]
    public void A_profile_is_found_by_name_or_by_sku_and_gives_the_cost_of_the_paper(string method, double cost)
    {
        var rows = Run(Steps, ["A,lin,", "B,LIN,", "lin,,", "lin,,56"], "--method", method, "--default", "leadTimeDays=1").Succeeded().Rows();
        Assert.Equal(4, rows.Count);
        Assert.All(rows, row => Assert.Equal(cost, row.Number("annual_cost"), 0.01));
        Assert.All(rows, row => Assert.Equal("a by 14 days", row["crash_plan"]));
    }

    [Theory]
    [InlineData("", "A,nope,", "lead_time_profile is \"nope\", which is not a profile")]
    [InlineData("", "A,,", "the SKU is not a profile")]
    [InlineData("", "A,lin,56", "give the same quantity")]
    [InlineData("", "lin,,30", "add up to 56")]
    [InlineData("bad,x,5,9,1\n", "A,bad,", "row 5: minimum_days is 9")]
    [InlineData("bad,x,5,1,1\nbad,y,5,2,\n", "A,bad,", "row 6: crash_cost_per_day is missing")]
    [InlineData("bad,x,3000,1,1\nbad,y,3000,2,1\n", "A,bad,", "3,650")]
    public void A_lead_time_that_is_unknown_or_wrong_fails_only_its_rows(string moreSteps, string row, string cause)
    {
        var rows = Run(Steps + moreSteps, [row, "Z,lin,"]).Rows();
        Assert.Contains(cause, rows[0]["message"]);
        Assert.Equal("ok", rows[1]["status"]);
    }

    [Fact]
    public void A_step_that_cannot_be_shortened_needs_no_minimum_or_price() =>
        Assert.Equal("9", Run(StepHeader + "p,x,5,,\np,y,4,4,\n", ["A,p,"]).Succeeded().Rows()[0]["lead_time_days"]);

    [Fact]
    public void Steps_that_may_be_lost_or_doubled_are_never_passed_over()
    {
        Assert.Contains("no item uses \"lim\" (from row 5)", Run(Steps + "lim,d,5,1,1\n", ["A,lin,"]).Succeeded().Error);
        Assert.Contains("rows 3 and 5 are the same step", Run(Steps + "lin,a,20,6,0.4\n", ["A,lin,"]).Succeeded().Error);
        Run(Steps + ",d,5,1,1\n", ["A,lin,"]).Refused("row 5: profile is blank");
        Run("profile,normal_days\nlin,5\n", ["A,lin,"]).Refused("has no minimum_days or crash_cost_per_day");
    }

    [Fact]
    public void Too_many_steps_are_refused_by_name() =>
        Assert.Contains("1,000 components", Run(StepHeader + string.Concat(Enumerable.Repeat("p,,1,0,1\n", 5000)), ["A,p,"]).Rows()[0]["message"]);
}

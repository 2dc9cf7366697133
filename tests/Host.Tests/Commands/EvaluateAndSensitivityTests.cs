namespace Host.Tests;

public class EvaluateAndSensitivityTests
{
    private static readonly string Example = Repo.Example("logarithmic.json");

    [Fact]
    public void ThePapersPolicyCostsWhatThePaperSays()
    {
        var json = Cli.Run(
            "evaluate", Example, "--order-quantity", "76.106", "--reorder-point", "83.52983", "--setup-cost", "61.2", "--lead-time-days", "42",
            "--format", "json").Succeeded().Json;

        Assert.Equal(2282.84, json.GetProperty("annualCost").GetDouble(), 0.02);
        Assert.Empty(json.GetProperty("missedTargets").EnumerateArray());
    }

    [Fact]
    public void MissedTargetsAreNamed() => Assert.Contains(
        "It misses the fill rate target of 97.5% and the safety factor of 0.845.",
        Cli.Run("evaluate", Example, "--order-quantity", "50", "--reorder-point", "-5").Succeeded().Out);

    [Theory]
    [InlineData("--order-quantity 50", "--reorder-point")]
    [InlineData("--order-quantity 0 --reorder-point 1", "--order-quantity is 0, but must be above 0")]
    [InlineData("--order-quantity 1,5 --reorder-point 1", "--order-quantity is \"1,5\", but must be a number")]
    [InlineData("--order-quantity 9 --reorder-point 1 --setup-cost 300", "--setup-cost is 300, but must be above 0 and at most today's 200")]
    [InlineData("--order-quantity 9 --reorder-point 1 --lead-time-days 3", "must be from 21 to 56 days")]
    public void AnImpossiblePolicyIsRefused(string options, string expected) =>
        Cli.Run(["evaluate", Example, .. options.Split(' ')]).Refused(expected);

    [Fact]
    public void SeveralFieldsGiveOneFlatArray()
    {
        var json = Cli.Run("sensitivity", Example, "--vary", "holdingCost", "annual_demand", "--by", "-25,40", "--format", "json").Succeeded().Json;

        Assert.Equal(
            [("holdingCost", 15), ("holdingCost", 28), ("annualDemand", 450), ("annualDemand", 840)],
            json.EnumerateArray().Select(point => (point.GetProperty("field").GetString(), point.GetProperty("value").GetInt32())));
        Assert.Equal(2698.64, json[1].GetProperty("annualCost").GetDouble(), 0.01);
    }

    [Fact]
    public void InfinityIsWrittenAsItIsRead() => Assert.All(["text", "json", "csv"], format => Assert.Matches(
        @"\binf\b", Cli.Run("sensitivity", Example, "--vary", "backorderSensitivity", "--values", "0,0.5,inf", "--format", format).Succeeded().Out));

    [Fact]
    public void AValueThatIsNotAllowedKeepsItsRow()
    {
        var run = Cli.Run("sensitivity", Example, "--vary", "fillRate", "--values", "0.9,1.5", "--format", "json");

        Assert.Equal(1, run.Code);
        Assert.Equal(["ok", "error"], run.Json.EnumerateArray().Select(point => point.GetProperty("status").GetString()));
        Assert.Contains("fillRate is 1.5", run.Error);
    }

    [Theory]
    [InlineData("--vary holdingCst", "--vary holdingCst is not a known field; did you mean holdingCost?")]
    [InlineData("--vary holdingCost --by 1 --values 2", "cannot be used together")]
    [InlineData("--vary holdingCost --by 1,x", "--by has \"x\"")]
    [InlineData("--vary fillRate --values 1.5", "fillRate is 1.5")]
    public void ABadSweepIsRefused(string options, string expected) => Cli.Run(["sensitivity", Example, .. options.Split(' ')]).Refused(expected);
}

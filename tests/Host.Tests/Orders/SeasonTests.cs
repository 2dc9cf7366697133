using Host.Tests.Catalogues;

namespace Host.Tests.Orders;

/// <summary>The commands on three years of synthetic weeks. Each item sells thrice as much in a year's first quarter.</summary>
public sealed class SeasonTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_forecast_rises_and_falls_with_the_season()
    {
        var page = desk.PathOf("forecast.html");
        var rows = Cli.Run(["forecast", .. History(), "--horizon", "30", "--report", page]).Succeeded().Rows();

        Assert.Equal(8 * 30, rows.Count);
        Assert.Equal(["sku", "location", "period_start", "forecast", "low", "high"], rows[0].Keys.Take(6));
        Assert.Equal(("2026-01-05", "2026-02-16"), (rows[0]["period_start"], rows[6]["period_start"]));
        Assert.InRange(rows[6].Number("forecast"), 0.85 * 300, 1.15 * 300);
        Assert.InRange(rows[26].Number("forecast"), 0.85 * 100, 1.15 * 100);
        Assert.All(rows, row => Assert.InRange(row.Number("forecast"), row.Number("low"), row.Number("high")));
        Assert.Contains("Forecast of S7", File.ReadAllText(page));
    }

    [Theory]
    [InlineData("--horizon 0", "--horizon is \"0\"")]
    [InlineData("--horizon 500", "from 1 to 156 weeks")]
    [InlineData("--interval 80", "such as 0.8")]
    public void A_forecast_refuses_what_cannot_be(string option, string message) =>
        Cli.Run(["forecast", .. History(), .. option.Split(' ')]).Refused(message);

    [Fact]
    public void An_unreadable_item_has_no_forecast()
    {
        var run = Cli.Pipe("sku,W1,W2,W3\nA,1,2,3\nB,1,many,3\n", "forecast", "--history", "-", "--horizon", "2");

        Assert.Equal(1, run.Code);
        Assert.Equal(["A1", "A2", "B"], run.Rows().Select(row => row["sku"] + row["periods_ahead"]));
        Assert.Contains("many", run.Rows()[2]["message"]);
    }

    [Fact]
    public void An_item_that_is_out_of_season_is_not_called_discontinued()
    {
        string Row(string sku, Func<int, bool> sells) =>
            $"{sku},{string.Join(',', Enumerable.Range(0, 134).Select(week => sells(week) ? 40 + (week % 7) : 0))}\n";
        var history = $"sku,{string.Join(',', Enumerable.Range(1, 134).Select(week => $"W{week}"))}\n"
            + Row("SLEDGE", week => week % 52 >= 39) + Row("GONE", week => week < 104);

        var said = Cli.Pipe(history, "forecast", "--history", "-", "--horizon", "1").Succeeded().Rows()
            .Select(row => string.Join(' ', row.Values).Contains("discontinued", StringComparison.Ordinal));

        Assert.Equal([false, true], said);
    }

    [Fact]
    public void Levels_for_the_peak_cover_it_and_others_say_that_they_do_not()
    {
        var plain = Cli.Run(["plan", .. History(), .. Desk.Weekly]).Succeeded().Rows()[0];
        var standing = Cli.Run(["plan", .. History(), .. Desk.Weekly, "--valid-days", "84"]).Succeeded().Rows()[0];

        Assert.Contains("forecast above these levels", plain["warnings"]);
        Assert.Contains("--valid-days", plain["warnings"]);
        Assert.InRange(standing.Number("reorder_point"), 550, 750);
        Assert.Equal("", standing["warnings"]);
        Plans.Plan("sku\nA\n", "--valid-days", "84").Refused("--valid-days needs a sales history");
    }

    [Fact]
    public void Replanning_keeps_the_promise_with_less_stock()
    {
        var result = Cli.Run(["backtest", .. History(), .. Desk.Weekly, "--holdout", "52", "--replan", "4", "--format", "json"]).Succeeded().Json;

        Assert.Equal(4, result.GetProperty("replanPeriods").GetInt32());
        Assert.InRange(result.GetProperty("totals")[0].GetProperty("achievedFillRate").GetDouble(), 0.93, 0.98);
        Assert.InRange(result.GetProperty("hindsight").GetProperty("stockRatio").GetDouble(), 0, 0.5);
    }

    private string[] History()
    {
        var random = new Random(1);
        double Units(int item, int week) =>
            Math.Round(100 * (1 + item) * (week % 52 < 13 ? 3 : 1) * (0.85 + (0.3 * random.NextDouble())));
        var rows = Enumerable.Range(0, 8).Select(item => ($"S{item}", (Func<int, double>)(week => Units(item, week))));
        return ["--history", desk.Write("sales.csv", Desk.Weeks("sku", 156, [.. rows]))];
    }
}

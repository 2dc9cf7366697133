using System.Diagnostics;
using System.Text.Json;
using Host.Tests.Catalogues;

namespace Host.Tests.Erps;

/// <summary>A test that runs only where TRYTON_PYTHON names a Python that has Tryton, as .ci/try-tryton does.</summary>
public sealed class TrytonFactAttribute : FactAttribute
{
    public TrytonFactAttribute() => Skip = Python is null ? "It needs Tryton: run .ci/try-tryton." : null;

    public static string? Python => Environment.GetEnvironmentVariable("TRYTON_PYTHON");
}

public sealed class TrytonTests : IDisposable
{
    private const string Header = "demand_per_day,demand_sd_per_day,setup_cost,holding_cost,lead_time_days,review_period_days,fill_rate";

    private static readonly string[] Kinds = ["2,4,10,5,7,7,0.95", "0.05,0.23,15,8,20,7,0.9", "4,2,6,9,10,1,0.97", "1,1,0,2,7,7,0.95"];

    /// <summary>Where the stock stands, from the reorder point.</summary>
    private static readonly int[] Offsets = [-3, 0, 1, 4];

    private readonly Scratch scratch = new();
    private readonly Process tryton = Process.Start(
        new ProcessStartInfo(TrytonFactAttribute.Python!, [Repo.File("tests/Host.Tests/Erps/tryton.py")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    public void Dispose()
    {
        tryton.Kill();
        tryton.Dispose();
        scratch.Dispose();
    }

    [TrytonFact]
    public void Tryton_requests_what_order_does_before_and_after_a_round_trip()
    {
        var keys = (from kind in Kinds.Index()
                    from offset in Offsets
                    select (Sku: $"K{kind.Index}-{Math.Abs(offset) % 2}", Location: offset > 0 ? "NORTH" : "WH", Terms: kind.Item, Offset: offset)).ToList();
        var items = scratch.Write("items.csv", $"sku,location,{Header}\n" + string.Concat(keys.Select(key => $"{key.Sku},{key.Location},{key.Terms}\n")));
        var points = Cli.Run("plan", items, "--set", "policyType=min-max").Succeeded().Rows().Select(row => (int)row.Number("reorder_point")).ToList();
        var stock = keys.Zip(points, (key, point) => new { sku = key.Sku, location = key.Location, onHand = point + key.Offset }).ToList();
        var counted = scratch.Write("stock.csv", "sku,location,on_hand,backordered\n"
            + string.Concat(stock.Select(row => $"{row.sku},{row.location},{Math.Max(0, row.onHand)},{Math.Max(0, -row.onHand)}\n")));
        Ask(new { stock });

        var first = Imported(items, counted);
        Assert.Equal(keys.Count / 2, first.Count);

        // Its own export, with other terms, updates the same order points.
        var export = scratch.PathOf("export.csv");
        Ask(new { export });
        string[] terms = [.. Orders.Desk.Set("demandPerDay=3 demandSdPerDay=2 setupCost=4 holdingCost=6 leadTimeDays=5 reviewPeriodDays=7 fillRate=0.9")];
        Assert.Equal(points, Cli.Run(["plan", export, .. terms]).Succeeded().Rows().Select(row => (int)row.Number("current_reorder_point")));
        Assert.NotEqual(first, Imported(export, counted, terms));
    }

    /// <summary>Imports the plan, and asserts that the scheduler's purchase requests are today's orders.</summary>
    private Dictionary<string, double> Imported(string items, string stock, params string[] terms)
    {
        var file = scratch.PathOf("order-points.csv");
        Cli.Run(["plan", items, .. terms, "--for", "tryton", "-o", file]).Succeeded();
        var lines = Cli.Run(["order", items, .. terms, "--stock", stock, "--set", "policyType=min-max"]).Succeeded().Rows();

        var reply = Ask(new { import = file });

        var requests = reply.GetProperty("requests").Deserialize<Dictionary<string, double>>()!;
        Assert.Equal(lines.Count, reply.GetProperty("orderPoints").GetInt32());
        Assert.Equal(
            lines.Where(row => row.Number("order_now") > 0).Select(row => ($"{row["sku"]} at {row["location"]}", row.Number("order_now"))).Order(),
            requests.Select(request => (request.Key, request.Value)).Order());
        return requests;
    }

    private JsonElement Ask(object request)
    {
        tryton.StandardInput.WriteLine(JsonSerializer.Serialize(request));
        return JsonSerializer.Deserialize<JsonElement>(
            tryton.StandardOutput.ReadLine() ?? throw new InvalidOperationException(tryton.StandardError.ReadToEnd()));
    }
}

using System.Globalization;
using System.Text;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Inventory.Planning;
using Inventory.Tables;
using static Host.Tests.Catalogues.Plans;

namespace Host.Tests.Catalogues;

public sealed class PlanOutputTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Csv_and_json_hold_what_the_library_finds_for_each_item_alone()
    {
        var items = CatalogueFile.ReadItems(Example[0], new() { LeadTimes = Example[2] });
        var (csv, json) = (Cli.Run(["plan", .. Example]).Succeeded().Rows(), Cli.Run(["plan", .. Example, "--format", "json"]).Succeeded().Json);
        Assert.Equal((12, 12), (csv.Count, json.GetArrayLength()));
        foreach (var (index, item) in items.Index())
        {
            var best = Planner.Solve(item);
            var today = Planner.Evaluate(item, item.CurrentOrderQuantity!.Value, item.CurrentReorderPoint!.Value).Policy;
            Assert.Equal(item.Sku, csv[index]["sku"]);
            Assert.All(PolicyColumns.All, column => Assert.Equal(column.Read(best), csv[index].Number(column.Header), 1e-9));
            Assert.Equal(today.FillRate, csv[index].Number("current_fill_rate"), 1e-12);
            Assert.Equal(today.AnnualCost - best.AnnualCost, csv[index].Number("saving"), 1e-9);
            Assert.Equal(best.AnnualCost, json[index].GetProperty("annualCost").GetDouble());
            Assert.Equal(today.AnnualCost, json[index].GetProperty("current").GetProperty("annualCost").GetDouble());
        }
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@x", "'@x")]
    [InlineData("-5", "'-5")]
    [InlineData("+a,\"b\"\nc", "'+a,\"b\"\nc")]
    [InlineData("[red]é\u001b", "[red]é\u001b")]
    public void Text_stays_text(string sku, string inCsv)
    {
        var table = Clean.Replace("00123", $"\"{sku.Replace("\"", "\"\"")}\"");
        Assert.Equal(inCsv, Plan(table).Succeeded().Rows()[0]["sku"]);
        Assert.Equal(sku, Plan(table, "--format", "json").Json[0].GetProperty("sku").GetString());
        var text = Plan(table, "--format", "text").Succeeded().Out;
        Assert.Contains(sku[..2], text);
        Assert.DoesNotContain('\u001b', text);
    }

    [Fact]
    public void Json_of_many_batches_is_one_array_with_its_failures()
    {
        var run = Plan(Header + "\n" + string.Concat(Enumerable.Range(0, 512).Select(i => $"S{i},{i - 1},7,200,20,0.9,28\n")) + "Total,1\n", "--format", "json");
        var rows = run.Json.EnumerateArray().ToList();
        Assert.Equal(Enumerable.Range(2, 512), rows.Select(row => row.GetProperty("row").GetInt32()));
        Assert.Equal((1, "error", "ok"), (run.Code, rows[0].GetProperty("status").GetString(), rows[1].GetProperty("status").GetString()));
    }

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.json")]
    [InlineData("plan.xlsx")]
    public void A_fault_late_in_the_input_leaves_the_old_plan(string name)
    {
        var target = scratch.Write(name, "old");
        Plan(Clean + string.Concat(Enumerable.Repeat("A,600,7,200,20,0.9,28\n", 9000)) + "\"open", "-o", target).Refused("line 9004");
        Assert.Equal([target], Directory.GetFiles(scratch.Folder));
        Assert.Equal("old", File.ReadAllText(target));
    }

    [Fact]
    public void Cancelling_writes_nothing()
    {
        Assert.Throws<OperationCanceledException>(() => CatalogueFile.PlanTo(Example[0], scratch.PathOf("plan.csv"), new() { LeadTimes = Example[2] }, null, new(true)));
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void The_library_gives_the_plan_of_the_command()
    {
        var (options, budget) = (new CatalogueOptions { LeadTimes = Example[2], Set = ["fillRate=0.99"] }, new PlanOptions { Budget = 30_000 });
        var summary = CatalogueFile.PlanTo(Example[0], scratch.PathOf("plan.csv"), options, budget);
        Assert.Equal(Cli.Run(["plan", .. Example, "--set", "fillRate=0.99", "--budget", "30000"]).Out, File.ReadAllText(scratch.PathOf("plan.csv")));
        Assert.Equal(summary, CatalogueFile.Plan(Example[0], options, budget).Summary);
        var bad = scratch.Write("bad.csv", Clean.Replace("200.25", "x"));
        Assert.Contains("bad.csv: row 3: setup_cost", Assert.Throws<TableException>(() => CatalogueFile.ReadItems(bad)).Message);
    }

    [Fact]
    public void Bad_usage_is_refused()
    {
        var items = scratch.Write("items.csv", Clean);
        Cli.Run("plan", items, "-o", items).Refused("input of this run");
        Cli.Run("plan", items, "-o", scratch.PathOf("plan.xls")).Refused(".xlsx");
        Cli.Run("plan", items, "-o", scratch.PathOf("plan.csv"), "--format", "json").Refused("--format json");
        Cli.Run("plan", items, "--budget", "-1").Refused("budget is -1");
        Cli.Run("plan", items, "--budget", "1", "--method", "published").Refused("exact method");
        Cli.Run("plan", items, "--column", "demnd_per_week=x").Refused("demandPerWeek");
        Cli.Run("plan", items, "--column", "setupCost=x").Refused("has no column \"x\"");
        Cli.Run("plan", scratch.PathOf("none.csv")).Refused("no such file");
        Cli.Run("plan").Refused("needs a table");
        Assert.Equal([items], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_budget_is_kept_and_reported()
    {
        var run = Cli.Run(["plan", .. Example, "--budget", "20000"]).Succeeded();
        Assert.InRange(run.Rows().Sum(row => row.Number("investment")), 19_999, 20_000);
        Assert.All(["Shadow price", "Gap to the bound"], part => Assert.Contains(part, run.Error));
    }

    [Fact]
    public void The_report_stays_small_and_never_replaces_the_plan()
    {
        var (plan, page) = (scratch.PathOf("plan.csv"), scratch.PathOf("plan.html"));
        var table = Header + "\n" + string.Concat(Enumerable.Range(1, 20_000).Select(i => $"S{i},{i},7,200,20,0.9,28\n"));
        Plan(table, "-o", plan, "--report", plan).Refused("both the plan and the report");
        Plan(table, "-o", plan, "--report", page).Succeeded();
        Assert.Equal(20_001, File.ReadLines(plan).Count());
        Assert.Contains("S20000", File.ReadAllText(page));
        Assert.InRange(new FileInfo(page).Length, 0, 200_000);
    }

    [Property(Replay = "(2012,4007)", MaxTest = 20_000)]
    public Property Numbers_are_written_as_the_framework_would()
    {
        var values =
            from high in Gen.Choose(-999_999_999, 999_999_999)
            from low in Gen.OneOf(Gen.Choose(0, 999_999_999), Gen.Constant(0))
            from lead in Gen.Elements($"{high}.{low}", $"{high % 1000}", "1", "9.999999999999999", "9.99999999999999")
            from power in Gen.Choose(-16, 16)
            select double.Parse($"{lead}e{power}", CultureInfo.InvariantCulture);
        return Prop.ForAll(values.ToArbitrary(), value =>
        {
            var (bytes, length) = (new byte[NumberFormat.Room], new int[1]);
            NumberFormat.Write([value], bytes, length);
            Assert.Equal((value + 0.0).ToString("G15", CultureInfo.InvariantCulture), Encoding.ASCII.GetString(bytes, 0, length[0]));
        });
    }
}

using System.Diagnostics;
using Inventory.Planning;
using Inventory.Reports;
using static Host.Tests.Catalogues.Plans;

namespace Host.Tests.Commands;

public sealed class NothingLostTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Runs a script in the scratch folder, in which <c>inventory</c> is the tool as a process.</summary>
    private Cli Shell(string script)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "Inventory.Cli.dll");
        var prelude = "set -o pipefail; tool=$1; inventory() { dotnet \"$tool\" \"$@\"; }; ";
        using var shell = Process.Start(new ProcessStartInfo("bash", ["-c", prelude + script, "bash", tool])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEnd());
        shell.WaitForExit();
        return new(shell.ExitCode, output.Result, error);
    }

    /// <summary>In this process, another test may already have made the code pages known.</summary>
    [Fact]
    public void A_named_code_page_is_known_from_the_start_of_a_process()
    {
        var header = "sku,annual_demand,demand_sd_per_week,setup_cost,holding_cost,lead_time_days,fill_rate\n"u8;
        File.WriteAllBytes(scratch.PathOf("items.csv"), [.. header, 0xC1, 0xEE, 0xEB, 0xF2, .. ",600,7,200,20,56,0.98\n"u8]);
        Assert.Contains("\nБолт,ok,", Shell("inventory plan items.csv --encoding windows-1251 --format csv").Succeeded().Out);
    }

    [Theory]
    [InlineData("old.xlsx", "PK\u0003\u0004")]
    [InlineData("export.xls", "<!DOCTYPE html><table>")]
    [InlineData("sales.csv", "sku,date,quantity")]
    [InlineData("notes", "Ring the foundry")]
    public void A_report_or_a_chart_does_not_replace_a_file_of_another_kind(string name, string content)
    {
        var (path, item) = (scratch.Write(name, content), Repo.Example("logarithmic.json"));
        Plan(Clean, "--report", path).Refused("is not a report", ".html");
        Cli.Run("solve", item, "--report", path).Refused("is not a report");
        using var json = File.OpenRead(item);
        var chart = Charts.LeadTime(PlanningJson.ReadItems(json)[0]);
        Assert.Contains("is not a chart", Assert.Throws<IOException>(() => chart.Save(path)).Message);
        Assert.Equal(content, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Theory]
    [InlineData("page.HTML", "anything")]
    [InlineData("page", "")]
    [InlineData("page.txt", "<!DOCTYPE html>\n")]
    public void A_report_replaces_a_page_or_an_empty_file(string name, string content)
    {
        Plan(Clean, "--report", scratch.Write(name, content)).Succeeded();
        Assert.Contains("00123", File.ReadAllText(scratch.PathOf(name)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public void A_plan_replaces_an_earlier_one_but_not_what_was_piped_in(int more)
    {
        var table = Clean + string.Concat(Enumerable.Range(1, more).Select(i => $"S{i},600,7,200,20,0.9,28\n"));
        Plan(table, "-o", scratch.Write("in.csv", table)).Refused("an input of this run");
        Assert.Equal(table, File.ReadAllText(scratch.PathOf("in.csv")));
        Plan(table, "-o", scratch.Write("plan.csv", "sku,status\n")).Succeeded();
        Assert.Equal(Plan(table).Out, File.ReadAllText(scratch.PathOf("plan.csv")));
    }

    [LinuxTheory]
    [InlineData("inventory plan - -o in.csv < in.csv")]
    [InlineData("inventory plan /dev/stdin -o in.csv < in.csv")]
    [InlineData("ln in.csv link.csv; inventory plan - -o in.csv < link.csv")]
    [InlineData("ln in.csv link.csv; inventory plan link.csv -o in.csv")]
    public void An_input_is_not_replaced_under_another_name(string script)
    {
        var path = scratch.Write("in.csv", Clean);
        Shell(script).Refused("an input of this run");
        Assert.Equal(Clean, File.ReadAllText(path));
    }

    [LinuxTheory]
    [InlineData("inventory plan in.csv > /dev/full", 2, "standard output cannot be written")]
    [InlineData("inventory --help > /dev/full", 2, "standard output cannot be written")]
    [InlineData("inventory plan in.csv > /dev/full 2> /dev/full", 2, "")]
    [InlineData("inventory plan missing.csv 2> /dev/full", 2, "")]
    [InlineData("inventory plan in.csv -o plan.csv 2> /dev/full && test -s plan.csv", 0, "")]
    public void A_full_disk_fails_the_run_if_results_are_lost(string script, int code, string error)
    {
        scratch.Write("in.csv", Clean);
        var run = Shell(script);
        Assert.Equal(code, run.Code);
        Assert.Contains(error, run.Error);
    }

    /// <summary>The last row is a fault of the whole file, which a run that went on would report.</summary>
    [LinuxTheory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_closed_pipe_stops_the_run_without_a_word(string format)
    {
        var rows = Enumerable.Range(1, 200_000).Select(i => $"S{i},600,7,200,20,0.9,28\n");
        var path = scratch.Write("in.csv", Clean + string.Concat(rows) + "\"never closed");
        var run = Shell($"inventory plan in.csv --format {format} --report page.html | head -1");
        Assert.Equal((141, ""), (run.Code, run.Error));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void An_e_mail_address_in_a_column_of_numbers_is_not_repeated()
    {
        var run = Plan(Clean.Replace("12600", "ask jo.bloggs@example.com"));
        Assert.Contains("must be a number", run.Error);
        Assert.DoesNotContain("bloggs", run.Out + run.Error);
    }

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs bash and /dev/full.";
    }
}

using System.CommandLine;
using System.Text;
using Inventory.Planning;
using Inventory.Reports;
using Inventory.Tables;

namespace Inventory.Cli;

/// <summary>A policy for every row of a table.</summary>
internal sealed class PlanCommand : ToolCommand
{
    /// <summary>Above this size, items are not solved a second time merely to show what investing saves.</summary>
    private const long LargeFileBytes = 4 << 20;

    private readonly Terminal terminal;
    private readonly PlanArguments arguments;
    private readonly HistoryArguments history;
    private readonly Option<string?> output = new("--output", "-o")
    {
        Description = "Write the plan to a .csv, .tsv, .json or .xlsx file. Without it: a table on a terminal, CSV in a pipe.",
        HelpName = "PLAN",
    };

    private readonly Option<double?> budget = SharedOptions.Number("--budget", "AMOUNT", "The most that all items together may invest in cheaper setups.");
    private readonly Option<OutputFormat> format = SharedOptions.Format();
    private readonly Option<Method> method = SharedOptions.Method();
    private readonly Option<string?> report = SharedOptions.Report();

    public PlanCommand(Terminal terminal)
        : base("plan", "Find the best policy for every row of a table.")
    {
        this.terminal = terminal;
        format.Description = "How to print the plan when no file's name says.";
        foreach (var option in new Option[] { output, budget, report, format, method })
        {
            Add(option);
        }

        arguments = new(this, terminal);
        history = new(this, arguments, required: false);
        Examples =
        [
            "plan items.xlsx -o plan.xlsx --report plan.html",
            "plan items.csv --lead-times lead-times.csv --budget 50000",
            "plan export.csv --column \"annualDemand=Usage 2024\" --default fillRate=0.97 -o plan.csv",
            "plan items.csv --history sales.csv --period week -o plan.xlsx",
            "plan --history sales.csv --set setupCost=20 --set holdingCost=2 --set leadTimeDays=14 --set fillRate=0.95",
        ];
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (items, target, page) = (arguments.Items(parsed), parsed.GetValue(output) is "-" ? null : parsed.GetValue(output), parsed.GetValue(report));
        var chosen = Format(parsed, target);
        var options = new PlanOptions
        {
            Method = parsed.GetValue(method),
            Budget = parsed.GetValue(budget),
            CompareWithoutInvestment = page is not null || chosen is null or PlanFormat.Workbook
                || (File.Exists(items) && new FileInfo(items).Length < LargeFileBytes),
        };
        PlanRun.Check(options);
        if (target is not null && page is not null && AtomicFile.IsSame(target, page))
        {
            throw new UsageException($"{page} cannot be both the plan and the report");
        }

        string?[] files = [items, arguments.Options(parsed).LeadTimes, .. history.Files(parsed)];
        using var input = Open(parsed, items);
        using var interruption = new PlanInterruption();
        using var planFile = target is null ? null : interruption.Guard(new(target, files));
        using var pageFile = page is null ? null : interruption.Guard(new(page, files));
        var screen = new PlanScreen(terminal, input);
        var summary = screen.Track(options, showBar: target is not null || chosen is null || !terminal.OutputIsScreen, tracked =>
        {
            var run = new PlanRun(tracked, CancellationToken.None);
            return chosen is { } known ? PlanWriter.Write(input, run, known, planFile?.Stream ?? terminal.Output) : screen.Collect(run);
        });
        pageFile?.Stream.Write(Encoding.UTF8.GetBytes(Report.Page(summary, Path.GetFileName(input.Name))));
        interruption.Commit();
        screen.Conclude(summary, target, page);
        return summary.FailedCount > 0 ? ExitCodes.SomeFailed : ExitCodes.Done;
    }

    /// <summary>The format to write; null for a table that people read.</summary>
    private PlanFormat? Format(ParseResult parsed, string? target)
    {
        var asked = parsed.GetResult(format) is { Implicit: false } ? parsed.GetValue(format) : (OutputFormat?)null;
        PlanFormat? data = asked switch { OutputFormat.Csv => PlanFormat.Csv, OutputFormat.Json => PlanFormat.Json, _ => null };
        if (target is null)
        {
            return asked is null && !terminal.OutputIsScreen ? PlanFormat.Csv : data;
        }

        var named = PlanWriter.FormatOf(target, data);
        return data is null || named == data
            ? named
            : throw new UsageException($"--format {asked.ToString()!.ToLowerInvariant()} does not fit the name {target}: leave it out");
    }

    private PlanInput Open(ParseResult parsed, string? items) => history.Read(parsed)?.ToPlanInput() ?? CatalogueTable.Open(
        items ?? throw new UsageException("plan needs a table of items, or a sales history with --history; see: inventory plan --help"),
        arguments.Options(parsed),
        arguments.Open).ToInput();
}

using System.CommandLine;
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
    private readonly ResultOptions results;
    private readonly Option<double?> budget =
        SharedOptions.Number("--budget", "AMOUNT", "The most that all items together may invest in cheaper setups.");

    private readonly Option<double?> validDays = SharedOptions.ValidDays();
    private readonly Option<Method> method = SharedOptions.Method();
    private readonly Option<Erp> erp = SharedOptions.Choice<Erp>(
        "--for", "Write the levels as this ERP imports them, in place of the plan.",
        ["odoo17", "odoo18", "odoo19", "tryton", "erpnext", "business-central"]);

    public PlanCommand(Terminal terminal)
        : base("plan", "Find the best policy for every row of a table.")
    {
        (this.terminal, results) = (terminal, new(this, terminal, "plan"));
        this.AddAll(validDays, budget, method, erp);
        arguments = new(this, terminal, PlanInputs.Either);
        Examples =
        [
            "plan items.xlsx -o plan.xlsx --report plan.html",
            "plan items.csv --lead-times lead-times.csv --budget 50000",
            "plan items.csv --catalogue-fill-rate 0.95 --report plan.html",
            "plan export.csv --column \"annualDemand=Usage 2024\" --default fillRate=0.97 -o plan.csv",
            "plan items.csv --history sales.csv --period week -o plan.xlsx",
            "plan exported-rules.csv --history sales.csv --default fillRate=0.97 --for odoo18 -o rules.csv",
            "plan --history sales.csv --set setupCost=20 --set holdingCost=2 --set leadTimeDays=14 --set fillRate=0.95",
        ];
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (target, page, chosen) = (results.Target(parsed), results.Page(parsed), results.Format(parsed));
        Erp? system = parsed.IsGiven(erp) ? parsed.GetValue(erp) : null;
        chosen ??= system is null ? null : PlanFormat.Csv;
        var bar = new ProgressBar(terminal);
        var items = arguments.Items(parsed);
        var isSmall = File.Exists(items) && new FileInfo(items).Length < LargeFileBytes;
        var request = arguments.Request(parsed, new()
        {
            Method = parsed.GetValue(method),
            For = system,
            Budget = parsed.GetValue(budget),
            ValidDays = parsed.GetValue(validDays),
            CompareWithoutInvestment = page is not null || chosen is null or PlanFormat.Workbook || isSmall,
            Progress = bar,
        });

        // The curve keeps all items in memory, which a large plan would otherwise not.
        var isShared = request.Options
            is not { Budget: null, CatalogueFillRate: null, StockBudget: null, MatchToday: false };
        var hasCurve = page is not null && (isShared || isSmall || request.History is not null);
        using var run = PlanRun.Start(request with { Options = request.Options with { ExchangeCurve = hasCurve } });
        using var files = new OutputFiles(arguments.Files(parsed));
        var (planFile, pageFile) = (files.Open(target), files.Open(page));
        var (shown, most) = (new List<PlanRow>(), results.MostRows);
        PlanSummary Plan()
        {
            if (system is not null)
            {
                var rules = run.Rules();
                PlanFile.Write(rules, planFile ?? terminal.Output, chosen!.Value);
                return rules.Summary;
            }

            if (chosen is { } known)
            {
                return PlanFile.Write(run, planFile ?? terminal.Output, known);
            }

            shown.AddRange(run.Rows().Where((_, index) => index < most));
            return run.Summary;
        }

        var summary = target is null && chosen is not null && terminal.OutputIsScreen ? Plan()
            : isShared ? bar.During("Sharing out among the items", () => null, Plan)
            : bar.During("Planning", () => run.Progress, Plan);
        pageFile?.WriteText(Report.Page(summary, Path.GetFileName(run.Name!)));
        files.Commit();
        Conclude(summary, chosen is null ? shown : null, run.Name);
        results.SayWritten(parsed);
        return summary.FailedCount > 0 || summary.Notices.Any(notice => notice.Severity == Severity.Error)
            ? ExitCodes.SomeFailed
            : ExitCodes.Done;
    }

    private void Conclude(PlanSummary summary, List<PlanRow>? rows, string? source)
    {
        if (rows is not null)
        {
            terminal.Show(Readout.Of(summary, rows, terminal.Console.Profile.Width));
            if (summary.RowCount > rows.Count)
            {
                terminal.Out.WriteLine(FormattableString.Invariant(
                    $"These are the first {rows.Count:N0} of {summary.RowCount:N0} rows; ")
                    + "-o PLAN.xlsx or --format csv gives all.");
            }
        }

        Readout.Of(summary).Lines.ToList().ForEach((rows is null ? terminal.Error : terminal.Out).WriteLine);
        terminal.Tell(Readout.Messages(summary, source));
        terminal.Reconcile(summary.Reconciliation);
    }
}

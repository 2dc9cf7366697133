using System.CommandLine;
using Inventory.Planning;
using Inventory.Reports;
using Inventory.Tables;

namespace Inventory.Cli;

/// <summary>Plans on the earlier periods of a history and replays the rest.</summary>
internal sealed class BacktestCommand : ToolCommand
{
    private const int ErrorsListed = 20;

    private readonly Terminal terminal;
    private readonly PlanArguments arguments;
    private readonly HistoryArguments history;
    private readonly Option<double?> holdout = SharedOptions.Number("--holdout", "N", "How many of the last periods are kept from the plan and replayed.");
    private readonly Option<OutputFormat> format = SharedOptions.Format();
    private readonly Option<string?> report = SharedOptions.Report();

    public BacktestCommand(Terminal terminal)
        : base("backtest", "Plan on the earlier sales, replay the later ones, and compare promised with achieved.")
    {
        this.terminal = terminal;
        holdout.Required = true;
        foreach (var option in new Option[] { holdout, report, format })
        {
            Add(option);
        }

        arguments = new(this, terminal);
        history = new(this, arguments, required: true);
        Examples =
        [
            "backtest items.csv --history sales.csv --period week --holdout 26 --report backtest.html",
            "backtest --history monthly.xlsx --holdout 12 --set setupCost=20 --set holdingCost=2 --set leadTimeMonths=2 --set fillRate=0.95",
        ];
        SetAction(Run);
    }

    private static string Failure(HistoryCatalogue catalogue, BacktestItem item)
    {
        var isUnlisted = catalogue.Rows[0].IsUnlisted;
        return $"{catalogue.Name}, {Names.Place(item.Row, item.Sku, isUnlisted)}: {string.Join("; ", item.Errors)}{Names.SkuAside(item.Sku, isUnlisted)}";
    }

    private int Run(ParseResult parsed)
    {
        var held = parsed.GetValue(holdout).GetValueOrDefault();
        if (held < 1 || !double.IsInteger(held))
        {
            throw new UsageException($"--holdout is {Numbers.Show(held)}, but must be a whole number of periods, at least 1");
        }

        var catalogue = history.Read(parsed)!;
        var sales = catalogue.History;
        if (held >= sales.Periods)
        {
            throw new UsageException($"--holdout is {Numbers.Show(held)}, but the history has only {Display.Count(sales.Periods, Timeline.Word(sales.Period))}, and some must be left to plan on");
        }

        var page = parsed.GetValue(report);
        var result = new Backtester(sales, (int)held, CancellationToken.None).Run(catalogue.Rows, curves: page is not null);
        var failed = result.Items.Where(item => item.Errors.Count > 0).ToArray();
        string[] errors =
        [
            .. failed.Take(ErrorsListed).Select(item => Failure(catalogue, item)),
            .. failed.Length > ErrorsListed ? [$"{Display.Count(failed.Length - ErrorsListed, "more row")} failed"] : Array.Empty<string>(),
        ];
        if (result.Totals.Count == 0)
        {
            throw new UsageException([.. errors, "no item can be replayed: each needs valid costs, a sale before the held-out periods, and a known period among them"]);
        }

        if (page is not null)
        {
            var noted = result with { Warnings = [.. result.Warnings, .. catalogue.Notes] };
            ReportFile.Write(page, () => Report.Page(noted, Path.GetFileName(history.Files(parsed)[0])!), [arguments.Items(parsed), arguments.Options(parsed).LeadTimes, .. history.Files(parsed)]);
        }

        Write(parsed.GetValue(format), result);
        foreach (var note in catalogue.Notes.Prepend($"the history has {sales}"))
        {
            terminal.Note($"note: {note}");
        }

        foreach (var warning in result.Warnings)
        {
            terminal.Warn(warning);
        }

        terminal.Fail(errors);
        return failed.Length > 0 ? ExitCodes.SomeFailed : ExitCodes.Done;
    }

    private void Write(OutputFormat chosen, BacktestResult result)
    {
        switch (chosen)
        {
            case OutputFormat.Json:
                terminal.WriteJson(json => json.WriteObject(null, result, BacktestJson.Members));
                break;
            case OutputFormat.Csv:
                CsvRows.Write(terminal, BacktestCsv.Rows(result));
                break;
            default:
                BacktestScreen.Write(terminal.Console, result);
                break;
        }
    }
}

using Inventory.Planning;
using Inventory.Tables;
using Spectre.Console;

namespace Inventory.Cli;

/// <summary>What people see of a plan: a progress bar, its first rows and its summary.</summary>
internal sealed class PlanScreen(Terminal terminal, PlanInput input)
{
    /// <summary>More would scroll off any screen. Text in a pipe has room for more, but is still held in memory.</summary>
    private readonly int mostRows = terminal.OutputIsScreen ? 200 : 10_000;

    private List<PlanRow>? rows;

    /// <summary>Runs the work, with a progress bar if errors go to a terminal.</summary>
    public PlanSummary Track(PlanOptions options, bool showBar, Func<PlanOptions, PlanSummary> work)
    {
        if (!showBar || !terminal.ErrorIsScreen || !terminal.ErrorConsole.Profile.Capabilities.Ansi)
        {
            return work(options);
        }

        return terminal.ErrorConsole.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var bar = context.AddTask(options.Budget is null ? "Planning" : "Sharing out the budget", maxValue: 1.001).IsIndeterminate();
                return work(options with { Progress = new Bar(bar, options.Budget is null ? input.Progress : () => null) });
            });
    }

    /// <summary>Plans all rows, and keeps the first for <see cref="Conclude"/> to show.</summary>
    public PlanSummary Collect(PlanRun run)
    {
        rows = [];
        return input.WithNotes(run.Run(input.Batches, batch => rows.AddRange(batch.Rows.Take(mostRows - rows.Count))));
    }

    public void Conclude(PlanSummary summary, params IEnumerable<string?> written)
    {
        if (rows is not null)
        {
            WriteRows(rows, summary);
        }

        WriteSummary(summary, rows is null ? terminal.Error : terminal.Out);
        foreach (var note in summary.Notes)
        {
            terminal.Note($"note: {note}");
        }

        foreach (var warning in summary.Warnings)
        {
            terminal.Warn(warning.Message);
        }

        var unlisted = summary.FailedCount - summary.FirstFailures.Count;
        terminal.Fail(summary.FirstFailures.Select(row => $"{input.Name}, {row.Message}{Names.SkuAside(row.Sku, row.IsUnlisted)}"));
        terminal.Fail(unlisted > 0 ? [$"{Display.Count(unlisted, "more row")} failed; the plan's message column has every cause"] : []);
        if (written.OfType<string>().ToArray() is [_, ..] files)
        {
            terminal.Note($"Wrote {string.Join(" and ", files)}.");
        }
    }

    private void WriteRows(List<PlanRow> shown, PlanSummary summary)
    {
        (string Header, bool Wanted, Func<PlanRow, Policy, string> Text)[] all =
        [
            ("Order", true, (_, policy) => Units(policy.OrderQuantity)),
            ("Reorder", true, (_, policy) => Units(policy.ReorderPoint)),
            ("Days", true, (_, policy) => Units(policy.LeadTimeDays)),
            ("Invest", summary.Investment > 0, (_, policy) => policy.Investment > 0 ? Amount(policy.Investment) : ""),
            ("Fill", true, (_, policy) => Display.Share(policy.FillRate)),
            ("Cost", true, (_, policy) => Amount(policy.AnnualCost)),
            ("Fill today", summary.Current is not null && terminal.Console.Profile.Width >= 100,
                (row, _) => row.Current is { } today ? Display.Share(today.Policy.FillRate) : ""),
            ("Saving", summary.Current is not null, (row, _) => row.Saving is { } saving ? Amount(saving) : ""),
        ];
        var columns = all.Where(column => column.Wanted).ToArray();
        var table = Cells.Table(columns.Select(column => column.Header).Prepend("SKU"));
        foreach (var row in shown)
        {
            var cells = row.Policy is { } policy ? columns.Select(column => column.Text(row, policy)) : ["error"];
            table.Row(cells.Prepend(Names.Shorten(row.Sku ?? "")));
        }

        terminal.Console.Write(table);
        if (summary.RowCount > shown.Count)
        {
            terminal.Console.Line(
                $"These are the first {Display.Number(shown.Count)} of {Display.Count(summary.RowCount, "row")}; -o PLAN.xlsx or --format csv gives all.");
        }
    }

    private void WriteSummary(PlanSummary summary, TextWriter writer)
    {
        List<(string Label, string Figure, string Remark)> lines =
        [
            .. SummaryLines.Of(summary).Concat(input.ExtraSummary)
                .Select(line => (line.IsPart ? $"  {line.Label}" : line.Label, Display.Of(line.Value, line.Measure), line.Remark)),
        ];
        var (title, leaders, amount) = SummaryLines.Leaders(summary);
        var totals = lines.Count;
        lines.AddRange(leaders.Take(5).Select(row => ($"  {Names.Shorten(row.Sku ?? "")}", Display.Money(amount(row) ?? 0), "")));
        var (labels, figures) = (lines.Max(line => Math.Min(line.Label.Length, 28)), lines.Max(line => line.Figure.Length));
        foreach (var (index, (label, figure, remark)) in lines.Index())
        {
            writer.Write(index == totals ? title + writer.NewLine : "");
            writer.WriteLine($"{label.PadRight(labels)}  {figure.PadLeft(figures)}  {Names.Printable(remark)}".TrimEnd());
        }
    }

    private static string Units(double value) => Display.Number(Math.Abs(value) < 1 ? value : Math.Round(value, Math.Abs(value) < 100 ? 1 : 0));

    private static string Amount(double value) => Math.Abs(value) < 100 ? Display.Money(value) : Display.Number(Math.Round(value));

    private sealed class Bar(ProgressTask task, Func<double?> share) : IProgress<long>
    {
        private long shownAt;

        public void Report(long value)
        {
            if (Environment.TickCount64 - shownAt >= 100)
            {
                shownAt = Environment.TickCount64;
                (task.Description, task.IsIndeterminate, task.Value) = ($"Planned {Display.Count(value, "row")}", share() is null, share() ?? 0);
            }
        }
    }
}

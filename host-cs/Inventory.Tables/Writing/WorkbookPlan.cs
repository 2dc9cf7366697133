using Inventory.Planning;
using SpreadCheetah;

namespace Inventory.Tables;

/// <summary>A plan as a workbook, with the sheets Plan, Crash plan and Summary.</summary>
internal static class WorkbookPlan
{
    public static PlanSummary Write(PlanInput input, PlanRun run, Stream output, int mostRows = Workbook.MostRows)
    {
        var columns = PlanColumn.Of(input);
        var cells = new StyledCell[columns.Length];
        using var book = new Workbook(output, mostRows);

        // Sheets are written one after the other, so the crash plan waits on disk rather than in memory.
        using var scratch = ScratchFile.Create();
        var waiting = new BufferedStream(scratch, 1 << 16);
        var steps = new BinaryWriter(waiting, new System.Text.UTF8Encoding());
        book.StartTable("Plan", [.. columns.Select(column => (column.Header, Width(column)))]);
        var summary = input.WithNotes(run.Run(input.Batches, batch =>
        {
            foreach (var row in batch.Rows)
            {
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = columns[i].Number is { } number
                        ? book.Number(number(row), columns[i].Measure)
                        : book.Text(columns[i].Text!(row), row.Policy is null && columns[i].Header == "status" ? book.Failure : null);
                }

                book.AddToTable(cells);
                KeepSteps(row, steps);
            }
        }));
        WriteSteps(book, waiting, run.CancellationToken);
        WriteSummary(book, summary, input.ExtraSummary);
        book.Finish();
        return summary;
    }

    private static double Width(PlanColumn column) => column.Header switch
    {
        "sku" or "binding" => 24,
        "crash_plan" => 44,
        "message" or "warnings" => 80,
        var header => Math.Max(column.Number is null ? 12 : 15, header.Length + 4),
    };

    private static void KeepSteps(PlanRow row, BinaryWriter steps)
    {
        foreach (var step in row.Policy?.CrashPlan ?? [])
        {
            steps.Write(row.Sku ?? "");
            steps.Write(step.Name);
            steps.Write(step.DaysSaved);
            steps.Write(step.CostPerOrder);
            steps.Write(row.Policy!.LeadTimeDays);
        }
    }

    private static void WriteSteps(Workbook book, Stream waiting, CancellationToken cancellationToken)
    {
        book.StartTable("Crash plan", [("sku", 24), ("step", 28), ("days_saved", 15), ("cost_per_order", 18), ("lead_time_days", 18)]);
        var end = waiting.Position;
        waiting.Position = 0;
        var steps = new BinaryReader(waiting);
        while (waiting.Position < end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            book.AddToTable(
            [
                book.Text(steps.ReadString()), book.Text(steps.ReadString()), book.Number(steps.ReadDouble(), Measure.Days),
                book.Number(steps.ReadDouble(), Measure.Money), book.Number(steps.ReadDouble(), Measure.Days),
            ]);
        }
    }

    private static void WriteSummary(Workbook book, PlanSummary summary, IEnumerable<SummaryLine> extra)
    {
        book.StartSheet("Summary", [30, 20, 50], new() { ShowGridlines = false });
        book.Add(book.Header("Plan"), book.Header(" "), book.Header(" "));
        foreach (var line in SummaryLines.Of(summary).Concat(extra))
        {
            var figure = line.Measure switch
            {
                Measure.Units => new StyledCell(line.Value, book.Count),
                Measure.Ratio => new StyledCell(Math.Round(line.Value, 6), null),
                _ => book.Number(line.Value, line.Measure),
            };
            book.Add(book.Text(line.Label, line.IsPart ? book.Indented : book.Bold), figure, book.Text(line.Remark, book.Indented));
        }

        void Section(string title, IEnumerable<StyledCell[]> rows)
        {
            foreach (var (index, cells) in rows.Index())
            {
                if (index == 0)
                {
                    book.Add();
                    book.Add(book.Header(title), book.Header(" "), book.Header(" "));
                }

                book.Add(cells);
            }
        }

        var (title, leaders, amount) = SummaryLines.Leaders(summary);
        Section(title, leaders.Select(row => new[] { book.Text(row.Sku), book.Number(amount(row), Measure.Money) }));
        Section("First failed rows", summary.FirstFailures.Select(row => new[] { book.Text(row.Sku), book.Text(row.Message) }));
        Section("Warnings", summary.Warnings.Select(warning => new[] { book.Text(Display.Count(warning.Count, "row")), book.Text(warning.Text) }));
        Section("Notes", summary.Notes.Select(note => new[] { book.Text(note) }));
    }
}

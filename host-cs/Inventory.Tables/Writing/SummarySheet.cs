using Inventory.Planning;
using SpreadCheetah;

namespace Inventory.Tables;

/// <summary>The last sheet of a workbook.</summary>
internal static class SummarySheet
{
    public static void Write(Workbook book, PlanSummary summary)
    {
        Start(book);
        book.Title("Plan");
        foreach (var line in SummaryLines.Of(summary))
        {
            var figure = line.Measure switch
            {
                Measure.Units => new StyledCell(line.Value, book.Count),
                Measure.Ratio => new StyledCell(Math.Round(line.Value, 6), null),
                _ => book.Number(line.Value, line.Measure),
            };
            var label = book.Text(line.Label, line.IsPart ? book.Indented : book.Bold);
            book.Add(label, figure, book.Text(line.Remark, book.Indented), book.Text(line.More, book.Indented));
        }

        var (title, leaders, amount) = SummaryLines.Leaders(summary);
        book.Section(title, leaders, row => [book.Text(row.Labels.Name), book.Number(amount(row), Measure.Money)]);
        book.Section(
            "First failed rows", summary.FirstFailures, row => [book.Text(row.Labels.Name), book.Text(row.Message)]);
        book.Section(
            "Warnings", summary.Warnings, rows => [book.Text(Display.Count(rows.Count, "row")), book.Text(rows.Text)]);
        book.Section("Notes", summary.Notes, note => [book.Text(note)]);
        book.Account(summary.Reconciliation);
    }

    /// <summary>That of a result whose figures are all in its tables.</summary>
    public static void Write(Workbook book, string headline, Notice[] notices, Reconciliation? reconciliation)
    {
        StyledCell[] Said(Notice notice) => [book.Text(notice.Text)];
        Start(book);
        book.Add(book.Text(headline, book.Bold));
        book.Section("Warnings", Array.FindAll(notices, notice => notice.Severity != Severity.Info), Said);
        book.Section("Notes", Array.FindAll(notices, notice => notice.Severity == Severity.Info), Said);
        book.Account(reconciliation);
    }

    private static void Start(Workbook book) =>
        book.StartSheet("Summary", [30, 20, 50, 50], new() { ShowGridlines = false });

    private static void Title(this Workbook book, string title) =>
        book.Add(book.Header(title), book.Header(" "), book.Header(" "));

    private static void Section<T>(
        this Workbook book, string title, IReadOnlyList<T> entries, Func<T, StyledCell[]> cells)
    {
        if (entries.Count > 0)
        {
            book.Add();
            book.Title(title);
            entries.ToList().ForEach(entry => book.Add(cells(entry)));
        }
    }

    private static void Account(this Workbook book, Reconciliation? reconciliation) =>
        book.Section("Sales lines, and their units", reconciliation?.Rows ?? [], row =>
        [
            book.Text(row.Label), new(row.Lines, book.Count),
            book.Text(Display.Count(row.Units, "unit"), book.Indented),
        ]);
}

using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The pages of <c>inventory order</c> and <c>inventory forecast</c>.</summary>
internal static class OrderPage
{
    /// <summary>More would make a page that no one reads; the workbook has them all.</summary>
    private const int MostLines = 500, MostCharts = 12, MostListed = 20;

    public static string Of(OrderSheet sheet, string title)
    {
        string Counted(Func<OrderLine, bool> fits) => Brief.Number(sheet.Lines.Count(fits));
        var messages = Readout.Messages(sheet);
        var html = new Html()
            .Title(title, "What to order")
            .Lead($"{sheet}")
            .Doubts(messages)
            .Tiles(
                ("Items to order", Counted(line => line.OrderNow > 0)),
                ("Order value", sheet.Total.Value is > 0 and var value ? Brief.Money(value) : null),
                ("To expedite", Counted(line => line.Action == OrderAction.Expedite)),
                ("In excess", Counted(line => line.Action == OrderAction.Excess)),
                ("Overdue orders", sheet.Overdue.Count > 0 ? Brief.Number(sheet.Overdue.Count) : null))
            .Orders(sheet, MostLines);
        if (OrderText.Excess(sheet) is [_, ..] excess)
        {
            html.Heading("In excess")
                .Grid(OrderText.ExcessTable(excess.Take(MostListed)))
                .Note(PolicyTables.LeftOut(excess.Length, MostListed));
        }

        if (sheet.Overdue.Count > 0)
        {
            html.Heading("Overdue orders")
                .Table(["Item", "Quantity", "Due"], sheet.Overdue.Take(MostLines).Select(order => new[]
                {
                    $"{new ItemKey(order.Sku, order.Location)}", Number(order.Quantity), Timeline.Show(order.DueDate),
                }))
                .Note(PolicyTables.LeftOut(sheet.Overdue.Count, MostLines));
        }

        if (sheet.Urgent.Count > 0)
        {
            html.Heading("The most urgent items");
            foreach (var line in sheet.Urgent.Take(Html.MostSections))
            {
                html.Subheading(line.Labels.Name + (line.Description is { } text ? $": {text}" : ""))
                    .Paragraph(line.Reason)
                    .Figures(OrderFigures.Forecast(line), OrderFigures.Stock(line));
            }
        }

        return html.Notes(messages).Account(sheet.Reconciliation).Page($"{title}: what to order");
    }

    public static string Of(SalesForecast forecast, string title)
    {
        var messages = Readout.Messages(forecast);
        return new Html()
            .Title(title, "Forecast")
            .Lead($"{forecast}")
            .Doubts(messages)
            .Heading("The largest items")
            .Figures(forecast.Largest.Take(MostCharts).Select(OrderFigures.Forecast))
            .Forecasts(forecast)
            .Notes(messages)
            .Account(forecast.Reconciliation)
            .Page($"{title}: forecast");
    }

    public static Html Orders(this Html html, OrderSheet sheet, int most)
    {
        HashSet<OrderLine> shown = [.. sheet.Urgent.Take(most)];
        foreach (var order in sheet.Suppliers.Where(order => shown.Contains(order.Lines[0])))
        {
            html.Subheading(OrderText.Heading(sheet, order))
                .Paragraph(order.Minimum?.ToString())
                .Grid(OrderText.Table(sheet, order.Lines.Where(shown.Contains), withReasons: true), "Reason");
        }

        return html.Note(sheet.Urgent.Count > most ? $"Shown: the {Number(most)} most urgent." : null);
    }

    public static Html Forecasts(this Html html, SalesForecast forecast) =>
        OrderText.Of(forecast, PolicyTables.MostRows, width: 160) is { Table.Count: > 0 } passage
            ? html.Grid(passage.Table).Note(passage.Lines[0])
            : html;

    public static Html Doubts(this Html html, IReadOnlyList<Notice> messages) => html
        .Warnings(Texts(messages, Severity.Error), "Failed")
        .Warnings(Texts(messages, Severity.Warning));

    private static Html Notes(this Html html, IReadOnlyList<Notice> messages) =>
        Texts(messages, Severity.Info) is [_, ..] notes ? html.Heading("About the input").List(notes) : html;

    private static string[] Texts(IReadOnlyList<Notice> messages, Severity severity) =>
        [.. messages.Where(message => message.Severity == severity).Select(message => message.Text)];

    /// <summary>A table whose first row is its header.</summary>
    private static Html Grid(this Html html, IEnumerable<IReadOnlyList<string>> rows, string? prose = null) =>
        html.Table(rows.First(), rows.Skip(1), rows.First().ToList().IndexOf(prose!));
}

using Inventory.Planning;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>Today's orders and forecasts in plain words.</summary>
internal static class OrderText
{
    /// <summary>Below this width a reason has no room beside its figures.</summary>
    private const int WideEnough = 150;

    private const int ExcessShown = 5, PeriodWidth = 13;

    public static IEnumerable<Passage> Of(OrderSheet sheet, int most, int width)
    {
        HashSet<OrderLine> shown = [.. sheet.Urgent.Take(most)];
        foreach (var order in sheet.Suppliers.Where(order => shown.Contains(order.Lines[0])))
        {
            var table = Table(sheet, order.Lines.Where(shown.Contains), width >= WideEnough);
            yield return new(Heading(sheet, order), [order.Minimum?.ToString()], table);
        }

        if (Excess(sheet) is [_, ..] excess)
        {
            var heading = excess.Length > ExcessShown ? $"The {ExcessShown} largest excesses" : "In excess";
            yield return new(heading, [], ExcessTable(excess.Take(ExcessShown)));
        }

        var more = sheet.Urgent.Count > most ? $"Shown: the {Number(most)} most urgent." : null;
        var reasons = width < WideEnough && shown.Count > 0
            ? "The workbook and the report give each line's reason."
            : null;
        yield return new(null, [$"{sheet}", more, reasons]);
    }

    /// <summary>A supplier with its totals.</summary>
    public static string Heading(OrderSheet sheet, SupplierOrder order) =>
        $"{order.Supplier ?? (sheet.Suppliers.Count > 1 ? "No supplier named" : "To order")}: "
        + $"{Count(order.Lines.Count, "item")}, {Count(order.Units, "unit")}"
        + (order.Value is > 0 and var value ? $", {Money(value)}" : "");

    /// <summary>A row of headers, then a row a line.</summary>
    public static IEnumerable<string[]> Table(OrderSheet sheet, IEnumerable<OrderLine> lines, bool withReasons)
    {
        (string Header, bool Wanted, Func<OrderLine, string> Text)[] all =
        [
            ("Item", true, line => Name(line.Labels, withReasons)),
            ("Action", true, line => Words.Of(line.Action)!),
            ("Order", true, line => Exact(line.OrderNow!.Value)),
            ("Top-up", sheet.Urgent.Any(line => line.TopUp > 0), line => line.TopUp > 0 ? Exact(line.TopUp.Value) : ""),
            ("Held back", sheet.Urgent.Any(line => line.TopUp < 0),
                line => line.TopUp < 0 ? Exact(-line.TopUp.Value) : ""),
            ("Value", sheet.Urgent.Any(line => line.OrderValue is not null),
                line => line.OrderValue is { } value ? Money(value) : ""),
            ("Due", true, line => Timeline.Show(line.DueDate)),
            ("Runs out", true, line => Timeline.Show(line.RunsOut)),
            ("Reason", withReasons, line => line.Reason!),
        ];
        var columns = Array.FindAll(all, column => column.Wanted);
        return lines.Select(line => Array.ConvertAll(columns, column => column.Text(line)))
            .Prepend(Array.ConvertAll(columns, column => column.Header));
    }

    /// <summary>The items in excess, the most money or else units first.</summary>
    public static OrderLine[] Excess(OrderSheet sheet) =>
    [
        .. sheet.Lines.Where(line => line.Action == OrderAction.Excess)
            .OrderByDescending(line => line.Excess * line.Basis!.UnitCost).ThenByDescending(line => line.Excess),
    ];

    public static IEnumerable<string[]> ExcessTable(IEnumerable<OrderLine> lines) => lines
        .Select(line => new[]
        {
            Name(line.Labels, described: false), Number(line.OnHand!.Value), Number(line.OnOrder!.Value),
            Number(line.Excess!.Value), line.DaysOfCover is { } days ? Number(Math.Round(days)) : "years",
        })
        .Prepend(["Item", "On hand", "On order", "Excess", "Days of cover"]);

    /// <summary>The largest items, with as many periods as there is room for.</summary>
    public static Passage Of(SalesForecast forecast, int most, int width)
    {
        ItemForecast[] items = [.. forecast.Largest.Take(most)];
        var count = Math.Clamp((width - 40) / (PeriodWidth + 6), 1, forecast.Horizon);
        static string Cell(ForecastPeriod period) =>
            $"{PlanText.Units(period.Forecast)} ({PlanText.Units(period.Low)}–{PlanText.Units(period.High)})";
        string Header(int step) => items[0].Periods[step].Start is { } start
            ? Timeline.Show(start)
            : $"{forecast.Period} +{Number(step + 1)}";
        string[] Row(ItemForecast item) =>
        [
            Name(item.Sales.Labels, described: false),
            .. item.Periods.Take(count).Select(Cell),
            PlanText.Units(item.Total),
        ];
        var key = $"In brackets: where a {Words.Of(forecast.Period)}'s demand lies "
            + $"with a chance of {Share(forecast.Interval)}."
            + (forecast.Items.Count(item => item.Error is null) > most ? $" Shown: the {Number(most)} largest." : "");
        return new($"{forecast}", [key], items.Length == 0 ? null :
        [
            ["Item", .. Enumerable.Range(0, count).Select(Header), $"All {forecast.Horizon}"],
            .. items.Select(Row),
        ]);
    }

    private static string Name(Labels labels, bool described) => PlanText.Name(labels)
        + (described && labels.Description is { } text ? $" ({Names.Shorten(text)})" : "");
}

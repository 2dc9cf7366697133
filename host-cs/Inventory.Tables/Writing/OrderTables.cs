using Inventory.Planning;
using SpreadCheetah;

namespace Inventory.Tables;

/// <summary>Today's orders as a table, and as a workbook for a buyer.</summary>
internal static class OrderTables
{
    private static readonly string[] Buyers =
    [
        "sku", "location", "description", "action", "order_now", "order_value", "due_date", "runs_out", "on_hand",
        "on_order", "reason",
    ];

    private static readonly Column<OrderLine>[] Columns =
    [
        new("sku", line => line.Sku),
        new("location", line => line.Location),
        new("description", line => line.Description),
        new("supplier", line => line.Supplier),
        new("status", line => line.Errors.Count > 0 ? "error" : "ok"),
        new("action", line => Words.Of(line.Action)),
        new("order_now", Measure.Units, line => line.OrderNow),
        new("order_value", Measure.Money, line => line.OrderValue),
        new("due_date", line => line.DueDate),
        new("on_hand", Measure.Units, line => line.OnHand),
        new("on_order", Measure.Units, line => line.OnOrder),
        new("backordered", Measure.Units, line => line.Backordered),
        new("reorder_point", Measure.Units, line => line.ReorderPoint),
        new("order_quantity", Measure.Units, line => line.OrderQuantity),
        new("days_of_cover", Measure.Days, line => line.DaysOfCover),
        new("runs_out", line => line.RunsOut),
        new("next_order_date", line => line.NextOrderDate),
        new("excess", Measure.Units, line => line.Excess),
        new("reason", line => line.Reason),
        new("message", line => line.Errors.Count > 0 ? line.AsPlanRow.Message : null),
        new("warnings", line => string.Join(' ', line.Notices)),
    ];

    private static readonly Column<OrderLine>[] WithMinimums =
    [
        .. Columns,
        new("top_up", Measure.Units, line => line.TopUp),
        new("supplier_minimum", line =>
            line.Basis?.Minimum?.Order is { NeededValue: > 0 } or { Outcome: MinimumOutcome.Unknown }
                ? $"{line.Basis.Minimum.Value.Order}"
                : null),
    ];

    private static readonly Column<OrderLine>[] Optional =
    [
        new("order_up_to", Measure.Units, line => line.OrderUpTo),
        new("stock_limit", Measure.Units, line => line.StockLimit),
    ];

    private static readonly Column<OpenOrder>[] Overdue =
    [
        new("sku", order => order.Sku),
        new("location", order => order.Location),
        new("quantity", Measure.Units, order => order.Quantity),
        new("due_date", order => order.DueDate),
    ];

    public static void Write(OrderSheet sheet, Stream output, PlanFormat format) =>
        FlatTable.Write(ColumnsOf(sheet), sheet.Lines, output, format, book =>
        {
            BySupplier(book, sheet);
            book.AddTable("All items", ColumnsOf(sheet), sheet.Lines);
            if (sheet.Overdue.Count > 0)
            {
                book.AddTable("Overdue", Overdue, sheet.Overdue);
            }

            SummarySheet.Write(book, $"{sheet}", [.. sheet.Notices, .. sheet.Doubts], sheet.Reconciliation);
        });

    private static Column<OrderLine>[] ColumnsOf(OrderSheet sheet) =>
    [
        .. sheet.HasMinimums ? WithMinimums : Columns,
        .. Optional.Where(column => sheet.Lines.Any(line => column.Number!(line) is not null)),
    ];

    private static void BySupplier(Workbook book, OrderSheet sheet)
    {
        bool IsFilled(Column<OrderLine> column) =>
            sheet.Urgent.Any(line => (column.Text?.Invoke(line) ?? (object?)column.Number?.Invoke(line)) is not null);
        Column<OrderLine>[] columns =
        [
            .. Buyers.Select(header => Array.Find(Columns, column => column.Header == header)!)
                .Where(column => column.Header is "sku" or "order_now" || IsFilled(column)),
        ];
        void Row(Func<Column<OrderLine>, StyledCell> cell) => book.Add([.. columns.Select(cell)]);
        void Total(string label, SupplierOrder order) => Row(column => column.Header switch
        {
            "sku" => book.Text(label, book.Bold),
            "order_now" => book.Total(order.Units, Measure.Units),
            "order_value" => book.Total(order.Value, Measure.Money),
            _ => default,
        });

        book.StartSheet("Order now", columns.Select(column => column.Width), new() { FrozenRows = 2 });
        book.Add(book.Text($"{sheet}", sheet.Lines.Any(line => line.Errors.Count > 0) ? book.Failure : book.Bold));
        Row(column => book.Header(column.Header));
        var isGrouped = sheet.Suppliers.Any(order => order.Supplier is not null);
        foreach (var order in sheet.Suppliers)
        {
            if (isGrouped)
            {
                book.Add(book.Text(order.Supplier ?? "No supplier named", book.Bold));
            }

            if (order.Minimum is { } minimum)
            {
                book.Add(book.Text($"{minimum}"));
            }

            foreach (var line in order.Lines)
            {
                Row(column => column.Header == "action" && line.Action == OrderAction.Expedite
                    ? book.Text(column.Text!(line), book.Failure)
                    : book.Cell(column, line));
            }

            if (isGrouped)
            {
                Total("Total", order);
                book.Add();
            }
        }

        Total(isGrouped ? "All suppliers" : "Total", sheet.Total);
    }
}

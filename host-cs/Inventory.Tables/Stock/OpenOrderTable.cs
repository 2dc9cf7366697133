using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads a table of purchases that have not arrived yet.</summary>
internal sealed class OpenOrderTable
{
    private static readonly string[] Known =
        [.. StockHeaders.Outstanding, .. StockHeaders.Ordered, .. StockHeaders.Due];

    private readonly KeyedReader reader;
    private readonly NumberReader numbers;
    private readonly DateReader dates;
    private readonly int quantity, received, due, status;
    private readonly List<long> finished = [];
    private readonly List<string> unknownStates = [];

    private OpenOrderTable(KeyedReader reader, DateOrder order)
    {
        this.reader = reader;
        int Find(string[] names) => StockHeaders.Find(reader.Header, names, reader.Sku);
        due = reader.Require("dueDate", "the due date", reader.Named("dueDate") ?? Find(StockHeaders.Due));
        var open = reader.Named("openQuantity") ?? Find(StockHeaders.Outstanding);
        quantity = reader.Require("openQuantity", "the quantity", open >= 0 ? open : Find(StockHeaders.Ordered));
        received = open >= 0 ? -1 : Find(StockHeaders.Received);
        status = Find(["line status", "status", "order status", "po status", "state"]);
        numbers = reader.Table.Numbers(received < 0 ? [quantity] : [quantity, received]);
        dates = new(order, reader.Table.Scan().Select(row => row[due].ToString()));
    }

    /// <exception cref="TableException">The file cannot be used as a whole.</exception>
    public static KeyedTable<OpenOrder> Read(TableSource source, StockOptions options, Reading reading, ItemHints items)
    {
        using var reader = new KeyedReader(source, options, reading, items, ("order", Known));
        try
        {
            return new OpenOrderTable(reader, options.DateOrder).Read();
        }
        catch (HistoryException refused)
        {
            throw new TableException(reader.Table.Name, Reworded(refused.Cause), refused);
        }
    }

    private static string Reworded(string message) =>
        message.Replace("HistoryOptions.", "StockOptions.", StringComparison.Ordinal);

    private KeyedTable<OpenOrder> Read()
    {
        var lines = reader.Lines(
            [("quantity", quantity), ("already received", received), ("dueDate", due), ("status", status)], Line);
        if (finished.Count > 0)
        {
            reader.Notices.Info("rows-skipped",
                $"left out {Names.Some(finished, "row")} whose status is received, closed, cancelled or draft.");
        }

        if (unknownStates.Count > 0)
        {
            reader.Notices.Warning("unknown-status",
                $"lines with the status {HistoryColumns.Listed(unknownStates.Distinct())} are counted "
                + "as still to come. Remove those that are not.");
        }

        return reader.Conclude(lines);
    }

    private bool IsFinished(HeaderName state)
    {
        var isOver = StockHeaders.Finished.Contains(state.English)
            || Movements.Named(state.Text) is Movement.Cancelled or Movement.Draft;
        unknownStates.AddRange(isOver || state.HasAny(StockHeaders.Underway) ? [] : [state.Text]);
        return isOver;
    }

    private KeyedLine<OpenOrder>? Line(TableRow row, Labels labels)
    {
        if (!row[status].IsEmpty && IsFinished(new(row[status].ToString())))
        {
            finished.Add(row.Number);
            return null;
        }

        string Fault(int column, string reason) => $"{Names.Quote(reader.Table.Header[column])} {reason}";
        var isRead = numbers.Read(row, quantity, out var ordered) == NumberStatus.Number;
        var isReceivedRead = numbers.Read(row, received, out var come) is NumberStatus.Number or NumberStatus.Blank;
        var units = Core.Ordering.Holdings.outstanding(ordered, come);
        var date = row[due].IsEmpty || units == 0 ? null : dates.Read(row[due]);
        var fault = !isRead ? Fault(quantity, row[quantity].IsEmpty ? "is blank" : numbers.Explain(row, quantity))
            : !isReceivedRead ? Fault(received, numbers.Explain(row, received))
            : date is null && !row[due].IsEmpty && units != 0 ? Fault(due, Reworded(dates.Explain(row[due])))
            : null;

        // An order that is due in a week or a month may come on its last day.
        DateOnly? day = date is { } known
            ? DateOnly.FromDayNumber(new Timeline(known.Step ?? Period.Day).LastDayOf(known.Day))
            : null;
        return new(row.Number, labels, new(labels.Sku!, units, day) { Location = labels.Location }, fault);
    }
}

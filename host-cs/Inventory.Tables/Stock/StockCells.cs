using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>The columns of a table that say what an item has: in a table of stock, or among the items' own.</summary>
internal sealed class StockCells
{
    private readonly TableReader table;
    private readonly NumberReader numbers;
    private readonly StopMarks marks;
    private readonly bool isNet;
    private readonly int onHand, onOrder, backordered, reserved;

    /// <param name="table">The table.</param>
    /// <param name="mark">Its decimal mark, if the user gave it.</param>
    /// <param name="named">
    /// The column that the user has given to a field: -1 for none, or null if nothing is said.
    /// </param>
    /// <param name="taken">The columns that have another use.</param>
    /// <param name="isOfStock">Whether the table holds nothing but stock.</param>
    public StockCells(TableReader table, DecimalMark mark, Func<string, int?> named, int[] taken, bool isOfStock)
    {
        HeaderName[] header = [.. table.Header.Select(text => new HeaderName(text))];
        int Find(string[] names) => StockHeaders.Find(header, names, [.. taken, named("onHand") ?? -1]);
        onHand = named("onHand") ?? Find(
            [.. StockHeaders.OnHand, .. isOfStock ? StockHeaders.Available.Concat(StockHeaders.Plain) : []]);
        onOrder = named("onOrder") ?? Find(StockHeaders.OnOrder);
        backordered = named("backordered") ?? Find(StockHeaders.Backordered);

        // What is available has had the reserved units taken off already.
        isNet = onHand >= 0 && StockHeaders.Available.Any(header[onHand].Is);
        reserved = named("backordered") is null && !isNet ? Find(StockHeaders.Reserved) : -1;
        int[] counts = [.. new[] { onHand, onOrder, backordered, reserved }.Where(column => column >= 0)];
        marks = new(table, named("discontinued"), [.. taken, .. counts], isOfStock);
        (this.table, numbers) = (table, new(table, counts, mark));
    }

    public int[] Columns => [.. Roles.Select(role => role.Column).Where(column => column >= 0)];

    /// <summary>Each column, and the field that it gives.</summary>
    public (string Role, int Column)[] Roles =>
    [
        ("onHand", onHand), ("onOrder", onOrder), ("backordered", backordered), ("backordered", reserved),
        .. marks.Roles,
    ];

    /// <summary>The row's figures. A cell that cannot be read gives an error, by its header, in their place.</summary>
    /// <exception cref="TableException">The file does not show its decimal mark.</exception>
    public StockLevel Read(TableRow row, string sku, out ItemError? error)
    {
        var level = Counts(row, sku, out error);
        return level with { Discontinued = marks.Read(row, ref error, out _) };
    }

    /// <summary>Gives an item its stock. A fault is set aside, since only an order fails for it.</summary>
    public void Read(in TableRow row, ref RowInput input)
    {
        ItemError? error = null;
        try
        {
            if (Math.Max(Math.Max(onHand, onOrder), Math.Max(backordered, reserved)) >= 0)
            {
                var level = Counts(row, "", out error);
                (input.Data[F.OnHand], input.Data[F.OnOrder], input.Data[F.Backordered]) =
                    error is null ? (level.OnHand, level.OnOrder, level.Backordered) : default;
            }
        }
        catch (TableException refused)
        {
            error = new("onHand", $"is not known: {refused.Message}");
        }

        var stopped = marks.Read(row, ref error, out var unknown);
        input.Data[F.Discontinued] = stopped is { } says ? says ? 1 : 0 : null;
        (input.StockError, input.UnknownStatus) = (error, unknown);
    }

    private StockLevel Counts(TableRow row, string sku, out ItemError? error)
    {
        ItemError? first = null;
        double? Units(int column)
        {
            var status = numbers.Read(row, column, out var value);
            if (status is NumberStatus.Invalid or NumberStatus.Percent)
            {
                first ??= new(Names.Shorten(table.Header[column]), numbers.Explain(row, column));
            }

            return status == NumberStatus.Number ? SalesSeries.WithoutDust(value) : null;
        }

        var (held, coming, owed, promised) = (Units(onHand), Units(onOrder), Units(backordered), Units(reserved));
        error = first;
        if (isNet && held < 0)
        {
            (held, owed) = (0, Core.Ordering.Holdings.owedBeside(held.Value, owed ?? 0));
        }

        return new(sku, held) { OnOrder = coming, Backordered = owed + promised ?? owed ?? promised };
    }
}

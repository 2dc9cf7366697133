using Inventory.Core.Ordering;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>
/// The stage that gives each row its stock and open orders. A row whose stock is missing or in doubt fails.
/// </summary>
internal sealed class StockJoin
{
    private readonly KeyedTable<StockLevel>? levels;
    private readonly KeyedTable<OpenOrder>? orders;
    private readonly LineMatch<StockLevel>? levelsOf;
    private readonly LineMatch<OpenOrder>? ordersOf;
    private readonly DateOnly today;
    private readonly List<KeyedLine<OpenOrder>> overdue = [], undated = [];

    /// <param name="rows">The items. They get their errors, and the labels that they lack.</param>
    /// <param name="levels">The table of stock, if there is one.</param>
    /// <param name="orders">The table of open orders, if there is one.</param>
    /// <param name="today">The day from which due dates count.</param>
    public StockJoin(RowInput[] rows, KeyedTable<StockLevel>? levels, KeyedTable<OpenOrder>? orders, DateOnly today)
    {
        (this.levels, this.orders, this.today) = (levels, orders, today);
        var keys = Array.ConvertAll(rows, row => row.Data.Key);
        levelsOf = levels is null ? null : new(levels, keys);
        ordersOf = orders is null ? null : new(orders, keys);
        var namesakes = Enumerable.Range(0, rows.Length).ToLookup(i => keys[i], i => rows[i].Row);
        Stocks = new Stock?[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            if (keys[i].Sku != "" && namesakes[keys[i]].Take(2).ToArray() is [var first, var second])
            {
                var where = rows[i].IsUnlisted ? "the history" : $"{Names.Row(first)} and {Names.Row(second)}";
                Fail(ref rows[i], F.Sku, $"is repeated, in {where}, and would be ordered twice: keep one row");
            }
            else if (!rows[i].IsRejected)
            {
                Stocks[i] = Attach(ref rows[i]);
            }
        }
    }

    /// <summary>The stock of each row; null where it has an error.</summary>
    public Stock?[] Stocks { get; }

    /// <summary>The open orders that should have come before today, oldest first.</summary>
    public IEnumerable<OpenOrder> Overdue => overdue.Select(line => line.Value).OrderBy(order => order.DueDate);

    public List<Notice> Notices()
    {
        List<Notice> notices =
        [
            .. levels?.Notices ?? [],
            .. orders?.Notices ?? [],
            .. levelsOf?.Notices(rows =>
                Notice.Warning("unknown-stock", $"no such item, so the stock is not used: {rows}.")) ?? [],
            .. ordersOf?.Notices(rows =>
                Notice.Warning("unknown-order", $"no such item, so the order is not counted: {rows}.")) ?? [],
        ];
        if (overdue.Count > 0)
        {
            notices.Warning("overdue", $"{orders!.Name}: overdue, and counted as arriving today: "
                + $"{overdue.Rows()}. Give each a new date, or remove it.");
        }

        if (undated.Count > 0)
        {
            notices.Warning("undated-order",
                $"{orders!.Name}: no due date, and counted as arriving within the lead time: {undated.Rows()}.");
        }

        return notices;
    }

    private static void Fail(ref RowInput row, F field, string reason) =>
        row.Errors = [.. row.Errors ?? [], new(Fields.Get(field).Name, reason)];

    /// <summary>The item's own figure. One for all its locations says nothing of any, unless it is 0.</summary>
    private static double? Own(ref RowInput row, F field)
    {
        if (row.IsSplit && row.Data[field] is { } units and not 0)
        {
            Fail(ref row, field, $"is {Display.Number(units)} for the whole SKU, which is planned at several "
                + "locations: give it for each, in a table with PlanRequest.Stock");
        }

        return row.Data[field];
    }

    private static void Label(ref ItemData item, Labels labels)
    {
        item.Fill(F.Description, labels.Description);
        item.Fill(F.Supplier, labels.Supplier);
    }

    private static double? Sum(IEnumerable<double?> parts) =>
        parts.Aggregate((double?)null, (sum, part) => part is null ? sum : (sum ?? 0) + part);

    private static string? OutOfRange(double? units, Core.Range range) =>
        units is { } value && !range.Contains(value) ? $"is {Numbers.Show(value)}, but must be {range}" : null;

    private Stock? Attach(ref RowInput row)
    {
        var known = row.Errors?.Count ?? 0;
        var level = Level(ref row);
        var coming = Coming(ref row, level?.OnOrder);
        if (level is not { OnHand: { } onHand } || (row.Errors?.Count ?? 0) > known)
        {
            return null;
        }

        if (onHand < 0)
        {
            row.Warn(Notice.Warning("negative-stock",
                "The stock on hand is negative, and is read as 0. If those units are owed, give them as backordered.",
                "onHand"));
        }

        if (row.UnknownStatus is { } status && !row.Data.Has(F.Discontinued))
        {
            row.Warn(Notice.Warning("unknown-status", $"The status {Names.Quote(status)} is not known, "
                + "so the item is ordered as usual. If it is no longer bought, mark it in a column discontinued."));
        }

        var arrivals = coming.Where(order => order.DueDate is not null)
            .Select(order => Holdings.arrival(order.DueDate!.Value.DayNumber - today.DayNumber, order.Quantity));
        var withoutDates = orders is null
            ? level.OnOrder ?? 0
            : coming.Where(order => order.DueDate is null).Sum(order => order.Quantity);
        return Holdings.create(onHand, level.Backordered ?? 0, arrivals, withoutDates);
    }

    /// <summary>The table's figures, and the item's own where it has none; null after an error.</summary>
    private StockLevel? Level(ref RowInput row)
    {
        var (key, lines) = (row.Data.Key, levelsOf?[row.Data.Key] ?? []);
        if ((levelsOf?.Doubt(key) ?? Fault(lines)) is { } fault)
        {
            Fail(ref row, F.OnHand, fault);
            return null;
        }

        if (row.StockError is { } error)
        {
            row.Errors = [.. row.Errors ?? [], error];
            return null;
        }

        foreach (var line in lines)
        {
            Label(ref row.Data, line.Labels);
            row.Data[F.Discontinued] ??= line.Value.Discontinued == true ? 1 : null;
        }

        var counted = lines.Any(line => line.Value.OnHand is null)
            ? null
            : Sum(lines.Select(line => line.Value.OnHand));
        var level = new StockLevel(key.Sku, counted ?? Own(ref row, F.OnHand))
        {
            OnOrder = Sum(lines.Select(line => line.Value.OnOrder)) ?? Own(ref row, F.OnOrder),
            Backordered = Sum(lines.Select(line => line.Value.Backordered)) ?? Own(ref row, F.Backordered),
        };
        (F Field, string? Reason)[] faults =
        [
            (F.OnHand, level.OnHand is null ? Missing(lines) : OutOfRange(level.OnHand, Core.Ranges.level)),
            (F.OnOrder, OutOfRange(level.OnOrder, Core.Ranges.amount)),
            (F.Backordered, OutOfRange(level.Backordered, Core.Ranges.amount)),
        ];
        foreach (var (field, reason) in faults.Where(entry => entry.Reason is not null))
        {
            var isOfTable = lines.Count > 0 && level.OnHand is not null;
            Fail(ref row, field, isOfTable ? $"{reason} ({levels!.Place(lines[0])})" : reason!);
        }

        return level;
    }

    private string? Fault(IReadOnlyList<KeyedLine<StockLevel>> lines) =>
        lines.FirstOrDefault(line => line.Fault is not null) is { } bad
            ? $"is not known: {levels!.Place(bad)}: {bad.Fault}"
        : lines.Count > 1 && lines.GroupBy(line => line.Key).FirstOrDefault(same => same.Count() > 1) is { } repeated
            ? $"is given more than once, in {levels!.Name}, {repeated.ToList().Rows()}: keep one row, with the total"
        : null;

    private string Missing(IReadOnlyList<KeyedLine<StockLevel>> lines)
    {
        const string IfNone = "If that means no stock, say so with CatalogueOptions.Defaults = [\"onHand=0\"]";
        return levels is null ? "is missing: give it as a column of the items, or in a table with PlanRequest.Stock"
            : lines.Count == 0 ? $"is missing: {levels.Name} has no row for this item. {IfNone}"
            : $"is blank in {levels.Place(lines.First(line => line.Value.OnHand is null))}. {IfNone}";
    }

    private List<OpenOrder> Coming(ref RowInput row, double? onOrder)
    {
        var (key, lines) = (row.Data.Key, ordersOf?[row.Data.Key] ?? []);
        string? Fault(KeyedLine<OpenOrder> line) =>
            line.Fault ?? (OutOfRange(line.Value.Quantity, Core.Ranges.amount) is { } why ? $"quantity {why}" : null);
        var total = lines.Sum(line => line.Value.Quantity);
        var fault = ordersOf?.Doubt(key)
            ?? (lines.FirstOrDefault(line => Fault(line) is not null) is { } bad
                ? $"is not known: {orders!.Place(bad)}: {Fault(bad)}"
            : orders is not null && onOrder is { } stated && Math.Abs(stated - total) > 1e-6 * Math.Max(1, total)
                ? $"is {Display.Number(stated)}, but this item's lines in {orders.Name} add up to "
                    + $"{Display.Number(total)}: make them agree, or leave the column out"
            : null);
        if (fault is not null)
        {
            Fail(ref row, F.OnOrder, fault);
            return [];
        }

        List<KeyedLine<OpenOrder>> open = [.. lines.Where(line => line.Value.Quantity > 0)];
        undated.AddRange(open.Where(line => line.Value.DueDate is null));
        if (open.FindAll(line => line.Value.DueDate < today) is [_, ..] late)
        {
            overdue.AddRange(late);
            row.Warn(Notice.Warning(
                "overdue", "An open order is overdue, and is counted as arriving today: chase it."));
        }

        return open.ConvertAll(line => line.Value);
    }
}

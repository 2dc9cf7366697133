namespace Inventory.Planning;

/// <summary>What to order from one supplier today, and what to chase.</summary>
public sealed class SupplierOrder
{
    internal SupplierOrder(string? supplier, IEnumerable<OrderLine> lines) =>
        (Supplier, Lines) = (supplier, [.. lines]);

    /// <summary>Who sells the items; null for those that name no one.</summary>
    public string? Supplier { get; }

    /// <summary>The items to order, to expedite or held back, the most urgent first.</summary>
    public IReadOnlyList<OrderLine> Lines { get; }

    /// <summary>The supplier's minimum and what was done about it; null if it has none.</summary>
    public SupplierMinimum? Minimum => Supplier is null
        ? null
        : Lines.Select(line => line.Basis!.Minimum?.Order).FirstOrDefault(own => own is not null);

    /// <summary>The units to order.</summary>
    public double Units => Lines.Sum(line => line.OrderNow ?? 0);

    /// <summary>What they cost; null unless every item that is ordered has a unit cost.</summary>
    public double? Value => Lines.Where(line => line.OrderNow > 0)
        .Aggregate((double?)0, (sum, line) => sum + line.OrderValue);
}

/// <summary>Today's decisions for a catalogue.</summary>
public sealed class OrderSheet
{
    internal OrderSheet(DateOnly today, OrderLine[] lines)
    {
        (Today, Lines) = (today, lines);
        Urgent = [.. lines.Where(line => line.IsDue)
            .OrderBy(line => line.Action != OrderAction.Expedite)
            .ThenBy(line => line.TopUp < 0)
            .ThenBy(line => line.Slack)
            .ThenByDescending(line => line.OrderValue ?? line.OrderNow)];
        Suppliers = [.. Urgent.GroupBy(line => line.Supplier, (supplier, own) => new SupplierOrder(supplier, own))];
    }

    /// <summary>The day of the decisions.</summary>
    public DateOnly Today { get; }

    /// <summary>One for each item, in input order, also when there is nothing to order.</summary>
    public IReadOnlyList<OrderLine> Lines { get; }

    /// <summary>What to order or expedite, by supplier. The one with the most urgent item comes first.</summary>
    public IReadOnlyList<SupplierOrder> Suppliers { get; }

    /// <summary>The open orders that were due before today, oldest first. They count as arriving today.</summary>
    public IReadOnlyList<OpenOrder> Overdue { get; internal init; } = [];

    /// <summary>What was assumed or left out, and doubts about the input as a whole.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>Where the lines and units of the sales history went; null if there is no account of them.</summary>
    public Reconciliation? Reconciliation { get; internal init; }

    /// <summary>The lines to order or expedite, the most urgent first.</summary>
    internal IReadOnlyList<OrderLine> Urgent { get; }

    /// <summary>Whether suppliers' minimums were given.</summary>
    internal bool HasMinimums { get; init; }

    /// <summary>All suppliers together.</summary>
    internal SupplierOrder Total => new(null, Urgent);

    /// <summary>The lines' warnings, each once with its items. Overdue orders are among the notices.</summary>
    internal IEnumerable<Notice> Doubts =>
        Lines.SelectMany(line => line.Notices).Where(notice => notice.Code != "overdue").Gathered();

    /// <summary>The decisions in a sentence.</summary>
    public override string ToString()
    {
        var ordered = Lines.Count(line => line.OrderNow > 0);
        string Some(int count, string rest) => count == 0 ? "" : $"; {Display.Number(count)} {rest}";
        return $"On {Timeline.Show(Today)}, order {(ordered == 0 ? "none" : Display.Number(ordered))} "
            + $"of {Display.Count(Lines.Count, "item")}"
            + (ordered > 0 && Total.Value is { } value ? $", for {Display.Money(value)}" : "")
            + Some(Lines.Count(line => line.TopUp > 0), "topped up for a supplier's minimum")
            + Some(Lines.Count(line => line.TopUp < 0), "held back for a supplier's minimum")
            + Some(Lines.Count(line => line.Action == OrderAction.Expedite), "to expedite")
            + Some(Lines.Count(line => line.Action == OrderAction.Excess), "in excess")
            + Some(Lines.Count(line => line.Errors.Count > 0), "could not be decided")
            + ".";
    }
}

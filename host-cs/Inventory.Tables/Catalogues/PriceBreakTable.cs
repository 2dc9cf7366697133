using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>A price list, whose rows give the price of a SKU from an order quantity up.</summary>
internal sealed class PriceBreakTable
{
    private static readonly string[] Quantities =
    [
        "min quantity", "min qty", "minimum quantity", "minimum qty", "minimal quantity", "from quantity", "from qty",
        "quantity from", "break quantity", "break qty", "scale quantity", "quantity", "qty", "from",
    ];

    private static readonly string[] Ends =
        ["max quantity", "max qty", "maximum quantity", "maximum qty", "to quantity", "to qty", "quantity to", "to"];

    private static readonly string[] Prices =
    [
        "unit cost", "direct unit cost", "unit price", "purchase price", "net price", "price list rate", "price",
        "cost", "rate",
    ];

    private readonly KeyedTable<PriceBreak> table;
    private readonly ILookup<string, int> bySku;
    private readonly bool[] isUsed;

    /// <summary>By row number, the quantity up to which a price holds, where that is given.</summary>
    private readonly Dictionary<long, double> ends = [];

    /// <exception cref="TableException">The file cannot be used as a whole.</exception>
    public PriceBreakTable(TableSource source, CatalogueOptions options, Reading reading)
    {
        var own = new StockOptions { Table = options.Table with { Sheet = options.PriceBreaksSheet } };
        using var reader = new KeyedReader(source, own, reading, ItemHints.None, ("price", [.. Quantities, .. Prices]));
        var cells = reader.Table;
        var from = reader.Require("min_quantity", "the quantity from which a price holds", reader.First(Quantities));
        var price = reader.Require("unit_cost", "the price of a unit", reader.First(Prices));
        var to = reader.First(Ends);
        var numbers = cells.Numbers(to < 0 ? [from, price] : [from, price, to]);
        List<long> listPrices = [];
        KeyedLine<PriceBreak> Line(TableRow row, Labels labels)
        {
            // A price with no quantity is the list price.
            var (least, cost) = (numbers.Read(row, from, out var units), numbers.Read(row, price, out var each));
            listPrices.AddRange(least == NumberStatus.Blank ? [row.Number] : []);
            ends[row.Number] = numbers.Read(row, to, out var most) == NumberStatus.Number ? most : 0;
            var bad = least is not (NumberStatus.Number or NumberStatus.Blank) ? from
                : cost != NumberStatus.Number ? price
                : -1;
            var why = bad < 0 ? null : row[bad].IsEmpty ? "is blank" : numbers.Explain(row, bad);
            return new(row.Number, labels, new(least == NumberStatus.Blank ? 0 : units, each),
                why is null ? null : $"{Names.Quote(cells.Header[bad])} {why}");
        }

        var lines = reader.Lines([("minQuantity", from), ("unitCost", price), ("maxQuantity", to)], Line);
        if (listPrices.Count > 0)
        {
            reader.Notices.Warning("zero-read", $"{Names.Quote(cells.Header[from])} is blank in "
                + $"{Names.Some(listPrices, "row")}, so that price holds for any quantity. Write 0 if that is meant.");
        }

        table = reader.Conclude(lines);
        bySku = Enumerable.Range(0, table.Lines.Count).ToLookup(index => table.Lines[index].Key.Sku);
        isUsed = new bool[table.Lines.Count];
    }

    /// <summary>Complete once all items are read.</summary>
    public IEnumerable<Notice> Notices => table.Lines.Where((_, index) => !isUsed[index]).ToList() is [_, ..] unused
        ? table.Notices.Append(Notice.Warning(
            "price-breaks-unmatched",
            $"{table.Name}: no item has the SKU, location and supplier of {unused.Rows()}, so those prices were not "
            + "used. Check their spelling."))
        : table.Notices;

    /// <summary>Gives the row its breaks, or fails it for a fault in them. Safe on any thread.</summary>
    public void Complete(ref RowInput row)
    {
        if (row.Data.Sku is not { } sku || !bySku.Contains(sku))
        {
            return;
        }

        var own = Nearest(Nearest([.. bySku[sku]], F.Location, row.Data), F.Supplier, row.Data);
        Array.ForEach(own, index => isUsed[index] = true);
        var lines = Array.ConvertAll(own, index => table.Lines[index]);
        var faulty = lines.Where(line => line.Fault is not null).Select(line => (Line: line, Reason: line.Fault!))
            .Concat(PriceBreak.Faults(lines.Select(line => line.Value))
                .Select(fault => (Line: lines[fault.Index], Reason: $"the break {fault.Reason}")))
            .Concat(Clashes([.. lines.OrderBy(line => line.Value.MinQuantity)], row.Data));
        if (faulty.FirstOrDefault() is ({ } line, var reason))
        {
            row.Fail(F.PriceBreaks, $"has a fault in {table.Place(line)}: {reason}");
        }
        else if (lines.Length > 0)
        {
            row.Data.PriceBreaks = lines.Select(line => line.Value).ToValueList();
        }
    }

    /// <summary>The lines, in rising order, that start within another's range, or above the item's own price.</summary>
    private List<(KeyedLine<PriceBreak> Line, string Reason)> Clashes(KeyedLine<PriceBreak>[] lines, in ItemData item)
    {
        List<(KeyedLine<PriceBreak>, string)> clashes =
        [
            .. lines.Zip(lines.Skip(1)).Where(pair => pair.Second.Value.MinQuantity < ends[pair.First.Row])
                .Select(pair => (pair.Second, $"the break overlaps that of {Names.Row(pair.First.Row)}")),
        ];
        if (lines is [var first, ..] && item[F.UnitCost] is > 0 and var own && first.Value.UnitCost > own
            && first.Value.MinQuantity > (item[F.MinOrderQuantity] ?? 0) + Math.Max(1, item[F.PackSize] ?? 1))
        {
            clashes.Add((first, $"the break raises the price from the item's unitCost of {Numbers.Show(own)} "
                + $"to {Numbers.Show(first.Value.UnitCost)}, but it may only fall"));
        }

        return clashes;
    }

    /// <summary>
    /// The lines that name the item's own location or supplier, or else those that name none. An item that names none
    /// takes any, if they all agree.
    /// </summary>
    private int[] Nearest(int[] lines, F label, in ItemData item)
    {
        var own = item.Text(label) is { } text ? Names.Key(text) : null;
        var named = lines.ToLookup(index => table.Lines[index].Labels[label] is { } other ? Names.Key(other) : null);
        return [.. named.Contains(own) ? named[own] : own is null ? lines : named[null]];
    }
}

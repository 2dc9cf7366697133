using Inventory.Core.Ordering;

namespace Inventory.Planning;

/// <summary>The stage that puts each supplier's lines under its minimum, and says what kept it from doing so.</summary>
internal static class SupplierJoin
{
    /// <summary>Replaces the lines of the suppliers that have a minimum.</summary>
    public static List<Notice> Settle(
        OrderLine[] lines, KeyedTable<SupplierTerms> table, OrderDay day, Core.Workers workers)
    {
        List<Notice> notices = [.. table.Notices];
        var places = Enumerable.Range(0, lines.Length).Where(i => lines[i].Supplier is not null)
            .ToLookup(i => lines[i].Supplier!);
        var minimums = Minimums(table, [.. places.Select(own => own.Key)], notices);
        var remarks = workers.Init(minimums.Count, index =>
            Settle(lines, [.. places[minimums[index].Supplier]], minimums[index], day));
        return [.. notices, .. remarks.SelectMany(own => own)];
    }

    /// <summary>The minimums that can be used, under the items' own names for their suppliers.</summary>
    private static List<SupplierTerms> Minimums(KeyedTable<SupplierTerms> table, string[] names, List<Notice> notices)
    {
        var alike = names.ToLookup(Names.Key);
        string? Known(string name) => alike[Names.Key(name)].ToArray() is [var only] ? only
            : alike[Names.Key(name)].FirstOrDefault(name.Equals);
        string? Fault(KeyedLine<SupplierTerms> line) =>
            line.Fault ?? (Core.Ranges.amount.Contains(line.Value.MinOrderValue) ? null
                : $"minOrderValue is {Numbers.Show(line.Value.MinOrderValue)}, but must be {Core.Ranges.amount}");

        List<SupplierTerms> usable = [];
        foreach (var group in table.Lines.GroupBy(line => Known(line.Value.Supplier)))
        {
            var rows = group.ToList();
            if (group.Key is not { } name)
            {
                notices.Warning("unknown-supplier",
                    $"{table.Name}: no item has this supplier, so the minimum is not used: {rows.Rows()}.");
            }
            else if (rows.Find(line => Fault(line) is not null) is { } bad)
            {
                notices.Add(Notice.Error("invalid-minimum",
                    $"{table.Place(bad)}: {Fault(bad)}. The order from {Names.Quote(name)} has no minimum."));
            }
            else if (rows.Exists(line => line.Value.MinOrderValue != rows[0].Value.MinOrderValue))
            {
                notices.Add(Notice.Error("repeated-supplier",
                    $"{table.Name}: one supplier has different minimums, so none is used: {rows.Rows()}. Keep one."));
            }
            else
            {
                usable.AddRange(rows[0].Value.MinOrderValue > 0 ? [rows[0].Value with { Supplier = name }] : []);
                notices.AddRange(rows.Count == 1 ? [] :
                    [Notice.Warning("repeated-supplier", $"{table.Name}: a supplier is repeated: {rows.Rows()}.")]);
            }
        }

        return usable;
    }

    private static List<Notice> Settle(OrderLine[] all, int[] places, SupplierTerms terms, OrderDay day)
    {
        int[] bought = Array.FindAll(places, i => all[i].Basis is { IsDiscontinued: false });
        var lines = Array.ConvertAll(bought, i => all[i]);
        var settled = Minimum.settle(terms.MinOrderValue, Array.ConvertAll(lines, line => line.Basis!.Purchase));
        var minimum = new SupplierMinimum(terms.MinOrderValue, settled, lines, day);
        foreach (var (place, own) in bought.Zip(settled.Lines))
        {
            all[place] = all[place].With(all[place].Basis! with { Advice = own.Advice, Minimum = (minimum, own) });
        }

        List<Notice> notices = [];
        void Warn(Notice notice, IEnumerable<OrderLine> about)
        {
            List<KeyedLine<int>> rows = [.. about.Select(line => new KeyedLine<int>(line.Row, line.Labels, 0))];
            if (rows.Count > 0)
            {
                notices.Add(notice with { Text = $"{Names.Quote(terms.Supplier)}: {notice.Text}: {rows.Rows()}." });
            }
        }

        var unpriced = lines.Where(line => !line.Basis!.Purchase.IsPriced);
        if (minimum.Outcome == MinimumOutcome.Unknown)
        {
            var text = $"the minimum of {Display.Money(minimum.Value)} is not checked. Give a unitCost for";
            Warn(Notice.Warning("minimum-unpriced", text), unpriced.Where(line => line.OrderNow > 0));
        }
        else if (minimum.Outcome != MinimumOutcome.Met)
        {
            Warn(Notice.Warning("minimum-unpriced", "an item with no unitCost cannot top up the order"), unpriced);
            Warn(Notice.Warning("minimum-incomplete", "an item that failed does not count towards the minimum"),
                places.Select(i => all[i]).Where(line => line.Basis is null));
        }

        if (minimum.Outcome == MinimumOutcome.Unreachable)
        {
            notices.Warning("minimum-unreachable", $"{Names.Quote(terms.Supplier)}: {minimum}");
        }

        return notices;
    }
}

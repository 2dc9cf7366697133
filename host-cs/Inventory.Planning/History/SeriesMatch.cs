using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>The series of a row, or why there is none, in words that follow "history".</summary>
internal readonly record struct Partner(int Series, string? Reason = null, bool IsAmbiguous = false);

/// <summary>
/// Pairs rows with series: by SKU and location where the locations of both correspond, and otherwise by SKU alone.
/// Rows and series that repeat a key pair up in order.
/// </summary>
internal sealed class SeriesMatch
{
    private readonly SalesHistory history;
    private readonly bool byLocation;
    private readonly bool ignoredLocations;
    private readonly ILookup<ItemKey, int> series;
    private readonly Lazy<ILookup<ItemKey, ItemKey>> lookalikes;
    private readonly Dictionary<ItemKey, int> rowsOf;
    private readonly Dictionary<ItemKey, int> rowsSeen = [];

    /// <param name="history">The sales.</param>
    /// <param name="rows">The items.</param>
    /// <param name="stocked">The keys of a table of stock, whose locations count as the items' do.</param>
    public SeriesMatch(SalesHistory history, RowInput[] rows, IEnumerable<ItemKey> stocked)
    {
        this.history = history;
        UseFullNames(rows);
        var isLocated = history.Series.Any(item => item.Location is not null);
        var items = new LocationMatch(isLocated ? rows.Select(row => row.Data.Key) : []);
        var correspond = history.Series.Any(item => items.Contains(item.Sku, item.Location));
        var stock = new LocationMatch(isLocated ? stocked : []);
        byLocation = correspond || (isLocated && !history.PairsBySku)
            || history.Series.Any(item => stock.Contains(item.Sku, item.Location));
        ignoredLocations = byLocation && !correspond && items.Any;
        series = Enumerable.Range(0, history.Series.Count).ToLookup(i => Used(history.Series[i].Key));
        lookalikes = new(() => series.ToLookup(group => Loosely(group.Key), group => group.Key));
        Rows = byLocation ? [.. AtEachLocation(rows)] : rows;
        rowsOf = Rows.CountBy(row => Used(row.Data.Key)).ToDictionary();
    }

    /// <summary>The rows to plan.</summary>
    public RowInput[] Rows { get; }

    /// <summary>The partner of the next row.</summary>
    public Partner Next(ItemKey row)
    {
        var key = Used(row);
        var found = series[key];
        var (count, turn) = (found.Count(), rowsSeen[key] = rowsSeen.GetValueOrDefault(key) + 1);
        if (count == 0)
        {
            var lacks = $"has no sales for this SKU{(key.Location is null ? "" : " at this location")}";
            return new(-1, lookalikes.Value[Loosely(key)].ToArray() is [var near, ..]
                ? $"{lacks}, but has {Names.Quote(near.ToString())}: "
                    + $"{(near.Sku == key.Sku ? "locations" : "SKUs")} must match exactly"
                : lacks);
        }

        if (count == 1 || count == rowsOf[key])
        {
            return new(found.ElementAt(count == 1 ? 0 : turn - 1));
        }

        var remedy = found.DistinctBy(i => history.Series[i].Location).Count() > 1
            ? "plan each location with HistoryOptions.ByLocation"
            : "give each its own SKU";
        var reason = $"has {count} rows for this SKU, but the items have {rowsOf[key]}: {remedy}, "
            + "or add them up with HistoryOptions.SumRepeatedSkus";
        return new(-1, reason, IsAmbiguous: true);
    }

    public List<Notice> Notices()
    {
        ItemKey[] unsold = [.. rowsOf.Keys.Where(key => !series.Contains(key))];
        ItemKey[] unplanned = [.. series.Select(group => group.Key).Where(key => !rowsOf.ContainsKey(key))];
        ItemKey[] shared = [.. rowsOf.Keys.Where(key => rowsOf[key] > 1 && series[key].Count() == 1)];
        List<Notice> notices = [];
        if (ignoredLocations)
        {
            notices.Warning("locations-unmatched",
                "No item's location is one of the history's, so each item is planned at every location that sold it.");
        }

        if (unsold.Length > 0)
        {
            notices.Warning("no-history", $"No history for {Names.Some(unsold, "item")}.");
        }

        if (unplanned.Length > 0)
        {
            notices.Warning("no-item", $"History but no item, so no plan, for {Names.Some(unplanned, "SKU")}.");
        }

        if (shared.Length > 0)
        {
            notices.Warning("shared-history",
                $"Several items share the one history of {Names.Some(shared, "SKU")}; "
                + "each is planned for all of its demand.");
        }

        return notices;
    }

    private static ItemKey Loosely(ItemKey key) =>
        new(Names.Loosely(key.Sku), key.Location is null ? null : Names.Loosely(key.Location));

    /// <summary>An ERP's "[CODE] Name" is split in a table of its rules, and kept whole in a history.</summary>
    private void UseFullNames(RowInput[] rows)
    {
        HashSet<string> full = [.. history.Series.Select(item => item.Sku).Where(sku => sku is ['[', ..])];
        foreach (ref var row in rows.AsSpan(0, full.Count > 0 ? rows.Length : 0))
        {
            var name = $"[{row.Data.Sku}] {row.Data.Text(F.Description)}";
            row.Data.SetText(F.Sku, full.Contains(name) ? name : row.Data.Sku);
        }
    }

    private ItemKey Used(ItemKey key) => byLocation ? key : new(key.Sku);

    /// <summary>A row that names no location gives the terms of every one that has no row of its own.</summary>
    private IEnumerable<RowInput> AtEachLocation(RowInput[] rows)
    {
        HashSet<ItemKey> listed = ignoredLocations ? [] : [.. rows.Select(row => row.Data.Key)];
        var sites = series.Select(group => group.Key)
            .Where(key => key.Location is null || !listed.Contains(key))
            .ToLookup(key => key.Sku, key => key.Location);
        foreach (var row in rows)
        {
            var (sku, own) = row.Data.Key;
            var isGeneral = !row.IsUnlisted && (own is null || ignoredLocations);
            foreach (var location in isGeneral ? sites[sku].DefaultIfEmpty(own) : [own])
            {
                var copy = row with { IsSplit = isGeneral && sites[sku].Count() > 1 };
                copy.Data.SetText(F.Location, location);
                yield return copy;
            }
        }
    }
}

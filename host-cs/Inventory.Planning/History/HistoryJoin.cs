using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>An item with the demand that its history shows.</summary>
/// <param name="Item">The item, ready to solve unless there is an <paramref name="Error"/>.</param>
/// <param name="Series">The index of its series; -1 if it has none.</param>
/// <param name="Demand">The estimate that it was given.</param>
/// <param name="Warnings">Doubts about its demand.</param>
/// <param name="Error">Why it has no demand.</param>
internal sealed record JoinedItem(Item Item, int Series, DemandEstimate? Demand, IReadOnlyList<string> Warnings, ItemError? Error)
{
    public AbcClass? Abc { get; init; }

    /// <summary>All the units in its history.</summary>
    public double Sold { get; init; }

    /// <summary>The policy, with a warning if it is for such an item and reorders above all that the item has sold.</summary>
    public static Policy Reviewed(object? attachment, Policy policy) =>
        attachment is JoinedItem { Sold: > 0 and var sold } && policy.ReorderPoint > sold && !IsShort(policy, sold)
            ? policy with { Warnings = new ValueList<string>([.. policy.Warnings, Estimates.AboveAllSales]) }
            : policy;

    /// <summary>The row that the item was read from, with its demand, and with this as its attachment.</summary>
    public RowInput Into(RowInput row)
    {
        row.Data = Item.Data;
        row.Errors = Error is null || row.IsRejected || (Item.Sku is null && row.Errors is not null) ? row.Errors : [Error, .. row.Errors ?? []];
        row.Warnings = [.. row.Warnings ?? [], .. Warnings];
        row.Attachment = this;
        return row;
    }

    /// <summary>A history of under two lead times' demand is exceeded as a matter of course.</summary>
    private static bool IsShort(Policy policy, double sold) => policy.SafetyStock <= sold && 2 * (policy.ReorderPoint - policy.SafetyStock) > sold;
}

/// <summary>Gives each item the demand of the series with just its SKU, and says what found no partner.</summary>
internal sealed class HistoryJoin
{
    private const int Examples = 3;

    private readonly SalesHistory history;
    private readonly bool allowUnknown;
    private readonly DemandEstimate[] estimates;
    private readonly ILookup<string, int> series;
    private readonly Lazy<ILookup<string, string>> lookalikes;
    private readonly Dictionary<string, int> rowsOf;
    private readonly Dictionary<string, int> rowsSeen = [];

    /// <param name="history">The sales.</param>
    /// <param name="items">The items.</param>
    /// <param name="allowUnknown">Whether a series with no known period is no error, as where an item starts in the held-out periods.</param>
    public HistoryJoin(SalesHistory history, IReadOnlyList<Item> items, bool allowUnknown = false)
    {
        (this.history, this.allowUnknown) = (history, allowUnknown);
        estimates = Estimates.Of(history);
        series = Enumerable.Range(0, estimates.Length).ToLookup(i => estimates[i].Sku);
        lookalikes = new(() => series.ToLookup(group => Loosely(group.Key), group => group.Key));
        rowsOf = items.CountBy(item => item.Sku ?? "").ToDictionary();
        Items = Ranked([.. items.Select(Join)]);
        Warnings = [.. Summarise(items)];
    }

    /// <summary>One for each item, in order.</summary>
    public IReadOnlyList<JoinedItem> Items { get; }

    /// <summary>What concerns the catalogue as a whole, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The same, followed by each doubt about an estimate with the items that it concerns.</summary>
    public IEnumerable<string> AllWarnings => Warnings.Concat(Items
        .SelectMany(item => item.Demand?.Warnings ?? [], (item, warning) => (Sku: item.Item.Sku ?? "", Warning: warning))
        .GroupBy(doubt => doubt.Warning, doubt => doubt.Sku)
        .Select(doubt => $"{Some([.. doubt], "item")}: {doubt.Key}"));

    /// <summary>An item for each series, all with the same costs and targets.</summary>
    public static Item[] ItemsOf(SalesHistory history, Item terms) => [.. history.Series.Select(item => terms with { Sku = item.Sku })];

    /// <summary>"3 items (a, b, c)", with the first few SKUs.</summary>
    public static string Some(IReadOnlyCollection<string> skus, string noun) =>
        $"{Display.Count(skus.Count, noun)} ({string.Join(", ", skus.Take(Examples).Select(Names.Shorten))}{(skus.Count > Examples ? ", …" : "")})";

    private static double Sold(SalesSeries sales)
    {
        var total = 0.0;
        foreach (var units in sales.Values)
        {
            total += units > 0 ? units : 0;
        }

        return total;
    }

    private static string Loosely(string sku) => Names.Key(sku).TrimStart('0');

    private static JoinedItem[] Ranked(JoinedItem[] items)
    {
        var ranked = Enumerable.Range(0, items.Length).Where(i => items[i].Error is null).ToArray();
        var priced = ranked.All(i => items[i].Item.UnitCost is not null);
        var classes = Core.History.EstimateModule.abc([.. ranked.Select(i => Value(items[i].Item, priced))]);
        foreach (var (i, rank) in ranked.Zip(classes))
        {
            items[i] = items[i] with { Abc = (AbcClass)rank };
        }

        return items;
    }

    private static double Value(Item item, bool priced) =>
        Quantities.Demand(item.Data, F.AnnualDemand) * (priced ? item.UnitCost : Quantities.HoldingCost(item.Data)) is { } value and > 0 and < double.PositiveInfinity
            ? value
            : 0;

    private JoinedItem Join(Item item)
    {
        var sku = item.Sku ?? "";
        var found = series[sku];
        var (count, turn) = (found.Count(), rowsSeen[sku] = rowsSeen.GetValueOrDefault(sku) + 1);
        if (count > 1 && count != rowsOf[sku])
        {
            return Refused(item, $"has {count} rows for this SKU, but the items have {rowsOf[sku]}: give each its own SKU, or add them up with --repeated-skus sum");
        }

        if (count == 0)
        {
            return WithoutHistory(item, lookalikes.Value[Loosely(sku)].FirstOrDefault() is { } near
                ? $"has no sales for this SKU, but has {Names.Quote(near)}: SKUs must match exactly"
                : "has no sales for this SKU");
        }

        var index = found.ElementAt(count == 1 ? 0 : turn - 1);
        return history.Series[index].Fault is { } fault ? Refused(item, fault)
            : estimates[index].Periods == 0 && !allowUnknown ? WithoutHistory(item, "has no known period for this SKU")
            : new(estimates[index].ApplyTo(item), index, estimates[index], estimates[index].Warnings, null) { Sold = Sold(history.Series[index]) };
    }

    private static JoinedItem WithoutHistory(Item item, string reason)
    {
        if (!item.Data.HasQuantity(F.AnnualDemand))
        {
            return Refused(item, $"{reason}; to plan it anyway, give its demand and deviation");
        }

        var data = item.Data;
        if (data.Choice(F.Model) != (int)Model.Textbook)
        {
            DemandEstimate.FillBlank(ref data, F.ReviewPeriodDays, 1);
        }

        return new(new(data), -1, null, [$"The history {reason}; the item's own demand is used."], null);
    }

    /// <summary>The item gets a demand of zero, so that its other faults are found and this one is said once.</summary>
    private static JoinedItem Refused(Item item, string reason) =>
        new(new DemandEstimate { Sku = "" }.ApplyTo(item) with { Sku = item.Sku }, -1, null, [], new("history", reason));

    private IEnumerable<string> Summarise(IReadOnlyList<Item> items)
    {
        string[] unplanned = [.. series.Select(group => group.Key).Where(sku => !rowsOf.ContainsKey(sku))];
        string[] unsold = [.. rowsOf.Keys.Where(sku => !series.Contains(sku))];
        string[] shared = [.. rowsOf.Where(rows => rows.Value > 1 && series[rows.Key].Count() == 1).Select(rows => rows.Key)];
        var replaced = items.Where((item, i) => Items[i].Demand is not null && (item.Data.HasQuantity(F.AnnualDemand) || item.Data.HasQuantity(F.DemandSdPerDay))).Count();
        string?[] unmatched =
        [
            unsold.Length > 0 ? $"No history for {Some(unsold, "item")}." : null,
            unplanned.Length > 0 ? $"History but no item, so no plan, for {Some(unplanned, "SKU")}." : null,
            shared.Length > 0 ? $"Several items share the one history of {Some(shared, "SKU")}; each is planned for all of its demand." : null,
            replaced > 0 ? $"The history replaces the demand and deviation given for {Display.Count(replaced, "item")}." : null,
        ];
        return unmatched.OfType<string>().Concat(Estimates.Patterns(history));
    }
}

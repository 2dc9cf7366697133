namespace Inventory.Planning;

/// <summary>The days on which items were out of stock, so that their sales say nothing of their demand.</summary>
internal sealed class Stockouts
{
    private readonly Dictionary<string, HashSet<(int First, int Last)>> spans = new(StringComparer.Ordinal);

    public IReadOnlyCollection<string> Skus => spans.Keys;

    /// <summary>A period's demand from the sales of a part of it: scaled up from half or more, otherwise unknown.</summary>
    public static double Whole(double sales, int knownDays, int days) =>
        knownDays == days ? sales : 2 * knownDays < days ? double.NaN : Scaled(sales, knownDays, days);

    /// <summary>The sales of some days at the same rate over more. Whole units stay whole.</summary>
    public static double Scaled(double sales, int knownDays, int days) =>
        double.IsInteger(sales) ? Math.Round(sales * days / knownDays) : sales * days / knownDays;

    /// <summary>Whether the item was out of stock on any of these days.</summary>
    public bool Touches(string sku, int first, int last) =>
        spans.TryGetValue(sku, out var known) && known.Any(span => span.First <= last && span.Last >= first);

    public void Add(string sku, int first, int last)
    {
        if (!spans.TryGetValue(sku, out var known))
        {
            spans[sku] = known = [];
        }

        known.Add((first, last));
    }

    /// <summary>Corrects an item's series, whose first period has the number <paramref name="first"/>.</summary>
    /// <param name="sku">The item.</param>
    /// <param name="values">Its series.</param>
    /// <param name="timeline">The series' periods.</param>
    /// <param name="first">The number of the first.</param>
    /// <param name="isClosed">The days with no trade. One that follows a day out of stock is out of stock too.</param>
    public void Apply(string sku, double[] values, Timeline timeline, int first, Func<int, bool> isClosed)
    {
        if (!spans.TryGetValue(sku, out var known))
        {
            return;
        }

        var start = timeline.FirstDay(first);
        var empty = new bool[timeline.FirstDay(first + values.Length) - start];
        foreach (var (from, to) in known)
        {
            for (var day = Math.Max(from, start); day < start + empty.Length && (day <= to || (day <= to + 6 && isClosed(day))); day++)
            {
                empty[day - start] = true;
            }
        }

        for (var t = 0; t < values.Length; t++)
        {
            var days = empty.AsSpan((timeline.FirstDay(first + t) - start)..(timeline.FirstDay(first + t + 1) - start));
            values[t] = Whole(values[t], days.Count(false), days.Length);
        }
    }
}

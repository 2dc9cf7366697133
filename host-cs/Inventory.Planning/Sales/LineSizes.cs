using System.Collections.Concurrent;
using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>Finds each item's impossible and suspect quantities, in two passes over them.</summary>
/// <param name="items">The number of items.</param>
/// <param name="place">What a message calls the place of an item's quantity.</param>
internal sealed class LineSizes(int items, Func<int, int, string> place)
{
    private const int Kept = 3;

    private readonly (double Ordinary, int Huge, double Least)[] extremes = new (double, int, double)[items];
    private readonly (double Units, int Place)[] largest = new (double, int)[Kept * items];
    private readonly ConcurrentDictionary<int, (double Units, int Place, int Count)> impossible = [];
    private double catalogue;

    /// <summary>The first pass, which is needed only if some quantity is huge.</summary>
    public void Survey(int item, double units)
    {
        ref var seen = ref extremes[item];
        seen = units < Outliers.Huge
            ? seen with { Ordinary = Math.Max(seen.Ordinary, units) }
            : (seen.Ordinary, seen.Huge + 1, seen.Huge == 0 ? units : Math.Min(seen.Least, units));
        catalogue = Math.Max(catalogue, seen.Ordinary);
    }

    /// <summary>The second pass: whether the quantity can be a sale. Items may be on different threads.</summary>
    public bool Accept(int item, double units, int at)
    {
        if (units >= Outliers.Huge && extremes[item] is var (ordinary, huge, least)
            && units >= Outliers.impossibleFrom(ordinary, catalogue, huge, least))
        {
            var first = impossible.GetValueOrDefault(item, (Units: units, Place: at, Count: 0));
            impossible[item] = first with { Count = first.Count + 1 };
            return false;
        }

        var top = largest.AsSpan(Kept * item, Kept);
        for (var i = Kept - 1; i >= 0 && units > top[i].Units; i--)
        {
            top[Math.Min(i + 1, Kept - 1)] = top[i];
            top[i] = (units, at);
        }

        return true;
    }

    /// <summary>Up to this size, a further quantity of the item is accepted and changes nothing.</summary>
    public double Unremarkable(int item) => Math.Min(largest[(Kept * item) + Kept - 1].Units, Outliers.Huge - 1);

    /// <summary>What to say of an item that has this many sales.</summary>
    public IEnumerable<Notice> Notices(int item, int sales)
    {
        if (impossible.TryGetValue(item, out var first))
        {
            var more = first.Count > 1 ? $", with {Display.Number(first.Count - 1)} more" : "";
            yield return Notice.Warning("impossible-quantity",
                $"The history has {Display.Count(first.Units, "unit")} in {place(item, first.Place)}, which cannot "
                + $"be a sale (a barcode?) and is left out{more}. Mend it there.");
        }

        var top = largest[(Kept * item)..(Kept * (item + 1))];
        var suspects = Outliers.suspects(Array.ConvertAll(top, line => line.Units), sales);
        foreach (var (units, at) in top[..suspects])
        {
            yield return Notice.Warning("suspect-quantity",
                $"The history has {Display.Count(units, "unit")} in {place(item, at)}, against at most "
                + $"{Display.Number(top[suspects].Units)} otherwise. That is planned for; if it is a slip or will "
                + "not recur, mend it there.");
        }
    }
}

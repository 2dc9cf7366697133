namespace Inventory.Planning;

/// <summary>Sums by item and slot, in pages, so that neither new items nor new slots move any.</summary>
internal sealed class SumGrid
{
    private const int PageItems = 512;
    private const int PageSlots = 32;

    /// <summary>Unsorted lines miss the cache every time. Added in a run, their misses overlap.</summary>
    private readonly (double[] Page, int Cell, double Amount)[] waiting = new (double[], int, double)[1024];
    private double[]?[]?[] pages = [];
    private int count;

    public void Add(int item, int slot, double amount)
    {
        ref var row = ref Place(ref pages, item / PageItems);
        row ??= [];
        var page = Place(ref row, slot / PageSlots) ??= new double[PageItems * PageSlots];
        waiting[count++] = (page, (item % PageItems * PageSlots) + (slot % PageSlots), amount);
        if (count == waiting.Length)
        {
            Settle();
        }
    }

    /// <summary>An item's sums by period. Take items in order: pages are let go as they are passed.</summary>
    /// <param name="item">The item.</param>
    /// <param name="places">The period of each slot. One outside the series is left out.</param>
    /// <param name="periods">The length of the series.</param>
    public double[] Take(int item, int[] places, int periods)
    {
        Settle();
        var values = new double[periods];
        ref var row = ref Place(ref pages, item / PageItems);
        for (var slot = 0; slot < places.Length && slot / PageSlots < row?.Length; slot++)
        {
            if (row[slot / PageSlots] is { } page && (uint)places[slot] < (uint)periods)
            {
                values[places[slot]] += page[(item % PageItems * PageSlots) + (slot % PageSlots)];
            }
        }

        row = item % PageItems == PageItems - 1 ? null : row;
        return values;
    }

    /// <summary>An element of an array that grows to hold it.</summary>
    public static ref T Place<T>(ref T[] array, int index)
    {
        if (index >= array.Length)
        {
            Array.Resize(ref array, 2 * (index + 1));
        }

        return ref array[index];
    }

    private void Settle()
    {
        foreach (var (page, cell, amount) in waiting.AsSpan(0, count))
        {
            page[cell] += amount;
        }

        Array.Clear(waiting, 0, count);
        count = 0;
    }
}

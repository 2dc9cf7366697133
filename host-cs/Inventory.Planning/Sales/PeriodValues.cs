using System.Numerics;

namespace Inventory.Planning;

/// <summary>
/// An item's units in each period. They take half the room for as long as single precision holds them exactly, as it
/// does whole units: two years of days for 100,000 items would otherwise fill 600 MB.
/// </summary>
internal struct PeriodValues
{
    private float[]? narrow;
    private double[]? wide;

    public PeriodValues(int periods) => (narrow, Count) = (new float[periods], periods);

    public PeriodValues(double[] values) => (wide, Count) = (values, values.Length);

    public int Count { get; }

    public readonly double this[int period] => narrow is { } few ? few[period] : wide![period];

    public void Add(int period, double units)
    {
        var sum = this[period] + units;
        if (narrow is { } few && (float)sum == sum)
        {
            few[period] = (float)sum;
        }
        else
        {
            Widen()[period] = sum;
        }
    }

    /// <summary>The values, in an array that is kept from now on. Threads that race here get equal ones.</summary>
    public double[] Widen()
    {
        var values = Read();
        wide = values;
        Volatile.Write(ref narrow, null);
        return values;
    }

    /// <summary>The values, in an array that may be made anew each time.</summary>
    public readonly double[] Read()
    {
        if (Volatile.Read(in narrow) is not { } few)
        {
            return wide!;
        }

        var (values, at) = (GC.AllocateUninitializedArray<double>(few.Length), 0);
        for (; at + Vector<float>.Count <= few.Length; at += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(few, at), out var low, out var high);
            low.CopyTo(values, at);
            high.CopyTo(values, at + Vector<double>.Count);
        }

        for (; at < few.Length; at++)
        {
            values[at] = few[at];
        }

        return values;
    }
}

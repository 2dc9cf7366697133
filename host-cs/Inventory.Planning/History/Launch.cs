using System.Numerics;

namespace Inventory.Planning;

/// <summary>
/// The days on which an item first sold. Grouped into weeks or months, they would hide that it began inside a period.
/// </summary>
/// <param name="First">The day of its first sale.</param>
/// <param name="Days">A bit for each of the 64 days from then on, set if it sold; 0 if it never did.</param>
internal readonly record struct Launch(int First, ulong Days)
{
    private const int Window = 64;

    /// <summary>Fewer days with a sale do not show how often it sells.</summary>
    private const int EnoughSales = 3;

    /// <summary>The last day whose sales may be looked at.</summary>
    public int Last { get; init; }

    /// <summary>From a value a day, starting on day <paramref name="start"/>. None if the day before the first sale is unknown already.</summary>
    public static Launch Of(double[] days, int start)
    {
        var sold = Enumerable.Range(0, days.Length).Where(t => days[t] > 0).Take(Window).ToArray();
        return sold is [> 0 and var first, ..] && double.IsNaN(days[first - 1])
            ? default
            : sold.Aggregate(default(Launch), (launch, t) => launch.With(start + t)) with { Last = start + days.Length - 1 };
    }

    /// <summary>With a sale on this day too. Days may come in any order.</summary>
    public Launch With(int day) =>
        Days == 0 || First - day >= Window ? new(day, 1)
        : day < First ? new(day, (Days << (First - day)) | 1)
        : day - First < Window ? new(First, Days | (1UL << (day - First)))
        : this;

    /// <summary>Whether the first sale lies before or after the whole periods.</summary>
    public bool IsOutside(Timeline timeline, int first, int periods) => Days != 0 && (uint)(timeline.IndexOf(First) - first) >= (uint)periods;

    /// <summary>
    /// The series with the days before an item's life as unknown, if it sells at least twice a period. As with periods,
    /// the life starts one usual wait before the first sale.
    /// </summary>
    /// <param name="values">The series, which is not changed.</param>
    /// <param name="timeline">Its periods.</param>
    /// <param name="first">The number of its first period.</param>
    public double[] Correct(double[] values, Timeline timeline, int first)
    {
        if (Days == 0 || IsOutside(timeline, first, values.Length))
        {
            return values;
        }

        var seen = Math.Min(Window, Last - First + 1);
        var sales = BitOperations.PopCount(Days << (Window - seen));
        var (index, wait) = (timeline.IndexOf(First), (double)seen / sales);
        var (t, end) = (index - first, timeline.FirstDay(index + 1));
        var (days, known) = (end - timeline.FirstDay(index), end - First + (int)Math.Round(wait) - 1);
        var isNew = First - timeline.FirstDay(first) > 3 * wait;
        if (sales < EnoughSales || 2 * wait > days || known >= days || !isNew || !(values[t] > 0))
        {
            return values;
        }

        // A small part is a poor guide, but better than none.
        double[] corrected = [.. values];
        corrected[t] = values.Skip(t + 1).Any(units => units > 0) ? Stockouts.Whole(values[t], known, days) : Stockouts.Scaled(values[t], known, days);
        return corrected;
    }
}

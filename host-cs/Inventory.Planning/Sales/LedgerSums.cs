using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>
/// Adds lines up by item and period, and accounts for those that are no demand. Each thread takes the lines of its own
/// items, in order, so no sum depends on how many threads there are.
/// </summary>
internal sealed class LedgerSums(int items, LedgerCalendar calendar, SalesTerms terms, Func<int, int, string> place)
{
    /// <summary>The lines whose items and periods are brought into the processor's cache together.</summary>
    private const int Fetched = 128;

    /// <summary>Every thread looks through all lines, so more would gain little.</summary>
    private const int MostThreads = 8;

    private readonly LineSizes sizes = new(items, place);
    private readonly Sums[] sums = terms.Workers.Init(items, _ => new Sums { Values = new(calendar.Count) });

    public (PeriodValues Values, Tallied Used, Launch Launch) this[int item] =>
        (sums[item].Values, sums[item].Used, sums[item].Launch);

    public IEnumerable<Notice> Notices(int item) => sizes.Notices(item, sums[item].Sales);

    /// <param name="log">The lines that take stock away, or nothing.</param>
    /// <param name="opposite">
    /// How many lines of the other sign there are of each item, day and size. It is spent.
    /// </param>
    /// <param name="hasHuge">Whether any quantity may be impossible.</param>
    /// <param name="faults">The items with a line that could not be read.</param>
    public void Add(
        LineLog log, Dictionary<(int, int, double), int> opposite, bool hasHuge, Dictionary<int, string> faults)
    {
        foreach (var line in hasHuge ? log.Runs().SelectMany(run => run) : [])
        {
            sizes.Survey(line.Item, line.Units);
        }

        foreach (var (item, _, _) in opposite.Keys)
        {
            sums[item].MayBeUndone = true;
        }

        var threads = 1 << int.Log2(Math.Min(terms.Workers.Threads, MostThreads));
        Omission?[] omitted = [];
        foreach (var run in log.Runs())
        {
            omitted = omitted.Length < run.Count ? new Omission?[run.Count] : omitted;
            terms.Workers.For(threads, thread => Add(run, thread, threads - 1, opposite, omitted));
            Account(run, omitted);
        }

        foreach (var ((_, _, units), count) in opposite)
        {
            terms.Account.Omit(Omission.Returned, new Tallied(count, count * units));
        }

        foreach (var item in faults.Keys)
        {
            terms.Account.Omit(Omission.Unreadable, sums[item].Used);
            sums[item].Used = default;
        }
    }

    /// <summary>A line of the other sign, with the same item, day and size, undoes one line.</summary>
    private static bool IsUndone(in Line line, Dictionary<(int, int, double), int> opposite)
    {
        ref var left = ref CollectionsMarshal.GetValueRefOrNullRef(opposite, (line.Item, line.Day, line.Units));
        var isUndone = !Unsafe.IsNullRef(ref left) && left > 0;
        if (isUndone)
        {
            left--;
        }

        return isUndone;
    }

    /// <summary>Adds the lines of one thread's items, and marks those that are left out.</summary>
    private void Add(
        ReadOnlySpan<Line> lines, int thread, int mask, Dictionary<(int, int, double), int> opposite,
        Omission?[] omitted)
    {
        Span<int> own = stackalloc int[Fetched];
        for (var next = 0; next < lines.Length;)
        {
            var count = 0;
            for (; next < lines.Length && count < Fetched; next++)
            {
                // Neighbours share a thread, as they share memory.
                own[count] = next;
                count += ((lines[next].Item >> 6) & mask) == thread ? 1 : 0;
            }

            Fetch(lines, own[..count]);
            foreach (var index in own[..count])
            {
                ref readonly var line = ref lines[index];
                ref var item = ref sums[line.Item];
                if ((item.MayBeUndone && IsUndone(line, opposite) ? Omission.Reversed : Add(line, ref item)) is { } why)
                {
                    omitted[index] = why;
                }
            }
        }
    }

    /// <inheritdoc cref="TextIndex.Fetch"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private long Fetch(ReadOnlySpan<Line> lines, ReadOnlySpan<int> indices)
    {
        var (all, dates, sum) = (sums, calendar, 0L);
        foreach (var index in indices)
        {
            ref var item = ref all[lines[index].Item];
            sum += item.Values.Count + item.Sales + item.Launch.Last;
        }

        foreach (var index in indices)
        {
            ref var values = ref all[lines[index].Item].Values;
            var period = dates.PeriodOf(lines[index].Day);
            sum += (uint)period < (uint)dates.Count ? BitConverter.DoubleToInt64Bits(values[period]) : 0;
        }

        return sum;
    }

    /// <returns>Why the line is left out, or null.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Omission? Add(in Line line, ref Sums item)
    {
        var period = calendar.PeriodOf(line.Day);
        var isWhole = (uint)period < (uint)calendar.Count;
        if (isWhole && line.Units > item.Unremarkable)
        {
            if (!sizes.Accept(line.Item, line.Units, line.Row))
            {
                return Omission.Impossible;
            }

            item.Unremarkable = sizes.Unremarkable(line.Item);
        }

        if (line.Units > 0 && calendar.GroupsDays)
        {
            item.Launch = LaunchModule.withSale(line.Day, item.Launch);
        }

        if (!isWhole)
        {
            return Omission.PartPeriod;
        }

        item.Values.Add(period, line.Units);
        item.Used = item.Used.With(line.Units);
        item.Sales += line.Units > 0 ? 1 : 0;
        return null;
    }

    /// <summary>Counts the marked lines in the order of the file, and clears their marks.</summary>
    private void Account(ReadOnlySpan<Line> lines, Omission?[] omitted)
    {
        for (var index = 0; index < lines.Length; index++)
        {
            if (omitted[index] is { } reason)
            {
                var count = reason == Omission.Reversed ? 2 : 1;
                terms.Account.Omit(reason, new Tallied(count, count * lines[index].Units));
                omitted[index] = null;
            }
        }
    }

    /// <summary>All that a line reads or changes of its item, side by side in memory.</summary>
    private struct Sums
    {
        public PeriodValues Values;
        public Tallied Used;
        public Launch Launch;
        public double Unremarkable;
        public int Sales;
        public bool MayBeUndone;
    }
}

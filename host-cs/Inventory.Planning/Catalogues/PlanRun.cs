using System.Buffers;
using System.Collections.Concurrent;

namespace Inventory.Planning;

/// <summary>Solved rows, and their text if a format was given. Both are valid until the next batch is taken.</summary>
internal readonly record struct PlanBatch(PlanRow[] Rows, ArrayBufferWriter<byte>? Text);

/// <summary>One pass over a catalogue. Workers read, validate, solve and format; the caller's thread only fetches and writes.</summary>
internal sealed class PlanRun
{
    private readonly PlanOptions options;
    private readonly ConcurrentQueue<ArrayBufferWriter<byte>> buffers = [];
    private BudgetOutcome? budget;

    public PlanRun(PlanOptions? options, CancellationToken cancellationToken)
    {
        (this.options, CancellationToken) = (options ?? new(), cancellationToken);
        Check(this.options);
    }

    public CancellationToken CancellationToken { get; }

    private int Threads => options.MaxThreads ?? Environment.ProcessorCount;

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static void Check(PlanOptions options)
    {
        _ = CoreTypes.ToCore(options.Method);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxThreads ?? 1, 1, nameof(options.MaxThreads));
        if (options.Budget is { } amount && !Core.Ranges.budget.Contains(amount))
        {
            throw new InvalidItemException("budget", $"is {Numbers.Show(amount)}, but must be {Core.Ranges.budget}");
        }

        if (options is { Budget: not null, Method: not Method.Exact })
        {
            throw new InvalidItemException("budget", "needs the exact method");
        }
    }

    /// <summary>Hands every batch to <paramref name="take"/> in input order, and gives the totals.</summary>
    public PlanSummary Run(IEnumerable<IRowBatch> batches, Action<PlanBatch> take, Action<PlanRow[], ArrayBufferWriter<byte>>? format = null)
    {
        var tally = new Tally();
        foreach (var batch in Solve(batches, format))
        {
            take(batch);
            foreach (var row in batch.Rows)
            {
                tally.Add(row);
            }
        }

        return tally.ToSummary() with { Budget = budget };
    }

    public CataloguePlan Collect(IEnumerable<IRowBatch> batches)
    {
        List<PlanRow> rows = [];
        var summary = Run(batches, batch => rows.AddRange(batch.Rows));
        return new() { Rows = new ValueList<PlanRow>([.. rows]), Summary = summary };
    }

    public IEnumerable<PlanBatch> Solve(IEnumerable<IRowBatch> batches, Action<PlanRow[], ArrayBufferWriter<byte>>? format = null)
    {
        PlanBatch Format(PlanRow[] rows)
        {
            var text = format is null ? null : buffers.TryDequeue(out var used) ? used : new();
            format?.Invoke(rows, text!);
            return new(rows, text);
        }

        var solved = options.Budget is { } amount
            ? Allocate(batches, amount, Format)
            : OrderedWork.Map(batches, Threads, (batch, stop) => Format(Each(batch, row => row.Solve(options), stop)), CancellationToken);
        long done = 0;
        foreach (var batch in solved)
        {
            yield return batch;
            options.Progress?.Report(done += batch.Rows.Length);

            // A finished task that has aged would otherwise keep its rows alive through the next collection.
            Array.Clear(batch.Rows);
            if (batch.Text is { } text)
            {
                text.ResetWrittenCount();
                buffers.Enqueue(text);
            }
        }
    }

    private static T[] Each<T>(IRowBatch batch, Func<CheckedRow, T> convert, CancellationToken stop)
    {
        var results = new T[batch.Count];
        for (var index = 0; index < results.Length; index++)
        {
            stop.ThrowIfCancellationRequested();
            batch.Read(index, out var input);
            results[index] = convert(CheckedRow.Of(ref input));
        }

        batch.Release();
        return results;
    }

    private IEnumerable<PlanBatch> Allocate(IEnumerable<IRowBatch> batches, double amount, Func<PlanRow[], PlanBatch> format)
    {
        List<Core.Item> items = [];
        List<(CheckedRow[] Rows, int FirstItem)> held = [];
        foreach (var rows in OrderedWork.Map(batches, Threads, (batch, stop) => Each(batch, row => row, stop), CancellationToken))
        {
            held.Add((rows, items.Count));
            items.AddRange(rows.Where(row => row.Errors is null).Select(row => row.Item.Value));
        }

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = CancellationToken };
        var allocation = CoreTypes.Unwrap(Core.Budget.allocate((count, body) => Parallel.For(0, count, parallel, body), amount, items));
        budget = new()
        {
            Amount = amount,
            ShadowPrice = allocation.ShadowPrice,
            LowerBound = allocation.LowerBound,
            GapPercent = allocation.GapPercent,
            UnlimitedInvestment = allocation.UnlimitedInvestment,
            UnlimitedCost = allocation.UnlimitedCost,
            IsSampled = allocation.Policies.Any(policy => policy.IsOk && policy.ResultValue.Warnings.Contains(Core.Warning.SampledLostSales)),
        };

        PlanRow[] Finish(CheckedRow[] rows, int next) =>
            Array.ConvertAll(rows, row => row.Errors is null ? row.With(allocation.Policies[next++], options) : row.Failed(row.Errors));
        return OrderedWork.Map(held, Threads, (batch, _) => format(Finish(batch.Rows, batch.FirstItem)), CancellationToken);
    }
}

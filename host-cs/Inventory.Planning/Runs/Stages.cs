using System.Buffers;
using System.Collections.Concurrent;

namespace Inventory.Planning;

/// <summary>Appends the text of some rows. It runs on any thread.</summary>
internal delegate void RowFormat(PlanRow[] rows, ArrayBufferWriter<byte> text);

/// <summary>Solved rows, and their text if a format was given. Both are valid until the next batch is taken.</summary>
internal readonly record struct PlanBatch(PlanRow[] Rows, ArrayBufferWriter<byte>? Text);

/// <summary>
/// The stages that work row by row: read, validate, then solve or replay. Workers do all of it, and the caller's thread
/// only fetches batches and takes the results.
/// </summary>
internal sealed class Stages
{
    private readonly ConcurrentQueue<ArrayBufferWriter<byte>> buffers = [];

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public Stages(PlanOptions options, Wording wording, CancellationToken cancellationToken)
    {
        options.Check();
        (Options, Wording, Workers) = (options, wording, options.Workers(cancellationToken));
        Sharing = new(options, Workers);
    }

    public PlanOptions Options { get; }

    public Wording Wording { get; }

    public Core.Workers Workers { get; }

    /// <summary>What the items share, and how that was settled.</summary>
    public Sharing Sharing { get; }

    /// <summary>The rows finished so far.</summary>
    public long Done { get; private set; }

    /// <summary>The rows after validation, for a stage that needs them all.</summary>
    public CheckedRow[] Check(RowInput[] rows) =>
        Workers.Init(rows.Length, index => CheckedRow.Of(rows[index], Wording, Sharing.HasGoal));

    /// <summary>What <paramref name="stage"/> makes of each index, with the progress reported.</summary>
    public T[] Counted<T>(int count, Func<int, T> stage)
    {
        T[] Some(int[] indices, CancellationToken stop) => Array.ConvertAll(indices, index =>
        {
            stop.ThrowIfCancellationRequested();
            return stage(index);
        });

        List<T> all = new(count);
        foreach (var results in Map(Enumerable.Range(0, count).Chunk(RowInput.BatchSize / 4), Some))
        {
            all.AddRange(results);
            Count(results.Length);
        }

        return [.. all];
    }

    public IEnumerable<PlanBatch> Solve(IEnumerable<IRowBatch> batches, RowFormat? format)
    {
        PlanBatch Format(PlanRow[] rows)
        {
            var text = format is null ? null : buffers.TryDequeue(out var used) ? used : new();
            format?.Invoke(rows, text!);
            return new(rows, text);
        }

        var solved = Sharing.NeedsAllRows
            ? Together(batches, Format)
            : Map(batches, (batch, stop) => Format(Validate(batch, row => row.Solve(Options), stop)));
        foreach (var batch in solved)
        {
            yield return batch;
            Count(batch.Rows.Length);

            // A finished task that has aged would otherwise keep its rows alive through the next collection.
            Array.Clear(batch.Rows);
            if (batch.Text is { } text)
            {
                text.ResetWrittenCount();
                buffers.Enqueue(text);
            }
        }
    }

    private void Count(int rows)
    {
        Done += rows;
        Options.Progress?.Report(Done);
    }

    private IEnumerable<TOut> Map<TIn, TOut>(IEnumerable<TIn> source, Func<TIn, CancellationToken, TOut> map) =>
        OrderedWork.Map(source, Workers.Threads, map, Workers.Token);

    private T[] Validate<T>(IRowBatch batch, Func<CheckedRow, T> next, CancellationToken stop)
    {
        var results = new T[batch.Count];
        for (var index = 0; index < results.Length; index++)
        {
            stop.ThrowIfCancellationRequested();
            batch.Read(index, out var input);
            results[index] = next(CheckedRow.Of(input, Wording, Sharing.HasGoal));
        }

        batch.Release();
        return results;
    }

    private IEnumerable<PlanBatch> Together(IEnumerable<IRowBatch> batches, Func<PlanRow[], PlanBatch> format)
    {
        var held = new HeldRows(Map(batches, (batch, stop) => Validate(batch, Sharing.Enter, stop)));
        var solve = Sharing.Plan(held);
        return Map(held.Batches(), (batch, stop) => format([.. batch.Select(one =>
        {
            stop.ThrowIfCancellationRequested();
            return solve(one.Row, one.Place);
        })]));
    }
}

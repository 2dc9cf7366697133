using System.Collections.Concurrent;

namespace Inventory.Planning;

internal static class OrderedWork
{
    /// <summary>
    /// Maps in parallel and yields in order, with a bounded number of inputs in hand; PLINQ's ordered merge has no such
    /// bound. The source is read on the caller's thread, and no work is left running when the enumeration ends.
    /// </summary>
    /// <remarks>The caller's thread is one of the workers, so that it never waits its turn for a processor.</remarks>
    public static IEnumerable<TOut> Map<TIn, TOut>(
        IEnumerable<TIn> source, int threads, Func<TIn, CancellationToken, TOut> map,
        CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var helpers = threads > 1 ? new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads - 1) : null;
        var (pending, unstarted) = (new Queue<Task<TOut>>(), new ConcurrentQueue<Task>());
        bool Work()
        {
            unstarted.TryDequeue(out var next);
            next?.RunSynchronously(TaskScheduler.Default);
            return next is not null;
        }

        try
        {
            using var inputs = source.GetEnumerator();
            for (var more = true; more || pending.Count > 0;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (pending.Count > 0 && pending.Peek().IsCompleted)
                {
                    yield return pending.Dequeue().GetAwaiter().GetResult();
                }
                else if (more && pending.Count < 4L * threads && (more = inputs.MoveNext()))
                {
                    var input = inputs.Current;
                    var task = new Task<TOut>(() => stop.IsCancellationRequested ? default! : map(input, stop.Token));
                    pending.Enqueue(task);
                    unstarted.Enqueue(task);
                    _ = helpers is null ? null : Task.Factory.StartNew(
                        Work, default, TaskCreationOptions.DenyChildAttach, helpers.ConcurrentScheduler);
                }
                else if (pending.Count > 0 && !Work())
                {
                    WaitWithoutThrowing(pending.Peek());
                }
            }
        }
        finally
        {
            stop.Cancel();
            while (Work())
            {
            }

            WaitWithoutThrowing(Task.WhenAll(pending));
        }
    }

    /// <summary>
    /// Takes the source on a thread of its own, at most <paramref name="most"/> ahead of the caller. What it throws
    /// comes in its turn, and the thread has ended when the enumeration does.
    /// </summary>
    public static IEnumerable<T> Ahead<T>(IEnumerable<T> source, int most)
    {
        using var ready = new BlockingCollection<T>(most);
        using var stop = new CancellationTokenSource();
        var taking = Background.Run(Take, CancellationToken.None);
        try
        {
            foreach (var next in ready.GetConsumingEnumerable())
            {
                yield return next;
            }

            taking.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            WaitWithoutThrowing(taking);
        }

        bool Take()
        {
            try
            {
                return source.All(next => ready.TryAdd(next, Timeout.Infinite, stop.Token));
            }
            finally
            {
                ready.CompleteAdding();
            }
        }
    }

    private static void WaitWithoutThrowing(Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}

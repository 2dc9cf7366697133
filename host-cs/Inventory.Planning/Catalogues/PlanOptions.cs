namespace Inventory.Planning;

/// <summary>How a catalogue is planned.</summary>
public sealed record PlanOptions
{
    /// <summary>How each policy is found. A budget needs <see cref="Method.Exact"/>.</summary>
    public Method Method { get; init; }

    /// <summary>The most that all items together may invest in cheaper setups. If set, all stay in memory.</summary>
    public double? Budget { get; init; }

    /// <summary>
    /// How many days, up to ten years, the levels of a plan from sales must stand. Season and drift are then counted
    /// over that stretch. Without it, levels follow recent sales.
    /// </summary>
    public double? ValidDays { get; init; }

    /// <summary>
    /// The system that will run the levels. Each item is then planned in whole units, with a type of policy that it can
    /// run, and <see cref="PlanRun.Rules"/> gives its numbers.
    /// </summary>
    public Erp? For { get; init; }

    /// <summary>Whether to find what each investment saves, which solves its item a second time.</summary>
    public bool CompareWithoutInvestment { get; init; }

    /// <summary>The most threads that compute at once; by default, one a processor. No result depends on it.</summary>
    public int? MaxThreads { get; init; }

    /// <summary>Told the number of rows finished so far, on the calling thread, every few hundred rows.</summary>
    public IProgress<long>? Progress { get; init; }

    /// <exception cref="ArgumentOutOfRangeException">No thread is allowed.</exception>
    internal Core.Workers Workers(CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxThreads ?? 1, 1, nameof(MaxThreads));
        return new(MaxThreads ?? Environment.ProcessorCount, cancellationToken);
    }
}

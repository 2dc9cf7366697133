namespace Inventory.Planning;

/// <summary>How a catalogue is planned.</summary>
public sealed record PlanOptions
{
    /// <summary>How each policy is found. A budget needs <see cref="Method.Exact"/>.</summary>
    public Method Method { get; init; }

    /// <summary>The most that all items together may invest in cheaper setups. With a budget, every item is held in memory.</summary>
    public double? Budget { get; init; }

    /// <summary>Whether to find what each investment saves, which solves its item a second time.</summary>
    public bool CompareWithoutInvestment { get; init; }

    /// <summary>The most threads that solve at once; by default, one for each processor. Results do not depend on it.</summary>
    public int? MaxThreads { get; init; }

    /// <summary>Told the number of rows finished so far, on the calling thread, every few hundred rows.</summary>
    public IProgress<long>? Progress { get; init; }
}

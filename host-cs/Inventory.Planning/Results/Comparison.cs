namespace Inventory.Planning;

/// <summary>The best policy beside its alternatives.</summary>
public sealed record Comparison
{
    /// <summary>The best policy.</summary>
    public required Policy Policy { get; init; }

    /// <summary>The best policy that leaves the setup cost as it is.</summary>
    public required Policy WithoutInvestment { get; init; }

    /// <summary>What investing saves, in percent of the cost without it.</summary>
    public double SavingsPercent { get; init; }

    /// <summary>Today's policy, if the item gives its current order quantity and reorder point.</summary>
    public Evaluation? Current { get; init; }
}

/// <summary>The outcome of a given policy.</summary>
public sealed record Evaluation
{
    /// <summary>Its cost and service.</summary>
    public required Policy Policy { get; init; }

    /// <summary>The targets and order limits that it misses.</summary>
    public IReadOnlyList<Limit> MissedTargets { get; init; } = ValueList<Limit>.Empty;
}

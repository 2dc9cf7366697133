namespace Inventory.Planning;

/// <summary>How items count towards a catalogue's fill rate.</summary>
public enum ServiceWeight
{
    /// <summary>Every unit of demand counts the same.</summary>
    Units,

    /// <summary>Each unit counts with its unit cost.</summary>
    Value,
}

/// <summary>How a catalogue is planned.</summary>
public sealed record PlanOptions
{
    /// <summary>How each policy is found. A budget needs <see cref="Method.Exact"/>.</summary>
    public Method Method { get; init; }

    /// <summary>The most that all items together may invest in cheaper setups. If set, all stay in memory.</summary>
    public double? Budget { get; init; }

    /// <summary>
    /// One fill rate for all items together, met at the least cost. An item's own target is then its floor, and is
    /// optional; one that is not worth stocking is bought to order. If set, all items stay in memory.
    /// </summary>
    public double? CatalogueFillRate { get; init; }

    /// <summary>In place of <see cref="CatalogueFillRate"/>: the one that the items' current policies give.</summary>
    public bool MatchToday { get; init; }

    /// <summary>In place of <see cref="CatalogueFillRate"/>: the best one for this mean value of stock.</summary>
    public double? StockBudget { get; init; }

    /// <summary>How items count towards the catalogue's fill rate.</summary>
    public ServiceWeight Weight { get; init; }

    /// <summary>Whether to fill <see cref="PlanSummary.Exchange"/>. If set, all items stay in memory.</summary>
    public bool ExchangeCurve { get; init; }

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

    /// <summary>The name of the option that gives the items a common goal; null if none does.</summary>
    internal string? Goal =>
        MatchToday ? "PlanOptions.MatchToday"
        : CatalogueFillRate is not null ? "PlanOptions.CatalogueFillRate"
        : StockBudget is not null ? "PlanOptions.StockBudget"
        : null;

    /// <exception cref="InvalidItemException">An option is out of range, or does not fit another.</exception>
    internal void Check()
    {
        _ = CoreTypes.ToCore(Method);
        static void Within(string name, double? value, Core.Range range)
        {
            if (value is { } given && !range.Contains(given))
            {
                throw new InvalidItemException(name, $"is {Numbers.Show(given)}, but must be {range}");
            }
        }

        Within("budget", Budget, Core.Ranges.budget);
        Within("PlanOptions.CatalogueFillRate", CatalogueFillRate, Core.Ranges.probability);
        Within("PlanOptions.StockBudget", StockBudget, Core.Ranges.budget);
        (bool Found, string? Name, string Reason)[] faults =
        [
            (Method != Method.Exact && (Budget is not null || Goal is not null), Goal ?? "budget",
                "needs the exact method"),
            (ValidDays is not (null or (>= 1 and <= 3650)), "PlanOptions.ValidDays",
                $"is {Numbers.Show(ValidDays ?? 0)}, but must be from 1 to 3650"),
            (MatchToday && CatalogueFillRate is not null, Goal,
                "and PlanOptions.CatalogueFillRate are two goals: give one"),
            (StockBudget is not null && (MatchToday || CatalogueFillRate is not null), Goal,
                "and PlanOptions.StockBudget are two goals: give one"),
            (Weight != ServiceWeight.Units && Goal is null, "PlanOptions.Weight",
                "needs PlanOptions.CatalogueFillRate or PlanOptions.StockBudget"),
            (!Enum.IsDefined(Weight), "PlanOptions.Weight", "must be units or value"),
        ];
        InvalidItemException.ThrowIfAny(
            [.. faults.Where(fault => fault.Found).Select(fault => new ItemError(fault.Name!, fault.Reason))]);
    }

    /// <exception cref="ArgumentOutOfRangeException">No thread is allowed.</exception>
    internal Core.Workers Workers(CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxThreads ?? 1, 1, nameof(MaxThreads));
        return new(MaxThreads ?? Environment.ProcessorCount, cancellationToken);
    }
}

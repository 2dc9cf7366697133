namespace Inventory.Planning;

/// <summary>How service and stock are counted.</summary>
public enum Model
{
    /// <summary>Lin (2012): continuous quantities, stock watched continuously.</summary>
    Textbook,

    /// <summary>Whole units and packs, any review period, exact service and stock.</summary>
    Operational,
}

/// <summary>How the size of an order is set.</summary>
public enum PolicyType
{
    /// <summary>At or below the reorder point, order the order quantity.</summary>
    FixedQuantity,

    /// <summary>At or below the reorder point, order up to a level.</summary>
    MinMax,
}

/// <summary>How a policy is found.</summary>
public enum Method
{
    /// <summary>The global optimum.</summary>
    Exact,

    /// <summary>
    /// Algorithm 3.1 of Lin (2012), to the letter. It needs a safety factor or a cycle service level.
    /// </summary>
    Published,
}

/// <summary>How money lowers the setup cost from A₀ to A.</summary>
public enum InvestmentForm
{
    /// <summary>It does not; the other investment fields are ignored.</summary>
    None,

    /// <summary>I(A) = b·ln(A₀/A).</summary>
    Logarithmic,

    /// <summary>I(A) = λ(A^−ω − A₀^−ω).</summary>
    Power,
}

/// <summary>The shape of demand.</summary>
public enum Distribution
{
    /// <summary>Chosen from the mean and deviation. Operational model.</summary>
    Auto,

    /// <summary>Normal.</summary>
    Normal,

    /// <summary>The worst case over all distributions with the given mean and deviation. Textbook model.</summary>
    DistributionFree,

    /// <summary>Gamma. Operational model.</summary>
    Gamma,

    /// <summary>Single units, variance equal to the mean. Operational model.</summary>
    Poisson,

    /// <summary>Whole units in lumps. Operational model.</summary>
    NegativeBinomial,
}

/// <summary>A target or limit that holds a policy, or that a given policy misses.</summary>
public enum Limit
{
    /// <summary>The fill rate target.</summary>
    FillRate,

    /// <summary>The cycle service target.</summary>
    CycleServiceLevel,

    /// <summary>The fixed safety factor, or its floor of zero.</summary>
    SafetyFactor,

    /// <summary>Every lead-time component is at its minimum.</summary>
    LeadTime,

    /// <summary>Orders come in whole packs.</summary>
    PackSize,

    /// <summary>The smallest order.</summary>
    MinOrderQuantity,

    /// <summary>The largest order.</summary>
    MaxOrderQuantity,

    /// <summary>The catalogue's investment budget.</summary>
    Budget,

    /// <summary>The most stock allowed.</summary>
    MaxStock,

    /// <summary>The stock that sells within the shelf life.</summary>
    ShelfLifeDays,

    /// <summary>The order is enlarged to get a lower price.</summary>
    PriceBreaks,
}

namespace Inventory.Core

/// How service and stock are counted.
[<RequireQualifiedAccess>]
type Model =
    /// Lin (2012): continuous quantities, stock watched continuously.
    | Textbook
    /// Whole units and packs, any review period, exact service and stock.
    | Operational

/// How a policy is found.
[<RequireQualifiedAccess>]
type Method =
    /// The global optimum.
    | Exact
    /// Algorithm 3.1 of Lin (2012), to the letter.
    | Published

/// The shape of demand.
[<RequireQualifiedAccess>]
type Distribution =
    /// Normal in the textbook model; chosen from the mean and deviation in the operational model.
    | Auto
    /// Normal.
    | Normal
    /// The worst case over all distributions with the given mean and deviation. Textbook model.
    | DistributionFree
    /// Gamma. Operational model.
    | Gamma
    /// Poisson: single units, variance equal to the mean. Operational model.
    | Poisson
    /// Negative binomial: whole units in lumps. Operational model.
    | NegativeBinomial

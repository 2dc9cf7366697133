namespace Inventory.Core

/// How many of the customers who meet a shortage wait.
[<RequireQualifiedAccess; Struct>]
type Backorders =
    /// β = 1/(1 + ξB), assumption 6. At 0 all wait; at infinity none does.
    | Sensitivity of xi: float
    /// A constant β, equation (3.1).
    | Rate of beta: float

/// The backorder rate β.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Backorders =
    /// β when a cycle falls short by `shortage` units on average.
    let rate (shortage: float) (backorders: Backorders) : float =
        match backorders with
        | Backorders.Rate beta -> beta
        | Backorders.Sensitivity xi when xi = infinity -> 0.0
        | Backorders.Sensitivity xi -> 1.0 / (1.0 + xi * shortage)

    let internal allWait (backorders: Backorders) : bool = rate 1.0 backorders = 1.0

    /// The sales lost in a cycle, (1 − β)B.
    let internal lost (shortage: float) (backorders: Backorders) : float = (1.0 - rate shortage backorders) * shortage

    /// The first and second derivatives of `lost` in B.
    let inline internal lostSlopes (shortage: float) (backorders: Backorders) : struct (float * float) =
        match backorders with
        | Backorders.Rate beta -> struct (1.0 - beta, 0.0)
        | Backorders.Sensitivity xi when xi = infinity -> struct (1.0, 0.0)
        | Backorders.Sensitivity xi ->
            let beta = 1.0 / (1.0 + xi * shortage)
            struct (1.0 - beta * beta, 2.0 * xi * beta * beta * beta)

namespace Inventory.Core

open System
open System.Collections.Generic

/// A catalogue's policies under a limit on the total investment. The totals leave out the items that failed.
[<NoComparison>]
type Allocation =
    {
        /// Each item's policy, or why it has none, in the order given. Costs are at the item's own θ.
        Policies: IReadOnlyList<Result<Policy, SolverError>>
        /// The total investment, which is never above the budget.
        Invested: float
        /// The total annual cost.
        AnnualCost: float
        /// What the items would invest with no budget.
        UnlimitedInvestment: float
        /// The total annual cost with no budget.
        UnlimitedCost: float
        /// What one more unit of budget saves a year, after its cost of capital. 0 when the budget is ample.
        ShadowPrice: float
        /// The Lagrangian bound at the shadow price: no plan within the budget costs less, but for what a wider search
        /// might save on the items whose lost sales are sampled.
        LowerBound: float
        /// By how many percent the annual cost lies above the bound.
        GapPercent: float
        /// Whether the plan is proved the best to 1e-8 of its cost. It can be so with a gap, as no plan need
        /// reach the bound.
        IsOptimal: bool
    }

/// The least total annual cost for a catalogue whose investments share one budget.
[<RequireQualifiedAccess>]
module Budget =
    /// Runs a pass on the calling thread.
    let sequential: Action<int, Action<int>> =
        Action<int, Action<int>>(fun count body ->
            for i in 0 .. count - 1 do
                body.Invoke i)

    /// The exact policies, of either model, that cost least in total while investing at most `budget`.
    ///
    /// `parallelFor(count, body)` must call `body` once for each number from 0 to count − 1, on any threads, and
    /// return when all are done. To cancel, let it throw. The result does not depend on how it schedules the calls.
    let allocate
        (parallelFor: Action<int, Action<int>>)
        (budget: float)
        (items: IReadOnlyList<Item>)
        : Result<Allocation, SolverError> =
        match Check.range "budget" Ranges.budget budget [] with
        | [] ->
            let passes = Passes.create parallelFor items
            let shared = Rationing.share passes budget items

            Ok
                {
                    Policies = Passes.init passes items.Count (shared.Policy >> Result.map _.Policy)
                    Invested = shared.Invested
                    AnnualCost = shared.Cost
                    UnlimitedInvestment = shared.UnlimitedInvestment
                    UnlimitedCost = shared.UnlimitedCost
                    ShadowPrice = shared.ShadowPrice
                    LowerBound = shared.LowerBound
                    GapPercent = shared.GapPercent
                    IsOptimal = shared.IsOptimal
                }
        | faults -> Error(SolverError.Invalid faults)

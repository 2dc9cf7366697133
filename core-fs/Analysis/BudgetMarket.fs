namespace Inventory.Core

open System

/// What one item does on given terms. Solving on the same terms gives the policy back, so passes need not keep it.
/// The cost is at the item's own θ, and NaN if the solver failed.
[<Struct>]
type internal Bid = { Terms: Terms; Investment: float; Cost: float }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Bid =
    let ofResult (terms: Terms) (result: Result<Policy, SolverError>) : Bid =
        match result with
        | Ok policy -> { Terms = terms; Investment = policy.Investment; Cost = policy.AnnualCost }
        | Error _ -> { Terms = terms; Investment = 0.0; Cost = nan }

    let solve (terms: Terms) (item: Item) : Bid = ofResult terms (Solver.solveOn terms item)

    let failed (bid: Bid) : bool = Double.IsNaN bid.Cost

    let invested (bids: Bid[]) : float = bids |> Array.sumBy _.Investment

    let cost (bids: Bid[]) : float = bids |> Array.sumBy _.Cost

    /// The lowest setup cost that takes no more than this money, whichever way the formulas round.
    let affordable (spec: ItemSpec) (money: float) : float =
        let mutable setup = Investment.setupCostFor spec.SetupCost money spec.Investment
        let mutable nudge = 4e-16

        // A₀ takes no money, and the nudges reach it within 40 steps.
        while setup < spec.SetupCost && Investment.amount spec.SetupCost setup spec.Investment > money do
            setup <- if nudge < 1.0 then min spec.SetupCost (setup * (1.0 + nudge)) else spec.SetupCost
            nudge <- 4.0 * nudge

        setup

/// Runs passes over a catalogue on the host's threads.
module internal Passes =
    /// Small enough to balance the threads and to cancel promptly; large enough to hide the cost of the call.
    [<Literal>]
    let private Block = 64

    /// Calls `body` for 0 to count − 1. Each call writes only its own slots, so the order cannot matter.
    let run (parallelFor: Action<int, Action<int>>) (count: int) (body: int -> unit) : unit =
        let block (index: int) =
            for i in index * Block .. min count ((index + 1) * Block) - 1 do
                body i

        parallelFor.Invoke((count + Block - 1) / Block, Action<int> block)

/// The items that want to invest, and the money that they compete for.
[<NoComparison; NoEquality>]
type internal Market =
    {
        ParallelFor: Action<int, Action<int>>
        Items: Item[]
        Money: float
        /// The lowest θ. Investment is nearly straight in the logarithm of this plus the shadow price.
        BaseRate: float
    }

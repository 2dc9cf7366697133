namespace Inventory.Core

open System

/// What one item does on given terms. Solving on the same terms gives the policy back, so passes need not keep it.
/// The cost is at the item's own θ, and NaN if the solver failed.
[<Struct>]
type internal Bid = { Terms: Terms; Investment: float; Cost: float }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Bid =
    let ofResult (terms: Terms) (result: Result<Solution, SolverError>) : Bid =
        match result with
        | Ok found -> { Terms = terms; Investment = found.Policy.Investment; Cost = Solution.cost found }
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

/// The host's threads, and how many items they take in one call. The host can cancel only between calls, so every
/// solve goes through them.
[<NoComparison; NoEquality>]
type internal Passes = { ParallelFor: Action<int, Action<int>>; Block: int }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Passes =
    /// Small enough to balance the threads; large enough to hide the cost of the call.
    [<Literal>]
    let private MostItems = 64.0

    /// Slow items come in smaller blocks, of no more than this effort, so that cancelling stays prompt.
    [<Literal>]
    let private MostEffort = 200.0

    /// Roughly how many ordinary textbook solves take the time of one solve of this item.
    let effort (item: Item) : float =
        let lead = item.Spec.LeadTime

        if item.Spec.Model.IsTextbook then
            max 1.0 (0.1 * float lead.Rates.Length)
        else
            10.0 + 2.0 * float (lead.NormalDays - lead.MinimumDays)

    let create (parallelFor: Action<int, Action<int>>) (items: Item seq) : Passes =
        let slowest = items |> Seq.fold (fun most item -> max most (effort item)) 1.0
        { ParallelFor = parallelFor; Block = int (max 1.0 (min MostItems (MostEffort / slowest))) }

    /// Calls `body` for 0 to count − 1. Each call writes only its own slots, so the order cannot matter.
    let run (passes: Passes) (count: int) (body: int -> unit) : unit =
        let size = passes.Block

        let block (index: int) =
            for i in index * size .. min count ((index + 1) * size) - 1 do
                body i

        passes.ParallelFor.Invoke((count + size - 1) / size, Action<int> block)

    let map (passes: Passes) (convert: 'Input -> 'Output) (inputs: 'Input[]) : 'Output[] =
        let outputs = Array.zeroCreate inputs.Length
        run passes inputs.Length (fun i -> outputs[i] <- convert inputs[i])
        outputs

/// The items that want to invest, and the money that they compete for.
[<NoComparison; NoEquality>]
type internal Market =
    {
        Passes: Passes
        Items: Item[]
        Money: float
        /// The lowest θ. Investment is nearly straight in the logarithm of this plus the shadow price.
        BaseRate: float
    }

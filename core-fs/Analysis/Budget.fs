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

    let private total (part: Solution -> float) (policies: Result<Solution, SolverError>[]) : float =
        policies
        |> Array.sumBy (function
            | Ok policy -> part policy
            | Error _ -> 0.0)

    let private unlimited (policies: Result<Solution, SolverError>[]) : Allocation =
        let invested, cost = total _.Policy.Investment policies, total Solution.cost policies

        {
            Policies = policies |> Array.map (Result.map _.Policy)
            Invested = invested
            AnnualCost = cost
            UnlimitedInvestment = invested
            UnlimitedCost = cost
            ShadowPrice = 0.0
            LowerBound = cost
            GapPercent = 0.0
            IsOptimal = true
        }

    /// The places of the items that want to invest, with their bids for no investment. An item that cannot be solved
    /// without investment could not be held to a budget, so its policy becomes that error.
    let private investors
        (passes: Passes)
        (items: IReadOnlyList<Item>)
        (policies: Result<Solution, SolverError>[])
        : int[] * Bid[] =
        let invests (i: int) = policies[i] |> Result.exists (fun found -> found.Policy.Investment > 0.0)
        let sparing: Bid[] = Array.zeroCreate items.Count

        Passes.run passes items.Count (fun i ->
            if invests i then
                let terms = Setup.sparing (Setup.ordinary items[i].Spec)
                let result = Solver.solveOn terms items[i]
                sparing[i] <- Bid.ofResult terms result

                if result.IsError then
                    policies[i] <- result)

        let places = Array.init items.Count id |> Array.filter invests
        places, places |> Array.map (Array.get sparing)

    let private policyFor (item: Item) (wanted: Bid) (granted: Bid) : Result<Solution, SolverError> =
        match Solver.solveOn granted.Terms item with
        | Ok found when found.Policy.Investment < wanted.Investment ->
            Ok(Solution.withPolicy { found.Policy with Binding = found.Policy.Binding @ [ Limit.Budget ] } found)
        | result -> result

    /// Replaces the policies of the items that invest.
    let private ration
        (passes: Passes)
        (budget: float)
        (items: IReadOnlyList<Item>)
        (policies: Result<Solution, SolverError>[])
        : Allocation =
        let places, sparing = investors passes items policies
        let free = unlimited policies

        if free.Invested <= budget then
            free
        else
            let competing = places |> Array.map (fun i -> items[i])
            let eager = places |> Array.map (fun i -> Bid.ofResult (Setup.ordinary items[i].Spec) policies[i])

            let market =
                {
                    Passes = passes
                    Items = competing
                    // Held back: the most that rounding can add to the sum, in whatever order it is taken.
                    Money = budget * (1.0 - 5e-16 * float (places.Length + 4))
                    BaseRate = competing |> Seq.map _.Spec.CapitalCostRate |> Seq.min
                }

            let otherCost =
                policies |> total (fun found -> if found.Policy.Investment > 0.0 then 0.0 else Solution.cost found)

            let settled = BudgetSearch.settle market eager sparing otherCost

            Passes.run passes places.Length (fun j ->
                policies[places[j]] <- policyFor competing[j] eager[j] settled.Bids[j])

            let cost = total Solution.cost policies
            let bound = min cost (otherCost + settled.LowerBound - settled.ShadowPrice * (budget - market.Money))

            { free with
                Invested = total _.Policy.Investment policies
                AnnualCost = cost
                ShadowPrice = settled.ShadowPrice
                LowerBound = bound
                GapPercent = if bound > 0.0 then 100.0 * (cost - bound) / bound else 0.0
                IsOptimal = settled.IsOptimal
            }

    /// The policies after the check that lost sales need. None goes below the setup cost that `leastSetup` gives it.
    let private finished
        (passes: Passes)
        (items: IReadOnlyList<Item>)
        (leastSetup: Solution -> float)
        (policies: IReadOnlyList<Result<Solution, SolverError>>)
        : Allocation * Result<Solution, SolverError>[] =
        let results = Array.zeroCreate items.Count

        Passes.run passes items.Count (fun i ->
            let least = policies[i] |> Result.map leastSetup |> Result.defaultValue 0.0
            results[i] <- Solver.finish { Setup.ordinary items[i].Spec with LeastSetup = least } items[i] policies[i])

        { unlimited results with
            IsOptimal = not (results |> Array.exists (Result.exists Solver.isSampled))
        },
        results

    /// `allocate`, with each item's whole solution.
    let internal solutions
        (parallelFor: Action<int, Action<int>>)
        (budget: float)
        (items: IReadOnlyList<Item>)
        : Result<Allocation * Result<Solution, SolverError>[], SolverError> =
        match Check.range "budget" Ranges.budget budget [] with
        | [] ->
            let passes = Passes.create parallelFor items
            let policies = Array.zeroCreate items.Count

            Passes.run passes items.Count (fun i ->
                policies[i] <- Solver.solveOn (Setup.ordinary items[i].Spec) items[i])

            let free, unheld = finished passes items (fun _ -> 0.0) policies

            if free.Invested <= budget then
                Ok(free, unheld)
            else
                // Money is shared by the formulas, so what the sample changes moves the cost and its bound alike.
                let shared = ration passes budget items policies
                let held, results = finished passes items _.Policy.SetupCost policies
                let failed (i: int) = shared.Policies[i].IsError
                let others = unheld |> Seq.mapi (fun i found -> if failed i then policies[i] else found)
                let wanted = unlimited (Array.ofSeq others)

                Ok(
                    { shared with
                        Policies = held.Policies
                        Invested = held.Invested
                        AnnualCost = held.AnnualCost
                        UnlimitedInvestment = wanted.Invested
                        UnlimitedCost = wanted.AnnualCost
                        LowerBound = min held.AnnualCost (shared.LowerBound + (held.AnnualCost - shared.AnnualCost))
                        IsOptimal = shared.IsOptimal && held.IsOptimal
                    },
                    results
                )
        | faults -> Error(SolverError.Invalid faults)

    /// The exact policies, of either model, that cost least in total while investing at most `budget`.
    ///
    /// `parallelFor(count, body)` must call `body` once for each number from 0 to count − 1, on any threads, and
    /// return when all are done. To cancel, let it throw. The result does not depend on how it schedules the calls.
    let allocate
        (parallelFor: Action<int, Action<int>>)
        (budget: float)
        (items: IReadOnlyList<Item>)
        : Result<Allocation, SolverError> =
        solutions parallelFor budget items |> Result.map fst

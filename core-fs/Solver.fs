namespace Inventory.Core

open Inventory.Core.Operational
open Inventory.Core.Textbook

/// The best policy beside the best one that leaves the setup cost alone.
type Comparison =
    {
        /// The best policy.
        Best: Policy
        /// The best policy at A = A₀.
        WithoutInvestment: Policy
        /// What investing saves, in percent of the cost without it.
        SavingsPercent: float
    }

/// The outcome of a given policy.
type Evaluation =
    {
        /// Its cost and service.
        Policy: Policy
        /// The targets and order limits that it misses.
        Missed: Limit list
    }

/// The entry points that serve both models.
[<RequireQualifiedAccess>]
module Solver =
    /// The global optimum of the formulas on the given terms of investment.
    let internal solveOn (terms: Terms) (item: Item) : Result<Policy, SolverError> =
        if item.Spec.AnnualDemand = 0.0 then Ok(Policy.holdNothing item.Spec)
        elif item.Spec.Model.IsOperational then Optimum.solveOn terms item.Spec
        else Exact.solveOn terms item

    /// The result of `solveOn` after its check on a sample of demand, which only lost sales need.
    let internal finish
        (terms: Terms)
        (item: Item)
        (result: Result<Policy, SolverError>)
        : Result<Policy, SolverError> =
        match result with
        | Ok policy when item.Spec.Model.IsOperational && policy.BackorderRate < 1.0 && policy.OrdersPerYear > 0.0 ->
            LostSales.mend terms item.Spec policy |> Policy.finite
        | _ -> result

    /// The policy that the method finds. An item with no demand holds nothing.
    let solve (method: Method) (item: Item) : Result<Policy, SolverError> =
        match method with
        | Method.Exact ->
            let terms = Setup.ordinary item.Spec
            solveOn terms item |> finish terms item
        | Method.Published -> Published.solve item

    /// The best policy with the lead time held at a value between the item's minimum and normal one.
    let atLeadTime (item: Item) (days: float<day>) : Result<Policy, SolverError> =
        let spec = item.Spec

        match Decisions.leadTimeFaults spec days [] with
        | [] when spec.Model.IsOperational && spec.AnnualDemand > 0.0 ->
            Optimum.among [| float days |] (Setup.ordinary spec) spec
            |> Result.bind (LostSales.mendInPlace (Setup.ordinary spec) spec >> Policy.finite)
        | [] when spec.Model.IsOperational -> Ok(Policy.holdNothing spec)
        | [] -> Exact.atLeadTime item days
        | faults -> Error(SolverError.Invalid faults)

    /// By how many percent `cost` lies below `baseline`; 0 when the baseline is 0.
    let savingsPercent (baseline: float) (cost: float) : float =
        if baseline = 0.0 then 0.0 else 100.0 * (baseline - cost) / baseline

    /// The method's policy with and without investment.
    let compare (method: Method) (item: Item) : Result<Comparison, SolverError> =
        solve method item
        |> Result.bind (fun best ->
            if item.Spec.Investment.IsNotOffered then Ok best else solve method (Item.withoutInvestment item)
            |> Result.map (fun plain ->
                {
                    Best = best
                    WithoutInvestment = plain
                    SavingsPercent = savingsPercent plain.AnnualCost best.AnnualCost
                }))

    /// The cost and service of a decision that the user gives.
    let evaluate (item: Item) (decision: Decision) : Result<Evaluation, SolverError> =
        let spec = item.Spec
        let counted = spec.Model.IsOperational && spec.AnnualDemand > 0.0 && (Demand.ofSpec spec).Counted

        match Decisions.faults spec counted decision with
        | [] ->
            if spec.AnnualDemand = 0.0 then Policy.idle spec decision
            elif spec.Model.IsOperational then LostSales.ofDecision spec decision
            else Cost.ofDecision spec decision
            |> Policy.finite
            |> Result.map (fun policy -> { Policy = policy; Missed = Decisions.missed spec policy })
        | faults -> Error(SolverError.Invalid faults)

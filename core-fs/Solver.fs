namespace Inventory.Core

open Inventory.Core.Lots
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
    /// A policy that needed no search, with what the item's buying terms add to it.
    let private onTermsOf (item: Item) (policy: Policy) : Solution =
        if Buying.isPlain item.Buying then
            Solution.ofPolicy policy
        else
            Tiers.priced item policy |> Tiers.asMinMax item

    let private holdNothing (item: Item) : Solution = onTermsOf item (Policy.holdNothing item.Spec)

    /// What a solver minimises: `Solution.cost`, and what a catalogue charges for shortages.
    let internal objective (item: Item) (found: Solution) : float =
        match item.Charge with
        | Some charge -> Solution.cost found + Charge.paid charge item.Spec found.Policy
        | None -> Solution.cost found

    let private byFormulas (terms: Terms) (item: Item) : Result<Solution, SolverError> =
        if item.Spec.AnnualDemand = 0.0 then
            Ok(holdNothing item)
        elif not (Buying.isPlain item.Buying) then
            Tiers.solve ValueNone terms item
        elif item.Spec.Model.IsOperational then
            Optimum.solveOn terms item.Spec |> Result.map Solution.ofPolicy
        else
            Exact.solveOn terms item |> Result.map Solution.ofPolicy

    let private orUnstocked (terms: Terms) (item: Item) (best: Solution) : Solution =
        let cost (found: Solution) =
            Solution.cost found + (terms.CapitalPrice - item.Spec.CapitalCostRate) * found.Policy.Investment

        if Unstocked.isAllowed terms item.Spec then
            List.minBy cost [ best; onTermsOf item (Unstocked.policy terms item.Spec) ]
        else
            best

    /// The global optimum of the formulas on the given terms.
    let internal solveOn (terms: Terms) (item: Item) : Result<Solution, SolverError> =
        match item.Charge with
        | Some charge ->
            let terms, seen = { terms with LowestPoint = Charge.lowestPoint item.Spec }, Item.under charge item
            byFormulas terms seen |> Result.map (orUnstocked terms seen >> Charge.remove charge item.Spec)
        | None -> byFormulas terms item

    /// Whether the figures come from a sample of demand.
    let internal isSampled (found: Solution) : bool = LostSales.isSampled found.Policy

    let private losesSales (item: Item) (policy: Policy) : bool =
        item.Spec.Model.IsOperational && policy.BackorderRate < 1.0 && policy.OrdersPerYear > 0.0

    let private mend (terms: Terms) (item: Item) (found: Solution) : Solution =
        if Buying.isPlain item.Buying then
            LostSales.mend terms item.Spec found.Policy |> Solution.ofPolicy
        else
            Checks.mend false terms item found

    /// The result of `solveOn` after its check on a sample of demand, which only lost sales need. An item that is
    /// charged keeps the service that the formulas promised, since its catalogue counts on that.
    let internal finish
        (terms: Terms)
        (item: Item)
        (result: Result<Solution, SolverError>)
        : Result<Solution, SolverError> =
        match result with
        | Ok found when losesSales item found.Policy && item.Charge.IsSome ->
            let kept = Charge.capped (1.0 - found.Policy.FillRate)
            mend terms (Item.under kept item) found |> Charge.remove kept item.Spec |> Solution.finite
        | Ok found when losesSales item found.Policy -> mend terms item found |> Solution.finite
        | _ -> result

    /// The policy that the method finds, with what the item's buying terms add to it. An item with no demand holds
    /// nothing.
    let solution (method: Method) (item: Item) : Result<Solution, SolverError> =
        match method with
        | Method.Exact ->
            let terms = Setup.ordinary item.Spec
            solveOn terms item |> finish terms item
        | Method.Published -> Published.solve item |> Result.map Solution.ofPolicy

    /// The `Policy` of `solution`.
    let solve (method: Method) (item: Item) : Result<Policy, SolverError> = solution method item |> Result.map _.Policy

    /// `solution` with the lead time held at a value between the item's minimum and normal one.
    let solutionAt (item: Item) (days: float<day>) : Result<Solution, SolverError> =
        let spec, terms = item.Spec, Setup.ordinary item.Spec

        match Decisions.leadTimeFaults spec days [] with
        | [] when spec.AnnualDemand = 0.0 -> Ok(holdNothing item)
        | [] when not (Buying.isPlain item.Buying) ->
            Tiers.solve (ValueSome(float days)) terms item
            |> Result.map (fun found ->
                if losesSales item found.Policy then Checks.mend true terms item found else found)
        | [] when spec.Model.IsOperational ->
            Optimum.among [| float days |] terms spec
            |> Result.bind (LostSales.mendInPlace terms spec >> Solution.ofPolicy >> Solution.finite)
        | [] -> Exact.atLeadTime item days |> Result.map Solution.ofPolicy
        | faults -> Error(SolverError.Invalid faults)

    /// The `Policy` of `solutionAt`.
    let atLeadTime (item: Item) (days: float<day>) : Result<Policy, SolverError> =
        solutionAt item days |> Result.map _.Policy

    /// By how many percent `cost` lies below `baseline`; 0 when the baseline is 0.
    let savingsPercent (baseline: float) (cost: float) : float =
        if baseline = 0.0 then 0.0 else 100.0 * (baseline - cost) / baseline

    /// The solutions with and without investment, and what investing saves, purchases included, in percent of the
    /// annual cost without it.
    let internal compareSolutions (method: Method) (item: Item) : Result<Solution * Solution * float, SolverError> =
        solution method item
        |> Result.bind (fun best ->
            if item.Spec.Investment.IsNotOffered then Ok best else solution method (Item.withoutInvestment item)
            |> Result.map (fun plain ->
                let dearer = best.Extras.Spend - plain.Extras.Spend
                best, plain, savingsPercent plain.Policy.AnnualCost (best.Policy.AnnualCost + dearer)))

    /// The method's policy with and without investment.
    let compare (method: Method) (item: Item) : Result<Comparison, SolverError> =
        compareSolutions method item
        |> Result.map (fun (best, plain, percent) ->
            { Best = best.Policy; WithoutInvestment = plain.Policy; SavingsPercent = percent })

    let private isCounted (spec: ItemSpec) : bool =
        spec.Model.IsOperational && spec.AnnualDemand > 0.0 && (Demand.ofSpec spec).Counted

    let private ofQuantity (item: Item) (decision: Decision) : Solution =
        let spec = item.Spec

        if spec.AnnualDemand = 0.0 then Policy.idle spec decision
        elif spec.Model.IsOperational then LostSales.ofDecision spec decision
        else Cost.ofDecision spec decision
        |> if Buying.isPlain item.Buying then Solution.ofPolicy else Tiers.priced item

    let private judged (item: Item) (missed: ItemSpec -> Policy -> Limit list) (found: Solution) : Solution =
        let exceeds = if Buying.isPlain item.Buying then [] else Tiers.exceeded item found
        Solution(found.Policy, { found.Extras with Exceeds = exceeds; Unreached = missed item.Spec found.Policy })

    /// The cost and service of a fixed quantity that the user gives, whatever the item's own type of policy.
    let assess (item: Item) (decision: Decision) : Result<Solution, SolverError> =
        match Decisions.faults item.Spec (isCounted item.Spec) decision with
        | [] -> ofQuantity item decision |> judged item Decisions.missed |> Solution.finite
        | faults -> Error(SolverError.Invalid faults)

    /// The `Policy` of `assess`, and the targets and order limits that it misses.
    let evaluate (item: Item) (decision: Decision) : Result<Evaluation, SolverError> =
        assess item decision |> Result.map (fun found -> { Policy = found.Policy; Missed = found.Missed })

    /// The cost and service of ordering up to a level at or below the decision's reorder point. The decision's order
    /// quantity is not used. A level that equals the reorder point orders as soon as the position is below it.
    let assessMinMax (item: Item) (orderUpTo: float) (decision: Decision) : Result<Solution, SolverError> =
        let spec, counted = item.Spec, isCounted item.Spec

        let point =
            if orderUpTo = decision.ReorderPoint then orderUpTo - Family.grain spec else decision.ReorderPoint

        let gap = if counted then ceil orderUpTo - floor point else orderUpTo - point
        let refill = Refill.ofSpec spec counted

        let faults =
            Decisions.faults spec counted { decision with OrderQuantity = 1.0 }
            |> Check.range "orderUpTo" Ranges.level orderUpTo
            |> Check.conflict (orderUpTo < point) "orderUpTo" (fun () ->
                $"is %s{Check.number orderUpTo}, but must be at least the reorder point (%s{Check.number point})")

        if not faults.IsEmpty then
            Error(SolverError.Invalid faults)
        else
            if MinMax.undershoots spec || (spec.AnnualDemand > 0.0 && Refill.order refill gap > refill.Most) then
                MinMax.ofLevels spec item.Buying { decision with ReorderPoint = point } orderUpTo
                |> Checks.given item
            else
                let quantity = if spec.Model.IsTextbook then gap else Refill.order refill gap

                ofQuantity item { decision with ReorderPoint = point; OrderQuantity = quantity }
                |> Solution.orderingUpTo orderUpTo
            |> judged item (fun spec policy ->
                if spec.AnnualDemand = 0.0 then [] else Decisions.missedTargets spec policy)
            |> Solution.finite

namespace Inventory.Core.Textbook

open Inventory.Core

/// One round of step 1: a setup cost, and the order quantity that (3.7) gives for it.
type Iterate =
    {
        /// A.
        SetupCost: float
        /// Q.
        OrderQuantity: float
    }

/// What Algorithm 3.1 does at one breakpoint.
type BreakpointTrace =
    {
        /// Step 1, from A₀ to the fixed point.
        Iterates: Iterate list
        /// Step 2: whether A was held at A₀.
        SetupCapped: bool
        /// Step 3: whether Q was raised to meet the fill rate.
        QuantityRaised: bool
        /// Step 4: the policy at this breakpoint.
        Policy: Policy
    }

/// Algorithm 3.1 of Lin (2012), to the letter.
[<RequireQualifiedAccess>]
module Published =
    /// "Until no change occurs": each round at least halves the distance left, so this is reached quickly.
    [<Literal>]
    let private Unchanged = 1e-14

    /// Step 1 from this setup cost on, given the earlier iterates, latest first.
    [<TailCall>]
    let rec private fixedPoint
        (spec: ItemSpec)
        (crashCost: float)
        (setup: float)
        (earlier: Iterate list)
        : Result<Iterate list, SolverError> =
        let quantity = Setup.economicQuantity spec (setup + crashCost)
        let iterates = { SetupCost = setup; OrderQuantity = quantity } :: earlier
        let next = Setup.stationary spec spec.CapitalCostRate quantity

        if abs (next - setup) <= Unchanged * setup then
            Ok(List.rev iterates)
        elif iterates.Length = Roots.MaxSteps then
            Error(SolverError.NotConverged("the fixed point of Algorithm 3.1", Roots.MaxSteps))
        else
            fixedPoint spec crashCost next iterates

    let private atBreakpoint (item: Item) (days: float<day>) : Result<BreakpointTrace, SolverError> =
        let spec = item.Spec
        let crashCost = LeadTime.crashCost days spec.LeadTime
        let k = Cost.leastSafetyFactor spec

        fixedPoint spec crashCost spec.SetupCost []
        |> Result.map (fun iterates ->
            let setup = min spec.SetupCost (List.last iterates).SetupCost
            let quantity = Setup.economicQuantity spec (setup + crashCost)
            let needed = Cost.leastQuantity item days k

            {
                Iterates = iterates
                SetupCapped = setup = spec.SetupCost
                QuantityRaised = needed > quantity
                Policy =
                    Cost.at
                        item
                        {
                            OrderQuantity = max quantity needed
                            SetupCost = setup
                            LeadTimeDays = days
                            SafetyFactor = k
                        }
            })

    let internal faults (spec: ItemSpec) : Fault list =
        if spec.Model.IsOperational then
            [
                Fault.Conflict("model", "is operational, but the published method solves only the textbook model")
            ]
        else
            []
            |> Check.conflict (spec.ShortageCost > 0.0) "shortageCost" (fun () ->
                "is not part of the published algorithm: remove it, or use the exact method")
            |> Check.conflict (spec.SafetyFactor.IsNone && spec.CycleServiceLevel.IsNone) "safetyFactor" (fun () ->
                "is missing: the published method takes k from safetyFactor, cycleServiceLevel or stockoutProbability")

    /// Steps 1 to 4 at every breakpoint, longest lead time first. Empty when there is no demand.
    let trace (item: Item) : Result<BreakpointTrace list, SolverError> =
        let buying = item.Buying
        let unknown () = "is not part of the published algorithm: remove it, or use the exact method"

        match
            faults item.Spec
            |> Check.conflict (buying.ShelfLifeDays < infinity) "shelfLifeDays" unknown
            |> Check.conflict (buying.MaxStock < infinity) "maxStock" unknown
            |> Check.conflict (buying.Breaks.Length > 0) "priceBreaks" unknown
            |> Check.conflict buying.PolicyType.IsMinMax "policyType" unknown
        with
        | [] when item.Spec.AnnualDemand = 0.0 -> Ok []
        | [] ->
            List.foldBack
                (fun days rest ->
                    rest |> Result.bind (fun later -> atBreakpoint item days |> Result.map (fun t -> t :: later)))
                (LeadTime.breakpoints item.Spec.LeadTime)
                (Ok [])
        | found -> Error(SolverError.Invalid found)

    /// Step 5: the cheapest of the breakpoints.
    let solve (item: Item) : Result<Policy, SolverError> =
        trace item
        |> Result.bind (function
            | [] -> Ok(Policy.holdNothing item.Spec)
            | traces -> traces |> List.map _.Policy |> List.minBy _.AnnualCost |> Policy.finite)

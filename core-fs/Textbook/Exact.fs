namespace Inventory.Core.Textbook

open Inventory.Core

/// Where a candidate's lead time lies.
[<RequireQualifiedAccess>]
type Place =
    /// At a breakpoint of the crash cost.
    | Breakpoint
    /// Between two breakpoints, on the fill rate constraint.
    | InsideSegment

/// One of the feasible policies among which the optimum must lie.
type Candidate =
    {
        /// Where its lead time lies.
        Place: Place
        /// The policy.
        Policy: Policy
    }

/// The candidates in one row, longest lead time first: place 2i is breakpoint i, and place 2i + 1 is segment i.
module internal Candidates =
    let count (spec: ItemSpec) : int = 2 * spec.LeadTime.Rates.Length + 1

    let solve (minima: Minima) (lead: LeadTime) (place: int) : Minimum =
        let i = place / 2
        if place % 2 = 0 then minima.AtLeadTime(lead.Days[i], lead.Costs[i]) else minima.InsideSegment i

    /// The breakpoint that is best for an economic order quantity and a safety factor of 1: a good one to try first.
    let private likeliest (spec: ItemSpec) : int =
        let lead = spec.LeadTime
        let mutable best = 0
        let mutable lowest = infinity

        for i in 0 .. lead.Rates.Length do
            let stock =
                Setup.economicQuantity spec (0.5 * spec.SetupCost + lead.Costs[i]) + Cost.spread spec lead.Days[i]

            if stock < lowest then
                best <- i
                lowest <- stock

        2 * best

    /// Raises each candidate's lower bound to what the multiplier of the fill rate at one solved breakpoint proves.
    /// It needs a shortage cost of 0. docs/textbook-model.md derives it.
    let private raiseBounds (spec: ItemSpec) (from: int) (known: inref<Minimum>) (bounds: float[]) : unit =
        let lead = spec.LeadTime
        let quantity, setup = known.Point.OrderQuantity, known.Point.SetupCost
        let orders = spec.AnnualDemand / quantity
        let perOrder = setup + lead.Costs[from]
        let moving = if spec.Investment.IsNotOffered then 0.0 else setup
        let mutable before = 0.0

        for i in 0 .. lead.Rates.Length do
            let others = setup - moving + lead.Costs[i]
            let growth = (moving + sqrt (moving * moving + 4.0 * perOrder * others)) / (2.0 * perOrder)
            let crashing = (lead.Costs[i] - lead.Costs[from]) * orders / growth
            let bound = known.Cost + crashing + known.PerRootDay * (sqrt lead.Days[i] - sqrt lead.Days[from])
            bounds[2 * i] <- max bounds[2 * i] bound

            if i > 0 then
                bounds[2 * i - 1] <- max bounds[2 * i - 1] (min before bound)

            before <- bound

    /// The cheapest candidate. It solves them lowest bound first, until no bound is below the best cost so far.
    let cheapest (spec: ItemSpec) (terms: Terms) : Minimum =
        let minima = Minima(spec, terms)
        let bounds: float[] = Array.zeroCreate (count spec)
        let mutable place = likeliest spec
        let mutable best = Minimum.without infinity

        while place >= 0 do
            let next = solve minima spec.LeadTime place
            bounds[place] <- infinity

            if next.Cost < best.Cost || System.Double.IsNaN next.Cost then
                best <- next

            if place % 2 = 0 && spec.ShortageCost = 0.0 then
                raiseBounds spec (place / 2) &next bounds

            // A failure makes this NaN, which ends the search.
            let mutable lowest = best.Cost
            place <- -1

            for other in 0 .. bounds.Length - 1 do
                if bounds[other] < lowest then
                    lowest <- bounds[other]
                    place <- other

        best

/// The global optimum of the textbook model, from a short list of candidates.
[<RequireQualifiedAccess>]
module Exact =
    let private policyAt (item: Item) (minimum: Minimum) : Result<Policy, SolverError> =
        if System.Double.IsNaN minimum.Cost then
            Error(SolverError.NotConverged("a candidate policy", Roots.MaxSteps))
        else
            Cost.at item minimum.Point |> Policy.finite

    let private requireTextbook (item: Item) (compute: ItemSpec -> Result<'T, SolverError>) : Result<'T, SolverError> =
        if item.Spec.Model.IsTextbook then
            compute item.Spec
        else
            Error(SolverError.Invalid [ Fault.Conflict("model", "is operational, but this needs the textbook model") ])

    let internal solveOn (terms: Terms) (item: Item) : Result<Policy, SolverError> =
        policyAt item (Candidates.cheapest item.Spec terms)

    /// The candidates among which the optimum lies, longest lead time first. Empty when there is no demand.
    let candidates (item: Item) : Result<Candidate list, SolverError> =
        requireTextbook item (fun spec ->
            let minima = Minima(spec, Setup.ordinary spec)

            let add (place: int) (later: Candidate list) =
                let minimum = Candidates.solve minima spec.LeadTime place
                let kind = if place % 2 = 0 then Place.Breakpoint else Place.InsideSegment

                if place % 2 = 1 && minimum.Cost = infinity then
                    Ok later
                else
                    policyAt item minimum |> Result.map (fun policy -> { Place = kind; Policy = policy } :: later)

            let places = if spec.AnnualDemand = 0.0 then [] else [ 0 .. Candidates.count spec - 1 ]
            List.foldBack (add >> Result.bind) places (Ok []))

    /// The best policy with the lead time held at a value between the item's minimum and normal one.
    let atLeadTime (item: Item) (days: float<day>) : Result<Policy, SolverError> =
        requireTextbook item (fun spec ->
            match Decisions.leadTimeFaults spec days [] with
            | [] when spec.AnnualDemand = 0.0 -> Ok(Policy.holdNothing spec)
            | [] ->
                let minima = Minima(spec, Setup.ordinary spec)
                policyAt item (minima.AtLeadTime(float days, LeadTime.crashCost days spec.LeadTime))
            | faults -> Error(SolverError.Invalid faults))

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

/// The global optimum of the textbook model, from a short list of candidates.
[<RequireQualifiedAccess>]
module Exact =
    /// Folds over the candidates from the longest lead time to the shortest.
    let inline private fold
        ([<InlineIfLambda>] visit: 'State -> Place -> Minimum -> 'State)
        (initial: 'State)
        (spec: ItemSpec)
        (terms: Terms)
        : Result<'State, SolverError> =
        let minima = Minima(spec, terms)
        let lead = spec.LeadTime
        let mutable state = initial
        let mutable hint = 0.0
        let mutable failed = false

        for i in 0 .. lead.Rates.Length do
            let corner = minima.AtLeadTime(lead.Days[i], lead.Costs[i], hint)
            hint <- corner.Point.SafetyFactor
            failed <- failed || System.Double.IsNaN corner.Cost
            state <- visit state Place.Breakpoint corner

            if i < lead.Rates.Length then
                let inside = minima.InsideSegment i
                failed <- failed || System.Double.IsNaN inside.Cost

                if inside.Cost < infinity then
                    state <- visit state Place.InsideSegment inside

        if failed then Error(SolverError.NotConverged("a candidate policy", Roots.MaxSteps)) else Ok state

    let private requireTextbook (item: Item) (compute: ItemSpec -> Result<'T, SolverError>) : Result<'T, SolverError> =
        if item.Spec.Model.IsTextbook then
            compute item.Spec
        else
            Error(SolverError.Invalid [ Fault.Conflict("model", "is operational, but this needs the textbook model") ])

    let internal solveOn (terms: Terms) (item: Item) : Result<Policy, SolverError> =
        let none = { Point = Unchecked.defaultof<Point>; Cost = infinity }

        match fold (fun best _ next -> if next.Cost < best.Cost then next else best) none item.Spec terms with
        | Ok best -> Cost.at item best.Point |> Policy.finite
        | Error failure -> Error failure

    /// The candidates that the exact method compares, longest lead time first. Empty when there is no demand.
    let candidates (item: Item) : Result<Candidate list, SolverError> =
        requireTextbook item (fun spec ->
            if spec.AnnualDemand = 0.0 then
                Ok []
            else
                fold (fun found place next -> (place, next.Point) :: found) [] spec (Setup.ordinary spec)
                |> Result.map (
                    List.rev >> List.map (fun (place, point) -> { Place = place; Policy = Cost.at item point })
                ))

    /// The best policy with the lead time held at a value between the item's minimum and normal one.
    let atLeadTime (item: Item) (days: float<day>) : Result<Policy, SolverError> =
        requireTextbook item (fun spec ->
            match Decisions.leadTimeFaults spec days [] with
            | [] when spec.AnnualDemand = 0.0 -> Ok(Policy.holdNothing spec)
            | [] ->
                let best =
                    Minima(spec, Setup.ordinary spec)
                        .AtLeadTime(float days, LeadTime.crashCost days spec.LeadTime, 0.0)

                Cost.at item best.Point |> Policy.finite
            | faults -> Error(SolverError.Invalid faults))

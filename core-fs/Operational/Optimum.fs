/// The best whole-number policy over all lead times.
module internal Inventory.Core.Operational.Optimum

open Inventory.Core

/// The economic order quantity, lengthened for uncertainty, with a deviation of safety stock.
let firstGuess (spec: ItemSpec) (terms: Terms) (window: Window) : Guess =
    let economic = Setup.unconstrainedQuantity spec terms 0.0 |> ValueOption.defaultValue 0.0
    let struct (fewest, most) = Packs.limits spec
    let quantity = economic + 0.5 * min economic window.Spread

    {
        Packs = max fewest (min most (round (quantity / spec.PackSize)))
        Point = window.Mean + window.Spread
        Doubt = 0.2
    }

/// Carries on from the lead times that are one and two days longer, which head the list.
let private nextGuess (spec: ItemSpec) (terms: Terms) (window: Window) (longer: Relaxed list) : Guess =
    match longer with
    | [] -> firstGuess spec terms window
    | [ { Valley = last } ] -> { Packs = last.Packs; Point = last.Point - window.Demand.Rate; Doubt = 0.02 }
    | { Valley = last } :: { Valley = before } :: _ ->
        {
            Packs = max 1.0 (2.0 * last.Packs - before.Packs)
            Point = 2.0 * last.Point - before.Point
            Doubt = 0.002
        }

/// Whole numbers make the cost ragged in L, so every day is tried.
let private relaxEach (tuning: Tuning) (spec: ItemSpec) (terms: Terms) (leadTimes: float[]) : Relaxed list =
    let demand = Demand.ofSpec spec

    let add (longer: Relaxed list) (days: float) =
        let window = Window(demand, days, float spec.ReviewPeriodDays, tuning)
        Search.relax spec terms window (nextGuess spec terms window longer) :: longer

    leadTimes |> Array.fold add [] |> List.rev

/// The cheapest policy and its problem. Each lead time has only to beat the leader, which rules most out at once.
[<TailCall>]
let rec private refineEach (leader: Problem) (best: Probe) (rest: Relaxed list) : (Problem * Probe) option =
    match rest with
    | [] -> Some(leader, best)
    | next :: others ->
        match Search.refine best.Cost next with
        | ValueSome found when found.Cost < best.Cost -> refineEach next.Problem found others
        | ValueSome _ -> refineEach leader best others
        | ValueNone -> None

/// A limit binds if the policy one step past it would be cheaper.
let private binding (problem: Problem) (best: Probe) : Limit list =
    let spec, window = problem.Spec, problem.Window
    let days = window.LeadDays * 1.0<day>
    let quantity = Packs.quantity spec best.Packs
    let fewest, most = problem.FewestPacks, problem.MostPacks
    let below = best.Point - 1.0
    let carrying (point: float) = Problem.carrying problem best.Packs point
    let lowerIsCheaper = below >= problem.Terms.LowestPoint && carrying below <= carrying best.Point
    let missesFill = Problem.unmet problem best.Packs below > problem.Allowed
    let missesCycle = window.StockoutChance below > Service.allowance spec.CycleServiceLevel

    let fractional = Packs.isFractional spec
    let step = if fractional then min 1.0 (0.5 * spec.PackSize) else 1.0

    let cheaperWith (other: float) =
        let pack = if fractional then other else 1.0
        let only = { spec with PackSize = pack; MinOrderQuantity = other; MaxOrderQuantity = Some other }
        let guess: Guess = { Packs = other / pack; Point = best.Point; Doubt = 0.0 }
        other > 0.0 && (Search.relax only problem.Terms window guess).Valley.Bound < best.Bound

    let atLeast = best.Packs = fewest && spec.MinOrderQuantity > spec.PackSize
    let atMost = best.Packs = most && spec.MaxOrderQuantity.IsSome
    let packed = spec.PackSize <> 1.0
    let smaller = (atLeast || packed) && cheaperWith (quantity - step)
    let larger = (atMost || packed) && cheaperWith (quantity + step)
    let roomBelow = smaller && quantity - step >= spec.MinOrderQuantity
    let roomAbove = larger && spec.MaxOrderQuantity |> Option.forall (fun limit -> quantity + step <= limit)
    // Where r cannot fall, the fill rate may still be what keeps Q up.
    let holdsQuantity =
        best.Packs > fewest
        && Service.unmet spec window (quantity - spec.PackSize) best.Point > problem.Allowed

    []
    |> Policy.flag (atMost && larger) Limit.MaxOrderQuantity
    |> Policy.flag (smaller && best.Packs = fewest && spec.MinOrderQuantity >= spec.PackSize) Limit.MinOrderQuantity
    |> Policy.flag (packed && (roomBelow || roomAbove)) Limit.PackSize
    |> Policy.flag (Policy.fullyCrashed spec days) Limit.LeadTime
    |> Policy.flag (lowerIsCheaper && missesCycle) Limit.CycleServiceLevel
    |> Policy.flag ((lowerIsCheaper && missesFill) || holdsQuantity) Limit.FillRate

let private describe (problem: Problem) (best: Probe) : Policy =
    let quantity = Packs.quantity problem.Spec best.Packs
    let struct (setup, _) = Setup.best problem.Spec &problem.Terms quantity

    let decision =
        {
            OrderQuantity = quantity
            ReorderPoint = best.Point
            SetupCost = setup
            LeadTimeDays = problem.Window.LeadDays * 1.0<day>
        }

    Service.describe problem.Spec problem.Window decision (binding problem best)

let private amongWith
    (tuning: Tuning)
    (leadTimes: float[])
    (terms: Terms)
    (spec: ItemSpec)
    : Result<Policy, SolverError> =
    let relaxed = relaxEach tuning spec terms leadTimes
    let leader = relaxed |> List.minBy _.Findings.Best.Cost

    match refineEach leader.Problem leader.Findings.Best relaxed with
    | Some(problem, best) when best.Cost < infinity -> describe problem best |> Policy.finite
    | _ -> Error SolverError.Overflow

/// The optimum among these lead times, which fall a day at a time, for an item that has demand.
let among (leadTimes: float[]) (terms: Terms) (spec: ItemSpec) : Result<Policy, SolverError> =
    amongWith Tuning.shipped leadTimes terms spec

/// Every lead time that the item can have, a day at a time from the normal one down.
let leadTimes (spec: ItemSpec) : float[] =
    let normal, least = float spec.LeadTime.NormalDays, float spec.LeadTime.MinimumDays
    let room = int (round (normal - least))
    Array.init (room + 1) (fun saved -> if saved = room then least else normal - float saved)

/// `solveOn` with any constants.
let solveWith (tuning: Tuning) (terms: Terms) (spec: ItemSpec) : Result<Policy, SolverError> =
    amongWith tuning (leadTimes spec) terms spec

/// The optimum for an item that has demand.
let solveOn (terms: Terms) (spec: ItemSpec) : Result<Policy, SolverError> = solveWith Tuning.shipped terms spec

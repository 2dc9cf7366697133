/// The textbook model written out again from the paper, and minimised by grids and golden sections alone.
module Textbook.BlindSearch

open Inventory.Core

let loss (spec: ItemSpec) (k: float) : float =
    if spec.Distribution.IsDistributionFree then
        0.5 / (sqrt (1.0 + k * k) + k)
    else
        StandardNormal.loss k

/// C(L), by shortening the cheapest component that still has room.
let crashCost (spec: ItemSpec) (days: float) : float =
    let shorten (left: float, cost: float) (part: LeadTimeComponent) =
        let saved = min left (float (part.NormalDays - part.MinimumDays))
        left - saved, cost + saved * float part.CrashCostPerDay

    spec.LeadTime.Components
    |> List.sortBy _.CrashCostPerDay
    |> List.fold shorten (float spec.LeadTime.NormalDays - days, 0.0)
    |> snd

let private capitalCost (spec: ItemSpec) (setup: float) : float =
    match spec.Investment with
    | Investment.NotOffered -> 0.0
    | Investment.Logarithmic b -> spec.CapitalCostRate * b * log (spec.SetupCost / setup)
    | Investment.Power(lambda, omega) -> spec.CapitalCostRate * lambda * (setup ** -omega - spec.SetupCost ** -omega)

/// h[ks + (1 − β)B].
let private bufferCost (spec: ItemSpec) (safetyStock: float) (shortage: float) : float =
    let beta =
        match spec.Backorders with
        | Backorders.Rate beta -> beta
        | Backorders.Sensitivity xi -> if shortage = 0.0 then 1.0 else 1.0 / (1.0 + xi * shortage)

    spec.HoldingCost * (safetyStock + (1.0 - beta) * shortage)

let shortage (spec: ItemSpec) (days: float) (k: float) : float = spec.DemandSdPerDay * sqrt days * loss spec k

/// The least Q that meets the fill rate.
let leastQuantity (spec: ItemSpec) (shortage: float) : float =
    spec.FillRate |> Option.map (fun fill -> shortage / (1.0 - fill)) |> Option.defaultValue 0.0

/// (3.2), with π·D·B/Q added.
let cost (spec: ItemSpec) (quantity: float) (setup: float) (days: float) (k: float) : float =
    let short = shortage spec days k

    capitalCost spec setup
    + (setup + crashCost spec days + spec.ShortageCost * short) * spec.AnnualDemand / quantity
    + spec.HoldingCost * quantity / 2.0
    + bufferCost spec (k * spec.DemandSdPerDay * sqrt days) short

/// Golden sections of [a, b], in which x is the best point so far.
[<TailCall>]
let rec private golden (f: float -> float) (a: float) (b: float) (x: float) (atX: float) (steps: int) : float =
    let y = if x - a > b - x then x - 0.381966 * (x - a) else x + 0.381966 * (b - x)

    if steps = 0 || y = x then
        atX
    else
        let atY = f y

        if atY < atX then
            if y < x then golden f a x y atY (steps - 1) else golden f x b y atY (steps - 1)
        elif y < x then
            golden f y b x atX (steps - 1)
        else
            golden f a y x atX (steps - 1)

/// The least value on a grid, refined by golden sections around the best grid point.
let private minimise (points: int) (low: float) (high: float) (f: float -> float) : float =
    let step = (high - low) / float points

    let x, atX =
        [| for n in 0..points -> let x = min high (low + float n * step) in x, f x |] |> Array.minBy snd

    golden f (max low (x - step)) (min high (x + step)) x atX 26

/// The lowest k that the item allows.
let leastFactor (spec: ItemSpec) : float =
    match spec.SafetyFactor, spec.CycleServiceLevel with
    | Some k, _ -> k
    | None, Some level when spec.Distribution.IsDistributionFree -> sqrt (level / (1.0 - level))
    | None, Some level -> max 0.0 (MathNet.Numerics.Distributions.Normal.InvCDF(0.0, 1.0, level))
    | None, None -> 0.0

/// The least cost found over L, k and A. Given those, the best Q is the economic one, raised to meet the fill rate.
let best (spec: ItemSpec) : float =
    let overSetup (days: float) (crash: float) (k: float) =
        let short = shortage spec days k
        let needed = leastQuantity spec short

        let withSetup (logShare: float) =
            let setup = spec.SetupCost * exp logShare
            let perYear = (setup + crash + spec.ShortageCost * short) * spec.AnnualDemand
            let quantity = max needed (sqrt (2.0 * perYear / spec.HoldingCost))
            capitalCost spec setup + perYear / quantity + spec.HoldingCost * quantity / 2.0

        bufferCost spec (k * spec.DemandSdPerDay * sqrt days) short
        + (if spec.Investment.IsNotOffered then withSetup 0.0 else minimise 2 -10.0 0.0 withSetup)

    let overFactor (root: float) =
        let days, floor = root * root, leastFactor spec
        let atFactor = overSetup days (crashCost spec days)
        let reach = if spec.Distribution.IsDistributionFree then 12.0 else 2.2

        if spec.SafetyFactor.IsSome then
            atFactor floor
        else
            minimise 4 0.0 reach (fun x -> atFactor (floor + exp x - 1.0))

    let roots = LeadTime.breakpoints spec.LeadTime |> List.map (float >> sqrt)
    List.min (overFactor roots.Head :: [ for high, low in List.pairwise roots -> minimise 6 low high overFactor ])

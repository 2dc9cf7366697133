/// Checks a lost-sales policy on a sample of demand where the formula is in doubt, and mends it if they disagree.
module internal Inventory.Core.Operational.LostSales

open System.Collections.Generic
open Inventory.Core

let windowAt (tuning: Tuning) (spec: ItemSpec) (days: float<day>) : Window =
    Window(Demand.ofSpec spec, float days, float spec.ReviewPeriodDays, tuning)

let isSampled (policy: Policy) : bool = policy.Warnings |> List.exists _.IsSampledLostSales

let suits (spec: ItemSpec) (window: Window) (policy: Policy) : bool =
    Sample.suits window (float spec.ReviewPeriodDays) policy.OrderQuantity policy.ReorderPoint

let private needsCheck (spec: ItemSpec) (window: Window) (policy: Policy) : bool =
    let quantity, point = policy.OrderQuantity, Service.acting window policy.ReorderPoint

    policy.BackorderRate < 1.0
    && suits spec window policy
    && Service.roughness spec window quantity point (Service.at spec window quantity point) > window.Tuning.CheckFrom

/// The policy with the figures of so many runs of the sample in place of the formula's.
let private sampled
    (spec: ItemSpec)
    (window: Window)
    (runs: int)
    (upTo: struct (float * Refill) voption)
    (policy: Policy)
    : Policy =
    let levels =
        { Quantity = policy.OrderQuantity; Point = Service.acting window policy.ReorderPoint; UpTo = upTo }

    let struct (service, stockout) = Sample.measure spec window runs policy.BackorderRate levels

    Service.report
        spec
        window
        (Policy.decision policy)
        service
        stockout
        (ValueSome Warning.SampledLostSales)
        policy.Binding

/// A rough and quick judgement, to rank policies by.
let private glimpsed (spec: ItemSpec) (window: Window) (policy: Policy) : Policy =
    if suits spec window policy then sampled spec window 1 ValueNone policy else policy

/// The formula's figures are kept if the sample bears them out, since they have no sampling error.
let borneOut (spec: ItemSpec) (window: Window) (upTo: struct (float * Refill) voption) (policy: Policy) : Policy =
    let tuning = window.Tuning
    let found = sampled spec window tuning.Runs upTo policy

    if
        abs (found.FillRate - policy.FillRate) < tuning.FillAgreement
        && abs (found.AverageStock - policy.AverageStock) <= tuning.StockAgreement * policy.AverageStock
        && (spec.CycleServiceLevel.IsNone
            || abs (found.CycleServiceLevel - policy.CycleServiceLevel) < tuning.CycleAgreement)
    then
        { policy with
            Warnings = policy.Warnings |> List.filter (fun warning -> not warning.IsRoughLostSales)
        }
    else
        found

let private verified (spec: ItemSpec) (window: Window) (policy: Policy) : Policy =
    if needsCheck spec window policy then borneOut spec window ValueNone policy else policy

/// The policy for a decision that the user gives, on an item that has demand.
let ofDecision (spec: ItemSpec) (decision: Decision) : Policy =
    let window = windowAt Tuning.shipped spec decision.LeadTimeDays
    verified spec window (Service.describe spec window decision [])

/// By how much the worse of the two service targets is missed; not above 0 if both are met.
let private shortfall (spec: ItemSpec) (policy: Policy) : float =
    let miss (target: float option) (value: float) = defaultArg target -1.0 - value
    max (miss spec.FillRate policy.FillRate) (miss spec.CycleServiceLevel policy.CycleServiceLevel)

/// Walks downhill from x. The step grows while it pays, so that even a long way takes few of them; from its first
/// failure it only halves, down to `least`.
[<TailCall>]
let rec private descend (cost: float -> float) (least: float) (x: float) (step: float) (growth: float) : float =
    if step < least then x
    elif cost (x - step) < cost x then descend cost least (x - step) (growth * step) growth
    elif cost (x + step) < cost x then descend cost least (x + step) (growth * step) growth
    else descend cost least x (floor (0.5 * step)) 1.0

/// The cheapest r near that of `start` that meets the targets, or else the `highest`. `judge` gives the policy at each.
/// `grain` is the step in r, as a share of the range over which r takes service from none to all.
let pointNear
    (spec: ItemSpec)
    (window: Window)
    (judge: float -> Policy)
    (struct (grain: float, highest: float))
    (start: Decision)
    : Policy =
    let perReview = window.Demand.Rate * float spec.ReviewPeriodDays

    let span =
        min (List.max [ start.OrderQuantity; perReview; window.Spread ]) (window.Mean + window.Spread)

    let units = max 1.0 (floor (grain * span))
    let stride = ceil (window.Tuning.FirstStride * grain * span / units)
    let guess = round (start.ReorderPoint / units)
    let seen = Dictionary<float, Policy>()

    let at (steps: float) =
        if not (seen.ContainsKey steps) then
            seen[steps] <- judge (min highest (steps * units))

        seen[steps]

    let need =
        if spec.FillRate.IsNone && spec.CycleServiceLevel.IsNone then
            0.0
        else
            Roots.firstAtMostZero (at >> shortfall spec) 0.0 (min Roots.Highest (ceil (highest / units))) guess stride

    let cost (steps: float) =
        if steps >= need && shortfall spec (at steps) <= 0.0 then (at steps).AnnualCost else infinity

    if spec.ShortageCost > 0.0 || spec.BackorderCostPerYear > 0.0 then
        let from = if cost guess < infinity then guess else need
        let near = descend cost (max 1.0 (0.25 * stride)) from (2.0 * stride) 2.0
        // A cheap shortage makes a second valley at the lowest r.
        at (if cost near <= cost need then near else need)
    else
        at need

let private bestPoint
    (spec: ItemSpec)
    (window: Window)
    (judge: Policy -> Policy)
    (grain: float)
    (start: Decision)
    : Policy =
    let at (point: float) = judge (Service.describe spec window { start with ReorderPoint = point } [])
    pointNear spec window at (struct (grain, infinity)) start

/// The best of these order quantities, in packs, by short samples.
let private bestQuantity
    (terms: Terms)
    (spec: ItemSpec)
    (window: Window)
    (start: Policy)
    (choices: float list)
    : Policy =
    let next (before: Policy) (quantity: float) =
        let struct (setup, _) = Setup.best spec &terms quantity
        let decision = { Policy.decision before with OrderQuantity = quantity; SetupCost = setup }
        bestPoint spec window (glimpsed spec window) window.Tuning.CoarseGrain decision

    choices
    |> List.map (Packs.quantity spec)
    |> List.scan next start
    |> List.tail
    |> List.minBy _.AnnualCost

/// The order quantities worth a try, in packs: those up to `reach` steps from Q, and those that last just under
/// a whole number of reviews, which leave next to nothing on the shelf when the next order comes.
let private choices (tuning: Tuning) (spec: ItemSpec) (reach: int) (quantity: float) : float list =
    let struct (fewest, most) = Packs.limits spec
    let packs = Packs.count spec quantity
    let step = max 1.0 (round (tuning.QuantityStep * packs))
    let perReview = ItemSpec.dailyDemand spec * float spec.ReviewPeriodDays / spec.PackSize
    let reviews = max 1.0 (round (packs / perReview))

    [
        for i in -reach .. reach -> packs + float i * step
        if reviews <= float tuning.MostReviews && perReview > 0.0 then
            for share in [ tuning.LooseCover; tuning.TightCover ] -> round (share * reviews * perReview)
    ]
    |> List.map (min most >> max fewest)
    |> List.distinct
    |> List.sort

/// A new r and Q for `start`, which has sampled figures. Its neighbours in Q are not tried if a new r alone brings the
/// cost near the `hoped` one.
let private bestNearby (terms: Terms) (spec: ItemSpec) (window: Window) (hoped: float) (start: Policy) : Policy =
    let improve (known: Policy) (hint: Policy) =
        let found = bestPoint spec window (verified spec window) window.Tuning.FineGrain (Policy.decision hint)
        if shortfall spec known <= 0.0 && known.AnnualCost <= found.AnnualCost then known else found

    let same = improve start start
    let reach = if same.AnnualCost < window.Tuning.NeighboursFrom * hoped then 0 else window.Tuning.Reach
    let others = choices window.Tuning spec reach same.OrderQuantity
    let other = if others.Length > 1 then bestQuantity terms spec window same others else same
    let best = if other.OrderQuantity = same.OrderQuantity then same else improve same other

    let stillBinds (limit: Limit) =
        let sizing = limit.IsPackSize || limit.IsMinOrderQuantity || limit.IsMaxOrderQuantity
        best.OrderQuantity = start.OrderQuantity || not sizing

    { best with
        Binding = List.filter stillBinds start.Binding
        Warnings = if isSampled best then best.Warnings else best.Warnings @ [ Warning.SampledLostSales ]
    }

let private mendAt (terms: Terms) (spec: ItemSpec) (window: Window) (policy: Policy) : Policy =
    let found = verified spec window policy
    if isSampled found then bestNearby terms spec window policy.AnnualCost found else found

/// The formula's optimum if the sample bears it out or cannot judge it, and otherwise the best policy near it at the
/// same lead time.
let mendInPlace (terms: Terms) (spec: ItemSpec) (policy: Policy) : Policy =
    mendAt terms spec (windowAt Tuning.shipped spec policy.LeadTimeDays) policy

/// `mend` with any constants.
let mendWith (tuning: Tuning) (terms: Terms) (spec: ItemSpec) (policy: Policy) : Policy =
    let window = windowAt tuning spec policy.LeadTimeDays
    let best = mendAt terms spec window policy

    if policy.Investment > 0.0 && needsCheck spec window policy then
        let sparing = Setup.sparing terms

        match Optimum.solveWith tuning sparing spec with
        | Ok plain when plain.AnnualCost < tuning.SparingWithin * max policy.AnnualCost best.AnnualCost ->
            let other = mendAt sparing spec (windowAt tuning spec plain.LeadTimeDays) plain
            if other.AnnualCost < best.AnnualCost then other else best
        | _ -> best
    else
        best

/// As `mendInPlace`, but a small gain from investing may not survive the sample, so it also tries not investing.
let mend (terms: Terms) (spec: ItemSpec) (policy: Policy) : Policy = mendWith Tuning.shipped terms spec policy

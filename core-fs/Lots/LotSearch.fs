/// The search over the size of order, the reorder point and the lead time, for min-max policies and for any policy
/// under a limit on stock. docs/buying-terms.md describes it.
module internal Inventory.Core.Lots.LotSearch

open Inventory.Core
open Inventory.Core.Operational

/// The share of the cost by which one ripple may lie below the next, for small sizes.
[<Literal>]
let private RippleDepth = 0.05

/// Every so many lead times are searched first, to rule out those between them.
[<Literal>]
let private Stride = 4

/// What a change of size may add to the saving from a lower crash cost, as a multiple of it.
[<Literal>]
let private CrashMargin = 1.2

/// Service this close to the most that a limit leaves is as good.
[<Literal>]
let private SameService = 1e-7

/// The aim with its targets lowered to what the limit on stock leaves, if that is less.
let private reachable (aim: Aim) (families: Lazy<Family>[]) : Aim =
    let safest (family: Family) =
        let lot = family.At family.Safest
        lot, Prober(aim, family, 0.0, 0.0).Highest lot

    let lots = families |> Array.map (_.Value >> safest)
    let lowest = min aim.Terms.LowestPoint (lots |> Array.map snd |> Array.max)

    let unmet, stockout =
        lots
        |> Array.filter (fun (_, point) -> point >= lowest)
        |> Array.map (fun (lot, point) -> lot.Unmet point, lot.Stockout point)
        |> Array.minBy (fun (unmet, stockout) -> max (unmet - aim.Unmet) (stockout - aim.Stockout))

    let eased (allowed: float) (least: float) = if least > allowed then least + SameService else allowed

    { aim with
        Terms = { aim.Terms with LowestPoint = lowest }
        Unmet = eased aim.Unmet unmet
        Stockout = eased aim.Stockout stockout
    }

let aimOf (spec: ItemSpec) (terms: Terms) (buying: Buying) (ceiling: float -> float) : Aim =
    {
        Spec = spec
        Terms = terms
        Buying = buying
        Unmet = Service.allowance spec.FillRate
        Stockout = Service.allowance spec.CycleServiceLevel
        Ceiling = ceiling
    }

/// The least bound of one family near a choice, to tell whether a limit is what holds that choice.
let boundNear (aim: Aim) (family: Family) (order: float) (point: float) : float =
    let prober, start = Prober(aim, family, point, 0.05), family.SizeFor order
    let at (share: float) = (prober.At(max family.Least (min family.Most (round (share * start))))).Bound
    min (at 1.0) (min (at 0.8) (at 1.1))

/// One lead time whose bound has been minimised.
[<NoComparison; NoEquality>]
type private Relaxed = { Prober: Prober; Valleys: float list }

let private lowestValley (relaxed: Relaxed) : Choice =
    relaxed.Valleys |> List.map relaxed.Prober.At |> List.minBy _.Bound

/// Carries on from a nearby lead time, if there is one with an answer.
let private relax (aim: Aim) (nearby: Relaxed option) (family: Family) : Relaxed =
    match nearby with
    | Some other when other.Prober.Best.Cost < infinity ->
        let known, window = other.Prober.At other.Valleys.Head, family.Window
        let point = known.Point + window.Mean - other.Prober.Family.Window.Mean
        let prober = Prober(aim, family, point, 0.05)
        { Prober = prober; Valleys = Sizes.valleys prober known.Size (0.04 * known.Size) }
    | _ ->
        let price = if aim.Buying.Breaks.Length > 0 then aim.Buying.Breaks[0].UnitCost else 0.0
        let guess = Optimum.firstGuess (Buying.boughtAt aim.Buying price aim.Spec) aim.Terms family.Window
        let prober = Prober(aim, family, guess.Point, guess.Doubt)
        let start = family.SizeFor(guess.Packs * aim.Spec.PackSize)
        let found = Sizes.valleys prober start (max (0.12 * start) (0.5 * family.Period start))
        { Prober = prober; Valleys = found }
    |> fun relaxed ->
        // Ripples can hide the few sizes that fit below a limit.
        if relaxed.Prober.Best.Cost < infinity then
            relaxed
        else
            { relaxed with Valleys = Sizes.valleys relaxed.Prober family.Safest 1.0 }

/// The least that a lead time can cost, given a shorter one: its stock is no cheaper, so only crashing is saved.
/// Whole units leave room for half a unit of stock.
let private leastCost (aim: Aim) (shorter: Relaxed) (days: float) : float =
    let spec, family, valley = aim.Spec, shorter.Prober.Family, lowestValley shorter
    let crashCost (lead: float) = LeadTime.crashCost (lead * 1.0<day>) spec.LeadTime

    let saved =
        (crashCost family.Window.LeadDays - crashCost days) * spec.AnnualDemand
        / (family.At valley.Size).Order

    if aim.Ceiling days > aim.Ceiling family.Window.LeadDays then
        -infinity
    else
        valley.Bound
        - CrashMargin * saved
        - (if family.Window.Spread < 10.0 then 0.5 * spec.HoldingCost else 0.0)

let private relaxEach (aim: Aim) (leadTimes: float[]) (families: Lazy<Family>[]) : Relaxed list =
    let last = leadTimes.Length - 1
    let all: Relaxed option[] = Array.create leadTimes.Length None
    let mutable cheapest = infinity
    let mutable latest = None

    for i in 0..last do
        if i % Stride = 0 || i = last then
            latest <- Some(relax aim latest families[i].Value)
            all[i] <- latest
            cheapest <- min cheapest latest.Value.Prober.Best.Cost

    for i in last .. -1 .. 0 do
        if all[i].IsNone && leastCost aim latest.Value leadTimes[i] < cheapest then
            all[i] <- Some(relax aim latest families[i].Value)
            cheapest <- min cheapest all[i].Value.Prober.Best.Cost

        latest <- Option.orElse latest all[i]

    all |> Seq.choose id |> Seq.sortBy _.Prober.Best.Cost |> List.ofSeq

/// The cheapest choice that meets the targets within the limit on stock, or else the cheapest of those with the most
/// service. The lead times fall a day at a time.
let best (given: Aim) (leadTimes: float[]) (familyAt: float -> Family) : Prober option =
    let families = leadTimes |> Array.map (fun days -> lazy familyAt days)
    let aim = if given.Ceiling leadTimes[0] < infinity then reachable given families else given
    let relaxed = relaxEach aim leadTimes families

    let improve (leader: Prober) ({ Prober = prober; Valleys = sizes } as own: Relaxed) =
        let rival () = min leader.Best.Cost prober.Best.Cost
        let isFirst = obj.ReferenceEquals(own, relaxed.Head)

        for size in sizes do
            let bound, family = (prober.At size).Bound, prober.Family
            let isThorough = isFirst || (Sizes.isSmall family size && family.Period size > 1.0)

            if isThorough && bound * (1.0 - RippleDepth) <= rival () then
                Sizes.refine prober (rival ()) size
            elif bound <= rival () then
                Sizes.polish prober (rival ()) size

        // That valley lies at the longest lead time, unless it is the best one anyway.
        if isFirst || prober.Family.Window.LeadDays = leadTimes[0] || Sizes.isSmall prober.Family sizes.Head then
            Sizes.tryStockless aim prober (rival ()) sizes.Head

        if prober.Best.Cost < leader.Best.Cost then prober else leader

    Some(List.fold improve relaxed.Head.Prober relaxed)
    |> Option.filter (fun leader -> leader.Best.Cost < infinity)

/// The targets and the lead time that hold a choice. A target does if one unit less of stock would miss it.
let binding (aim: Aim) (prober: Prober) (choice: Choice) : Limit list =
    let family, below = prober.Family, choice.Point - 1.0
    let lot = family.At choice.Size

    let lowerIsCheaper =
        below >= aim.Terms.LowestPoint
        && prober.CostAt(choice.Size, below) <= prober.CostAt(choice.Size, choice.Point)

    // Where the point cannot fall, the fill rate may still be what keeps the size up.
    let holdsSize =
        choice.Size > family.Least
        && aim.Unmet < 1.0
        && (family.At(choice.Size - 1.0)).Unmet choice.Point > aim.Unmet

    []
    |> Policy.flag (Policy.fullyCrashed aim.Spec (family.Window.LeadDays * 1.0<day>)) Limit.LeadTime
    |> Policy.flag (lowerIsCheaper && aim.Stockout < 1.0 && lot.Stockout below > aim.Stockout) Limit.CycleServiceLevel
    |> Policy.flag ((lowerIsCheaper && lot.Unmet below > aim.Unmet) || holdsSize) Limit.FillRate

/// The decision that a choice stands for.
let decision (aim: Aim) (family: Family) (choice: Choice) : Decision =
    let order = (family.At choice.Size).Order
    let struct (setup, _) = Setup.best aim.Spec &aim.Terms order

    {
        OrderQuantity = order
        ReorderPoint = choice.Point
        SetupCost = setup
        LeadTimeDays = family.Window.LeadDays * 1.0<day>
    }

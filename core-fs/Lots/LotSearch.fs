/// The search over the size of order, the reorder point and the lead time, for min-max policies and for any policy
/// under a limit on stock. docs/buying-terms.md describes it.
module internal Inventory.Core.Lots.LotSearch

open Inventory.Core
open Inventory.Core.Operational

/// Up to this size, every saving is looked for.
[<Literal>]
let private SmallSize = 100.0

/// Above it, a saving of less than this share of the cost is not.
[<Literal>]
let private SlightSaving = 2e-4

/// The most steps of a walk in one direction.
[<Literal>]
let private MostSteps = 300

/// Ripples up to this long are walked step by step. Longer ones are sampled so many times each.
[<Literal>]
let private ShortPeriod = 12.0

[<Literal>]
let private SamplesInPeriod = 5.0

/// The share of the cost by which one ripple may lie below the next.
[<Literal>]
let private RippleDepth = 0.05

/// Service this close to the most that a limit leaves is as good.
[<Literal>]
let private SameService = 1e-7

let private negligible (size: float) : float = if size <= SmallSize then 1e-10 else SlightSaving

/// Walks downhill. The step grows while it pays, and from its first failure it only halves.
let private descend (family: Family) (value: float -> float) (start: float) (stride: float) : float =
    let within (size: float) = max family.Least (min family.Most size)
    let mutable size = within start
    let mutable step = max 1.0 (round stride)
    let mutable direction = 1.0
    let mutable growth = 2.0

    while step >= 1.0 do
        let here = value size * (1.0 - 1e-12)
        let ahead, behind = within (size + direction * step), within (size - direction * step)

        if value ahead < here then
            size <- ahead
            step <- growth * step
        elif value behind < here then
            size <- behind
            direction <- -direction
        else
            // The bottom of a valley lies less far below its middle than the higher side lies above.
            let isFlat = size > SmallSize && max (value ahead) (value behind) < here * (1.0 + 2.0 * SlightSaving)
            direction <- if value ahead < value behind then direction else -direction
            step <- if isFlat then 0.0 else floor (0.5 * step)
            growth <- 1.0

    size

let private valley (prober: Prober) (start: float) (stride: float) : float =
    descend prober.Family (fun size -> (prober.At size).Bound) start stride

/// From `start` outwards, until the bound has ruled out all of one ripple. Gives the size with the least bound.
let private walk (prober: Prober) (rival: float) (step: float) (patience: float) (start: float) : float =
    let family = prober.Family
    let mutable least = prober.At start

    for direction in [| step; -step |] do
        let mutable here = prober.At start
        let mutable failures = 0.0
        let mutable steps = 0

        while failures <= patience && steps < MostSteps do
            let size = max family.Least (min family.Most (here.Size + direction))
            let next = prober.At size
            let toBeat = (if step > 1.0 then least.Bound else min rival prober.Best.Cost) * (1.0 - negligible size)
            // Where every review orders, S − s makes no difference.
            let isSame = abs (next.Cost - here.Cost) + abs (next.Bound - here.Bound) <= 1e-9 * here.Cost
            failures <- if next.Bound < toBeat && not isSame then 0.0 else failures + 1.0
            steps <- if size = here.Size then MostSteps else steps + 1
            least <- if next.Bound < least.Bound then next else least
            here <- next

    least.Size

/// Looks through the ripples and the sawtooth around a valley of the bound.
let private refine (prober: Prober) (rival: float) (start: float) : float =
    let period = ceil (prober.Family.Period start)

    if period > ShortPeriod then
        let step = round (period / SamplesInPeriod)
        let deepest = valley prober (walk prober rival step SamplesInPeriod start) (0.5 * step)
        walk prober rival 1.0 (if deepest <= SmallSize then 1.0 else 0.0) deepest
    else
        walk prober rival 1.0 (if start <= SmallSize then max 1.0 period else period) start

/// A cheap shortage makes a second valley, where next to no stock is kept and the shortage is paid for.
let private stocklessSize (aim: Aim) (prober: Prober) (rival: float) (start: float) : float option =
    let spec, lowest = aim.Spec, aim.Terms.LowestPoint
    let price = spec.ShortageCost * spec.AnnualDemand

    let floorCost =
        if Backorders.allWait spec.Backorders then prober.Family.Window.StockoutChance lowest else 0.0

    if price > 0.0 && rival > 0.5 * price * floorCost then
        let size = descend prober.Family (fun size -> prober.CostAt(size, lowest)) start (0.5 * start)
        if prober.CostAt(size, lowest) < rival then Some size else None
    else
        None

/// The valleys of one family: the usual one, from `start`, and one at each price break.
let private valleys (prober: Prober) (start: float) (stride: float) : float list =
    let family = prober.Family
    let usual = valley prober start (max stride (family.Period start))
    usual :: [ for seed in family.Seeds -> valley prober seed (0.02 * seed) ] |> List.distinct

/// The aim with its targets lowered to what the limit on stock leaves, if that is less.
let private reachable (aim: Aim) (families: Family[]) : Aim =
    let safest (family: Family) =
        let lot = family.At family.Safest
        lot, Prober(aim, family, 0.0, 0.0).Highest lot

    let lots = families |> Array.map safest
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

    let least =
        List.min
            [
                for share in [ 1.0; 0.9; 1.1 ] ->
                    (prober.At(max family.Least (min family.Most (round (share * start))))).Bound
            ]

    least

/// The cheapest choice that meets the targets within the limit on stock, or else the cheapest of those with the most
/// service. The families are those of lead times that fall a day at a time.
let best (given: Aim) (families: Family[]) : (Prober * Choice) option =
    let isLimited = given.Ceiling families[0].Window.LeadDays < infinity
    let aim = if isLimited then reachable given families else given
    let price = if aim.Buying.Breaks.Length > 0 then aim.Buying.Breaks[0].UnitCost else 0.0
    let guess = Optimum.firstGuess (Buying.boughtAt aim.Buying price aim.Spec) aim.Terms families[0].Window

    let relax (longer: (Prober * float list) list) (family: Family) =
        match longer with
        | (last: Prober, size :: _) :: _ when last.Best.Cost < infinity ->
            let prober = Prober(aim, family, (last.At size).Point - family.Window.Demand.Rate, 0.02)
            (prober, valleys prober size (0.04 * size)) :: longer
        | _ ->
            let prober = Prober(aim, family, guess.Point, guess.Doubt)
            let start = family.SizeFor(guess.Packs * aim.Spec.PackSize)
            let found = valleys prober start (0.12 * start)
            // Ripples can hide the few sizes that fit.
            (prober, (if prober.Best.Cost < infinity then found else valleys prober family.Safest 1.0))
            :: longer

    let relaxed =
        families |> Array.fold relax [] |> List.rev |> List.sortBy (fun (prober, _) -> prober.Best.Cost)

    let improve (leader: Prober) (prober: Prober, sizes: float list) =
        let rival () = min leader.Best.Cost prober.Best.Cost

        for size in sizes do
            let depth = if prober.Family.Period size > 1.0 then RippleDepth else 0.0

            if (prober.At size).Bound * (1.0 - depth) <= rival () then
                refine prober (rival ()) size |> ignore

        for size in Option.toList (stocklessSize aim prober (rival ()) sizes.Head) do
            refine prober (rival ()) (valley prober size 1.0) |> ignore

        if prober.Best.Cost < leader.Best.Cost then prober else leader

    let leader = relaxed |> List.fold improve (fst relaxed.Head)
    if leader.Best.Cost < infinity then Some(leader, leader.Best) else None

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

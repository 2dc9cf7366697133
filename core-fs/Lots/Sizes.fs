/// The search over the size of order at one lead time.
module internal Inventory.Core.Lots.Sizes

open Inventory.Core
open Inventory.Core.Operational

/// Up to this size, every saving is looked for.
[<Literal>]
let private SmallSize = 64.0

/// Above it, a saving of less than this share of the cost is not.
[<Literal>]
let private SlightSaving = 3e-4

/// The most steps that a walk takes after its last gain: for small sizes, and for others.
[<Literal>]
let private LongWalk = 40

[<Literal>]
let private ShortWalk = 6

/// No walk downhill takes more steps than this.
[<Literal>]
let private MostSteps = 2000

/// Small sizes are walked step by step through ripples up to this long. Other ripples are sampled so many times each.
[<Literal>]
let private ShortPeriod = 12.0

[<Literal>]
let private SamplesInPeriod = 4.0

/// Whether the model is exact enough, and the size small enough, for the search to be exhaustive.
let isSmall (family: Family) (size: float) : bool = family.IsExact && size <= SmallSize

let private within (family: Family) (size: float) : float = max family.Least (min family.Most size)

/// A cost less this share of its size. One that is 0 but for rounding may be negative, and must not beat itself.
let private less (share: float) (cost: float) : float = cost * (if cost < 0.0 then 1.0 + share else 1.0 - share)

/// Walks downhill. The step grows while it pays, and from its first failure it only halves. Steps are powers of two,
/// so that searches at different lead times meet the same sizes.
let private descend (family: Family) (value: float -> float) (start: float) (stride: float) : float =
    let mutable size = within family start
    let mutable step = 2.0 ** round (System.Math.Log2(max 1.0 stride))
    let mutable direction = 1.0
    let mutable growth = 2.0
    let mutable steps = 0

    while step >= 1.0 && steps < MostSteps do
        steps <- steps + 1
        let here = less 1e-9 (value size)
        let ahead, behind = within family (size + direction * step), within family (size - direction * step)

        if value ahead < here then
            size <- ahead
            step <- growth * step
        elif value behind < here then
            size <- behind
            direction <- -direction
        else
            // The bottom of a valley lies less far below its middle than the higher side lies above.
            let isFlat = max (value ahead) (value behind) < here * (1.0 + 3.0 * SlightSaving)
            direction <- if value ahead < value behind then direction else -direction
            step <- if isFlat && not (isSmall family size) then 0.0 else floor (0.5 * step)
            growth <- 1.0

    size

let private bound (prober: Prober) (size: float) : float = (prober.At(within prober.Family size)).Bound

/// The bottom of the bound's valley around `start`, or of a deeper ripple next to it.
[<TailCall>]
let rec valley (prober: Prober) (start: float) (stride: float) : float =
    let found = descend prober.Family (bound prober) start stride
    let period = round (prober.Family.Period found)

    let next =
        if bound prober (found + period) < bound prober (found - period) then
            found + period
        else
            found - period

    if bound prober next < less SlightSaving (bound prober found) then
        valley prober next (0.125 * period)
    else
        found

/// From `start` outwards, until the bound has ruled out `patience` steps in a row. Gives the size with the least bound.
let private walk (prober: Prober) (rival: float) (step: float) (patience: float) (start: float) : float =
    let family = prober.Family
    let negligible, longest = if isSmall family start then 1e-10, LongWalk else SlightSaving, ShortWalk
    let mutable least = prober.At start

    for direction in [| step; -step |] do
        let mutable here = prober.At start
        let mutable failures = 0.0
        let mutable steps = 0

        while failures <= patience && steps < longest do
            let before = prober.Best.Cost
            let next = prober.At(within family (here.Size + direction))
            let toBeat = less negligible (if step > 1.0 then least.Bound else min rival prober.Best.Cost)
            // Where every review orders, or every order is the same, S − s makes no difference.
            let isSame = abs (next.Cost - here.Cost) + abs (next.Bound - here.Bound) <= 1e-9 * abs here.Cost
            let hasGained = next.Cost < less negligible before || next.Bound < less negligible least.Bound
            failures <- if next.Bound < toBeat && not isSame then 0.0 else failures + 1.0

            steps <-
                if next.Size = here.Size then longest
                elif hasGained then 0
                else steps + 1

            least <- if next.Bound < least.Bound then next else least
            here <- next

    least.Size

/// Looks through the sawtooth that whole reorder points make around a valley of the bound.
let polish (prober: Prober) (rival: float) (start: float) : unit =
    if isSmall prober.Family start then
        walk prober rival 1.0 1.0 start |> ignore
    elif bound prober start < min rival prober.Best.Cost * (1.0 - SlightSaving) then
        walk prober rival 1.0 0.0 start |> ignore

/// Looks through the ripples around a valley of the bound, and then through the sawtooth.
let refine (prober: Prober) (rival: float) (start: float) : unit =
    let period = ceil (prober.Family.Period start)

    if period <= ShortPeriod && isSmall prober.Family start then
        walk prober rival 1.0 (max 1.0 period) start |> ignore
    elif period >= SamplesInPeriod then
        let step = max 2.0 (round (period / SamplesInPeriod))
        let deepest = walk prober rival step (SamplesInPeriod - 1.0) start
        polish prober rival (if deepest = start then start else valley prober deepest (0.5 * step))
    else
        polish prober rival start

/// The valleys of one family: the usual one, from `start`, and one at each price break.
let valleys (prober: Prober) (start: float) (stride: float) : float list =
    valley prober start stride
    :: [ for seed in prober.Family.Seeds -> valley prober seed (0.02 * seed) ]
    |> List.distinct

/// A cheap shortage makes a second valley, where next to no stock is kept and the shortage is paid for.
let tryStockless (aim: Aim) (prober: Prober) (rival: float) (start: float) : unit =
    let spec, lowest = aim.Spec, aim.Terms.LowestPoint
    let price = spec.ShortageCost * spec.AnnualDemand

    let floorCost () =
        if Backorders.allWait spec.Backorders then
            price * prober.Family.Window.StockoutChance lowest
        else
            0.0

    if price > 0.0 && rival > 0.5 * floorCost () then
        let size = descend prober.Family (fun size -> prober.CostAt(size, lowest)) start (0.5 * start)

        if prober.CostAt(size, lowest) < rival then
            refine prober rival (valley prober size 1.0)

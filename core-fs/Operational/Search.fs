namespace Inventory.Core.Operational

open Inventory.Core

/// The best reorder point for one order quantity.
[<Struct>]
type internal Probe =
    {
        /// Q in packs.
        Packs: float
        /// r.
        Point: float
        /// The annual cost.
        Cost: float
        /// The cost if r could be mixed with r − 1 to meet the fill rate exactly. Whole numbers make `Cost` a
        /// sawtooth in Q; this lies below it and has one valley.
        Bound: float
    }

/// The search over Q and r at one lead time. `hint` is a policy that is likely to be near the best, and `doubt` how
/// far off it may be, as a share of Q and of the spread of demand.
[<Sealed>]
type internal Search(spec: ItemSpec, terms: Terms, window: Window, hint: Probe, doubt: float) =
    /// A saving of less than this share of the cost is not looked for.
    [<Literal>]
    let Negligible = 1e-10

    /// Differences are taken over this share of a large quantity, so that rounding cannot turn their sign.
    [<Literal>]
    let Baseline = 1e-4

    /// Only orders of many millions take this many steps, and what is left to save is then less than a unit of stock.
    [<Literal>]
    let MostCorners = 4000

    let pack = spec.PackSize
    let struct (fewest, most) = ItemSpec.packLimits spec
    let allowed = Service.allowance spec.FillRate
    let priced = spec.ShortageCost > 0.0 || spec.BackorderCostPerYear > 0.0
    let crashCost = LeadTime.crashCost (window.LeadDays * 1.0<day>) spec.LeadTime
    let firstStride = 1.0 + doubt * window.Spread

    // With investment or lost sales, whole units leave ripples in the bound. None is as deep as this.
    let ripple = spec.HoldingCost / max 2.0 window.Spread

    // Shortfalls fall about exponentially, so secant steps work on their logarithm.
    let excess (shortfall: float) (limit: float) = log (max 1e-300 shortfall / limit)

    let lowest =
        if spec.CycleServiceLevel.IsNone then
            0.0
        else
            let limit = Service.allowance spec.CycleServiceLevel

            Roots.firstAtMostZero
                (fun r -> excess (window.StockoutChance r) limit)
                0.0
                Roots.Highest
                hint.Point
                firstStride

    let mutable best = { hint with Cost = infinity }
    let mutable latest = hint
    let mutable latestNeed = hint.Point
    let mutable slope = -0.1
    let mutable warm = false
    let mutable finished = true

    let unmet (packs: float) (point: float) = Service.unmet spec window (packs * pack) point

    let ordering (packs: float) =
        let struct (setup, _) = Setup.best spec &terms (packs * pack)
        Setup.cost spec terms.CapitalPrice setup crashCost (packs * pack)

    let carrying (packs: float) (point: float) =
        let service = Service.at spec window (packs * pack) point
        spec.HoldingCost * service.Stock + Service.shortageCost spec service

    let offer (found: Probe) =
        if found.Cost < best.Cost then
            best <- found

    /// The cheapest r from `need` up. Far below mean demand the cost is flat, and the search must go on through that.
    let cheapestPoint (packs: float) (need: float) (guess: float) (stride: float) =
        let saving (gap: float) (r: float) =
            let here = carrying packs (r - gap)
            here - carrying packs (r + 1.0 + gap) + 1e-13 * here

        let gap = floor (Baseline * window.Spread)
        let near = Roots.firstAtMostZero (saving gap) need Roots.Highest guess stride

        // The lost-sales cost has a kink at mean lead-time demand, which a wide difference steps over.
        let point =
            if gap > 0.0 && not (Backorders.allWait spec.Backorders) then
                Roots.firstAtMostZero (saving 0.0) (max need (near - gap)) (near + gap) near gap
            else
                near

        // At the limits of a float, rounding can make a higher r look worse.
        if unmet packs point <= allowed then point else need

    let probe (packs: float) : Probe =
        let step = (packs - latest.Packs) * pack
        let move = slope * step
        let stride = if warm then max 1.0 (0.2 * abs move) else firstStride

        let need =
            if spec.FillRate.IsNone then
                lowest
            else
                let guess = latestNeed + move
                Roots.firstAtMostZero (fun r -> excess (unmet packs r) allowed) lowest Roots.Highest guess stride

        let point = if priced then cheapestPoint packs need (latest.Point + move) stride else need
        let carried = carrying packs point

        let slack =
            if point = need && need > lowest then
                let met = unmet packs point
                let share = (allowed - met) / (unmet packs (point - 1.0) - met)
                max 0.0 (share * (carried - carrying packs (point - 1.0)))
            else
                0.0

        if warm && abs step >= 8.0 then
            slope <- max -1.0 (min 0.0 ((point - latest.Point) / step))

        let cost = ordering packs + carried
        finished <- finished && point <= Roots.Highest && not (System.Double.IsNaN(cost + slack))
        warm <- true
        latestNeed <- need
        latest <- { Packs = packs; Point = point; Cost = cost; Bound = cost - slack }
        offer latest
        latest

    /// Where a function with one valley is least. The weight makes the slope of a/Q + bQ nearly straight.
    let valley (cost: float -> float) (low: float) (high: float) (guess: float) (stride: float) =
        let saving (share: float) (packs: float) =
            let gap = min (floor (share * packs)) (min (packs - low) (high - 1.0 - packs))
            (cost (packs - gap) - cost (packs + 1.0 + gap)) * packs / (1.0 + 2.0 * gap)

        let near = Roots.firstAtMostZero (saving Baseline) low (high - 1.0) guess stride
        let gap = floor (Baseline * near)

        if gap = 0.0 then
            near
        else
            // A wide difference steps over a kink, such as the one where r reaches its floor.
            let close =
                Roots.firstAtMostZero (saving 0.0) (max low (near - gap)) (min high (near + gap + 1.0) - 1.0) near gap

            if cost close < cost near then close else near

    /// The fewest packs with which this reorder point meets the fill rate.
    let corner (point: float) (low: float) (high: float) (guess: float) =
        if spec.FillRate.IsNone then
            low
        else
            Roots.firstAtMostZero (fun packs -> excess (unmet packs point) allowed) low high guess 1.0

    let along (point: float) (low: float) (high: float) =
        let cost (packs: float) = ordering packs + carrying packs point
        let packs = valley cost low high low (max 1.0 (0.1 * low))

        if unmet packs point <= allowed then
            let least = cost packs
            offer { Packs = packs; Point = point; Cost = least; Bound = least }

    /// From the valley of the bound outwards, one reorder point at a time, until the bound rules out the rest.
    let walk (start: Probe) (direction: float) (rival: float) =
        let mutable here = start
        let mutable length = 1.0
        let mutable corners = 0

        while corners < MostCorners && here.Bound - ripple < min rival best.Cost * (1.0 - Negligible) do
            let packs = here.Packs

            let next =
                if here.Bound = here.Cost then
                    packs + direction
                elif direction > 0.0 then
                    let edge = corner (here.Point - 1.0) (packs + 1.0) most (packs + length)
                    along here.Point packs (edge - 1.0)
                    edge
                else
                    let edge = min packs (corner here.Point fewest packs (packs + 1.0 - length))
                    along here.Point edge packs
                    edge - 1.0

            length <- abs (next - packs)
            here <- if next < fewest || next > most then { here with Bound = infinity } else probe next
            corners <- corners + 1

    /// The cheapest feasible policy seen so far.
    member _.Best: Probe = best

    /// False if a reorder point was beyond exact whole numbers, or a cost was not a number.
    member _.Finished: bool = finished

    /// The least r that the cycle service level allows.
    member _.LowestPoint: float = lowest

    /// The order quantity with the least bound.
    member _.Relax() : Probe =
        let seen = ResizeArray<Probe> 12

        let find (packs: float) =
            let mutable index = seen.Count - 1

            while index >= 0 && seen[index].Packs <> packs do
                index <- index - 1

            if index < 0 then
                seen.Add(probe packs)

            seen[if index < 0 then seen.Count - 1 else index]

        find (valley (fun packs -> (find packs).Bound) fewest most hint.Packs (max 1.0 (doubt * hint.Packs)))

    /// Finds the best policy if it costs less than `rival`. `start` is the result of `Relax`.
    member _.Refine(start: Probe, rival: float) : unit =
        offer start
        walk start 1.0 rival
        latest <- start
        latestNeed <- start.Point
        walk start -1.0 rival

    /// A cheap shortage makes a second valley, where next to no stock is kept and the shortage is paid for.
    member _.TryLowestPoint(rival: float) : unit =
        let price = spec.ShortageCost * spec.AnnualDemand
        let floorCost = if Backorders.allWait spec.Backorders then price * window.StockoutChance lowest else 0.0

        if price > 0.0 && min rival best.Cost > 0.5 * floorCost then
            let edge = corner lowest fewest most latest.Packs

            if edge <= most then
                along lowest edge most

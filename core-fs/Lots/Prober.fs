namespace Inventory.Core.Lots

open System.Collections.Generic
open Inventory.Core
open Inventory.Core.Operational

/// What a policy must meet, and how it is costed.
[<NoComparison; NoEquality>]
type internal Aim =
    {
        Spec: ItemSpec
        Terms: Terms
        Buying: Buying
        /// The share of demand that may go unmet.
        Unmet: float
        /// The chance of a stockout that a cycle may have.
        Stockout: float
        /// The highest position allowed at each lead time.
        Ceiling: float -> float
    }

/// The best reorder point for one size of order. Costs leave out purchases at the lowest price, which none can avoid.
[<Struct>]
type internal Choice =
    {
        Size: float
        Point: float
        /// Infinite if no point meets the targets within the limit on stock.
        Cost: float
        /// As in `Probe`. Without a point it is huge, and falls towards the safest size.
        Bound: float
    }

/// Finds and remembers the best reorder point of each size in one family. `start` is a guess at it.
[<Sealed>]
type internal Prober(aim: Aim, family: Family, start: float, doubt: float) =
    let spec, window = aim.Spec, family.Window
    let crashCost = LeadTime.crashCost (window.LeadDays * 1.0<day>) spec.LeadTime
    let ceiling = aim.Ceiling window.LeadDays
    let lowest = aim.Terms.LowestPoint
    let isPriced = spec.ShortageCost > 0.0 || spec.BackorderCostPerYear > 0.0
    let seen = Dictionary<float, Choice>()
    let mutable best = { Size = family.Safest; Point = start; Cost = infinity; Bound = infinity }
    let mutable lastOrder = nan
    let mutable lastNeed = start
    let mutable lastPoint = start
    let mutable slope = -0.2

    let highest (lot: Lot) : float = min Roots.Highest (floor (ceiling * (1.0 + Buying.Slack) - lot.Top))

    let carrying (lot: Lot) (service: Service) : float =
        Buying.holdingCost aim.Buying spec lot.Price * service.Stock + Service.shortageCost spec service

    let ordering (lot: Lot) : float =
        let struct (setup, _) = Setup.best spec &aim.Terms lot.Order
        let dearer = Buying.premium aim.Buying lot.Price
        Setup.cost spec aim.Terms.CapitalPrice setup crashCost lot.Order + spec.AnnualDemand * dearer

    /// Above 0 if a target is missed. Shortfalls fall about exponentially, so secant steps work on their logarithm.
    let excess (lot: Lot) (point: float) : float =
        let unmet = if aim.Unmet < 1.0 then lot.Unmet point / aim.Unmet else 0.0
        log (max 1e-300 (max unmet (if aim.Stockout < 1.0 then lot.Stockout point / aim.Stockout else 0.0)))

    let cheapestPoint (lot: Lot) (need: float) (guess: float) (stride: float) : float =
        let gap = floor (1e-3 * window.Spread)

        let saving (point: float) =
            let here = carrying lot (lot.Service(point - gap))
            here - carrying lot (lot.Service(point + 1.0 + gap)) + 1e-11 * here

        let point = min (highest lot) (Roots.firstAtMostZero saving need (highest lot - 1.0) guess stride)
        if point = need || excess lot point <= 0.0 then point else need

    /// What mixing this point with the one below, which misses a target, would save.
    let mixingSaves (lot: Lot) (point: float) (service: Service) : float =
        let below = lot.Service(point - 1.0)

        let share (allowed: float) (here: float) (there: float) =
            if there > allowed then (allowed - here) / (there - here) else 1.0

        let byCycle =
            if aim.Stockout < 1.0 then
                share aim.Stockout (lot.Stockout point) (lot.Stockout(point - 1.0))
            else
                1.0

        max
            0.0
            (min byCycle (share aim.Unmet service.Unmet below.Unmet)
             * (carrying lot service - carrying lot below))

    let keep (choice: Choice) : Choice =
        if choice.Cost < best.Cost * (1.0 - 1e-12) then
            best <- choice

        choice

    let probe (size: float) : Choice =
        let lot = family.At size
        let step = lot.Order - lastOrder
        let move = if System.Double.IsNaN step then 0.0 else slope * step
        let stride = 1.0 + (if System.Double.IsNaN step then doubt * window.Spread else 0.2 * abs move)

        let need =
            if aim.Unmet < 1.0 || aim.Stockout < 1.0 then
                Roots.firstAtMostZero (excess lot) lowest (highest lot) (lastNeed + move) stride
            else
                lowest

        if need > highest lot || need < lowest then
            {
                Size = size
                Point = lastPoint
                Cost = infinity
                Bound = 1e200 * (1.0 + abs (size - family.Safest))
            }
        else
            let point = if isPriced then cheapestPoint lot need (lastPoint + move) stride else need
            let service = lot.Service point
            let cost = ordering lot + carrying lot service
            let slack = if point = need && need > lowest then mixingSaves lot point service else 0.0

            // Over a short step, the rounding of the point would swamp the slope.
            if abs step >= 8.0 then
                slope <- max -1.0 (min 0.0 ((point - lastPoint) / step))

            lastOrder <- lot.Order
            lastNeed <- need
            lastPoint <- point
            keep { Size = size; Point = point; Cost = cost; Bound = cost - slack }

    member _.Family: Family = family

    /// The cheapest so far.
    member _.Best: Choice = best

    /// The highest reorder point that the limit on stock leaves this lot.
    member _.Highest(lot: Lot) : float = highest lot

    /// The cost of this size at this point, whether or not it meets the targets.
    member _.CostAt(size: float, point: float) : float =
        let lot = family.At size
        ordering lot + carrying lot (lot.Service point)

    member _.At(size: float) : Choice =
        match seen.TryGetValue size with
        | true, choice -> choice
        | _ ->
            let choice = probe size
            seen[size] <- choice
            choice

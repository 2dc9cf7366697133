namespace Inventory.Core.Textbook

open Inventory.Core

/// The least cost of one sub-problem.
[<Struct>]
type internal Minimum =
    {
        Point: Point
        /// NaN if the search failed, and infinite if there is no such point.
        Cost: float
        /// How fast the least cost rises with √L, crashing and shortage costs aside.
        PerRootDay: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Minimum =
    let without (cost: float) : Minimum =
        {
            Point = { OrderQuantity = nan; SetupCost = nan; LeadTimeDays = 0.0<day>; SafetyFactor = 0.0 }
            Cost = cost
            PerRootDay = 0.0
        }

/// The convex sub-problems whose minima are the candidates of the exact method. docs/textbook-model.md derives them.
[<Sealed>]
type internal Minima(spec: ItemSpec, terms: Terms) =
    let alpha = Cost.allowedShortfall spec
    let least = Shape.at spec.Distribution (Cost.leastSafetyFactor spec)
    let largest = Shape.largestSafetyFactor spec.Distribution
    let demandOverHolding = spec.AnnualDemand / spec.HoldingCost

    let priced (days: float) (crashCost: float) (s: float) (shape: Shape) (quantity: float) : Minimum =
        let struct (setup, _) = Setup.best spec &terms quantity
        let shortage = s * shape.Loss
        let struct (lostSlope, _) = Backorders.lostSlopes shortage spec.Backorders

        // The fill rate's multiplier times B/h: how far Q is held above the economic quantity.
        let strain =
            if quantity > shortage / alpha then
                0.0
            else
                max 0.0 (0.5 * quantity - (setup + crashCost) * demandOverHolding / quantity)

        {
            Point =
                {
                    OrderQuantity = quantity
                    SetupCost = setup
                    LeadTimeDays = days * 1.0<day>
                    SafetyFactor = shape.K
                }
            Cost =
                Setup.cost spec terms.CapitalPrice setup (crashCost + spec.ShortageCost * shortage) quantity
                + spec.HoldingCost * Cost.stock spec quantity (shape.K * s) shortage
            PerRootDay =
                if s = 0.0 then
                    0.0
                else
                    spec.HoldingCost * (shape.K * s + lostSlope * shortage + strain) / sqrt days
        }

    /// The best feasible Q for a given k.
    let atFactor (days: float) (crashCost: float) (s: float) (shape: Shape) : Minimum =
        match Setup.unconstrainedQuantity spec terms (crashCost + spec.ShortageCost * s * shape.Loss) with
        | ValueSome quantity -> priced days crashCost s shape (max quantity (s * shape.Loss / alpha))
        | ValueNone -> Minimum.without nan

    /// Along Q = B/α, what a higher k costs (more orders and safety stock) over what it saves (cycle stock and lost
    /// sales), as a logarithm, which is nearly straight in k; and its slope.
    let boundaryBalance (crashCost: float) (s: float) (shape: Shape) : struct (float * float) =
        let shortage = s * shape.Loss
        let quantity = shortage / alpha
        let struct (setup, growth) = Setup.best spec &terms quantity
        let struct (lostSlope, lostCurvature) = Backorders.lostSlopes shortage spec.Backorders
        let weight = demandOverHolding / (quantity * shortage)
        let perTail = 1.0 / shape.Tail
        let costs = (setup + crashCost) * weight + perTail
        let saves = 0.5 / alpha + lostSlope

        let costsSlope =
            (2.0 * (setup + crashCost) - growth) * weight * shape.Tail / shape.Loss
            + shape.Density * perTail * perTail

        struct (log (costs / saves), costsSlope / costs + lostCurvature * s * shape.Tail / saves)

    /// With Q free, what a higher k costs in stock over what it saves in shortages, as a logarithm; and its slope.
    let interiorBalance (crashCost: float) (s: float) (shape: Shape) : struct (float * float) =
        let shortage = s * shape.Loss
        let perOrder = crashCost + spec.ShortageCost * shortage
        let quantity = Setup.unconstrainedQuantity spec terms perOrder |> ValueOption.defaultValue nan
        let struct (setup, growth) = Setup.best spec &terms quantity
        let struct (lostSlope, lostCurvature) = Backorders.lostSlopes shortage spec.Backorders
        let penalty = spec.ShortageCost * demandOverHolding / quantity
        let saves = penalty + lostSlope
        let savesSlope = penalty * spec.ShortageCost / (2.0 * (setup + perOrder) - growth) - lostCurvature
        struct (-log(shape.Tail * saves), shape.Density / shape.Tail - s * shape.Tail * savesSlope / saves)

    /// The best k and Q with the fill rate met exactly, given that k lies above its floor.
    let onBoundary (days: float) (crashCost: float) (s: float) (start: float) : Minimum =
        match
            Roots.newton (fun k -> boundaryBalance crashCost s (Shape.at spec.Distribution k)) least.K largest start 1.0
        with
        | ValueSome k ->
            let shape = Shape.at spec.Distribution k
            priced days crashCost s shape (s * shape.Loss / alpha)
        | ValueNone -> Minimum.without nan

    /// The best k when the fill rate is ignored. Without a shortage cost, cost only rises with k.
    let interiorFactor (crashCost: float) (s: float) : Shape voption =
        let inline balance (k: float) = interiorBalance crashCost s (Shape.at spec.Distribution k)

        if spec.ShortageCost = 0.0 || (let struct (value, _) = balance least.K in value >= 0.0) then
            ValueSome least
        else
            Roots.newton balance least.K largest least.K 1.0 |> ValueOption.map (Shape.at spec.Distribution)

    /// Whether the best Q for this k, were it free, would miss the fill rate.
    let binds (crashCost: float) (s: float) (shape: Shape) : bool =
        let needed = s * shape.Loss / alpha
        let struct (setup, _) = Setup.best spec &terms needed
        needed * needed > 2.0 * demandOverHolding * (setup + crashCost + spec.ShortageCost * s * shape.Loss)

    /// The minimum over Q, A and k at one lead time.
    member _.AtLeadTime(days: float, crashCost: float) : Minimum =
        let s = Cost.spread spec days

        if s = 0.0 || spec.SafetyFactor.IsSome then
            atFactor days crashCost s least
        else
            match interiorFactor crashCost s with
            | ValueNone -> Minimum.without nan
            | ValueSome shape when not (binds crashCost s shape) -> atFactor days crashCost s shape
            | ValueSome _ ->
                let struct (value, slope) = boundaryBalance crashCost s least

                if value >= 0.0 then
                    priced days crashCost s least (s * least.Loss / alpha)
                else
                    // The root of a parabola that curves as the normal balance typically does.
                    let step = -2.0 * value / (slope + sqrt (slope * slope - 1.6 * value))
                    onBoundary days crashCost s (min (least.K + step) largest)

    /// The minimum strictly inside a segment, with k at its floor and the fill rate met exactly. There Q = q·t with
    /// t = √L, and cost is convex in t.
    member _.InsideSegment(index: int) : Minimum =
        let lead = spec.LeadTime
        let rate = lead.Rates[index]
        let intercept = lead.Costs[index] + rate * lead.Days[index]
        let b = spec.DemandSdPerDay * least.Loss
        let q = b / alpha

        let balance (t: float) =
            let struct (setup, growth) = Setup.best spec &terms (q * t)
            let struct (lostSlope, lostCurvature) = Backorders.lostSlopes (b * t) spec.Backorders
            let weight = demandOverHolding / (q * t * t)
            let stockSlope = 0.5 * q + least.K * spec.DemandSdPerDay + lostSlope * b

            struct (stockSlope - (setup + intercept) * weight - rate * demandOverHolding / q,
                    (2.0 * (setup + intercept) - growth) * weight / t + lostCurvature * b * b)

        let inline slopeAt (t: float) = let struct (slope, _) = balance t in slope
        let high = sqrt lead.Days[index]
        // Towards L = 0 the order shrinks to nothing and the slope falls without bound.
        let low = max (sqrt lead.Days[index + 1]) (1e-30 * high)

        if q = 0.0 || not (slopeAt low < 0.0 && slopeAt high > 0.0) then
            Minimum.without infinity
        else
            // In ln t, one search spans every scale down to a lead time of nearly nothing.
            let inline logBalance (u: float) =
                let t = exp u
                let struct (slope, curvature) = balance t
                struct (slope, curvature * t)

            match Roots.newton logBalance (log low) (log high) (log (0.5 * (low + high))) 0.01 with
            | ValueSome u ->
                let t = exp u
                let days = max lead.Days[index + 1] (min lead.Days[index] (t * t))
                let s = Cost.spread spec days
                priced days (lead.Costs[index] + rate * (lead.Days[index] - days)) s least (s * least.Loss / alpha)
            | ValueNone -> Minimum.without nan

/// The best whole-number policy over all lead times.
module internal Inventory.Core.Operational.Optimum

open Inventory.Core

/// The economic order quantity, lengthened for uncertainty, with a deviation of safety stock.
let private firstGuess (spec: ItemSpec) (terms: Terms) (window: Window) : Probe =
    let economic = Setup.unconstrainedQuantity spec terms 0.0 |> ValueOption.defaultValue 0.0
    let struct (fewest, most) = ItemSpec.packLimits spec
    let quantity = economic + 0.5 * min economic window.Spread

    {
        Packs = max fewest (min most (round (quantity / spec.PackSize)))
        Point = window.Mean + window.Spread
        Cost = infinity
        Bound = infinity
    }

/// A limit binds if the policy one step past it would be cheaper.
let private binding (spec: ItemSpec) (terms: Terms) (window: Window) (best: Probe) : Limit list =
    let days = window.LeadDays * 1.0<day>
    let quantity = best.Packs * spec.PackSize
    let struct (fewest, most) = ItemSpec.packLimits spec
    let below = best.Point - 1.0

    let carrying (point: float) =
        let service = Service.at spec window quantity point
        spec.HoldingCost * service.Stock + Service.shortageCost spec service

    let lowerIsCheaper = below >= 0.0 && carrying below <= carrying best.Point
    let missesFill = Service.unmet spec window quantity below > Service.allowance spec.FillRate
    let missesCycle = window.StockoutChance below > Service.allowance spec.CycleServiceLevel

    let cheaperWith (other: float) =
        let only = { spec with PackSize = 1.0; MinOrderQuantity = other; MaxOrderQuantity = Some other }

        other >= 1.0
        && Search(only, terms, window, { best with Packs = other }, 0.0).Relax().Bound < best.Bound

    let atLeast = best.Packs = fewest && spec.MinOrderQuantity > spec.PackSize
    let atMost = best.Packs = most && spec.MaxOrderQuantity.IsSome
    let packed = spec.PackSize > 1.0
    let smaller = (atLeast || packed) && cheaperWith (quantity - 1.0)
    let larger = (atMost || packed) && cheaperWith (quantity + 1.0)
    let roomBelow = smaller && quantity - 1.0 >= spec.MinOrderQuantity
    let roomAbove = larger && spec.MaxOrderQuantity |> Option.forall (fun limit -> quantity + 1.0 <= limit)
    // Where r cannot fall, the fill rate may still be what keeps Q up.
    let holdsQuantity =
        best.Packs > fewest
        && Service.unmet spec window (quantity - spec.PackSize) best.Point > Service.allowance spec.FillRate

    []
    |> Policy.flag (atMost && larger) Limit.MaxOrderQuantity
    |> Policy.flag (smaller && best.Packs = fewest && spec.MinOrderQuantity >= spec.PackSize) Limit.MinOrderQuantity
    |> Policy.flag (packed && (roomBelow || roomAbove)) Limit.PackSize
    |> Policy.flag (Policy.fullyCrashed spec days) Limit.LeadTime
    |> Policy.flag (lowerIsCheaper && missesCycle) Limit.CycleServiceLevel
    |> Policy.flag ((lowerIsCheaper && missesFill) || holdsQuantity) Limit.FillRate

/// The optimum among these lead times, which fall a day at a time, for an item that has demand.
let among (leadTimes: float[]) (terms: Terms) (spec: ItemSpec) : Result<Policy, SolverError> =
    let demand = Demand.ofSpec spec
    let choices = leadTimes.Length
    let windows = leadTimes |> Array.map (fun days -> Window(demand, days, float spec.ReviewPeriodDays))
    let searches: Search[] = Array.zeroCreate choices
    let valleys: Probe[] = Array.zeroCreate choices
    let mutable winner = 0

    // Whole numbers make the cost ragged in L, so every day is tried; each starts from the days before it.
    for i in 0 .. choices - 1 do
        let hint =
            if i = 0 then
                firstGuess spec terms windows[0]
            elif i = 1 then
                { valleys[0] with Point = valleys[0].Point - demand.Rate }
            else
                { valleys[i - 1] with
                    Packs = max 1.0 (2.0 * valleys[i - 1].Packs - valleys[i - 2].Packs)
                    Point = 2.0 * valleys[i - 1].Point - valleys[i - 2].Point
                }

        searches[i] <-
            Search(
                spec,
                terms,
                windows[i],
                hint,
                (if i = 0 then 0.2
                 elif i = 1 then 0.02
                 else 0.002)
            )

        valleys[i] <- searches[i].Relax()

        if searches[i].Best.Cost < searches[winner].Best.Cost then
            winner <- i

    for i in 0 .. choices - 1 do
        let rival = searches[winner].Best.Cost
        searches[i].Refine(valleys[i], rival)
        searches[i].TryLowestPoint rival

        if searches[i].Best.Cost < rival then
            winner <- i

    let best = searches[winner].Best

    if best.Cost < infinity && searches |> Array.forall _.Finished then
        let window = windows[winner]
        let quantity = best.Packs * spec.PackSize
        let struct (setup, _) = Setup.best spec &terms quantity

        let decision =
            {
                OrderQuantity = quantity
                ReorderPoint = best.Point
                SetupCost = setup
                LeadTimeDays = window.LeadDays * 1.0<day>
            }

        Service.describe spec window decision (binding spec terms window best) |> Policy.finite
    else
        Error SolverError.Overflow

/// The optimum for an item that has demand.
let solveOn (terms: Terms) (spec: ItemSpec) : Result<Policy, SolverError> =
    let normal, least = float spec.LeadTime.NormalDays, float spec.LeadTime.MinimumDays
    let room = int (round (normal - least))
    among (Array.init (room + 1) (fun saved -> if saved = room then least else normal - float saved)) terms spec

/// The optimum of the textbook model with a least order, as at a price break, and a limit on r + Q. Given L and k,
/// the best Q has a closed form. The cost then has one valley in k, and is searched along each segment of L.
module internal Inventory.Core.Textbook.Bounded

open Inventory.Core

/// A point, judged first by how far it is from meeting the limits and then by its cost.
[<Struct>]
type private Judged = { Violation: float; Cost: float; At: Point }

/// What is asked of a policy.
[<NoComparison; NoEquality>]
type private Asked =
    {
        Spec: ItemSpec
        Terms: Terms
        LeastOrder: float
        Ceiling: float -> float
        /// α.
        Allowed: float
        /// Whether k may fall below its floor, as far as r = 0.
        IsEased: bool
    }

/// Each step of a golden section shrinks the range by this.
[<Literal>]
let private Golden = 0.6180339887498949

/// Enough steps to find k to 1e-10, and L to 1e-6 of a segment.
[<Literal>]
let private FactorSteps = 56

[<Literal>]
let private LeadSteps = 26

/// The lead times that are tried along a segment before the best is refined.
[<Literal>]
let private Samples = 6

let private isBetter (first: Judged) (second: Judged) : bool =
    first.Violation < second.Violation
    || (first.Violation = second.Violation && first.Cost < second.Cost)

let private better (known: Judged) (found: Judged) : Judged = if isBetter found known then found else known

let private section (steps: int) (judge: float -> Judged) (low: float) (high: float) : Judged =
    let ends = better (judge low) (judge high)
    let mutable low, high = low, high
    let mutable left, right = judge (high - Golden * (high - low)), judge (low + Golden * (high - low))

    for _ in 1..steps do
        if isBetter right left then
            low <- high - Golden * (high - low)
            left <- right
            right <- judge (low + Golden * (high - low))
        else
            high <- low + Golden * (high - low)
            right <- left
            left <- judge (high - Golden * (high - low))

    better ends (better left right)

/// The best Q with this safety stock, which is k·s unless demand is certain.
let private judge (asked: Asked) (days: float) (k: float) (safetyStock: float) : Judged =
    let spec, s = asked.Spec, Cost.spread asked.Spec days
    let shortage = if s > 0.0 then s * (Shape.at spec.Distribution k).Loss else max 0.0 -safetyStock
    let perOrder = LeadTime.crashCost (days * 1.0<day>) spec.LeadTime + spec.ShortageCost * shortage
    let most = asked.Ceiling days - ItemSpec.dailyDemand spec * days - safetyStock
    let needed = if shortage > 0.0 then shortage / asked.Allowed else 0.0
    let free = Setup.unconstrainedQuantity spec asked.Terms perOrder |> ValueOption.defaultValue nan
    let quantity = min most (max free (max needed asked.LeastOrder))
    let struct (setup, _) = Setup.best spec &asked.Terms quantity

    {
        // Any point that has room for the least order is better than one that has none.
        Violation =
            if most < asked.LeastOrder || most <= 0.0 then 1e100 * (1.0 + asked.LeastOrder - most)
            elif needed > most then shortage / most - asked.Allowed + 1e-300
            else 0.0
        Cost =
            Setup.cost spec asked.Terms.CapitalPrice setup perOrder quantity
            + spec.HoldingCost * max 0.0 (Cost.stock spec quantity safetyStock shortage)
        At = { OrderQuantity = quantity; SetupCost = setup; LeadTimeDays = days * 1.0<day>; SafetyFactor = k }
    }

/// With certain demand, the point's safety factor holds the safety stock itself.
let private atLeadTime (asked: Asked) (days: float) : Judged =
    let spec, s = asked.Spec, Cost.spread asked.Spec days
    let mean, least = ItemSpec.dailyDemand spec * days, Cost.leastSafetyFactor spec
    let room = asked.Ceiling days - mean - asked.LeastOrder

    if s = 0.0 then
        let at (stock: float) = judge asked days stock stock
        if asked.IsEased then section FactorSteps at -mean (max -mean (min 0.0 room)) else at 0.0
    elif spec.SafetyFactor.IsSome && not asked.IsEased then
        judge asked days least (least * s)
    else
        let lowest = if asked.IsEased then -mean / s else least
        let highest = max lowest (min (room / s) (Shape.largestSafetyFactor spec.Distribution))
        // The distribution-free k has no natural scale, so the search is in its inverse hyperbolic sine.
        let at (u: float) =
            let k = if u <= System.Math.Asinh lowest then lowest else min highest (sinh u)
            judge asked days k (k * s)

        section FactorSteps at (System.Math.Asinh lowest) (System.Math.Asinh highest)

let private alongSegment (asked: Asked) (longest: float, shortest: float) : Judged =
    let step = (longest - shortest) / float Samples
    let at (days: float) = atLeadTime asked (max shortest (min longest days))
    let inside = [ for i in 1 .. Samples - 1 -> longest - float i * step ]
    let best = longest :: shortest :: inside |> List.map at |> List.reduce better
    let days = float best.At.LeadTimeDays
    let refined = section LeadSteps at (max shortest (days - step)) (min longest (days + step))
    let isWorthIt = refined.Violation < best.Violation || refined.Cost < best.Cost * (1.0 - 1e-12)
    if isWorthIt then better best refined else best

let private search (asked: Asked) (leadTimes: float[]) : Judged =
    if leadTimes.Length = 1 then
        atLeadTime asked leadTimes[0]
    else
        leadTimes |> Array.pairwise |> Array.map (alongSegment asked) |> Array.reduce better

/// The cheapest policy that orders at least `leastOrder` and keeps r + Q within the `ceiling` of its lead time, which
/// lies between two of `leadTimes`. If none meets the targets, the one with the highest fill rate.
let among
    (leadTimes: float[])
    (terms: Terms)
    (item: Item)
    (leastOrder: float)
    (ceiling: float -> float)
    : Result<Policy, SolverError> =
    let spec = item.Spec
    let allowed = Cost.allowedShortfall spec

    let asked =
        {
            Spec = spec
            Terms = terms
            LeastOrder = leastOrder
            Ceiling = ceiling
            Allowed = allowed
            IsEased = false
        }

    match search asked leadTimes with
    | best when best.Violation = 0.0 && Cost.spread spec (float best.At.LeadTimeDays) > 0.0 ->
        let point = best.At

        let isTight =
            Cost.leastQuantity item point.LeadTimeDays point.SafetyFactor >= point.OrderQuantity * (1.0 - 1e-6)

        let policy = Cost.at item point
        Policy.finite { policy with Binding = Policy.flag isTight Limit.FillRate policy.Binding |> List.distinct }
    | best ->
        let hasFloor = spec.SafetyFactor.IsSome || spec.CycleServiceLevel.IsSome
        let eased = { asked with Allowed = (if hasFloor then 0.0 else allowed); IsEased = true }
        let point = (if best.Violation = 0.0 then best else search eased leadTimes).At
        let days = float point.LeadTimeDays
        let s = Cost.spread spec days
        let safetyStock = if s > 0.0 then point.SafetyFactor * s else point.SafetyFactor

        let decision =
            {
                OrderQuantity = point.OrderQuantity
                ReorderPoint = max 0.0 (ItemSpec.dailyDemand spec * days + safetyStock)
                SetupCost = point.SetupCost
                LeadTimeDays = point.LeadTimeDays
            }

        let binding = Policy.flag (Policy.fullyCrashed spec point.LeadTimeDays) Limit.LeadTime []
        Policy.finite { Cost.ofDecision spec decision with Binding = binding }

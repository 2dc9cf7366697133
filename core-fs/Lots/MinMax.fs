/// Min-max policies whose position can fall past s before an order is placed.
module internal Inventory.Core.Lots.MinMax

open System.Collections.Generic
open Inventory.Core
open Inventory.Core.Operational

/// A limit on orders holds a policy if lifting it would save this share of the cost.
[<Literal>]
let private NotableSaving = 1e-3

/// Whether an order is always placed at exactly s. Min-max is then a fixed quantity, and S − s is Q.
let landsOnPoint (spec: ItemSpec) (demand: Demand) : bool =
    let isSmooth =
        if demand.Counted then demand.Variance <= demand.Rate * (1.0 + 1e-9) else demand.Variance = 0.0

    spec.ReviewPeriodDays = 0.0<day> && (isSmooth || demand.Distribution.IsNormal)

/// Whether the item's min-max policies need more than the formulas of a fixed quantity.
let undershoots (spec: ItemSpec) : bool =
    spec.Model.IsOperational && spec.AnnualDemand > 0.0 && not (landsOnPoint spec (Demand.ofSpec spec))

let curvesAt (spec: ItemSpec) (demand: Demand) (days: float) : Curves =
    let review = float spec.ReviewPeriodDays
    Curves(Window(demand, days, review, Tuning.shipped), review)

/// The result of ordering up to `gap` above the decision's reorder point. The decision's quantity is not used.
let describe
    (spec: ItemSpec)
    (buying: Buying)
    (struct (cycle: Cycle, curves: Curves))
    (decision: Decision)
    (upTo: float)
    (binding: Limit list)
    : Solution =
    let window = curves.Window
    let point = Service.acting window decision.ReorderPoint
    let service = Cycle.service spec cycle curves point
    let isRough = service.BackorderRate < 1.0 && Cycle.roughness spec cycle window point service > 1.0
    let doubt = if isRough then ValueSome Warning.RoughLostSales else ValueNone
    let held = Buying.boughtAt buying cycle.Price spec
    let stockout = Cycle.stockout cycle curves point

    Service.report held window { decision with OrderQuantity = cycle.Order } service stockout doubt binding
    |> Solution.atPrice spec (if buying.Breaks.Length > 0 then ValueSome cycle.Price else ValueNone)
    |> Solution.orderingUpTo upTo

/// The result of a policy that the user gives, with S above s.
let ofLevels (spec: ItemSpec) (buying: Buying) (decision: Decision) (upTo: float) : Solution =
    let demand = Demand.ofSpec spec
    let curves = curvesAt spec demand (float decision.LeadTimeDays)

    let gap =
        (if demand.Counted then ceil upTo else upTo) - Service.acting curves.Window decision.ReorderPoint

    describe spec buying (struct (Cycles(spec, demand, buying).At gap, curves)) decision upTo []

/// The limits on orders without which a policy near this one would be cheaper.
let private sizing (aim: Aim) (cycles: Cycles) (curves: Curves) (family: Family) (choice: Choice) : Limit list =
    let spec, refill = aim.Spec, cycles.Refill
    let order = (family.At choice.Size).Order

    let holds (eased: ItemSpec) =
        let other = Family.ofGaps spec aim.Buying (cycles.With(Refill.ofSpec eased cycles.Look.Counted)) curves
        LotSearch.boundNear aim other order choice.Point < choice.Bound * (1.0 - NotableSaving)

    let gap = Family.gap spec choice.Size
    let isSmall = spec.MinOrderQuantity > spec.PackSize && gap <= refill.Least
    let isLarge = order + 2.0 * cycles.Look.Jump + refill.Pack >= refill.Most
    let isPacked = spec.PackSize > 1.0 && spec.PackSize > 0.05 * order

    []
    |> Policy.flag (isLarge && holds { spec with MaxOrderQuantity = None }) Limit.MaxOrderQuantity
    |> Policy.flag (isSmall && holds { spec with MinOrderQuantity = 0.0 }) Limit.MinOrderQuantity
    |> Policy.flag (isPacked && holds { spec with PackSize = 1.0 }) Limit.PackSize

/// The optimum among these lead times, for an item that `undershoots`. `ceiling` gives the highest position allowed
/// at each.
let among
    (leadTimes: float[])
    (terms: Terms)
    (spec: ItemSpec)
    (buying: Buying)
    (ceiling: float -> float)
    : Result<Solution, SolverError> =
    let demand = Demand.ofSpec spec
    let cycles = Cycles(spec, demand, buying)
    let aim = LotSearch.aimOf spec terms buying ceiling
    let known = Dictionary<float, Curves>()

    let familyAt (days: float) =
        known[days] <- curvesAt spec demand days
        Family.ofGaps spec buying cycles known[days]

    match LotSearch.best aim leadTimes familyAt with
    | Some prober ->
        let family, choice = prober.Family, prober.Best
        let curves, gap = known[family.Window.LeadDays], Family.gap spec choice.Size
        let cycle = cycles.At gap
        let smaller () = cycles.At(Family.gap spec (max 1.0 (floor (0.9 * choice.Size))))
        let isEnlarged = buying.Breaks.Length > 0 && smaller().Price > cycle.Price * (1.0 + 1e-3)

        LotSearch.binding aim prober choice @ sizing aim cycles curves family choice
        |> describe spec buying (struct (cycle, curves)) (LotSearch.decision aim family choice) (choice.Point + gap)
        |> Solution.heldBy (Policy.flag isEnlarged BuyingLimit.PriceBreaks [])
        |> Solution.finite
    | None -> Error SolverError.Overflow

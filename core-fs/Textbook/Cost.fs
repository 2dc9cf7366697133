namespace Inventory.Core.Textbook

open Inventory.Core

/// A point of the textbook model, in the paper's variables.
[<Struct>]
type Point =
    {
        /// Q.
        OrderQuantity: float
        /// A.
        SetupCost: float
        /// L.
        LeadTimeDays: float<day>
        /// k.
        SafetyFactor: float
    }

/// The cost function (3.2) and the service constraint.
[<RequireQualifiedAccess>]
module Cost =
    /// s = σ√L.
    let inline internal spread (spec: ItemSpec) (days: float) : float = spec.DemandSdPerDay * sqrt days

    /// α; infinite when no fill rate is asked for.
    let inline internal allowedShortfall (spec: ItemSpec) : float =
        match spec.FillRate with
        | Some target -> 1.0 - target
        | None -> infinity

    /// The fixed k, or the least k that the cycle service level allows.
    let internal leastSafetyFactor (spec: ItemSpec) : float =
        match spec.SafetyFactor, spec.CycleServiceLevel with
        | Some k, _ -> k
        | None, Some level -> Shape.safetyFactorFor spec.Distribution level
        | None, None -> 0.0

    /// Q/2 + ks + (1 − β)B.
    let inline internal stock (spec: ItemSpec) (quantity: float) (safetyStock: float) (shortage: float) : float =
        0.5 * quantity + safetyStock + Backorders.lost shortage spec.Backorders

    let private warnings
        (spec: ItemSpec)
        (s: float)
        (mean: float)
        (shape: Shape)
        (quantity: float)
        (fill: float)
        : Warning list =
        // B counts backorders left from the cycle before as new; at k + Q/s < 1 these are over 8% of s.
        []
        |> Policy.flag (fill < 0.5) Warning.LowService
        |> Policy.flag (shape.K * s + quantity < s) Warning.SmallOrder
        |> Policy.flag (s > 0.5 * mean && not spec.Distribution.IsDistributionFree) Warning.PoorNormalFit

    let private describe
        (spec: ItemSpec)
        (decision: Decision)
        (shape: Shape)
        (safetyStock: float)
        (binding: Limit list)
        : Policy =
        let quantity = decision.OrderQuantity
        let s = spread spec (float decision.LeadTimeDays)
        let mean = ItemSpec.dailyDemand spec * float decision.LeadTimeDays
        let shortage = if s > 0.0 then s * shape.Loss else max 0.0 -safetyStock
        let fill = max 0.0 (1.0 - shortage / quantity)
        let onHand = max 0.0 (stock spec quantity safetyStock shortage)
        let investment = Investment.amount spec.SetupCost decision.SetupCost spec.Investment
        let orders = spec.AnnualDemand / quantity

        {
            Distribution = if spec.Distribution.IsAuto then Distribution.Normal else spec.Distribution
            OrderQuantity = quantity
            ReorderPoint = decision.ReorderPoint
            SafetyStock = safetyStock
            SafetyFactor = shape.K
            LeadTimeDays = decision.LeadTimeDays
            SetupCost = decision.SetupCost
            Investment = investment
            BackorderRate = Backorders.rate shortage spec.Backorders
            FillRate =
                match spec.FillRate with
                | Some target when abs (fill - target) < 4e-16 -> target
                | _ -> fill
            CycleServiceLevel =
                if s > 0.0 then Shape.cycleService spec.Distribution shape
                elif shortage > 0.0 then 0.0
                else 1.0
            AverageStock = onHand
            OrdersPerYear = orders
            Costs = Policy.costs spec decision investment onHand (spec.ShortageCost * shortage * orders)
            Binding = binding
            Warnings =
                warnings spec s mean shape quantity fill
                |> Policy.flag (safetyStock < -1e-9 * mean) Warning.NegativeSafetyStock
        }

    let private binding (spec: ItemSpec) (point: Point) (s: float) (shape: Shape) : Limit list =
        let atLeastFactor = s > 0.0 && point.SafetyFactor <= leastSafetyFactor spec
        let fromLevel = spec.SafetyFactor.IsNone && spec.CycleServiceLevel.IsSome && point.SafetyFactor > 0.0

        []
        |> Policy.flag (Policy.fullyCrashed spec point.LeadTimeDays) Limit.LeadTime
        |> Policy.flag atLeastFactor (if fromLevel then Limit.CycleServiceLevel else Limit.SafetyFactor)
        |> Policy.flag (s * shape.Loss >= allowedShortfall spec * point.OrderQuantity * (1.0 - 1e-9)) Limit.FillRate

    /// The cost and service at a point, feasible or not.
    let at (item: Item) (point: Point) : Policy =
        let spec = item.Spec
        let s = spread spec (float point.LeadTimeDays)
        let shape = Shape.at spec.Distribution point.SafetyFactor

        let decision =
            {
                OrderQuantity = point.OrderQuantity
                ReorderPoint = ItemSpec.dailyDemand spec * float point.LeadTimeDays + point.SafetyFactor * s
                SetupCost = point.SetupCost
                LeadTimeDays = point.LeadTimeDays
            }

        describe spec decision shape (point.SafetyFactor * s) (binding spec point s shape)

    /// The annual cost at a point: (3.3) or (3.15).
    let total (item: Item) (point: Point) : float = (at item point).AnnualCost

    /// σ√L·Ψ(k)/α: the smallest Q that meets the fill rate, or 0 if none is asked for.
    let leastQuantity (item: Item) (days: float<day>) (safetyFactor: float) : float =
        let spec = item.Spec
        spread spec (float days) * (Shape.at spec.Distribution safetyFactor).Loss / allowedShortfall spec

    let internal ofDecision (spec: ItemSpec) (decision: Decision) : Policy =
        let s = spread spec (float decision.LeadTimeDays)
        let safetyStock = decision.ReorderPoint - ItemSpec.dailyDemand spec * float decision.LeadTimeDays
        // With certain demand, a reorder point that is short by rounding alone is no stockout.
        let safetyStock =
            if s = 0.0 && abs safetyStock <= 1e-12 * abs decision.ReorderPoint then 0.0 else safetyStock

        let k = if s > 0.0 then safetyStock / s else leastSafetyFactor spec
        describe spec decision (Shape.at spec.Distribution k) safetyStock []

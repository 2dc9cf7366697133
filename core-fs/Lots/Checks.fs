/// The check on a sample of demand, for lost sales under buying terms. Where the sample and the formula disagree, the
/// reorder point is chosen again, within the limit on stock.
module internal Inventory.Core.Lots.Checks

open Inventory.Core
open Inventory.Core.Operational

/// The min-max policy with this S − s at each reorder point, with the sample's figures where the formula's are wrong.
let private minMaxAt (item: Item) (solution: Solution) (gap: float) : float -> Solution =
    let spec, policy = item.Spec, solution.Policy
    let demand = Demand.ofSpec spec

    let cycles, curves =
        Cycles(spec, demand, item.Buying), MinMax.curvesAt spec demand (float policy.LeadTimeDays)

    let cycle, window = cycles.At gap, curves.Window
    let held = Buying.boughtAt item.Buying cycle.Price spec

    fun point ->
        let decision = { Policy.decision policy with ReorderPoint = point }

        let found =
            MinMax.describe spec item.Buying (struct (cycle, curves)) decision (point + gap) policy.Binding

        let isInDoubt =
            Cycle.roughness spec cycle window point (Cycle.service spec cycle curves point) > window.Tuning.CheckFrom

        // An order in parts is beyond the sample.
        if isInDoubt && cycle.Order > 0.999 * cycle.Demand && LostSales.suits spec window found.Policy then
            let upTo = ValueSome(struct (point + gap, cycles.Refill))
            Solution.withPolicy (LostSales.borneOut held window upTo found.Policy) found
        else
            found

/// A given min-max policy of an item that `undershoots`.
let given (item: Item) (solution: Solution) : Solution =
    let policy = solution.Policy

    if policy.BackorderRate < 1.0 then
        let counted = (Demand.ofSpec item.Spec).Counted
        let point, level = policy.ReorderPoint, solution.Extras.UpTo.Value
        let acting = if counted then floor point else point
        let found = (minMaxAt item solution ((if counted then ceil level else level) - acting) acting).Policy
        Solution.withPolicy { found with ReorderPoint = point } solution
    else
        solution

/// The solution at the best reorder point near its own, if the sample does not bear its own out.
let private repointed (item: Item) (at: float -> Solution) (solution: Solution) : Solution =
    let spec, policy = item.Spec, solution.Policy
    let same = at policy.ReorderPoint

    let best =
        if LostSales.isSampled same.Policy then
            let window = LostSales.windowAt Tuning.shipped spec policy.LeadTimeDays
            let room = Buying.ceiling item.Buying spec window.LeadDays - Tiers.highest spec solution
            let highest = policy.ReorderPoint + floor (room + 1e-9)
            let steps = struct (window.Tuning.FineGrain, highest)

            let point =
                (LostSales.pointNear spec window (at >> _.Policy) steps (Policy.decision policy)).ReorderPoint

            let found = at point
            let warnings = List.distinct (found.Policy.Warnings @ [ Warning.SampledLostSales ])
            Solution.withPolicy { found.Policy with Warnings = warnings; Binding = policy.Binding } found
        else
            Solution.withPolicy { same.Policy with Binding = policy.Binding } same

    let isHeld = solution.HeldBy |> List.exists (fun limit -> limit <> BuyingLimit.PriceBreaks)
    let kept = Solution.heldBy solution.HeldBy best

    if isHeld || not (Decisions.missedTargets spec best.Policy).IsEmpty then
        Tiers.limited item kept
    else
        kept

/// The optimum of the formulas after the check. `isPlaced` keeps its lead time.
let mend (isPlaced: bool) (terms: Terms) (item: Item) (solution: Solution) : Solution =
    let spec, policy = item.Spec, solution.Policy
    let ofQuantity (found: Policy) = Tiers.priced item found |> Tiers.asMinMax item

    if item.PolicyType.IsMinMax && MinMax.undershoots spec then
        repointed item (minMaxAt item solution (solution.Extras.UpTo.Value - policy.ReorderPoint)) solution
    else
        let tiered = Tiers.specAt item.Buying (max 0 (Buying.tier item.Buying policy.OrderQuantity)) spec

        let mended =
            (if isPlaced then LostSales.mendInPlace else LostSales.mend) terms tiered policy |> ofQuantity

        if solution.HeldBy |> List.forall ((=) BuyingLimit.PriceBreaks) && (Tiers.exceeded item mended).IsEmpty then
            Solution.heldBy (if mended.Policy.OrderQuantity = policy.OrderQuantity then solution.HeldBy else []) mended
        else
            let at (point: float) = LostSales.ofDecision tiered { Policy.decision policy with ReorderPoint = point }

            repointed item (at >> ofQuantity) solution

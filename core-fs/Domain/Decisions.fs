/// Checks of a policy that the user gives.
module internal Inventory.Core.Decisions

let leadTimeFaults (spec: ItemSpec) (days: float<day>) (faults: Fault list) : Fault list =
    let lead = spec.LeadTime

    let possible =
        days >= max 0.0<day> (lead.MinimumDays - 1e-9<day>) && days <= lead.NormalDays + 1e-9<day>

    faults
    |> Check.conflict (not possible) "leadTimeDays" (fun () ->
        $"is %s{Check.number (float days)}, but this item's lead time must be from "
        + $"%s{Check.number (float lead.MinimumDays)} to %s{Check.number (float lead.NormalDays)} days")

/// Why the decision cannot be carried out for this item. `counted` says that demand comes in whole units.
let faults (spec: ItemSpec) (counted: bool) (decision: Decision) : Fault list =
    let setup = decision.SetupCost
    let quantity = decision.OrderQuantity

    let reachable =
        setup = spec.SetupCost
        || (setup > 0.0 && setup < spec.SetupCost && not spec.Investment.IsNotOffered)

    []
    |> Check.range "orderQuantity" (if spec.AnnualDemand = 0.0 then Ranges.amount else Ranges.positive) quantity
    |> Check.range "reorderPoint" Ranges.level decision.ReorderPoint
    |> Check.conflict (counted && quantity > floor quantity) "orderQuantity" (fun () ->
        $"is %s{Check.number quantity}, but must be a whole number when demand is Poisson or negative binomial")
    |> Check.conflict (not reachable) "setupCost" (fun () ->
        if spec.Investment.IsNotOffered then
            $"is %s{Check.number setup}, but must be %s{Check.number spec.SetupCost}: the item offers no investment"
        else
            $"is %s{Check.number setup}, but must be above 0 and at most today's %s{Check.number spec.SetupCost}")
    |> leadTimeFaults spec decision.LeadTimeDays
    |> List.rev

/// The service targets that a policy misses by more than rounding.
let missedTargets (spec: ItemSpec) (policy: Policy) : Limit list =
    let below (target: float option) (value: float) = target |> Option.exists (fun least -> value < least - 1e-9)

    []
    |> Policy.flag (below spec.SafetyFactor policy.SafetyFactor) Limit.SafetyFactor
    |> Policy.flag (below spec.CycleServiceLevel policy.CycleServiceLevel) Limit.CycleServiceLevel
    |> Policy.flag (below spec.FillRate policy.FillRate) Limit.FillRate

/// The same, and the order limits that its quantity misses.
let missed (spec: ItemSpec) (policy: Policy) : Limit list =
    let quantity = policy.OrderQuantity

    if spec.AnnualDemand = 0.0 then
        []
    else
        []
        |> Policy.flag (spec.MaxOrderQuantity |> Option.exists (Packs.exceeds spec quantity)) Limit.MaxOrderQuantity
        |> Policy.flag (Packs.exceeds spec spec.MinOrderQuantity quantity) Limit.MinOrderQuantity
        |> Policy.flag (spec.Model.IsOperational && not (Packs.divide spec quantity)) Limit.PackSize
        |> List.append (missedTargets spec policy)

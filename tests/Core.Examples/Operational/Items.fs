/// What the operational examples start from.
[<AutoOpen>]
module Operational.Items

open Inventory.Core
open Support

/// An item with this daily mean and deviation, ten days of lead time and a 95% fill rate.
let selling (distribution: Distribution) (mean: float) (deviation: float) : ItemSpec =
    { ItemSpec.defaults with
        Model = Model.Operational
        Distribution = distribution
        AnnualDemand = 365.0 * mean
        DemandSdPerDay = deviation
        SetupCost = 40.0
        HoldingCost = 5.0
        FillRate = Some 0.95
        LeadTime = LeadTime.ofDays 10.0<day>
    }

/// Q and r with nothing invested and nothing shortened.
let ordering (quantity: float) (point: float) (spec: ItemSpec) : Decision =
    {
        OrderQuantity = quantity
        ReorderPoint = point
        SetupCost = spec.SetupCost
        LeadTimeDays = spec.LeadTime.NormalDays
    }

let given (quantity: float) (point: float) (spec: ItemSpec) : Policy =
    (Solver.evaluate (valid spec) (ordering quantity point spec) |> ok).Policy

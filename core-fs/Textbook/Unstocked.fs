/// Buying each unit when it is asked for. The textbook model cannot reach that policy, as it keeps k at 0 or above.
module internal Inventory.Core.Textbook.Unstocked

open Inventory.Core

/// Whether it is a textbook item with demand, whose targets allow it to meet no demand from stock.
let isAllowed (terms: Terms) (spec: ItemSpec) : bool =
    spec.Model.IsTextbook
    && spec.AnnualDemand > 0.0
    && terms.LowestPoint < 0.0
    && spec.FillRate.IsNone
    && spec.CycleServiceLevel.IsNone
    && spec.SafetyFactor.IsNone

/// Q = 1 and r = −1.
let policy (terms: Terms) (spec: ItemSpec) : Policy =
    let struct (setup, _) = Setup.best spec &terms 1.0
    let days = spec.LeadTime.NormalDays
    let decision = { OrderQuantity = 1.0; ReorderPoint = -1.0; SetupCost = setup; LeadTimeDays = days }
    let idle = Policy.idle spec decision
    let safetyStock, spread = -1.0 - ItemSpec.dailyDemand spec * float days, Cost.spread spec (float days)

    { idle with
        SafetyStock = safetyStock
        SafetyFactor = if spread > 0.0 then safetyStock / spread else 0.0
        FillRate = 0.0
        CycleServiceLevel = 0.0
        OrdersPerYear = spec.AnnualDemand
        Costs = { idle.Costs with Shortage = spec.ShortageCost * spec.AnnualDemand }
        Warnings = [ Warning.LowService ]
    }

/// The examples of Lin (2012), section 4, with ξ = 0.5.
[<RequireQualifiedAccess>]
module Support.Paper

open Inventory.Core

/// The deviation of a day's demand, given that of a week's.
let perWeek (deviation: float) : float = deviation / sqrt 7.0

/// The fixed setup cost model.
let fixedSetup: ItemSpec =
    { ItemSpec.defaults with
        AnnualDemand = 600.0
        DemandSdPerDay = perWeek 7.0
        SetupCost = 200.0
        HoldingCost = 20.0
        FillRate = Some 0.975
        SafetyFactor = Some 0.845
        Backorders = Backorders.Sensitivity 0.5
        LeadTime = leadTimeOf [ 20.0, 6.0, 0.4; 20.0, 6.0, 1.2; 16.0, 9.0, 5.0 ]
        CapitalCostRate = 0.1
    }

/// Example 4.1.
let logarithmic: ItemSpec = { fixedSetup with Investment = Investment.Logarithmic 5800.0 }

/// Example 4.2.
let power: ItemSpec = { fixedSetup with Investment = Investment.Power(74000.0, 0.2) }

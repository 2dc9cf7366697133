/// The best fixed quantity of the operational model under a limit on stock.
module internal Inventory.Core.Lots.Capped

open Inventory.Core
open Inventory.Core.Operational

/// The optimum among these lead times. `ceiling` gives the highest position allowed at each.
let among (leadTimes: float[]) (terms: Terms) (spec: ItemSpec) (ceiling: float -> float) : Result<Policy, SolverError> =
    let demand = Demand.ofSpec spec
    let aim = LotSearch.aimOf spec terms Buying.plain ceiling
    let window (days: float) = Window(demand, days, float spec.ReviewPeriodDays, Tuning.shipped)

    match LotSearch.best aim leadTimes (window >> Family.ofQuantities spec) with
    | Some prober ->
        let family, choice = prober.Family, prober.Best
        let isSmallest = choice.Size = family.Least && spec.MinOrderQuantity > spec.PackSize

        LotSearch.binding aim prober choice @ Policy.flag isSmallest Limit.MinOrderQuantity []
        |> Service.describe spec family.Window (LotSearch.decision aim family choice)
        |> Policy.finite
    | None -> Error SolverError.Overflow

/// Which model serves an item that names none.
module internal Inventory.Core.ModelChoice

/// An item that is planned from sales is looked at daily, unless it says otherwise.
let reviewDaysFromSales: float<day> = 1.0<day>

let isOperationalOnly (distribution: Distribution) : bool =
    distribution.IsGamma || distribution.IsPoisson || distribution.IsNegativeBinomial

/// `givesOperationalTerm` is whether the item gives any term that only the operational model has, at whatever value.
let ofItem (givesOperationalTerm: bool) (distribution: Distribution) : Model =
    if givesOperationalTerm || isOperationalOnly distribution then Model.Operational else Model.Textbook

/// Min-max is planned by the operational model, which counts how far the position falls past s, unless the item has
/// something that only the textbook model has.
let servesMinMax (fixesSafetyFactor: bool) (distribution: Distribution) : bool =
    not (fixesSafetyFactor || distribution.IsDistributionFree)

/// Whether a row takes the operational model from its table. The rows of a table should be comparable, so a blank
/// cell does not put one in another model than its neighbours; but only the textbook model is distribution-free.
let followsTable (tableModel: Model) (distribution: Distribution) : bool =
    tableModel.IsOperational && not distribution.IsDistributionFree

/// Whether nothing in the item's values calls for the operational model: packs of 1, no minimum, and so on.
let textbookWouldServe (spec: ItemSpec) : bool =
    not (isOperationalOnly spec.Distribution)
    && spec.BackorderCostPerYear = 0.0
    && spec.ReviewPeriodDays = 0.0<day>
    && spec.LeadTimeSdDays = 0.0<day>
    && spec.PackSize = 1.0
    && spec.MinOrderQuantity = 0.0
    && spec.MaxOrderQuantity.IsNone
    && spec.DemandLevelSdPerDay = 0.0

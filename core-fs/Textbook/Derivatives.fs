namespace Inventory.Core.Textbook

open Inventory.Core

/// The first partial derivatives of the annual cost.
type Gradient =
    {
        /// In Q.
        ByQuantity: float
        /// In A.
        BySetupCost: float
        /// In L, per day.
        ByLeadTime: float
    }

/// The second partial derivatives of the annual cost in Q and A, (3.9).
type Hessian =
    {
        /// In Q twice.
        QuantityQuantity: float
        /// In Q and A.
        QuantitySetup: float
        /// In A twice.
        SetupSetup: float
    }

    /// The second principal minor, (3.12).
    member this.Determinant: float =
        this.QuantityQuantity * this.SetupSetup - this.QuantitySetup * this.QuantitySetup

    /// Whether both principal minors are positive.
    member this.IsPositiveDefinite: bool = this.QuantityQuantity > 0.0 && this.Determinant > 0.0

/// The derivatives of the textbook cost at a point with L > 0, with k held fixed.
[<RequireQualifiedAccess>]
module Derivatives =
    /// I′(A) and I″(A).
    let private investmentSlopes (investment: Investment) (setup: float) : float * float =
        match investment with
        | Investment.NotOffered -> 0.0, 0.0
        | Investment.Logarithmic b -> -b / setup, b / (setup * setup)
        | Investment.Power(lambda, omega) ->
            let slope = -lambda * omega * setup ** (-omega - 1.0)
            slope, -slope * (omega + 1.0) / setup

    let private shortage (spec: ItemSpec) (point: Point) : float =
        Cost.spread spec (float point.LeadTimeDays) * (Shape.at spec.Distribution point.SafetyFactor).Loss

    let private perOrder (spec: ItemSpec) (point: Point) : float =
        point.SetupCost
        + LeadTime.crashCost point.LeadTimeDays spec.LeadTime
        + spec.ShortageCost * shortage spec point

    /// t times the derivative in t = √L of the terms that depend on L through s.
    let private spreadEffect (spec: ItemSpec) (point: Point) : float =
        let short = shortage spec point
        let struct (lostSlope, _) = Backorders.lostSlopes short spec.Backorders

        spec.HoldingCost
        * (point.SafetyFactor * Cost.spread spec (float point.LeadTimeDays) + lostSlope * short)
        + spec.ShortageCost * short * spec.AnnualDemand / point.OrderQuantity

    /// (3.4). At a breakpoint, the derivative in L is that of the segment just above it.
    let gradient (item: Item) (point: Point) : Gradient =
        let spec = item.Spec
        let days = float point.LeadTimeDays
        let orders = spec.AnnualDemand / point.OrderQuantity
        let rates = spec.LeadTime.Rates
        let crashRate = if rates.Length = 0 then 0.0 else rates[LeadTime.segment days spec.LeadTime]

        {
            ByQuantity = 0.5 * spec.HoldingCost - perOrder spec point * orders / point.OrderQuantity
            BySetupCost = spec.CapitalCostRate * fst (investmentSlopes spec.Investment point.SetupCost) + orders
            ByLeadTime = spreadEffect spec point / (2.0 * days) - crashRate * orders
        }

    /// (3.5): the second derivative in L within a segment, per day squared. It is never positive.
    let leadTimeCurvature (item: Item) (point: Point) : float =
        let spec = item.Spec
        let days = float point.LeadTimeDays
        let short = shortage spec point
        let struct (_, lostCurvature) = Backorders.lostSlopes short spec.Backorders

        (spec.HoldingCost * lostCurvature * short * short - spreadEffect spec point) / (4.0 * days * days)

    /// (3.10), and its counterpart for the power form.
    let hessian (item: Item) (point: Point) : Hessian =
        let spec = item.Spec
        let cross = spec.AnnualDemand / (point.OrderQuantity * point.OrderQuantity)

        {
            QuantityQuantity = 2.0 * perOrder spec point * cross / point.OrderQuantity
            QuantitySetup = -cross
            SetupSetup = spec.CapitalCostRate * snd (investmentSlopes spec.Investment point.SetupCost)
        }

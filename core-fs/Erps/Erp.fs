namespace Inventory.Core.Erps

open Inventory.Core

/// A system that orders by levels. x is its stock position.
[<RequireQualifiedAccess>]
type internal Erp =
    /// If x < min: max − x, rounded up to the multiple.
    | Odoo17
    /// The same, rounded down unless max is 0.
    | Odoo18
    /// If x < min: max − x. Its multiple is a unit of measure, which no number can set.
    | Odoo19
    /// If x < min: target − x.
    | Tryton
    /// If x ≤ level: the larger of the quantity and level − x.
    | ErpNext
    /// If x ≤ point: enough quantities to pass it, or maximum − x, raised to the minimum order and the multiple.
    | BusinessCentral

/// Levels in our terms: at or below `Point`, order up to `UpTo`, or else `Quantity` as often as it takes.
[<Struct>]
type internal Reordering = { Point: float; Quantity: float; UpTo: float voption }

/// Levels in an ERP's terms. What it has no use for is 0.
[<Struct>]
type internal ErpLevels =
    {
        /// Its min, level or reorder point.
        Level: float
        /// Its max, target or maximum inventory.
        Maximum: float
        /// Its reorder quantity, or Odoo's multiple.
        Quantity: float
        /// Whether Business Central is to order only what customers ask for, and use no level.
        OnDemand: bool
    }

/// Converts levels to the numbers by which an ERP places the same orders, and back.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Erp =
    /// ERPs keep fractional stock to two decimals by default, and to five at most.
    let private steps: float list = [ 0.01; 0.001; 0.0001; 0.00001 ]

    let runsMinMax (erp: Erp) : bool = not erp.IsErpNext

    let runsFixedQuantity (erp: Erp) : bool = not (erp.IsOdoo19 || erp.IsTryton)

    let private isMultiple (step: float) (value: float) : bool = abs (value / step - round (value / step)) < 1e-6

    /// The gap between two stock positions, which turns "at or below" into "below".
    let private stepOf (fractional: bool) (figures: float list) : float =
        (if fractional then steps else 1.0 :: steps)
        |> List.tryFind (fun step -> List.forall (isMultiple step) figures)
        |> Option.defaultValue (List.last steps)

    /// A sum as it would be written: 0.3 and not 0.30000000000000004.
    let private tidy (value: float) : float = if abs value < 1e9 then System.Math.Round(value, 6) else value

    let private levels (level: float) (maximum: float) (quantity: float) : ErpLevels =
        { Level = tidy level; Maximum = tidy maximum; Quantity = quantity; OnDemand = false }

    /// The textbook model's levels in whole units. It has no undershoot, so its min-max is r and r + Q.
    let private whole (erp: Erp) (rule: Reordering) : Reordering =
        let point, quantity = ceil (rule.Point - 1e-9), ceil (rule.Quantity - 1e-9)
        let isMinMax = rule.UpTo.IsSome || not (runsFixedQuantity erp)

        {
            Point = point
            Quantity = quantity
            UpTo = if isMinMax then ValueSome(point + quantity) else ValueNone
        }

    /// Textbook levels that stay within a limit on stock when they are rounded up: the order gives way first.
    let within (ceiling: float) (rule: Reordering) : Reordering =
        let point, most = ceil (rule.Point - 1e-9), floor (ceiling * (1.0 + Buying.Slack))
        let quantity = max 1.0 (most - point)

        if rule.Quantity = 0.0 || point + ceil (rule.Quantity - 1e-9) <= most then
            rule
        else
            { rule with Point = most - quantity; Quantity = quantity }

    /// An item with no demand is bought only for a customer who is waiting, where the ERP can do that.
    let private idle (erp: Erp) (spec: ItemSpec) : ErpLevels =
        { levels 0.0 0.0 (if erp.IsOdoo17 || erp.IsOdoo18 then spec.PackSize else 0.0) with
            OnDemand = erp.IsBusinessCentral
        }

    /// The numbers for an item's levels, which must be of a type that the ERP runs.
    let write (erp: Erp) (spec: ItemSpec) (given: Reordering) : ErpLevels =
        let rule = if spec.Model.IsOperational then given else whole erp given
        let point, quantity, pack = rule.Point, rule.Quantity, spec.PackSize
        let step = stepOf spec.FractionalDemand [ point; pack; defaultValueArg rule.UpTo 0.0 ]
        let struct (fewest, _) = Packs.limits spec

        match erp, rule.UpTo with
        | _ when given.Quantity = 0.0 -> idle erp spec
        | Erp.Odoo17, ValueNone -> levels (point + step) (point + step) quantity
        | Erp.Odoo17, ValueSome top -> levels (point + step) top pack
        | Erp.Odoo18, ValueNone -> levels (point + step) (point + quantity) quantity
        // Rounding down from a step less than a pack higher is rounding up.
        | Erp.Odoo18, ValueSome top -> levels (point + step) (top + pack - step) pack
        | (Erp.Odoo19 | Erp.Tryton), top -> levels (point + step) (defaultValueArg top (point + quantity)) 0.0
        // It covers a negative position by emergency orders, so a reorder point below 0 would never be reached.
        | Erp.BusinessCentral, top when
            point < 0.0 && (if top.IsSome then top.Value <= 0.0 else quantity <= Packs.quantity spec fewest)
            ->
            idle erp spec
        | Erp.BusinessCentral, ValueSome top -> levels point top 0.0
        | (Erp.BusinessCentral | Erp.ErpNext), _ -> levels point 0.0 quantity

    /// The levels that an ERP's numbers amount to; none if they never order by a level.
    let read (erp: Erp) (fractional: bool) (numbers: ErpLevels) : Reordering voption =
        let level, multiple = numbers.Level, numbers.Quantity
        let top = max level numbers.Maximum
        let step = stepOf fractional [ level; top; multiple ]
        let point = tidy (level - step)
        let fixedAt (point: float) = ValueSome { Point = tidy point; Quantity = multiple; UpTo = ValueNone }
        let upTo (point: float) (top: float) = ValueSome { Point = point; Quantity = 0.0; UpTo = ValueSome(tidy top) }

        match erp with
        | Erp.Odoo18 when multiple > step && top <> 0.0 ->
            if tidy (top - multiple) <= point then
                fixedAt (top - multiple)
            else
                upTo point (top - multiple + step)
        | Erp.Odoo17
        | Erp.Odoo18 when multiple > step && top = level -> fixedAt point
        | Erp.Odoo17
        | Erp.Odoo18
        | Erp.Odoo19
        | Erp.Tryton -> upTo point top
        | Erp.BusinessCentral when multiple = 0.0 && numbers.Maximum > level -> upTo level top
        | Erp.BusinessCentral
        | Erp.ErpNext -> if multiple > 0.0 then fixedAt level else ValueNone

    /// Whether an Odoo rule is a fixed quantity only if orders are rounded down, as Odoo 18 does.
    let isOfOdoo18 (numbers: ErpLevels) : bool =
        let width = numbers.Maximum - numbers.Level

        numbers.Quantity > 1.0
        && width > 0.0
        && 1.0 :: steps |> List.contains (tidy (numbers.Quantity - width))

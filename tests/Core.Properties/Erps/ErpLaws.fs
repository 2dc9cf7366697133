module Erps.ErpLaws

open System
open FsCheck
open FsCheck.FSharp
open Support
open Inventory.Core
open Inventory.Core.Erps

let private up (multiple: decimal) (units: decimal) : decimal = multiple * Math.Ceiling(units / multiple)

/// What our levels order at a position.
let private ours (pack: decimal) (rule: Reordering) (x: decimal) : decimal =
    let point, lot = decimal rule.Point, decimal rule.Quantity

    match rule.UpTo with
    | _ when x > point -> 0m
    | ValueSome top -> up pack (decimal top - x)
    | ValueNone -> lot * (Math.Floor((point - x) / lot) + 1m)

/// What the ERP orders, where the product's purchase unit or order multiple is the pack.
let private theirs (erp: Erp) (pack: decimal) (levels: ErpLevels) (x: decimal) : decimal =
    let level, top, lot = decimal levels.Level, decimal levels.Maximum, decimal levels.Quantity
    let need = if x < level then max level top - x else 0m

    match erp with
    | Erp.Odoo18 when top <> 0m -> need - need % lot
    | Erp.Odoo17
    | Erp.Odoo18 -> up lot need
    | Erp.Odoo19
    | Erp.Tryton -> up pack need
    | Erp.BusinessCentral when levels.OnDemand -> up pack (max 0m -x)
    | _ when x > level -> 0m
    | Erp.ErpNext -> max lot (level - x)
    | Erp.BusinessCentral -> if lot > 0m then up lot (level - x + 0.000001m) else up pack (top - x)

/// An ERP, an item, levels of a type that it runs, and the gap between positions. A point of -1 buys to order.
let private cases: Gen<Erp * ItemSpec * Reordering * decimal> =
    gen {
        let! erp =
            Gen.elements [ Erp.Odoo17; Erp.Odoo18; Erp.Odoo19; Erp.Tryton; Erp.ErpNext; Erp.BusinessCentral ]

        let! pack, step = Gen.elements [ 1m, 1m; 12m, 1m; 1m, 0.01m; 2.5m, 0.01m; 0.1m, 0.01m; 0.125m, 0.001m ]
        let! point = Gen.oneof [ Gen.constant -1; Gen.constant 0; Gen.choose (1, 5000) ]
        let! packs = Gen.oneof [ Gen.constant 1; Gen.choose (2, 40) ]
        let! gap = Gen.oneof [ Gen.constant 1; Gen.choose (2, 90) ]
        let! wanted = Gen.elements [ true; false ]
        let isMinMax = Erp.runsMinMax erp && (wanted || not (Erp.runsFixedQuantity erp))
        let upTo = if isMinMax then ValueSome(float (point + gap)) else ValueNone

        let spec =
            { ItemSpec.defaults with
                Model = Model.Operational
                PackSize = float pack
                FractionalDemand = step < 1m
            }

        return erp, spec, { Point = float point; Quantity = float (decimal packs * pack); UpTo = upTo }, step
    }

/// The positions around the reorder point and around one and two orders below it. ERPNext agrees above the first.
let private positions (erp: Erp) (rule: Reordering) (step: decimal) : decimal list =
    let point, lot = decimal rule.Point, decimal rule.Quantity

    [
        for lots in 0..2 do
            for steps in -3 .. 3 -> point - decimal lots * lot + decimal steps * step
    ]
    |> List.filter (fun x -> not erp.IsErpNext || x > point - lot)

[<Law 2000>]
let ``an ERP orders what the levels do, and its numbers read back as levels that do too`` () =
    forAll cases (fun (erp, spec, rule, step) ->
        let pack, levels = decimal spec.PackSize, Erp.write erp spec rule
        let multiple = if erp.IsOdoo17 || erp.IsOdoo18 then decimal levels.Quantity else pack

        for x in positions erp rule step do
            let planned = float (ours pack rule x)

            // Lot-for-Lot does not wait until a whole unit is owed, and Odoo 18 covers all that is owed if max is 0.
            let expected =
                if levels.OnDemand then float (up pack (max 0m -x))
                elif erp.IsOdoo18 && levels.Maximum = 0.0 && planned > 0.0 then float (up multiple -x)
                else planned

            within 0.0 $"the ERP's order at %M{x}" expected (float (theirs erp pack levels x))

            if not levels.OnDemand then
                let read = (Erp.read erp spec.FractionalDemand levels).Value
                within 0.0 $"the order of what is read back at %M{x}" expected (float (ours multiple read x)))

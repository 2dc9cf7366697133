/// Today's order, and replays, under buying terms.
module Lots.Ordered

open Expecto
open Inventory.Core
open Inventory.Core.History
open Inventory.Core.Ordering
open global.Operational.Items
open Lots.MinMax
open Lots.Prices
open Lots.StockLimits
open Support

let private weekly: ItemSpec =
    { selling Distribution.Gamma 10.0 8.0 with ReviewPeriodDays = 7.0<day>; PackSize = 12.0 }

let private advise (item: Item) (onHand: float) (arrivals: Arrival[]) : Advice =
    Order.decide
        item
        (Outlook.ofSpec item.Spec)
        { OnHand = onHand; Backordered = 0.0; Arrivals = arrivals; Undated = 0.0 }
    |> ok

[<Tests>]
let tests: Test =
    testList
        "orders on buying terms"
        [
            test "min-max orders up to the plan's level, in whole packs" {
                let item = minMax weekly
                let plan = best item
                let point, level = plan.Policy.ReorderPoint, plan.OrderUpTo.Value

                for onHand in [ 0.0; 17.0; point - 5.0; point; point + 1.0 ] do
                    let expected = if onHand <= point then 12.0 * ceil ((level - onHand) / 12.0) else 0.0
                    Expect.equal (advise item onHand [||]).Quantity expected $"the order at %g{onHand}"
            }

            test "a fixed quantity takes the plan's price break" {
                let advice = advise (valid weekly |> priced (Some 0.5) [ 0.0, 10.0; 590.0, 9.0 ]) 100.0 [||]
                Expect.equal advice.Quantity 600.0 "fifty packs"
            }

            test "no order passes the limit, with lost sales or an order that comes late" {
                for spec in [ weekly; { weekly with Backorders = Backorders.Rate 0.0 } ] do
                    for item in [ holding 200.0 (valid spec); holding 200.0 (minMax spec) ] do
                        for onHand, late in List.allPairs [ 0.0..13.0..140.0 ] [ 0.0; 55.0 ] do
                            let advice = advise item onHand [| { Day = 90.0; Quantity = late } |]
                            let position = onHand + late + advice.Quantity
                            let isFull = position > 188.0 || advice.ExpectedLost > 0.0
                            Expect.isTrue (position <= 200.0 && isFull) $"a position of %g{position}"
                            Expect.equal (advice.Quantity % 12.0) 0.0 "whole packs"
                            Expect.equal advice.IsShort (advice.FillRate < 0.95) "the doubt"
            }

            test "what lies above a limit is excess" {
                let advice = advise (holding 400.0 (valid weekly)) 430.0 [||]
                Expect.equal (advice.Action, advice.Excess) (Action.Excess, 30.0) "the action"
            }

            test "a replay of today's min and max follows them by hand" {
                // It opens with 20 + 15, and has 15 at the second review, which orders 35 in three packs of 12. They
                // come a week later, after 10 have waited. The position is then 26 and 21, which orders nothing.
                let spec =
                    { selling Distribution.Gamma 2.0 3.0 with PackSize = 12.0; LeadTime = LeadTime.ofDays 7.0<day> }

                let sales = [| 20.0; 25.0; 5.0; 1.0 |]
                let terms = (valid spec |> priced None [ 0.0, 3.0; 36.0, 2.0 ]).Buying
                let seen = (Backtest.givenOn 7.0<day> sales (terms, spec) (0.0, 20.0, System.Nullable 50.0) |> ok).Trial
                Expect.equal (seen.Achieved.Met, seen.Achieved.Orders) (41.0, 1.0) "sales met, and orders"
                within 1e-12 "closing stock" ((15.0 + 0.0 + 21.0 + 20.0) / 4.0) seen.Achieved.ClosingStock

                close
                    1e-12
                    "cost, at the lowest price"
                    (40.0 * 365.0 / 28.0 + 5.0 * seen.Achieved.AverageStock)
                    seen.AnnualCost
            }
        ]

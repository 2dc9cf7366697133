/// Price breaks against a textbook's example, and against enumeration.
module Lots.Prices

open Expecto
open Inventory.Core
open global.Operational.Items
open Lots.MinMax
open Support

let private breaks (steps: (float * float) list) : PriceBreak list =
    [ for quantity, price in steps -> { MinQuantity = quantity; UnitCost = price } ]

let priced (rate: float option) (steps: (float * float) list) (item: Item) : Item =
    Item.withPriceBreaks rate (breaks steps) item |> ok

let withPurchases (found: Solution) : float = found.Policy.AnnualCost + defaultArg found.PurchaseCost 0.0

/// The least cost with purchases that meets the targets and limits, among these quantities, points and lead times.
let cheapest (item: Item) (quantities: float list) (points: float list) (leadTimes: float list) : float =
    List.min
        [
            for quantity, (point, days) in List.allPairs quantities (List.allPairs points leadTimes) do
                let decision = { ordering quantity point item.Spec with LeadTimeDays = days * 1.0<day> }
                let found = Solver.assess item decision |> ok

                if
                    found.Missed.IsEmpty
                    && found.Exceeds.IsEmpty
                    && found.Policy.SafetyFactor >= (if item.Spec.Model.IsTextbook then 0.0 else -infinity)
                then
                    withPurchases found
        ]

let private snyderShen: ItemSpec =
    { selling Distribution.Normal (1000.0 / 365.0) 0.0 with
        SetupCost = 200.0
        HoldingCost = 100.0
        FillRate = Some 0.999999
        LeadTime = LeadTime.ofDays 0.0<day>
    }

let private refusal (steps: (float * float) list) : string =
    (Expect.wantError (Item.withPriceBreaks None (breaks steps) (valid snyderShen)) "a refusal").Head.Reason

[<Tests>]
let tests: Test =
    testList
        "price breaks"
        [
            for model in [ Model.Textbook; Model.Operational ] do
                test $"Snyder and Shen's all-units discount, %A{model}" {
                    let steps = [ 500.0, 450.0; 0.0, 500.0; 200.0, 475.0 ]
                    let found = valid { snyderShen with Model = model } |> priced (Some 0.2) steps |> best
                    Expect.equal (found.Policy.OrderQuantity, found.UnitPrice) (500.0, Some 450.0) "Q and its price"
                    close 1e-12 "cost with purchases" 472_900.0 (withPurchases found)
                    close 1e-12 "holding" 22_500.0 found.Policy.Costs.Holding
                    Expect.equal found.HeldBy [ BuyingLimit.PriceBreaks ] "what holds it"
                }

            test "a holding cost that is no rate does not follow the price" {
                // At 100 a unit, 500 cost 475,400 and 200 cost 486,000.
                let found = valid snyderShen |> priced None [ 0.0, 500.0; 200.0, 475.0; 500.0, 450.0 ] |> best
                close 1e-12 "cost with purchases" 475_400.0 (withPurchases found)
            }

            test "a discount too small for its quantity is passed over" {
                let found = valid snyderShen |> priced (Some 0.2) [ 0.0, 500.0; 900.0, 499.0 ] |> best
                Expect.equal (found.Policy.OrderQuantity, found.HeldBy) (63.0, []) "the economic quantity"
            }

            test "a fixed quantity is the cheapest of all, in packs" {
                for seed in cases 10 do
                    let spec = { small seed with Investment = Investment.NotOffered }

                    let item =
                        valid spec
                        |> priced (Some 0.25) [ 0.0, 20.0; 7.0, 19.98; 15.0, 19.98 - 0.03 * float (seed % 9) ]

                    let leadTimes = [ float spec.LeadTime.MinimumDays .. float spec.LeadTime.NormalDays ]
                    let expected = cheapest item [ spec.PackSize .. spec.PackSize .. 24.0 ] [ 0.0 .. 16.0 ] leadTimes
                    close 1e-9 $"cost of %d{seed}" expected (withPurchases (best item))
            }

            test "min-max pays each order's own price, and is the cheapest of all" {
                for seed in cases 10 do
                    let spec, lowest = small seed, 19.9 - 0.04 * float (seed % 9)

                    let price (units: int) =
                        if units >= 14 then lowest
                        elif units >= 6 then 19.9
                        else 20.0

                    let found = minMax spec |> priced (Some 0.25) [ 0.0, 20.0; 6.0, 19.9; 14.0, lowest ] |> best
                    let all = Chain.all spec price (fun paid -> 0.25 * paid) (19, 22)
                    let expected = all |> List.filter (Chain.meets spec) |> List.minBy _.Cost
                    within 0.003 $"cost of %d{seed}" expected.Cost (withPurchases found)
            }

            test "no textbook policy on a fine grid is cheaper" {
                let spec =
                    { selling Distribution.Normal 4.0 3.0 with
                        Model = Model.Textbook
                        FillRate = Some 0.99
                        LeadTime = leadTimeOf [ 30.0, 10.0, 1.5 ]
                    }

                let item = valid spec |> priced (Some 0.25) [ 0.0, 20.0; 300.0, 19.7 ]
                let onGrid = cheapest item [ 100.0..20.0..400.0 ] [ 40.0..0.5..150.0 ] [ 10.0..5.0..30.0 ]
                let found = best item
                Expect.equal found.Policy.OrderQuantity 300.0 "at the break"
                within 1.25 "cost" (onGrid - 1.25) (withPurchases found)
            }

            test "breaks that overlap, rise or leave small orders unpriced are refused" {
                Expect.stringContains (refusal [ 0.0, 5.0; 10.0, 4.0; 10.0, 3.0 ]) "both start at 10 units" "overlap"
                Expect.stringContains (refusal [ 0.0, 5.0; 10.0, 6.0 ]) "from 5 to 6 at 10 units" "rise"
                Expect.stringContains (refusal [ 10.0, 5.0 ]) "smaller orders have no price" "gap"
            }
        ]

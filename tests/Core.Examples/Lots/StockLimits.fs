/// The most stock and the shelf life, against enumeration and the simulator.
module Lots.StockLimits

open Expecto
open Inventory.Core
open global.Operational.Items
open Lots.MinMax
open Lots.Prices
open Support

let holding (most: float) (item: Item) : Item = Item.withMaxStock most item |> ok

let private weekly: ItemSpec = { selling Distribution.Gamma 10.0 8.0 with ReviewPeriodDays = 7.0<day> }

let private textbook: ItemSpec = { selling Distribution.Normal 10.0 3.0 with Model = Model.Textbook }

let private top (found: Solution) : float = found.Policy.ReorderPoint + found.Policy.OrderQuantity

[<Tests>]
let tests: Test =
    testList
        "limits on stock"
        [
            test "a fixed quantity is the cheapest that fits, or else gives the most service" {
                for seed in cases 25 do
                    let spec = { small seed with Investment = Investment.NotOffered }
                    let most = max 12.0 (top (best (valid spec)) - float (1 + seed % 5))
                    let item = holding most (valid spec)
                    let found, quantities = best item, [ spec.PackSize .. spec.PackSize .. most ]
                    Expect.isLessThanOrEqual (top found) most $"the position of %d{seed}"

                    if found.Missed.IsEmpty then
                        let leadTimes = [ float spec.LeadTime.MinimumDays .. float spec.LeadTime.NormalDays ]

                        close
                            1e-9
                            $"cost of %d{seed}"
                            (cheapest item quantities [ 0.0 .. most ] leadTimes)
                            found.Policy.AnnualCost
                    else
                        let least = quantities |> List.find (fun quantity -> quantity >= spec.MinOrderQuantity)

                        let fullest =
                            { ordering least (most - least) spec with LeadTimeDays = spec.LeadTime.MinimumDays }

                        let safest = Solver.assess item fullest |> ok
                        Expect.equal safest.Missed found.Missed $"what no policy of %d{seed} meets"
                        within 1e-6 $"fill rate of %d{seed}" safest.Policy.FillRate found.Policy.FillRate
            }

            test "min-max is the cheapest whose rounding fits, or else gives the most service" {
                for seed in cases 15 do
                    let spec, most = small seed, 12 + seed % 3
                    let found = best (holding (float most) (minMax spec))

                    let all =
                        Chain.all spec (fun _ -> 0.0) (fun _ -> 5.0) (most, most)
                        |> List.filter (fun one -> one.Highest <= most)

                    match List.filter (Chain.meets spec) all with
                    | [] when spec.FillRate.IsSome ->
                        within 1e-6 $"fill rate of %d{seed}" (all |> List.maxBy _.Fill).Fill found.Policy.FillRate
                    | [] -> Expect.equal found.Missed [ Limit.CycleServiceLevel ] $"what %d{seed} misses"
                    | fitting ->
                        close 2e-5 $"cost of %d{seed}" (fitting |> List.minBy _.Cost).Cost found.Policy.AnnualCost
            }

            test "a limit that leaves room changes nothing" {
                for item in [ valid weekly; minMax weekly; valid textbook ] do
                    let found = best (holding 1e4 item)
                    Expect.equal (found.Policy, found.HeldBy) ((best item).Policy, []) "the policy"
            }

            test "the simulated position never passes the limit" {
                for spec in [ { weekly with PackSize = 24.0 }; { weekly with Backorders = Backorders.Rate 0.0 } ] do
                    for item in [ holding 250.0 (valid spec); holding 250.0 (minMax spec) ] do
                        let found = best item

                        let run =
                            Simulation.runSolution { Simulation.defaults with Years = Some 1.0<year> } item found |> ok

                        let highest = run.Trace |> List.map _.Position |> List.max
                        Expect.equal found.HeldBy [ BuyingLimit.MaxStock ] "what holds it"
                        within 12.0 "the highest position" (238.0 + 1e-9) highest
            }

            test "a shelf life allows the demand of the lead time and its own days" {
                // 10 a day for 10 + 12 days.
                for spec in [ weekly; textbook ] do
                    let found = valid spec |> Item.withShelfLife 12.0<day> |> ok |> best
                    within 1e-6 "the highest position" 220.0 (top found)
                    Expect.equal found.HeldBy [ BuyingLimit.ShelfLifeDays ] "what holds it"
            }

            test "no textbook policy on a fine grid is cheaper, with crashing" {
                let item =
                    holding
                        210.0
                        (valid { textbook with FillRate = Some 0.99; LeadTime = leadTimeOf [ 16.0, 6.0, 4.0 ] })

                let onGrid = cheapest item [ 20.0 .. 150.0 ] [ 60.0 .. 190.0 ] [ 6.0..2.0..16.0 ]
                let found = best item
                Expect.isEmpty found.Missed "the target is met"
                within (0.005 * onGrid) "cost" (0.995 * onGrid) found.Policy.AnnualCost
            }

            test "a textbook item whose target does not fit gets the highest fill rate that does" {
                let item = holding 115.0 (valid textbook)

                let fill (point: float) =
                    (Solver.assess item (ordering (115.0 - point) point textbook) |> ok).Policy.FillRate

                let found = best item
                Expect.equal found.Missed [ Limit.FillRate ] "what is missed"
                within 1e-6 "fill rate" ([ 50.0..0.01..114.0 ] |> List.map fill |> List.max) found.Policy.FillRate
            }

            test "a discount that does not fit is passed over, and the limit is named" {
                let found = valid weekly |> priced None [ 0.0, 9.0; 600.0, 8.0 ] |> holding 700.0 |> best
                Expect.equal (found.UnitPrice, found.HeldBy) (Some 9.0, [ BuyingLimit.MaxStock ]) "price and limit"
            }

            test "a minimum order that cannot fit is refused by both names" {
                let item = valid { weekly with MinOrderQuantity = 500.0 }

                for name, result in
                    [ "maxStock", Item.withMaxStock 400.0 item; "shelfLifeDays", Item.withShelfLife 30.0<day> item ] do
                    let fault = (Expect.wantError result "a refusal").Head
                    Expect.equal fault.Field name "the limit"
                    Expect.stringContains fault.Reason "minOrderQuantity (500)" "the minimum"
            }
        ]

/// Which items a budget is said to hold back.
module Portfolio.BudgetLimits

open Expecto
open Inventory.Core
open Operational.Items
open Support

[<Tests>]
let tests =
    testList
        "budget limits"
        [
            test "an item that gets all it wants from another's leftovers does not name the budget" {
                // The large item drops its investment by far more than the small one wants when it orders two packs.
                let large =
                    { selling Distribution.Normal 10.0 2.0 with
                        PackSize = 300.0
                        SetupCost = 200.0
                        Investment = Investment.Logarithmic 8000.0
                        CapitalCostRate = 0.1
                    }

                let small =
                    { Paper.logarithmic with
                        HoldingCost = 0.2
                        SetupCost = 2.0
                        LeadTime = LeadTime.ofDays 7.0<day>
                        Investment = Investment.Logarithmic 58.0
                    }

                let plan = Budget.allocate Budget.sequential 4000.0 [| valid large; valid small |] |> ok
                // (3.7) and (3.8) give Q = 2θb/h = 58 and A = θbQ/D.
                close 1e-9 "setup cost" (5.8 * 58.0 / 600.0) (ok plan.Policies[1]).SetupCost
                let named = [ for policy in plan.Policies -> List.contains Limit.Budget (ok policy).Binding ]
                Expect.equal named [ true; false ] "the budget"
            }
        ]

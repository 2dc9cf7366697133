module Textbook.Extremes

open Expecto
open Inventory.Core
open Support

let private free = { Paper.fixedSetup with SafetyFactor = None }

[<Tests>]
let tests =
    testList
        "textbook extremes"
        [
            for name, spec in
                [
                    "zero deviation", { Paper.fixedSetup with DemandSdPerDay = 0.0 }
                    "zero lead time", { Paper.fixedSetup with LeadTime = LeadTime.ofDays 0.0<day> }
                    "free crashing to zero days", { Paper.fixedSetup with LeadTime = leadTimeOf [ 30.0, 0.0, 0.0 ] }
                ] do
                for method in [ Method.Exact; Method.Published ] do
                    test $"%s{name} gives the economic order quantity (%A{method})" {
                        let policy = valid spec |> Solver.solve method |> ok
                        close 1e-12 "Q" (sqrt 12000.0) policy.OrderQuantity
                        close 1e-12 "cost" (sqrt 4.8e6) policy.AnnualCost
                        close 1e-12 "r" (600.0 * float policy.LeadTimeDays / 365.0) policy.ReorderPoint
                        Expect.equal (policy.FillRate, policy.CycleServiceLevel) (1.0, 1.0) "service"
                    }

            test "zero demand holds nothing" {
                let policy = optimum { Paper.logarithmic with AnnualDemand = 0.0 }
                Expect.equal (policy.OrderQuantity, policy.ReorderPoint, policy.AnnualCost) (0.0, 0.0, 0.0) "policy"
                Expect.equal policy.Warnings [ Warning.DeviationWithoutDemand ] "warnings"
            }

            for demand in [ 0.5; 600.0; 1e10 ] do
                for fill in [ 0.5001; 0.999999; 1.0 - 1e-15 ] do
                    test $"demand %g{demand} at a fill rate of %.15g{fill} meets the optimality condition" {
                        let spec =
                            { free with
                                AnnualDemand = demand
                                DemandSdPerDay = 5.0 * sqrt demand
                                FillRate = Some fill
                                Backorders = Backorders.Rate 1.0
                                LeadTime = LeadTime.ofDays 36.0<day>
                            }

                        let policy = optimum spec
                        let k, alpha = policy.SafetyFactor, 1.0 - fill
                        let shortage = 30.0 * sqrt demand * StandardNormal.loss k
                        close 1e-9 "shortage" (alpha * policy.OrderQuantity) shortage

                        // Along the constraint, dk/dQ = −α/(s·(1 − Φ)), which gives Q² = EOQ²/(1 − 2α/(1 − Φ)).
                        if k > 0.0 then
                            let factor = 1.0 - 2.0 * alpha / StandardNormal.tail k
                            close 1e-7 "EOQ²" (20.0 * demand) (factor * policy.OrderQuantity ** 2.0)
                    }

            test "a deviation above half the mean of lead-time demand is warned of" {
                let warnings (deviation: float) =
                    (optimum
                        { free with
                            AnnualDemand = 365.0
                            DemandSdPerDay = deviation
                            LeadTime = LeadTime.ofDays 16.0<day>
                        })
                        .Warnings

                Expect.equal (warnings 1.99, warnings 2.01) ([], [ Warning.PoorNormalFit ]) "warnings"
            }
        ]

module Textbook.Evaluation

open Expecto
open Inventory.Core
open Support

let private sixWeeks: Decision =
    {
        OrderQuantity = 100.0
        ReorderPoint = 600.0 * 42.0 / 365.0
        SetupCost = 100.0
        LeadTimeDays = 42.0<day>
    }

[<Tests>]
let tests =
    testList
        "textbook evaluation"
        [
            test "each cost is its term of (3.3)" {
                let result = Solver.evaluate (valid { Paper.logarithmic with ShortageCost = 3.0 }) sixWeeks |> ok
                let costs = result.Policy.Costs
                // With no safety stock, Ψ(0) = 1/√(2π).
                let shortage = 7.0 * sqrt 6.0 / sqrt (2.0 * System.Math.PI)
                close 1e-12 "capital" (580.0 * log 2.0) costs.Capital
                close 1e-12 "setup" 600.0 costs.Setup
                close 1e-12 "crashing" (6.0 * 5.6) costs.Crashing
                close 1e-12 "holding" (20.0 * (50.0 + shortage - shortage / (1.0 + 0.5 * shortage))) costs.Holding
                close 1e-12 "shortage" (18.0 * shortage) costs.Shortage
                close 1e-12 "fill rate" (1.0 - shortage / 100.0) result.Policy.FillRate
                close 1e-12 "cycle service" 0.5 result.Policy.CycleServiceLevel
                Expect.equal result.Missed [ Limit.FillRate; Limit.SafetyFactor ] "missed"
            }

            test "a reorder point below mean lead-time demand is warned of" {
                let result = Solver.evaluate (valid Paper.logarithmic) { sixWeeks with ReorderPoint = 50.0 } |> ok
                Expect.contains result.Policy.Warnings Warning.NegativeSafetyStock "warnings"
            }

            test "an impossible decision has all its faults named" {
                let decision = { sixWeeks with OrderQuantity = 0.0; LeadTimeDays = 20.0<day> }

                match Solver.evaluate (valid Paper.fixedSetup) decision with
                | Error(SolverError.Invalid faults) ->
                    Expect.equal (faults |> List.map _.Field) [ "orderQuantity"; "setupCost"; "leadTimeDays" ] "fields"
                | other -> failtest $"%A{other}"
            }

            test "the cost of halving the setup converts to the scale of either form" {
                close 1e-12 "logarithmic" (log 2.0) (Investment.halvingFactor 200.0 0.0)
                close 1e-12 "power" (100.0 ** -0.2 - 200.0 ** -0.2) (Investment.halvingFactor 200.0 0.2)
            }
        ]

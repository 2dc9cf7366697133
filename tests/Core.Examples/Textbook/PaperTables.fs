module Textbook.PaperTables

open Expecto
open Inventory.Core
open Inventory.Core.Textbook
open Support

let private example (form: string) : ItemSpec = if form = "power" then Paper.power else Paper.logarithmic

let private published (spec: ItemSpec) : Comparison = valid spec |> Solver.compare Method.Published |> ok

let private weeks (policy: Policy) : float = float policy.LeadTimeDays / 7.0

let private optimalSolution (row: Map<string, string>) : Test =
    test $"""%s{row["form"]}, xi = %s{row["xi"]}""" {
        let printed (tolerance: float) (column: string) = within tolerance column (Data.number row[column])

        let result =
            published { example row["form"] with Backorders = Backorders.Sensitivity(Data.number row["xi"]) }

        printed 0.5 "setup_cost" result.Best.SetupCost
        printed 0.01 "savings_percent" result.SavingsPercent

        for prefix, policy in [ "", result.Best; "fixed_", result.WithoutInvestment ] do
            printed 0.5 (prefix + "order_quantity") policy.OrderQuantity
            printed 0.0 (prefix + "lead_time_weeks") (weeks policy)
            printed 0.0005 (prefix + "backorder_rate") policy.BackorderRate
            printed 0.01 (prefix + "annual_cost") policy.AnnualCost
    }

let private changed (row: Map<string, string>) : ItemSpec =
    let spec = example row["form"]
    let factor = 1.0 + Data.number row["change_percent"] / 100.0

    match row["parameter"] with
    | "h" -> { spec with HoldingCost = 20.0 * factor }
    | "D" -> { spec with AnnualDemand = 600.0 * factor }
    | "delta" -> { spec with Investment = Investment.Logarithmic(5800.0 / factor) }
    | "lambda" -> { spec with Investment = Investment.Power(74000.0 * factor, 0.2) }
    | "omega" -> { spec with Investment = Investment.Power(74000.0, 0.2 * factor) }
    | other -> failtest $"unknown parameter %s{other}"

let private effectOfChange (row: Map<string, string>) : Test =
    let name = $"""%s{row["form"]}, %s{row["parameter"]} %s{row["change_percent"]}%%"""
    let misprinted = name = "power, h -50%"

    test (if misprinted then name + " (A is misprinted as +54.93%, and is +56.34%)" else name) {
        let before, after = (published (example row["form"])).Best, (published (changed row)).Best
        let change (part: Policy -> float) = 100.0 * (part after / part before - 1.0)
        let printed (column: string) = within 0.01 column (Data.number row[column])

        // The paper takes the changes of A and Q between values rounded to whole numbers.
        if misprinted then
            printed "setup_cost_percent" (100.0 * (110.0 / 71.0 - 1.0))
            within 0.01 "A" 110.99 after.SetupCost
            within 0.01 "change of A" 56.34 (change (_.SetupCost >> round))
        else
            printed "setup_cost_percent" (change (_.SetupCost >> round))

        printed "order_quantity_percent" (change (_.OrderQuantity >> round))
        printed "annual_cost_percent" (change _.AnnualCost)
        printed "lead_time_weeks" (weeks after)
    }

[<Tests>]
let tables =
    testList
        "published"
        [
            testList "Tables 2 and 3" (Data.rows "tables-2-3.csv" |> List.map optimalSolution)
            testList "Tables 4 and 5" (Data.rows "tables-4-5.csv" |> List.map effectOfChange)

            test "the trace of Example 4.1 starts at A0 and raises Q at 8 and 6 weeks" {
                let trace = Published.trace (valid Paper.logarithmic) |> ok
                Expect.equal (trace |> List.map (_.Policy >> weeks)) [ 8.0; 6.0; 4.0; 3.0 ] "breakpoints"
                Expect.equal (trace |> List.map _.QuantityRaised) [ true; true; false; false ] "step 3"
                Expect.all trace (fun t -> not t.SetupCapped && t.Iterates.Head.SetupCost = 200.0) "steps 1 and 2"
                close 1e-12 "first Q" (sqrt 12000.0) trace.Head.Iterates.Head.OrderQuantity
                close 1e-12 "second A" (580.0 * sqrt 12000.0 / 600.0) trace.Head.Iterates[1].SetupCost
                close 1e-12 "last Q" 58.0 (List.last trace.Head.Iterates).OrderQuantity
            }

            test "step 2 keeps A0 when investing is too dear" {
                let trace = valid { Paper.logarithmic with CapitalCostRate = 1.0 } |> Published.trace |> ok
                Expect.all trace (fun t -> t.SetupCapped && t.Policy.Investment = 0.0) "no investment"
                close 1e-12 "Q" (sqrt 12000.0) trace.Head.Policy.OrderQuantity
            }

            test "it refuses what the algorithm does not cover" {
                match Published.solve (valid { Paper.logarithmic with SafetyFactor = None; ShortageCost = 5.0 }) with
                | Error(SolverError.Invalid faults) ->
                    Expect.containsAll (faults |> List.map _.Field) [ "safetyFactor"; "shortageCost" ] "fields"
                | other -> failtest $"%A{other}"
            }
        ]

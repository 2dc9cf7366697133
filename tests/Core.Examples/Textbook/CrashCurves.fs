module Textbook.CrashCurves

open Expecto
open Inventory.Core
open Support

let private curve (name: string) (parts: (float * float * float) list) (corners: (float * float) list) : Test =
    test name {
        let lead = leadTimeOf parts
        let cost (days: float) = LeadTime.crashCost (days * 1.0<day>) lead
        Expect.equal (LeadTime.breakpoints lead |> List.map float) (List.map fst corners) "breakpoints"

        for days, expected in corners do
            within 1e-12 $"C(%g{days})" expected (cost days)

        for (long, low), (short, high) in List.pairwise corners do
            within 1e-12 "between breakpoints" (0.75 * low + 0.25 * high) (cost (0.75 * long + 0.25 * short))
    }

let private part (normal: float) (minimum: float) (price: float) : LeadTimeComponent =
    {
        Name = "step"
        NormalDays = normal * 1.0<day>
        MinimumDays = minimum * 1.0<day>
        CrashCostPerDay = price / 1.0<day>
    }

let private faultyFields (parts: LeadTimeComponent seq) : string list =
    Expect.wantError (LeadTime.create parts) "faults" |> List.map _.Field

let private table1 = [ 56.0, 0.0; 42.0, 5.6; 28.0, 22.4; 21.0, 57.4 ]

[<Tests>]
let tests =
    testList
        "crash cost"
        [
            curve "Table 1" [ 20.0, 6.0, 0.4; 20.0, 6.0, 1.2; 16.0, 9.0, 5.0 ] table1
            curve "unsorted" [ 16.0, 9.0, 5.0; 20.0, 6.0, 0.4; 20.0, 6.0, 1.2 ] table1
            curve "tied" [ 10.0, 4.0, 2.0; 5.0, 3.0, 2.0 ] [ 15.0, 0.0; 9.0, 12.0; 7.0, 16.0 ]
            curve "one step not crashable" [ 10.0, 10.0, 0.1; 5.0, 3.0, 2.0 ] [ 15.0, 0.0; 13.0, 4.0 ]
            curve "nothing crashable" [ 10.0, 10.0, 0.1; 0.0, 0.0, 2.0 ] [ 10.0, 0.0 ]
            curve "down to zero days" [ 3.0, 0.0, 1.0; 4.0, 0.0, 0.0 ] [ 7.0, 0.0; 3.0, 0.0; 0.0, 3.0 ]

            test "fractions of a day end at exactly zero" {
                let lead = leadTimeOf [ 0.1, 0.0, 1.0; 0.2, 0.0, 2.0; 0.3, 0.0, 3.0 ]
                Expect.equal lead.MinimumDays 0.0<day> "minimum"
            }

            test "the plan takes the cheapest steps first, and tied ones in the order given" {
                let plan = leadTimeOf [ 9.0, 1.0, 3.0; 10.0, 4.0, 2.0; 5.0, 1.0, 2.0 ] |> LeadTime.crashPlan 15.0<day>

                Expect.equal
                    [ for step in plan -> step.Name, float step.DaysSaved, step.CostPerOrder ]
                    [ "2", 6.0, 12.0; "3", 3.0, 6.0 ]
                    "plan"
            }

            test "every faulty component is named" {
                Expect.equal
                    (faultyFields [ part 5.0 6.0 1.0; part 5.0 1.0 1.0; part nan 0.0 -1.0 ])
                    [ "leadTime[0].minimumDays"; "leadTime[2].normalDays"; "leadTime[2].crashCostPerDay" ]
                    "fields"
            }

            test "no components, endless components and over ten years are refused" {
                for parts in
                    [ Seq.empty; Seq.initInfinite (fun _ -> part 1.0 0.0 1.0); Seq.replicate 2 (part 2000.0 1.0 1.0) ] do
                    Expect.equal (faultyFields parts) [ "leadTime" ] "field"
            }

            test "a step cut into many parts of one price gives the same optimum" {
                let cost (parts: (float * float * float) list) =
                    (optimum { Paper.logarithmic with HoldingCost = 28.0; LeadTime = leadTimeOf parts }).AnnualCost

                close 1e-10 "cost" (cost [ 56.0, 20.0, 1.2 ]) (cost (List.replicate 1000 (0.056, 0.02, 1.2)))
            }
        ]

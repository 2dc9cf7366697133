module Operational.Behaviour

open Expecto
open Inventory.Core
open Support

let private steady: ItemSpec = selling Distribution.Auto 10.0 2.0

let private choices: Test list =
    [
        for name, spec, expected in
            [
                "single sales", selling Distribution.Auto 0.2 (sqrt 0.2), Distribution.Poisson
                "slow lumps", selling Distribution.Auto 0.2 2.0, Distribution.NegativeBinomial
                "fast lumps", selling Distribution.Auto 20.0 30.0, Distribution.Gamma
                "fractions", { selling Distribution.Auto 0.2 2.0 with FractionalDemand = true }, Distribution.Gamma
                "steady demand", steady, Distribution.Normal
                "certain demand", selling Distribution.Auto 0.2 0.0, Distribution.Normal
                "a random lead time", { steady with LeadTimeSdDays = 3.0<day> }, Distribution.Gamma
            ] do
            test $"auto chooses %A{expected} for %s{name}" {
                Expect.equal (optimum spec).Distribution expected "choice"
            }

        test "Poisson warns when it replaces the deviation" {
            let warnings (deviation: float) = (optimum (selling Distribution.Poisson 4.0 deviation)).Warnings
            Expect.equal (warnings 5.0, warnings 2.0, warnings 0.0) ([ Warning.DeviationReplaced ], [], []) "warnings"
        }

        test "normal demand warns when a random lead time skews it" {
            let warnings (shape: Distribution) (days: float<day>) =
                (optimum { steady with Distribution = shape; LeadTimeSdDays = days }).Warnings

            Expect.equal (warnings Distribution.Normal 3.0<day>) [ Warning.SkewedLeadTime ] "normal"

            Expect.isEmpty
                (warnings Distribution.Normal 0.5<day> @ warnings Distribution.Auto 3.0<day>)
                "slight, or auto"
        }

        test "normal demand warns when it would often be negative" {
            Expect.contains (optimum (selling Distribution.Normal 1.0 3.0)).Warnings Warning.PoorNormalFit "warnings"
        }
    ]

let private limits: Test list =
    [
        // The economic order quantity is 242.
        for spec, quantity, limit in
            [
                { steady with MinOrderQuantity = 1000.0 }, 1000.0, Limit.MinOrderQuantity
                { steady with MaxOrderQuantity = Some 50.5 }, 50.0, Limit.MaxOrderQuantity
                { steady with PackSize = 300.0 }, 300.0, Limit.PackSize
            ] do
            test $"%A{limit} holds the order and is named" {
                let best = optimum spec
                Expect.equal (best.OrderQuantity, best.Binding) (quantity, [ Limit.FillRate; limit ]) "Q and limits"
            }

        test "limits that do not hold the policy are not named" {
            let slack = { steady with MinOrderQuantity = 5.0; MaxOrderQuantity = Some 1e4; FillRate = Some 0.5 }
            let best = optimum { slack with CycleServiceLevel = Some 0.9 }
            Expect.equal best.Binding [ Limit.CycleServiceLevel ] "limits"
        }

        test "contradictory limits are named together" {
            let spec = { steady with PackSize = 12.0; MinOrderQuantity = 13.0; MaxOrderQuantity = Some 23.0 }
            let message = (Expect.wantError (Item.create spec) "faults" |> SolverError.Invalid).Message

            for field in [ "packSize"; "minOrderQuantity"; "maxOrderQuantity" ] do
                Expect.stringContains message field "message"
        }

        test "a given order of whole-unit demand must be whole" {
            let spec = selling Distribution.Poisson 1.0 1.0
            Expect.isError (Solver.evaluate (valid spec) (ordering 7.5 12.0 spec)) "a fractional order"
        }

        test "crashing stops at whole days" {
            let best = optimum { selling Distribution.Gamma 10.0 20.0 with LeadTime = leadTimeOf [ 9.5, 2.0, 0.0 ] }
            Expect.equal best.LeadTimeDays 2.5<day> "lead time"
        }
    ]

let private extremes: Test list =
    [
        test "certain demand gives the economic order with planned backorders" {
            let spec =
                { selling Distribution.Auto 100.0 0.0 with
                    FillRate = None
                    BackorderCostPerYear = 15.0
                    SetupCost = 3000.0 / 73.0 * 1.25
                }
            // Q = √(2AD/h · (h + p)/p) = 1000, and h/(h + p) of it is backordered.
            let best = optimum spec
            Expect.equal (best.OrderQuantity, best.ReorderPoint) (1000.0, 750.0) "Q and r"
            close 1e-12 "cost" 3750.0 best.AnnualCost
        }

        test "certain demand needs no more than its lead-time demand" {
            let spec = { selling Distribution.Auto 1.1 0.0 with CycleServiceLevel = Some 0.99 }
            Expect.equal (optimum { spec with LeadTime = LeadTime.ofDays 50.0<day> }).ReorderPoint 55.0 "r"
        }

        test "certain demand under weekly review has the stock of a sawtooth" {
            let spec = { selling Distribution.Auto 10.0 0.0 with ReviewPeriodDays = 7.0<day> }
            close 1e-12 "stock with no shortage" 60.0 (given 50.0 170.0 spec).AverageStock
            // A position y ≤ 70 above lead-time demand holds y²/140 on average, and meets y of 70 units.
            let short = given 70.0 100.0 spec
            close 1e-12 "stock" (70.0 * 70.0 / 3.0 / 140.0) short.AverageStock
            close 1e-12 "fill rate" 0.5 short.FillRate
        }

        test "free orders and no lead time keep one unit of a Poisson item" {
            let spec =
                { selling Distribution.Poisson 2.0 0.0 with SetupCost = 0.0; LeadTime = LeadTime.ofDays 0.0<day> }

            let best = optimum spec
            Expect.equal (best.OrderQuantity, best.ReorderPoint, best.FillRate, best.AnnualCost) (1.0, 0.0, 1.0, 5.0) ""
        }

        test "an uncertain level of demand does not matter when there is no time to cover" {
            let spec =
                { selling Distribution.Gamma 2.0 0.0 with
                    DemandLevelSdPerDay = 0.5
                    LeadTime = LeadTime.ofDays 0.0<day>
                }

            Expect.equal ((optimum spec).ReorderPoint, (optimum spec).FillRate) (0.0, 1.0) "r and fill rate"
        }

        test "a reorder point far below zero fills nothing, however many customers wait" {
            for xi in [ 0.0; 0.0097; 0.43; 1.2; infinity ] do
                let policy =
                    given 1.0 -1e15 { selling Distribution.Gamma 2.0 3.0 with Backorders = Backorders.Sensitivity xi }

                Expect.isTrue
                    (policy.FillRate >= 0.0 && policy.FillRate < 1e-9 && policy.AverageStock >= 0.0)
                    $"%A{policy}"
        }

        test "a ripple that investment leaves in the cost does not stop the search" {
            let spec =
                { selling Distribution.Gamma (94.8156 / 365.0) 0.54395 with
                    SetupCost = 3.5561
                    HoldingCost = 5.4431
                    FillRate = None
                    BackorderCostPerYear = 49.442
                    LeadTime = LeadTime.ofDays 7.5<day>
                    LeadTimeSdDays = 0.72784<day>
                    ReviewPeriodDays = 3.5<day>
                    Investment = Investment.Power(349.85, 0.076912)
                    CapitalCostRate = 0.31865
                }
            // By enumeration. Q = 5 with r = 3 is cheaper than both of its neighbours too.
            Expect.equal ((optimum spec).OrderQuantity, (optimum spec).ReorderPoint) (7.0, 2.0) "Q and r"
        }

        test "an optimum on the kink of the lost-sales cost is found to the unit" {
            let spec =
                { selling Distribution.Normal (29502657.37 / 365.0) 8082.92 with
                    SetupCost = 23.4
                    HoldingCost = 1.74466
                    FillRate = None
                    ShortageCost = 0.00896536
                    Backorders = Backorders.Rate 0.2867
                    LeadTime = LeadTime.ofDays 2.0<day>
                    LeadTimeSdDays = 0.26642<day>
                    DemandLevelSdPerDay = 10640.879
                    PackSize = 35196.0
                }

            let best = optimum spec

            for step in [ -1.0; 1.0 ] do
                let other = given best.OrderQuantity (best.ReorderPoint + step) spec
                Expect.isLessThanOrEqual best.AnnualCost other.AnnualCost "cost"
        }

        test "a large order is found to the unit where r nears its floor" {
            let spec =
                { selling Distribution.Gamma 37628.0 37340.0 with
                    SetupCost = 4878.0
                    HoldingCost = 0.67
                    FillRate = Some 0.47
                    ReviewPeriodDays = 7.0<day>
                }

            let best = optimum spec

            for quantity in best.OrderQuantity - 100.0 .. best.OrderQuantity + 20.0 do
                for point in 0.0 .. 10.0 do
                    let other = given quantity point spec

                    Expect.isTrue
                        (other.FillRate < 0.47 || best.AnnualCost <= other.AnnualCost * (1.0 + 1e-9))
                        $"Q = %g{quantity}, r = %g{point}"
        }

        test "ten years of lead time can be shortened day by day" {
            let spec = { selling Distribution.Gamma 10.0 20.0 with LeadTime = leadTimeOf [ 3650.0, 0.0, 0.001 ] }
            Expect.equal (optimum spec).LeadTimeDays 0.0<day> "lead time"
        }

        for distribution in
            [ Distribution.Normal; Distribution.Gamma; Distribution.Poisson; Distribution.NegativeBinomial ] do
            test $"%A{distribution} demand is solved at every extreme, with no unit of r to spare" {
                for demand in [ 0.5; 1e3; 1e10 ] do
                    for variation in [ 0.0; 1e-4; 1.0; 30.0 ] do
                        for lead, review in [ 0.0, 0.0; 0.0, 7.0; 1e-6, 0.0; 30.0, 1e-9; 3650.0, 1.0 ] do
                            for setup, fill in [ 0.0, 0.999999; 40.0, 0.999999; 0.0, 0.9; 40.0, 0.01 ] do
                                let spec =
                                    { selling distribution (demand / 365.0) (variation * demand / 365.0) with
                                        LeadTime = LeadTime.ofDays (lead * 1.0<day>)
                                        ReviewPeriodDays = review * 1.0<day>
                                        SetupCost = setup
                                        FillRate = Some fill
                                    }

                                let case = $"%A{(demand, variation, lead, review, setup, fill)}"
                                let best = Expect.wantOk (Solver.solve Method.Exact (valid spec)) case
                                let lower = given best.OrderQuantity (best.ReorderPoint - 1.0) spec
                                Expect.isGreaterThanOrEqual best.FillRate fill case
                                Expect.isTrue (best.ReorderPoint = 0.0 || lower.FillRate <= fill) case
            }
    ]

[<Tests>]
let tests = testList "operational model" (choices @ limits @ extremes)

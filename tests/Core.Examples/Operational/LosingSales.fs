/// Lost sales that the formula cannot follow, against known results and the simulator.
module Operational.LosingSales

open Expecto
open Inventory.Core
open MathNet.Numerics.Distributions
open Support

/// An item that loses every shortage.
let private losing
    (distribution: Distribution)
    (mean: float)
    (deviation: float)
    (lead: float)
    (review: float)
    : ItemSpec =
    { selling distribution mean deviation with
        LeadTime = LeadTime.ofDays (lead * 1.0<day>)
        ReviewPeriodDays = review * 1.0<day>
        Backorders = Backorders.Rate 0.0
    }

let private simulate (spec: ItemSpec) (policy: Policy) : Simulated =
    Simulation.run { Simulation.defaults with Years = Some 300.0<year> } (valid spec) policy |> ok

let private weekly: ItemSpec = losing Distribution.Normal 212.0 24.0 6.0 7.0

/// Steady items, each with the setup cost that makes its order fall in step with its reviews or its lead time.
let private steady: (string * ItemSpec) list =
    [
        "an order a review", { weekly with SetupCost = 220.0; FillRate = Some 0.9 }
        "several orders a review",
        { losing Distribution.Normal 110.0 11.6 5.0 7.0 with SetupCost = 13.0; FillRate = Some 0.975 }
        "some customers waiting",
        { losing Distribution.Normal 86.0 12.7 20.0 14.0 with
            SetupCost = 9.0
            Backorders = Backorders.Rate 0.15
        }
        "a random lead time",
        { losing Distribution.Poisson 38.4 0.0 45.0 7.0 with
            LeadTimeSdDays = 5.0<day>
            FillRate = Some 0.9
        }
        "fewer waiting as the shortage grows",
        { weekly with FillRate = Some 0.9; Backorders = Backorders.Sensitivity 0.05 }
    ]

let private figures: Test list =
    [
        test "certain demand settles into one cycle" {
            // 100 units arrive two days after a review and last ten days, to the day of the review that orders more.
            // The review before it saw 50, which is above r. So 100 of every 140 are sold.
            let policy = given 100.0 20.0 (losing Distribution.Normal 10.0 0.0 2.0 7.0)
            within 1e-9 "fill rate" (100.0 / 140.0) policy.FillRate
            close 1e-9 "stock" (500.0 / 14.0) policy.AverageStock
            within 0.0 "cycle service" 0.0 policy.CycleServiceLevel
            Expect.equal policy.Warnings [ Warning.SampledLostSales ] "warnings"
        }

        test "orders of one follow Erlang's loss formula" {
            let blocked = Poisson.PMF(100.0, 101) / Poisson.CDF(100.0, 101.0)
            let policy = given 1.0 100.0 (losing Distribution.Poisson 10.0 0.0 10.0 0.0)
            within 0.012 "fill rate" (1.0 - blocked) policy.FillRate
            close 0.15 "stock" (101.0 - 100.0 * (1.0 - blocked)) policy.AverageStock
        }

        test "a given policy in step with the reviews has the simulated figures" {
            let policy = given 2607.0 2354.0 weekly
            let run = simulate weekly policy
            within 0.007 "fill rate" run.FillRate.Value policy.FillRate
            close 0.02 "stock" run.AverageStock.Value policy.AverageStock

            Expect.isEmpty
                (given 2607.0 1300.0 { weekly with ReviewPeriodDays = 0.0<day> }).Warnings
                "continuous review"
        }

        test "demand that the sample cannot stand for is warned of" {
            let lumpy = losing Distribution.NegativeBinomial 0.6 1.8 13.0 0.0
            Expect.contains (given 9.0 3.0 lumpy).Warnings Warning.RoughLostSales "lumps"
            let uncertain = { weekly with DemandLevelSdPerDay = 1.0 }
            Expect.contains (given 2607.0 2354.0 uncertain).Warnings Warning.RoughLostSales "an uncertain level"
        }
    ]

let private plans: Test list =
    [
        for name, spec in steady do
            test $"the plan keeps its promise with %s{name}" {
                let best = optimum spec
                Expect.equal best.Warnings [ Warning.SampledLostSales ] "warnings"
                Expect.isGreaterThanOrEqual best.FillRate spec.FillRate.Value "the promise"
                within 0.015 "fill rate" (simulate spec best).FillRate.Value best.FillRate

                close
                    1e-12
                    "cost as evaluated"
                    (given best.OrderQuantity best.ReorderPoint spec).AnnualCost
                    best.AnnualCost
            }

        test "a budget holds, and its two ends are the plans without and with investment" {
            let specs =
                [|
                    for _, spec in steady ->
                        { spec with Investment = Investment.Logarithmic 3000.0; CapitalCostRate = 0.1 }
                |]

            let allocate (budget: float) = Budget.allocate Budget.sequential budget (Array.map valid specs) |> ok
            let costs (plan: Allocation) = [| for policy in plan.Policies -> (ok policy).AnnualCost |]
            let wanted = specs |> Array.sumBy (fun spec -> (optimum spec).Investment)

            let plain =
                specs
                |> Array.map (fun spec -> (optimum { spec with Investment = Investment.NotOffered }).AnnualCost)

            Expect.equal (costs (allocate 0.0)) plain "no budget"
            Expect.equal (costs (allocate wanted)) (specs |> Array.map (fun spec -> (optimum spec).AnnualCost)) "ample"
            let half = allocate (0.5 * wanted)
            Expect.isLessThanOrEqual half.Invested (0.5 * wanted) "investment"
            close 1e-12 "total" (Array.sum (costs half)) half.AnnualCost
            close 1e-12 "wanted" wanted half.UnlimitedInvestment
            Expect.isFalse half.IsOptimal "no proof"

            for spec, policy in Seq.zip specs half.Policies do
                within 0.015 "fill rate" (simulate spec (ok policy)).FillRate.Value (ok policy).FillRate
        }
    ]

[<Tests>]
let tests = testList "lost sales" (figures @ plans)

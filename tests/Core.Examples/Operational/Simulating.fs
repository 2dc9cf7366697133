/// The simulator against results that are known without the solvers.
module Operational.Simulating

open System
open System.Threading
open Expecto
open Inventory.Core
open MathNet.Numerics.Distributions
open Support

let private lasting (years: float) : SimulationSettings = { Simulation.defaults with Years = Some(years * 1.0<year>) }

let private simulate (years: float) (quantity: float) (point: float) (spec: ItemSpec) : Simulated =
    Simulation.run (lasting years) (valid spec) (given quantity point spec) |> ok

/// Within four standard errors, of an interval narrow enough to mean something.
let private near (what: string) (expected: float) (actual: Measured) : unit =
    Expect.isLessThan (actual.High - actual.Low) (0.03 * expected) $"the interval of %s{what}"
    within (actual.High - actual.Low + 1e-9) what expected actual.Value

let private refusal (settings: SimulationSettings) (spec: ItemSpec) : string =
    (Expect.wantError (Simulation.run settings (valid spec) (optimum spec)) "a refusal").Message

let private known: Test list =
    [
        test "certain demand draws a sawtooth" {
            // Each order of 100 comes two days late: 20 units wait, and 80 are held for 8 days of 10.
            let spec = { selling Distribution.Auto 10.0 0.0 with ShortageCost = 2.0; BackorderCostPerYear = 7.0 }
            let run = simulate 300.0 100.0 80.0 spec
            near "fill rate" 0.8 run.FillRate
            near "stock" 32.0 run.AverageStock
            near "cost" (36.5 * 40.0 + 32.0 * 5.0 + 730.0 * 2.0 + 2.0 * 7.0) run.AnnualCost
            Expect.equal run.CycleServiceLevel.Value 0.0 "cycle service"
            close 1e-9 "highest stock" 80.0 (run.Trace |> List.map _.OnHand |> List.max)
            close 1e-9 "most backorders" 20.0 (run.Trace |> List.map _.Backorders |> List.max)
        }

        test "lost sales lengthen the cycle, and do not lower the position" {
            let run =
                simulate 300.0 100.0 80.0 { selling Distribution.Auto 10.0 0.0 with Backorders = Backorders.Rate 0.0 }

            near "fill rate" (100.0 / 120.0) run.FillRate
            near "orders" (365.0 / 12.0) run.OrdersPerYear
        }

        test "lost sales that leave the position exactly at r still order" {
            let spec = { selling Distribution.Gamma 3.0 9.0 with Backorders = Backorders.Rate 0.0 }
            near "fill rate" (simulate 2000.0 10.0 40.001 spec).FillRate.Value (simulate 2000.0 10.0 40.0 spec).FillRate
        }

        for beta in [ 0.0; 0.5 ] do
            test $"orders of one with a backorder rate of %g{beta} are an infinite-server queue with balking" {
                let weights = [| for k in 0..60 -> Poisson.PMF(10.0, k) * beta ** float (max 0 (k - 11)) |]

                let run =
                    simulate
                        500.0
                        1.0
                        10.0
                        { selling Distribution.Poisson 1.0 0.0 with Backorders = Backorders.Rate beta }

                near "fill rate" (Array.sum weights[..10] / Array.sum weights) run.FillRate
            }

        for quantity in [ 2.0; 300.0 ] do
            test $"lead times are gamma when orders of %g{quantity} are close together or far apart" {
                // With certain demand of 10 a day, an order is on time if it takes at most r/10 days.
                let spec = { selling Distribution.Auto 10.0 0.0 with LeadTimeSdDays = 4.0<day> }

                near
                    "cycle service"
                    (Gamma.CDF(6.25, 0.625, 13.0))
                    (simulate 2000.0 quantity 130.0 spec).CycleServiceLevel
            }

        test "lumps of whole units add up to a negative binomial" {
            // With orders of one, the position is always r + 1, so the stock is E(r + 1 − X)⁺.
            let stock = List.sum [ for k in 0..12 -> float (12 - k) * NegativeBinomial.PMF(5.0 / 7.0, 0.125, k) ]
            near "stock" stock (simulate 1000.0 1.0 11.0 (selling Distribution.NegativeBinomial 0.5 2.0)).AverageStock
        }

        test "an uncertain level of demand is drawn anew for each run" {
            let spec = { selling Distribution.Gamma 10.0 0.0 with DemandLevelSdPerDay = 2.0 }
            // Demand weights each level, which raises the gamma's shape by one.
            within
                0.04
                "cycle service"
                (Gamma.CDF(26.0, 2.5, 12.0))
                (simulate 1000.0 30.0 120.0 spec).CycleServiceLevel.Value
        }

        test "about 95% of the intervals hold the true value" {
            let spec = selling Distribution.Poisson 0.3 0.0
            let truth = Poisson.CDF(3.0, 4.0)

            let covers (seed: int) =
                let run = Simulation.run { lasting 30.0 with Seed = seed } (valid spec) (given 4.0 4.0 spec) |> ok
                run.CycleServiceLevel.Low <= truth && truth <= run.CycleServiceLevel.High

            within 0.035 "coverage" 0.95 ([ 1..400 ] |> List.averageBy (fun seed -> if covers seed then 1.0 else 0.0))
        }
    ]

let private requests: Test list =
    [
        test "a textbook item meets normal demand, and a distribution-free one gamma" {
            let drawn (shape: Distribution) (asked: Distribution) =
                let spec = { Paper.fixedSetup with Distribution = shape }
                (Simulation.run { lasting 1.0 with Demand = asked } (valid spec) (optimum spec) |> ok).Demand

            Expect.equal (drawn Distribution.Auto Distribution.Auto) Distribution.Normal "by default"
            Expect.equal (drawn Distribution.DistributionFree Distribution.Auto) Distribution.Gamma "distribution-free"
            Expect.equal (drawn Distribution.Auto Distribution.Poisson) Distribution.Poisson "when asked"
        }

        test "seeing no shortage does not prove that there is none" {
            let fill = (simulate 1.0 100.0 1000.0 (selling Distribution.Poisson 10.0 0.0)).FillRate
            Expect.isTrue (fill.Value = 1.0 && fill.Low < 0.95) $"%A{fill}"
        }

        test "an item with no demand costs nothing" {
            let spec = selling Distribution.Auto 0.0 0.0
            let run = Simulation.run Simulation.defaults (valid spec) (optimum spec) |> ok
            Expect.equal (run.FillRate.Value, run.AnnualCost.High) (1.0, 0.0) "fill rate and cost"
        }

        test "a run that is too long or too busy is refused by name" {
            let spec = selling Distribution.Gamma 10.0 10.0
            Expect.stringStarts (refusal (lasting 0.0) spec) "years is 0" "no time"
            Expect.stringStarts (refusal (lasting 1e6) spec) "years is 1000000, but must be at most" "too long"
            let single = { selling Distribution.Normal 1e7 1e6 with MaxOrderQuantity = Some 1.0 }
            Expect.stringStarts (refusal Simulation.defaults single) "orderQuantity is too small" "too many orders"
        }
    ]

let private cancelling: Test list =
    let cancelled (token: CancellationToken) (years: float) (spec: ItemSpec) (policy: Policy) =
        Expect.throwsT<OperationCanceledException>
            (fun () ->
                Simulation.runCancellable token (lasting years) (valid spec) (Solution.ofPolicy policy) |> ignore)
            "cancelled"

    [
        test "a token that is not cancelled changes nothing" {
            use source = new CancellationTokenSource()
            let spec = selling Distribution.Gamma 10.0 10.0

            let run =
                Simulation.runCancellable
                    source.Token
                    (lasting 20.0)
                    (valid spec)
                    (Solution.ofPolicy (given 50.0 120.0 spec))
                |> ok

            Expect.equal run (simulate 20.0 50.0 120.0 spec) "the result"
        }

        test "a token that is already cancelled stops even an item with no demand" {
            let spec = selling Distribution.Auto 0.0 0.0
            cancelled (CancellationToken true) 1.0 spec (optimum spec)
        }

        for name, spec in
            [
                "certain demand", selling Distribution.Normal 10.0 0.0
                "steps of demand", selling Distribution.Gamma 10.0 10.0
                "single customers", selling Distribution.Poisson 10.0 0.0
            ] do
            test $"a run of nearly the greatest length, with %s{name}, stops when it is cancelled" {
                let policy = given 1.0 120.0 spec
                use source = new CancellationTokenSource()
                // A timer would wait for the thread pool, which other tests may be holding.
                let canceller =
                    Thread(fun () ->
                        Thread.Sleep 50
                        source.Cancel())

                canceller.Start()

                try
                    cancelled source.Token 80_000.0 spec policy
                finally
                    canceller.Join()
            }
    ]

[<Tests>]
let tests = testList "operational simulation" (known @ requests @ cancelling)

/// Min-max against a Markov chain, published optima and the simulator.
module Lots.MinMax

open System
open Expecto
open Inventory.Core
open global.Operational.Items
open Support

let minMax (spec: ItemSpec) : Item = valid spec |> Item.withPolicyType PolicyType.MinMax

let best (item: Item) : Solution = Solver.solution Method.Exact item |> ok

let upTo (point: float) (level: float) (item: Item) : Solution =
    Solver.assessMinMax item level (ordering 0.0 point item.Spec) |> ok

/// A small Poisson item under periodic review, with any kind of target and of limit on its orders.
let small (seed: int) : ItemSpec =
    let random = Random seed
    let pick (values: 'T list) = values[random.Next values.Length]
    let rate, lead = 0.05 + 0.6 * random.NextDouble(), pick [ 0.0; 2.0; 4.0; 7.0 ]
    let economic = 1.0 + 11.0 * random.NextDouble()
    let setup = 5.0 * economic * economic / (730.0 * rate)

    let spec =
        { selling Distribution.Poisson rate (sqrt rate) with
            SetupCost = setup
            FillRate = None
            LeadTime = if lead = 4.0 then leadTimeOf [ 4.0, 2.0, 0.1 * setup ] else LeadTime.ofDays (lead * 1.0<day>)
            ReviewPeriodDays = pick [ 1.0<day>; 3.0<day>; 7.0<day> ]
            PackSize = pick [ 1.0; 1.0; 2.0; 3.0; 6.0 ]
            MinOrderQuantity = pick [ 0.0; 0.0; 0.0; 5.0; 9.0 ]
            MaxOrderQuantity = pick [ None; None; None; None; Some 12.0 ]
            Investment = pick [ Investment.NotOffered; Investment.NotOffered; Investment.Logarithmic(15.0 * economic) ]
            CapitalCostRate = 0.1
        }

    match seed % 5 with
    | 0 -> { spec with CycleServiceLevel = Some(pick [ 0.8; 0.95 ]) }
    | 1 -> { spec with ShortageCost = pick [ 0.05; 0.3; 2.0 ] }
    | 2 -> { spec with BackorderCostPerYear = pick [ 10.0; 100.0 ] }
    | _ -> { spec with FillRate = Some(pick [ 0.8; 0.95; 0.99 ]) }

/// So many cases, times `LAW_SCALE`.
let cases (count: int) : int list =
    let scale =
        Environment.GetEnvironmentVariable "LAW_SCALE" |> Option.ofObj |> Option.fold (fun _ -> int) 1

    [ 1 .. count * scale ]

let private enumerated: Test list =
    [
        test "a given policy has the figures of its Markov chain" {
            for seed in cases 30 do
                let spec = { small seed with Investment = Investment.NotOffered }
                let point, gap = seed % 7 - 1, 1 + seed % 11
                let chain = Chain.figures spec (fun _ -> 0.0) (fun _ -> 5.0) (float spec.LeadTime.NormalDays) gap point
                let found = (upTo point (float (point + gap)) (valid spec)).Policy
                within 1e-8 $"fill rate of %d{seed}" chain.Fill found.FillRate
                within 1e-8 $"cycle service of %d{seed}" chain.Cycle found.CycleServiceLevel
                close 1e-8 $"orders of %d{seed}" chain.Orders found.OrdersPerYear
                within 1e-4 $"stock of %d{seed}" chain.Stock found.AverageStock
        }

        test "the optimum is the cheapest of all policies" {
            for seed in cases 15 do
                let spec = small seed

                let cheapest =
                    Chain.all spec (fun _ -> 0.0) (fun _ -> 5.0) (19, 22)
                    |> List.filter (Chain.meets spec)
                    |> List.minBy _.Cost

                close 2e-5 $"cost of %d{seed}" cheapest.Cost (best (minMax spec)).Policy.AnnualCost
        }
    ]

let private reviewed (days: float) (spec: ItemSpec) : ItemSpec = { spec with ReviewPeriodDays = days * 1.0<day> }

let private known: Test list =
    [
        test "certain demand orders the same at every tenth review" {
            // 2.74 a day takes 40 down to 12.6 in ten days, which is the first position at or below 14.
            let found = (upTo 14.0 40.0 (valid (selling Distribution.Normal 2.74 0.0 |> reviewed 1.0))).Policy
            close 1e-9 "order" 27.4 found.OrderQuantity
            // It arrives to 12.6 − 27.4, so 14.8 of each 27.4 wait, and 12.6 are sold off in 12.6/27.4 of the time.
            within 1e-9 "fill rate" (12.6 / 27.4) found.FillRate
            within 1e-9 "stock" (0.5 * 12.6 * 12.6 / 27.4) found.AverageStock
        }

        test "single units under continuous review make it a fixed quantity" {
            let spec = { selling Distribution.Poisson 0.8 0.0 with PackSize = 4.0 }
            let plain, found = optimum spec, best (minMax spec)
            Expect.equal found.Policy plain "the policy"
            Expect.equal found.OrderUpTo (Some(plain.ReorderPoint + plain.OrderQuantity)) "S"
        }

        test "with exponential demand a review, the mean order is S − s and one mean more" {
            for gap in [ 3.0; 40.0; 250.0; 2000.0 ] do
                let item = valid (selling Distribution.Gamma 100.0 100.0 |> reviewed 1.0)
                close 0.004 $"order for %g{gap}" (gap + 100.0) (upTo 900.0 (900.0 + gap) item).Policy.OrderQuantity
        }

        test "an item with no demand orders up to nothing, whatever its packs and shelf life" {
            let item =
                minMax { selling Distribution.Auto 0.0 0.0 with PackSize = 12.0 } |> Item.withShelfLife 5.0<day>

            Expect.equal (best (ok item)).OrderUpTo (Some 0.0) "S"
        }

        test "with the least S − s, the position is as even as under a fixed quantity of one pack" {
            for spec in [ selling Distribution.Poisson 10.4 0.0; selling Distribution.NegativeBinomial 10.4 30.0 ] do
                let packed = { reviewed 14.0 spec with PackSize = 57.0 }

                within
                    1e-3
                    "fill rate"
                    (given 57.0 230.0 packed).FillRate
                    (upTo 230.0 231.0 (valid packed)).Policy.FillRate
        }

        test "steady gamma demand keeps its skew, which decides how often a review passes without an order" {
            let item = valid (selling Distribution.Gamma 81.8 45.7 |> reviewed 14.0)

            let passes =
                MathNet.Numerics.Distributions.Gamma.CDF(14.0 * pown (81.8 / 45.7) 2, 81.8 / 45.7 / 45.7, 812.0)

            close 0.003 "order" (14.0 * 81.8 * (1.0 + passes)) (upTo 367.0 1179.0 item).Policy.OrderQuantity
        }

        test "a level that equals the reorder point orders when the position is below it" {
            let item = valid (selling Distribution.Poisson 0.3 0.0 |> reviewed 7.0)
            Expect.equal (upTo 6.0 6.0 item).Policy (upTo 5.0 6.0 item).Policy "the policy"
            let refusal = Expect.wantError (Solver.assessMinMax item 5.0 (ordering 0.0 6.0 item.Spec)) "a refusal"
            Expect.stringContains refusal.Message "orderUpTo is 5, but must be at least the reorder point (6)" "why"
        }
    ]

let private simulated: Test list =
    let lumps, gamma = selling Distribution.NegativeBinomial 0.7 2.5, selling Distribution.Gamma 12.0 20.0
    let steady = selling Distribution.Normal 20.0 3.0 |> reviewed 7.0
    let losing (spec: ItemSpec) = { spec with Backorders = Backorders.Rate 0.0 }

    [
        for name, tolerance, spec in
            [
                "lumps, watched continuously", 0.005, lumps
                "lumps in packs, weekly", 0.005, { reviewed 7.0 lumps with PackSize = 6.0; MinOrderQuantity = 18.0 }
                "gamma, watched continuously", 0.005, { gamma with LeadTime = LeadTime.ofDays 30.0<day> }
                "gamma with free orders", 0.005, { reviewed 14.0 gamma with SetupCost = 0.0 }
                "gamma sent in parts", 0.005, { reviewed 14.0 gamma with MaxOrderQuantity = Some 200.0 }
                "steady, in step with its reviews", 0.005, steady
                "steady, in large packs", 0.005, { steady with PackSize = 100.0 }
                "a cycle service level", 0.005, { steady with FillRate = None; CycleServiceLevel = Some 0.9 }
                "lost lumps", 0.015, losing (reviewed 7.0 lumps)
                "lost steady demand", 0.015, losing { steady with FillRate = Some 0.85 }
            ] ->
            test $"the simulator keeps the promise: %s{name}" {
                let item = minMax spec
                let found = best item
                let years = if spec.Distribution.IsNegativeBinomial then 4000.0<year> else 400.0<year>
                let run = Simulation.runSolution { Simulation.defaults with Years = Some years } item found |> ok
                within tolerance "fill rate" found.Policy.FillRate run.FillRate.Value
                close (6.0 * tolerance) "stock" found.Policy.AverageStock run.AverageStock.Value

                if found.Policy.BackorderRate = 1.0 then
                    close 0.02 "orders" found.Policy.OrdersPerYear run.OrdersPerYear.Value
                    within 0.02 "cycle service" found.Policy.CycleServiceLevel run.CycleServiceLevel.Value
            }
    ]

[<Tests>]
let tests: Test = testList "min-max" (enumerated @ known @ simulated)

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

let private seeds: int =
    Environment.GetEnvironmentVariable "LAW_SCALE"
    |> Option.ofObj
    |> Option.fold (fun n scale -> n * int scale) 30

let private enumerated: Test list =
    [
        test "a given policy has the figures of its Markov chain" {
            for seed in 1..seeds do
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
            for seed in 1..seeds do
                let spec = small seed

                let cheapest =
                    Chain.all spec (fun _ -> 0.0) (fun _ -> 5.0) (19, 22)
                    |> List.filter (Chain.meets spec)
                    |> List.minBy _.Cost

                close 2e-5 $"cost of %d{seed}" cheapest.Cost (best (minMax spec)).Policy.AnnualCost
        }
    ]

[<Tests>]
let tests: Test = testList "min-max" enumerated

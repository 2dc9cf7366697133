/// One fill rate or stock budget for a whole catalogue.
module Portfolio.TargetLaws

open System
open System.Threading.Tasks
open FsCheck
open FsCheck.FSharp
open Inventory.Core
open Support

/// Items with their unit costs, and whether they count by value.
type Shop = { Specs: ItemSpec list; Costs: float list; ByValue: bool }

let private tryPlan parallelFor (budget: float option) (goal: ServiceGoal) (shop: Shop) =
    let items = [| for spec in shop.Specs -> ok (Item.createIn true spec) |]

    let catalogue =
        Portfolio.catalogue (Passes.create parallelFor items) shop.ByValue (items, List.toArray shop.Costs)

    Portfolio.plan items catalogue budget goal
    |> Result.map (fun found -> found.Outcome, List.init items.Length (found.Outcome.Policy >> ok >> _.Policy))

let private plan (goal: ServiceGoal) (shop: Shop) = ok (tryPlan Budget.sequential None goal shop)

let private weights (shop: Shop) : float list =
    (shop.Specs, shop.Costs)
    ||> List.map2 (fun spec cost -> spec.AnnualDemand * (if shop.ByValue then cost else 1.0))

let private fillOf (shop: Shop) (policies: Policy list) : float =
    List.sum (List.map2 (fun weight (policy: Policy) -> weight * policy.FillRate) (weights shop) policies)
    / List.sum (weights shop)

let private costOf (policies: Policy list) : float = policies |> List.sumBy _.AnnualCost

let private stockOf (shop: Shop) (policies: Policy list) : float =
    List.sum (List.map2 (fun cost (policy: Policy) -> cost * policy.AverageStock) shop.Costs policies)

let private shopOf (items: Gen<ItemSpec>) (fewest: int) (most: int) : Gen<Shop> =
    gen {
        let! count = Gen.choose (fewest, most)
        let! specs = Gen.listOfLength count items
        let! byValue = Gen.elements [ false; false; true ]
        return { Specs = specs; Costs = [ for spec in specs -> 4.0 * spec.HoldingCost ]; ByValue = byValue }
    }

let private targets: Gen<float> = Generate.spread 0.004 0.5 |> Gen.map (fun short -> 1.0 - short)

let private withTarget (shops: Gen<Shop>) : Gen<Shop * float> = Gen.zip shops targets

/// A spare part. Some have a floor, or a cost of their own on shortages.
let private spare: Gen<ItemSpec> =
    gen {
        let! demand = Generate.spread 0.5 30.0
        let! holding = Generate.spread 2.0 200.0
        let! setup = Generate.spread 1.0 20.0
        let! lead = Gen.elements [ 14.0; 30.0; 60.0 ]
        let! review = Gen.elements [ 0.0; 7.0 ]
        let! floor = Gen.elements [ None; None; None; Some 0.7 ]
        let! shortage = Gen.elements [ 0.0; 0.0; 3.0 ]

        return
            { ItemSpec.defaults with
                Model = Model.Operational
                Distribution = Distribution.Poisson
                AnnualDemand = demand
                HoldingCost = holding
                SetupCost = setup
                FillRate = floor
                ShortageCost = shortage
                LeadTime = LeadTime.ofDays (lead * 1.0<day>)
                ReviewPeriodDays = review * 1.0<day>
                MaxOrderQuantity = Some 12.0
            }
    }

let private textbook: Gen<ItemSpec> =
    gen {
        let! spec = spare
        let! scale = Generate.spread 1.0 300.0
        let! swing = Generate.between 0.5 4.0

        return
            { spec with
                Model = Model.Textbook
                Distribution = Distribution.Normal
                AnnualDemand = scale * spec.AnnualDemand
                DemandSdPerDay = swing * scale * spec.AnnualDemand / 365.0
                ReviewPeriodDays = 0.0<day>
                MaxOrderQuantity = None
            }
    }

let private aimless (spec: ItemSpec) : ItemSpec = { spec with FillRate = None; CycleServiceLevel = None }

/// Any operational item, with lost sales, packs and crashing among them. Half have no target of their own.
let private operational: Gen<ItemSpec> =
    Operational.Items.distributions
    |> Gen.bind (fun shape -> Operational.Items.any shape (Generate.spread 0.05 10.0))
    |> Gen.bind (fun spec -> Gen.elements [ spec; aimless spec ])

let private mixed: Gen<ItemSpec> = Gen.frequency [ 3, spare; 3, textbook; 1, operational ]

/// Every policy of a spare part that keeps its floor, each costed by itself.
let private everyPolicy (spec: ItemSpec) : Policy list =
    let item = ok (Item.createIn true spec)
    let struct (fewest, most) = Packs.limits spec

    [
        for quantity in fewest..most do
            for point in -1.0 .. 22.0 do
                let decision =
                    {
                        OrderQuantity = quantity
                        ReorderPoint = point
                        SetupCost = spec.SetupCost
                        LeadTimeDays = spec.LeadTime.NormalDays
                    }

                let outcome = ok (Solver.evaluate item decision)

                if outcome.Missed.IsEmpty then
                    outcome.Policy
    ]

/// The pairs that no other beats in both figures, by the first.
let private unbeaten (pairs: (float * float) list) : (float * float) list =
    let keep (kept: (float * float) list) (pair: float * float) =
        if kept.IsEmpty || snd pair < snd kept.Head then pair :: kept else kept

    pairs |> List.sort |> List.fold keep [] |> List.rev

/// The least sum of the second figure, over every combination of policies whose first figures fit the limit.
let private enumerated (limit: float) (figures: int -> Policy -> float * float) (shop: Shop) : float =
    let add (sums: (float * float) list) (i: int, spec: ItemSpec) =
        let own = everyPolicy spec |> List.map (figures i) |> unbeaten

        unbeaten
            [
                for (a, b), (c, d) in List.allPairs sums own do
                    if a + c <= limit then
                        a + c, b + d
            ]

    shop.Specs |> List.indexed |> List.fold add [ 0.0, 0.0 ] |> List.last |> snd

[<Law(60)>]
let ``no combination of policies meets the target for less`` () =
    forAll (withTarget (shopOf spare 1 5)) (fun (shop, target) ->
        let outcome, policies = plan (ServiceGoal.FillRate target) shop
        let weight = weights shop
        let figures i (policy: Policy) = weight[i] * (1.0 - policy.FillRate), policy.AnnualCost
        let best = enumerated (List.sum weight * (1.0 - target)) figures shop
        close 2e-8 "cost" best (costOf policies)
        atMost 1e-10 "bound" best outcome.LowerBound
        holds "the plan should be proved optimal" outcome.IsOptimal)

[<Law(40)>]
let ``with the order sizes given, no combination of policies serves better for the stock`` () =
    let sized (spec: ItemSpec) = { spec with MinOrderQuantity = 2.0; MaxOrderQuantity = Some 2.0; ShortageCost = 0.0 }

    forAll (withTarget (shopOf (Gen.map sized spare) 1 5)) (fun (shop, target) ->
        let amount = 1.04 * stockOf shop (snd (plan (ServiceGoal.FillRate target) shop))
        let _, policies = plan (ServiceGoal.Stock amount) shop
        let weight = weights shop
        let figures i (policy: Policy) = shop.Costs[i] * policy.AverageStock, weight[i] * (1.0 - policy.FillRate)
        atMost 0.0 "stock" amount (stockOf shop policies)
        within 1e-7 "fill rate" (1.0 - enumerated amount figures shop / List.sum weight) (fillOf shop policies))

[<Law(40)>]
let ``a higher target never costs less`` () =
    forAll
        (Gen.zip3 (shopOf (Gen.oneof [ spare; textbook ]) 1 40) targets (Generate.spread 0.01 0.5))
        (fun (shop, target, step) ->
            let cost (fill: float) = costOf (snd (plan (ServiceGoal.FillRate fill) shop))
            atMost 1e-9 "the lower target's cost" (cost (target + step * (1.0 - target))) (cost target))

[<Law(40)>]
let ``the target and every floor are met, at costs that evaluating each policy confirms`` () =
    forAll (withTarget (shopOf mixed 1 12)) (fun (shop, target) ->
        let outcome, policies = plan (ServiceGoal.FillRate target) shop
        atMost 0.0 "target" (fillOf shop policies) target
        close 1e-12 "total" (costOf policies) outcome.Cost

        for spec, policy in List.zip shop.Specs policies do
            let item = ok (Item.createIn true spec)
            holds "the item's own targets should be met" (Decisions.missed item.Spec policy).IsEmpty

            holds
                "only customers who wait can be served to order"
                (policy.ReorderPoint >= 0.0 || policy.BackorderRate = 1.0)

            let decision =
                {
                    OrderQuantity = policy.OrderQuantity
                    ReorderPoint = policy.ReorderPoint
                    SetupCost = policy.SetupCost
                    LeadTimeDays = policy.LeadTimeDays
                }

            if spec.Model.IsTextbook && policy.ReorderPoint < 0.0 then
                close
                    1e-12
                    "cost to order"
                    ((spec.SetupCost + spec.ShortageCost) * spec.AnnualDemand)
                    policy.AnnualCost
            else
                close 1e-7 "cost" (ok (Solver.evaluate item decision)).Policy.AnnualCost policy.AnnualCost)

[<Law(30)>]
let ``a stock budget is kept, and that of a target buys about the target`` () =
    forAll (withTarget (shopOf mixed 30 40)) (fun (shop, target) ->
        let _, aimed = plan (ServiceGoal.FillRate target) shop
        let amount = 1.02 * stockOf shop aimed
        let _, bought = plan (ServiceGoal.Stock amount) shop
        atMost 0.0 "stock" amount (stockOf shop bought)
        atMost 0.0 "the target's fill rate" (fillOf shop bought) target)

/// The least that cost and a price on shortages can add up to, by the released solver. It stops at r = 0.
let private pricedAlone (price: float) (capital: float) (spec: ItemSpec) : float =
    (optimum
        { spec with
            ShortageCost = spec.ShortageCost + price
            CapitalCostRate = spec.CapitalCostRate + capital
        })
        .AnnualCost

[<Law(3)>]
let ``thousands of items come within 0.1% of a bound that the plain solver confirms`` () =
    let stocked (spec: ItemSpec) = { spec with CycleServiceLevel = Some 0.2 }
    let items = Gen.oneof [ spare; textbook ] |> Gen.map stocked

    forAll (Gen.oneof [ shopOf items 1000 1000; shopOf items 4500 4500 ]) (fun shop ->
        let items = [| for spec in shop.Specs -> valid spec |]

        let catalogue =
            Portfolio.catalogue (Passes.create Budget.sequential items) false (items, List.toArray shop.Costs)

        let found = ok (Portfolio.plan items catalogue None (ServiceGoal.FillRate 0.99))
        let price, demand = found.ShortagePrice, shop.Specs |> List.sumBy _.AnnualDemand
        let bound = List.sumBy (pricedAlone price 0.0) shop.Specs - price * 0.01 * demand
        let policies = List.init items.Length (found.Outcome.Policy >> ok >> _.Policy)
        atMost 0.0 "target" (fillOf { shop with ByValue = false } policies) 0.99
        close 1e-9 "bound" bound found.Outcome.LowerBound
        atMost 1e-3 "cost" bound (costOf policies)
        within 1e-6 "gap" (100.0 * (costOf policies / bound - 1.0)) found.Outcome.GapPercent)

[<Law(8)>]
let ``a target and an investment budget are both kept, near their common bound`` () =
    let items = Gen.oneof [ spare; textbook ] |> Gen.bind Generate.withInvestment

    forAll (Gen.zip3 (shopOf items 150 200) targets (Generate.between 0.0 0.9)) (fun (shop, target, share) ->
        let goal = ServiceGoal.FillRate target
        let free, _ = plan goal shop
        let outcome, policies = ok (tryPlan Budget.sequential (Some(share * free.Invested)) goal shop)
        atMost 0.0 "investment" (share * free.Invested) (policies |> List.sumBy _.Investment)
        atMost 0.0 "target" (fillOf shop policies) target
        atMost 0.0 "the bound without a budget" outcome.LowerBound free.LowerBound
        atMost 0.0 "bound" (costOf policies) outcome.LowerBound
        atMost 0.0 "gap in percent" 0.1 outcome.GapPercent)

[<Law(6)>]
let ``the threads and their order change nothing`` () =
    forAll (withTarget (shopOf mixed 60 100)) (fun (shop, target) ->
        let backwards =
            Action<int, Action<int>>(fun n body -> Parallel.For(0, n, fun i -> body.Invoke(n - 1 - i)) |> ignore)

        let goal = ServiceGoal.FillRate target
        holds "the policies should be the same" (snd (ok (tryPlan backwards None goal shop)) = snd (plan goal shop)))

/// Items drawn from the whole of each input's range, edges included, with no regard for what is plausible.
module Textbook.EdgeLaws

open FsCheck
open FsCheck.FSharp
open Inventory.Core
open Inventory.Core.Textbook
open Support

let private anyOf (range: Range) : Gen<float> =
    let least = max 1e-100 range.Least

    Gen.frequency
        [
            2, Gen.elements [ 0.0; range.Least; range.Most; infinity ] |> Gen.filter range.Contains
            3, Generate.spread least range.Most
            3, Generate.spread (max least 0.1) (min range.Most 100.0)
        ]

let private probability: Gen<float> =
    Gen.oneof [ anyOf Ranges.probability; anyOf Ranges.probability |> Gen.map (fun p -> 1.0 - p) ]

let private part: Gen<LeadTimeComponent> =
    Gen.map3
        (fun a b price ->
            {
                Name = "step"
                NormalDays = max a b * 1.0<day>
                MinimumDays = min a b * 1.0<day>
                CrashCostPerDay = price / 1.0<day>
            })
        (anyOf Ranges.days)
        (anyOf Ranges.days)
        (anyOf Ranges.amount)

let private anyItem: Gen<ItemSpec> =
    gen {
        let! sizes = Gen.arrayOfLength 4 (anyOf Ranges.positive)
        let! deviation = anyOf Ranges.amount
        let! penalty = Gen.oneof [ Gen.constant 0.0; anyOf Ranges.amount ]
        let! fill, level = Gen.two (Generate.sometimes probability)
        let! k = Gen.oneof [ Gen.constant None; Generate.sometimes (anyOf Ranges.safetyFactor) ]
        let! shape = Gen.elements [ Distribution.Normal; Distribution.DistributionFree ]

        let! waiting =
            Gen.oneof
                [
                    anyOf Ranges.sensitivity |> Gen.map Backorders.Sensitivity
                    anyOf Ranges.share |> Gen.map Backorders.Rate
                ]

        let! lead =
            Gen.choose (1, 3)
            >>= (fun n -> Gen.listOfLength n part)
            |> Gen.map LeadTime.create
            |> Gen.filter _.IsOk

        let! scale, omega = Gen.zip (anyOf Ranges.investmentScale) (anyOf Ranges.investmentExponent)

        let! form =
            Gen.elements [ Investment.NotOffered; Investment.Logarithmic scale; Investment.Power(scale, omega) ]

        return
            { ItemSpec.defaults with
                AnnualDemand = sizes[0]
                SetupCost = sizes[1]
                HoldingCost = sizes[2]
                CapitalCostRate = sizes[3]
                DemandSdPerDay = deviation
                ShortageCost = penalty
                FillRate = fill
                CycleServiceLevel = level
                SafetyFactor = k
                Distribution = shape
                Backorders = waiting
                LeadTime = ok lead
                Investment = form
            }
    }
    |> Gen.filter (fun spec -> (Item.create spec).IsOk)

[<Law(3000)>]
let ``any valid item gets a feasible policy that no neighbour beats`` () =
    forAll anyItem (fun spec ->
        let item, best, lead = valid spec, optimum spec, spec.LeadTime
        atMost 1e-9 "least Q" best.OrderQuantity (Cost.leastQuantity item best.LeadTimeDays best.SafetyFactor)

        let neighbour (quantity: float) (setup: float) (days: float<day>) (factor: float) =
            let k = defaultArg spec.SafetyFactor (max (BlindSearch.leastFactor spec) factor)
            let days = max lead.MinimumDays (min lead.NormalDays days)

            {
                OrderQuantity = max quantity (Cost.leastQuantity item days k)
                SetupCost = if spec.Investment.IsNotOffered then spec.SetupCost else min spec.SetupCost setup
                LeadTimeDays = days
                SafetyFactor = k
            }

        for by in [ 0.5; 0.99; 1.01; 2.0 ] do
            let quantity, setup, days, k = best.OrderQuantity, best.SetupCost, best.LeadTimeDays, best.SafetyFactor

            for point in
                [
                    neighbour (by * quantity) setup days k
                    neighbour quantity (by * setup) days k
                    neighbour (0.5 * quantity) setup (by * days) k
                    neighbour (0.5 * quantity) setup days (by * (k + 1.0) - 1.0)
                ] do
                atMost 1e-8 "cost" (Cost.total item point) best.AnnualCost

        for candidate in ok (Exact.candidates item) do
            atMost 1e-8 "cost" candidate.Policy.AnnualCost best.AnnualCost)

[<Law(1000)>]
let ``the published algorithm ends on any item that it accepts, and is never the cheaper`` () =
    let accepted (spec: ItemSpec) =
        spec.ShortageCost = 0.0 && (spec.SafetyFactor.IsSome || spec.CycleServiceLevel.IsSome)

    forAll (Gen.filter accepted anyItem) (fun spec ->
        atMost 1e-8 "cost" (ok (Published.solve (valid spec))).AnnualCost (optimum spec).AnnualCost)

[<Law(300)>]
let ``any valid items can be held to any budget`` () =
    forAll (Gen.zip (Gen.listOfLength 4 anyItem) (Generate.spread 1e-12 1.0)) (fun (specs, share) ->
        let items = specs |> List.map valid |> List.toArray
        let allocate (budget: float) = ok (Budget.allocate Budget.sequential budget items)
        let none = allocate 0.0
        let budget = share * none.UnlimitedInvestment
        let some = allocate budget
        atMost 0.0 "investment" budget (some.Policies |> Seq.sumBy (ok >> _.Investment))
        atMost 1e-9 "cost" none.AnnualCost some.AnnualCost
        holds "the price and gap should be finite" (System.Double.IsFinite(some.ShadowPrice + some.GapPercent)))

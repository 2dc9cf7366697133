/// What a global optimum must satisfy.
module Textbook.ExactLaws

open FsCheck
open FsCheck.FSharp
open Inventory.Core
open Inventory.Core.Textbook
open Support

let private cost (spec: ItemSpec) : float = (optimum spec).AnnualCost

let private isFeasible (spec: ItemSpec) (policy: Policy) : unit =
    let days, k = float policy.LeadTimeDays, policy.SafetyFactor
    atMost 1e-11 "least Q" policy.OrderQuantity (BlindSearch.leastQuantity spec (BlindSearch.shortage spec days k))
    holds "A should lie in (0, A0]" (policy.SetupCost > 0.0 && policy.SetupCost <= spec.SetupCost)
    holds "L should be possible" (days >= float spec.LeadTime.MinimumDays && days <= float spec.LeadTime.NormalDays)
    holds "k should be allowed" (k >= BlindSearch.leastFactor spec - 1e-12 && Option.forall ((=) k) spec.SafetyFactor)
    close 1e-11 "cost" (BlindSearch.cost spec policy.OrderQuantity policy.SetupCost days k) policy.AnnualCost
    close 1e-12 "r" (spec.AnnualDemand * days / 365.0 + k * spec.DemandSdPerDay * sqrt days) policy.ReorderPoint

[<Law>]
let ``every candidate is feasible, and the exact policy is the cheapest of them`` () =
    forAll Generate.textbookItem (fun spec ->
        let candidates = ok (Exact.candidates (valid spec)) |> List.map _.Policy
        optimum spec :: candidates |> List.iter (isFeasible spec)
        close 1e-11 "cost" (candidates |> List.map _.AnnualCost |> List.min) (cost spec))

[<Law>]
let ``the published policy is feasible, and exact is never dearer`` () =
    forAll Generate.paperItem (fun spec ->
        let published = ok (Published.solve (valid spec))
        isFeasible spec published
        atMost 1e-12 "cost" published.AnnualCost (cost spec))

[<Law>]
let ``exact is never dearer than no investment`` () =
    forAll Generate.textbookItem (fun spec ->
        atMost 1e-12 "cost" (cost { spec with Investment = Investment.NotOffered }) (cost spec))

[<Law>]
let ``exact is never dearer than a random feasible policy, near or far`` () =
    let trial = Gen.zip (Generate.spread 1e-4 1.0) (Gen.arrayOfLength 4 (Generate.between -1.0 1.0))

    forAll (Gen.zip Generate.textbookItem (Gen.listOfLength 40 trial)) (fun (spec, trials) ->
        let best, lead = optimum spec, spec.LeadTime

        for reach, shifts in trials do
            let shift (i: int) = 2.0 * reach * shifts[i]

            let days =
                float (max lead.MinimumDays (min lead.NormalDays (best.LeadTimeDays + shift 0 * lead.NormalDays)))

            let k = defaultArg spec.SafetyFactor (max (BlindSearch.leastFactor spec) (best.SafetyFactor + shift 1))

            let setup =
                if spec.Investment.IsNotOffered then
                    spec.SetupCost
                else
                    min spec.SetupCost (best.SetupCost * exp (shift 2))

            let needed = BlindSearch.leastQuantity spec (BlindSearch.shortage spec days k)
            let quantity = max needed (best.OrderQuantity * exp (shift 3))
            atMost 1e-11 "cost" (BlindSearch.cost spec quantity setup days k) best.AnnualCost)

/// The blind search can only end above the optimum; that it comes close shows that it is a real test.
let private matchesBlindSearch (spec: ItemSpec) : unit =
    let blind = BlindSearch.best spec
    atMost 1e-11 "exact cost" blind (cost spec)
    atMost 1e-5 "blind cost" (cost spec) blind

let private freeFactor (distribution: Distribution) (spec: ItemSpec) : ItemSpec =
    { spec with SafetyFactor = None; Distribution = distribution }

[<Law(150)>]
let ``exact matches blind search`` () = forAll Generate.textbookItem matchesBlindSearch

[<Law(80)>]
let ``exact matches blind search with a shortage cost`` () =
    let items =
        Generate.paperItem |> Gen.map (freeFactor Distribution.Normal) |> Gen.bind Generate.withShortageCost

    forAll items matchesBlindSearch

[<Law(80)>]
let ``exact matches blind search when distribution-free`` () =
    forAll (Generate.textbookItem |> Gen.map (freeFactor Distribution.DistributionFree)) matchesBlindSearch

[<Law>]
let ``no fixed lead time is cheaper, and the best one costs the same`` () =
    forAll (Gen.zip Generate.textbookItem (Generate.between 0.0 1.0)) (fun (spec, place) ->
        let best, lead = optimum spec, spec.LeadTime
        let at (days: float<day>) = (ok (Exact.atLeadTime (valid spec) days)).AnnualCost
        atMost 1e-11 "cost" (at (lead.MinimumDays + place * (lead.NormalDays - lead.MinimumDays))) best.AnnualCost
        close 1e-11 "cost at the best" best.AnnualCost (at best.LeadTimeDays))

[<Law>]
let ``evaluating the exact policy gives its cost back and misses nothing`` () =
    forAll Generate.textbookItem (fun spec ->
        let best = optimum spec

        let decision: Decision =
            {
                OrderQuantity = best.OrderQuantity
                ReorderPoint = best.ReorderPoint
                SetupCost = best.SetupCost
                LeadTimeDays = best.LeadTimeDays
            }

        let result = ok (Solver.evaluate (valid spec) decision)
        close 1e-10 "cost" best.AnnualCost result.Policy.AnnualCost
        holds $"it should not miss %A{result.Missed}" result.Missed.IsEmpty)

[<Law>]
let ``cost does not fall as the fill rate rises`` () =
    forAll (Gen.zip Generate.textbookItem (Generate.between 0.05 1.0)) (fun (spec, share) ->
        let higher = 1.0 - share * (1.0 - defaultArg spec.FillRate 0.0)
        atMost 1e-12 "cost" (cost { spec with FillRate = Some higher }) (cost spec))

[<Law>]
let ``cost does not fall as xi rises`` () =
    forAll (Gen.zip Generate.textbookItem (Generate.spread 0.1 100.0)) (fun (spec, size) ->
        [ 0.0; size / spec.DemandSdPerDay; 2.0 * size / spec.DemandSdPerDay; infinity ]
        |> List.map (fun xi -> cost { spec with Backorders = Backorders.Sensitivity xi })
        |> List.pairwise
        |> List.iter (fun (lower, higher) -> atMost 1e-12 "cost" higher lower))

let private isSame (money: float) (time: float) (expected: Policy) (actual: Policy) : unit =
    close 1e-10 "cost" (expected.AnnualCost * money / time) actual.AnnualCost
    close 1e-7 "Q" expected.OrderQuantity actual.OrderQuantity
    close 1e-7 "A" (expected.SetupCost * money) actual.SetupCost
    close 1e-7 "L" (float expected.LeadTimeDays * time) (float actual.LeadTimeDays)
    close 1e-7 "r" expected.ReorderPoint actual.ReorderPoint

[<Law>]
let ``a change of currency changes nothing`` () =
    forAll (Gen.zip Generate.textbookItem (Generate.spread 1e-4 20.0)) (fun (spec, rate) ->
        isSame rate 1.0 (optimum spec) (optimum (Rescale.money rate spec)))

[<Law>]
let ``a change of time unit changes nothing`` () =
    forAll (Gen.zip Generate.textbookItem (Generate.spread 0.01 30.0)) (fun (spec, factor) ->
        isSame 1.0 factor (optimum spec) (optimum (Rescale.time factor spec)))

[<Law>]
let ``the order of the components changes nothing`` () =
    let shuffled (spec: ItemSpec) =
        Gen.shuffle spec.LeadTime.Components
        |> Gen.map (fun parts -> spec, Rescale.components (fun _ -> List.ofArray parts) spec)

    forAll (Gen.bind shuffled Generate.textbookItem) (fun (spec, other) ->
        isSame 1.0 1.0 (optimum spec) (optimum other))

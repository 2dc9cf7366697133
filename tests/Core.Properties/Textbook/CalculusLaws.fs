/// The paper's claims about the cost function and Algorithm 3.1.
module Textbook.CalculusLaws

open FsCheck
open FsCheck.FSharp
open Inventory.Core
open Inventory.Core.Textbook
open Support

/// A crashable item, a point well inside one of its segments, and that segment's ends.
let private pointInSegment: Gen<ItemSpec * Point * float<day> * float<day>> =
    gen {
        let! spec =
            Generate.textbookItem
            |> Gen.filter (fun spec -> spec.LeadTime.MinimumDays < spec.LeadTime.NormalDays)

        let! long, short = LeadTime.breakpoints spec.LeadTime |> List.pairwise |> Gen.elements
        let! place = Generate.between 0.1 0.9
        let! size = Generate.spread 0.2 5.0
        let! share = Generate.spread 0.05 0.95
        let! k = Generate.between 0.0 3.0

        let point =
            {
                OrderQuantity = size * sqrt (2.0 * spec.SetupCost * spec.AnnualDemand / spec.HoldingCost)
                SetupCost = share * spec.SetupCost
                LeadTimeDays = short + place * (long - short)
                SafetyFactor = k
            }

        return spec, point, short, long
    }

/// The point with Q, A and L each changed by a share.
let private moved (point: Point) (quantity: float, setup: float, days: float) : Point =
    { point with
        OrderQuantity = point.OrderQuantity * (1.0 + quantity)
        SetupCost = point.SetupCost * (1.0 + setup)
        LeadTimeDays = point.LeadTimeDays * (1.0 + days)
    }

/// The central difference of `f` for a relative change in the direction given.
let private elasticity (f: Point -> float) (point: Point) (quantity: float, setup: float, days: float) : float =
    let at (step: float) = f (moved point (step * quantity, step * setup, step * days))
    (at 1e-5 - at -1e-5) / 2e-5

let private inQuantity, inSetup, inLeadTime = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)

/// Where step 1 ends at each breakpoint, before A is capped or Q raised.
let private fixedPoints (spec: ItemSpec) : Point list =
    [
        for trace in ok (Published.trace (valid spec)) ->
            let last = List.last trace.Iterates

            {
                OrderQuantity = last.OrderQuantity
                SetupCost = last.SetupCost
                LeadTimeDays = trace.Policy.LeadTimeDays
                SafetyFactor = trace.Policy.SafetyFactor
            }
    ]

[<Law>]
let ``the cost is that of equation 3_2`` () =
    forAll pointInSegment (fun (spec, point, _, _) ->
        let expected =
            BlindSearch.cost spec point.OrderQuantity point.SetupCost (float point.LeadTimeDays) point.SafetyFactor

        close 1e-12 "cost" expected (Cost.total (valid spec) point))

[<Law>]
let ``cost is concave in L on each segment`` () =
    forAll pointInSegment (fun (spec, point, short, long) ->
        let item = valid spec
        let at (days: float<day>) = Cost.total item { point with LeadTimeDays = days }
        let chord = at short + (at long - at short) * ((point.LeadTimeDays - short) / (long - short))
        atMost 1e-13 "chord" (at point.LeadTimeDays) chord
        holds "(3.5) should be negative" (Derivatives.leadTimeCurvature item point < 0.0))

[<Law>]
let ``the Hessian is positive definite at the stationary point`` () =
    forAll Generate.paperItem (fun spec ->
        for point in fixedPoints spec do
            let hessian = Derivatives.hessian (valid spec) point
            holds $"%A{hessian} should be positive definite" hessian.IsPositiveDefinite)

[<Law>]
let ``the gradient matches finite differences of the cost`` () =
    forAll pointInSegment (fun (spec, point, _, _) ->
        let cost = Cost.total (valid spec)
        let gradient = Derivatives.gradient (valid spec) point
        let matches what direction = within (1e-8 * cost point) what (elasticity cost point direction)
        matches "in Q" inQuantity (gradient.ByQuantity * point.OrderQuantity)
        matches "in A" inSetup (gradient.BySetupCost * point.SetupCost)
        matches "in L" inLeadTime (gradient.ByLeadTime * float point.LeadTimeDays))

[<Law>]
let ``the second derivatives match finite differences of the gradient`` () =
    forAll pointInSegment (fun (spec, point, _, _) ->
        let item = valid spec
        let hessian = Derivatives.hessian item point
        let quantity, setup, days = point.OrderQuantity, point.SetupCost, float point.LeadTimeDays

        let matches what (slope: Gradient -> float) direction =
            within
                (1e-7 * Cost.total item point)
                what
                (elasticity (Derivatives.gradient item >> slope) point direction)

        matches
            "in Q twice"
            (fun g -> g.ByQuantity * quantity)
            inQuantity
            (hessian.QuantityQuantity * quantity * quantity)

        matches "in Q and A" (fun g -> g.ByQuantity * quantity) inSetup (hessian.QuantitySetup * quantity * setup)
        matches "in A twice" (fun g -> g.BySetupCost * setup) inSetup (hessian.SetupSetup * setup * setup)

        matches
            "in L twice"
            (fun g -> g.ByLeadTime * days)
            inLeadTime
            (Derivatives.leadTimeCurvature item point * days * days))

[<Law>]
let ``the fixed point satisfies 3_7 and 3_8 or 3_17, and matches the closed form`` () =
    forAll Generate.paperItem (fun spec ->
        let demand, h, theta = spec.AnnualDemand, spec.HoldingCost, spec.CapitalCostRate

        for point in fixedPoints spec do
            let quantity, setup = point.OrderQuantity, point.SetupCost
            let crash = BlindSearch.crashCost spec (float point.LeadTimeDays)
            close 1e-12 "(3.7)" (sqrt (2.0 * demand * (setup + crash) / h)) quantity

            match spec.Investment with
            | Investment.Power(lambda, omega) ->
                close 1e-12 "(3.17)" ((theta * lambda * omega * quantity / demand) ** (1.0 / (omega + 1.0))) setup
            | Investment.Logarithmic b ->
                close 1e-12 "(3.8)" (theta * b * quantity / demand) setup

                close
                    1e-12
                    "closed form"
                    ((theta * b + sqrt ((theta * b) ** 2.0 + 2.0 * h * demand * crash)) / h)
                    quantity
            | Investment.NotOffered -> failwith "the paper's items invest")

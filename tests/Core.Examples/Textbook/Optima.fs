module Textbook.Optima

open System.IO
open System.Text.Json.Nodes
open Expecto
open Inventory.Core
open Inventory.Core.Textbook
open Support

let private optional (node: JsonNode) (name: string) : float option =
    node[name] |> Option.ofObj |> Option.map (string >> Data.number)

let private number (node: JsonNode) (name: string) : float = (optional node name).Value

let private child (node: JsonNode) (name: string) : JsonNode = nonNull node[name]

let private specOf (item: JsonNode) : ItemSpec =
    let field = number item

    { ItemSpec.defaults with
        AnnualDemand = field "annualDemand"
        DemandSdPerDay = Paper.perWeek (field "demandSdPerWeek")
        SetupCost = field "setupCost"
        HoldingCost = field "holdingCost"
        FillRate = optional item "fillRate"
        SafetyFactor = optional item "safetyFactor"
        CycleServiceLevel = optional item "cycleServiceLevel"
        Backorders = Backorders.Sensitivity(field "backorderSensitivity")
        CapitalCostRate = defaultArg (optional item "capitalCostRate") 0.0
        Investment =
            match string item["investmentForm"] with
            | "logarithmic" -> Investment.Logarithmic(field "investmentScale")
            | "power" -> Investment.Power(field "investmentScale", field "investmentExponent")
            | _ -> Investment.NotOffered
        LeadTime =
            leadTimeOf
                [
                    for part in (child item "leadTime").AsArray() |> Seq.map nonNull ->
                        number part "normalDays", number part "minimumDays", number part "crashCostPerDay"
                ]
    }

let private reference (case: JsonNode) : Test =
    let spec, expected = specOf (child case "item"), number (child case "optimum")

    test (string (child (child case "item") "sku")) {
        let policy = optimum spec
        close 1e-8 "cost" (expected "annualCost") policy.AnnualCost
        close 1e-3 "Q" (expected "orderQuantity") policy.OrderQuantity
        close 1e-3 "A" (expected "setupCost") policy.SetupCost
        close 1e-3 "L" (expected "leadTimeDays") (float policy.LeadTimeDays)
        within 1e-3 "k" (expected "safetyFactor") policy.SafetyFactor
    }

let private references: Test list =
    (File.ReadAllText(Data.path "textbook-optima.json") |> JsonNode.Parse |> nonNull).AsArray()
    |> Seq.map (nonNull >> reference)
    |> List.ofSeq

let private publishedCost (spec: ItemSpec) : float = (valid spec |> Published.solve |> ok).AnnualCost

let private gains: Test list =
    [
        test "the setup cost follows the raised order quantity" {
            let policy = optimum Paper.logarithmic
            within 0.01 "cost" 2273.59 policy.AnnualCost
            within 0.01 "A" 73.57 policy.SetupCost
            within 0.01 "published cost" 2282.84 (publishedCost Paper.logarithmic)
            within 0.01 "cost, power form" 2259.90 (optimum Paper.power).AnnualCost
            Expect.equal policy.Binding [ Limit.FillRate; Limit.SafetyFactor ] "limits"
        }
        test "the best lead time lies between breakpoints" {
            let spec = { Paper.logarithmic with HoldingCost = 28.0 }
            let best = Exact.candidates (valid spec) |> ok |> List.minBy _.Policy.AnnualCost
            Expect.equal best.Place Place.InsideSegment "place"
            within 0.01 "L" 37.31 (float (optimum spec).LeadTimeDays)
            within 0.01 "cost" 2698.64 (optimum spec).AnnualCost
            within 0.01 "published cost" 2715.50 (publishedCost spec)
        }
        test "a free safety factor trades against the order quantity" {
            let policy = optimum { Paper.fixedSetup with SafetyFactor = None }
            within 0.01 "cost" 2461.98 policy.AnnualCost
            within 0.0005 "k" 0.580 policy.SafetyFactor
            within 1e-12 "fill rate" 0.975 policy.FillRate
        }
    ]

/// From the tests of stockpyl (L. Snyder, MIT licence): h, π, A, D, σ and L in years, and then r, Q and the cost.
let private hadleyWhitin: Test list =
    [
        for (h, penalty, setup, demand, deviation, years), (r, quantity, cost) in
            [
                (0.225, 7.5, 8.0, 1300.0, 150.0, 1.0 / 12.0), (213.970442, 318.590181, 95.451140)
                (3.1, 45.0, 50.0, 800.0, 40.0, 4.0 / 365.0), (17.972649, 162.123162, 531.118932)
            ] ->
            test $"demand %g{demand}" {
                let policy =
                    optimum
                        { ItemSpec.defaults with
                            HoldingCost = h
                            ShortageCost = penalty
                            SetupCost = setup
                            AnnualDemand = demand
                            DemandSdPerDay = deviation / sqrt 365.0
                            LeadTime = LeadTime.ofDays (years * 365.0<day>)
                        }

                within 1e-6 "r" r policy.ReorderPoint
                within 1e-6 "Q" quantity policy.OrderQuantity
                within 1e-6 "cost" cost policy.AnnualCost
            }
    ]

[<Tests>]
let tests =
    testList
        "exact"
        [
            testList "gains over the published algorithm" gains
            testList "reference optima" references
            testList "shortage cost, against stockpyl" hadleyWhitin

            test "distribution-free with a fill rate has a closed form" {
                // On the constraint, safety stock is s²/(4αQ) − αQ, which leaves an economic order quantity.
                let spec =
                    { Paper.fixedSetup with
                        Distribution = Distribution.DistributionFree
                        SafetyFactor = None
                        Backorders = Backorders.Rate 1.0
                        LeadTime = LeadTime.ofDays 56.0<day>
                    }

                let expected = sqrt ((2.0 * 200.0 * 600.0 / 20.0 + 49.0 * 8.0 / (2.0 * 0.025)) / (1.0 - 2.0 * 0.025))
                close 1e-10 "Q" expected (optimum spec).OrderQuantity
            }
        ]

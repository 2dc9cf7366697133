/// Values from the tests of stockpyl (L. Snyder, MIT licence), most of them examples in Snyder and Shen,
/// Fundamentals of Supply Chain Theory, 2nd edition.
module Operational.Published

open Expecto
open Inventory.Core
open Inventory.Core.Operational
open Support

[<Tests>]
let tests =
    testList
        "operational values published by others"
        [
            for distribution, mean, deviation, x, first, second in
                [
                    Distribution.Normal, 0.0, 1.0, 1.3, 0.0455279621, 0.0188070669
                    Distribution.Poisson, 15.0, sqrt 15.0, 18.0, 0.5176095283, 0.8483403029
                    Distribution.Gamma, 6.0, sqrt 18.0, 4.0, 2.6359713812, 10.2802883865
                    Distribution.NegativeBinomial, 23.0, 8.0, 14.0, 9.3264599802, 67.1010808775
                ] do
                test $"%A{distribution} loss functions" {
                    within 1e-9 "first order" first (Loss.first distribution mean deviation x).Value
                    within 1e-9 "second order" second (Loss.second distribution mean deviation x).Value
                }

            test "the Poisson optimum under a backorder cost" {
                let best =
                    optimum
                        { selling Distribution.Poisson (1.5 / 365.0) 0.0 with
                            FillRate = None
                            HoldingCost = 20.0
                            BackorderCostPerYear = 150.0
                            SetupCost = 100.0
                            LeadTime = LeadTime.ofDays 730.0<day>
                        }

                Expect.equal (best.ReorderPoint, best.OrderQuantity) (3.0, 5.0) "r and Q"
                within 1e-7 "cost" 107.9235806 best.AnnualCost
            }

            test "the cost of a given policy under normal demand" {
                let spec =
                    { selling Distribution.Normal (1300.0 / 365.0) (150.0 / sqrt 365.0) with
                        FillRate = None
                        HoldingCost = 0.225
                        BackorderCostPerYear = 7.5
                        SetupCost = 8.0
                        LeadTime = LeadTime.ofDays (365.0<day> / 12.0)
                    }

                within 1e-7 "cost" 78.0711625 (given 328.5 126.8 spec).AnnualCost
            }
        ]

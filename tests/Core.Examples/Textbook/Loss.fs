module Textbook.Loss

open Expecto
open Inventory.Core
open Support

/// k, 1 − Φ(k), Ψ(k) and the second-order loss, from mpmath at 60 digits.
let private references: (float * float * float * float) list =
    [
        -8.0, 0.99999999999999938, 8.0000000000000001, 32.5
        -1.0, 0.84134474606854295, 1.0833154705876863, 0.96233010832811462
        0.0, 0.5, 0.39894228040143268, 0.25
        0.845, 0.19905541952164238, 0.11096351692402417, 0.052645623860420981
        2.0, 0.022750131948179207, 0.0084907026168296375, 0.0028843633572599661
        4.0, 3.1671241833119921e-5, 7.1452584324056668e-6, 1.5451040517486271e-6
        4.9, 4.7918327659031899e-7, 9.0962690600790922e-8, 1.6733046323221719e-8
        5.0, 2.8665157187919391e-7, 5.346165533832815e-8, 9.671647593776582e-9
        5.1, 1.6982674071476015e-7, 3.1127138593057757e-8, 5.5391669450827981e-9
        7.0, 1.279812543885835e-12, 1.7603260116374831e-13, 2.379216786979841e-14
        10.0, 7.6198530241605261e-24, 7.474560254589328e-25, 7.2646384785599015e-26
        20.0, 2.7536241186062337e-89, 1.3700124947295799e-90, 6.7995645735369044e-92
        30.0, 4.9067139271481871e-198, 1.6319567340914012e-199, 5.4218624369917457e-201
        37.0, 5.7255712225245768e-300, 1.5451991905122025e-301, 4.1671088147138617e-303
    ]

[<Tests>]
let tests =
    testList
        "standard normal"
        [
            for k, tail, loss, second in references do
                test $"keeps its relative accuracy at %g{k}" {
                    close 1e-12 "tail" tail (StandardNormal.tail k)
                    close 1e-12 "loss" loss (StandardNormal.loss k)
                    close 1e-11 "second loss" second (StandardNormal.secondLoss k)

                    if k > -5.0 then
                        within 1e-12 "inverse" k (StandardNormal.inverseTail tail)
                }

            test "matches stockpyl at 1.3" {
                within 1e-10 "loss" 0.0455279621 (StandardNormal.loss 1.3)
                within 1e-10 "second loss" 0.0188070669 (StandardNormal.secondLoss 1.3)
            }
        ]

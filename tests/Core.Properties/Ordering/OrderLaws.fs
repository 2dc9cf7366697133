module Ordering.OrderLaws

open System
open FsCheck
open FsCheck.FSharp
open MathNet.Numerics.Distributions
open Support
open Inventory.Core
open Inventory.Core.Ordering

/// Weekly means that repeat, whose variance is `lump` times the mean, with an error of the level on top.
let private weekly (means: float[]) (lump: float) (levelError: float) : Outlook =
    let sums = Array.scan (+) 0.0 means

    let total (days: float) =
        let week = int (days / 7.0)
        let i = week % means.Length
        float (week / means.Length) * sums[means.Length] + sums[i] + means[i] * (days / 7.0 - float week)

    { new Outlook() with
        member _.Mean(from, until) = total until - total from

        member _.Variance(from, until) =
            let mean = total until - total from
            lump * mean + pown (levelError * mean) 2

        member _.WholeUnits = true
        member _.Caution = 1.0
    }

let private plain: ItemSpec =
    { ItemSpec.defaults with
        Model = Model.Operational
        HoldingCost = 5.0
        FillRate = Some 0.95
        LeadTime = LeadTime.ofDays 14.0<day>
        ReviewPeriodDays = 7.0<day>
    }

/// An item, its forecast, its stock, and some more units.
let internal cases: Gen<ItemSpec * Outlook * Stock * float> =
    gen {
        let! mean = Generate.spread 0.01 1e6
        let! shape = Gen.elements [ 0.0; 0.001; 0.3; 1.0; 1.0; 1.0; 4.0 ] |> Gen.arrayOfLength 5
        let! lump = Gen.elements [ 0.0; 1.0; 3.0; 40.0; 1.0 + mean ]
        let! levelError = Gen.elements [ 0.0; 0.3 ]
        let! lead = Gen.elements [ 0.0; 3.0; 14.0; 60.0 ]
        let! review = Gen.elements [ 0.0; 1.0; 7.0; 7.0; 30.0 ]
        let! leadSpread = Gen.elements [ 0.0; 0.0; 0.2 ]
        let! setup = Gen.elements [ 0.0; 0.0; 1.0; 100.0 ]
        let! pack = Gen.elements [ 1.0; 1.0; 12.0; 0.25 ]
        let! least = Gen.elements [ 0.0; 0.0; 30.0 ]
        let! most = Gen.elements [ None; None; Some(50.0 + mean) ]
        let! kinds = Gen.elements [ 1; 1; 2; 4; 4; 12; 15 ]

        let! backorders =
            Gen.elements [ Backorders.Rate 1.0; Backorders.Rate 0.0; Backorders.Rate 0.6; Backorders.Sensitivity 0.1 ]

        let units = Gen.oneof [ Gen.constant 0.0; Generate.between 0.0 (3.0 + 3.0 * mean) |> Gen.map round ]
        let! amounts = Gen.arrayOfLength 7 units
        let! days = Generate.between 0.0 (1.5 * lead + review) |> Gen.map round |> Gen.arrayOfLength 3

        let spec =
            { plain with
                SetupCost = setup
                FillRate = if kinds &&& 1 > 0 then Some 0.95 else None
                CycleServiceLevel = if kinds &&& 2 > 0 then Some 0.8 else None
                ShortageCost = if kinds &&& 4 > 0 then 3.0 else 0.0
                BackorderCostPerYear = if kinds &&& 8 > 0 then 50.0 else 0.0
                Backorders = backorders
                LeadTime = LeadTime.ofDays (lead * 1.0<day>)
                LeadTimeSdDays = leadSpread * lead * 1.0<day>
                ReviewPeriodDays = review * 1.0<day>
                PackSize = pack
                MinOrderQuantity = least
                MaxOrderQuantity = most
            }

        let stock =
            {
                OnHand = amounts[3]
                Backordered = floor (0.3 * amounts[4])
                Undated = amounts[5]
                Arrivals = days |> Array.mapi (fun i day -> { Day = day; Quantity = amounts[i] })
            }

        return spec, weekly (shape |> Array.map ((*) mean)) lump levelError, stock, 1.0 + floor (0.1 * amounts[6])
    }

[<Law 2000>]
let ``more stock never orders more`` () : Property =
    forAll cases (fun (spec, outlook, stock, more) ->
        let order (stock: Stock) = (ok (Order.decide (valid spec) outlook stock)).Quantity
        let first = { stock.Arrivals[0] with Quantity = stock.Arrivals[0].Quantity + more }
        atMost 0.0 "with more on hand" (order stock) (order { stock with OnHand = stock.OnHand + more })

        atMost
            0.0
            "with more due"
            (order stock)
            (order { stock with Arrivals = Array.updateAt 0 first stock.Arrivals }))

[<Law 2000>]
let ``an order is within packs and limits, and follows from the position`` () : Property =
    forAll cases (fun (spec, outlook, stock, _) ->
        let advice = ok (Order.decide (valid spec) outlook stock)
        let order = advice.Quantity
        let due = stock.Undated + (stock.Arrivals |> Array.sumBy _.Quantity)
        let position = stock.OnHand - stock.Backordered + due - advice.Late + advice.ExpectedLost
        holds "whole packs" (order % spec.PackSize = 0.0)
        holds "the minimum" (order = 0.0 || order >= spec.MinOrderQuantity)
        holds "the maximum" (order <= defaultArg spec.MaxOrderQuantity infinity)
        holds "ordered just at or below the point" ((order > 0.0) = (advice.Position <= advice.ReorderPoint))
        within (1e-6 * (1.0 + abs position)) "position" position advice.Position
        holds "days" (advice.DaysOfCover >= 0.0 && advice.NextOrderDay >= 0.0)
        holds "a fill rate" (advice.FillRate >= 0.0 && advice.FillRate <= 1.0))

[<Law>]
let ``steady demand that waits gets the solver's levels`` () : Property =
    let items =
        gen {
            let! distribution = Gen.elements [ Distribution.Auto; Distribution.Gamma; Distribution.NegativeBinomial ]
            let! spec = Operational.Items.waiting distribution (Generate.spread 0.01 300.0)

            return
                { spec with
                    LeadTime = LeadTime.ofDays spec.LeadTime.NormalDays
                    Investment = Investment.NotOffered
                }
        }

    forAll (items |> Gen.filter (fun spec -> spec.SetupCost > 0.0)) (fun spec ->
        let empty = { OnHand = 0.0; Backordered = 0.0; Arrivals = [||]; Undated = 0.0 }
        let advice = ok (Order.decide (valid spec) (Outlook.ofSpec spec) empty)
        let best = optimum spec

        let decision =
            {
                OrderQuantity = advice.OrderQuantity
                ReorderPoint = advice.ReorderPoint
                SetupCost = spec.SetupCost
                LeadTimeDays = spec.LeadTime.NormalDays
            }

        let given = ok (Solver.evaluate (valid spec) decision)
        holds "no target is missed" given.Missed.IsEmpty

        close
            (if best.OrderQuantity < 50.0 * spec.PackSize then 1e-6 else 0.005)
            "cost"
            best.AnnualCost
            given.Policy.AnnualCost)

/// The fill rates of the weeks above and below the mean, with two weeks' lead time and negative binomial demand.
let private simulate (spec: ItemSpec) (means: float[]) : float[] =
    let random, item, lump = Random 7, valid spec, 4.0
    let outlook, average = weekly means lump 0.0, Array.average means
    let met, demanded = Array.zeroCreate<float> 2, Array.zeroCreate<float> 2
    let mutable net = 0.0
    let mutable due = 0.0, 0.0

    for week in 0..10_399 do
        let mean = means[week % means.Length]

        let stock =
            {
                OnHand = max 0.0 net
                Backordered = max 0.0 -net
                Arrivals = [| { Day = 0.0; Quantity = fst due }; { Day = 7.0; Quantity = snd due } |]
                Undated = 0.0
            }

        let advice = ok (Order.decide item (Outlook.after (7.0 * float (week % means.Length)) outlook) stock)

        let demand =
            float (Poisson.Sample(random, Gamma.Sample(random, mean / (lump - 1.0), 1.0 / (lump - 1.0))))

        let opening = net + fst due
        let half = if (if mean = average then week % 2 = 0 else mean > average) then 0 else 1
        met[half] <- met[half] + min demand (max 0.0 opening)
        demanded[half] <- demanded[half] + demand
        net <- if Backorders.allWait spec.Backorders then opening - demand else max 0.0 (opening - demand)
        due <- snd due, advice.Quantity

    Array.map2 (/) met demanded

[<Xunit.Theory>]
[<Xunit.InlineData(0.0, 1.0, 0.0)>]
[<Xunit.InlineData(0.0, 0.0, 0.0)>]
[<Xunit.InlineData(0.0, 0.0, 20.0)>]
[<Xunit.InlineData(0.7, 1.0, 0.0)>]
[<Xunit.InlineData(0.7, 0.0, 0.0)>]
[<Xunit.InlineData(0.7, 1.0, 20.0)>]
[<Xunit.InlineData(0.7, 0.0, 20.0)>]
let ``the promise is kept in peak and trough`` (swing: float) (waiting: float) (setup: float) : unit =
    let means =
        Array.init 52 (fun week -> 60.0 * (1.0 + swing * sin (Math.Tau * (float week + 0.5) / 52.0)))

    let achieved = simulate { plain with Backorders = Backorders.Rate waiting; SetupCost = setup } means
    within 0.01 "trough" 0.95 achieved[1]

    if swing > 0.0 && waiting < 1.0 && setup > 0.0 then
        // The formula for lost sales with large orders is approximate. Here it serves 1.3 points above the promise,
        // against a sampling error of 0.15, so no longer run would bring it within one.
        holds $"the peak's %g{achieved[0]}" (achieved[0] >= 0.95 && achieved[0] <= 0.965)
    else
        within 0.01 "peak" 0.95 achieved[0]

/// The forecast against sales whose true mean and distribution are known.
module Forecasting.Forecasts

open System
open System.Threading
open Expecto
open Support
open Inventory.Core
open Inventory.Core.Forecasting
open Forecasting.Synthetic

let private steady (mean: float) (deviation: float) (fractional: bool) : Outlook =
    Outlook.ofSpec
        { ItemSpec.defaults with
            AnnualDemand = 365.0 * mean
            DemandSdPerDay = deviation
            FractionalDemand = fractional
        }

let private seasonal (items: int) (periods: int) : float[][] =
    draw 0.0 (items, periods) (fun _ t -> 100.0 * wave 12.0 t)

let private patterns: Test list =
    [
        test "stock-outs are left out of the level and the season" {
            let gaps (i: int) = Array.mapi (fun t units -> if (t + i) % 5 = 0 || t >= 46 then nan else units)
            let outlooks = seasonal 120 48 |> Array.mapi gaps |> salesOf month |> forecast

            // As zeros they would take a fifth. Shared gaps tilt the season by up to 2%, and chance by 1% more.
            for t in 0..11 do
                close 0.05 "mean" (100.0 * wave 12.0 t) (outlooks |> Array.averageBy (meanOf month t))
        }

        test "a weekday pattern is found, closed days included" {
            let week = [| 10.0; 10.0; 10.0; 20.0; 30.0; 60.0; 0.0 |]
            let outlooks = draw 0.0 (5, 143) (fun _ t -> week[t % 7]) |> salesOf 1.0 |> forecast

            for t in 0..6 do
                let expected = week[(143 + t) % 7]
                within (0.1 * expected + 0.1) "mean" expected (outlooks |> Array.averageBy (meanOf 1.0 t))
        }

        test "a young item borrows the catalogue's season" {
            let series = draw 0.0 (20, 36) (fun i t -> if i = 0 && t < 30 then 0.0 else 100.0 * wave 12.0 t)
            close 0.15 "peak" 160.0 (meanOf month 3 (forecast (salesOf month series)).[0])
        }

        test "an item keeps a season that is the opposite of the catalogue's" {
            let series = draw 0.0 (20, 48) (fun i t -> 500.0 * wave 12.0 (if i = 0 then t + 6 else t))
            close 0.1 "trough" 200.0 (meanOf month 3 (forecast (salesOf month series)).[0])
        }

        test "a slow item borrows its season from the product's other locations" {
            let mean (i: int) (t: int) = (if i = 0 then 2.0 else 100.0) * wave 12.0 (if i < 5 then t + 6 else t)
            let sales = { salesOf month (draw 0.0 (20, 36) mean) with Products = Array.init 20 (fun i -> i / 5) }
            let outlook = (forecast sales)[0]
            close 0.3 "peak over trough" 4.0 (meanOf month 9 outlook / meanOf month 3 outlook)
        }

        test "steady sales get no season, and the variance that they have" {
            let outlooks = draw 0.0 (20, 60) (fun _ _ -> 100.0) |> salesOf month |> forecast
            let tilt (outlook: Outlook) = meanOf month 8 outlook / meanOf month 2 outlook - 1.0
            // By chance, two months' sales over five years differ by 6.3%, and by twice that in the worst of 20 items.
            within 0.02 "the usual tilt" 0.0 (sqrt (outlooks |> Array.averageBy (fun one -> pown (tilt one) 2)))

            for outlook in outlooks do
                within 0.03 "one month over another" 0.0 (tilt outlook)
                close 0.5 "variance" 100.0 (outlook.Variance(0.0, month))
                within 0.0 "ratio" 1.0 (Forecast.outlookRatio outlook 100.0 month 90.0)
        }

        test "steady growth is followed, and is no season" {
            let outlooks = draw 0.0 (10, 48) (fun _ t -> 1000.0 + 30.0 * float t) |> salesOf month |> forecast
            close 0.02 "third month" 2500.0 (outlooks |> Array.averageBy (meanOf month 2))
        }

        test "a collapse leaves no enormous lumps" {
            let series = Array.init 48 (fun t -> if t < 45 then 60000.0 + 900.0 * float (t % 5) else 5000.0)
            let outlook = (forecast (salesOf month [| series |]))[0]
            let lump = outlook.Variance(0.0, 3.0 * month) / outlook.Mean(0.0, 3.0 * month)
            Expect.isLessThan lump 60000.0 "variance over mean"
        }

        test "the ratio for advice is the coming season's" {
            let outlook = (forecast (salesOf month (seasonal 20 38)))[0]
            let expected = List.averageBy (wave 12.0) [ 2; 3; 4 ]
            close 0.08 "ratio" expected (Forecast.outlookRatio outlook 100.0 month (3.0 * month))
        }
    ]

let private promises: Test list =
    [
        test "surprises in the past raise the caution" {
            let caution (spike: float) =
                let series = draw 0.0 (200, 36) (fun i t -> if (7 * i + t) % 31 = 0 then spike else 100.0)
                (forecast (salesOf month series)).[0].Caution

            Expect.isLessThan (caution 100.0) 1.2 "with none"
            Expect.isGreaterThan (caution 600.0) 1.3 "with some"
        }

        test "standing levels count the season of their own days" {
            let sales = salesOf month (seasonal 20 38)
            let terms = Array.create 20 (Some(item month))
            let over (months: float) = Forecast.standing Workers.Unlimited sales terms (months * month)
            close 0.02 "a quarter" (100.0 * List.averageBy (wave 12.0) [ 2; 3; 4 ]) (over 3.0 |> Array.averageBy _.Mean)
            close 0.02 "a year" 100.0 (over 12.0 |> Array.averageBy _.Mean)
            // With no item to plan, the swing is the deviation of a sine wave of amplitude 60.
            let bare = Forecast.standing Workers.Unlimited sales (Array.create 20 None) (12.0 * month)
            close 0.05 "swing" (60.0 / sqrt 2.0) (bare |> Array.averageBy _.LevelDeviation)
        }

        test "a band has the quantiles of its distribution" {
            // Poisson with mean 10: P(X ≤ 5) = 0.067, P(X ≤ 6) = 0.130, P(X ≤ 13) = 0.864 and P(X ≤ 14) = 0.917.
            Expect.equal (Forecast.band (steady 10.0 (sqrt 10.0) false) 0.0 1.0 0.8) (struct (6.0, 14.0)) "a count"
            let struct (low, high) = Forecast.band (steady 3.0 3.0 true) 0.0 1.0 0.8
            close 1e-5 "exponential, low" (-3.0 * log 0.9) low
            close 1e-5 "exponential, high" (-3.0 * log 0.1) high
            Expect.equal (Forecast.band (steady 0.0 0.0 false) 0.0 1.0 0.8) (struct (0.0, 0.0)) "no demand"
        }
    ]

let private edges: Test list =
    [
        test "nothing sold is nothing forecast" {
            for series in [ [||]; [| 0.0 |]; Array.create 40 0.0; Array.create 40 nan ] do
                let outlook = (forecast (salesOf month [| series |]))[0]
                within 0.0 "mean and variance" 0.0 (outlook.Mean(0.0, 90.0) + outlook.Variance(0.0, 90.0))

            Expect.isEmpty (forecast (salesOf month [||])) "no items"
        }

        test "equal sales are forecast as they were, however few" {
            for periods in [ 1; 2; 3; 12; 60 ] do
                close 1e-9 "mean" 8.0 (meanOf month 0 (forecast (salesOf month [| Array.create periods 8.0 |])).[0])
        }

        test "an item that has died is forecast to sell next to nothing" {
            let series = draw 0.0 (1, 156) (fun _ t -> if t < 120 then 50.0 else 0.0)
            Expect.isLessThan (meanOf 7.0 0 (forecast (salesOf 7.0 series)).[0]) 2.0 "mean"
        }

        test "a cancelled token stops the work" {
            let workers = Workers(1, CancellationToken true)
            let run () = Forecast.catalogue workers (salesOf month (seasonal 2 36)) [| None; None |] |> ignore
            Expect.throwsT<OperationCanceledException> run "cancelled"
        }
    ]

[<Tests>]
let tests = testList "forecasts" (patterns @ promises @ edges)

/// What items learn from each other, and seasons that are short, young or not there at all.
module Forecasting.Seasons

open System
open Expecto
open Support
open Inventory.Core
open Inventory.Core.History
open Inventory.Core.Forecasting
open Forecasting.Synthetic

/// The forecast without the replay, which only sets the caution.
let private plainly (periodDays: float) (series: float[][]) : Outlook[] =
    Forecast.catalogue Workers.Unlimited (salesOf periodDays series) (Array.create series.Length None)

/// Sales in the last quarter of each year of 52 weeks.
let private festive (mean: float) (weeks: int) : float[] =
    (draw 0.0 (1, weeks) (fun _ t -> if t % 52 >= 39 then mean else 0.0))[0]

let private seasons: Test list =
    [
        for mean, weeks, tolerance in [ 50.0, 130, 0.1; 1.0, 182, 0.35 ] do
            test $"an item that sells %g{mean} a week in one quarter alone is expected back" {
                let outlook = (plainly 7.0 [| festive mean weeks |])[0]
                // The slow one has sold 39 units, give or take 16%.
                close tolerance "the season" (13.0 * mean) (outlook.Mean(13.0 * 7.0, 26.0 * 7.0))
                within (0.1 * mean) "until then" 0.0 (outlook.Mean(0.0, 12.0 * 7.0))
            }

        test "two seasons of three months are enough" {
            let series = draw 0.0 (1, 30) (fun _ t -> if t % 12 >= 9 then 50.0 else 0.0)
            close 0.15 "the season" 150.0 ((plainly month series).[0].Mean(3.0 * month, 6.0 * month))
        }

        test "one long gap is no off season" {
            let series = draw 0.0 (1, 80) (fun _ t -> if t >= 30 && t < 48 then 0.0 else 50.0)
            close 0.2 "a year after the gap" 50.0 (meanOf 7.0 10 (plainly 7.0 series).[0])
        }

        test "a plain season of an item's own is found in a year and a half" {
            let outlooks = draw 0.0 (24, 18) (fun i t -> 1000.0 * wave 12.0 (t + i)) |> plainly month
            let error (i: int) (outlook: Outlook) = abs (meanOf month 2 outlook / 1000.0 - wave 12.0 (20 + i))
            // With no season, the last month's sales would be off by 0.54 on average, and the mean by 0.38.
            Expect.isLessThan (Array.mapi error outlooks |> Array.average) 0.15 "error"
        }

        test "slow items follow the catalogue's peak as strongly as each did before" {
            let mean (i: int) (t: int) = if t % 12 = 0 && i % 2 = 0 then 24.0 else 4.0
            let outlooks = draw 0.0 (100, 36) mean |> plainly month
            let peak (rest: int) = [ rest..2..99 ] |> List.averageBy (Array.get outlooks >> meanOf month 0)
            close 0.15 "with a peak" 24.0 (peak 0)
            // The catalogue's own peak is 14.
            within 2.0 "without" 4.0 (peak 1)
        }

        test "a few lumps are no season, even among items that have strong ones" {
            let random = Random 5
            let regular = draw 0.0 (30, 110) (fun i t -> 50.0 * wave 52.0 (t + 7 * i))
            let lump (_: int) = if random.Next 10 = 0 then float (random.Next(1, 6)) else 0.0
            let outlooks = Array.init 30 (fun _ -> Array.init 110 lump) |> Array.append regular |> plainly 7.0

            let squares (outlook: Outlook) =
                [ 0..51 ]
                |> List.averageBy (fun t -> pown (52.0 * meanOf 7.0 t outlook / outlook.Mean(0.0, 364.0) - 1.0) 2)

            // The others' factors deviate by 0.42.
            Expect.isLessThan (sqrt (Array.averageBy squares outlooks[30..])) 0.15 "deviation of the factors"
        }

        test "an item that is out of season has not stopped, but one that misses its season has" {
            let stopped (series: float[]) =
                let estimate = (Estimate.catalogue 52.0 [| series |])[0]
                Expect.isTrue (Estimate.stopped estimate) "a long silence"
                Silence.stopped 52.0 series estimate

            let until (last: int) = Array.mapi (fun t units -> if t < last then units else 0.0)
            Expect.isFalse (stopped (festive 50.0 140)) "out of season"
            Expect.isTrue (stopped (festive 50.0 170 |> until 104)) "a season missed"
            Expect.isTrue (stopped (Array.create 130 50.0 |> until 120)) "no season"
            Expect.isTrue (stopped (festive 50.0 80)) "a single burst"
        }
    ]

let private lumps: Test list =
    /// Each item orders in one month of eight, a geometric number of units with a mean of 3.
    let rare (count: int) =
        let random = Random 5
        let sale (_: int) = if random.Next 8 = 0 then 1.0 + floor (log (random.NextDouble()) / log (2.0 / 3.0)) else 0.0
        Array.init count (fun _ -> Array.init 24 sale) |> Array.filter (Array.exists ((<) 0.0))

    let both (series: float[][]) =
        let own = Estimate.catalogue 12.0 series |> Array.map Steady.ofEstimate
        let lump (steady: Steady) = log (steady.Noise / steady.Mean)

        Array.map lump own,
        Array.zip (Array.map Series.life series) own |> Lumps.pooled Constants.fitted |> Array.map lump

    [
        test "rare items that are alike get lumps nearer to the true one" {
            let own, pooled = both (rare 400)
            // E(size²)/E(size) is 5, less the mean of a month.
            let error = Array.averageBy (fun lump -> pown (lump - log (5.0 - 3.0 / 8.0)) 2)
            Expect.isLessThan (error pooled) (0.5 * error own) "squared error"
        }

        test "an item that is plainly sold in other quantities keeps its lump" {
            let bulk = Array.init 24 (fun t -> if t % 3 = 0 then 800.0 + 20.0 * float t else 0.0)
            let own, pooled = both (Array.append [| bulk |] (rare 400))
            within 0.05 "logarithm" own[0] pooled[0]
        }
    ]

[<Tests>]
let tests = testList "forecast seasons and lumps" (seasons @ lumps)

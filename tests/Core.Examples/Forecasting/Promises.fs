/// Warehouses that order on the forecast of synthetic sales, and the fill rates that they achieve.
module Forecasting.Promises

open System.Collections.Generic
open Expecto
open Support
open Inventory.Core
open Inventory.Core.Forecasting
open Inventory.Core.Ordering
open Forecasting.Synthetic

/// The units met and demanded in each period, with orders from `first` on. Unmet demand waits.
let private replay (sales: Sales) (first: int) (outlooks: int -> Outlook[]) : (float * float)[] =
    let spec = item sales.PeriodDays
    let net = Array.zeroCreate<float> sales.Series.Length
    let due = Array.init sales.Series.Length (fun _ -> Array.zeroCreate<float> sales.Periods)
    let met, wanted = Array.zeroCreate<float> sales.Periods, Array.zeroCreate<float> sales.Periods

    for t in first .. sales.Periods - 1 do
        if t + 2 < sales.Periods then
            for i, outlook in Array.indexed (outlooks t) do
                let stock =
                    {
                        OnHand = max 0.0 net[i]
                        Backordered = max 0.0 -net[i]
                        Arrivals = [||]
                        Undated = due[i][t] + due[i][t + 1]
                    }

                due[i][t + 2] <- (ok (Need.find (Item(spec, Buying.plain)) outlook stock)).Quantity

        for i, series in Array.indexed sales.Series do
            met[t] <- met[t] + min series[t] (max 0.0 (net[i] + due[i][t]))
            wanted[t] <- wanted[t] + series[t]
            net[i] <- net[i] + due[i][t] - series[t]

    Array.zip met wanted

/// The forecast at each date, renewed every so many periods. Fits are kept, as later dates replay them.
let private forecasts (every: int) (sales: Sales) : int -> Outlook[] =
    let remember (store: Dictionary<int, 'T>) (key: int) (make: unit -> 'T) =
        if not (store.ContainsKey key) then
            store[key] <- make ()

        store[key]

    let fits, outlooks = Dictionary(), Dictionary()
    let terms = Array.create sales.Series.Length (Some(item sales.PeriodDays))

    let fit (known: Sales) =
        remember fits known.Periods (fun () -> Fitting.fits Constants.fitted Workers.Unlimited known)

    fun t ->
        let date = t - t % every

        remember outlooks date (fun () ->
            Forecast.catalogueWith (Constants.fitted, fit) Workers.Unlimited (Sales.first date sales) terms)
        |> Array.map (Outlook.after (float (t - date) * sales.PeriodDays))

/// What `draw` draws from, as seen at period t.
let private truth (periodDays: float) (variation: float) (mean: int -> float) (t: int) : Outlook =
    let sum (measure: float -> float) (from: float) (until: float) =
        let from, until = from / periodDays, until / periodDays

        [ int from .. int until ]
        |> List.sumBy (fun k -> measure (mean (t + k)) * (min until (float k + 1.0) - max from (float k)))

    { new Outlook() with
        member _.Mean(from, until) = sum id from until
        member _.Variance(from, until) = sum (fun mean -> mean + pown (variation * mean) 2) from until
        member _.WholeUnits = true
        member _.Caution = 1.0
    }

/// The fill rates of the peak and of the trough, from the first delivery on.
let private fillRates (year: float) (first: int) (periods: (float * float)[]) : (string * float) list =
    [
        for name, counts in [ "peak", (<) 1.2; "trough", (>) 0.8 ] do
            let chosen = [| first + 2 .. periods.Length - 1 |] |> Array.filter (wave year >> counts)
            name, Array.sumBy (Array.get periods >> fst) chosen / Array.sumBy (Array.get periods >> snd) chosen
    ]

/// The fill rate of a level that stands while this demand passes, with a lead time of two periods.
let private standingFillRate (level: float) (series: float[]) : float * float =
    series
    |> Array.windowed 3
    |> Array.fold
        (fun (met, wanted) sold -> met + min sold[2] (max 0.0 (level - sold[0] - sold[1])), wanted + sold[2])
        (0.0, 0.0)

let private ordering: Test list =
    [
        // The sampling errors are about 0.3 points, and 0.6 in the trough at a CV of 0.3.
        for name, periodDays, year, (items, first, every), variation, mean in
            [
                "counts", month, 12.0, (300, 48, 1), 0.0, 30.0
                "noise with a CV of 0.3", month, 12.0, (400, 48, 1), 0.3, 200.0
                "weeks", 7.0, 365.25 / 7.0, (150, 156, 4), 0.2, 100.0
            ] do
            test $"the fill rate is within a point of the promise in peak and trough: %s{name}" {
                let series = draw variation (items, first + int year + 2) (fun _ t -> mean * wave year t)
                let sales = salesOf periodDays series

                for part, achieved in replay sales first (forecasts every sales) |> fillRates year first do
                    within 0.01 part 0.95 achieved
            }

        // Whole units, and stock that the peak leaves, lift even a rule that knows the distribution above its promise.
        for name, variation, mean in [ "slow", 0.0, 2.0; "very noisy", 0.6, 200.0 ] do
            test $"%s{name} demand keeps its promise, and overshoots as if its distribution were known" {
                let sales = salesOf month (draw variation (300, 62) (fun _ t -> mean * wave 12.0 t))
                let known = truth month variation (fun t -> mean * wave 12.0 t) >> Array.create 300
                let rates = replay sales 48 >> fillRates 12.0 48

                for (part, achieved), (_, best) in List.zip (rates (forecasts 1 sales)) (rates known) do
                    Expect.isGreaterThan achieved 0.94 part
                    Expect.isLessThan achieved (best + 0.01) part
            }
    ]

let private standing: Test list =
    [
        for name, factor in
            [
                "a plateau", (fun (t: int) -> if t % 12 < 6 then 1.7 else 0.3)
                "a short peak", (fun t -> if t % 12 = 5 then 5.0 else 1.0)
            ] do
            let series = draw 0.1 (40, 74) (fun _ t -> 300.0 * factor t)
            let empty = { OnHand = 0.0; Backordered = 0.0; Arrivals = [||]; Undated = 0.0 }

            let fillRate (demands: Steady[]) =
                let level (demand: Steady) =
                    let spec =
                        { item month with
                            AnnualDemand = 12.0 * demand.Mean
                            DemandSdPerDay = sqrt (demand.Noise / month)
                            DemandLevelSdPerDay = sqrt demand.Drift / month
                        }

                    (ok (Need.find (Item(spec, Buying.plain)) (Outlook.ofSpec spec) empty)).Quantity

                let met, wanted =
                    Array.map2 (level >> standingFillRate) demands (Array.map (Array.skip 48) series) |> Array.unzip

                Array.sum met / Array.sum wanted

            test $"levels that stand for two years of a known season meet their promise: %s{name}" {
                let mean = 300.0 * List.averageBy factor [ 0..11 ]
                let factors = Array.init 12 (fun t -> 300.0 * factor t / mean)
                let noise = mean + pown (0.1 * mean) 2

                let fit =
                    {
                        Profiles = [ { Cycle = Cycle(12.0, 12, 48); Factors = factors; Leverage = 0.0 } ]
                        Swell = 1.0 - mean / noise
                        Regularity = 0.0
                        Track = Track.none
                        Rare = { Mean = mean; Noise = noise; Drift = 0.0 }
                        WholeUnits = true
                    }

                let demand = Swing.over 0.0 (month, 24) (Goal.ofSpec month 12 (item month)) fit fit.Rare
                within 0.01 "fill rate" 0.95 (fillRate (Array.create 40 demand))

                // Under a shared target, the drift is at least the season's variance over a cover, by units.
                let shared = Goal.ofSpec month 12 (item month) |> Option.map (fun goal -> { goal with IsOwn = false })
                let covers = [ for t in 0..11 -> 100.0 * (factor t + factor (t + 1) + factor (t + 2)) ]
                let swing = (covers |> List.sumBy (fun own -> own * pown (own - mean) 2)) / List.sum covers
                let drift = (Swing.over 0.0 (month, 24) shared fit fit.Rare).Drift
                within (1e-9 * drift) "drift" (max swing demand.Drift) drift
            }

            test $"those of a learned season keep it: %s{name}" {
                let known, terms = Sales.first 48 (salesOf month series), Array.create 40 (Some(item month))

                let achieved =
                    Forecast.standing Workers.Unlimited known terms 730.0 |> Array.map Steady.ofEstimate |> fillRate
                // They allow for drift and for surprises, of which these sales have none.
                Expect.isGreaterThan achieved 0.95 "fill rate"
                Expect.isLessThan achieved 0.965 "fill rate"
            }
    ]

[<Tests>]
let tests = testList "forecast promises" (ordering @ standing)

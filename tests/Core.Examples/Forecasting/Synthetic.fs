/// Sales whose true mean is known, and a warehouse that orders on their forecast.
module internal Forecasting.Synthetic

open System
open MathNet.Numerics.Distributions
open Inventory.Core
open Inventory.Core.Forecasting
open Inventory.Core.Ordering

let month: float = 365.0 / 12.0

let salesOf (periodDays: float) (series: float[][]) : Sales =
    { Series = series; PeriodDays = periodDays; FirstDay = 0; Products = Array.init series.Length id }

/// Poisson sales around a gamma variable with this coefficient of variation, and the mean of an item and a period.
let draw (variation: float) (items: int, periods: int) (mean: int -> int -> float) : float[][] =
    let random = Random 11
    let shape = 1.0 / (variation * variation)

    let sale (mean: float) =
        let rate = if variation = 0.0 then mean else mean * Gamma.Sample(random, shape, shape)
        if rate > 0.0 then float (Poisson.Sample(random, rate)) else 0.0

    Array.init items (fun i -> Array.init periods (mean i >> sale))

/// From 0.4 in the trough to 1.6 in the peak.
let wave (length: float) (period: int) : float = 1.0 + 0.6 * sin (2.0 * Math.PI * float period / length)

/// Reviewed each period, delivered after two, and promised a fill rate of 95%.
let item (periodDays: float) : ItemSpec =
    { ItemSpec.defaults with
        Model = Model.Operational
        HoldingCost = 5.0
        FillRate = Some 0.95
        LeadTime = LeadTime.ofDays (2.0 * periodDays * 1.0<day>)
        ReviewPeriodDays = periodDays * 1.0<day>
    }

let forecast (sales: Sales) : Outlook[] =
    Forecast.catalogue Workers.Unlimited sales (Array.create sales.Series.Length (Some(item sales.PeriodDays)))

/// The units met and demanded in each period, with orders from `first` on. Unmet demand waits.
let replay (outlooks: Sales -> Outlook[]) (sales: Sales) (first: int) : (float * float)[] =
    let spec = item sales.PeriodDays
    let net = Array.zeroCreate<float> sales.Series.Length
    let due = Array.init sales.Series.Length (fun _ -> Array.zeroCreate<float>(sales.Periods + 2))
    let met, wanted = Array.zeroCreate<float> sales.Periods, Array.zeroCreate<float> sales.Periods

    for t in first .. sales.Periods - 1 do
        for i, outlook in Array.indexed (outlooks (Sales.first t sales)) do
            let coming, demand = due[i], sales.Series[i][t]

            let stock =
                {
                    OnHand = max 0.0 net[i]
                    Backordered = max 0.0 -net[i]
                    Arrivals = [||]
                    Undated = coming[t] + coming[t + 1]
                }

            coming[t + 2] <-
                Need.find (Item(spec, Buying.plain)) outlook stock
                |> Result.map _.Quantity
                |> Result.defaultValue nan

            met[t] <- met[t] + min demand (max 0.0 (net[i] + coming[t]))
            wanted[t] <- wanted[t] + demand
            net[i] <- net[i] + coming[t] - demand

    Array.zip met wanted

/// The fill rate of the periods from `first` on that pass the test.
let fillRate (first: int) (counts: int -> bool) (periods: (float * float)[]) : float =
    let chosen = [| first .. periods.Length - 1 |] |> Array.filter counts |> Array.map (Array.get periods)
    Array.sumBy fst chosen / Array.sumBy snd chosen

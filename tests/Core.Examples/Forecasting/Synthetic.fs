/// Sales whose true mean is known.
module internal Forecasting.Synthetic

open System
open MathNet.Numerics.Distributions
open Inventory.Core
open Inventory.Core.Forecasting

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

/// The mean of a period to come, of which the first is 0.
let meanOf (periodDays: float) (period: int) (outlook: Outlook) : float =
    outlook.Mean(float period * periodDays, float (period + 1) * periodDays)

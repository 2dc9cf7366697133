/// From a catalogue's sales to each series' season, level and variance.
module internal Inventory.Core.Forecasting.Fitting

open Inventory.Core
open Inventory.Core.History

/// A period with less than this seasonal factor, such as a closed day, says nothing of the level.
[<Literal>]
let private Closed = 0.02

/// The estimator for rare demand weighs all periods alike, so it is spared those whose factor would magnify a sale.
[<Literal>]
let private Slack = 0.2

/// The filters take over between this many sales and twice as many.
[<Literal>]
let private FewSales = 5.0

/// From noise that grows as a count of customers does, to noise that is a share of the mean.
let private swells: float[] = [| 0.0; 0.4; 0.75; 0.95 |]

let private swellPrior: float[] = [| 1.0; 1.0; 0.5; 0.5 |]

let private adjusted (least: float) (series: float[]) (factors: float[]) : float[] =
    let values = Array.zeroCreate series.Length

    for t in 0 .. series.Length - 1 do
        values[t] <- if factors[t] < least then nan else series[t] / factors[t]

    values

/// Sales with the season taken out, for `Estimate`. An item that sold only out of season is left as it is.
let levelled (series: float[]) (profiles: Profile list) : float[] =
    let values = adjusted Slack series (Season.past series.Length profiles)
    if Estimate.sold values > 0.0 then values else series

/// The likelihood of each swell, from the steps between periods, which a wandering level hardly touches.
let private swellEvidence (series: float[]) (start: int) (factors: float[]) : float[] =
    let values = adjusted Closed series factors

    let evidence (swell: float) =
        let mutable squares = 1e-200
        let mutable logs = 0.0
        let mutable product = 1.0
        let mutable count = 0.0

        for t in start + 1 .. values.Length - 1 do
            let step = values[t] - values[t - 1]

            if Series.known step then
                let spread = swell + 0.5 * (1.0 - swell) * (1.0 / factors[t] + 1.0 / factors[t - 1])
                squares <- squares + step * step / spread
                product <- product * spread
                count <- count + 1.0

            if t % 64 = 0 then
                logs <- logs + log product
                product <- 1.0

        // Neighbouring steps share a period, so each counts for half.
        -0.25 * (count * log squares + logs + log product)

    Mixture.likelihoods (Array.map evidence swells)

/// How far the filters speak for an item: by how often it has sold of late, in the periods when it should.
let private regularity (constants: Constants) (keep: float) (series: float[]) (life: Life) (factors: float[]) : float =
    let mutable selling = 0.0
    let mutable total = 1e-200
    let mutable sales = 0.0

    for t in life.Start .. series.Length - 1 do
        if Series.known series[t] && factors[t] >= Closed then
            let sold = if series[t] > 0.0 then 1.0 else 0.0
            selling <- selling * keep + sold * factors[t]
            total <- total * keep + factors[t]
            sales <- sales + sold

    let ramp (low: float) (high: float) (value: float) = max 0.0 (min 1.0 ((value - low) / (high - low)))
    ramp constants.Rare constants.Regular (selling / total) * ramp FewSales (2.0 * FewSales) sales

let private readings
    (constants: Constants)
    (keep: float, swell: float)
    (series: float[], life: Life)
    (factors: float[])
    : Track.Readings =
    let all = adjusted Closed series factors
    let mutable start = life.Start

    while not (Series.known all[start]) do
        start <- start + 1

    let values = all[start..]
    let noises, scales = Array.zeroCreate values.Length, Array.zeroCreate values.Length
    let mutable level = life.Mean

    for t in 0 .. values.Length - 1 do
        noises[t] <- swell + (1.0 - swell) / factors[start + t]
        // Some of the life's mean stays in the scale, or the first sale after a gap would outweigh all other errors.
        scales[t] <- (0.9 * level + 0.1 * life.Mean) ** -constants.Power

        if Series.known values[t] then
            level <- level + 0.2 * min 1.0 factors[start + t] * (values[t] - level)

    { Values = values; Noises = noises; Scales = scales; Keep = keep; Robust = constants.Robust }

/// The fit of each series.
let fits (constants: Constants) (workers: Workers) (sales: Sales) : Fit[] =
    let series, count = sales.Series, sales.Series.Length
    let lives = workers.Init(count, (fun i -> Series.life series[i]))
    let profiles = Season.profiles constants workers sales lives
    let factors (i: int) = Season.past sales.Periods profiles[i]
    let keep = exp (-1.0 / (constants.Memory * sales.PeriodsPerYear))
    let regular = workers.Init(count, (fun i -> regularity constants keep series[i] lives[i] (factors i)))

    let weigh (prior: float[]) (evidence: int -> float[]) =
        let found = workers.Init(count, (fun i -> if regular[i] > 0.0 then evidence i else [||]))
        Mixture.shares workers prior found, found

    let swell =
        let shares, found = weigh swellPrior (fun i -> swellEvidence series[i] lives[i].Start (factors i))
        found |> Array.map (fun item -> Mixture.mean shares item swells)

    let read (i: int) = readings constants (keep, swell[i]) (series[i], lives[i]) (factors i)
    let shares, evidence = weigh Track.prior (read >> Track.evidence constants.Trust)

    let rare = Array.zeroCreate<Steady> count
    let rows = [| 0 .. count - 1 |] |> Array.filter (fun i -> regular[i] < 1.0)

    workers.Init(rows.Length, (fun k -> levelled series[rows[k]] profiles[rows[k]]))
    |> Estimate.catalogueOn workers (365.0 / sales.PeriodDays)
    |> Array.map2
        (fun i estimate -> lives[i], Lumps.scale (Lumps.recent keep series[i] lives[i]) (Steady.ofEstimate estimate))
        rows
    |> Lumps.pooled constants
    |> Array.iteri (fun k steady -> rare[rows[k]] <- steady)

    let follow (i: int) =
        if regular[i] > 0.0 then
            let readings = read i
            let track = Track.blend (Mixture.posterior shares evidence[i]) readings
            track, Peers.describe (max 24 (int sales.PeriodsPerYear)) lives[i] readings track
        else
            Track.none, ValueNone

    let tracks, peers = workers.Init(count, follow) |> Array.unzip
    let pulls = Peers.pulls peers

    let fit (i: int) =
        let track = tracks[i]
        let honest = pulls[i] * Track.near track ** constants.Power * Season.flattery profiles[i]

        {
            Profiles = profiles[i]
            Swell = swell[i]
            Regularity = regular[i]
            Track = { track with Surprise = honest * track.Surprise; Noise = honest * track.Noise }
            Rare = rare[i]
            WholeUnits = lives[i].Whole
        }

    workers.Init(count, fit)

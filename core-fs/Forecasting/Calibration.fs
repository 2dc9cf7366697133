/// Forecasts are made again at earlier dates, each from the sales known then, and set against what followed.
module internal Inventory.Core.Forecasting.Calibration

open Inventory.Core
open Inventory.Core.History
open Inventory.Core.Operational

[<Literal>]
let private Dates = 12

/// A forecast from fewer periods is no guide to today's.
[<Literal>]
let private FewestPeriods = 6

/// The logarithms of the cautions that are tried.
let private cautions: float[] = [| -1.2; -0.6; 0.0; 0.6; 1.2; 1.8 |]

/// The logarithm of the least caution.
[<Literal>]
let private LeastCaution = -0.8

/// A regular item takes this share of a caution's logarithm below 0. Rare demand is served above its promise for
/// lasting reasons, such as whole units. Regular demand mostly is because it fell, and it may not fall again.
[<Literal>]
let private RegularEase = 0.25

/// The variance of a correction's logarithm from one catalogue to another.
[<Literal>]
let private Latitude = 0.25

/// About this many neighbouring dates share each shock.
[<Literal>]
let private Overlap = 2.0

/// The dates span a year where the history allows, so that every season has its say. They keep their places as the
/// history grows, so that the correction does not jump from one order to the next.
let private dates (sales: Sales) (cover: int) : int[] =
    let span = max 1 (min (int sales.PeriodsPerYear) (sales.Periods / 3))
    let gap = max 1 (int (float span / float Dates + 0.5))
    // A whole number of weeks would try one weekday alone.
    let gap = if gap % 7 = 0 then gap + 1 else gap
    let last = sales.Periods - cover
    [| max FewestPeriods (last - span + 1) .. last |] |> Array.filter (fun date -> date % gap = 0)

let private cautionOf (fit: Fit) (setting: float) : float =
    exp (if setting > 0.0 then setting else setting * (1.0 - fit.Regularity * (1.0 - RegularEase)))

/// What `find` makes of the sums over all dates, moved towards `assumed` as far as it is in doubt. Items share their
/// shocks, so the doubt is that of leaving out one date at a time, besides that of having only `count` trials.
let private settle
    (constants: Constants)
    (assumed: float, count: float)
    (find: float[] -> float)
    (byDate: float[][])
    : float =
    if count > 0.0 then
        let total = byDate |> Array.reduce (Array.map2 (+))
        let others = byDate |> Array.map (fun date -> find (Array.map2 (-) total date))
        let mean, dates = Array.average others, float others.Length
        let doubt = Overlap * (dates - 1.0) * (others |> Array.averageBy (fun found -> pown (found - mean) 2))
        let belief = 1.0 / (1.0 + constants.Doubt / count + doubt / Latitude + 1.0 / (dates * dates))
        assumed + belief * (find total - assumed)
    else
        assumed

/// One item's levels at each date and caution, against the sales that followed. Outcomes are listed date by date.
/// Stock cannot be sent back, so where a level falls faster than the item sells, some of the old one still serves.
let private play (carried: float, periodDays: float) (series: float[], goal: Goal) (past: (int * Fit)[]) : Record =
    let outcomes = Array.zeroCreate (past.Length * cautions.Length)
    let held = Array.create cautions.Length -infinity
    let mutable stakes = 0.0
    let mutable squares = 0.0

    for place in 0 .. past.Length - 1 do
        let date, fit = past[place]
        let forecast = Projection(fit, periodDays, 1.0)

        let over (periods: int) =
            let days = float periods * periodDays
            Stretch.law fit.WholeUnits (forecast.Mean(0.0, days)) (forecast.Variance(0.0, days))

        let lead, cover = over goal.Lead, over goal.Cover
        let sold = if date + goal.Cover <= series.Length then Rehearsal.sold series date goal.Cover else nan

        // No caution serves an item that has yet to sell.
        if Series.known sold && cover.Mean > lead.Mean then
            let early = Rehearsal.sold series date goal.Lead
            let lot = Goal.lot goal (cover.Mean / (float goal.Cover * periodDays))
            let mutable point = cover.Mean

            for k in 0 .. cautions.Length - 1 do
                point <- Goal.point goal (cautionOf fit cautions[k]) (lead, cover) lot point
                held[k] <- max held[k] point
                let served = point + carried * (held[k] - point)
                outcomes[place * cautions.Length + k] <- Goal.outcome goal (early, sold) served lot

            let stake =
                match goal.Aim with
                | Aim.Fill -> sold - early
                | Aim.Cycle -> min 1.0 sold
                | _ -> goal.Holding * sqrt cover.Variance

            stakes <- stakes + stake
            squares <- squares + stake * stake

        if place + 1 < past.Length then
            let gone = Rehearsal.sold series date (fst past[place + 1] - date)

            for k in 0 .. held.Length - 1 do
                held[k] <- if Series.known gone then held[k] - gone else -infinity

    { Outcomes = outcomes; Stake = stakes; Squares = squares }

/// The caution for a fit and its goal. `fitsAt` gives the fits of the same series from so many of their periods.
let caution
    (constants: Constants)
    (workers: Workers)
    (sales: Sales, fitsAt: int -> Fit[])
    (goals: Goal option[])
    : Fit -> Goal -> float =
    let planned =
        goals |> Array.indexed |> Array.choose (fun (i, goal) -> goal |> Option.map (fun goal -> i, goal))

    let covers = planned |> Array.map (fun (_, goal) -> goal.Cover) |> Array.sort
    let dates = if covers.Length = 0 then [||] else dates sales covers[covers.Length / 2]
    let past = dates |> Array.map (fun date -> date, fitsAt date)

    let record (i: int, goal: Goal) =
        past
        |> Array.map (fun (date, fits) -> date, fits[i])
        |> play (constants.Carried, sales.PeriodDays) (sales.Series[i], goal)

    let setting (aim: Aim) =
        let rows = planned |> Array.filter (fun (_, goal) -> goal.Aim = aim)
        let records = workers.Init(rows.Length, (fun k -> record rows[k]))
        let outcomes, count = Rehearsal.pool (dates.Length * cautions.Length) records
        // With prices on both sides, a surprise costs whichever way it goes.
        let assumed = if aim = Aim.Cost then 0.0 else constants.Wary
        let find = Rehearsal.best aim cautions >> max LeastCaution
        settle constants (assumed, count) find (Array.chunkBySize cautions.Length outcomes)

    let byAim = [| Aim.Fill; Aim.Cycle; Aim.Cost |] |> Array.map setting
    fun fit goal -> cautionOf fit byAim[int goal.Aim]

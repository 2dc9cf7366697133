/// Steady demand for levels that must stand while the season turns and the level drifts.
module internal Inventory.Core.Forecasting.Standing

open Inventory.Core
open Inventory.Core.History

/// The logarithms of the factors on the level's variance that are tried.
let private widenings: float[] = [| 0.0; 0.7; 1.4; 2.1; 2.8 |]

/// A replay of this many items counts for as much as the assumption that nothing needs widening.
[<Literal>]
let private AssumedItems = 10.0

/// The shortfall that is replayed for an item with no fill rate of its own.
[<Literal>]
let private UsualShortfall = 0.05

let private play (periodDays: float) (terms: Goal) (whole: bool, steady: Steady) (future: float[]) : Record =
    let lot = Goal.lot terms (steady.Mean / periodDays)

    let trials =
        [|
            for t in 0 .. future.Length - terms.Cover do
                let cover = Rehearsal.sold future t terms.Cover

                if Series.known cover && steady.Mean > 0.0 then
                    Rehearsal.sold future t terms.Lead, cover
        |]

    let outcome (widening: float) =
        let over (periods: int) =
            let t = float periods
            Stretch.law whole (t * steady.Mean) (t * (steady.Noise + t * steady.Drift * exp widening))

        let point =
            Goal.point terms 1.0 (over terms.Lead, over terms.Cover) lot (float terms.Cover * steady.Mean)

        trials |> Array.sumBy (fun sold -> Goal.outcome terms sold point lot)

    let stake = trials |> Array.sumBy (fun (lead, cover) -> cover - lead)
    // An item's level drifts one way for the whole replay, so its trials count as one.
    { Outcomes = Array.map outcome widenings; Stake = stake; Squares = stake * stake }

/// Each series' fit, and its demand over so many periods with the season taken out. The filters show where a regular
/// item is heading, and `Estimate`, which is made for levels that stand, gives the spread.
let private steadies (constants: Constants) (workers: Workers) (periods: int) (sales: Sales) : (Fit * Steady)[] =
    let fits = Fitting.fits constants workers sales
    let days = float periods * sales.PeriodDays

    let plain =
        workers.Init(fits.Length, (fun i -> Fitting.levelled sales.Series[i] fits[i].Profiles))
        |> Estimate.catalogueOn workers (365.0 / sales.PeriodDays)

    let steady (i: int) =
        let own = Steady.ofEstimate plain[i]

        let ahead =
            Projection({ fits[i] with Profiles = []; Rare = own }, sales.PeriodDays, 1.0).Mean(0.0, days)

        let mean = ahead / float periods
        // The noise keeps its ratio to the mean, which is the size of a lump.
        fits[i], { own with Mean = mean; Noise = if own.Mean > 0.0 then own.Noise * mean / own.Mean else 0.0 }

    workers.Init(fits.Length, steady)

/// The factor on the variance of the level with which levels set earlier would have kept their fill rates. The season
/// is taken out first, as it is counted apart. A calm past narrows nothing.
let private widening
    (constants: Constants)
    (workers: Workers)
    (periods: int)
    (sales: Sales, goals: Goal option[])
    : float =
    let replayed = min periods (sales.Periods / 3)
    let cut = sales.Periods - replayed
    let before = steadies constants workers (max 1 replayed) (Sales.first cut sales)

    let record (i: int) (goal: Goal) =
        let goal = if goal.Aim = Aim.Fill then goal else { goal with Aim = Aim.Fill; Allowed = UsualShortfall }
        let fit, steady = before[i]
        play sales.PeriodDays goal (fit.WholeUnits, steady) (Array.skip cut sales.Series[i])

    let records = workers.Init(goals.Length, (fun i -> Option.map (record i) goals[i]))
    let outcomes, items = records |> Array.choose id |> Rehearsal.pool widenings.Length
    exp (Rehearsal.best Aim.Fill widenings outcomes * items / (items + AssumedItems))

/// Each series' estimate for so many days to come. What it says of the past, such as the class, is as it always is.
let estimates
    (constants: Constants)
    (workers: Workers)
    (sales: Sales)
    (goals: Goal option[])
    (validDays: float)
    : Estimate[] =
    let perYear = 365.0 / sales.PeriodDays
    let periods = int (max 1.0 (min (10.0 * perYear) (validDays / sales.PeriodDays + 0.5)))
    let now = steadies constants workers periods sales
    let rows = Rehearsal.sample workers sales goals
    let levelled = rows |> Array.map (fun i -> Fitting.levelled sales.Series[i] (fst now[i]).Profiles)
    let sample = { Sales.only rows sales with Series = levelled }
    let wider = widening constants workers periods (sample, Array.map (Array.get goals) rows)
    let past = Estimate.catalogueOn workers perYear sales.Series

    let estimate (i: int) =
        let fit, steady = now[i]
        // A level that has died away must not keep a far tail.
        let drift = wider * min steady.Drift (steady.Mean * steady.Mean)
        let honest = { steady with Noise = Season.flattery fit.Profiles * steady.Noise; Drift = drift }
        let ahead = Swing.over constants.Wary (sales.PeriodDays, periods) goals[i] fit honest
        { past[i] with Mean = ahead.Mean; Deviation = sqrt ahead.Noise; LevelDeviation = sqrt ahead.Drift }

    workers.Init(now.Length, estimate)

namespace Inventory.Core.Forecasting

open Inventory.Core
open Inventory.Core.History

/// Demand to come, from a catalogue's sales. `terms` holds the item that is planned on each series, if there is one.
module internal Forecast =
    /// A ratio nearer to 1 than this is not worth a planner's notice.
    [<Literal>]
    let private LeastChange = 0.1

    let private replayable (sales: Sales) (terms: ItemSpec option[]) : Goal option[] =
        terms |> Array.map (Option.bind (Goal.ofSpec sales.PeriodDays (max 1 (sales.Periods / 4))))

    /// `catalogue`, with other constants. `fit` is `Fitting.fits`, which a study may remember from date to date.
    let catalogueWith
        (constants: Constants, fit: Sales -> Fit[])
        (workers: Workers)
        (sales: Sales)
        (terms: ItemSpec option[])
        : Outlook[] =
        let terms = replayable sales terms
        let rows = Rehearsal.sample workers sales terms
        let sample = Sales.only rows sales
        let fitsAt (date: int) = fit (Sales.first date sample)
        let caution = Calibration.caution constants workers (sample, fitsAt) (Array.map (Array.get terms) rows)

        fit sales
        |> Array.mapi (fun i fit ->
            Projection(fit, sales.PeriodDays, terms[i] |> Option.map (caution fit) |> Option.defaultValue 1.0))

    /// The outlook of each series. Time 0 is the end of the history.
    let catalogue (workers: Workers) (sales: Sales) (terms: ItemSpec option[]) : Outlook[] =
        catalogueWith (Constants.fitted, Fitting.fits Constants.fitted workers) workers sales terms

    /// The central interval that holds the demand of a stretch with this chance.
    let band (outlook: Outlook) (from: float) (until: float) (interval: float) : struct (float * float) =
        let law = Stretch.law outlook.WholeUnits (outlook.Mean(from, until)) (outlook.Variance(from, until))
        struct (Stretch.quantile law (0.5 + 0.5 * interval), Stretch.quantile law (0.5 - 0.5 * interval))

    /// `standing`, with other constants.
    let standingWith
        (constants: Constants)
        (workers: Workers)
        (sales: Sales)
        (terms: ItemSpec option[])
        (validDays: float)
        : Estimate[] =
        Standing.estimates constants workers sales (replayable sales terms) validDays

    /// Each series' steady demand whose levels keep their promise over that many days, season and drift counted.
    let standing (workers: Workers) (sales: Sales) (terms: ItemSpec option[]) (validDays: float) : Estimate[] =
        standingWith Constants.fitted workers sales terms validDays

    /// `standing`, for items whose terms hold a target that they only share.
    let standingTogether (workers: Workers) (sales: Sales) (terms: ItemSpec option[]) (validDays: float) : Estimate[] =
        let goals = replayable sales terms |> Array.map (Option.map (fun goal -> { goal with IsOwn = false }))
        Standing.estimates Constants.fitted workers sales goals validDays

    /// Mean demand over the next `days`, over an estimate of `mean` a period; 1 where no season or trend is clear.
    let outlookRatio (outlook: Outlook) (mean: float) (periodDays: float) (days: float) : float =
        let expected, steady = outlook.Mean(0.0, days), mean * days / periodDays

        // Two estimates of a steady level differ too, but by less than the demand itself may.
        let isClear = abs (expected - steady) > max (LeastChange * steady) (sqrt (outlook.Variance(0.0, days)))

        if steady > 0.0 && isClear then expected / steady else 1.0

namespace Inventory.Core.Ordering

open System
open Inventory.Core
open Inventory.Core.History

/// A back-test that decides again at every review. No decision sees the period that it is made for, or a later one.
module internal Replan =
    /// How one item fared. The steps of a trial hold its first levels, and its promise is the mean of all of them.
    [<NoComparison>]
    type Replanned = { Plan: Tried; CommonRule: Trial }

    [<NoComparison; NoEquality>]
    type Outcome =
        {
            Items: Result<Replanned, SolverError>[]
            /// The fill rate and the closing stock of all items under the common rule with this z.
            CommonRuleAt: Func<float, struct (float * float)>
        }

    /// A goal that the items share.
    [<NoComparison; NoEquality>]
    type Common =
        {
            Goal: ServiceGoal
            ByValue: bool
            /// For each item; NaN where it is not known.
            UnitCosts: float[]
            /// What a unit of each item's stock counts for, in the common rule's total.
            Values: float[]
            /// The target that the common rule gives every item.
            Target: float
        }

    /// The periods from `First` on are replayed, with a new forecast after each `Every` of them.
    type private Schedule = { Period: float<day>; First: int; Every: int }

    /// What the common rule takes from the last year: the mean and deviation of the demand to cover, and Q.
    [<Struct>]
    type private Recent = { Mean: float; Deviation: float; Quantity: float }

    let private nothing: Stock = { OnHand = 0.0; Backordered = 0.0; Arrivals = [||]; Undated = 0.0 }

    /// The plan's side of one item's replay, from the need of its first period.
    [<Sealed>]
    type private Planner(period: float<day>, own: Item, first: Need) =
        let spec, purchases = own.Spec, Purchases own.Buying
        let gap = first.Levels |> ValueOption.bind _.Gap

        let steps =
            match first.Levels with
            | ValueSome levels -> Trials.stepsOf period spec levels.Quantity levels.Point
            | ValueNone -> Trials.stepsOf period spec 0.0 0.0

        let room =
            Stockroom({ steps with Quantity = min steps.Quantity (defaultValueArg gap infinity) }, first.Waiting)

        let mutable reviews = 0.0
        let mutable expected = 0.0
        let mutable short = 0.0
        let mutable stock = 0.0
        let mutable cost = 0.0

        let promise (need: Need) (levels: Levels) =
            let yearly = levels.Rate * float Calendar.daysPerYear
            expected <- expected + yearly
            short <- short + yearly * need.Unmet
            stock <- stock + levels.Service.Stock
            cost <- cost + Levels.annualCost own levels need.Unmet

        member _.Spec: ItemSpec = spec

        member _.Buying: Buying = own.Buying

        member _.First: Need = first

        /// Replays a period whose demand is known.
        member _.Pass(item: Item, outlook: Outlook, demand: float) : Result<unit, SolverError> =
            let reviewed =
                if room.Reviews then
                    Need.find item outlook (room.Stock(float period))
                    |> Result.map (fun need ->
                        let lots = ceil (need.Quantity / need.OrderQuantity - 1e-9)
                        let setups = if own.PolicyType.IsMinMax then min 1.0 lots else lots
                        room.Order(need.Quantity, setups)
                        purchases.Add(need.Quantity, 1.0)
                        reviews <- reviews + 1.0
                        need.Levels |> ValueOption.iter (promise need))
                else
                    Ok()

            room.Sell demand
            reviewed

        member _.Trial: Tried =
            let count = max 1.0 reviews
            let fillRate = if expected > 0.0 then 1.0 - short / expected else 1.0
            let promised: Promise = { FillRate = fillRate; Stock = stock / count; AnnualCost = cost / count }
            let isFull = first.Ceiling = own.Buying.MaxStock

            {
                Trial =
                    Trials.trial period (spec, 0.0) steps promised room.Seen
                    |> Trials.paying period own.Buying spec (purchases.Price steps.Quantity)
                UpTo = gap |> ValueOption.map ((+) steps.Point)
                ShortBy =
                    match first.Levels with
                    | ValueSome levels when levels.IsShort ->
                        ValueSome(if isFull then BuyingLimit.MaxStock else BuyingLimit.ShelfLifeDays)
                    | _ -> ValueNone
            }

    /// The item as a replay can run it. Unlike a standing policy's, its customers may leave.
    let private fitted (period: float<day>) (sharesTarget: bool) (item: Item) : Result<Item, SolverError> =
        let given = item.Spec

        { Fitted.asToday period (Fitted.replayable period given) with Backorders = given.Backorders }
        |> Fitted.validated item.Buying sharesTarget

    /// The items with what their common goal asks of them, on these forecasts.
    let private charged
        (workers: Workers)
        (items: Result<Item, SolverError>[], outlookOf: int -> Outlook)
        (common: Common)
        : Result<Item, SolverError>[] =
        let places = Array.init items.Length id |> Array.filter (fun j -> items[j].IsOk)
        let valid = items |> Array.choose Result.toOption
        let passes = Passes.create (Action<_, _>(fun count body -> workers.For(count, body))) valid
        let costs = Array.map (Array.get common.UnitCosts) places
        let catalogue = Together.catalogue passes common.ByValue (valid, costs) (Array.map outlookOf places)
        let all = Array.copy items

        Together.charged valid catalogue common.Goal
        |> Array.iteri (fun k item -> all[places[k]] <- Ok item)

        all

    /// Replays the periods that one forecast serves, from t on.
    let private advance
        (schedule: Schedule)
        (series: float[])
        (t: int)
        (item: Item, outlook: Outlook)
        (planner: Planner)
        : Result<Planner, SolverError> =
        let pass (state: Result<Planner, SolverError>) (now: int) =
            if state.IsOk && Series.known series[now] then
                let ahead = if now = t then outlook else Outlook.after (float (now - t) * float schedule.Period) outlook
                planner.Pass(item, ahead, series[now]) |> Result.bind (fun () -> state)
            else
                state

        seq { t .. t + min schedule.Every (series.Length - t) - 1 } |> Seq.fold pass (Ok planner)

    /// The item as the common rule sees it at each renewal.
    let private samples (schedule: Schedule) (series: float[]) (spec: ItemSpec) : ItemSpec[] =
        let year = max 1 (Fitted.periodsIn schedule.Period (Calendar.daysPerYear * 1.0<year>))
        // Whoever orders at reviews covers the review too. Without it, small orders would fail whatever the sales.
        let spec = { spec with LeadTime = LeadTime.ofDays (spec.LeadTime.NormalDays + spec.ReviewPeriodDays) }

        [|
            for t in schedule.First .. schedule.Every .. series.Length - 1 ->
                Rules.sampled schedule.Period series[max 0 (t - year) .. t - 1] spec
        |]

    let private recent (spec: ItemSpec) (sample: ItemSpec) : Recent =
        {
            Mean = Rules.leadMean sample
            Deviation = Rules.leadDeviation sample
            Quantity = Rules.orderable spec (Setup.economicQuantity sample sample.SetupCost)
        }

    let private commonRule
        (schedule: Schedule)
        (series: float[])
        (planner: Planner)
        (renewals: Recent[])
        (z: float)
        : struct (Steps * Replayed) =
        let point (rule: Recent) = max 0.0 (ceil ((rule.Mean + z * rule.Deviation) * (1.0 - 1e-12)))
        let steps = Trials.stepsOf schedule.Period planner.Spec renewals[0].Quantity (point renewals[0])
        let room = Stockroom(steps, planner.First.Waiting)

        for t in schedule.First .. series.Length - 1 do
            if Series.known series[t] then
                if room.Reviews then
                    let rule = renewals[(t - schedule.First) / schedule.Every]
                    let lots = max 0.0 (floor ((point rule - room.Position) / rule.Quantity + 1e-9) + 1.0)
                    room.Order(lots * rule.Quantity, lots)

                room.Sell series[t]

        struct (steps, room.Seen)

    let private finish
        (schedule: Schedule, common: Common option)
        (series: float[])
        (planner: Planner)
        : Replanned * Recent[] =
        let spec = Option.foldBack (fun common -> Charge.aimedAt common.Target) common planner.Spec
        let seen = samples schedule series spec
        let renewals = seen |> Array.map (recent spec)
        // An item with only prices on its shortages gives the rule the plan's first promise to aim for.
        let aimed = max 0.01 (min 0.999999 (1.0 - planner.First.Unmet))
        let target = spec.CycleServiceLevel |> Option.orElse spec.FillRate |> Option.defaultValue aimed
        let z = StandardNormal.inverseTail (1.0 - target)
        let struct (steps, achieved) = commonRule schedule series planner renewals z

        let promises =
            Array.map2 (fun sample rule -> snd (Backtest.byFormula sample 0.0 rule.Quantity z)) seen renewals

        let promised: Promise =
            {
                FillRate = target
                Stock = promises |> Array.averageBy _.Stock
                AnnualCost = promises |> Array.averageBy _.AnnualCost
            }

        {
            Plan = planner.Trial
            CommonRule =
                Trials.trial schedule.Period (spec, 0.0) steps promised achieved
                |> Trials.rival schedule.Period planner.Buying spec
        },
        renewals

    /// Replays the last `holdout` periods, at least one, of series that are equally long. Each item names its series,
    /// and `outlookAt t` gives the outlook of every series from its first t periods.
    let run
        (workers: Workers)
        (period: float<day>)
        (every: int)
        (holdout: int)
        (series: float[][])
        (items: struct (int * Item)[])
        (outlookAt: Func<int, Outlook[]>, common: Common option)
        : Outcome =
        let count = if items.Length = 0 then 0 else series[0].Length

        let schedule =
            { Period = period; First = max 0 (count - max 1 holdout); Every = max 1 (min count every) }

        let planners = Array.create items.Length (Error SolverError.Overflow)
        let plain = items |> Array.map (fun (struct (_, item)) -> fitted period common.IsSome item)
        let indices = items |> Array.map (fun (struct (index, _)) -> index)
        let seriesOf (j: int) = series[indices[j]]

        for t in schedule.First .. schedule.Every .. count - 1 do
            let outlookOf = Array.get indices >> Array.get (outlookAt.Invoke t)
            let today = common |> Option.map (charged workers (plain, outlookOf)) |> Option.defaultValue plain

            let start (item: Item) (j: int) =
                Need.find item (outlookOf j) nothing |> Result.map (fun need -> Planner(period, item, need))

            let renew (j: int) =
                planners[j] <-
                    today[j]
                    |> Result.bind (fun item ->
                        if t = schedule.First then start item j else planners[j]
                        |> Result.bind (advance schedule (seriesOf j) t (item, outlookOf j)))

            workers.For(items.Length, renew)

        let finished =
            workers.Init(items.Length, fun j -> planners[j] |> Result.map (finish (schedule, common) (seriesOf j)))

        let commonRuleAt (z: float) =
            let replay (j: int) =
                match planners[j], finished[j] with
                | Ok planner, Ok(_, renewals) ->
                    let struct (_, seen) = commonRule schedule (seriesOf j) planner renewals z
                    seen
                | _ -> Unchecked.defaultof<Replayed>

            let value (j: int) = common |> Option.map (fun common -> common.Values[j]) |> Option.defaultValue 1.0
            workers.Init(items.Length, replay) |> Trials.together value

        { Items = finished |> Array.map (Result.map fst); CommonRuleAt = Func<_, _> commonRuleAt }

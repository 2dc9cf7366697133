namespace Inventory.Core.History

open Inventory.Core

/// The service, stock and cost that a rule expects.
[<Struct>]
type Promise =
    {
        /// The share of demand met from stock.
        FillRate: float
        /// The mean stock on hand.
        Stock: float
        /// The cost of a year.
        AnnualCost: float
    }

/// One rule's policy for one item, and how it fared.
type Trial =
    {
        /// The policy.
        Steps: Steps
        /// What the rule expected.
        Promised: Promise
        /// What happened.
        Achieved: Replayed
        /// The cost of what happened, for a year.
        AnnualCost: float
    }

/// One item's back-test.
[<NoComparison>]
type ItemTrials =
    {
        /// The operational model on the estimated demand.
        Plan: Trial
        /// The economic order quantity, and mean + z·σ·√L with z from the service target.
        CommonRule: Trial
        /// The textbook model on the sample mean and deviation.
        Textbook: Trial
        /// The item as the common rule sees it.
        Sample: ItemSpec
    }

/// A trial, with what a buying term adds to it.
[<NoComparison>]
type internal Tried =
    {
        Trial: Trial
        /// S, under min-max.
        UpTo: float voption
        /// The limit on stock that keeps a target out of reach.
        ShortBy: BuyingLimit voption
    }

    static member Of(trial: Trial) : Tried = { Trial = trial; UpTo = ValueNone; ShortBy = ValueNone }

/// Policies made from earlier periods, run on later ones. No function here lets `later` reach a policy.
[<RequireQualifiedAccess>]
module Backtest =
    /// The nearest whole number of periods; a half goes up.
    let periodsIn (period: float<day>) (days: float<day>) : int = int (days / period + 0.5)

    /// The item as a replay can run it: reviewed every whole number of periods, with a sure lead time, and with
    /// customers who wait.
    let internal replayable (period: float<day>) (spec: ItemSpec) : ItemSpec =
        { spec with
            ReviewPeriodDays = float (max 1 (periodsIn period spec.ReviewPeriodDays)) * period
            LeadTimeSdDays = 0.0<day>
            Backorders = ItemSpec.defaults.Backorders
        }

    /// The item with its lead time and setup cost fixed, the lead time in whole periods.
    let private fix (period: float<day>) (days: float<day>) (perOrder: float) (spec: ItemSpec) : ItemSpec =
        let whole = float (periodsIn period days) * period

        { spec with
            LeadTime = LeadTime.ofDays (min whole (Ranges.days.Most * 1.0<day>))
            SetupCost = perOrder
            Investment = Investment.NotOffered
        }

    let internal asToday (period: float<day>) (spec: ItemSpec) : ItemSpec =
        fix period spec.LeadTime.NormalDays spec.SetupCost spec

    /// An item that `sharesTarget` with its catalogue needs none of its own.
    let internal validated (buying: Buying) (sharesTarget: bool) (spec: ItemSpec) : Result<Item, SolverError> =
        Item.createOn buying sharesTarget spec |> Result.mapError SolverError.Invalid

    let private isSettled (spec: ItemSpec) : bool =
        spec.Investment.IsNotOffered && spec.LeadTime.MinimumDays = spec.LeadTime.NormalDays

    /// The item as a catalogue's common goal must see it, for its replay to have the levels that the goal counted on.
    let internal asReplayed (period: float<day>) (item: Item) : Item =
        let spec = replayable period item.Spec
        item.With(if isSettled spec then asToday period spec else spec)

    /// Lets the model choose its lead time and setup cost, fixes them, and solves again for the lead time as it is
    /// replayed. Gives that item, its policy and the yearly cost of the investment.
    let private settle
        (period: float<day>)
        (buying: Buying, charge: Charge option)
        (spec: ItemSpec)
        : Result<ItemSpec * Solution * float, SolverError> =
        let solve (spec: ItemSpec) =
            validated buying charge.IsSome spec
            |> Result.bind (Option.foldBack Item.charged charge >> Solver.solution Method.Exact)

        if isSettled spec then
            Ok(asToday period spec, 0.0)
        else
            solve spec
            |> Result.map (fun found ->
                let policy = found.Policy
                let perOrder = policy.SetupCost + LeadTime.crashCost policy.LeadTimeDays spec.LeadTime
                fix period policy.LeadTimeDays perOrder spec, policy.Costs.Capital)
        |> Result.bind (fun (settled, capital) -> solve settled |> Result.map (fun policy -> settled, policy, capital))

    let private promiseOf (capital: float) (policy: Policy) : Promise =
        {
            FillRate = policy.FillRate
            Stock = policy.AverageStock
            AnnualCost = policy.AnnualCost + capital
        }

    let internal stepsOf (period: float<day>) (spec: ItemSpec) (quantity: float) (point: float) : Steps =
        {
            Quantity = quantity
            Point = point
            Lead = periodsIn period spec.LeadTime.NormalDays
            Review = periodsIn period spec.ReviewPeriodDays
        }

    /// Costs what a replay saw. `capital` is the yearly cost of the item's investment.
    let internal trial
        (period: float<day>)
        (spec: ItemSpec, capital: float)
        (steps: Steps)
        (promised: Promise)
        (seen: Replayed)
        : Trial =
        let years = float (float (max 1 seen.Periods) * period / Calendar.daysPerYear)

        {
            Steps = steps
            Promised = promised
            Achieved = seen
            AnnualCost =
                capital
                + (spec.SetupCost * seen.Orders + spec.ShortageCost * (seen.Demanded - seen.Met)) / years
                + spec.HoldingCost * seen.AverageStock
                + spec.BackorderCostPerYear * seen.Backorders
        }

    /// The trial with the cost of what happened at the price that was paid. Purchases count for what they cost above
    /// the lowest price.
    let internal paying (period: float<day>) (buying: Buying) (spec: ItemSpec) (price: float) (plain: Trial) : Trial =
        let seen = plain.Achieved
        let yearly = seen.Demanded / float (float (max 1 seen.Periods) * period / Calendar.daysPerYear)

        { plain with
            AnnualCost = plain.AnnualCost + Purchases.dearer buying spec price (struct (yearly, seen.AverageStock))
        }

    /// The same for a fixed quantity whose promise, too, knew nothing of prices.
    let internal rival (period: float<day>) (buying: Buying) (spec: ItemSpec) (plain: Trial) : Trial =
        let price, promised = Purchases(buying).Price plain.Steps.Quantity, plain.Promised
        let dearer = Purchases.dearer buying spec price (struct (spec.AnnualDemand, promised.Stock))

        paying
            period
            buying
            spec
            price
            { plain with Promised = { promised with AnnualCost = promised.AnnualCost + dearer } }

    /// Replays a policy of either type.
    let private tried
        (period: float<day>)
        (later: float[])
        (buying: Buying)
        (spec: ItemSpec, capital: float)
        (found: Solution)
        : Tried =
        let policy, purchases = found.Policy, Purchases buying
        let steps = stepsOf period spec policy.OrderQuantity policy.ReorderPoint
        let premium = spec.AnnualDemand * Buying.premium buying (defaultValueArg found.Extras.Price 0.0)

        let seen =
            match found.Extras.UpTo with
            | ValueSome level -> Purchases.upTo spec purchases steps (level - policy.ReorderPoint) later
            | ValueNone -> Replay.run steps later

        {
            Trial =
                trial period (spec, capital) steps (promiseOf (capital + premium) policy) seen
                |> paying period buying spec (purchases.Price policy.OrderQuantity)
            UpTo = found.Extras.UpTo
            ShortBy = if found.Missed.IsEmpty then ValueNone else ValueOption.ofOption (List.tryHead found.HeldBy)
        }

    let private run
        (period: float<day>)
        (later: float[])
        (spec: ItemSpec, capital: float)
        (quantity: float, point: float)
        (promised: Promise)
        : Trial =
        let steps = stepsOf period spec quantity point
        trial period (spec, capital) steps promised (Replay.run steps later)

    /// The policy with safety factor k, and what the textbook formulas say of it.
    let internal byFormula
        (sample: ItemSpec)
        (capital: float)
        (quantity: float)
        (k: float)
        : (float * float) * Promise =
        let point = Rules.reorderPoint sample k
        let safety = point - Rules.leadMean sample
        let deviation = Rules.leadDeviation sample
        let short = if deviation > 0.0 then deviation * StandardNormal.loss (safety / deviation) else 0.0
        let stock = max 0.0 (0.5 * quantity + safety)
        let perOrder = sample.SetupCost + sample.ShortageCost * short

        (quantity, point),
        {
            FillRate = max 0.0 (1.0 - short / quantity)
            Stock = stock
            AnnualCost = capital + perOrder * sample.AnnualDemand / quantity + sample.HoldingCost * stock
        }

    let private commonRule (period: float<day>) (later: float[]) (spec: ItemSpec) (sample: ItemSpec) : Trial =
        let target = sample.CycleServiceLevel |> Option.orElse sample.FillRate |> Option.defaultValue 0.5
        let quantity = Rules.orderable spec (Setup.economicQuantity sample sample.SetupCost)
        let policy, promised = byFormula sample 0.0 quantity (StandardNormal.inverseTail (1.0 - target))
        // Those who use the rule read the level that they take z from as the service that they will get.
        run period later (asToday period spec, 0.0) policy { promised with FillRate = target }

    let private textbook
        (period: float<day>)
        (later: float[])
        (spec: ItemSpec)
        (sample: ItemSpec)
        : Result<Trial, SolverError> =
        settle period (Buying.plain, None) sample
        |> Result.map (fun (settled, found, capital) ->
            let best = found.Policy
            let quantity = Rules.orderable spec best.OrderQuantity

            let least =
                match settled.CycleServiceLevel with
                | _ when settled.ShortageCost > 0.0 -> best.SafetyFactor
                | Some level -> Shape.safetyFactorFor Distribution.Normal level
                | None -> 0.0

            let policy, promised = byFormula settled capital quantity (Rules.textbookFactor settled quantity least)
            run period later (fix period settled.LeadTime.NormalDays settled.SetupCost spec, capital) policy promised)

    /// `item`, on these buying terms. The other rules pay their prices, but know nothing else of them.
    let internal itemOn
        (period: float<day>)
        (earlier: float[], later: float[])
        (buying: Buying)
        (spec: ItemSpec)
        : Result<ItemTrials * Tried, SolverError> =
        let spec = replayable period spec

        settle period (buying, None) spec
        |> Result.bind (fun (settled, found, capital) ->
            let policy, plan = found.Policy, tried period later buying (settled, capital) found
            let sample = Rules.sampled period earlier spec

            // An item with only prices on its shortages gives the other rules the plan's service to aim for.
            let aimed =
                if sample.FillRate.IsNone && sample.CycleServiceLevel.IsNone then
                    { sample with FillRate = Some(max 0.01 (min 0.999999 policy.FillRate)) }
                else
                    sample

            textbook period later spec (if sample.ShortageCost > 0.0 then sample else aimed)
            |> Result.map (fun byTextbook ->
                {
                    Plan = plan.Trial
                    CommonRule = commonRule period later spec (asToday period aimed) |> rival period buying spec
                    Textbook = rival period buying spec byTextbook
                    Sample = asToday period aimed
                },
                plan))

    /// Plans an item by each rule and replays `later`. `spec` is an operational item whose demand was estimated from
    /// `earlier`, which holds at least one sale.
    let item
        (period: float<day>)
        (earlier: float[])
        (later: float[])
        (spec: ItemSpec)
        : Result<ItemTrials, SolverError> =
        itemOn period (earlier, later) Buying.plain spec |> Result.map fst

    /// The plan's trial for an item that a common goal has charged.
    let internal charged (period: float<day>) (later: float[]) (item: Item) : Result<Tried, SolverError> =
        settle period (item.Buying, item.Charge) (replayable period item.Spec)
        |> Result.map (fun (settled, found, capital) -> tried period later item.Buying (settled, capital) found)

    /// `given`, on these buying terms, and for min-max if there is a level to order up to.
    let internal givenOn
        (period: float<day>)
        (later: float[])
        (buying: Buying, spec: ItemSpec)
        (quantity: float, point: float, upTo: System.Nullable<float>)
        : Result<Tried, SolverError> =
        let today = asToday period (replayable period spec)
        let isFractional = today.FractionalDemand || (not upTo.HasValue && quantity > floor quantity)

        let decision =
            {
                OrderQuantity = quantity
                ReorderPoint = point
                SetupCost = today.SetupCost
                LeadTimeDays = today.LeadTime.NormalDays
            }

        validated (Buying.unlimited buying) false { today with FractionalDemand = isFractional }
        |> Result.bind (fun valid ->
            if upTo.HasValue then
                Solver.assessMinMax valid upTo.Value decision
            else
                Solver.assess valid decision)
        |> Result.map (tried period later buying (today, 0.0))

    /// Replays a given policy at today's lead time and setup cost. Its promise is the operational model's.
    let given
        (period: float<day>)
        (later: float[])
        (spec: ItemSpec)
        (quantity: float, point: float)
        : Result<Trial, SolverError> =
        givenOn period later (Buying.plain, spec) (quantity, point, System.Nullable()) |> Result.map _.Trial

    /// The fill rate of replays, and their closing stock with each unit at its item's value.
    let internal together (values: int -> float) (runs: Replayed[]) : struct (float * float) =
        let demanded = runs |> Array.sumBy _.Demanded
        let stock = runs |> Array.mapi (fun i run -> values i * run.ClosingStock) |> Array.sum
        struct ((if demanded > 0.0 then Array.sumBy _.Met runs / demanded else 1.0), stock)

    let internal commonRuleOn
        (workers: Workers)
        (items: (ItemTrials * float[])[], values: float[])
        (z: float)
        : struct (float * float) =
        let replay (i: int) =
            let trials, later = items[i]
            Replay.run { trials.CommonRule.Steps with Point = Rules.reorderPoint trials.Sample z } later

        workers.Init(items.Length, replay) |> together (Array.get values)

    /// The fill rate and the closing stock of all items under the common rule with this z.
    let commonRuleAt (items: (ItemTrials * float[])[]) (z: float) : struct (float * float) =
        commonRuleOn Workers.Unlimited (items, Array.create items.Length 1.0) z

    /// `hindsight`, for any replay that gives the common rule's fill rate and stock at a z.
    let internal hindsightOf (commonRule: System.Func<float, struct (float * float)>) (fillRate: float) : float option =
        let shortfall (thousandths: float) =
            let struct (reached, _) = commonRule.Invoke(thousandths / 1000.0)
            fillRate - reached - 1e-12

        let found = Roots.firstAtMostZero shortfall -10_000.0 100_000.0 2000.0 500.0
        if found > 100_000.0 then None else Some(found / 1000.0)

    /// The least z, in thousandths from −10 to 100, at which the common rule would have reached this fill rate.
    let hindsight (items: (ItemTrials * float[])[]) (fillRate: float) : float option =
        hindsightOf (System.Func<_, _>(commonRuleAt items)) fillRate

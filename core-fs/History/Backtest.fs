namespace Inventory.Core.History

open Inventory.Core

/// Policies made from earlier periods, run on later ones. No function here lets `later` reach a policy.
[<RequireQualifiedAccess>]
module Backtest =
    /// The nearest whole number of periods; a half goes up.
    let periodsIn (period: float<day>) (days: float<day>) : int = Fitted.periodsIn period days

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
        Trials.run period later (Fitted.asToday period spec, 0.0) policy { promised with FillRate = target }

    let private textbook
        (period: float<day>)
        (later: float[])
        (spec: ItemSpec)
        (sample: ItemSpec)
        : Result<Trial, SolverError> =
        Fitted.settle period (Buying.plain, None) sample
        |> Result.map (fun (settled, found, capital) ->
            let best = found.Policy
            let quantity = Rules.orderable spec best.OrderQuantity

            let least =
                match settled.CycleServiceLevel with
                | _ when settled.ShortageCost > 0.0 -> best.SafetyFactor
                | Some level -> Shape.safetyFactorFor Distribution.Normal level
                | None -> 0.0

            let policy, promised = byFormula settled capital quantity (Rules.textbookFactor settled quantity least)

            Trials.run
                period
                later
                (Fitted.fix period settled.LeadTime.NormalDays settled.SetupCost spec, capital)
                policy
                promised)

    /// `item`, on these buying terms. The other rules pay their prices, but know nothing else of them.
    let internal itemOn
        (period: float<day>)
        (earlier: float[], later: float[])
        (buying: Buying)
        (spec: ItemSpec)
        : Result<ItemTrials * Tried, SolverError> =
        let spec = Fitted.replayable period spec

        Fitted.settle period (buying, None) spec
        |> Result.bind (fun (settled, found, capital) ->
            let policy, plan = found.Policy, Trials.tried period later buying (settled, capital) found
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
                    CommonRule =
                        commonRule period later spec (Fitted.asToday period aimed) |> Trials.rival period buying spec
                    Textbook = Trials.rival period buying spec byTextbook
                    Sample = Fitted.asToday period aimed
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
        Fitted.settle period (item.Buying, item.Charge) (Fitted.replayable period item.Spec)
        |> Result.map (fun (settled, found, capital) -> Trials.tried period later item.Buying (settled, capital) found)

    /// `given`, on these buying terms, and for min-max if there is a level to order up to.
    let internal givenOn
        (period: float<day>)
        (later: float[])
        (buying: Buying, spec: ItemSpec)
        (quantity: float, point: float, upTo: System.Nullable<float>)
        : Result<Tried, SolverError> =
        let today = Fitted.asToday period (Fitted.replayable period spec)
        let isFractional = today.FractionalDemand || (not upTo.HasValue && quantity > floor quantity)

        let decision =
            {
                OrderQuantity = quantity
                ReorderPoint = point
                SetupCost = today.SetupCost
                LeadTimeDays = today.LeadTime.NormalDays
            }

        Fitted.validated (Buying.unlimited buying) false { today with FractionalDemand = isFractional }
        |> Result.bind (fun valid ->
            if upTo.HasValue then
                Solver.assessMinMax valid upTo.Value decision
            else
                Solver.assess valid decision)
        |> Result.map (Trials.tried period later buying (today, 0.0))

    /// Replays a given policy at today's lead time and setup cost. Its promise is the operational model's.
    let given
        (period: float<day>)
        (later: float[])
        (spec: ItemSpec)
        (quantity: float, point: float)
        : Result<Trial, SolverError> =
        givenOn period later (Buying.plain, spec) (quantity, point, System.Nullable()) |> Result.map _.Trial

    let internal commonRuleOn
        (workers: Workers)
        (items: (ItemTrials * float[])[], values: float[])
        (z: float)
        : struct (float * float) =
        let replay (i: int) =
            let trials, later = items[i]
            Replay.run { trials.CommonRule.Steps with Point = Rules.reorderPoint trials.Sample z } later

        workers.Init(items.Length, replay) |> Trials.together (Array.get values)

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

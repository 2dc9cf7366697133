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

/// Replays a policy, and costs what happened.
module internal Trials =
    let private promiseOf (capital: float) (policy: Policy) : Promise =
        {
            FillRate = policy.FillRate
            Stock = policy.AverageStock
            AnnualCost = policy.AnnualCost + capital
        }

    let stepsOf (period: float<day>) (spec: ItemSpec) (quantity: float) (point: float) : Steps =
        {
            Quantity = quantity
            Point = point
            Lead = Fitted.periodsIn period spec.LeadTime.NormalDays
            Review = Fitted.periodsIn period spec.ReviewPeriodDays
        }

    let private yearsOf (period: float<day>) (seen: Replayed) : float =
        float (float (max 1 seen.Periods) * period / Calendar.daysPerYear)

    /// Costs what a replay saw. `capital` is the yearly cost of the item's investment.
    let trial
        (period: float<day>)
        (spec: ItemSpec, capital: float)
        (steps: Steps)
        (promised: Promise)
        (seen: Replayed)
        : Trial =
        let years = yearsOf period seen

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
    let paying (period: float<day>) (buying: Buying) (spec: ItemSpec) (price: float) (plain: Trial) : Trial =
        let seen = plain.Achieved
        let yearly = seen.Demanded / yearsOf period seen

        { plain with
            AnnualCost = plain.AnnualCost + Purchases.dearer buying spec price (struct (yearly, seen.AverageStock))
        }

    /// The same for a fixed quantity whose promise, too, knew nothing of prices.
    let rival (period: float<day>) (buying: Buying) (spec: ItemSpec) (plain: Trial) : Trial =
        let price, promised = Purchases(buying).Price plain.Steps.Quantity, plain.Promised
        let dearer = Purchases.dearer buying spec price (struct (spec.AnnualDemand, promised.Stock))

        paying
            period
            buying
            spec
            price
            { plain with Promised = { promised with AnnualCost = promised.AnnualCost + dearer } }

    /// Replays a policy of either type.
    let tried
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

    let run
        (period: float<day>)
        (later: float[])
        (spec: ItemSpec, capital: float)
        (quantity: float, point: float)
        (promised: Promise)
        : Trial =
        let steps = stepsOf period spec quantity point
        trial period (spec, capital) steps promised (Replay.run steps later)

    /// The fill rate of replays, and their closing stock with each unit at its item's value.
    let together (values: int -> float) (runs: Replayed[]) : struct (float * float) =
        let demanded = runs |> Array.sumBy _.Demanded
        let stock = runs |> Array.mapi (fun i run -> values i * run.ClosingStock) |> Array.sum
        struct ((if demanded > 0.0 then Array.sumBy _.Met runs / demanded else 1.0), stock)

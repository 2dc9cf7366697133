namespace Inventory.Core.Operational

open System.Collections.Generic
open Inventory.Core

/// What a policy has met along a sample of demand.
[<Struct>]
type internal Totals =
    {
        mutable Days: float
        mutable Demand: float
        mutable Short: float
        mutable StockDays: float
        mutable BacklogDays: float
        mutable Batches: float
        mutable LateBatches: float
    }

    member this.Plus(other: Totals) : Totals =
        {
            Days = this.Days + other.Days
            Demand = this.Demand + other.Demand
            Short = this.Short + other.Short
            StockDays = this.StockDays + other.StockDays
            BacklogDays = this.BacklogDays + other.BacklogDays
            Batches = this.Batches + other.Batches
            LateBatches = this.LateBatches + other.LateBatches
        }

/// So many orders that arrive together, and their units.
[<Struct>]
type internal Delivery = { Due: float; Count: float; Units: float }

/// The levels that a sample runs. With `UpTo`, the policy is min-max, and the quantity is its mean order.
[<Struct>]
type internal Sampled = { Quantity: float; Point: float; UpTo: struct (float * Refill) voption }

/// One run of a policy along the sample, from one review that matters to the next. Demand must be steady enough to
/// pass for a flow. `review` is above 0. Each `index` has its own demand and opening stock.
[<Sealed>]
type internal SampleRun(demand: Demand, lead: float, review: float, levels: Sampled, lateness: Lateness, index: int) =
    let quantity, point = levels.Quantity, levels.Point
    let rate = demand.Rate
    let deviation = sqrt demand.Variance
    let variation = deviation / (rate * sqrt review)
    let reviewsPerUnit = 1.0 / (rate * review)
    // Lost sales leave the position on a multiple of Q, which may be r itself.
    let trigger = point + (if demand.Counted then 0.5 else 1e-9 * (quantity + abs point))
    let deliveries = Queue<Delivery>()

    let mutable now = 0.0
    let mutable position = point + Deviates.evenly index * quantity
    let mutable net = position
    let mutable lostSinceDelivery = 0.0
    let mutable nextDue = infinity
    let mutable lastDue = 0.0
    let mutable draws = index * (Deviates.Count / 16)
    let mutable orders = 0
    let mutable lastOrder = 0.0
    let mutable totals = Unchecked.defaultof<Totals>

    let draw () =
        draws <- draws + 1
        Deviates.normal draws

    let sell (amount: float) (days: float) (waiting: float) =
        let met = max 0.0 (min amount net)
        let short = amount - met

        let stocked =
            if short > 0.0 then days * met / amount
            elif net > 0.0 then days
            else 0.0

        totals.Short <- totals.Short + short
        totals.StockDays <- totals.StockDays + (net - 0.5 * met) * stocked
        totals.BacklogDays <- totals.BacklogDays + (met - net + 0.5 * waiting * short) * (days - stocked)
        lostSinceDelivery <- lostSinceDelivery + (1.0 - waiting) * short
        net <- net - met - waiting * short
        position <- position - met - waiting * short

    let receive () =
        let delivery = deliveries.Dequeue()
        let batches = delivery.Count
        let short = max 0.0 -net + lostSinceDelivery - (trigger - point)
        totals.LateBatches <- totals.LateBatches + max 0.0 (min batches (ceil (short / quantity)))
        totals.Batches <- totals.Batches + batches
        lostSinceDelivery <- 0.0
        net <- net + delivery.Units
        nextDue <- if deliveries.Count = 0 then infinity else deliveries.Peek().Due

    let order () =
        let batches = if levels.UpTo.IsSome then 1.0 else floor ((trigger - position) / quantity) + 1.0

        let units =
            match levels.UpTo with
            | ValueSome(level, refill) when demand.Counted -> Refill.order refill (level - position - 0.5)
            | ValueSome(level, refill) -> Refill.order refill (level - position)
            | ValueNone -> batches * quantity

        position <- position + units
        orders <- orders + 1
        let days = if demand.LeadTimeVariance > 0.0 then lateness.Next(lead, now - lastOrder) else lead
        lastOrder <- now
        lastDue <- max lastDue (now + days)
        deliveries.Enqueue { Due = lastDue; Count = batches; Units = units }
        nextDue <- min nextDue lastDue

    /// Goes on to the first review at which an order is at all likely.
    let advance (waiting: float) =
        let room = (position - trigger) * reviewsPerUnit
        let safe = if room < 2.0 then 0.0 else room - 2.0 * variation * sqrt room
        // While the shelf is empty, only the customers who wait lower the position.
        let free =
            if net > 0.0 then
                safe
            else
                max safe (min ((nextDue - now) / review) (0.5 * room / (waiting + 1e-9)))

        let reviews = if free < 2.0 then 1.0 else floor free
        let days = review * reviews
        let ends = now + days
        let spread = if free < 2.0 then variation else variation / sqrt reviews
        let mutable left = rate * days * Deviates.gamma spread (draw ())
        totals.Days <- totals.Days + days
        totals.Demand <- totals.Demand + left

        while nextDue <= ends do
            let part = nextDue - now

            if part > 0.0 then
                // The shorter side of the delivery takes a skewed share of the demand, and the longer the rest.
                let short = min part (ends - nextDue)
                let share = short / (ends - now)
                let scatter = min 2.0 (deviation / rate * sqrt ((1.0 - share) / (short + 1e-300)))
                let taken = left * min 1.0 (share * Deviates.gamma scatter (draw ()))
                let amount = if short = part then taken else left - taken
                sell amount part waiting
                left <- left - amount
                now <- nextDue

            receive ()

        sell left (ends - now) waiting
        now <- ends

        if position <= trigger then
            order ()

    /// Goes on until this many more orders are placed, and gives what happened on the way.
    member _.Follow(count: int, waiting: float) : Totals =
        let last = orders + count
        totals <- Unchecked.defaultof<Totals>

        while orders < last do
            advance waiting

        totals

/// Service and stock along a fixed sample of demand, for the lost sales that the formula cannot follow.
module internal Sample =
    let private ordersOnTheWay (window: Window) (review: float) (quantity: float) : float =
        let demand = window.Demand
        (demand.Rate * window.LeadDays + sqrt demand.LeadTimeVariance) / max quantity (demand.Rate * review)

    /// Whether the sample can stand for this demand: its level is known, and it passes for a flow.
    let suits (window: Window) (review: float) (quantity: float) (point: float) : bool =
        let demand, tuning = window.Demand, window.Tuning
        let days = window.LeadDays + review
        let variation (span: float) = sqrt (demand.Variance / span) / demand.Rate
        let manyUnits = not demand.Counted || demand.Rate * review >= tuning.LeastUnitsPerReview

        demand.LevelVariance = 0.0
        && point >= 0.0
        && window.LeadDays * demand.Rate >= sqrt demand.LeadTimeVariance
        && (variation days < tuning.FlowVariation || (variation review < tuning.ReviewVariation && manyUnits))
        && ordersOnTheWay window review quantity < tuning.MostOrdersOnTheWay

    /// The service, and the chance of a stockout in a cycle, from `runs` of `Deviates.Stretch` orders each. `beta` is a
    /// first guess at the backorder rate.
    let measure
        (spec: ItemSpec)
        (window: Window)
        (runs: int)
        (beta: float)
        (levels: Sampled)
        : struct (Service * float) =
        let demand, quantity = window.Demand, levels.Quantity
        let given = float spec.ReviewPeriodDays
        let days = window.LeadDays + given
        // Reviews much closer than the spread of demand act like fewer of them with a shorter lead time.
        let fine =
            max
                (window.Tuning.ReviewMerging * sqrt (demand.Variance * days) / demand.Rate)
                (window.Tuning.LeastReview * min days (quantity / demand.Rate))

        // A min-max order grows with the review, so that stays short, and S gives back what it adds.
        let fine = if levels.UpTo.IsSome then min fine (0.25 * quantity / demand.Rate) else fine
        let review = if given < 0.5 * fine then fine else given
        let lowered (struct (level, refill)) = struct (level - 0.5 * demand.Rate * (review - given), refill)
        let levels = { levels with UpTo = ValueOption.map lowered levels.UpTo }
        let lead = window.LeadDays + 0.5 * (given - review)
        let warmUp = 8 + 4 * int (ordersOnTheWay window given quantity)
        let lateness = Lateness(float spec.LeadTimeSdDays)
        let mutable all = Unchecked.defaultof<Totals>
        let mutable waiting = beta

        for i in 0 .. runs - 1 do
            let run = SampleRun(demand, lead, review, levels, lateness, i)
            let sofar = all.Plus(run.Follow(warmUp, waiting))
            waiting <- Backorders.rate (quantity * sofar.Short / sofar.Demand) spec.Backorders
            all <- all.Plus(run.Follow(Deviates.Stretch, waiting))

        let share = min 1.0 (all.Short / all.Demand)

        let service =
            {
                Unmet = share
                BackorderRate = Backorders.rate (quantity * share) spec.Backorders
                Stock = all.StockDays / all.Days
                Backlog = all.BacklogDays / all.Days
            }

        struct (service, all.LateBatches / all.Batches)

namespace Inventory.Core

open System
open System.Collections.Generic
open System.Threading
open MathNet.Numerics.Distributions

/// The stock at one moment of a simulation.
[<Struct>]
type StockPoint =
    {
        /// Days since the trace began.
        Day: float<day>
        /// Units on the shelf.
        OnHand: float
        /// Units owed to waiting customers.
        Backorders: float
        /// On hand + on order − backorders.
        Position: float
    }

/// How a min-max policy orders.
[<Struct>]
type internal UpTo =
    {
        /// S.
        Level: float
        Refill: Refill
        /// Draws may be fractions where real demand is whole, and rounding those up must not pass the limit on stock.
        Ceiling: float
    }

/// The rules by which a simulated warehouse runs. Times are in days.
type internal Rules =
    {
        /// Q, or the mean order.
        Quantity: float
        UpTo: UpTo voption
        Point: float
        Review: float
        Lead: float
        LeadSd: float
        Waiting: float
        WholeUnits: bool
    }

/// What a warehouse has counted since it was last cleared.
[<Struct>]
type internal Tally =
    {
        mutable Demand: float
        mutable Unmet: float
        mutable StockDays: float
        mutable BackorderDays: float
        mutable Ordered: float
        mutable Received: float
        mutable ReceivedLate: float
    }

/// Gamma lead times under which no order overtakes an earlier one. Each is a Metropolis step from the one before, no
/// longer than the time between the two orders; that keeps their order and leaves their distribution exactly gamma.
[<Sealed>]
type internal Supplier(mean: float, deviation: float, random: Random) =
    let shape = (mean / deviation) ** 2.0
    let draw () = Gamma.Sample(random, shape, shape / mean)
    let mutable days = if deviation > 0.0 then draw () else mean
    let mutable direction = if random.NextDouble() < 0.5 then 1.0 else -1.0

    /// The lead time of an order placed this long after the one before.
    member _.Next(gap: float) : float =
        if deviation > 0.0 && gap >= 2.0 * deviation then
            let proposed = draw ()

            if abs (proposed - days) <= gap then
                days <- proposed
        elif deviation > 0.0 then
            // Holding a direction until a step is refused crosses the distribution far sooner than a random walk.
            let step = direction * min gap deviation * random.NextDouble()
            let odds = (shape - 1.0) * log (1.0 + step / days) - step * shape / mean

            if days + step > 0.0 && log (random.NextDouble()) < odds then
                days <- days + step
            else
                direction <- -direction

        days

/// Keeps a bounded record of the stock, for drawing.
[<Sealed; AllowNullLiteral>]
type internal Recorder(start: float, length: float) =
    let points = List<StockPoint>()
    let mutable latest = -infinity

    member _.Points: StockPoint list = List.ofSeq points

    /// Whether a small change at this time is far enough from the last point to be seen.
    member _.IsDue(now: float) : bool = now - latest >= length / 400.0

    member _.Add(now: float, net: float, position: float) : unit =
        let point =
            {
                Day = (now - start) * 1.0<day>
                OnHand = max 0.0 net
                Backorders = max 0.0 -net
                Position = position
            }

        if points.Count < 2000 && (points.Count = 0 || points[points.Count - 1] <> point) then
            points.Add point
            latest <- now

/// One stocking point in continuous time. It starts with `opening` on hand and nothing on order.
[<Sealed>]
type internal Warehouse(rules: Rules, opening: float, random: Random, token: CancellationToken) =
    let supplier = Supplier(rules.Lead, rules.LeadSd, random)
    let deliveries = Queue<struct (float * float * float)>()
    // Lost sales leave the position on a multiple of Q, which may be r itself; rounding must not decide such a tie.
    let rounding = min (1e-9 * (rules.Quantity + abs rules.Point)) (1e-3 * rules.Quantity)
    let mutable now = 0.0
    let mutable net = opening
    let mutable position = opening
    let mutable lostSinceDelivery = 0.0
    let mutable lastOrder = -infinity
    let mutable nextDelivery = infinity
    let mutable nextReview = if rules.Review > 0.0 then rules.Review * random.NextDouble() else infinity
    let mutable tally = Unchecked.defaultof<Tally>
    let mutable recorder: Recorder = null

    let record () =
        if not (isNull recorder) then
            recorder.Add(now, net, position)

    let isDue () = not (isNull recorder) && recorder.IsDue now

    let order () =
        if position <= rules.Point + rounding then
            record ()

            let struct (batches, units, setups) =
                match rules.UpTo with
                | ValueSome rule ->
                    let units = min (rule.Ceiling - position) (Refill.order rule.Refill (rule.Level - position))
                    struct (1.0, units, Refill.parts rule.Refill units)
                | ValueNone ->
                    let batches = floor ((rules.Point + rounding - position) / rules.Quantity) + 1.0
                    struct (batches, batches * rules.Quantity, batches)

            let due = now + supplier.Next(now - lastOrder)
            deliveries.Enqueue(struct (due, batches, units))
            nextDelivery <- min nextDelivery due
            lastOrder <- now
            position <- position + units
            tally.Ordered <- tally.Ordered + setups
            record ()

    let receive () =
        record ()
        let struct (_, batches, units) = deliveries.Dequeue()
        // Each Q is a cycle of its own, and is late if a customer was already short of one of its units.
        let short = max 0.0 -net + lostSinceDelivery

        if short > rounding then
            tally.ReceivedLate <- tally.ReceivedLate + min batches (ceil ((short - rounding) / rules.Quantity))

        tally.Received <- tally.Received + batches
        lostSinceDelivery <- 0.0

        if deliveries.Count = 0 then
            // Rounding errors in the two running totals end here.
            net <- position
            nextDelivery <- infinity
        else
            let struct (due, _, _) = deliveries.Peek()
            net <- net + units
            nextDelivery <- max now due

        record ()

    /// Lets demand flow up to `limit`, or until the shelf is empty or the reorder point is reached.
    let flow (limit: float) (rate: float) =
        let stocked = net > 0.0
        let drain = if stocked then rate else rate * rules.Waiting
        let toEmpty = if stocked then net else infinity
        let toOrder = if rules.Review = 0.0 then position - rules.Point else infinity
        let room = min toEmpty toOrder
        let stopped = drain > 0.0 && drain * (limit - now) >= room
        let days = if stopped then room / drain else limit - now
        let taken = if stopped then room else drain * days
        tally.Demand <- tally.Demand + rate * days

        if stocked then
            tally.StockDays <- tally.StockDays + (net - 0.5 * taken) * days
        else
            tally.BackorderDays <- tally.BackorderDays + (0.5 * taken - net) * days
            tally.Unmet <- tally.Unmet + rate * days
            lostSinceDelivery <- lostSinceDelivery + (rate - drain) * days

        now <- if stopped then min limit (now + days) else limit
        net <- net - taken
        position <- if stopped && room = toOrder then rules.Point else position - taken

        if stopped || isDue () then
            record ()

    member _.Now: float = now

    member _.Tally: Tally = tally

    /// Forgets what was counted, and records the stock from here on if given a recorder.
    member _.Clear(trace: Recorder) : unit =
        tally <- Unchecked.defaultof<Tally>
        recorder <- trace
        record ()

    /// Runs until a later time, with demand flowing evenly at this rate a day.
    member _.Run(until: float, rate: float) : unit =
        while now < until do
            // Every event passes here. Under certain demand a whole run is one call, so no outer loop would do.
            token.ThrowIfCancellationRequested()
            flow (min until (min nextDelivery nextReview)) rate

            if now >= nextReview then
                nextReview <- nextReview + rules.Review
                order ()
            elif rules.Review = 0.0 then
                order ()

            while now >= nextDelivery do
                receive ()

    /// Serves a customer who wants this much at once.
    member _.Serve(amount: float) : unit =
        let shown = not (isNull recorder) && amount > 0.01 * rules.Quantity

        if shown then
            record ()

        let short = max 0.0 (amount - max 0.0 net)
        let expected = short * rules.Waiting

        let waiting =
            if rules.WholeUnits && expected % 1.0 > 0.0 then
                floor (expected + random.NextDouble())
            else
                expected

        let taken = amount - short + waiting
        tally.Demand <- tally.Demand + amount
        tally.Unmet <- tally.Unmet + short
        lostSinceDelivery <- lostSinceDelivery + (short - waiting)
        net <- net - taken
        position <- position - taken

        if shown then
            record ()

        if rules.Review = 0.0 then
            order ()

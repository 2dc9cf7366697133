namespace Inventory.Core.History

/// A policy in the time steps of a history.
[<Struct>]
type Steps =
    {
        /// Q.
        Quantity: float
        /// r.
        Point: float
        /// L, in periods.
        Lead: int
        /// R, in periods; at least 1.
        Review: int
    }

/// What happened in a replay. Stock and backorders are means over the periods.
[<Struct>]
type Replayed =
    {
        /// The periods replayed.
        Periods: int
        /// The units demanded.
        Demanded: float
        /// The units met from stock in their own period.
        Met: float
        /// The stock on hand at the end of a period.
        ClosingStock: float
        /// The stock on hand through a period, if its demand comes evenly.
        AverageStock: float
        /// The units waiting, likewise.
        Backorders: float
        /// How many times Q was ordered.
        Orders: float
    }

/// Runs a policy against recorded demand.
[<RequireQualifiedAccess>]
module Replay =
    /// The mean of the positive part of a level that falls evenly from `high` to `low`.
    let inline internal meanPositive (high: float) (low: float) : float =
        if low >= 0.0 then 0.5 * (high + low)
        elif high <= 0.0 then 0.0
        else 0.5 * high * high / (high - low)

    /// `run`, where `order` gives the units and setups for a position that is so far below r. Stock starts at r plus
    /// half of `opening`.
    let inline internal runWith
        (steps: Steps)
        (opening: float)
        ([<InlineIfLambda>] order: float -> struct (float * float))
        (demand: float[])
        : Replayed =
        let due = Array.zeroCreate<float>(steps.Lead + 1)
        let mutable net = max 0.0 (steps.Point + ceil (0.5 * opening))
        let mutable position = net
        let mutable t = 0
        let mutable demanded = 0.0
        let mutable met = 0.0
        let mutable closing = 0.0
        let mutable held = 0.0
        let mutable waiting = 0.0
        let mutable orders = 0.0
        // Sums of fractions such as 0.1 miss r by a rounding error.
        let slack = 1e-9 * steps.Quantity

        for x in demand do
            if Series.known x then
                if position <= steps.Point + slack && steps.Quantity > 0.0 && t % steps.Review = 0 then
                    let struct (units, setups) = order (steps.Point + slack - position)
                    due[(t + steps.Lead) % due.Length] <- units
                    position <- position + units
                    orders <- orders + setups

                let today = t % due.Length
                net <- net + due[today]
                due[today] <- 0.0
                demanded <- demanded + x
                met <- met + min x (max 0.0 net)
                held <- held + meanPositive net (net - x)
                waiting <- waiting + meanPositive (x - net) -net
                net <- net - x
                position <- position - x
                closing <- closing + max 0.0 net
                t <- t + 1

        let periods = float (max 1 t)

        {
            Periods = t
            Demanded = demanded
            Met = met
            ClosingStock = closing / periods
            AverageStock = held / periods
            Backorders = waiting / periods
            Orders = orders
        }

    /// Stock starts at r + ⌈Q/2⌉. At the start of every R-th period, Q is ordered while the position is at or below r.
    /// An order arrives L periods later, before that period's demand. Unmet demand waits. Unknown periods are skipped.
    let run (steps: Steps) (demand: float[]) : Replayed =
        let order (short: float) =
            let lots = floor (short / steps.Quantity) + 1.0
            struct (lots * steps.Quantity, lots)

        runWith steps steps.Quantity order demand

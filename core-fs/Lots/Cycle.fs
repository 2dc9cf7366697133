namespace Inventory.Core.Lots

open Inventory.Core
open Inventory.Core.Operational

/// Where the position stands under a min-max policy, in heights above s. It does not depend on s or the lead time.
[<NoComparison; NoEquality>]
type internal Cycle =
    {
        /// The demand from one order to the next.
        Demand: float
        /// The mean order, which is less if some are sent in parts.
        Order: float
        /// The mean price of a unit; 0 without breaks.
        Price: float
        /// Heights after a review, in rising order,
        Heights: float[]
        /// and the demand of a cycle that each of them meets.
        Weights: float[]
        /// Heights after an order, in rising order,
        Starts: float[]
        /// and the chance of each.
        Chances: float[]
        /// Whether, beyond `Weights`, each height below a start meets one unit of demand.
        IsEven: bool
        /// The mean height.
        Mean: float
        /// The order quantity whose positions would be as widely spread.
        Width: float
    }

/// The service of such positions, from that of each one.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Cycle =
    /// The cycle with its demand and moments filled in.
    let create
        (counted: bool)
        (struct (setups: float, price: float))
        (struct (heights: float[], weights: float[]))
        (struct (starts: float[], chances: float[]))
        (isEven: bool)
        : Cycle =
        let half = if counted then 0.5 else 0.0
        let mutable total = 0.0
        let mutable first = 0.0
        let mutable second = 0.0

        for i in 0 .. heights.Length - 1 do
            total <- total + weights[i]
            first <- first + weights[i] * heights[i]
            second <- second + weights[i] * heights[i] * heights[i]

        if isEven then
            for i in 0 .. starts.Length - 1 do
                let top = starts[i]
                total <- total + chances[i] * top
                first <- first + chances[i] * top * (0.5 * top + half)
                second <- second + chances[i] * top * (top * top / 3.0 + half * (top + 1.0 / 3.0))

        let mean = first / total

        {
            Demand = total
            Order = total / setups
            Price = price
            Heights = heights
            Weights = weights
            Starts = starts
            Chances = chances
            IsEven = isEven
            Mean = mean
            Width = sqrt (12.0 * max 0.0 (second / total - mean * mean) + 1.0)
        }

    /// The cycle of a policy whose every order is rounded up to this quantity, and so is a fixed one.
    let ofQuantity (counted: bool) (price: float) (quantity: float) : Cycle =
        create counted (struct (1.0, price)) (struct ([||], [||])) (struct ([| quantity |], [| 1.0 |])) true

    /// The mean over the positions of a loss that falls as they rise.
    let mean (cycle: Cycle) (curve: Curve) (point: float) : float =
        let mutable sum = 0.0
        let mutable i = 0

        if cycle.IsEven then
            sum <- curve.Second point

            for start in 0 .. cycle.Starts.Length - 1 do
                sum <- sum - cycle.Chances[start] * curve.Second(point + cycle.Starts[start])

        while i < cycle.Heights.Length do
            let value = curve.First(point + cycle.Heights[i])
            sum <- sum + cycle.Weights[i] * value
            i <- if value * cycle.Demand <= curve.Rest * sum then cycle.Heights.Length else i + 1

        max 0.0 (sum / cycle.Demand)

    /// The chance that stock runs out before an order arrives. The order before it may be too small for one lead
    /// time; or else stock runs out in some later window, at the rate at which U falls with the position.
    let stockout (cycle: Cycle) (curves: Curves) (point: float) : float =
        let unmet = curves.Unmet
        let above = if curves.Window.Demand.Counted then point + 1.0 else point
        let mutable sum = if cycle.IsEven then unmet.First above else 0.0
        let mutable i = 0

        // With nothing near its start the cycle is a fixed quantity's, which has no more than that first term.
        for start in 0 .. (if cycle.Heights.Length = 0 then 0 else cycle.Starts.Length) - 1 do
            let even = if cycle.IsEven then unmet.First(above + cycle.Starts[start]) else 0.0
            sum <- sum + cycle.Chances[start] * (curves.Lead.Tail(point + cycle.Starts[start]) - even)

        while i < cycle.Heights.Length do
            let level = point + cycle.Heights[i]
            let fall = unmet.Tail level
            sum <- sum + cycle.Weights[i] * fall
            let isOver = fall * cycle.Demand <= unmet.Rest * sum && unmet.First level <= unmet.Rest
            i <- if isOver then cycle.Heights.Length else i + 1

        max 0.0 (min 1.0 sum)

    /// The r of the fixed-quantity policy with the same mean and spread of positions, whose lost sales stand for these.
    let private likePoint (cycle: Cycle) (window: Window) (point: float) : float =
        point + cycle.Mean - window.MeanPosition(cycle.Width, 0.0)

    /// β depends on the shortage in a cycle, and this cycle is longer than that policy's.
    let private likeBackorders (spec: ItemSpec) (cycle: Cycle) : Backorders =
        match spec.Backorders with
        | Backorders.Sensitivity xi -> Backorders.Sensitivity(xi * cycle.Order / cycle.Width)
        | constant -> constant

    /// The share of demand that would go unmet if all customers waited.
    let waiting (cycle: Cycle) (curves: Curves) (point: float) : float = min 1.0 (mean cycle curves.Unmet point)

    /// The share of demand that is not met from stock, given `waiting`.
    let unmet (spec: ItemSpec) (cycle: Cycle) (window: Window) (point: float) (waiting: float) : float =
        Service.relieved (likeBackorders spec cycle) window cycle.Width (likePoint cycle window point) waiting

    /// The service, given `waiting`.
    let serviceGiven (spec: ItemSpec) (cycle: Cycle) (curves: Curves) (point: float) (waiting: float) : Service =
        let window, backlog = curves.Window, mean cycle curves.Backlog point
        Service.given (likeBackorders spec cycle) window cycle.Width (likePoint cycle window point) waiting backlog

    let service (spec: ItemSpec) (cycle: Cycle) (curves: Curves) (point: float) : Service =
        serviceGiven spec cycle curves point (waiting cycle curves point)

    /// As `Service.roughness`.
    let roughness (spec: ItemSpec) (cycle: Cycle) (window: Window) (point: float) (service: Service) : float =
        Service.roughness spec window cycle.Order (likePoint cycle window point) service

namespace Inventory.Core.Operational

open Inventory.Core

/// The service and stock that an order quantity and a reorder point give.
[<Struct>]
type internal Service =
    {
        /// 1 − fill rate.
        Unmet: float
        /// β.
        BackorderRate: float
        /// The mean stock on hand.
        Stock: float
        /// The mean backorders.
        Backlog: float
    }

/// Service and cost of a policy: exact when all customers wait, and approximate when sales are lost.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Service =
    /// The error in fill rate that deserves a warning.
    [<Literal>]
    let FillTolerance = 0.015

    /// The same for stock, as a share of it.
    [<Literal>]
    let StockTolerance = 0.1

    /// What 1/u gains when every shortage is lost. With one order outstanding that is 1, as in Hadley and Whitin's
    /// u = B/(Q + B). With several, a lost sale also spares the orders that follow. The weight of that term follows
    /// Erlang's loss formula at Q = 1, and is 1 for certain demand; its constants are fitted to simulations.
    let private relief (window: Window) (quantity: float) (point: float) (waiting: float) : float =
        let tuning = window.Tuning
        let pipeline = window.Demand.Rate * window.LeadDays

        let overlap =
            if point > 0.0 then
                point * point / (point * point + tuning.OverlapScale * quantity * quantity)
            else
                0.0

        let level = window.ServiceAt point
        let chance = max 0.0 (min 1.0 level.Unmet)

        let weight =
            tuning.SparedBase + tuning.SparedSlope * chance + tuning.SparedSurge * pown chance tuning.SurgePower

        // A long lead time is shared by the orders around it, so their shortages come together.
        let together = tuning.SparedWhenLate * (1.0 - weight) * window.LateShare
        let spared = (weight + together) * overlap * min point pipeline
        // A lump that empties the shelf at once would have been short whatever was lost before it.
        let gradual = (quantity + pipeline) / (quantity + pipeline + tuning.LumpWeight * window.Lump)
        gradual * (quantity * waiting + spared) / max level.UnmetAbove (quantity * waiting)

    /// The share of demand that is not met from stock, given the share `waiting` if all customers waited.
    let relieved (backorders: Backorders) (window: Window) (quantity: float) (point: float) (waiting: float) : float =
        if waiting < 1e-100 || Backorders.allWait backorders then
            waiting
        else
            // 1/u = 1/waiting + (1 − β)·relief
            let gain = waiting * relief window quantity point waiting

            match backorders with
            | Backorders.Sensitivity xi when xi * quantity * waiting < 1e15 ->
                // β = 1/(1 + ξQu) makes that a quadratic in u.
                let x = xi * quantity * waiting
                let root = sqrt ((1.0 - x) * (1.0 - x) + 4.0 * x * (1.0 + gain))
                let share = if x < 1.0 then 2.0 / (1.0 - x + root) else (x - 1.0 + root) / (2.0 * x * (1.0 + gain))
                waiting * min 1.0 share
            | Backorders.Sensitivity _ -> waiting / (1.0 + gain)
            | Backorders.Rate beta -> waiting / (1.0 + (1.0 - beta) * gain)

    /// The share of demand that is not met from stock.
    let unmet (spec: ItemSpec) (window: Window) (quantity: float) (point: float) : float =
        relieved spec.Backorders window quantity point (window.Unmet(quantity, point))

    /// The service, given the unmet share and the backorders if all customers waited.
    let given
        (backorders: Backorders)
        (window: Window)
        (quantity: float)
        (point: float)
        (waiting: float)
        (backlog: float)
        : Service =
        let share = relieved backorders window quantity point waiting
        let position = window.MeanPosition(quantity, point)
        let stock = max 0.0 (position - window.Mean + backlog)
        let beta = Backorders.rate (quantity * share) backorders

        if beta = 1.0 then
            { Unmet = share; BackorderRate = beta; Stock = stock; Backlog = backlog }
        else
            // An order adds to what is left when it arrives: all of Q if no backorders wait for it.
            let left = max 0.0 (point - window.Mean + window.At(point).Backlog)
            let kept = if share = 1.0 then 0.0 else (1.0 - share) * (1.0 - share) / (1.0 - (1.0 - beta) * share)
            // The backorders, as a share of those there would be if all customers waited.
            let alike = if share = 0.0 then beta else beta * share / waiting

            {
                Unmet = share
                BackorderRate = beta
                Stock = alike * stock + (1.0 - alike) * (left + kept * (position - point))
                Backlog = alike * backlog
            }

    let at (spec: ItemSpec) (window: Window) (quantity: float) (point: float) : Service =
        given spec.Backorders window quantity point (window.Unmet(quantity, point)) (window.Backlog(quantity, point))

    let shortageCost (spec: ItemSpec) (service: Service) : float =
        spec.ShortageCost * spec.AnnualDemand * service.Unmet + spec.BackorderCostPerYear * service.Backlog

    /// The most that a target lets fall short, with room for the rounding of 1 − target.
    let allowance (target: float option) : float =
        match target with
        | Some least -> (1.0 - least) * (1.0 + 1e-12)
        | None -> infinity

    let private achieved (target: float option) (shortfall: float) : float =
        match target with
        | Some least when shortfall <= allowance target -> max least (1.0 - shortfall)
        | _ -> 1.0 - shortfall

    /// Above 1, the lost-sales approximation may be off by more than the tolerances.
    let roughness (spec: ItemSpec) (window: Window) (quantity: float) (point: float) (service: Service) : float =
        let demand, tuning = window.Demand, window.Tuning
        let review = float spec.ReviewPeriodDays
        let lost = 1.0 - service.BackorderRate
        // A stockout resets the stock, so with steady demand each cycle can meet the reviews at the same point.
        let scatter = demand.Variance * max (quantity / demand.Rate) review / pown (demand.Rate * review) 2
        let inStep = if review > 0.0 then exp (-2.0 * System.Math.PI * System.Math.PI * scatter) else 0.0
        // By Little's law, what is lost and never ordered leaves this much more on the shelf.
        let uncounted = lost * service.Unmet * window.Mean - window.At(point).Backlog

        let fill =
            sqrt lost * service.Unmet * (tuning.FillError + tuning.FillErrorInStep * inStep) / FillTolerance

        let cycle =
            if spec.CycleServiceLevel.IsSome && service.Unmet > 0.0 then
                sqrt lost * inStep / tuning.MostInStep
            else
                0.0

        let stock = if lost > 0.0 && uncounted > 0.0 then uncounted / (StockTolerance * service.Stock) else 0.0
        max fill (max cycle stock)

    /// Whether a random lead time gives demand a skewness above 0.3, which a normal distribution leaves out.
    let private hidesSkew (spec: ItemSpec) (window: Window) : bool =
        window.Demand.Distribution.IsNormal
        && 2.0 * float spec.LeadTimeSdDays * window.LateShare ** 1.5 > 0.3 * window.LeadDays

    /// The reorder point as it acts: demand in whole units cannot tell a fraction.
    let acting (window: Window) (point: float) : float = if window.Demand.Counted then floor point else point

    /// The policy that a decision amounts to, given its service, its chance of a stockout and any doubt about them.
    let report
        (spec: ItemSpec)
        (window: Window)
        (decision: Decision)
        (service: Service)
        (stockout: float)
        (doubt: Warning voption)
        (binding: Limit list)
        : Policy =
        let demand = window.Demand
        let point = acting window decision.ReorderPoint
        let days = float (decision.LeadTimeDays + spec.ReviewPeriodDays)
        let mean = demand.Rate * days
        let s = sqrt (demand.VarianceOver days)
        let safetyStock = if abs (point - mean) < 1e-14 * mean then 0.0 else point - mean
        let investment = Investment.amount spec.SetupCost decision.SetupCost spec.Investment

        {
            Distribution = demand.Distribution
            OrderQuantity = decision.OrderQuantity
            ReorderPoint = decision.ReorderPoint
            SafetyStock = safetyStock
            SafetyFactor = if s > 0.0 then safetyStock / s else 0.0
            LeadTimeDays = decision.LeadTimeDays
            SetupCost = decision.SetupCost
            Investment = investment
            BackorderRate = service.BackorderRate
            FillRate = achieved spec.FillRate service.Unmet
            CycleServiceLevel = achieved spec.CycleServiceLevel stockout
            AverageStock = service.Stock
            OrdersPerYear = spec.AnnualDemand / decision.OrderQuantity
            Costs = Policy.costs spec decision investment service.Stock (shortageCost spec service)
            Binding = binding
            Warnings =
                ValueOption.toList doubt
                |> Policy.flag (service.Unmet > 0.5) Warning.LowService
                |> Policy.flag (Demand.replacesDeviation spec demand) Warning.DeviationReplaced
                |> Policy.flag (hidesSkew spec window) Warning.SkewedLeadTime
                |> Policy.flag (demand.Distribution.IsNormal && s > 0.5 * mean) Warning.PoorNormalFit
        }

    /// The policy that a decision amounts to by the formulas. `window` is that of its lead time.
    let describe (spec: ItemSpec) (window: Window) (decision: Decision) (binding: Limit list) : Policy =
        let point = acting window decision.ReorderPoint
        let service = at spec window decision.OrderQuantity point
        let rough = roughness spec window decision.OrderQuantity point service > 1.0
        let doubt = if rough then ValueSome Warning.RoughLostSales else ValueNone
        report spec window decision service (window.StockoutChance point) doubt binding

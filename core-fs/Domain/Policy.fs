namespace Inventory.Core

/// The annual cost, by cause.
[<Struct>]
type Costs =
    {
        /// θI(A).
        Capital: float
        /// A·D/Q.
        Setup: float
        /// C(L)·D/Q.
        Crashing: float
        /// h times the average stock.
        Holding: float
        /// The cost of units short and of waiting backorders.
        Shortage: float
    }

    /// The sum of the parts.
    member this.Total: float = this.Capital + this.Setup + this.Crashing + this.Holding + this.Shortage

/// A target or limit that holds a policy, or that a given policy misses.
[<RequireQualifiedAccess>]
type Limit =
    /// The fill rate target.
    | FillRate
    /// The cycle service target.
    | CycleServiceLevel
    /// The fixed safety factor, or its floor of zero.
    | SafetyFactor
    /// Every component is at its minimum.
    | LeadTime
    /// Orders come in whole packs.
    | PackSize
    /// The smallest order.
    | MinOrderQuantity
    /// The largest order.
    | MaxOrderQuantity
    /// The catalogue's investment budget.
    | Budget

/// A reason to doubt a policy's figures.
[<RequireQualifiedAccess>]
type Warning =
    /// The deviation of lead-time demand is above half its mean, so normal demand would often be negative.
    | PoorNormalFit
    /// The reorder point is below mean lead-time demand, where the textbook model understates stock.
    | NegativeSafetyStock
    /// The shortage in a cycle is large beside the order, where the textbook model overstates it.
    | SmallOrder
    /// The distribution cannot have the deviation that was given, and has its own.
    | DeviationReplaced
    /// The policy is expected to meet less than half of demand from stock.
    | LowService
    /// Demand is zero though its deviation is not.
    | DeviationWithoutDemand
    /// Sales are lost in a way that the operational model's approximation may miss by 1.5 points or 10% of the stock.
    | RoughLostSales
    /// The lead time is random enough to skew demand, and the normal distribution leaves that out.
    | SkewedLeadTime
    /// Sales are lost in a way that the approximation cannot follow, so a fixed sample of demand was used. A solved
    /// policy is then the best of those near the approximation's optimum.
    | SampledLostSales

/// The four things that a planner decides.
type Decision =
    {
        /// Q.
        OrderQuantity: float
        /// r: order when the inventory position is at or below this.
        ReorderPoint: float
        /// A.
        SetupCost: float
        /// L.
        LeadTimeDays: float<day>
    }

/// A decision with its cost and service.
type Policy =
    {
        /// The distribution that was used; never `Auto`.
        Distribution: Distribution
        /// Q.
        OrderQuantity: float
        /// r: order when the inventory position is at or below this.
        ReorderPoint: float
        /// r less the mean demand over the lead time and review period.
        SafetyStock: float
        /// k: the safety stock in deviations of that demand.
        SafetyFactor: float
        /// L.
        LeadTimeDays: float<day>
        /// A.
        SetupCost: float
        /// I(A).
        Investment: float
        /// β.
        BackorderRate: float
        /// The share of demand met from stock.
        FillRate: float
        /// The chance of no stockout in a cycle.
        CycleServiceLevel: float
        /// The mean stock on hand.
        AverageStock: float
        /// D/Q.
        OrdersPerYear: float
        /// The annual cost, by cause.
        Costs: Costs
        /// The limits that hold the policy.
        Binding: Limit list
        /// Reasons to doubt it.
        Warnings: Warning list
    }

    /// The expected annual cost.
    member this.AnnualCost: float = this.Costs.Total

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Policy =
    /// Adds an element to a list if the condition holds.
    let inline flag (condition: bool) (element: 'T) (rest: 'T list) : 'T list =
        if condition then element :: rest else rest

    /// The cost terms that both models share.
    let inline costs
        (spec: ItemSpec)
        (decision: Decision)
        (investment: float)
        (stock: float)
        (shortage: float)
        : Costs =
        let orders = if spec.AnnualDemand = 0.0 then 0.0 else spec.AnnualDemand / decision.OrderQuantity

        {
            Capital = if investment = 0.0 then 0.0 else spec.CapitalCostRate * investment
            Setup = decision.SetupCost * orders
            Crashing = LeadTime.crashCost decision.LeadTimeDays spec.LeadTime * orders
            Holding = spec.HoldingCost * stock
            Shortage = shortage
        }

    let decision (policy: Policy) : Decision =
        {
            OrderQuantity = policy.OrderQuantity
            ReorderPoint = policy.ReorderPoint
            SetupCost = policy.SetupCost
            LeadTimeDays = policy.LeadTimeDays
        }

    let fullyCrashed (spec: ItemSpec) (days: float<day>) : bool =
        spec.LeadTime.Rates.Length > 0 && days <= spec.LeadTime.MinimumDays

    /// With no demand, stock that is bought stays for ever, and nothing else happens.
    let idle (spec: ItemSpec) (decision: Decision) : Policy =
        let stock = max 0.0 (decision.ReorderPoint + 0.5 * decision.OrderQuantity)
        let investment = Investment.amount spec.SetupCost decision.SetupCost spec.Investment

        {
            Distribution = if spec.Distribution.IsAuto then Distribution.Normal else spec.Distribution
            OrderQuantity = decision.OrderQuantity
            ReorderPoint = decision.ReorderPoint
            SafetyStock = decision.ReorderPoint
            SafetyFactor = 0.0
            LeadTimeDays = decision.LeadTimeDays
            SetupCost = decision.SetupCost
            Investment = investment
            BackorderRate = Backorders.rate 0.0 spec.Backorders
            FillRate = 1.0
            CycleServiceLevel = 1.0
            AverageStock = stock
            OrdersPerYear = 0.0
            Costs = costs spec decision investment stock 0.0
            Binding = []
            Warnings = flag (spec.DemandSdPerDay > 0.0) Warning.DeviationWithoutDemand []
        }

    let holdNothing (spec: ItemSpec) : Policy =
        idle
            spec
            {
                OrderQuantity = 0.0
                ReorderPoint = 0.0
                SetupCost = spec.SetupCost
                LeadTimeDays = spec.LeadTime.NormalDays
            }

    /// No NaN or infinity leaves the core.
    let finite (policy: Policy) : Result<Policy, SolverError> =
        let sum =
            policy.AnnualCost
            + policy.ReorderPoint
            + policy.SafetyFactor
            + policy.FillRate
            + policy.CycleServiceLevel

        if System.Double.IsFinite(sum + policy.OrdersPerYear) then Ok policy else Error SolverError.Overflow

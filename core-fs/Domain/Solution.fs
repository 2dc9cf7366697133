namespace Inventory.Core

/// A buying term that holds a policy, or that a given policy breaks. Later versions may add to them.
type BuyingLimit =
    /// The most stock allowed.
    | MaxStock = 0
    /// The stock that sells within the shelf life.
    | ShelfLifeDays = 1
    /// The order is enlarged to get a lower price.
    | PriceBreaks = 2

/// What a result says beyond its `Policy`.
[<NoComparison>]
type internal Extras =
    {
        UpTo: float voption
        /// The mean price paid, if there are price breaks.
        Price: float voption
        /// The year's demand at that price. Orders are costed the same way, so that losing sales cannot save money.
        Spend: float
        HeldBy: BuyingLimit list
        Exceeds: BuyingLimit list
        Unreached: Limit list
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Extras =
    let none: Extras =
        { UpTo = ValueNone; Price = ValueNone; Spend = 0.0; HeldBy = []; Exceeds = []; Unreached = [] }

/// A policy with all that the item's buying terms add to it.
[<Struct; NoComparison>]
type Solution internal (policy: Policy, extras: Extras) =
    /// The decision with its cost and service. Under min-max, its order quantity is the mean order.
    member _.Policy: Policy = policy

    /// S, the level that a min-max policy orders up to.
    member _.OrderUpTo: float option = ValueOption.toOption extras.UpTo

    /// With price breaks, the mean price paid for a unit.
    member _.UnitPrice: float option = ValueOption.toOption extras.Price

    /// With price breaks, the units bought in a year times their price. It is no part of the annual cost.
    member _.PurchaseCost: float option =
        let sold = 1.0 - (1.0 - policy.BackorderRate) * (1.0 - policy.FillRate)
        if extras.Price.IsSome then Some(extras.Spend * sold) else None

    /// The buying terms that hold the policy, beside its own `Binding`.
    member _.HeldBy: BuyingLimit list = extras.HeldBy

    /// The limits on stock that a given policy passes.
    member _.Exceeds: BuyingLimit list = extras.Exceeds

    /// The targets that a limit on stock puts out of reach. For a given policy, the targets and order limits that it
    /// misses.
    member _.Missed: Limit list = extras.Unreached

    member internal _.Extras: Extras = extras

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Solution =
    let ofPolicy (policy: Policy) : Solution = Solution(policy, Extras.none)

    /// A policy from outside the core, with its order-up-to level and its price if it has them.
    let given (policy: Policy) (upTo: System.Nullable<float>) (price: System.Nullable<float>) : Solution =
        Solution(policy, { Extras.none with UpTo = ValueOption.ofNullable upTo; Price = ValueOption.ofNullable price })

    let withPolicy (policy: Policy) (solution: Solution) : Solution = Solution(policy, solution.Extras)

    /// What the solvers minimise: the annual cost, and with price breaks the purchases too.
    let cost (solution: Solution) : float = solution.Policy.AnnualCost + solution.Extras.Spend

    /// The policy of an item that is bought at this mean price.
    let atPrice (spec: ItemSpec) (price: float voption) (policy: Policy) : Solution =
        Solution(policy, { Extras.none with Price = price; Spend = spec.AnnualDemand * defaultValueArg price 0.0 })

    let orderingUpTo (level: float) (solution: Solution) : Solution =
        Solution(solution.Policy, { solution.Extras with UpTo = ValueSome level })

    let heldBy (limits: BuyingLimit list) (solution: Solution) : Solution =
        Solution(solution.Policy, { solution.Extras with HeldBy = List.distinct (limits @ solution.HeldBy) })

    let finite (solution: Solution) : Result<Solution, SolverError> =
        if System.Double.IsFinite(cost solution) then
            Policy.finite solution.Policy |> Result.map (fun _ -> solution)
        else
            Error SolverError.Overflow

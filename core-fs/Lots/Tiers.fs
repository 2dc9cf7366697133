/// The best policy of an item that has buying terms. A fixed quantity is solved once for each price, with the break
/// as its least order. A limit on stock is only searched under if the best policy without it passes it.
module internal Inventory.Core.Lots.Tiers

open Inventory.Core
open Inventory.Core.Operational
open Inventory.Core.Textbook

/// The lead time that is given, or else all that the item can have.
let private leadTimes (spec: ItemSpec) (held: float voption) : float[] =
    match held with
    | ValueSome days -> [| days |]
    | ValueNone -> if spec.Model.IsTextbook then spec.LeadTime.Days else Optimum.leadTimes spec

/// The item when it buys at this place among its breaks.
let specAt (buying: Buying) (index: int) (spec: ItemSpec) : ItemSpec =
    if buying.Breaks.Length = 0 then
        spec
    else
        let tier = buying.Breaks[index]
        let least = if index > 0 then max spec.MinOrderQuantity tier.MinQuantity else spec.MinOrderQuantity
        { Buying.boughtAt buying tier.UnitCost spec with MinOrderQuantity = least }

/// Whether an order at this place among the breaks is allowed, and fits below the ceiling.
let isOpen (buying: Buying) (spec: ItemSpec) (ceiling: float) (index: int) : bool =
    let tiered = specAt buying index spec
    let struct (fewest, most) = Packs.limits tiered
    let least = if spec.Model.IsTextbook then tiered.MinOrderQuantity else Buying.smallestOrder tiered
    let isPassed = index + 1 < buying.Breaks.Length && buying.Breaks[index + 1].MinQuantity <= least

    not isPassed
    && (Buying.tier buying (Buying.smallestOrder spec) >= index
        || (fewest <= most && Buying.fits ceiling least))

/// The highest position that the policy can reach.
let highest (spec: ItemSpec) (solution: Solution) : float =
    let policy = solution.Policy

    match solution.Extras.UpTo with
    | ValueSome level when MinMax.undershoots spec ->
        let counted = (Demand.ofSpec spec).Counted
        let point = if counted then floor policy.ReorderPoint else policy.ReorderPoint
        point + Refill.top (Refill.ofSpec spec counted) (level - point)
    | ValueSome level -> max level (policy.ReorderPoint + policy.OrderQuantity)
    | ValueNone -> policy.ReorderPoint + policy.OrderQuantity

/// The limits on stock that the policy passes.
let exceeded (item: Item) (solution: Solution) : BuyingLimit list =
    let buying, top = item.Buying, highest item.Spec solution

    let fresh =
        Buying.ceiling { buying with MaxStock = infinity } item.Spec (float solution.Policy.LeadTimeDays)

    []
    |> Policy.flag (not (Buying.fits fresh top)) BuyingLimit.ShelfLifeDays
    |> Policy.flag (not (Buying.fits buying.MaxStock top)) BuyingLimit.MaxStock

/// A fixed quantity at the price that it gets, whichever it was costed at.
let priced (item: Item) (policy: Policy) : Solution =
    let price = Buying.unitPrice item.Buying policy.OrderQuantity
    let holding = Buying.holdingCost item.Buying item.Spec (defaultValueArg price 0.0) * policy.AverageStock
    Solution.atPrice item.Spec price { policy with Costs = { policy.Costs with Holding = holding } }

/// The same as min-max, for an item whose orders are placed at exactly s. If a customer does take several units,
/// rounding up must not pass the limit, so S may be a little below s + Q.
let asMinMax (item: Item) (solution: Solution) : Solution =
    let spec, policy = item.Spec, solution.Policy
    let ceiling = Buying.ceiling item.Buying spec (float policy.LeadTimeDays)
    let spare = max 0.0 (min (ceil spec.PackSize) policy.OrderQuantity - 1.0)
    let level = policy.ReorderPoint + policy.OrderQuantity
    let safe = if spare > 0.0 then floor (ceiling * (1.0 + Buying.Slack)) - spare else level

    if item.PolicyType.IsMinMax then
        Solution.orderingUpTo (max (level - spare) (min level safe)) solution
    else
        solution

let private atTier (held: float voption) (terms: Terms) (item: Item) (index: int) : Result<Solution, SolverError> =
    let spec = specAt item.Buying index item.Spec
    let days, ceiling = leadTimes spec held, Buying.ceiling item.Buying spec
    let least = if spec.Model.IsTextbook then spec.MinOrderQuantity else 0.0
    let plain = Item({ spec with MinOrderQuantity = 0.0 }, Buying.plain)

    let free =
        match held with
        | _ when spec.Model.IsOperational -> Optimum.among days terms spec
        | ValueSome lead -> Exact.atLeadTime plain (lead * 1.0<day>)
        | ValueNone -> Exact.solveOn terms plain

    let isAllowed (policy: Policy) =
        policy.OrderQuantity >= least
        && Buying.fits (ceiling (float policy.LeadTimeDays)) (policy.ReorderPoint + policy.OrderQuantity)

    let relabel (policy: Policy) =
        let isRaised = spec.MinOrderQuantity > item.Spec.MinOrderQuantity

        let atBreak =
            isRaised && (policy.OrderQuantity <= least || List.contains Limit.MinOrderQuantity policy.Binding)

        let binding = policy.Binding |> List.filter (fun limit -> not (isRaised && limit.IsMinOrderQuantity))

        priced item { policy with Binding = binding }
        |> Solution.heldBy (Policy.flag atBreak BuyingLimit.PriceBreaks [])

    match free with
    | Ok policy when not (isAllowed policy) ->
        if spec.Model.IsTextbook then
            Bounded.among days terms plain least ceiling
        else
            Capped.among days terms spec ceiling
    | _ -> free
    |> Result.map relabel

/// By how much the service targets are missed; 0 if they are met.
let private shortfall (spec: ItemSpec) (policy: Policy) : float =
    let miss (target: float option) (value: float) = defaultArg target 0.0 - value - 1e-9

    let ofCycle =
        max
            (miss spec.CycleServiceLevel policy.CycleServiceLevel)
            (miss spec.SafetyFactor (if spec.SafetyFactor.IsSome then policy.SafetyFactor else 0.0))

    if spec.Model.IsTextbook && ofCycle > 0.0 then
        2.0 - policy.FillRate
    else
        max 0.0 (max ofCycle (miss spec.FillRate policy.FillRate))

let private search (held: float voption) (terms: Terms) (item: Item) : Result<Solution, SolverError> =
    let spec, buying = item.Spec, item.Buying
    let days, ceiling = leadTimes spec held, Buying.ceiling buying spec

    let better (known: Result<Solution, SolverError>) (found: Result<Solution, SolverError>) =
        match known, found with
        | Ok first, Ok second ->
            let gain = shortfall spec first.Policy - shortfall spec second.Policy

            let isTie =
                abs gain < 1e-6 && (shortfall spec first.Policy > 0.0) = (shortfall spec second.Policy > 0.0)

            if (if isTie then Solution.cost second < Solution.cost first else gain > 0.0) then found else known
        | Ok _, Error _ -> found
        | Error _, _ -> known

    if item.PolicyType.IsMinMax && MinMax.undershoots spec then
        MinMax.among days terms spec buying ceiling
    else
        [ 0 .. max 0 (buying.Breaks.Length - 1) ]
        |> List.filter (fun index -> buying.Breaks.Length = 0 || isOpen buying spec (ceiling days[0]) index)
        |> List.map (atTier held terms item)
        |> List.reduce better
        |> Result.bind (asMinMax item >> Solution.finite)

/// The same result, held by the tighter of the limits on stock, with the targets that it leaves out of reach.
let limited (item: Item) (solution: Solution) : Solution =
    let spec, buying, policy = item.Spec, item.Buying, solution.Policy
    let isFull = Buying.ceiling buying spec (float policy.LeadTimeDays) = buying.MaxStock
    let missed = Decisions.missedTargets spec policy
    let binding = policy.Binding |> List.except missed

    Solution({ policy with Binding = binding }, { solution.Extras with Unreached = missed })
    |> Solution.heldBy [ if isFull then BuyingLimit.MaxStock else BuyingLimit.ShelfLifeDays ]

/// The optimum of an item that has demand, at the `held` lead time or at its best.
let solve (held: float voption) (terms: Terms) (item: Item) : Result<Solution, SolverError> =
    search held terms (Item(item.Spec, Buying.unlimited item.Buying))
    |> Result.bind (fun free ->
        if not (exceeded item free).IsEmpty then search held terms item |> Result.map (limited item)
        elif MinMax.undershoots item.Spec then Ok free
        else Ok(asMinMax item free))

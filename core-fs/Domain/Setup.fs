namespace Inventory.Core

/// The terms on which a solver works. A budget raises the price of capital and narrows the range of A.
[<Struct>]
type internal Terms =
    {
        CapitalPrice: float
        LeastSetup: float
        MostSetup: float
        /// The least r of the operational model: 0, or −1 where an item may wait for a customer before it orders.
        LowestPoint: float
    }

/// The best setup cost and order quantity, given each other.
module internal Setup =
    let ordinary (spec: ItemSpec) : Terms =
        {
            CapitalPrice = spec.CapitalCostRate
            LeastSetup = 0.0
            MostSetup = spec.SetupCost
            LowestPoint = 0.0
        }

    /// The terms that allow only the least investment that these allow.
    let sparing (terms: Terms) : Terms = { terms with LeastSetup = terms.MostSetup }

    /// (3.8) or (3.17): where the cost is stationary in A, whatever A₀ is.
    let inline stationary (spec: ItemSpec) (price: float) (quantity: float) : float =
        match spec.Investment with
        | Investment.NotOffered -> spec.SetupCost
        | Investment.Logarithmic b -> price * b * quantity / spec.AnnualDemand
        | Investment.Power(lambda, omega) ->
            (price * lambda * omega * quantity / spec.AnnualDemand) ** (1.0 / (1.0 + omega))

    /// A(Q), and Q·A′(Q).
    let best (spec: ItemSpec) (terms: inref<Terms>) (quantity: float) : struct (float * float) =
        let free = stationary spec terms.CapitalPrice quantity

        if free >= terms.MostSetup then
            struct (terms.MostSetup, 0.0)
        elif free <= terms.LeastSetup then
            struct (terms.LeastSetup, 0.0)
        else
            match spec.Investment with
            | Investment.Power(_, omega) -> struct (free, free / (1.0 + omega))
            | _ -> struct (free, free)

    /// The annual cost of capital, setups and a further `perOrder` on each order.
    let inline cost (spec: ItemSpec) (price: float) (setup: float) (perOrder: float) (quantity: float) : float =
        let ordering = (setup + perOrder) * spec.AnnualDemand / quantity

        if setup >= spec.SetupCost then
            ordering
        else
            ordering + price * Investment.amount spec.SetupCost setup spec.Investment

    /// (3.7): the economic order quantity when an order costs `perOrder` in all.
    let inline economicQuantity (spec: ItemSpec) (perOrder: float) : float =
        sqrt (2.0 * spec.AnnualDemand * perOrder / spec.HoldingCost)

    /// The Q at which (3.7) holds with A = A(Q), when each order costs `perOrder` beyond its setup.
    let unconstrainedQuantity (spec: ItemSpec) (terms: Terms) (perOrder: float) : float voption =
        let most = economicQuantity spec (terms.MostSetup + perOrder)

        match spec.Investment with
        | Investment.NotOffered -> ValueSome most
        | Investment.Logarithmic b ->
            let weight = terms.CapitalPrice * b
            let h = spec.HoldingCost
            let free = (weight + sqrt (weight * weight + 2.0 * h * spec.AnnualDemand * perOrder)) / h
            ValueSome(min most (max free (economicQuantity spec (terms.LeastSetup + perOrder))))
        | Investment.Power _ when stationary spec terms.CapitalPrice most >= terms.MostSetup -> ValueSome most
        | Investment.Power _ ->
            // In u = ln(Q/most) the slope stays between ½ and 1, however small cheap investment makes Q.
            let inline excess (u: float) =
                let struct (setup, growth) = best spec &terms (most * exp u)
                let each = setup + perOrder
                struct (u - 0.5 * log (each / (terms.MostSetup + perOrder)), 1.0 - 0.5 * growth / each)

            Roots.newton excess -700.0 0.0 0.0 1.0 |> ValueOption.map (fun u -> most * exp u)

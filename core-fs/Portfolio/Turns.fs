namespace Inventory.Core

/// A plan for a common goal, with the catalogue as it responded and the bounds that are known.
[<NoComparison; NoEquality>]
type internal Turn =
    {
        Responding: Catalogue
        Plan: Served
        /// The plan with no limit on investment.
        Unlimited: Served
        /// How the investment budget was shared among the parts, if it holds them back.
        Rationed: Rationed option
        /// Prices on shortages, each with the least that cost and charges can add up to.
        Duals: (float * float) list
    }

    member this.Totals: Totals = Catalogue.totals this.Responding this.Plan.Responses

/// Settles service and investment in turn, by the formulas.
module internal Turns =
    /// There are at most so many turns,
    [<Literal>]
    let private MostTurns = 4

    /// and they end when the plan is within this share of its bound.
    [<Literal>]
    let private CloseEnough = 5e-5

    let invested (responses: Response[]) : float =
        responses
        |> Array.sumBy (fun response -> response.Found |> Option.map _.Policy.Investment |> Option.defaultValue 0.0)

    /// No plan costs less that has the service which was asked for, or which the stock budget bought.
    let bound (goal: ServiceGoal) (turn: Turn) : float =
        let totals = turn.Totals

        let allowed =
            match goal with
            | ServiceGoal.FillRate target -> totals.Weight * (1.0 - target)
            | ServiceGoal.Stock _ -> totals.Short

        // At an infinite price, nothing is left to trade.
        turn.Duals
        |> List.map (fun (price, dual) -> if price < infinity then dual - price * allowed else infinity)
        |> List.max
        |> min totals.TotalCost

    /// Shares the budget at the plan's price on shortages, and meets the goal again with the setup costs that it buys.
    let private next (goal: ServiceGoal) (budget: float) (last: Turn) : Result<Turn, float> =
        let catalogue, price = last.Responding, last.Plan.ShortagePrice

        let items =
            catalogue.Parts |> Array.map (fun part -> Item.charged (Catalogue.charge part price) part.Item)

        let shared = Rationing.share catalogue.Passes budget items

        let termsOf (i: int) =
            let setup =
                shared.Policy i |> Result.map _.Policy.SetupCost |> Result.defaultValue items[i].Spec.SetupCost

            catalogue.Parts[i].Place, { Setup.ordinary items[i].Spec with LeastSetup = setup; MostSetup = setup }

        let terms = Passes.init catalogue.Passes items.Length termsOf |> dict
        let responding = { catalogue with Respond = fun part -> Response.solve terms[part.Place] part.Item }

        ServiceSearch.settle responding goal
        |> Result.map (fun plan ->
            { last with
                Responding = responding
                Plan = { plan with IsOptimal = false }
                Rationed = Some shared
                Duals = (price, shared.LowerBound) :: last.Duals
            })

    [<TailCall>]
    let rec private alternate (goal: ServiceGoal, budget: float) (turns: Turn list) (last: Turn) : Result<Turn, float> =
        match next goal budget last with
        | Ok turn ->
            let score (one: Turn) = if goal.IsStock then one.Totals.Short else one.Totals.TotalCost
            let best = { List.minBy score (turn :: turns) with Duals = turn.Duals }
            let isClose = bound goal best >= (1.0 - CloseEnough) * best.Totals.TotalCost

            if isClose || turns.Length + 1 >= MostTurns then
                Ok best
            else
                alternate (goal, budget) (turn :: turns) turn
        | refused -> refused

    /// The error is the nearest fill rate or stock that is possible.
    let settle (catalogue: Catalogue) (budget: float option) (goal: ServiceGoal) : Result<Turn, float> =
        ServiceSearch.settle catalogue goal
        |> Result.bind (fun plan ->
            let duals = [ plan.ShortagePrice, plan.Dual ]
            let free = { Responding = catalogue; Plan = plan; Unlimited = plan; Rationed = None; Duals = duals }

            match budget with
            | Some money when invested plan.Responses > money -> alternate (goal, money) [] free
            | _ -> Ok free)

namespace Inventory.Core

/// The best plan found for a common goal.
[<NoComparison; NoEquality>]
type internal Served =
    {
        /// One for each part.
        Responses: Response[]
        /// The price on a weighted unit short.
        ShortagePrice: float
        /// The least that cost and charges can add up to at that price.
        Dual: float
        IsOptimal: bool
    }

/// Turns a price on shortages into a plan. docs/catalogue-target.md describes it.
module internal ServiceSearch =
    /// A plan within this share of its bound counts as optimal.
    [<Literal>]
    let private Tolerance = 1e-8

    /// So many items have their menus searched: those that jump at the price, and then the heaviest.
    [<Literal>]
    let private Searched = 24

    /// With more items than that, a gap below this share of the cost is left.
    [<Literal>]
    let private SlightGap = 2e-5

    /// Above this gap, the other items are also tried together at other prices.
    [<Literal>]
    let private WideGap = 2e-4

    let private otherPrices: float[] = [| 0.3; 0.6; 0.8; 0.9; 0.96; 1.04; 1.12; 1.3; 1.8; 4.0 |]

    /// The menus take about the work of so many textbook solves, within these limits on each.
    [<Literal>]
    let private Effort = 100_000.0

    [<Literal>]
    let private ShortestMenu = 16.0

    [<Literal>]
    let private LongestMenu = 300.0

    /// A market at the price that bounds it. `Least` has each part's response to that price.
    [<NoComparison; NoEquality>]
    type private Cleared =
        { Catalogue: Catalogue; Goal: ServiceGoal; Room: float; Lambda: float; Least: Bid<Response>[] }

    let private charged (cleared: Cleared) (i: int) (response: Response) : float =
        if response.Failed then
            0.0
        else
            response.AnnualCost + cleared.Lambda * cleared.Catalogue.Parts[i].Weight * response.Unmet

    let private surplus (cleared: Cleared) (i: int) (response: Response) : float =
        if response.Failed && not cleared.Least[i].Detail.Failed then
            infinity
        else
            charged cleared i response - charged cleared i cleared.Least[i].Detail

    /// Gives the shortage that is still allowed to the one item that saves most with it.
    let private offer (cleared: Cleared) (candidates: int[]) (plan: Bid<Response>[]) : unit =
        let catalogue, left = cleared.Catalogue, cleared.Room - Bid.used plan

        let eased (i: int) =
            let part = catalogue.Parts[i]
            let cap = plan[i].Detail.Unmet + left * (1.0 - 1e-9) / part.Weight
            i, catalogue.Respond part (Charge.capped cap) |> ServiceMarket.bidOf cleared.Goal part

        let better =
            Passes.init catalogue.Passes candidates.Length (Array.get candidates >> eased)
            |> Array.filter (fun (i, bid) ->
                not bid.Detail.Failed && bid.Cost < plan[i].Cost && bid.Use <= plan[i].Use + left)

        if better.Length > 0 then
            let i, bid = better |> Array.minBy (fun (i, bid) -> bid.Cost - plan[i].Cost)
            plan[i] <- bid

    let private choice (cleared: Cleared) (moves: (int * Response)[]) : Knapsack.Choice<(int * Bid<Response>)[]> =
        let bid (i: int, response: Response) = i, ServiceMarket.bidOf cleared.Goal cleared.Catalogue.Parts[i] response

        let bids = Array.map bid moves

        {
            Takes = bids |> Array.sumBy (fun (_, bid) -> bid.Use)
            Price = bids |> Array.sumBy (fun (_, bid) -> bid.Cost)
            Surplus = moves |> Array.sumBy (fun (i, response) -> surplus cleared i response)
            Chosen = bids
        }

    /// Moves the plan to the best mix of these items' menus. True if that proves it the best of all.
    let private improve (cleared: Cleared) (gap: float, isWide: bool) (searched: int[]) (plan: Bid<Response>[]) : bool =
        let catalogue, parts = cleared.Catalogue, cleared.Catalogue.Parts
        let effort = searched |> Array.sumBy (fun i -> Passes.effort parts[i].Item)
        let size = int (max ShortestMenu (min LongestMenu (Effort / effort)))
        let menuOf (i: int) = Menu.ofPart catalogue parts[i] (cleared.Lambda, gap) (surplus cleared i) size

        let menus =
            Passes.init { catalogue.Passes with Block = 1 } searched.Length (Array.get searched >> menuOf)

        let others = Array.init plan.Length id |> Array.except searched

        let own (i: int) (menu: Menu) =
            [| for response in plan[i].Detail :: menu.Responses -> choice cleared [| i, response |] |]

        let repriced (factor: float) =
            let respond (i: int) = i, Catalogue.atPrice catalogue parts[i] (factor * cleared.Lambda)
            Passes.init catalogue.Passes others.Length (Array.get others >> respond)

        let rest =
            [|
                others |> Array.map (fun i -> i, plan[i].Detail)
                if isWide && others.Length > 0 then
                    yield! Array.map repriced otherPrices
            |]

        let lists = Array.append [| Array.map (choice cleared) rest |] (Array.map2 own searched menus)
        let best, isExact = Knapsack.best cleared.Room gap lists
        let moves = best |> Option.map Array.concat |> Option.defaultValue [||]

        if moves.Length > 0 && (moves |> Array.sumBy (fun (_, bid) -> bid.Cost)) < Bid.cost plan then
            moves |> Array.iter (fun (i, bid) -> plan[i] <- bid)

        isExact
        && menus |> Array.forall _.IsComplete
        && others |> Array.forall (fun i -> parts[i].Weight = 0.0)

    let private closeGap (catalogue: Catalogue) (goal: ServiceGoal) (bracket: Bracket<Response>) : Served =
        let market, parts = ServiceMarket.create catalogue goal, catalogue.Parts
        let plan, _, movers = PriceSearch.fill market bracket
        let atOver = goal.IsFillRate && fst (PriceSearch.bound market bracket) = bracket.Over.Price
        let round = if atOver then bracket.Over else bracket.Within
        let price = ServiceMarket.shortagePrice goal round.Price

        let cleared =
            { Catalogue = catalogue; Goal = goal; Room = market.Room; Lambda = price; Least = round.Bids }

        let dual = round.Bids |> Array.mapi (fun i bid -> charged cleared i bid.Detail) |> Array.sum
        let cost = (plan |> Array.map _.Detail |> Catalogue.totals catalogue).TotalCost

        // In money: what the plan may cost too much, or the worth of the service that it may fall short by.
        let gap () =
            if goal.IsFillRate then
                Bid.cost plan - (dual - price * market.Room)
            else
                price * (Bid.cost plan - Bid.cost bracket.Over.Bids)

        let canTrade = price > 0.0 && price < infinity && movers.Length > 0
        let isOpen (share: float) = canTrade && gap () > share * cost

        let searched =
            lazy
                (seq { 0 .. parts.Length - 1 }
                 |> Seq.sortBy (fun i -> -parts[i].Weight)
                 |> Seq.append (Seq.truncate (Searched / 2) movers)
                 |> Seq.filter (fun i -> parts[i].Weight > 0.0)
                 |> Seq.distinct
                 |> Seq.truncate Searched
                 |> Seq.toArray)

        let offerRest () =
            if goal.IsFillRate && isOpen Tolerance then
                offer cleared searched.Value plan

        offerRest ()

        let isProved =
            isOpen (if parts.Length <= Searched then Tolerance else SlightGap)
            && improve cleared (gap () * (1.0 + 1e-9), isOpen WideGap) searched.Value plan

        offerRest ()

        {
            Responses = plan |> Array.map _.Detail
            ShortagePrice = price
            Dual = dual
            IsOptimal = goal.IsFillRate && (isProved || gap () <= Tolerance * cost)
        }

    /// The plan for a goal. The error is the nearest fill rate or stock that is possible.
    let settle (catalogue: Catalogue) (goal: ServiceGoal) : Result<Served, float> =
        match ServiceMarket.clear catalogue goal with
        | Ok bracket -> Ok(closeGap catalogue goal bracket)
        | Error nearest ->
            let totals = nearest.Bids |> Array.map _.Detail |> Catalogue.totals catalogue
            Error(if goal.IsFillRate then totals.Fill else totals.StockValue)

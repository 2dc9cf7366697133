namespace Inventory.Core

/// What a catalogue's items aim at together.
[<RequireQualifiedAccess>]
type internal ServiceGoal =
    /// The least cost at this overall fill rate.
    | FillRate of float
    /// The most service, from the policies that are cheapest for theirs, at this mean value of stock.
    | Stock of float

/// A common goal as a market. Under a fill rate, items bid for shortages. Under a stock budget they bid for stock, and
/// its price is the inverse of that on a shortage.
module internal ServiceMarket =
    /// Held back from the room, so that the goal is met in whatever order the sum is taken.
    [<Literal>]
    let private Margin = 1e-12

    /// The `Slack` of a catalogue that needs no sample, and of one that does. The loss is under a quarter of it.
    [<Literal>]
    let private SmallSlack = 1e-9

    [<Literal>]
    let private LargeSlack = 2e-3

    /// With nothing to go by, the logarithm of the price moves this far for each 1 in that of the use.
    [<Literal>]
    let private ColdReach = 2.0

    /// The step in the logarithm of the price over which a sample shows the slope.
    [<Literal>]
    let private Probe = 0.2

    /// A step goes this much further than the slope says, so that the next round is on the other side.
    [<Literal>]
    let private Overshoot = 1.6

    /// The price on a weighted unit short, from the market's price; and the other way round.
    let shortagePrice (goal: ServiceGoal) (price: float) : float = if goal.IsStock then 1.0 / price else price

    /// An item that fails neither helps nor hinders the others.
    let bidOf (goal: ServiceGoal) (part: Part) (response: Response) : Bid<Response> =
        let struct (used, cost) =
            match goal with
            | ServiceGoal.FillRate target when response.Failed -> struct (part.Weight * (1.0 - target), 0.0)
            | ServiceGoal.Stock _ when response.Failed -> struct (0.0, 0.0)
            | ServiceGoal.FillRate _ -> struct (part.Weight * response.Unmet, part.Copies * response.AnnualCost)
            | ServiceGoal.Stock _ -> struct (Response.stockValue part response, part.Weight * response.Unmet)

        { Use = used; Cost = cost; Detail = response }

    let create (catalogue: Catalogue) (goal: ServiceGoal) : Market<Response> =
        let parts = catalogue.Parts

        {
            Passes = catalogue.Passes
            Count = parts.Length
            Room =
                match goal with
                | ServiceGoal.FillRate target -> (parts |> Array.sumBy _.Weight) * max 0.0 (1.0 - target - Margin)
                | ServiceGoal.Stock amount -> amount * (1.0 - Margin)
            BaseRate = 1e-7 * shortagePrice goal (Catalogue.usualPrice catalogue)
            Bid = fun price i -> Catalogue.atPrice catalogue parts[i] (shortagePrice goal price) |> bidOf goal parts[i]
            IsDual = goal.IsFillRate
            Slack = SmallSlack
        }

    let private search
        (catalogue: Catalogue, goal: ServiceGoal)
        (market: Market<Response>)
        (start: float option)
        (reach: float)
        : Result<Bracket<Response>, Round<Response>> =
        let usual = shortagePrice goal (Catalogue.usualPrice catalogue)
        PriceSearch.from market (usual, reach) 0 (Round.at market (defaultArg start usual))

    /// The price that a sample gives, to a few percent.
    let roughPrice (sample: Catalogue) (goal: ServiceGoal) : float =
        let market = { create sample goal with Slack = LargeSlack }

        match search (sample, goal) market None ColdReach with
        | Ok { Over = over; Within = within } when over.Price > 0.0 && within.Price < infinity ->
            let share = (over.Used - market.Room) / (over.Used - within.Used)
            over.Price * (within.Price / over.Price) ** share
        | Ok bracket -> bracket.Within.Price
        | Error _ -> infinity

    /// The price at which the goal is just met, or the round that comes nearest. A sample shows a large catalogue
    /// where to look, so that two or three passes do.
    let clear (catalogue: Catalogue) (goal: ServiceGoal) : Result<Bracket<Response>, Round<Response>> =
        let market, sample = create catalogue goal, Catalogue.sample 1.0 catalogue

        if sample.Parts.Length = market.Count then
            search (catalogue, goal) market None ColdReach
        else
            let price, small = roughPrice sample goal, create sample goal
            let usedAt (step: float) = (Round.at small (price * exp step)).Used
            let reach = 2.0 * Probe / log (usedAt -Probe / usedAt Probe)
            let reach = if reach > 0.0 && reach < infinity then Overshoot * reach else ColdReach
            search (catalogue, goal) { market with Slack = LargeSlack } (Some price) reach

namespace Inventory.Core

/// The search for the price at which a market clears. docs/budget.md describes it.
module internal PriceSearch =
    /// The width of the final bracket, as a share of the price. The loss in cost is near its square.
    [<Literal>]
    let private Tolerance = 4e-6

    /// From this pass on, every other step bisects, so that rounding noise cannot stall the search.
    [<Literal>]
    let private PatientPasses = 30

    /// After so many steps in one direction, the search tries the end: a price of 0 or infinity.
    [<Literal>]
    let private MostSteps = 5

    /// The longest step, in the logarithm of the price.
    [<Literal>]
    let private LongestStep = 3.0

    let private scratch (bracket: Bracket<'T>) : Bid<'T>[] =
        if bracket.Spare.Length > 0 then bracket.Spare else Array.zeroCreate bracket.Over.Bids.Length

    /// Use never rises with the price, so an item that is the same at both ends need not be solved again.
    let private bidsAt (market: Market<'T>) (bracket: Bracket<'T>) (price: float) : Round<'T> =
        let bids, bidOf = scratch bracket, market.Bid price

        Passes.run market.Passes bids.Length (fun i ->
            let over, within = bracket.Over.Bids[i], bracket.Within.Bids[i]

            bids[i] <-
                if over.Use = within.Use then
                    over
                else
                    let bid = bidOf i
                    if Bid.failed bid then within else bid)

        Round.ofBids price bids

    /// The price at which both ends are equally good. It bisects a smooth stretch, and lands on a jump.
    let private breakEven (bracket: Bracket<'T>) : float =
        let mutable saved = 0.0
        let mutable spent = 0.0

        for i in 0 .. bracket.Over.Bids.Length - 1 do
            saved <- saved + (bracket.Within.Bids[i].Cost - bracket.Over.Bids[i].Cost)
            spent <- spent + (bracket.Over.Bids[i].Use - bracket.Within.Bids[i].Use)

        saved / spent

    /// The secant through the last two rounds, if the latest has at least halved the distance to the limit.
    let private secant (market: Market<'T>) (before: Round<'T>) (latest: Round<'T>) : float =
        let excess, earlier = latest.Used - market.Room, before.Used - market.Room
        let rate = market.BaseRate + latest.Price

        if abs excess < 0.5 * abs earlier || (before.Price = 0.0 && excess <> earlier) then
            rate * (rate / (market.BaseRate + before.Price)) ** (excess / (earlier - excess)) - market.BaseRate
        else
            nan

    let private nextPrice (market: Market<'T>) (bracket: Bracket<'T>) (proposed: float) : float =
        let low, high = market.BaseRate + bracket.Over.Price, market.BaseRate + bracket.Within.Price
        let fits (rate: float) = rate > low * (1.0 - Tolerance) && rate < high * (1.0 + Tolerance)
        let middle = if high = infinity then 16.0 * low else sqrt low * sqrt high

        let rate =
            if bracket.Passes >= PatientPasses && bracket.Passes % 2 = 0 then
                middle
            elif fits (market.BaseRate + proposed) then
                market.BaseRate + proposed
            else
                let even = if market.IsDual then market.BaseRate + breakEven bracket else nan
                if fits even then even else middle

        // Keeping clear of both ends makes a step that lands beside the answer close the bracket.
        max (low * (1.0 + 0.5 * Tolerance)) (min (high * (1.0 - 0.5 * Tolerance)) rate) - market.BaseRate

    let private isWide (market: Market<'T>) (bracket: Bracket<'T>) : bool =
        let width = (bracket.Within.Price - bracket.Over.Price) / (market.BaseRate + bracket.Over.Price)
        width > Tolerance && width * (bracket.Over.Used - bracket.Within.Used) > market.Slack * market.Room

    /// Narrows the price down between two rounds, of which the second must fit. It writes over their bids.
    let narrow (market: Market<'T>) (over: Round<'T>) (within: Round<'T>) : Bracket<'T> =
        let within = if over.Used <= market.Room then over else within
        let mutable bracket = { Over = over; Within = within; Passes = 0; Spare = [||] }
        let mutable latest = over
        let mutable proposed = nan

        while isWide market bracket && bracket.Passes < Roots.MaxSteps do
            let next, passes = bidsAt market bracket (nextPrice market bracket proposed), bracket.Passes + 1
            proposed <- secant market latest next
            latest <- next

            bracket <-
                if next.Used > market.Room then
                    { bracket with Over = next; Passes = passes; Spare = bracket.Over.Bids }
                else
                    { bracket with Within = next; Passes = passes; Spare = bracket.Within.Bids }

        bracket

    /// Steps on from a round until the limit is passed, and narrows down. `usual` is a price of about the right size,
    /// and `reach` the step in its logarithm that is expected to change that of the use by 1. The error is a round
    /// that does not fit at any price.
    [<TailCall>]
    let rec from
        (market: Market<'T>)
        (usual: float, reach: float)
        (steps: int)
        (round: Round<'T>)
        : Result<Bracket<'T>, Round<'T>> =
        let isOver = round.Used > market.Room
        let distance = if round.Used > 0.0 then abs (log (round.Used / market.Room)) else infinity
        let step = min LongestStep (reach * (distance + 1e-3))

        if round.Price = (if isOver then infinity else 0.0) then
            if isOver then Error round else Ok(narrow market round round)
        else
            let next =
                if round.Price = 0.0 || round.Price = infinity then usual
                elif steps >= MostSteps then (if isOver then infinity else 0.0)
                else round.Price * exp (if isOver then step else -step)
                |> Round.at market

            if (next.Used > market.Room) = isOver then from market (usual, 2.0 * reach) (steps + 1) next
            elif isOver then Ok(narrow market round next)
            else Ok(narrow market next round)

    /// The price of the bracket's end that proves more, and its Lagrangian bound on the cost of any plan that fits.
    let bound (market: Market<'T>) (bracket: Bracket<'T>) : float * float =
        [ bracket.Over; bracket.Within ]
        |> List.filter (fun round -> round.Price < infinity)
        |> List.map (fun round -> round.Price, Bid.cost round.Bids + round.Price * (round.Used - market.Room))
        |> List.maxBy snd

    /// How much more an item uses at the lower price.
    let step (bracket: Bracket<'T>) (i: int) : float = bracket.Over.Bids[i].Use - bracket.Within.Bids[i].Use

    /// A plan that fits: from the higher price, items move to their bid at the lower one, largest step first. Also
    /// gives the room that is left, and all items with a step in that order.
    let fill (market: Market<'T>) (bracket: Bracket<'T>) : Bid<'T>[] * float * int[] =
        let plan = scratch bracket
        bracket.Within.Bids.CopyTo(plan, 0)

        let movers =
            [|
                for i in 0 .. plan.Length - 1 do
                    if step bracket i > 0.0 then
                        i
            |]

        System.Array.Sort(movers |> Array.map (fun i -> -(step bracket i)), movers)
        let mutable left = market.Room - bracket.Within.Used

        for i in movers do
            if step bracket i <= left then
                left <- left - step bracket i
                plan[i] <- bracket.Over.Bids[i]

        plan, left, movers

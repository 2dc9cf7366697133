namespace Inventory.Core

open System.Collections.Generic

/// How a budget was shared out. The figures are those of `Allocation`.
[<NoComparison; NoEquality>]
type internal Rationed =
    {
        /// An item's policy. A textbook one is solved again, which is quicker than a million are to keep.
        Policy: int -> Result<Solution, SolverError>
        /// Whether an item gets less than it would like.
        IsHeld: int -> bool
        Invested: float
        Cost: float
        UnlimitedInvestment: float
        UnlimitedCost: float
        ShadowPrice: float
        LowerBound: float
        GapPercent: float
        IsOptimal: bool
        /// Whether some policy rests on a sample of demand.
        IsSampled: bool
    }

/// Shares a budget by the formulas, and then checks lost sales on a sample of demand.
module internal Rationing =
    /// Each item's bid, and the final results that a bid does not stand for: errors and operational policies.
    [<NoComparison; NoEquality>]
    type private Books = { Items: IReadOnlyList<Item>; Bids: Claim[]; Results: Result<Solution, SolverError> option[] }

    /// The bid of an item that failed.
    let private absent: Claim = { Use = 0.0; Cost = 0.0; Detail = Investors.free }

    /// Enters an item's result. Its check invests no more than the formulas did, if `isHeld`.
    let private enter (books: Books) (isHeld: bool) (i: int) (result: Result<Solution, SolverError>) : unit =
        let item = books.Items[i]

        books.Results[i] <-
            match result with
            | Ok _ when item.Spec.Model.IsTextbook -> None
            | Ok found when isHeld ->
                Some(Solver.finish { Setup.ordinary item.Spec with LeastSetup = found.Policy.SetupCost } item result)
            | _ -> Some(Solver.finish (Setup.ordinary item.Spec) item result)

    let private opened (passes: Passes) (items: IReadOnlyList<Item>) : Books =
        let books =
            { Items = items; Bids = Array.zeroCreate items.Count; Results = Array.zeroCreate items.Count }

        Passes.run passes items.Count (fun i ->
            let result = Investors.solve items[i] Investors.free
            books.Bids[i] <- if result.IsOk then Investors.claimOf items[i] Investors.free result else absent
            enter books false i result)

        books

    let private granted (books: Books) (i: int) : Result<Solution, SolverError> =
        Investors.solve books.Items[i] books.Bids[i].Detail

    /// The books as a plan that nothing holds back.
    let private closed (books: Books) : Rationed =
        let mutable invested = 0.0
        let mutable cost = 0.0
        let mutable sampled = false

        for i in 0 .. books.Bids.Length - 1 do
            let bid =
                match books.Results[i] with
                | Some result ->
                    sampled <- sampled || Result.exists Solver.isSampled result
                    Investors.claimOf books.Items[i] Investors.free result
                | None -> books.Bids[i]

            if not (Bid.failed bid) then
                invested <- invested + bid.Use
                cost <- cost + bid.Cost

        {
            Policy = fun i -> books.Results[i] |> Option.defaultWith (fun () -> granted books i)
            IsHeld = fun _ -> false
            Invested = invested
            Cost = cost
            UnlimitedInvestment = invested
            UnlimitedCost = cost
            ShadowPrice = 0.0
            LowerBound = cost
            GapPercent = 0.0
            IsOptimal = not sampled
            IsSampled = sampled
        }

    /// The item's bid for no investment. One that cannot be solved without could not be held to a budget, so it fails.
    let private spare (books: Books) (i: int) : Claim =
        if books.Bids[i].Use = 0.0 then
            books.Bids[i]
        else
            match Investors.solve books.Items[i] Investors.sparing with
            | Ok found -> Investors.claimOf books.Items[i] Investors.sparing (Ok found)
            | failure ->
                books.Bids[i] <- absent
                books.Results[i] <- Some failure
                absent

    let held (found: Solution) : Solution =
        Solution.withPolicy { found.Policy with Binding = found.Policy.Binding @ [ Limit.Budget ] } found

    let private ration (passes: Passes) (budget: float) (opening: Books) : Rationed =
        let sparing = Passes.init passes opening.Bids.Length (spare opening)
        let free, wanted = closed opening, opening.Bids |> Array.map _.Use

        let settled =
            if Array.sum wanted <= budget then
                { Bids = opening.Bids; ShadowPrice = 0.0; LowerBound = infinity; IsOptimal = true }
            else
                BudgetSearch.settle passes budget (opening.Items, wanted) (opening.Bids, sparing)

        let books = { opening with Bids = settled.Bids }

        Passes.run passes wanted.Length (fun i ->
            if wanted[i] > 0.0 && books.Results[i].IsSome then
                enter books true i (granted books i))

        let cost, mended = Bid.cost books.Bids, closed books
        let bound = min cost settled.LowerBound
        let isHeld (i: int) = books.Bids[i].Use < wanted[i]

        { mended with
            Policy = fun i -> if isHeld i then Result.map held (mended.Policy i) else mended.Policy i
            IsHeld = isHeld
            UnlimitedInvestment = free.Invested
            UnlimitedCost = free.Cost
            ShadowPrice = settled.ShadowPrice
            // Money is shared by the formulas, so what the sample changes moves the cost and its bound alike.
            LowerBound = min mended.Cost (bound + (mended.Cost - cost))
            GapPercent = if bound > 0.0 then 100.0 * (cost - bound) / bound else 0.0
            IsOptimal = settled.IsOptimal && mended.IsOptimal
        }

    /// The policies that cost least in total while investing at most `budget`.
    let share (passes: Passes) (budget: float) (items: IReadOnlyList<Item>) : Rationed =
        let books = opened passes items
        let free = closed books
        if free.Invested <= budget then free else ration passes budget books

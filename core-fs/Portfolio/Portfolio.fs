namespace Inventory.Core

/// A catalogue's policies under a common goal.
[<NoComparison; NoEquality>]
type internal Portfolio =
    {
        Totals: Totals
        /// What one more weighted unit of demand met from stock would cost.
        ShortagePrice: float
        /// The policies, the investment and the bound.
        Outcome: Rationed
        /// What stock buys what service, with or without the curves.
        Exchange: bool -> Exchange
    }

/// Items with the charges that make them meet a common goal.
[<NoComparison; NoEquality>]
type internal Charged = { Items: Item[]; Reached: Totals; AtPrice: float }

/// Plans items that share a fill rate or a stock budget, and maybe an investment budget too.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Portfolio =
    /// How often a goal is tightened, where the check on lost sales undoes it.
    [<Literal>]
    let private MostMends = 6

    /// Today's policies are not matched beyond this fill rate, as nothing can promise them all of it.
    [<Literal>]
    let private HighestMatch = 0.999999

    /// `unitCosts` are NaN where they are not known.
    let catalogue (passes: Passes) (byValue: bool) (items: Item[], unitCosts: float[]) : Catalogue =
        let respond (part: Part) = Response.solve (Setup.ordinary part.Item.Spec) part.Item
        Catalogue.create passes byValue (items, unitCosts) (fun i -> items[i].Spec.AnnualDemand) respond

    /// The overall fill rate from each item's, which is NaN where it is not known; NaN if none is. In the
    /// catalogue that comes with it, those whose rate is not known reach that one by themselves, and do not trade.
    let today (catalogue: Catalogue) (fills: float[]) : struct (float * Catalogue) =
        let known = catalogue.Parts |> Array.filter (fun part -> fills[part.Place] >= 0.0)
        let met = known |> Array.sumBy (fun part -> part.Weight * fills[part.Place])
        let fill = min HighestMatch (met / (known |> Array.sumBy _.Weight))
        let apart (part: Part) = if fills[part.Place] >= 0.0 then part else { part with Worth = 0.0; Cap = 1.0 - fill }
        struct (fill, { catalogue with Parts = Array.map apart catalogue.Parts })

    /// Each item with the charge that makes the catalogue meet its goal, for whatever is to find its levels.
    let charged (items: Item[]) (catalogue: Catalogue) (goal: ServiceGoal) : Result<Charged, float> =
        ServiceSearch.settle catalogue goal
        |> Result.map (fun served ->
            let all = items |> Array.map (Item.charged (Charge.priced 0.0))

            for part, response in Array.zip catalogue.Parts served.Responses do
                all[part.Place] <- Item.charged response.Charge items[part.Place]

            {
                Items = all
                Reached = Catalogue.totals catalogue served.Responses
                AtPrice = served.ShortagePrice
            })

    /// The check on lost sales. It keeps each item's service, and invests no more.
    let private checkedOn (turn: Turn) : Response[] =
        let check (i: int) =
            let item, response = turn.Responding.Parts[i].Item, turn.Plan.Responses[i]

            match response.Found with
            | Some found when found.Policy.BackorderRate < 1.0 ->
                let terms = { Setup.ordinary item.Spec with LeastSetup = found.Policy.SetupCost }

                Solver.finish terms (Item.charged response.Charge item) (Ok found)
                |> Response.ofResult item response.Charge
            | _ -> response

        Passes.init turn.Responding.Passes turn.Plan.Responses.Length check

    /// The plan by the formulas, and its responses after the check. Where the check takes more than the goal allows,
    /// the formulas aim further within it. `reached` is what the tries so far came to, latest first.
    [<TailCall>]
    let rec private mended
        (catalogue: Catalogue, budget: float option)
        (goal: ServiceGoal, aim: ServiceGoal)
        (reached: float list)
        : Result<Turn * Response[], float> =
        match (if reached.Length > MostMends then Error nan else Turns.settle catalogue budget aim) with
        | Error nearest -> Error(List.tryHead reached |> Option.defaultValue nearest)
        | Ok turn ->
            let responses = checkedOn turn
            let found = Catalogue.totals catalogue responses
            let push = pown 1.5 (reached.Length + 1)

            match goal, aim with
            | ServiceGoal.FillRate target, ServiceGoal.FillRate aimed when found.Fill < target ->
                let further = ServiceGoal.FillRate(aimed + push * (target - found.Fill))
                mended (catalogue, budget) (goal, further) (found.Fill :: reached)
            | ServiceGoal.Stock amount, ServiceGoal.Stock aimed when found.StockValue > amount ->
                let further = ServiceGoal.Stock(max 0.0 (aimed - push * (found.StockValue - amount)))
                mended (catalogue, budget) (goal, further) (found.StockValue :: reached)
            | _ -> Ok(turn, responses)

    let private policies (items: Item[]) (turn: Turn) (responses: Response[]) : int -> Result<Solution, SolverError> =
        let parts = Array.create items.Length -1
        turn.Responding.Parts |> Array.iteri (fun i part -> parts[part.Place] <- i)

        fun place ->
            match (if parts[place] < 0 then None else responses[parts[place]].Solved), turn.Rationed with
            | None, _ -> Solver.solution Method.Exact items[place]
            | Some(Ok found), Some shared when shared.IsHeld parts[place] -> Ok(Rationing.held found)
            | Some result, _ -> result

    /// The plan for a goal. The error is the nearest fill rate or stock that is possible.
    let plan
        (items: Item[])
        (catalogue: Catalogue)
        (budget: float option)
        (goal: ServiceGoal)
        : Result<Portfolio, float> =
        mended (catalogue, budget) (goal, goal) []
        |> Result.map (fun (turn, responses) ->
            let formulas, totals = turn.Totals, Catalogue.totals catalogue responses
            let bound, price = Turns.bound goal turn, turn.Plan.ShortagePrice
            let isSampled = responses |> Array.exists (_.Found >> Option.exists Solver.isSampled)
            let unlimited = if turn.Rationed.IsSome then turn.Unlimited.Responses else responses

            {
                Totals = totals
                ShortagePrice = price
                Outcome =
                    {
                        Policy = policies items turn responses
                        IsHeld = fun _ -> false
                        Invested = Turns.invested responses
                        Cost = totals.TotalCost
                        UnlimitedInvestment = Turns.invested unlimited
                        UnlimitedCost = (Catalogue.totals catalogue unlimited).TotalCost
                        ShadowPrice = turn.Rationed |> Option.map _.ShadowPrice |> Option.defaultValue 0.0
                        // Service is shared by the formulas, so what the check changes moves the cost and bound alike.
                        LowerBound = bound + (totals.TotalCost - formulas.TotalCost)
                        GapPercent = if bound > 0.0 then 100.0 * (formulas.TotalCost - bound) / bound else 0.0
                        IsOptimal = turn.Plan.IsOptimal && not isSampled
                        IsSampled = isSampled
                    }
                Exchange = Exchange.around turn.Responding totals.Fill (Some(formulas, price))
            })

    /// The curves around a plan's overall fill rate, if one goal took the place of the items' own service targets.
    let exchange (passes: Passes) (items: Item[], unitCosts: float[]) (fill: float) : Exchange =
        Exchange.around (catalogue passes false (Array.map Item.withoutTargets items, unitCosts)) fill None true

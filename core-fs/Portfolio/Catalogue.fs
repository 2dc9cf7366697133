namespace Inventory.Core

/// An item that has demand, as a part of a catalogue with a common goal.
[<Struct; NoComparison; NoEquality>]
type internal Part =
    {
        /// Its place among all items.
        Place: int
        Item: Item
        /// Its demand in a year.
        Demand: float
        /// What each unit of that counts for in the catalogue's fill rate.
        Worth: float
        /// What each unit in stock counts for: its cost, or 1 if some item has none.
        Value: float
        IsPriced: bool
        /// The most that it may leave unmet, beside its own targets.
        Cap: float
        /// How many items it stands for in a sample; otherwise 1.
        Copies: float
    }

    member this.Weight: float = this.Copies * this.Worth * this.Demand

/// What an item does under a charge. The cost leaves the charge out, and is NaN if the solver failed.
[<NoComparison; NoEquality>]
type internal Response =
    {
        Charge: Charge
        Unmet: float
        Stock: float
        AnnualCost: float
        /// None where levels are found, and no policy.
        Solved: Result<Solution, SolverError> option
    }

    member this.Failed: bool = System.Double.IsNaN this.AnnualCost

    member this.Found: Solution option = this.Solved |> Option.bind Result.toOption

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Response =
    let ofResult (item: Item) (charge: Charge) (result: Result<Solution, SolverError>) : Response =
        let figure (read: Solution -> float) = result |> Result.map read |> Result.defaultValue nan

        {
            Charge = charge
            Unmet = 1.0 - figure _.Policy.FillRate
            Stock = figure _.Policy.AverageStock
            AnnualCost = figure (Solver.objective item)
            Solved = Some result
        }

    /// What its stock counts for. With price breaks, that is at the price paid.
    let stockValue (part: Part) (response: Response) : float =
        let paid = if part.IsPriced then response.Found |> Option.bind _.UnitPrice else None
        part.Copies * defaultArg paid part.Value * response.Stock

    let solve (terms: Terms) (item: Item) (charge: Charge) : Response =
        Solver.solveOn terms (Item.charged charge item) |> ofResult item charge

/// What all parts do together.
[<Struct>]
type internal Totals =
    {
        /// The weighted demand, and the part of it that is not met from stock.
        Weight: float
        Short: float
        StockValue: float
        TotalCost: float
    }

    member this.Fill: float = if this.Weight > 0.0 then 1.0 - this.Short / this.Weight else 1.0

/// The items that share a goal, and how each responds to a charge.
[<NoComparison; NoEquality>]
type internal Catalogue = { Passes: Passes; Parts: Part[]; Respond: Part -> Charge -> Response }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Catalogue =
    /// No price goes beyond the one at which a unit of stock pays if it meets this share of an item's demand.
    [<Literal>]
    let private LeastGain = 1e-11

    /// A sample has at most this many items, and fewer of those that are slow to solve.
    [<Literal>]
    let private MostSampled = 2000.0

    [<Literal>]
    let private FewestSampled = 300.0

    [<Literal>]
    let private SampleEffort = 40_000.0

    /// `unitCosts` are NaN where they are not known, and `demand` gives each item's in a year.
    let create
        (passes: Passes)
        (byValue: bool)
        (items: Item[], unitCosts: float[])
        (demand: int -> float)
        (respond: Part -> Charge -> Response)
        : Catalogue =
        let demands = Passes.init passes items.Length demand
        let places = Array.init items.Length id |> Array.filter (fun i -> demands[i] > 0.0)
        let priced = places |> Array.forall (fun i -> unitCosts[i] >= 0.0)

        let part (i: int) =
            {
                Place = i
                Item = items[i]
                Demand = demands[i]
                Worth = if byValue then unitCosts[i] else 1.0
                Value = if priced then unitCosts[i] else 1.0
                IsPriced = priced
                Cap = 1.0
                Copies = 1.0
            }

        { Passes = passes; Parts = Array.map part places; Respond = respond }

    /// The charge for a price, from 0 to infinity, on each weighted unit short.
    let charge (part: Part) (price: float) : Charge =
        let highest = part.Item.Spec.HoldingCost / (LeastGain * part.Demand)

        {
            PerUnitShort = (if part.Worth > 0.0 then min highest (price * part.Worth) else 0.0)
            MostUnmet = part.Cap
        }

    let atPrice (catalogue: Catalogue) (part: Part) (price: float) : Response =
        let response = catalogue.Respond part (charge part price)
        if response.Failed && price > 0.0 then catalogue.Respond part (charge part 0.0) else response

    let all (catalogue: Catalogue) (respond: Part -> Response) : Response[] =
        Passes.init catalogue.Passes catalogue.Parts.Length (fun i -> respond catalogue.Parts[i])

    /// Those that failed are left out.
    let totals (catalogue: Catalogue) (responses: Response[]) : Totals =
        let add (sum: Totals) (part: Part) (response: Response) =
            if response.Failed then
                sum
            else
                {
                    Weight = sum.Weight + part.Weight
                    Short = sum.Short + part.Weight * response.Unmet
                    StockValue = sum.StockValue + Response.stockValue part response
                    TotalCost = sum.TotalCost + part.Copies * response.AnnualCost
                }

        Array.fold2 add Unchecked.defaultof<Totals> catalogue.Parts responses

    /// About what a year of an item's stock costs: an economic order, and a month's demand.
    let private upkeep (part: Part) : float =
        let spec = part.Item.Spec

        sqrt (2.0 * spec.SetupCost * part.Demand * spec.HoldingCost)
        + spec.HoldingCost * (1.0 + part.Demand / 12.0)

    /// A price on shortages of about the usual size.
    let usualPrice (catalogue: Catalogue) : float =
        let price =
            (catalogue.Parts |> Array.sumBy (fun part -> part.Copies * upkeep part))
            / (catalogue.Parts |> Array.sumBy _.Weight)

        if price > 0.0 && price < infinity then price else 1.0

    /// A few items that stand for a large catalogue; a small one stands for itself. Items are drawn at even steps, in
    /// order of what it costs to serve them, with a chance that grows with their weight and their upkeep.
    /// `scale` is the share of the usual size that will do.
    let sample (scale: float) (catalogue: Catalogue) : Catalogue =
        let parts = catalogue.Parts
        let effort = (parts |> Array.sumBy (fun part -> Passes.effort part.Item)) / float parts.Length
        let size = max FewestSampled (scale * min MostSampled (SampleEffort / effort))

        if parts.Length = 0 || float parts.Length <= 2.0 * size then
            catalogue
        else
            let weight, cost = max 1e-300 (parts |> Array.sumBy _.Weight), parts |> Array.sumBy upkeep
            let sorted = Array.copy parts
            System.Array.Sort(parts |> Array.map (fun part -> part.Weight / upkeep part), sorted)
            let drawn = ResizeArray<Part>()
            let mutable due = 0.5

            for part in sorted do
                let chance = size * (0.4 * part.Weight / weight + 0.4 * upkeep part / cost + 0.2 / float parts.Length)

                if chance >= 1.0 then
                    drawn.Add part
                elif due + chance >= 1.0 then
                    drawn.Add { part with Copies = 1.0 / chance }
                    due <- due + chance - 1.0
                else
                    due <- due + chance

            { catalogue with Parts = drawn.ToArray() }

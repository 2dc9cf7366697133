/// Min-max under Poisson demand and periodic review as a plain Markov chain. It shares no code with the solver.
module Lots.Chain

open Inventory.Core
open MathNet.Numerics.Distributions
open MathNet.Numerics.Integration
open MathNet.Numerics.LinearAlgebra

type Figures =
    {
        Fill: float
        Cycle: float
        Stock: float
        Orders: float
        Price: float
        /// The annual cost with purchases.
        Cost: float
        Highest: int
    }

let private masses (mean: float) : float[] =
    if mean = 0.0 then
        [| 1.0 |]
    else
        Array.init (int (mean + 9.0 * sqrt mean) + 16) (fun units -> Poisson.PMF(mean, units))

let private expected (chances: float[]) (value: int -> float) : float =
    chances |> Array.mapi (fun units chance -> chance * value units) |> Array.sum

/// The need rounded up to packs and to the minimum.
let private ordered (spec: ItemSpec) (need: int) : int =
    let pack = int spec.PackSize
    (max need (int spec.MinOrderQuantity) + pack - 1) / pack * pack

/// The chance of each height above s after a review, from 1 up.
let private stationary (spec: ItemSpec) (review: float[]) (gap: int) : float[] =
    let size = max (gap + int spec.PackSize - 1) (ordered spec 1)
    let balance = CreateMatrix.DenseIdentity<float>(size).Negate()

    for height in 1..size do
        review
        |> Array.iteri (fun units chance ->
            let left = height - units
            let next = if left > 0 then left else left + ordered spec (gap - left)
            balance[next - 1, height - 1] <- balance[next - 1, height - 1] + chance)

    balance.SetRow(0, Array.create size 1.0)
    balance.Solve(CreateVector.Dense(size, fun row -> if row = 0 then 1.0 else 0.0)).ToArray()

/// The figures of each s, for one S − s and lead time. `price` gives the unit price of an order, and `holding` the
/// holding cost at a mean price.
let figures (spec: ItemSpec) (price: int -> float) (holding: float -> float) (lead: float) (gap: int) : int -> Figures =
    let rate, days = spec.AnnualDemand / 365.0, float spec.ReviewPeriodDays
    let review, early, late = masses (rate * days), masses (rate * lead), masses (rate * (lead + days))
    let heights = stationary spec review gap
    let rule = GaussLegendreRule(lead, lead + days, 12)
    let times = rule.Abscissas |> Array.map (fun time -> masses (rate * time))
    let most = defaultArg spec.MaxOrderQuantity 1e9
    let overHeights (value: int -> float) = expected heights (fun index -> value (index + 1))

    // The mean in a review of something that happens when an order is placed at a height of 0 or below.
    let perOrder (value: int -> float) =
        overHeights (fun height ->
            expected review (fun units -> if units >= height then value (height - units) else 0.0))

    let quantity (left: int) = ordered spec (gap - left)
    let orders = perOrder (fun left -> ceil (float (quantity left) / most)) * 365.0 / days

    let paid =
        perOrder (fun left -> float (quantity left) * price (min (int most) (quantity left)))
        / (rate * days)

    let occasions = perOrder (fun _ -> 1.0)

    fun point ->
        let short (chances: float[]) (height: int) =
            expected chances (fun units -> float (max 0 (units - point - height)))

        let unmet = overHeights (fun height -> short late height - short early height) / (rate * days)

        let backlog =
            Array.map2 (fun weight at -> weight * overHeights (short at) / days) rule.Weights times |> Array.sum

        let stock = float point + overHeights float - rate * (lead + 0.5 * days) + backlog
        let beyond = Array.scanBack (+) early 0.0
        let stockout = perOrder (fun left -> beyond[max 0 (min early.Length (point + left + 1))]) / occasions
        let crashing = LeadTime.crashCost (lead * 1.0<day>) spec.LeadTime

        // Investment is logarithmic here, so that the best setup cost is θb over the orders in a year.
        let setup, capital =
            match spec.Investment with
            | Investment.Logarithmic scale ->
                let setup = min spec.SetupCost (spec.CapitalCostRate * scale / orders)
                setup, spec.CapitalCostRate * scale * log (spec.SetupCost / setup)
            | _ -> spec.SetupCost, 0.0

        {
            Fill = 1.0 - unmet
            Cycle = 1.0 - stockout
            Stock = stock
            Orders = orders
            Price = paid
            Cost =
                capital
                + (setup + crashing) * orders
                + holding paid * stock
                + spec.AnnualDemand * (spec.ShortageCost * unmet + paid)
                + spec.BackorderCostPerYear * backlog
            Highest = point + heights.Length
        }

/// Every policy with s below `points` and S − s up to `gaps`, at every lead time.
let all (spec: ItemSpec) (price: int -> float) (holding: float -> float) (points: int, gaps: int) : Figures list =
    [
        for lead in int spec.LeadTime.MinimumDays .. int spec.LeadTime.NormalDays do
            for gap in 1 .. min gaps (int (defaultArg spec.MaxOrderQuantity 1e9)) do
                yield! List.init points (figures spec price holding (float lead) gap)
    ]

let meets (spec: ItemSpec) (found: Figures) : bool =
    found.Fill >= defaultArg spec.FillRate 0.0 && found.Cycle >= defaultArg spec.CycleServiceLevel 0.0

/// The stock of a rare item follows its lump, the variance of its demand over the mean, and a few sales show that
/// poorly: the largest lumps of a catalogue are mostly luck. So each moves towards the catalogue's, by empirical Bayes.
module internal Inventory.Core.Forecasting.Lumps

open Inventory.Core.History

/// The degrees of freedom of the prior. Its tails are heavy, so an item that is clearly unlike the rest is left alone.
[<Literal>]
let private Freedom = 4.0

/// The catalogue's spread of order sizes counts as this many of an item's own sales.
[<Literal>]
let private BorrowedSales = 1.0

/// Before any is seen, order sizes are taken as exponential, with the weight of this many sales.
[<Literal>]
let private AssumedSales = 10.0

/// Lumps are taken to differ by this much more variance, over the number of items: a few tell little of each other.
[<Literal>]
let private FewItems = 2.0

/// An item's recent orders over all of them. A sale keeps `keep` of its weight each period, and the mean of all
/// stands in for half a sale, so that a long silence leaves no single order to speak alone.
let recent (keep: float) (series: float[]) (life: Life) : float =
    let mutable units = 0.0
    let mutable sales = 0.0

    for sold in series do
        units <- units * keep + (if sold > 0.0 then sold else 0.0)
        sales <- sales * keep + (if sold > 0.0 then 1.0 else 0.0)

    if life.Sales = 0 then 1.0 else (units / life.Size + 0.5) / (sales + 0.5)

/// The same demand in lumps of so many times the size.
let scale (factor: float) (steady: Steady) : Steady =
    { steady with Noise = factor * steady.Noise; Drift = factor * steady.Drift }

/// The sum of squares of the logarithms of an item's sales, if they are lognormal.
let private squares (life: Life) : float = float (life.Sales - 1) * log (1.0 + life.SizeVariation)

/// Each item's demand, with the logarithm of its lump moved as far as it is in doubt.
let pooled (constants: Constants) (items: (Life * Steady)[]) : Steady[] =
    let sells (steady: Steady) = steady.Mean > 0.0 && steady.Noise > 0.0
    let selling = items |> Array.filter (snd >> sells)
    let count = float selling.Length
    let mean (part: Life * Steady -> float) = Array.sumBy part selling / count

    // The lump of an item that has ended fades with its level, which says nothing of the size of orders.
    let lump (life: Life, steady: Steady) = log (max (0.5 * (life.Size - life.Mean)) (steady.Noise / steady.Mean))

    let usual =
        (count * mean (fst >> squares) + AssumedSales * log 2.0)
        / (count * mean (fun (life, _) -> float (life.Sales - 1)) + AssumedSales)

    let doubt (life: Life) =
        let sales = float life.Sales
        constants.Luck * (squares life + BorrowedSales * usual) / (sales - 1.0 + BorrowedSales) / sales

    let centre = mean lump
    let spread = mean (fun item -> pown (lump item - centre) 2)
    let between = max (0.5 * spread) (spread - mean (fst >> doubt)) + FewItems / count

    let move (life: Life, steady: Steady) =
        if sells steady then
            let gap = centre - lump (life, steady)
            let prior = (Freedom * between + gap * gap) / (Freedom + 1.0)
            scale (exp (gap * doubt life / (doubt life + prior))) steady
        else
            steady

    Array.map move items

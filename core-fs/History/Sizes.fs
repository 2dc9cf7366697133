/// How much order sizes vary. A few sales say little about it, and usually too little, so an item that seldom sells
/// borrows from the catalogue.
module internal Inventory.Core.History.Sizes

/// The catalogue's value counts as this many of an item's own sales, less as its empty periods get fewer.
[<Literal>]
let private Borrowed = 8.0

/// Items with at most this many sales show what a short record hides.
[<Literal>]
let private RareSales = 40

/// The CV² of exponential sizes, which is assumed until the catalogue says otherwise.
[<Literal>]
let private Assumed = 1.0

/// The assumption counts as this many sales.
[<Literal>]
let private AssumedSales = 50.0

/// With rare orders of mean size S, a stock of about `Cover`·S·(1 + CV²) leaves the share `Unmet` of demand unmet.
[<Literal>]
let private Cover = 1.6

[<Literal>]
let private Unmet = 0.05

[<Literal>]
let private MostVariation = 16.0

let private weight (share: float) (sales: int) : float =
    let borrowed = Borrowed * (1.0 - share)
    if borrowed = 0.0 then 0.0 else borrowed / (borrowed + float (sales - 1))

/// An item's CV², moved towards the catalogue's.
let shrink (pooled: float) (life: Life) : float =
    life.SizeVariation + weight life.Share life.Sales * (pooled - life.SizeVariation)

/// A sale against the stock that the item's other sales call for: it is short by Excess − Slope·(the pooled CV²).
[<Struct>]
type private Trial = { Excess: float; Slope: float }

let private leaveOut (life: Life) (sale: float) : Trial =
    let gap = sale - life.Size

    let others =
        { life with
            Sales = life.Sales - 1
            Total = life.Total - sale
            Spread = max 0.0 (life.Spread - gap * gap * float life.Sales / float (life.Sales - 1))
        }

    let w = weight life.Share others.Sales
    let own = if others.Total > 0.0 then others.SizeVariation else 0.0
    { Excess = sale - Cover * others.Size * (1.0 + (1.0 - w) * own); Slope = Cover * others.Size * w }

/// The catalogue's CV²: the value with which each sale of its rare items, foreseen from that item's other sales,
/// would have been served as promised. An average of the items' own CV² would miss the large orders.
let pooled (series: float[][]) (lives: Life[]) : float =
    let trials = ResizeArray<Trial>()
    let mutable sales = 0.0
    let mutable units = 0.0

    for i in 0 .. lives.Length - 1 do
        let life = lives[i]

        if life.Sales >= 2 && life.Sales <= RareSales && life.Share <= 0.5 then
            sales <- sales + float life.Sales
            units <- units + life.Total

            for sale in series[i] do
                if sale > 0.0 then
                    let trial = leaveOut life sale

                    if trial.Excess > 0.0 then
                        trials.Add trial

    let allowed = Unmet * units

    let surplus (thousandths: float) =
        let short (trial: Trial) = max 0.0 (trial.Excess - trial.Slope * thousandths / 1000.0)
        Seq.sumBy short trials - allowed

    let found =
        Inventory.Core.Roots.firstAtMostZero surplus 0.0 (1000.0 * MostVariation) 1000.0 500.0 / 1000.0

    (found * sales + Assumed * AssumedSales) / (sales + AssumedSales)

/// How much order sizes vary. A few sales say little about it, and usually too little, so an item that seldom sells
/// borrows from the catalogue.
module internal Inventory.Core.History.Sizes

open Inventory.Core

/// The catalogue's value counts as this many of an item's own sales, less as its empty periods get fewer.
[<Literal>]
let private Borrowed = 8.0

/// Items with at most this many sales show what a short record hides.
[<Literal>]
let private RareSales = 40

/// The CV² of exponential sizes, which is assumed until the catalogue says otherwise.
[<Literal>]
let private Assumed = 1.0

/// The reach that is assumed likewise: a small catalogue seldom shows its largest orders.
[<Literal>]
let private AssumedReach = 20.0

/// Each assumption counts as this many sales.
[<Literal>]
let private AssumedSales = 50.0

/// With rare orders of mean size S, a stock of about `Cover`·S·(1 + CV²) leaves the share `Unmet` of demand unmet.
[<Literal>]
let private Cover = 1.6

[<Literal>]
let private Unmet = 0.05

/// The share of demand that may go unmet besides, to keep each item's stock in proportion to its own sales.
[<Literal>]
let private Forgone = 0.003

/// One sale adds at most this share to the sales that count, assumed ones included.
[<Literal>]
let private MostAdded = 0.05

/// No item counts for more than this share of a large catalogue's units.
[<Literal>]
let private MostSay = 0.01

/// This many sales of one size show an item that is sold singly or by the pack, whatever the others do.
[<Literal>]
let private EqualSales = 6

let private weight (life: Life) : float =
    let borrowed = Borrowed * (1.0 - life.Share)
    let fixedSize = life.Sales >= EqualSales && life.SizeVariation < 1e-9
    if borrowed = 0.0 || fixedSize then 0.0 else borrowed / (borrowed + float (life.Sales - 1))

/// What the catalogue says of large orders that an item has not yet seen.
[<Struct>]
type Pool =
    {
        /// The CV² of order sizes.
        Variation: float
        /// An item borrows at most this multiple of all that it has sold.
        Reach: float
    }

/// What an item with orders of this size adds to its variance over mean, as its CV² moves towards the catalogue's.
let borrowed (pool: Pool) (size: float) (life: Life) : float =
    min (size * weight life * (pool.Variation - life.SizeVariation)) (pool.Reach * life.Total)

/// A sale against the stock that the item's other sales call for: it is short by Excess − Slope·Variation, and by no
/// less than Alone − Room·Reach.
[<Struct>]
type private Trial = { Excess: float; Slope: float; Alone: float; Room: float }

let private leaveOut (say: float) (life: Life) (sale: float) : Trial =
    let gap = sale - life.Size

    let others =
        { life with
            Periods = life.Periods - 1
            Sales = life.Sales - 1
            Total = life.Total - sale
            Spread = max 0.0 (life.Spread - gap * gap * float life.Sales / float (life.Sales - 1))
        }

    let w = weight others
    let own = if others.Total > 0.0 then others.SizeVariation else 0.0
    let cover = Cover * others.Size

    {
        Excess = say * (sale - cover * (1.0 + (1.0 - w) * own))
        Slope = say * cover * w
        Alone = say * (sale - cover * (1.0 + own))
        Room = say * Cover * max 0.0 others.Total
    }

/// The most units that one item counts for, so that one freak order cannot raise the stock of all the others.
/// It is a share of all the units that count, so each item that is cut down to it leaves the others less.
let private ceiling (units: float[]) : float =
    let share = max MostSay (3.0 / float units.Length)
    let rising = Array.sort units
    let sums = Array.scan (+) 0.0 rising

    let cutting (cut: int) = share * sums[units.Length - cut] / (1.0 - share * float cut)
    let suffices (cut: int) = rising[units.Length - cut - 1] <= cutting cut * (1.0 + 1e-12)
    if units.Length = 0 then 0.0 else cutting (Seq.find suffices (seq { 0 .. units.Length - 1 }))

/// The sales that an item counts for against the assumptions: its own, by its share of empty periods. One sale can
/// change that by much, if it comes long before the others or makes the item too frequent to count. So the item
/// counts for at most `step` more with each early sale, and with each sale that it lacks to be too frequent.
let private evidence (step: float) (series: float[]) (life: Life) : float =
    let mutable most = step * float (RareSales + 1 - life.Sales)
    let mutable sales = 0
    let mutable zeros = 0

    for t in series.Length - 1 .. -1 .. life.Start do
        if series[t] > 0.0 then
            sales <- sales + 1
            let empty = float (zeros + Series.wait sales zeros)
            most <- min most (float sales * empty / (empty + float sales) + step * float (life.Sales - sales))
        elif series[t] = 0.0 then
            zeros <- zeros + 1

    min most ((1.0 - life.Share) * float life.Sales)

/// The catalogue's CV²: the value with which each sale of its rare items, foreseen from that item's other sales,
/// would have been served as promised. An average of the items' own CV² would miss the large orders.
/// The reach is the least that costs those sales next to nothing.
let pooled (workers: Workers) (series: Catalogue) (lives: Life[]) : Pool =
    let isRare (life: Life) = life.Sales >= 2 && life.Sales <= RareSales && life.Sales < life.Periods
    let rare = [| 0 .. lives.Length - 1 |] |> Array.filter (fun i -> isRare lives[i])
    // An item counts by its share of empty periods, as that is how far it will use the result.
    let units = rare |> Array.map (fun i -> (1.0 - lives[i].Share) * lives[i].Total)
    let most = ceiling units
    let counted = units |> Array.map (min most)
    let all = rare |> Array.sumBy (fun i -> (1.0 - lives[i].Share) * float lives[i].Sales)
    let step = MostAdded * (all + AssumedSales)

    let sales =
        if step >= float RareSales then
            all
        else
            rare |> Array.sumBy (fun i -> evidence step series[i] lives[i])

    // A sale that is met with nothing borrowed is met at any value.
    let trials =
        workers.Init(
            rare.Length,
            fun j ->
                let life = lives[rare[j]]

                [|
                    for sale in series[rare[j]] do
                        if sale > life.Size then
                            let trial = leaveOut (counted[j] / life.Total) life sale

                            if trial.Excess > 0.0 then
                                trial
                |]
        )

    let short (variation: float) (reach: float) (j: int) =
        let mutable sum = 0.0

        for trial in trials[j] do
            sum <- sum + max 0.0 (max (trial.Excess - trial.Slope * variation) (trial.Alone - trial.Room * reach))

        sum

    let faults = Array.zeroCreate<float> rare.Length

    /// The value at which the items leave this share of their units unmet.
    let solve (assumed: float) (lowest: float) (share: float) (unmet: float -> int -> float) =
        let towards (found: float) = ((lowest + found) * sales + assumed * AssumedSales) / (sales + AssumedSales)

        Sway.bounded towards (-share * most) (fun value ->
            workers.Check()

            for j in 0 .. faults.Length - 1 do
                faults[j] <- unmet (lowest + value) j - share * counted[j]

            faults)

    let variation = solve Assumed 0.0 Unmet (fun variation j -> short variation Sway.Most j)

    let reach =
        solve AssumedReach 1.0 Forgone (fun reach j -> short variation reach j - short variation Sway.Most j)

    { Variation = variation; Reach = reach }

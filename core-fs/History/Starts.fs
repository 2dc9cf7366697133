/// How often an item sells after a late first sale. A life that is little more than one sale would say "in every
/// period", so an item with very few sales waits as long as the catalogue's other items did after such a start.
module internal Inventory.Core.History.Starts

open Inventory.Core

/// From this many sales, an item's own waits show how often it sells.
[<Literal>]
let private EnoughSales = 3

/// The sales a year that are assumed until the catalogue says otherwise: one a week, or one in each longer period.
[<Literal>]
let private AssumedRate = 365.0 / 7.0

/// The assumption has as many sales as this many starts that sell in every period. So one more start moves the rate
/// by at most one part in as many.
[<Literal>]
let private AssumedStarts = 20.0

/// A start is followed for this many years, as long as the level's drift is.
[<Literal>]
let private FollowedYears = 0.5

/// A first sale is late after this many years, and two periods, without one.
/// Earlier, the item was probably selling already.
[<Literal>]
let private LateYears = 0.05

/// Starts are alike if their first sales are within this factor: a launch in bulk is not judged by one-off singles.
[<Literal>]
let private Alike = 3.0

/// An item's first sale, the known periods that it was then followed for, and those of them with a sale.
[<Struct>]
type private Start = { Size: float; Periods: int; Sales: int }

/// The catalogue's late starts.
[<NoComparison; NoEquality>]
type Record =
    private
        {
            /// The first period that is known for any item.
            Opening: int
            /// The last period in which a first sale is not late.
            Early: int
            /// The share of periods with a sale that is assumed.
            Assumed: float
            /// The periods that a start is followed for, if there are as many.
            Followed: int
            /// The first sales, in rising order.
            Sizes: float[]
            /// The periods and the sales of all starts before each of those, and then of all.
            Periods: float[]
            Sales: float[]
        }

let private follow (periods: int) (series: float[]) (first: int) : Start =
    let mutable known = 0
    let mutable sales = 0

    for t in first + 1 .. min (first + periods) (series.Length - 1) do
        if Series.known series[t] then
            known <- known + 1

        if series[t] > 0.0 then
            sales <- sales + 1

    { Size = series[first]; Periods = known; Sales = sales }

let record (workers: Workers) (periodsPerYear: float) (series: Catalogue) (lives: Life[]) : Record =
    let earlier (opening: int) (item: float[]) =
        let mutable t = 0

        while t < min opening item.Length && not (Series.known item[t]) do
            t <- t + 1

        if t < item.Length then t else opening

    let opening =
        if series |> Seq.exists (Array.tryHead >> Option.exists Series.known) then
            0
        else
            Seq.fold earlier (series |> Seq.fold (fun most item -> max most item.Length) 0) series

    let early = opening + max 1 (int (LateYears * periodsPerYear))
    let followed = max 1 (int (FollowedYears * periodsPerYear))

    let start (i: int) =
        let sales = series[i]
        let first = if lives[i].Sales > 0 then Series.nextSale sales lives[i].Start else opening
        if first > early then follow followed sales first else { Size = 0.0; Periods = 0; Sales = 0 }

    let starts = workers.Init(series.Count, start) |> Array.filter (fun start -> start.Periods > 0)

    let sizes = starts |> Array.map _.Size
    System.Array.Sort(sizes, starts)

    {
        Opening = opening
        Early = early
        Assumed = min 1.0 (AssumedRate / periodsPerYear)
        Followed = followed
        Sizes = sizes
        Periods = starts |> Array.scan (fun sum start -> sum + float start.Periods) 0.0
        Sales = starts |> Array.scan (fun sum start -> sum + float start.Sales) 0.0
    }

/// The periods from one sale to the next, after the other starts that are like this one.
let private wait (record: Record) (series: float[]) (first: int) : float =
    let size = series[first]
    let own = follow (if first > record.Early then record.Followed else 0) series first

    let firstWhere (holds: float -> bool) =
        let last = float (record.Sizes.Length - 1)
        int (Roots.firstAtMostZero (fun i -> if holds record.Sizes[int i] then -1.0 else 1.0) 0.0 last 0.0 last)

    // The margin keeps a ratio of just 3 inside, whatever the unit.
    let factor = Alike * (1.0 + 1e-9)

    let low, high =
        firstWhere (fun other -> other * factor >= size), firstWhere (fun other -> other > size * factor)

    let assumed = AssumedStarts * float record.Followed

    (record.Periods[high] - record.Periods[low] - float own.Periods + assumed / record.Assumed)
    / (record.Sales[high] - record.Sales[low] - float own.Sales + assumed)

/// The share of its rate that an item keeps, when its life starts that wait before its first sale, or with the
/// history if that is later. It is 1 if the item has enough sales, or a longer wait of its own.
let kept (record: Record) (series: float[]) (life: Life) : float =
    if life.Sales = 0 || life.Sales >= EnoughSales then
        1.0
    else
        let first = Series.nextSale series life.Start
        let before = min (wait record series first - 1.0) (float (first - record.Opening))
        min 1.0 (float life.Periods / (before + float (life.Span + life.Quiet)))

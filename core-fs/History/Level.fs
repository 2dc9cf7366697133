/// The level of demand as a random walk seen through noise, followed by a Kalman filter at a few speeds.
module internal Inventory.Core.History.Level

open System.Runtime.Intrinsics
open Inventory.Core

/// What the filter finds at one speed.
[<Struct>]
type Fit =
    {
        /// The level after the last known period.
        Level: float
        /// The mean square of demand, with the weights that the level gives to the periods.
        Square: float
        /// σ², the variance of one period about the level.
        Noise: float
        /// The variance of the level's error in the middle of the time that the plan will be used.
        Error: float
        /// The log-likelihood, up to a constant that all speeds share.
        Evidence: float
    }

/// At speed c the filter remembers about the last 1/c of the item's life. Speed 0 is the plain mean.
let private speeds: float[] = [| 0.0; 4.0; 8.0; 16.0 |]

/// Items counted at each speed before any is seen: a level is taken as steady until the sales say otherwise.
let private prior: float[] = [| 4.0; 0.5; 0.5; 0.5 |]

[<Literal>]
let private Rounds = 20

/// The four speeds run side by side, one in each lane of a vector.
let private filter (periodsPerYear: float) (series: float[]) (life: Life) : Fit[] =
    let n = float life.Periods
    let one = Vector256.Create 1.0
    let drift = Vector256.Create<float>(speeds |> Array.map (fun speed -> (speed / n) * (speed / n)))
    let mutable level = Vector256.Create series[life.Start]
    let mutable square = level * level
    let mutable doubt = one
    let mutable squares = Vector256<float>.Zero
    let mutable scale = one
    let logScale = Array.zeroCreate<float> speeds.Length

    for t in life.Start + 1 .. series.Length - 1 do
        doubt <- doubt + drift

        if Series.known series[t] then
            let spread = doubt + one
            let surprise = Vector256.Create series[t] - level
            doubt <- doubt / spread
            squares <- squares + surprise * surprise * (one - doubt)
            level <- level + doubt * surprise
            square <- square + doubt * (Vector256.Create(series[t] * series[t]) - square)
            scale <- scale * spread

        // One logarithm for many periods: it would otherwise be most of the time taken.
        if t = series.Length - 1 || scale.GetElement 3 > 1e100 then
            for j in 0 .. speeds.Length - 1 do
                logScale[j] <- logScale[j] + log (scale.GetElement j)

            scale <- one

    let levels, recent, sums = level, square, squares
    let errors = doubt + drift * (0.5 * min (0.5 * n) periodsPerYear)

    Array.init speeds.Length (fun j ->
        let noise = if n > 1.0 then sums.GetElement j / (n - 1.0) else 0.0

        {
            Level = levels.GetElement j
            Square = recent.GetElement j
            Noise = noise
            Error = noise * errors.GetElement j
            Evidence = if noise > 0.0 then -0.5 * ((n - 1.0) * log noise + logScale[j]) else 0.0
        })

/// The fit at each speed; none for an item that never sold.
let fits (periodsPerYear: float) (series: float[]) (life: Life) : Fit[] =
    if life.Sales = 0 then [||] else filter periodsPerYear series life

/// A sale is a freak if it is over this many times every other sale of its item.
[<Literal>]
let private Freak = 3.0

/// A first sale is a stray if the silence after it has less than this chance.
[<Literal>]
let private Stray = 0.002

/// From this many items, no one of them has much say in the shares.
[<Literal>]
let private ManyItems = 500

/// The period of the item's freak sale, if it has one.
let private freak (series: float[]) (life: Life) : int option =
    let mutable top = life.Start
    let mutable next = 0.0

    for t in life.Start + 1 .. series.Length - 1 do
        if series[t] > series[top] then
            next <- series[top]
            top <- t
        elif series[t] > next then
            next <- series[t]

    if life.Sales >= 2 && series[top] > Freak * next then Some top else None

/// The period of the item's first sale, if the silence after it is too long for the rate of its later ones.
let private stray (series: float[]) (life: Life) : int option =
    if life.Sales < 3 then
        None
    else
        let first = Series.nextSale series life.Start
        let between = series[first + 1 .. Series.nextSale series (first + 1) - 1]
        let gap = between |> Array.filter Series.known |> Array.length
        if Series.silence (life.Sales - 1) (life.Span - gap - 1) gap < Stray then Some first else None

/// The fits that a small catalogue learns its shares from. A freak sale would drown all that its item shows of a
/// moving level, and a stray one would make a launch look like a move, so here their periods are unknown.
let lent (workers: Workers) (periodsPerYear: float) (series: Catalogue) (lives: Life[]) (own: Fit[][]) : Fit[][] =
    let without (find: float[] -> Life -> int option) (sales: float[], life: Life) =
        match find sales life with
        | None -> sales, life
        | Some period ->
            let rest = Array.updateAt period nan sales
            rest, Series.life rest

    let fit (i: int) = (series[i], lives[i]) |> without freak |> without stray ||> fits periodsPerYear
    if series.Count >= ManyItems then own else workers.Init(series.Count, fit)

let private likelihoods (fits: Fit[]) : float[] =
    let best = fits |> Array.fold (fun most fit -> max most fit.Evidence) -infinity
    fits |> Array.map (fun fit -> exp (fit.Evidence - best))

let private dot (left: float[]) (right: float[]) : float =
    let mutable sum = 0.0

    for j in 0 .. left.Length - 1 do
        sum <- sum + left[j] * right[j]

    sum

/// The share of the catalogue that moves at each speed, by expectation-maximisation.
let shares (workers: Workers) (catalogue: Fit[][]) : float[] =
    let items = catalogue |> Array.filter (Array.isEmpty >> not) |> Array.map likelihoods

    let normalise (counts: float[]) =
        let total = Array.sum counts
        counts |> Array.map (fun count -> count / total)

    let improve (current: float[]) (_: int) =
        workers.Check()
        let counts = Array.copy prior

        for item in items do
            let total = dot item current

            for j in 0 .. counts.Length - 1 do
                counts[j] <- counts[j] + item[j] * current[j] / total

        normalise counts

    List.fold improve (normalise prior) [ 1..Rounds ]

/// One item's fits, averaged by how well each explains its sales and how common that speed is in the catalogue.
let blend (shares: float[]) (fits: Fit[]) : Fit =
    let weights = Array.map2 (*) shares (likelihoods fits)
    // Taken from the least, so that fits which agree give just their value.
    let mean (part: Fit -> float) =
        let values = Array.map part fits
        let least = Array.min values
        least + dot weights (values |> Array.map (fun value -> value - least)) / Array.sum weights

    {
        Level = mean _.Level
        Square = mean _.Square
        Noise = mean _.Noise
        Error = mean _.Error
        Evidence = 0.0
    }

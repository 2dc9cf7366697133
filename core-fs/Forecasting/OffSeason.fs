/// Items that sell in one part of the year alone. A season that is shrunk towards none leaves them some demand in the
/// rest, and the months without it would then read as a level that has collapsed.
module internal Inventory.Core.Forecasting.OffSeason

open MathNet.Numerics.Distributions
open Inventory.Core.History

/// An off season holds at most this share of an item's units,
[<Literal>]
let private Stray = 0.02

/// lasts at least this share of the year,
[<Literal>]
let private Shortest = 0.25

/// and has been seen this many times. Once may be a stock-out.
[<Literal>]
let private Seen = 1.75

/// The other seasons sold at least this share of what the best one did, or it was a single burst.
[<Literal>]
let private Repeated = 0.2

/// Sales at random dates leave such a gap with less than this chance. A false one would mean months without stock.
[<Literal>]
let private Unlikely = 0.001

/// The first slot and the length of the longest run, round the year, that holds no more than so many units.
let private quietest (units: float[]) (most: float) : int * int =
    let mutable best = 0, 0

    for first in 0 .. units.Length - 1 do
        let mutable length = 0
        let mutable sum = units[first]

        while sum <= most do
            length <- length + 1
            sum <- sum + units[(first + length) % units.Length]

        if length > snd best then
            best <- first, length

    best

/// Whether the sales keep out of these slots year after year, and not by chance.
let private isProven (cycle: Cycle) (series: float[]) (life: Life) (first: int, length: int) : bool =
    let place (t: int) = cycle.CellOf[t] - first + cycle.Slots
    let isOff (t: int) = place t % cycle.Slots < length
    let periods = float length / float cycle.Slots * cycle.Length
    // The wait for the first season is an off season too.
    let from = max 0 (Series.nextSale series life.Start - int periods)
    let lived = [| from .. series.Length - 1 |] |> Array.filter (Array.get series >> Series.known)
    let seen = lived |> Array.filter isOff |> Array.length
    let strays, sales = lived |> Array.filter (fun t -> series[t] > 0.0) |> Array.partition isOff

    let seasons =
        sales
        |> Array.groupBy (fun t -> place t / cycle.Slots)
        |> Array.map (snd >> Array.sumBy (Array.get series))

    float seen >= Seen * periods
    && Array.sum seasons >= (1.0 + Repeated) * Array.max seasons
    // Any of the sales might have been the one that opens the season.
    && float life.Sales * Hypergeometric.CDF(lived.Length - 1, seen, life.Sales - 1, float strays.Length) < Unlikely

/// The factors of the year, with those of the item's off season, if it has one, lowered to what it sold then.
let close (cycle: Cycle) (series: float[]) (life: Life) (factors: float[]) : float[] option =
    let units = Array.zeroCreate cycle.Slots

    for t in life.Start .. series.Length - 1 do
        if series[t] > 0.0 then
            units[cycle.SlotOf[t]] <- units[cycle.SlotOf[t]] + series[t]

    let first, length = quietest units (Stray * life.Total)

    if float length >= Shortest * float cycle.Slots && isProven cycle series life (first, length) then
        let isOff (slot: int) = (slot - first + cycle.Slots) % cycle.Slots < length

        let odds (values: float[]) =
            let off = values |> Array.mapi (fun slot value -> if isOff slot then value else 0.0) |> Array.sum
            off / (Array.sum values - off)

        let kept = min 1.0 (odds units / odds factors)
        Some(factors |> Array.mapi (fun slot factor -> if isOff slot then kept * factor else factor))
    else
        None

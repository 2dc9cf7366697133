namespace Inventory.Core.Operational

open MathNet.Numerics.Distributions
open MathNet.Numerics.Random

/// The fixed numbers that stand in for chance. Every policy meets the same ones, so results repeat.
module internal Deviates =
    /// Each stretch of this many holds every quantile of the standard normal once, so that few are needed.
    [<Literal>]
    let Stretch = 128

    [<Literal>]
    let Count = 65536

    let private table: float[] =
        let random = Xoshiro256StarStar(2012, false)
        let quantiles = Array.init Stretch (fun i -> Normal.InvCDF(0.0, 1.0, (float i + 0.5) / float Stretch))
        let scale = sqrt (quantiles |> Array.averageBy (fun z -> z * z))

        Array.init (Count / Stretch) (fun _ ->
            MathNet.Numerics.Combinatorics.SelectPermutation(quantiles, random) |> Seq.toArray)
        |> Array.concat
        |> Array.map (fun z -> z / scale)

    let normal (index: int) : float = table[index &&& (Count - 1)]

    /// A share between 0 and 1. Any run of indices spreads its shares evenly.
    let evenly (index: int) : float = (0.5 + 0.6180339887498949 * float index) % 1.0

    /// The Wilson–Hilferty gamma variable with mean 1 and this deviation.
    let inline gamma (deviation: float) (z: float) : float =
        let third = deviation * (1.0 / 3.0)
        let root = max 0.0 (1.0 + third * (z - third))
        root * root * root

/// Gamma lead times that keep their order. Between orders that are close together, the lead time zigzags at half the
/// speed of time; turning at Rayleigh depths gives it the right distribution, and spreading those evenly does so soon.
[<Sealed>]
type internal Lateness(deviation: float) =
    let mutable turns = 0
    let mutable draws = Deviates.Count / 2
    let mutable depth = 1.25
    let mutable side = 1.0
    /// How far the present swing out and back has come, in deviations.
    let mutable travelled = 0.0
    let mutable z = 0.0

    /// The lead time of an order placed this long after the one before.
    member _.Next(mean: float, gap: float) : float =
        let days (deviate: float) = mean * Deviates.gamma (deviation / mean) deviate

        if gap >= 2.0 * deviation then
            draws <- draws + 1

            if abs (days (Deviates.normal draws) - days z) <= gap then
                z <- Deviates.normal draws
        else
            // A long step is often not taken, because it would pass the turning point.
            let step = min 1.0 (gap / deviation)
            travelled <- travelled + 0.5 * step * (1.0 - 0.27 * step)

            while travelled >= 2.0 * depth do
                travelled <- travelled - 2.0 * depth
                turns <- turns + 1
                side <- -side
                depth <- sqrt (-2.0 * log (Deviates.evenly turns))

            z <- side * (depth - abs (depth - travelled))

        days z

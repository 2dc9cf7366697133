/// Trend and season: the plan models neither, so it looks for them and warns.
module internal Inventory.Core.History.Patterns

open MathNet.Numerics
open MathNet.Numerics.Distributions

/// A pattern is reported when chance alone would show it this seldom.
[<Literal>]
let private Chance = 0.002

/// Periods are averaged in at most this many blocks, which evens out weekdays and lumps.
[<Literal>]
let private Blocks = 24

[<Literal>]
let private LeastTrend = 0.2

[<Literal>]
let private LeastSeason = 0.1

/// The middle and the mean demand of each block that has a known period.
let private blockMeans (series: float[]) (start: int) (length: float) (count: int) : struct (float * float)[] =
    let edge (block: int) = min series.Length (start + int (float block * length + 0.5))

    let blocks = ResizeArray count

    for block in 0 .. count - 1 do
        let mutable sum = 0.0
        let mutable known = 0

        for t in edge block .. edge (block + 1) - 1 do
            if Series.known series[t] then
                sum <- sum + series[t]
                known <- known + 1

        if known > 0 then
            blocks.Add(struct (float block, sum / float known))

    blocks.ToArray()

/// A straight line through the blocks: their mean, its slope, what it explains, and what it leaves of each block.
let private line (blocks: struct (float * float)[]) : float * float * float * float[] =
    let xs = blocks |> Array.map (fun (struct (x, _)) -> x)
    let ys = blocks |> Array.map (fun (struct (_, y)) -> y)
    let struct (intercept, slope) = Fit.Line(xs, ys)
    let middle = Array.average xs
    let explained = xs |> Array.sumBy (fun x -> pown (slope * (x - middle)) 2)
    Array.average ys, slope, explained, Array.map2 (fun x y -> y - intercept - slope * x) xs ys

/// The F test of a sum of squares with `used` degrees of freedom against one with `left`.
let private significant (explained: float) (used: int) (rest: float) (left: int) : bool =
    let ratio = (explained / float used) / (rest / float left)

    // No ratio under 2.5 passes with the degrees of freedom used here, and the distribution is slow to compute.
    left > 0
    && ratio > 2.5
    && (ratio > 1e12 || FisherSnedecor.CDF(float used, float left, ratio) > 1.0 - Chance)

/// The change along a straight line from `start` to the end, as a share of the mean; 0 unless it is large and clear.
let trend (series: float[]) (start: int) : float =
    let count = min Blocks (series.Length - start)
    let blocks = blockMeans series start (float (series.Length - start) / float count) count

    if blocks.Length < 6 then
        0.0
    else
        let mean, slope, explained, residuals = line blocks
        let change = if mean > 0.0 then slope * float (count - 1) / mean else 0.0
        let rest = residuals |> Array.sumBy (fun r -> r * r)
        if abs change >= LeastTrend && significant explained 1 rest (blocks.Length - 2) then change else 0.0

/// Whether there are the two years that it takes to tell a season from a change of level.
let seasonVisible (periodsPerYear: float) (periods: int) : bool = periods >= int (2.0 * periodsPerYear)

/// Whether some month of the year differs clearly from the rest, once a straight line is taken out.
let seasonal (periodsPerYear: float) (series: float[]) (start: int) : bool =
    let month = periodsPerYear / 12.0
    let count = int (float (series.Length - start + 1) / month)

    let blocks =
        if seasonVisible periodsPerYear (series.Length - start) then
            blockMeans series start month count
        else
            [||]

    if blocks.Length < 18 then
        false
    else
        let mean, _, _, residuals = line blocks
        let months = blocks |> Array.map (fun (struct (block, _)) -> int block % 12)
        let sums = Array.zeroCreate<float> 12
        let counts = Array.zeroCreate<float> 12

        for i in 0 .. months.Length - 1 do
            sums[months[i]] <- sums[months[i]] + residuals[i]
            counts[months[i]] <- counts[months[i]] + 1.0

        let effects = Array.map2 (fun sum n -> if n > 0.0 then sum / n else 0.0) sums counts
        let explained = months |> Array.sumBy (fun m -> effects[m] * effects[m])
        let rest = Array.fold2 (fun sum r m -> sum + pown (r - effects[m]) 2) 0.0 residuals months

        effects |> Array.exists (fun effect -> abs effect > LeastSeason * mean)
        && significant explained 11 rest (blocks.Length - 13)

/// The catalogue's sales in each period. An unknown period counts at its item's mean, so that gaps make no trend.
let totals (series: seq<float[]>) : float[] =
    let mutable sums: float[] = [||]

    for item in series do
        if item.Length > sums.Length then
            System.Array.Resize(&sums, item.Length)

        let mutable usual = nan

        for t in 0 .. item.Length - 1 do
            if not (Series.known item[t] || Series.known usual) then
                usual <- (let struct (mean, _) = Series.moments item in mean)

            sums[t] <- sums[t] + (if Series.known item[t] then item[t] else usual)

    sums

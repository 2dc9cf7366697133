namespace Inventory.Core.Lots

open System
open Inventory.Core
open Inventory.Core.Operational
open MathNet.Numerics

/// The demand between two looks at the stock. Under continuous review that is the demand of a moment.
[<Struct>]
type internal Look =
    {
        Mean: float
        /// The variance over the mean.
        Ratio: float
        Counted: bool
        IsNormal: bool
        /// The variance of the level of demand, as a share of its square.
        LevelShare: float
    }

    /// The mean of the look in which a given unit is sold, less that unit for a count.
    member this.Jump: float = this.Mean + this.Ratio - (if this.Counted then 1.0 else 0.0)

    /// Steady demand has a large shape, and lumpy demand a small one.
    member this.Shape: float = this.Mean / this.Ratio

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Look =
    /// From this shape on, demand is steady enough for the position to keep step with the reviews.
    [<Literal>]
    let SteadyShape = 2.0

    /// From this shape on, zero is four deviations below the mean.
    [<Literal>]
    let BellShape = 16.0

    let create (demand: Demand) (reviewDays: float) : Look =
        let ratio = (demand.Variance + demand.LevelVariance * reviewDays) / demand.Rate

        {
            Mean = max (demand.Rate * reviewDays) (ratio * (if demand.Counted then 1e-12 else 1e-6))
            Ratio = if demand.Counted then max 1.0 ratio else ratio
            Counted = demand.Counted
            IsNormal = demand.Distribution.IsNormal
            LevelShare = demand.LevelVariance / (demand.Rate * demand.Rate)
        }

    /// How far below S the renewal density has come within about 3e-4 of its limit. The first term is the reach of
    /// a lump, and the second the time that steady demand takes to fall out of step.
    let settled (look: Look) : float =
        let reviews = min (0.4 * look.Shape) (1.0 + 0.64 / sqrt look.LevelShare)
        8.0 * look.Ratio + look.Mean * (1.0 + reviews)

    /// A look that moves the position is this long less than once in a million; for a count, in a trillion.
    let longest (look: Look) : float =
        let deviation = sqrt (look.Mean * look.Ratio)

        look.Mean
        + (if look.Counted then
               7.0 * deviation + 28.0 * (look.Ratio - 0.7)
           else
               4.8 * deviation + 12.0 * look.Ratio)

    /// A step that follows both the size of a look and its scatter. Steady demand falls on a point.
    let step (look: Look) : float =
        if look.Shape < SteadyShape then
            (look.Mean + look.Ratio) / 6.0
        else
            look.Mean / min 32.0 (ceil (2.5 * sqrt look.Shape))

module private Jumps =
    /// A jump with less than this chance of being passed is the longest: of a count, and of other demand.
    [<Literal>]
    let ExactTail = 1e-13

    [<Literal>]
    let RoughTail = 1e-6

    /// The points over which the variance that sharing adds to lumpy demand is summed.
    [<Literal>]
    let SharedPoints = 4

/// The renewal function of the demand between looks, on a lattice with this step. Looks that leave the position where
/// it is are not counted. A count with a step of 1 is exact. Other demand is shared between neighbouring points.
[<Sealed>]
type internal Renewal(look: Look, step: float) =
    let isExact = look.Counted && step = 1.0
    let isSteady = look.Shape >= Look.SteadyShape
    let variance = look.Mean * look.Ratio
    // Sharing adds a sixth of a squared step. Demand too steady to spare that takes three points.
    let isSharp = not isExact && isSteady && variance < step * step / 3.0

    let law =
        let own = if isSteady then variance - step * step / 6.0 else variance
        // Normal demand that would often be negative is taken as gamma. A steady count keeps its own skew.
        let isSymmetric = look.IsNormal && look.Shape > Look.BellShape

        let form =
            if isExact || isSharp || isSymmetric then
                Form.Normal
            else
                Law.formFor Distribution.Gamma look.Mean own

        { Law.create form (look.Counted && look.Shape > Look.BellShape) look.Mean (max 0.0 own) 0.0 with
            Counted = false
        }

    let lossAt (point: int) : float = (Law.at &law (float point * step)).First

    let sharpPassing (point: int) : float =
        let side = 0.5 * variance / (step * step)

        match point - int (round (look.Mean / step)) with
        | -1 -> 1.0 - side
        | 0 -> side
        | gap -> if gap < 0 then 1.0 else 0.0

    let extra = look.Ratio - 1.0

    let logIdle =
        if isExact then
            -look.Mean * (if extra > 0.0 then SpecialFunctions.Log1p extra / extra else 1.0)
        else
            0.0

    let mutable loss = if isExact || isSharp then 0.0 else lossAt 1

    let moving =
        if isExact then -SpecialFunctions.Expm1 logIdle
        elif isSharp then 1.0
        else (look.Mean - loss) / step

    let mutable chances = Array.zeroCreate<float> 64
    let mutable longest = 0
    let mutable shortest = 1
    let mutable passing = 1.0
    let mutable mass = exp logIdle / moving
    let mutable hits = Array.create 64 1.0
    let mutable known = 1
    let limit = look.Mean / moving / step

    let addJump () : unit =
        let from = float longest
        longest <- longest + 1

        let next =
            if isExact then
                mass <- mass * (look.Mean + extra * from) / (look.Ratio * (from + 1.0))
                passing - mass
            elif isSharp then
                sharpPassing longest
            else
                let before = loss
                loss <- lossAt (longest + 1)
                min passing ((before - loss) / (step * moving))

        if longest = chances.Length then
            Array.Resize(&chances, 2 * longest)

        let left = if next < (if isExact then Jumps.ExactTail else Jumps.RoughTail) then 0.0 else next
        chances[longest] <- passing - left
        passing <- left

        if passing > 1.0 - 1e-15 then
            shortest <- longest + 1

    let reach (points: int) : unit =
        while longest < points && passing > 0.0 do
            addJump ()

    let mutable seen = Array.copy hits

    /// An uncertain level takes steady demand out of step sooner than its noise alone would.
    let damping (point: int) : float =
        let reviews = max 1.0 (float point / limit)
        exp (-2.0 * Math.PI * Math.PI * look.LevelShare * reviews * (reviews - 1.0))

    let isDamped = isSteady && look.LevelShare > 0.0

    let excess =
        if isExact || isSteady then
            0.0
        else
            let far = Law.at &law (float Jumps.SharedPoints * step)
            let trapezoid = Seq.sum (Seq.init Jumps.SharedPoints lossAt) + 0.5 * (far.First - look.Mean)
            (step * trapezoid - 0.5 * (variance + look.Mean * look.Mean) + far.Second) / look.Mean

    member _.Step: float = step

    member _.IsExact: bool = isExact

    /// The mean demand of a look that moves the position.
    member _.MeanJump: float = look.Mean / moving

    /// What sharing between points adds to the demand of a cycle.
    member _.Excess: float = excess

    /// The chance of a jump of each number of points, as far as `points` or the longest jump.
    member _.Jumps(points: int) : ReadOnlySpan<float> =
        reach points
        ReadOnlySpan(chances, 0, min points longest + 1)

    /// The chance that the position ever stands 0, 1, 2, ... points below where it starts.
    member _.Hits(count: int) : ReadOnlySpan<float> =
        reach count

        if count > hits.Length then
            Array.Resize(&hits, 2 * count)
            Array.Resize(&seen, 2 * count)

        for point in known .. count - 1 do
            let mutable sum = 0.0

            for jump in shortest .. min point longest do
                sum <- sum + chances[jump] * hits[point - jump]

            hits[point] <- sum
            seen[point] <- if isDamped then 1.0 / limit + (sum - 1.0 / limit) * damping point else sum

        known <- max known count
        ReadOnlySpan(seen, 0, count)

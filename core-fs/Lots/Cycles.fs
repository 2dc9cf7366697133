namespace Inventory.Core.Lots

open System
open System.Collections.Generic
open Inventory.Core
open Inventory.Core.Operational

/// The two ways to a `Cycle`. docs/buying-terms.md derives them.
module internal Descent =
    /// The chain of starts has settled when no chance moves by more than this.
    let private tolerance (renewal: Renewal) : float = if renewal.IsExact then 1e-10 else 1e-4

    [<Literal>]
    let private MostRounds = 60

    /// The longest jump that is followed. Longer ones are rare, and fall evenly on the packs.
    let private longestJump (renewal: Renewal) (refill: Refill) (buying: Buying) : int =
        if buying.Breaks.Length > 0 || refill.Most < infinity then 2048
        elif renewal.IsExact then 256
        else 64

    /// Adds the needs beyond those that were followed, which have this chance and this mean.
    let private addRest (landing: Landing) (refill: Refill) (half: float) (from: float) (mean: float) (chance: float) =
        if chance > 1e-9 then
            let width = max (max 1.0 refill.Pack) (if refill.Most < infinity then refill.Most else 0.0)
            let low = max from (mean - 0.5 * width)
            let low = if half > 0.0 then ceil (low - half) + half else low
            landing.Add(low, low + width, chance)

    /// Adds the needs of a position that has fallen far: the undershoot of s has the density of a jump's tail.
    let private addSettled
        (look: Look)
        (renewal: Renewal)
        (landing: Landing)
        (refill: Refill)
        (points: int)
        (gap: float)
        =
        let half, step = (if look.Counted then 0.5 else 0.0), renewal.Step
        let jumps = renewal.Jumps points
        let mutable passing = 1.0
        let mutable left = 1.0
        let mutable sum = 0.0

        for point in 0 .. jumps.Length - 2 do
            let low, chance = gap - half + float point * step, min left (passing * step / renewal.MeanJump)
            landing.Add(low, low + step, chance)
            left <- left - chance
            sum <- sum + chance * (low + 0.5 * step)
            passing <- passing - jumps[point + 1]

        let reached = gap - half + float (jumps.Length - 1) * step
        let mean = if left > 1e-4 then (gap + 0.5 * look.Jump - sum) / left else reached
        addRest landing refill half reached mean left

    /// A cycle so long that the renewal density is even, but for what stands near its start. The starts are replaced
    /// by two with the same three moments.
    let far (look: Look) (renewal: Renewal) (refill: Refill) (buying: Buying) (gap: float) : Cycle =
        let sums = Array.zeroCreate<float> 3

        let lifted (surplus: float) (chance: float) =
            sums[0] <- sums[0] + chance * surplus
            sums[1] <- sums[1] + chance * surplus * surplus
            sums[2] <- sums[2] + chance * surplus * surplus * surplus

        let landing = Landing(refill, buying, look.Counted, renewal.Step, Action<float, float> lifted)
        let isPlain = Landing.IsPlain(refill, buying, look.Counted, renewal.Step, gap)

        if isPlain then
            lifted (Landing.Shift(refill, look.Counted, renewal.Step)) 1.0
        else
            addSettled look renewal landing refill (longestJump renewal refill buying) gap

        let mean, variance = sums[0], sums[1] - sums[0] * sums[0]

        let struct (starts, chances) =
            if variance <= 1e-9 * (1.0 + sums[1]) then
                struct ([| gap + mean |], [| 1.0 |])
            else
                let lean = 0.5 * (sums[2] - 3.0 * mean * variance - mean * mean * mean) / variance
                let root = sqrt (lean * lean + variance)
                let lower = 0.5 * (root + lean) / root
                struct ([| gap + mean + lean - root; gap + mean + lean + root |], [| lower; 1.0 - lower |])

        let depth = (look.Jump - 2.0 * look.Mean) / 6.0
        let heights = starts |> Array.map (fun start -> start - depth)
        let weights = chances |> Array.map (fun chance -> 0.5 * look.Jump * chance)
        let paid = if isPlain then struct (1.0, 0.0) else struct (landing.Setups, landing.Price)
        Cycle.create look.Counted paid (struct (heights, weights)) (struct (starts, chances)) true

    /// The chance of standing at each point from `first` on, given that of starting at each. Points count downwards.
    let private visit (renewal: Renewal) (starts: float[]) (first: int) (visits: float[]) : unit =
        let hits = renewal.Hits visits.Length
        Array.Clear visits

        for start in 0 .. starts.Length - 1 do
            let from = max first start
            Vectors.addScaled starts[start] (hits.Slice(from - start)) (Span(visits, from, visits.Length - from))

    /// Moves `starts` towards `next`, and gives the largest move. Half steps stop a chain that would swing for ever.
    let private approach (round: int) (next: float[]) (starts: float[]) : float =
        let share, total = (if round < 4 then 1.0 else 0.6), Array.sum next
        let mutable largest = 0.0

        for i in 0 .. starts.Length - 1 do
            let move = next[i] / total - starts[i]
            starts[i] <- starts[i] + share * move
            largest <- max largest (abs move)

        largest

    /// The points that have a weight, from the lowest up.
    let private rising (height: int -> float) (scale: float) (weights: float[]) : struct (float[] * float[]) =
        let mutable count = 0

        for weight in weights do
            count <- if weight > 1e-14 then count + 1 else count

        let heights, scaled = Array.zeroCreate<float> count, Array.zeroCreate<float> count

        for i in 0 .. weights.Length - 1 do
            if weights[i] > 1e-14 then
                count <- count - 1
                heights[count] <- height i
                scaled[count] <- scale * weights[i]

        struct (heights, scaled)

    /// A cycle that is followed point by point. With packs or a minimum, where an order lifts the position depends on
    /// where the last one did, so the starts are iterated until they repeat.
    let near (look: Look) (renewal: Renewal) (refill: Refill) (buying: Buying) (gap: float) : Cycle =
        let step, half = renewal.Step, (if look.Counted then 0.5 else 0.0)
        let shift = Landing.Shift(refill, look.Counted, step)
        let isPlain = Landing.IsPlain(refill, buying, look.Counted, step, gap)
        let highest = max (refill.Least - gap) (refill.Pack - 2.0 * half) - shift
        // The points above S, and then those from S down to the edge, which lies at s and is only partly kept.
        let above = if isPlain then 0 else int (ceil (max 0.0 highest / step))
        let depth = (gap - half + shift) / step
        let edge = floor (depth + 0.5)

        let scatter =
            if isPlain then 3.0 * sqrt (max 1.0 (gap / look.Mean) * look.Mean * look.Ratio) / step else 1.0

        let width = if renewal.IsExact then 1.0 else max 1e-9 (min 1.0 scatter)
        let kept = if edge = 0.0 then 1.0 else max 0.0 (min 1.0 ((depth - edge - 1e-9) / width + 0.5))
        let last = above + int edge
        let starts, next = Array.zeroCreate<float>(above + 1), Array.zeroCreate<float>(above + 1)
        let visits = Array.zeroCreate<float>(last + 1)

        let lifted (surplus: float) (chance: float) =
            let place = float above - min (float above) (max 0.0 (surplus - shift) / step)
            let part = place - floor place
            next[int place] <- next[int place] + (1.0 - part) * chance
            next[int (ceil place)] <- next[int (ceil place)] + part * chance

        let landing = Landing(refill, buying, look.Counted, step, Action<float, float> lifted)

        let follow (points: int) =
            let jumps = renewal.Jumps points
            let landed = Array.zeroCreate<float> jumps.Length
            let first = max 0 (last + 2 - jumps.Length)
            let needAt (point: int) = (edge + float point) * step - shift
            // If some jumps are longer than those followed, all that stands higher counts too.
            visit renewal starts (if jumps.Length > points then 0 else first) visits
            landed[0] <- (1.0 - kept) * visits[last]
            visits[last] <- kept * visits[last]

            for from in first..last do
                Vectors.addScaled
                    visits[from]
                    (jumps.Slice(last - from + 1))
                    (Span(landed, 1, jumps.Length - 1 - last + from))

            let mutable left = 1.0
            let mutable sum = 0.0

            for point in 0 .. landed.Length - 1 do
                let low, high = max (gap - half) (needAt point - 0.5 * step), needAt point + 0.5 * step

                if landed[point] > 1e-14 then
                    landing.Add(min low (high - 1e-6 * step), high, landed[point])
                    left <- left - landed[point]
                    sum <- sum + landed[point] * needAt point

            if jumps.Length > points then
                let surplus = starts |> Array.mapi (fun i chance -> chance * float (above - i)) |> Array.sum
                let need = Array.sum visits * renewal.MeanJump - surplus * step - shift
                addRest landing refill half (gap - half) ((need - sum) / left) left

        if isPlain then
            starts[0] <- 1.0
        else
            let points = longestJump renewal refill buying
            addSettled look renewal landing refill points gap
            approach 0 next starts |> ignore
            let mutable round = 0

            while round < MostRounds do
                landing.Clear()
                Array.Clear next
                follow points
                round <- if approach round next starts < tolerance renewal then MostRounds else round + 1

        visit renewal starts 0 visits
        visits[last] <- kept * visits[last]

        for i in 0..above do
            visits[i] <- visits[i] - starts[i] * renewal.Excess / renewal.MeanJump

        let height (point: int) =
            let lift = if point = last && kept < 1.0 then 0.5 * width * (1.0 - kept) else 0.0
            gap + shift + (float (above - point) + lift) * step

        let paid = if isPlain then struct (1.0, 0.0) else struct (landing.Setups, landing.Price)
        Cycle.create look.Counted paid (rising height renewal.MeanJump visits) (rising height 1.0 starts) false

/// The cycles of one item, for any S − s.
[<Sealed>]
type internal Cycles(look: Look, refill: Refill, buying: Buying, renewals: Dictionary<float, Renewal>) =
    /// A count is followed unit by unit for orders up to this size, or if a step would hold no more than two units.
    static let countedOrder = 128.0

    /// Shorter cycles of a count are never taken as settled.
    static let settledOrder = 48.0

    /// Longer cycles are taken as settled, which moves the fill rate of certain demand by under 0.1 points.
    static let mostPoints = 16384.0

    /// Lumpy demand takes a finer lattice until the smallest order spans this many points.
    static let leastPoints = 4.0

    let known = Dictionary<float, Cycle>()
    let settled = max (Look.settled look) (if look.Counted then settledOrder else 0.0)
    let usual = if look.Counted && Look.step look <= 2.0 then 1.0 else Look.step look

    let renewalWith (step: float) : Renewal =
        if not (renewals.ContainsKey step) then
            renewals[step] <- Renewal(look, step)

        renewals[step]

    let find (gap: float) : Cycle =
        let smallest = Refill.order refill gap

        let finer =
            if look.Shape < 8.0 then min 12.0 (ceil (Math.Log(leastPoints * usual / smallest, 4.0))) else 0.0

        let step = if look.Counted && smallest <= countedOrder then 1.0 else usual / 4.0 ** max 0.0 finer

        if smallest > settled || smallest > mostPoints * step then
            Descent.far look (renewalWith step) refill buying gap
        else
            Descent.near look (renewalWith step) refill buying gap

    new(spec: ItemSpec, demand: Demand, buying: Buying) =
        Cycles(
            Look.create demand (float spec.ReviewPeriodDays),
            Refill.ofSpec spec demand.Counted,
            buying,
            Dictionary()
        )

    member _.Look: Look = look

    member _.Refill: Refill = refill

    /// The distance in S − s at which the cost repeats its ripples, for cycles of about this length; 0 if it has none.
    member _.Period(gap: float) : float =
        let inStep = look.Shape >= Look.SteadyShape && gap < 0.7 * settled
        max (if inStep then look.Mean else 0.0) (if refill.Pack > max 1.0 (0.5 * usual) then refill.Pack else 0.0)

    /// The same demand, with orders rounded in another way.
    member _.With(other: Refill) : Cycles = Cycles(look, other, buying, renewals)

    member _.At(gap: float) : Cycle =
        match known.TryGetValue gap with
        | true, cycle -> cycle
        | _ ->
            let cycle = find gap
            known[gap] <- cycle
            cycle

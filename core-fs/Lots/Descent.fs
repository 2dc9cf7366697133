/// How the position descends from one order to the next. docs/buying-terms.md derives the two ways to follow it.
module internal Inventory.Core.Lots.Descent

open System
open Inventory.Core

/// The chain of starts has settled when all their chances together move by less than this. The first is for counts
/// whose jumps have no more points than `ShortJumps`.
[<Literal>]
let private ExactTolerance = 1e-10

[<Literal>]
let private RoughTolerance = 2e-3

[<Literal>]
let private ShortJumps = 40

[<Literal>]
let private ExactRounds = 200

[<Literal>]
let private RoughRounds = 16

/// The jumps that are followed. An order's price or parts depend on its whole size, and its packs only on a remainder.
let private jumpsOf (renewal: Renewal) (landing: Landing) : ReadOnlySpan<float> =
    renewal.Jumps(
        if not landing.IsFlat then 2048
        elif renewal.IsExact then 128
        else 64
    )

/// The chance that a position which has fallen far lands in each step below s, and last that it lands further below.
let private undershoot (renewal: Renewal) (jumps: ReadOnlySpan<float>) : float[] =
    let chances = Array.zeroCreate<float> jumps.Length
    let mutable passing = 1.0
    let mutable left = 1.0

    for point in 0 .. jumps.Length - 2 do
        chances[point] <- max 0.0 (min left (passing * renewal.Step / renewal.MeanJump))
        left <- left - chances[point]
        passing <- passing - jumps[point + 1]

    chances[jumps.Length - 1] <- left
    chances

/// Adds the last of these needs, whose mean is what the others leave of the `whole`.
let private addRest (landing: Landing) (needAt: int -> float) (chances: float[]) (low: float) (whole: float) : unit =
    let last = chances.Length - 1
    let mutable left = whole

    for need in 0 .. last - 1 do
        left <- left - chances[need] * needAt need

    if chances[last] > 1e-9 then
        landing.AddRest(last, low, (if chances[last] > 1e-4 then left / chances[last] else needAt last))

/// Two heights above S, and their chances, with the same three moments as all that orders lift the position to.
let private twoStarts (landing: Landing) (chances: float[]) : struct (float[] * float[]) =
    let mutable mean = 0.0
    let mutable second = 0.0
    let mutable third = 0.0

    for way in landing.Ways do
        let weighted = chances[way.Need] * way.Share * way.Surplus
        mean <- mean + weighted
        second <- second + weighted * way.Surplus
        third <- third + weighted * way.Surplus * way.Surplus

    let variance = second - mean * mean

    if variance <= 1e-9 * (1.0 + second) then
        struct ([| mean |], [| 1.0 |])
    else
        let lean = 0.5 * (third - 3.0 * mean * variance - mean * mean * mean) / variance
        let root = sqrt (lean * lean + variance)
        let lower = 0.5 * (root + lean) / root
        struct ([| mean + lean - root; mean + lean + root |], [| lower; 1.0 - lower |])

/// A cycle so long that the renewal density is even, but for what stands near its start.
let far (look: Look) (renewal: Renewal) (landing: Landing) (gap: float) : Cycle =
    let struct (struct (surpluses, chances), paid) =
        if landing.IsFlat && landing.IsUnrounded gap then
            struct (struct ([| landing.Shift |], [| 1.0 |]), struct (1.0, 0.0))
        else
            let needs, step = undershoot renewal (jumpsOf renewal landing), renewal.Step
            let low (need: int) = gap - landing.Half + float need * step

            for need in 0 .. needs.Length - 2 do
                landing.Add(need, 1.0, low need, low need + step)

            addRest landing (fun need -> low need + 0.5 * step) needs (low (needs.Length - 1)) (gap + 0.5 * look.Jump)
            struct (twoStarts landing needs, landing.Paid needs)

    let starts = surpluses |> Array.map (fun surplus -> gap + surplus)
    let heights = starts |> Array.map (fun start -> start - (look.Jump - 2.0 * look.Mean) / 6.0)
    let weights = chances |> Array.map (fun chance -> 0.5 * look.Jump * chance)
    Cycle.create look.Counted paid (struct (heights, weights)) (struct (starts, chances)) true

/// The lattice of one cycle. Its points count downwards, and the last lies at s, where only a share is kept.
[<Struct>]
type private Ladder =
    {
        /// The points above S.
        Above: int
        Last: int
        /// The chance that the last point places no order.
        Kept: float
    }

/// The chance of standing at each of the lowest points, given that of starting at each of `slots`.
let private visit (renewal: Renewal) (ladder: Ladder) (slots: int[]) (starts: float[]) (visits: float[]) : unit =
    let hits = renewal.Hits(ladder.Last + 1)
    let first = ladder.Last + 1 - visits.Length
    Array.Clear visits

    for i in 0 .. slots.Length - 1 do
        let from = max first slots[i]
        let onto = Span(visits, from - first, ladder.Last + 1 - from)
        Vectors.addScaled starts[i] (hits.Slice(from - slots[i])) onto

/// The chance of ordering at the last point and at each below it, and last that of ordering further below.
let private descend (jumps: ReadOnlySpan<float>) (kept: float) (visits: float[]) (needs: float[]) : unit =
    let last = visits.Length - 1
    Array.Clear needs
    needs[0] <- (1.0 - kept) * visits[last]

    for depth in 0 .. min last (jumps.Length - 2) do
        let chance = if depth = 0 then kept * visits[last] else visits[last - depth]
        Vectors.addScaled chance (jumps.Slice(depth + 1)) (Span(needs, 1, jumps.Length - 1 - depth))

    needs[jumps.Length] <- max 0.0 (1.0 - Array.sum needs)

/// The points that orders lift the position to, their chances and those of the needs. With packs or a minimum, where
/// an order lifts it depends on where the last one did, so the chances are iterated until they repeat.
let private settle (renewal: Renewal) (landing: Landing) (ladder: Ladder) (needs: float[]) : struct (int[] * float[]) =
    let ways = landing.Ways
    let jumps = jumpsOf renewal landing
    let places = Array.zeroCreate<float> ways.Count
    let indices = Array.zeroCreate<int>(ladder.Above + 2)
    let slots = ResizeArray<int>()

    let enter (point: int) =
        if indices[point] = 0 then
            slots.Add point
            indices[point] <- slots.Count

    for i in 0 .. ways.Count - 1 do
        places[i] <- max 0.0 (float ladder.Above - max 0.0 (ways[i].Surplus - landing.Shift) / renewal.Step)
        enter (int places[i])
        enter (int (ceil places[i]))

    let slots = slots.ToArray()
    let starts, next = Array.zeroCreate<float> slots.Length, Array.zeroCreate<float> slots.Length
    let visits = Array.zeroCreate<float>(min (ladder.Last + 1) jumps.Length)
    let isExact = renewal.IsExact && jumps.Length <= ShortJumps

    let tolerance, rounds =
        (if isExact then ExactTolerance else RoughTolerance), (if isExact then ExactRounds else RoughRounds)

    let mutable round = 0

    while round < rounds do
        Array.Clear next

        for i in 0 .. ways.Count - 1 do
            let chance, part = needs[ways[i].Need] * ways[i].Share, places[i] - floor places[i]
            let upper, lower = indices[int places[i]] - 1, indices[int (ceil places[i])] - 1
            next[upper] <- next[upper] + (1.0 - part) * chance
            next[lower] <- next[lower] + part * chance

        // Shorter steps stop a chain that would swing for ever.
        let share, total = (if round < 4 then 1.0 else 0.7), Array.sum next
        let mutable moved = 0.0

        for i in 0 .. starts.Length - 1 do
            let move = next[i] / total - starts[i]
            starts[i] <- starts[i] + share * move
            moved <- moved + abs move

        round <- if moved < tolerance then rounds else round + 1

        if round < rounds then
            visit renewal ladder slots starts visits
            descend jumps ladder.Kept visits needs

    Array.Sort(slots, starts)
    struct (slots, starts)

/// The points that have a weight, from the lowest up.
let private rising
    (least: float)
    (height: int -> float)
    (scale: float)
    (weights: float[])
    : struct (float[] * float[]) =
    let mutable count = 0

    for weight in weights do
        count <- if weight > least then count + 1 else count

    let heights, scaled = Array.zeroCreate<float> count, Array.zeroCreate<float> count

    for i in 0 .. weights.Length - 1 do
        if weights[i] > least then
            count <- count - 1
            heights[count] <- height i
            scaled[count] <- scale * weights[i]

    struct (heights, scaled)

/// A cycle that is followed point by point.
let near (look: Look) (renewal: Renewal) (refill: Refill) (landing: Landing) (gap: float) : Cycle =
    let step, half, shift, isUnrounded = renewal.Step, landing.Half, landing.Shift, landing.IsUnrounded gap
    let highest = if isUnrounded then 0.0 else max (refill.Least - gap) (refill.Pack - 2.0 * half) - shift
    let above, depth = int (ceil (max 0.0 highest / step)), (gap - half + shift) / step
    let edge = floor (depth + 0.5)
    // A point stands for a step's width, unless demand is too steady to fill it.
    let scatter = 3.0 * sqrt (max gap look.Mean * look.Ratio) / step
    let width = if isUnrounded && not renewal.IsExact then max 1e-9 (min 1.0 scatter) else 1.0
    let kept = if edge = 0.0 then 1.0 else max 0.0 (min 1.0 ((depth - edge - 1e-9) / width + 0.5))
    let ladder = { Above = above; Last = above + int edge; Kept = kept }
    let needAt (need: int) = (edge + float need) * step - shift
    let isFollowed = not (isUnrounded && landing.IsFlat)

    let needs =
        if isFollowed then Array.append (undershoot renewal (jumpsOf renewal landing)) [| 0.0 |] else [||]

    let rest = needs.Length - 1

    for need in 0 .. rest - 1 do
        let high = needAt need + 0.5 * step
        landing.Add(need, 1.0, min (max (gap - half) (high - step)) (high - 1e-6 * step), high)

    let followed = landing.Ways.Count

    let struct (slots, starts) =
        if isUnrounded then
            struct ([| 0 |], [| 1.0 |])
        else
            needs[rest] <- needs[rest - 1]
            needs[rest - 1] <- 0.0
            landing.AddRest(rest, gap - half, max (needAt rest) (gap + look.Jump))
            settle renewal landing ladder needs

    let visits = Array.zeroCreate<float>(ladder.Last + 1)
    visit renewal ladder slots starts visits

    if not landing.IsFlat then
        descend (jumpsOf renewal landing) kept visits needs

    visits[ladder.Last] <- kept * visits[ladder.Last]

    if not landing.IsFlat then
        let surplus =
            (slots, starts) ||> Array.fold2 (fun sum slot chance -> sum + chance * float (above - slot)) 0.0

        landing.Ways.RemoveRange(followed, landing.Ways.Count - followed)
        addRest landing needAt needs (gap - half) (Array.sum visits * renewal.MeanJump - surplus * step - shift)

    for i in 0 .. slots.Length - 1 do
        visits[slots[i]] <- visits[slots[i]] - starts[i] * renewal.Excess / renewal.MeanJump

    let height (point: int) =
        let lift = if point = ladder.Last then 0.5 * width * (1.0 - kept) else 0.0
        gap + shift + (float (above - point) + lift) * step

    let least = if renewal.IsExact then 1e-14 else 1e-7

    let positions, tops =
        rising least height renewal.MeanJump visits, rising least (Array.get slots >> height) 1.0 starts

    Cycle.create look.Counted (landing.Paid needs) positions tops false

/// A season as levels that stand meet it: a mean that swings about its average.
module internal Inventory.Core.Forecasting.Swing

open Inventory.Core
open Inventory.Core.Operational

/// The covers to come are gathered by their factor into at most this many groups, of which the highest are smallest.
[<Literal>]
let private Groups = 12

/// A swing with less than this share of a cover's variance is taken at its variance alone.
[<Literal>]
let private Slight = 0.1

/// The factor on the variance is sought in this many steps, up to `Most`.
[<Literal>]
let private Steps = 2000.0

[<Literal>]
let private Most = 4.0

/// Levels are sought in this share of a deviation.
[<Literal>]
let private Fineness = 0.002

/// An item's demand at a mean seasonal factor that swings with this variance.
let during (swell: float) (steady: Steady) (factor: float, swing: float) : Steady =
    let square = factor * factor + swing

    {
        Mean = factor * steady.Mean
        Noise = steady.Noise * ((1.0 - swell) * factor + swell * square)
        Drift = steady.Drift * square + steady.Mean * steady.Mean * swing
    }

let private law (periods: int) (steady: Steady) : Law =
    let t = float periods
    Stretch.law false (t * steady.Mean) (t * (steady.Noise + t * steady.Drift))

/// Each group's share of the covers, and its mean factors of the lead time and of the cover.
let private gather (covers: (float * float)[]) : (float * float * float)[] =
    let sorted = Array.sortBy snd covers
    let edge (k: int) = int (float sorted.Length * (1.0 - pown (1.0 - float k / float Groups) 2))

    Array.init (Groups + 1) edge
    |> Array.distinct
    |> Array.pairwise
    |> Array.map (fun (from, until) ->
        let group = sorted[from .. until - 1]
        float group.Length / float sorted.Length, Array.averageBy fst group, Array.averageBy snd group)

/// A season is no bell curve: a long plateau needs less stock than its variance suggests, and a short peak more. This
/// is the variance with which steady demand gets the reorder point that the covers, each with its own mean, call for.
let private equivalent
    (goal: Goal, caution: float, lot: float)
    (demand: float * float -> Steady)
    (covers: (float * float)[])
    (factor: float, swing: float)
    : float =
    let groups =
        gather covers
        |> Array.map (fun (share, lead, cover) ->
            share, (law goal.Lead (demand (lead, 0.0)), law goal.Cover (demand (cover, 0.0))))

    let asSteady (times: float) =
        let steady = demand (factor, times * swing)
        law goal.Lead steady, law goal.Cover steady

    let surplus (point: float) =
        groups |> Array.sumBy (fun (share, laws) -> share * Goal.surplus goal caution laws lot point)

    let _, whole = asSteady 1.0
    let step, stride = Fineness * sqrt whole.Variance, 0.5 / Fineness

    let point =
        step
        * Roots.firstAtMostZero ((*) step >> surplus) 0.0 (ceil (whole.Reach / step)) (whole.Mean / step) stride

    let wanted = surplus point
    let lacking (steps: float) = wanted - Goal.surplus goal 1.0 (asSteady (steps * Most / Steps)) lot point
    let plain = Steps / Most

    // At a low quantile, more variance lowers the level.
    if lacking (1.1 * plain) < lacking plain then
        swing * min Steps (Roots.firstAtMostZero lacking 0.0 Steps plain (0.25 * plain)) / plain
    else
        swing

/// The steady demand that stands for so many periods of an item's season. No replay tries a season's swing, so
/// it gets the caution whose logarithm is `wary`, by its share of the variance.
let over (wary: float) (periodDays: float, periods: int) (goal: Goal option) (fit: Fit) (steady: Steady) : Steady =
    let lead, cover = goal |> Option.map (fun goal -> goal.Lead, goal.Cover) |> Option.defaultValue (0, 1)
    let sums = Array.init (periods + cover) (Season.ahead fit.Profiles) |> Array.scan (+) 0.0
    let mean (from: int) (count: int) = (sums[from + count] - sums[from]) / float (max 1 count)
    let factor = mean 0 periods
    let covers = Array.init periods (fun t -> mean t lead, mean t cover)

    // A fill rate counts units, and a peak holds more of them than a trough.
    let swing =
        (covers |> Array.sumBy (fun (_, own) -> own * pown (own - factor) 2)) / Array.sumBy snd covers

    let demand = during fit.Swell steady
    let plain = demand (factor, swing)

    let share = steady.Mean * steady.Mean * swing / (plain.Noise / float cover + plain.Drift + 1e-18)

    match goal with
    | Some goal when share > Slight ->
        let lot = Goal.lot goal (plain.Mean / periodDays)
        let matched = equivalent (goal, exp (wary * share), lot) demand covers (factor, swing)
        // A variance that is narrowed to suit one level of service would flatter every other.
        demand (factor, (if goal.IsOwn then matched else max swing matched))
    | _ -> plain

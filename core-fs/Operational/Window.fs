namespace Inventory.Core.Operational

open Inventory.Core
open MathNet.Numerics.Integration

/// What is known about one inventory position.
[<Struct>]
type internal Level =
    {
        mutable Position: float
        /// U: the share of demand that this position leaves unmet.
        mutable Unmet: float
        /// S: U integrated, or summed, over all higher positions.
        mutable UnmetAbove: float
        /// The mean backorders that this position leaves; NaN until they are needed.
        mutable Backlog: float
        /// `Backlog` integrated, or summed, over all higher positions.
        mutable BacklogAbove: float
    }

module internal Quadrature =
    [<Literal>]
    let MostNodes = 20

    /// Gauss–Legendre rules on [0, 1] as nodes and weights, for 2 nodes and up.
    let rules: struct (float[] * float[])[] =
        [|
            for order in 2..MostNodes do
                let rule = GaussLegendreRule(0.0, 1.0, order)
                struct (rule.Abscissas, rule.Weights)
        |]

/// The time from L to L + R after a review, which the position at that review has to cover. It gives service and
/// backorders when all customers wait. It remembers recent positions, so each search has its own.
[<Sealed>]
type internal Window(demand: Demand, leadDays: float, reviewDays: float, tuning: Tuning) =
    let rate = demand.Rate
    let counted = demand.Counted
    let middle = leadDays + 0.5 * reviewDays
    let variance = demand.VarianceOver middle
    let spread = sqrt variance
    let ratioAt (days: float) = if days > 0.0 then demand.VarianceOver days / (rate * days) else demand.Variance / rate

    let family =
        if counted && max (ratioAt leadDays) (ratioAt (leadDays + reviewDays)) < Law.PoissonRatio then
            Distribution.Poisson
        elif counted then
            Distribution.NegativeBinomial
        elif demand.Variance = 0.0 && variance = 0.0 then
            Distribution.Normal
        else
            demand.Distribution

    let lump = if family.IsNormal then 0.0 else ratioAt middle

    // Continuous review is the limit R → 0. Normal and Poisson demand have it in closed form. The others take a
    // window just wide enough for its difference to keep its digits, and that is what counts their overshoot of r.
    let narrowest = max (0.002 * spread) (1e-6 * lump) / rate
    let instant = (family.IsNormal || family.IsPoisson) && reviewDays <= 1e-3 * narrowest

    let width =
        if instant then 0.0
        elif family.IsNormal || family.IsPoisson then reviewDays
        else max reviewDays narrowest

    let start = if width = reviewDays then leadDays else max (middle - 0.5 * width) (0.5 * leadDays)

    let meanOver (days: float) =
        let mean = rate * days
        // Certain demand of 70.00000000000001 must not need a reorder point of 71.
        if variance = 0.0 && abs (mean - round mean) < 1e-14 * mean then round mean else mean

    let lawAt (days: float) (form: Form voption) =
        let mean = meanOver days
        let total = if family.IsPoisson then mean else demand.VarianceOver days
        // With a random lead time, variance over mean falls as time passes. Fitting each time afresh would thin the
        // tail and make later demand look smaller; so the ratio is held, and the rest of the mean is a shift.
        let ratio = ratioAt start
        let excess = if demand.LeadTimeVariance > 0.0 && lump > 0.0 then ratio * mean - total else 0.0

        let shift =
            if excess <= 0.0 || family.IsPoisson then
                0.0
            elif counted then
                // The fraction f of a count's shift is a coin toss, with variance f(1 − f) of its own.
                let rest = excess % ratio
                floor (excess / ratio) + 2.0 * rest / (ratio - 1.0 + sqrt (pown (ratio - 1.0) 2 + 4.0 * rest))
            else
                excess / ratio

        let own = if shift > 0.0 then ratio * (mean - shift) else total
        let form = defaultValueArg form (Law.formFor family (mean - shift) own)
        Law.create form counted (mean - shift) own shift

    let first = lawAt start ValueNone
    // The ends of a narrow window share a form, or the small gap between two forms would swamp their difference.
    let last =
        if instant then
            first
        else
            lawAt (start + width) (if width < start then ValueSome first.Form else ValueNone)

    let mean = 0.5 * (first.Mean + first.Shift + last.Mean + last.Shift)
    let surelyShort = first.Mean - 9.0 * sqrt last.Variance - 1.0
    let grain = max (1e-3 * max spread lump) (1e-6 * rate * width)
    let overshoot = (demand.Variance + 2.0 * demand.LevelVariance * middle) / (2.0 * rate)
    let brief = instant || width > reviewDays

    let struct (times, weights) =
        if brief || variance = 0.0 then
            struct ([||], [||])
        else
            Quadrature.rules[int (min (ceil (1.5 * rate * width / spread)) (float Quadrature.MostNodes - 2.0))]

    let nodes = times |> Array.map (fun time -> lawAt (start + time * width) ValueNone)
    let levels = Array.create 64 { Unchecked.defaultof<Level> with Position = nan }

    let measure (x: float) : Level =
        if x >= last.Reach then
            { Unchecked.defaultof<Level> with Position = x }
        elif instant then
            let at = Law.at &first x

            {
                Position = x
                Unmet = at.Tail + (if counted then at.Density else overshoot * at.Density)
                UnmetAbove = if counted then at.First else at.First + overshoot * at.Tail
                Backlog = at.First
                BacklogAbove = at.Second
            }
        else
            let early = Law.at &first x
            let late = Law.at &last x
            // Far below demand the losses are huge polynomials, whose difference is better known than computed.
            let hopeless = x < surelyShort

            {
                Position = x
                Unmet = if hopeless then 1.0 else (late.First - early.First) / (rate * width)
                UnmetAbove =
                    if not hopeless then (late.Second - early.Second) / (rate * width)
                    elif family.IsPoisson then mean - x
                    else mean - x + overshoot - (if counted then 0.5 else 0.0)
                Backlog = if brief then 0.5 * (early.First + late.First) else nan
                BacklogAbove = 0.5 * (early.Second + late.Second)
            }

    let slot (x: float) : int =
        let home = int ((uint64 (int64 x) * 0x9E3779B97F4A7C15UL) >>> 58)
        let mutable index = home
        let mutable tried = 0

        // A position may take one of three more places, and displaces another only when all are taken.
        while tried < 4 && levels[index].Position <> x && not (System.Double.IsNaN levels[index].Position) do
            tried <- tried + 1
            index <- home ^^^ (tried % 4)

        if levels[index].Position <> x then
            levels[index] <- measure x

        index

    let averageOverTime (level: byref<Level>) : unit =
        if variance = 0.0 then
            let early = max 0.0 (first.Mean - level.Position)
            let late = max 0.0 (last.Mean - level.Position)
            level.Backlog <- level.UnmetAbove
            level.BacklogAbove <- (late - early) * (late * late + late * early + early * early) / (6.0 * rate * width)
        else
            level.Backlog <- 0.0
            level.BacklogAbove <- 0.0

            for i in 0 .. nodes.Length - 1 do
                let at = Law.at &nodes[i] level.Position
                level.Backlog <- level.Backlog + weights[i] * at.First
                level.BacklogAbove <- level.BacklogAbove + weights[i] * at.Second

    member _.Demand: Demand = demand

    member _.LeadDays: float = leadDays

    /// The constants by which lost sales in this window are worked out.
    member _.Tuning: Tuning = tuning

    /// The mean demand up to the middle of the window.
    member _.Mean: float = mean

    /// The distance over which service changes with the position.
    member _.Spread: float = max spread lump

    /// The typical size of one customer's demand; 0 for normal demand, which flows.
    member _.Lump: float = if family.IsNormal then 0.0 else demand.Variance / rate

    /// The share of the variance that comes from the lead time.
    member _.LateShare: float = if variance > 0.0 then demand.LeadTimeVariance / variance else 0.0

    /// The service at a position.
    member _.ServiceAt(x: float) : Level = levels[slot x]

    /// The service and the backorders at a position.
    member _.At(x: float) : Level =
        let level = &levels[slot x]

        if System.Double.IsNaN level.Backlog then
            averageOverTime &level

        level

    /// The same as `Spread`, for the demand of the lead time alone.
    member _.LeadSpread: float = if first.Variance > 0.0 then max (sqrt first.Variance) lump else 0.0

    /// The losses of the lead time's demand.
    member _.LeadLosses(x: float) : Losses = Law.at &first x

    /// U as a first-order loss, with its integral and the rate at which it falls.
    member _.UnmetLosses(x: float) : Losses =
        if instant || x < surelyShort then
            let level, gap = measure x, (if counted then 1.0 else 1e-4 * spread)

            let fall (from: float) =
                if gap > 0.0 then ((measure from).Unmet - (measure (from + gap)).Unmet) / gap else 0.0

            { Density = fall (x - gap) - fall x; Tail = fall x; First = level.Unmet; Second = level.UnmetAbove }
        else
            Losses.add (1.0 / (rate * width)) (Losses.add -1.0 (Law.at &first x) (Law.at &last x)) Losses.zero

    /// The mean backorders as a first-order loss, likewise.
    member this.BacklogLosses(x: float) : Losses =
        if brief then
            Losses.add 0.5 (Losses.add 1.0 (Law.at &first x) (Law.at &last x)) Losses.zero
        elif variance = 0.0 then
            let level = this.At x
            { Density = 0.0; Tail = level.Unmet; First = level.Backlog; Second = level.BacklogAbove }
        else
            let mutable sum = Losses.zero

            for i in 0 .. nodes.Length - 1 do
                sum <- Losses.add weights[i] (Law.at &nodes[i] x) sum

            sum

    /// The mean position after ordering.
    member _.MeanPosition(quantity: float, point: float) : float =
        point + 0.5 * (if counted then quantity + 1.0 else quantity)

    /// The share of demand that is not met from stock.
    member this.Unmet(quantity: float, point: float) : float =
        let share =
            if point + quantity < surelyShort then 1.0
            // Over so short a range the midpoint is more accurate than a difference.
            elif quantity < grain then this.ServiceAt(this.MeanPosition(quantity, point)).Unmet
            else (this.ServiceAt(point).UnmetAbove - this.ServiceAt(point + quantity).UnmetAbove) / quantity

        max 0.0 (min 1.0 share)

    /// The mean backorders.
    member this.Backlog(quantity: float, point: float) : float =
        let position = this.MeanPosition(quantity, point)

        if point + quantity < surelyShort then mean - position
        elif quantity < grain then max 0.0 (this.At(position).Backlog)
        else max 0.0 ((this.At(point).BacklogAbove - this.At(point + quantity).BacklogAbove) / quantity)

    /// The chance that stock runs out before an order of Q arrives. It does not depend on Q.
    member this.StockoutChance(point: float) : float =
        if point + 1.0 < surelyShort then
            1.0
        else
            max 0.0 (min 1.0 (this.ServiceAt(if counted then point + 1.0 else point).Unmet))

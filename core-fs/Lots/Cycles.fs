namespace Inventory.Core.Lots

open System
open System.Collections.Generic
open Inventory.Core
open Inventory.Core.Operational

/// When a cycle is followed on which lattice.
module private Lattices =
    /// A count is followed unit by unit for orders up to this size, or if a step would hold no more than two units.
    [<Literal>]
    let CountedOrder = 128.0

    /// Shorter cycles of a count are never taken as settled.
    [<Literal>]
    let SettledOrder = 48.0

    /// Longer cycles are taken as settled, which moves the fill rate of certain demand by under 0.2 points.
    [<Literal>]
    let MostPoints = 8192.0

    /// Demand of a lower shape takes a finer lattice, until the smallest order spans `LeastPoints`.
    [<Literal>]
    let LumpyShape = 8.0

    [<Literal>]
    let LeastPoints = 4.0

    /// Demand of a higher shape scatters by less than a step and a half. It takes a finer lattice for orders of up to
    /// `FewPoints`, where the chance of needing one more review matters most.
    [<Literal>]
    let SharpShape = 450.0

    [<Literal>]
    let FewPoints = 256.0

    /// Ripples in the cost below this share of it are not looked through.
    [<Literal>]
    let SlightRipple = 5e-4

/// The cycles of one item, for any S − s.
[<Sealed>]
type internal Cycles(look: Look, refill: Refill, buying: Buying, renewals: Dictionary<float, Renewal>) =
    let known = Dictionary<float, Cycle>()
    let settled = max (Look.settled look) (if look.Counted then Lattices.SettledOrder else 0.0)
    let usual = if look.Counted && Look.step look <= 2.0 then 1.0 else Look.step look

    let renewalWith (step: float) : Renewal =
        if not (renewals.ContainsKey step) then
            renewals[step] <- Renewal(look, step)

        renewals[step]

    let stepFor (gap: float) (smallest: float) : float =
        // Where a steady count falls among the packs takes its whole jump to tell.
        let isTooLong =
            look.Shape >= Lattices.LumpyShape
            && Look.longest look > Lattices.CountedOrder
            && (refill.Pack > 1.0 || refill.Least > gap)

        if look.Counted && smallest <= Lattices.CountedOrder && not isTooLong then
            1.0
        elif look.Shape < Lattices.LumpyShape then
            usual / 4.0 ** max 0.0 (min 12.0 (ceil (Math.Log(Lattices.LeastPoints * usual / smallest, 4.0))))
        elif
            look.Shape > Lattices.SharpShape
            && refill.Pack <= 1.0
            && smallest <= min gap (Lattices.FewPoints * usual)
        then
            usual / 4.0
        else
            usual

    let find (gap: float) : Cycle =
        let smallest = Refill.order refill gap
        let step = stepFor gap smallest
        let landing = Landing(refill, buying, look.Counted, step)

        if gap + Look.longest look <= smallest && smallest <= refill.Most then
            Cycle.ofQuantity look.Counted (defaultValueArg (Buying.unitPrice buying smallest) 0.0) smallest
        elif smallest > settled || smallest > Lattices.MostPoints * step then
            Descent.far look (renewalWith step) landing gap
        else
            Descent.near look (renewalWith step) refill landing gap

    new(spec: ItemSpec, demand: Demand, buying: Buying) =
        let look = Look.create demand (float spec.ReviewPeriodDays)
        Cycles(look, Refill.ofSpec spec demand.Counted, buying, Dictionary())

    member _.Look: Look = look

    member _.Refill: Refill = refill

    /// The distance in S − s at which the cost repeats its ripples, for cycles of about this length; 0 if it has none.
    member _.Period(gap: float) : float =
        let length = max gap look.Mean
        let ripple = 0.2 * exp (-8.0 * (length - look.Mean) / Look.settled look) * look.Mean / length
        let inStep = look.Shape >= Look.SteadyShape && ripple > Lattices.SlightRipple
        // A pack that is small beside the scatter of a jump is rounded alike wherever S lies.
        let scatter = max (sqrt (look.Mean * look.Ratio)) look.Ratio

        let isPacked =
            refill.Pack > (if look.Counted && gap <= Lattices.SettledOrder then 1.0 else max 1.0 scatter)

        max (if inStep then look.Mean else 0.0) (if isPacked then refill.Pack else 0.0)

    /// The same demand, with orders rounded in another way.
    member _.With(other: Refill) : Cycles = Cycles(look, other, buying, renewals)

    member _.At(gap: float) : Cycle =
        match known.TryGetValue gap with
        | true, cycle -> cycle
        | _ ->
            let cycle = find gap
            known[gap] <- cycle
            cycle

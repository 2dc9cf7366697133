namespace Inventory.Core.Lots

open Inventory.Core.Operational

module private Nodes =
    /// Counts that spread less than this are not interpolated.
    [<Literal>]
    let UnitSpread = 12.0

    /// Levels beyond so many nodes are computed when they are asked for.
    [<Literal>]
    let Most = 4096.0

    /// A first cell that is not smooth has a curve of its own, with nodes this much closer, down to `Finest` of it.
    [<Literal>]
    let Finer = 0.25

    [<Literal>]
    let Finest = 1e-3

/// A loss function that is asked about many nearby levels, each of which would take several incomplete gamma or beta
/// functions. Small counts are remembered unit by unit. Anything else is a quintic through the value and two
/// derivatives of its second-order loss, at nodes half a deviation apart.
[<Sealed>]
type internal Curve(losses: float -> Losses, counted: bool, low: float, spread: float, isKinked: bool) =
    let isExact = counted && spread < Nodes.UnitSpread

    let step =
        if isExact then 1.0
        elif counted then floor (0.5 * spread)
        else 0.5 * spread

    let perStep = 1.0 / step
    let origin = max 0.0 (floor low)
    // Lumpy demand is not smooth at 0.
    let firstNode = if isKinked && origin = 0.0 && not isExact then 1.0 else 0.0
    let half = if counted && not isExact then 0.5 else 0.0
    let mutable nodes = Array.create 32 { Density = nan; Tail = 0.0; First = 0.0; Second = 0.0 }

    let measure (index: int) : unit =
        let at = losses (origin + float index * step)

        // Euler–Maclaurin turns a count's sums into the integrals of a smooth curve.
        nodes[index] <-
            if half = 0.0 then
                { at with Density = 0.0 }
            else
                let tail = at.Tail + 0.5 * at.Density
                { Density = 0.0; Tail = tail; First = at.First; Second = at.Second + 0.5 * at.First - tail / 12.0 }

    let need (index: int) : unit =
        if index >= nodes.Length then
            nodes <- Array.append nodes (Array.create (index + 1) { nodes[0] with Density = nan })

        if System.Double.IsNaN nodes[index].Density then
            measure index

    // The quintic of the cell that was last asked about.
    let mutable cell = -1
    let mutable c0 = 0.0
    let mutable c1 = 0.0
    let mutable c2 = 0.0
    let mutable c3 = 0.0
    let mutable c4 = 0.0
    let mutable c5 = 0.0

    let enter (index: int) : unit =
        need index
        need (index + 1)
        let near = &nodes[index]
        let far = &nodes[index + 1]
        cell <- index
        c0 <- near.Second
        c1 <- -step * near.First
        c2 <- 0.5 * step * step * near.Tail
        let value = far.Second - c0 - c1 - c2
        let slope = -step * far.First - c1 - 2.0 * c2
        let bend = step * step * far.Tail - 2.0 * c2
        c3 <- 10.0 * value - 4.0 * slope + 0.5 * bend
        c4 <- -15.0 * value + 7.0 * slope - bend
        c5 <- 6.0 * value - 3.0 * slope + 0.5 * bend

    let pick (order: int) (at: inref<Losses>) : float =
        match order with
        | 0 -> at.Second
        | 1 -> at.First
        | _ -> at.Tail

    let mutable finer: Curve voption = ValueNone

    /// A level that lies in no cell of a quintic.
    let plainly (order: int) (x: float) (place: float) : float =
        if isExact && place >= 0.0 && place < Nodes.Most then
            let index = int place
            let t = place - float index
            need index

            if t = 0.0 then
                pick order &nodes[index]
            else
                need (index + 1)
                (1.0 - t) * pick order &nodes[index] + t * pick order &nodes[index + 1]
        elif place < 0.0 && origin > 0.0 && spread > 0.0 then
            // So far below demand, the first-order loss is a straight line.
            need 0
            let depth, tail = -place * step, nodes[0].Tail

            match order with
            | 0 -> nodes[0].Second + depth * (nodes[0].First + 0.5 * tail * (if isExact then depth - 1.0 else depth))
            | 1 -> nodes[0].First + depth * tail
            | _ -> tail
        elif place > Nodes.Finest && place < firstNode && spread > 0.0 then
            if finer.IsNone then
                finer <- ValueSome(Curve(losses, counted, 0.0, Nodes.Finer * spread, true))

            match order with
            | 0 -> finer.Value.Second x
            | 1 -> finer.Value.First x
            | _ -> finer.Value.Tail x
        else
            let at = losses x
            pick order &at

    /// How far along its cell a place lies, once that cell is entered; negative if it is not interpolated.
    let along (place: float) : float =
        if not isExact && place >= firstNode && place < Nodes.Most then
            if int place <> cell then
                enter (int place)

            place - float cell
        else
            -1.0

    /// A sum over many levels may stop when all that is left is below this share of it.
    member _.Rest: float = if isExact then 1e-10 else 1e-6

    member _.Second(x: float) : float =
        let place = (x + half - origin) * perStep
        let t = along place
        if t < 0.0 then plainly 0 x place else c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * c5))))

    member _.First(x: float) : float =
        let place = (x - origin) * perStep
        let t = along place

        if t < 0.0 then
            plainly 1 x place
        else
            -perStep * (c1 + t * (2.0 * c2 + t * (3.0 * c3 + t * (4.0 * c4 + 5.0 * t * c5))))

    member _.Tail(x: float) : float =
        let place = (x + half - origin) * perStep
        let t = along place

        if t < 0.0 then
            plainly 2 x place
        else
            perStep * perStep * (2.0 * c2 + t * (6.0 * c3 + t * (12.0 * c4 + 20.0 * t * c5)))

/// What each position leaves short in one window, as curves.
[<Sealed>]
type internal Curves(window: Window, reviewDays: float) =
    let demand = window.Demand
    let leadMean = demand.Rate * window.LeadDays
    let low = leadMean - 6.0 * window.Spread - 1.0
    let isKinked = not demand.Distribution.IsNormal || leadMean < 3.0 * window.Spread && reviewDays > 0.0
    let unmet = Curve(window.UnmetLosses, demand.Counted, low, window.Spread, isKinked)
    let backlog = Curve(window.BacklogLosses, demand.Counted, low, window.Spread, isKinked)
    let lead = lazy Curve(window.LeadLosses, demand.Counted, low, window.LeadSpread, isKinked)

    member _.Window: Window = window

    /// `First` is U, the share of demand that a position leaves unmet.
    member _.Unmet: Curve = unmet

    /// `First` is the mean backorders that it leaves.
    member _.Backlog: Curve = backlog

    /// `Tail` is the chance that the lead time's demand exceeds it.
    member _.Lead: Curve = lead.Value

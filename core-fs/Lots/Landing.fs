namespace Inventory.Core.Lots

open Inventory.Core

/// One way in which a need is met.
[<Struct>]
type internal Landed =
    {
        /// The place of the need among those that were added.
        Need: int
        /// The share of that need's chance.
        Share: float
        Quantity: float
        /// How far above S the order lifts the position.
        Surplus: float
    }

/// What the orders of a min-max policy come to, need by need, on a lattice with this step.
[<Sealed>]
type internal Landing(refill: Refill, buying: Buying, counted: bool, step: float) =
    // A count of n stands for the needs from n − ½ to n + ½.
    let half = if counted then 0.5 else 0.0
    let pack = refill.Pack
    // A pack within one step of the lattice adds half of itself, whatever the need.
    let isFine = pack < 0.5 * step
    let ways = ResizeArray<Landed>()

    /// The next need above this one at which an order's price or its number of parts changes.
    let nextChange (need: float) : float =
        let mutable next =
            if refill.Most < infinity then refill.Most * (floor (need / refill.Most + 1e-9) + 1.0) else infinity

        for tier in buying.Breaks do
            let from = Refill.order refill tier.MinQuantity - pack

            if from > need * (1.0 + 1e-12) then
                next <- min next from

        next

    member _.Half: float = half

    /// What rounding adds to every order that is not followed pack by pack.
    member _.Shift: float = if isFine then max 0.0 (0.5 * pack - half) else 0.0

    /// Whether every order has one price and one setup.
    member _.IsFlat: bool = refill.Most = infinity && buying.Breaks.Length = 0

    /// Whether every order is its need plus the shift.
    member _.IsUnrounded(gap: float) : bool = (isFine || counted && pack = 1.0) && refill.Least <= max gap pack

    member _.Ways: ResizeArray<Landed> = ways

    /// Adds a share of a need, spread evenly from `low` to `high`.
    member _.Add(need: int, share: float, low: float, high: float) : unit =
        let last = high - half
        let mutable from = low - half
        let mutable pieces = 0

        while from < last do
            let quantity = Refill.order refill (from + 1e-8 * pack)
            let isRounded = from < refill.Least || not isFine
            let upTo = if isRounded then quantity else nextChange from
            // A very long stretch is not worth following to its end.
            let until = if pieces < 8 && upTo > from then min last upTo else last
            let middle = 0.5 * (from + until)
            let isOneOrder = isRounded && until <= quantity

            ways.Add
                {
                    Need = need
                    Share = share * (until - from) / (high - low)
                    Quantity = if isOneOrder then quantity else Refill.order refill middle
                    Surplus = max 0.0 ((if isOneOrder then quantity - middle else 0.5 * pack) - half)
                }

            from <- until
            pieces <- pieces + 1

    /// Adds a need for all the jumps that are too long to follow: from `low` on, with this mean. They fall evenly on
    /// the packs.
    member this.AddRest(need: int, low: float, mean: float) : unit =
        let width = max (max 1.0 pack) (if refill.Most < infinity then refill.Most else 0.0)
        let from = max low (mean - 0.5 * width)
        let from = if counted then ceil (from - half) + half else from
        let parts = min (if counted then 32.0 else 12.0) (ceil (width / step))

        for part in 1.0 .. parts do
            this.Add(need, 1.0 / parts, from + (part - 1.0) * width / parts, from + part * width / parts)

    /// The setups in a cycle and the mean price of a unit, when the needs have these chances.
    member this.Paid(chances: float[]) : struct (float * float) =
        let mutable total = 0.0
        let mutable setups = 0.0
        let mutable units = 0.0
        let mutable spent = 0.0

        if not this.IsFlat then
            for way in ways do
                let chance = chances[way.Need] * way.Share
                let price = Buying.unitPrice buying (min way.Quantity refill.Most)
                total <- total + chance
                setups <- setups + chance * Refill.parts refill way.Quantity
                units <- units + chance * way.Quantity
                spent <- spent + chance * way.Quantity * defaultValueArg price 0.0

        if this.IsFlat then struct (1.0, 0.0) else struct (setups / total, spent / units)

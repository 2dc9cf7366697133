namespace Inventory.Core.Lots

open Inventory.Core

/// Adds up what the orders of a min-max policy come to, need by need: where they lift the position, the setups that
/// they pay, and their price. `lifted` is told each height above S with its chance.
[<Sealed>]
type internal Landing(refill: Refill, buying: Buying, counted: bool, step: float, lifted: System.Action<float, float>) =
    // A count of n stands for the needs from n − ½ to n + ½.
    let half = if counted then 0.5 else 0.0
    let pack = refill.Pack
    // A pack within one step of the lattice adds half of itself, whatever the need.
    let isFine = pack < 0.5 * step
    let mutable setups = 0.0
    let mutable units = 0.0
    let mutable spent = 0.0

    let add (chance: float) (quantity: float) (surplus: float) : unit =
        lifted.Invoke(surplus, chance)
        setups <- setups + chance * Refill.parts refill quantity
        units <- units + chance * quantity

        if buying.Breaks.Length > 0 then
            spent <- spent + chance * quantity * buying.Breaks[Buying.tier buying (min quantity refill.Most)].UnitCost

    /// The next need above this one at which an order's price or its number of parts changes.
    let nextChange (need: float) : float =
        let mutable next =
            if refill.Most < infinity then refill.Most * (floor (need / refill.Most + 1e-9) + 1.0) else infinity

        for tier in buying.Breaks do
            let from = Refill.order refill tier.MinQuantity - pack

            if from > need * (1.0 + 1e-12) then
                next <- min next from

        next

    /// What rounding adds to every order that is not followed pack by pack.
    static member Shift(refill: Refill, counted: bool, step: float) : float =
        if refill.Pack < 0.5 * step then
            max 0.0 (0.5 * refill.Pack - (if counted then 0.5 else 0.0))
        else
            0.0

    /// Whether every order is its need plus the shift, at one price and one setup.
    static member IsPlain(refill: Refill, buying: Buying, counted: bool, step: float, gap: float) : bool =
        (refill.Pack < 0.5 * step || counted && refill.Pack = 1.0)
        && refill.Least <= max gap refill.Pack
        && refill.Most = infinity
        && buying.Breaks.Length = 0

    member _.Setups: float = setups

    /// The mean price of a unit; 0 without breaks.
    member _.Price: float = spent / units

    member _.Clear() : unit =
        setups <- 0.0
        units <- 0.0
        spent <- 0.0

    /// Adds needs that are spread evenly from `low` to `high`, and have this chance together.
    member _.Add(low: float, high: float, chance: float) : unit =
        let last = high - half
        let mutable from = low - half
        let mutable pieces = 0

        while from < last do
            let quantity = Refill.order refill (from + 1e-8 * pack)
            let isRounded = from < refill.Least || not isFine
            let upTo = if isRounded then quantity else nextChange from
            // A very long stretch is not worth following to its end.
            let until = if pieces < 8 && upTo > from then min last upTo else last
            let share, middle = chance * (until - from) / (high - low), 0.5 * (from + until)

            if isRounded && until <= quantity then
                add share quantity (max 0.0 (quantity - middle - half))
            else
                add share (Refill.order refill middle) (max 0.0 (0.5 * pack - half))

            from <- until
            pieces <- pieces + 1

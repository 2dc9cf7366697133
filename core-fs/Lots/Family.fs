namespace Inventory.Core.Lots

open Inventory.Core
open Inventory.Core.Operational

/// One size of order, Q or S − s, and what it gives at each reorder point.
[<AbstractClass>]
type internal Lot(order: float, top: float, price: float) =
    /// The mean order.
    member _.Order: float = order

    /// How far above the reorder point the position can rise.
    member _.Top: float = top

    /// The mean price of a unit; 0 if the size does not decide it.
    member _.Price: float = price

    abstract Unmet: point: float -> float

    abstract Stockout: point: float -> float

    abstract Service: point: float -> Service

/// A function of the reorder point that remembers its answers at neighbouring points, which a search asks for again.
[<Sealed>]
type internal Recalled<'T>(compute: float -> 'T) =
    let known = Array.create 4 (struct (nan, Unchecked.defaultof<'T>))

    member _.At(point: float) : 'T =
        let slot = int (int64 point &&& 3L)
        let struct (at, value) = known[slot]

        if at = point then
            value
        else
            let found = compute point
            known[slot] <- struct (point, found)
            found

/// The sizes of order that an item may have at one lead time, counted in whole steps.
[<NoComparison; NoEquality>]
type internal Family =
    {
        Window: Window
        /// Whether its figures are exact, and not found on a lattice coarser than demand.
        IsExact: bool
        Least: float
        Most: float
        /// The size that gives the most service below a limit on stock.
        Safest: float
        /// The size whose mean order is about this quantity.
        SizeFor: float -> float
        /// The steps after which the cost repeats its ripples, near this size.
        Period: float -> float
        /// Sizes near which the cost has a valley of its own.
        Seeds: float list
        At: float -> Lot
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Family =
    /// Fixed quantities, in packs.
    let ofQuantities (spec: ItemSpec) (window: Window) : Family =
        let struct (fewest, most) = Packs.limits spec

        let lot (packs: float) =
            let quantity = Packs.quantity spec packs

            { new Lot(quantity, quantity, 0.0) with
                member _.Unmet point = Service.unmet spec window quantity point
                member _.Stockout point = window.StockoutChance point
                member _.Service point = Service.at spec window quantity point
            }

        {
            Window = window
            IsExact = true
            Least = fewest
            Most = most
            Safest = fewest
            SizeFor = fun quantity -> round (quantity / spec.PackSize)
            Period = fun _ -> 0.0
            Seeds = []
            At = lot
        }

    /// The step of S − s: a unit, or a pack that is smaller.
    let grain (spec: ItemSpec) : float = min 1.0 spec.PackSize

    /// S − s for so many steps, as it would be written.
    let gap (spec: ItemSpec) (size: float) : float = if spec.PackSize < 1.0 then Packs.quantity spec size else size

    /// Min-max policies, by S − s.
    let ofGaps (spec: ItemSpec) (buying: Buying) (cycles: Cycles) (curves: Curves) : Family =
        let refill, grain = cycles.Refill, grain spec
        let steps (units: float) = max 1.0 (floor (units / grain + 1e-9))

        let lot (size: float) =
            let cycle = cycles.At(gap spec size)
            let waiting, stockout = Recalled(Cycle.waiting cycle curves), Recalled(Cycle.stockout cycle curves)
            let service = Recalled(fun point -> Cycle.serviceGiven spec cycle curves point (waiting.At point))

            { new Lot(cycle.Order, Refill.top refill (gap spec size), cycle.Price) with
                member _.Unmet point = Cycle.unmet spec cycle curves.Window point (waiting.At point)
                member _.Stockout point = stockout.At point
                member _.Service point = service.At point
            }

        // The least S − s with which every order is at least this large.
        let reaching (quantity: float) = steps (Refill.order refill quantity - refill.Surplus)
        let most = steps (min refill.Most Ranges.positive.Most)

        {
            Window = curves.Window
            IsExact = cycles.Look.Counted
            Least = 1.0
            Most = most
            Safest = reaching 0.0
            SizeFor = fun quantity -> max (reaching 0.0) (steps (quantity - 0.5 * (cycles.Look.Jump + refill.Surplus)))
            Period = fun size -> cycles.Period(size * grain) / grain
            Seeds =
                [
                    for tier in buying.Breaks do
                        if tier.MinQuantity > refill.Least && tier.MinQuantity <= refill.Most then
                            min most (reaching tier.MinQuantity + (if refill.Surplus = refill.Pack then 1.0 else 0.0))
                ]
            At = lot
        }

namespace Inventory.Core.History

open Inventory.Core

/// What the orders of a replay cost under price breaks.
[<Sealed>]
type internal Purchases(buying: Buying) =
    let mutable units = 0.0
    let mutable spent = 0.0

    /// Counts so many units, ordered in so many equal parts.
    member _.Add(quantity: float, parts: float) : unit =
        if buying.Breaks.Length > 0 && quantity > 0.0 then
            units <- units + quantity
            spent <- spent + quantity * (Buying.unitPrice buying (quantity / parts)).Value

    /// The mean price paid, or that of the usual order if nothing was bought.
    member _.Price(usual: float) : float =
        if units > 0.0 then spent / units else defaultValueArg (Buying.unitPrice buying usual) 0.0

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Purchases =
    /// What a year costs more at this price than at the item's own holding cost and its lowest price.
    let dearer (buying: Buying) (spec: ItemSpec) (price: float) (struct (yearly: float, stock: float)) : float =
        Buying.premium buying price * yearly
        + (Buying.holdingCost buying spec price - spec.HoldingCost) * stock

    /// Replays ordering up to `gap` above the reorder point.
    let upTo (spec: ItemSpec) (purchases: Purchases) (steps: Steps) (gap: float) (demand: float[]) : Replayed =
        let refill = Refill.ofSpec spec true

        let order (short: float) =
            // `short` comes with the slack that decides a tie with r.
            let units = Refill.order refill (short - 1e-9 * steps.Quantity + gap)
            purchases.Add(units, Refill.parts refill units)
            struct (units, Refill.parts refill units)

        Replay.runWith steps (min gap steps.Quantity) order demand

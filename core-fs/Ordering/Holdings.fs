/// How the figures of a stock system become a `Stock`, in which none is negative.
module internal Inventory.Core.Ordering.Holdings

/// What is still to come of an order. More may have come than was ordered. A negative order stays so, to be refused.
let outstanding (ordered: float) (received: float) : float =
    if received > 0.0 && ordered >= 0.0 then max 0.0 (ordered - received) else ordered

/// The units owed, beside a figure of what is available. That is negative by what is reserved and not there, which
/// the backorders may already count.
let owedBeside (available: float) (backordered: float) : float = max backordered -available

/// An order that is due in so many days. One that is overdue counts as arriving today.
let arrival (days: float) (quantity: float) : Arrival = { Day = max 0.0 days; Quantity = quantity }

/// A negative count is a fault of bookkeeping, and is read as an empty shelf.
let create (onHand: float) (backordered: float) (arrivals: Arrival seq) (undated: float) : Stock =
    {
        OnHand = max 0.0 onHand
        Backordered = backordered
        Arrivals = arrivals |> Seq.sortBy (fun due -> due.Day, due.Quantity) |> Array.ofSeq
        Undated = undated
    }

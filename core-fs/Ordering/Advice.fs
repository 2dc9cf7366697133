namespace Inventory.Core.Ordering

/// An open order.
[<Struct>]
type internal Arrival =
    {
        /// The days from today; 0 is there before today's demand, and so is one that is overdue.
        Day: float
        Quantity: float
    }

/// What an item has and is owed today. No figure is negative.
type internal Stock =
    {
        OnHand: float
        Backordered: float
        Arrivals: Arrival[]
        /// Units on order whose dates are not known. They are taken to come within the lead time.
        Undated: float
    }

[<RequireQualifiedAccess>]
type internal Action =
    | None
    | Order
    /// Stock is expected to run out before a delivery can come. There may be an order too.
    | Expedite
    | Excess

/// What to do for one item today, with the figures that a buyer needs to check it. Days count from today.
type internal Advice =
    {
        Action: Action
        /// What to order now, in whole packs and within the item's limits; 0 for nothing.
        Quantity: float
        /// When that would arrive.
        LeadDays: float
        /// The stretch that today's order must cover: the lead time and one review.
        CoverDays: float
        /// The demand expected over it.
        CoverDemand: float
        /// The level in force today: an order is placed when `Position` is at or below it.
        ReorderPoint: float
        /// The usual order.
        OrderQuantity: float
        /// Under min-max, the position to order up to.
        OrderUpTo: float voption
        /// The highest position that the limits on stock allow today; infinity if there is none.
        Ceiling: float
        /// What the ceiling keeps from being ordered.
        NoRoom: float
        /// Whether it keeps a service target out of reach.
        IsShort: bool
        /// On hand, plus the open orders that count, less backorders, plus `ExpectedLost`.
        Position: float
        /// The open orders that come too late to count.
        Late: float
        /// The sales that are expected to be lost before the order arrives, and so take no stock.
        ExpectedLost: float
        /// What the maximum order keeps from being ordered.
        HeldBack: float
        /// How long the stock lasts on the forecast, with open orders and without today's; infinity if for years.
        DaysOfCover: float
        /// When the next order after today's is expected; infinity if not for years.
        NextOrderDay: float
        /// The units beyond what the item should have on hand and on order.
        Excess: float
        /// The fill rate that these levels promise.
        FillRate: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Advice =
    /// The same, if today's order were not placed.
    let withoutOrder (advice: Advice) : Advice = { advice with Quantity = 0.0 }

    /// The same for an item that is no longer bought. Only what is on order already can still be expedited.
    let discontinued (stock: Stock) (advice: Advice) : Advice =
        let isComing = stock.Undated > 0.0 || stock.Arrivals.Length > 0
        let stands = advice.Action.IsExcess || (advice.Action.IsExpedite && isComing)

        { advice with
            Action = if stands then advice.Action else Action.None
            Quantity = 0.0
            HeldBack = 0.0
            NoRoom = 0.0
            NextOrderDay = infinity
        }

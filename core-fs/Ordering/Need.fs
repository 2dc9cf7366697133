namespace Inventory.Core.Ordering

open Inventory.Core

/// Today's order, and the figures that it follows from. They are as in `Advice`.
[<NoComparison; NoEquality>]
type internal Need =
    {
        Quantity: float
        HeldBack: float
        Ceiling: float
        NoRoom: float
        Point: float
        OrderQuantity: float
        Position: float
        ExpectedLost: float
        /// The share of demand that is expected to go unmet.
        Unmet: float
        /// β.
        Waiting: float
        /// None if the order would meet no demand.
        Levels: Levels voption
        Pipeline: Pipeline
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Need =
    /// Sums of fractions such as 0.1 miss a level by a rounding error, of less than this share of a pack.
    [<Literal>]
    let private Slack = 1e-9

    /// The wanted order within the item's maximum, and the rest.
    let private limited (spec: ItemSpec) (wanted: float) : struct (float * float) =
        let struct (_, most) = Packs.limits spec
        let packs = round (wanted / spec.PackSize)
        struct (Packs.quantity spec (min packs most), Packs.quantity spec (max 0.0 (packs - most)))

    /// With no demand to serve, only what customers are waiting for is ordered.
    let private backordersOnly (spec: ItemSpec) (outlook: Outlook) (stock: Stock) : Need =
        let pipeline = Pipeline.create spec outlook infinity stock
        let struct (fewest, _) = Packs.limits spec
        let position = stock.OnHand - stock.Backordered + pipeline.Counted
        let owed = ceil (-position / spec.PackSize - Slack)

        let struct (quantity, heldBack) =
            limited spec (if owed > 0.0 then max fewest owed * spec.PackSize else 0.0)

        let grain = min 1.0 spec.PackSize

        {
            Quantity = quantity
            HeldBack = heldBack
            Ceiling = infinity
            NoRoom = 0.0
            Point = if owed > 0.0 then max position -grain else -grain
            OrderQuantity = Packs.quantity spec fewest
            Position = position
            ExpectedLost = 0.0
            Unmet = 0.0
            Waiting = Backorders.rate 0.0 spec.Backorders
            Levels = ValueNone
            Pipeline = pipeline
        }

    /// Whether each order serves one review period, so that it can be chosen for the stock that it will find.
    let private servesOneReview (levels: Levels) : bool =
        let spec = levels.Spec

        spec.ReviewPeriodDays > 0.0<day>
        && spec.LeadTimeSdDays = 0.0<day>
        && levels.Gap.IsNone
        && not levels.IsShort
        && (levels.CycleDays <= float spec.ReviewPeriodDays || levels.Quantity <= levels.Grain)

    /// Min-max with the least S − s orders whole packs until the position is above s, as a fixed quantity of one does.
    let private asOrdered (levels: Levels) : Levels =
        match levels.Gap with
        | ValueSome gap when gap <= levels.Grain && Buying.smallestOrder levels.Spec = levels.Spec.PackSize ->
            { levels with Gap = ValueNone; Quantity = levels.Spec.PackSize }
        | _ -> levels

    /// The order at a position that is `short` of the reorder point, or at it.
    let private wanted (levels: Levels) (short: float) (slack: float) : float =
        match levels.Gap with
        | ValueSome gap -> Refill.order (Refill.ofSpec levels.Spec true) (short + gap)
        | ValueNone -> (floor ((short + slack) / levels.Quantity) + 1.0) * levels.Quantity

    let private atLevels (levels: Levels) (outlook: Outlook) (stock: Stock) : Need =
        let pipeline = Pipeline.create levels.Spec outlook levels.CycleDays stock
        let net = stock.OnHand - stock.Backordered
        let plain = net + pipeline.Counted

        let struct (lost, point, unmet) =
            if levels.Waiting = 1.0 then
                struct (0.0, levels.Point, levels.Service.Unmet)
            else
                let shelf = Shelf.project levels outlook net pipeline

                if servesOneReview (asOrdered levels) then
                    let struct (gap, unmet) = Shelf.gap (asOrdered levels) outlook shelf
                    struct (shelf.Lost, plain + shelf.Lost + gap, unmet)
                else
                    // The lattice and the formula differ a little, which must not stop an empty shelf from ordering.
                    let empty = (1.0 - levels.Waiting) * outlook.Mean(0.0, float levels.Spec.LeadTime.NormalDays)
                    let point = max empty levels.PointWithLost
                    struct (min empty shelf.Lost, point, levels.Service.Unmet)

        let slack = Slack * levels.Spec.PackSize + 1e-14 * abs point
        let position = if abs (plain + lost - point) <= slack then point else plain + lost
        let order = if position <= point then wanted levels (point - position) slack else 0.0
        let struct (quantity, heldBack) = limited levels.Spec order

        {
            Quantity = quantity
            HeldBack = heldBack
            Ceiling = infinity
            NoRoom = 0.0
            Point = point
            OrderQuantity = levels.Quantity
            Position = position
            ExpectedLost = lost
            Unmet = Outlook.expectedUnmet outlook unmet
            Waiting = levels.Waiting
            Levels = ValueSome levels
            Pipeline = pipeline
        }

    /// The need within the limits on stock. Every open order takes room, however late it is.
    let private within (item: Item) (outlook: Outlook) (stock: Stock) (need: Need) : Need =
        match Horizon.ceiling item outlook with
        | ceiling when ceiling < infinity ->
            let owned = stock.OnHand - stock.Backordered + need.Pipeline.Counted + need.Pipeline.Late
            let quantity = min need.Quantity (Buying.mostToOrder item.Spec ceiling owned)
            let heldBack = if quantity < need.Quantity then 0.0 else need.HeldBack

            { need with
                Quantity = quantity
                HeldBack = heldBack
                Ceiling = ceiling
                NoRoom = need.Quantity - quantity
            }
        | _ -> need

    /// What a valid operational item needs today.
    let find (item: Item) (outlook: Outlook) (stock: Stock) : Result<Need, SolverError> =
        let spec = item.Spec
        let cover = float (spec.LeadTime.NormalDays + spec.ReviewPeriodDays)

        if not (System.Double.IsFinite(outlook.Mean(0.0, cover) + outlook.Variance(0.0, cover))) then
            Error SolverError.Overflow
        elif Levels.hasDemand spec outlook then
            let units =
                stock.OnHand + stock.Backordered + stock.Undated + (stock.Arrivals |> Array.sumBy _.Quantity)

            Levels.find item outlook
            |> Result.bind (fun levels ->
                if levels.Waiting = 1.0 || Shelf.holds levels outlook units then
                    Ok(atLevels levels outlook stock |> within item outlook stock)
                else
                    Error SolverError.Overflow)
        else
            Ok(backordersOnly spec outlook stock |> within item outlook stock)

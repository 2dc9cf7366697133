namespace Inventory.Core.Ordering

open Inventory.Core

/// Today's order, and the figures that it follows from. They are as in `Advice`.
[<NoComparison; NoEquality>]
type internal Need =
    {
        Quantity: float
        HeldBack: float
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
        && (levels.CycleDays <= float spec.ReviewPeriodDays || levels.Quantity <= levels.Grain)

    let private atLevels (levels: Levels) (outlook: Outlook) (stock: Stock) : Need =
        let pipeline = Pipeline.create levels.Spec outlook levels.CycleDays stock
        let net = stock.OnHand - stock.Backordered
        let plain = net + pipeline.Counted

        let struct (lost, point, unmet) =
            if levels.Waiting = 1.0 then
                struct (0.0, levels.Point, levels.Service.Unmet)
            else
                let shelf = Shelf.project levels outlook net pipeline

                if servesOneReview levels then
                    let struct (gap, unmet) = Shelf.gap levels outlook shelf
                    struct (shelf.Lost, plain + shelf.Lost + gap, unmet)
                else
                    // The lattice and the formula differ a little, which must not stop an empty shelf from ordering.
                    let empty = (1.0 - levels.Waiting) * outlook.Mean(0.0, float levels.Spec.LeadTime.NormalDays)
                    let point = max empty levels.PointWithLost
                    struct (min empty shelf.Lost, point, levels.Service.Unmet)

        let slack = Slack * levels.Spec.PackSize + 1e-14 * abs point
        let position = if abs (plain + lost - point) <= slack then point else plain + lost
        let lots = if position <= point then floor ((point + slack - position) / levels.Quantity) + 1.0 else 0.0
        let struct (quantity, heldBack) = limited levels.Spec (lots * levels.Quantity)

        {
            Quantity = quantity
            HeldBack = heldBack
            Point = point
            OrderQuantity = levels.Quantity
            Position = position
            ExpectedLost = lost
            Unmet = Outlook.expectedUnmet outlook unmet
            Waiting = levels.Waiting
            Levels = ValueSome levels
            Pipeline = pipeline
        }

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
                    Ok(atLevels levels outlook stock)
                else
                    Error SolverError.Overflow)
        else
            Ok(backordersOnly spec outlook stock)

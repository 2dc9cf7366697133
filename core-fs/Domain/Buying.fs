namespace Inventory.Core

/// How the size of an order is set.
[<RequireQualifiedAccess>]
type PolicyType =
    /// At or below the reorder point, order Q.
    | FixedQuantity
    /// At or below the reorder point, order up to S.
    | MinMax

/// The price of every unit of an order that has at least so many.
[<Struct>]
type PriceBreak =
    {
        /// The smallest order that gets this price.
        MinQuantity: float
        /// The price of one unit.
        UnitCost: float
    }

/// The terms on which an item is bought and stocked, beyond its `ItemSpec`.
[<NoComparison>]
type internal Buying =
    {
        PolicyType: PolicyType
        /// In rising order of quantity. The first price also holds for smaller orders.
        Breaks: PriceBreak[]
        /// The yearly holding cost as a share of the price paid; 0 if it does not follow the price.
        HoldingRate: float
        /// Infinite if there is none.
        MaxStock: float
        /// Infinite if there is none.
        ShelfLifeDays: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Buying =
    /// A quantity that misses a level by this share of it does so by rounding alone.
    [<Literal>]
    let Slack = 1e-12

    /// The most price breaks that an item may have.
    [<Literal>]
    let MostBreaks = 100

    /// Fixed quantities at one price, with no limit on stock. All such items share this value.
    let plain: Buying =
        {
            PolicyType = PolicyType.FixedQuantity
            Breaks = [||]
            HoldingRate = 0.0
            MaxStock = infinity
            ShelfLifeDays = infinity
        }

    let isPlain (buying: Buying) : bool = obj.ReferenceEquals(buying, plain)

    /// Stock systems write 0 for no limit.
    let limitOf (value: float) : float = if value = 0.0 then infinity else value

    let unlimited (buying: Buying) : Buying = { buying with MaxStock = infinity; ShelfLifeDays = infinity }

    /// The highest stock position allowed. `demandIn` gives the demand expected in so many days from now.
    let inline ceilingOn (buying: Buying) ([<InlineIfLambda>] demandIn: float -> float) (leadDays: float) : float =
        if buying.ShelfLifeDays < infinity then
            min buying.MaxStock (demandIn (leadDays + buying.ShelfLifeDays))
        else
            buying.MaxStock

    /// The same under the item's own steady demand.
    let ceiling (buying: Buying) (spec: ItemSpec) (leadDays: float) : float =
        ceilingOn buying (fun days -> spec.AnnualDemand * days / float Calendar.daysPerYear) leadDays

    let fits (ceiling: float) (position: float) : bool = position <= ceiling * (1.0 + Slack)

    /// The most that one order may hold at this position, in whole packs; 0 if not even the smallest order fits.
    let mostToOrder (spec: ItemSpec) (ceiling: float) (position: float) : float =
        let struct (fewest, most) = Packs.limits spec
        let packs = min most (floor ((ceiling * (1.0 + Slack) - position) / spec.PackSize))
        if packs >= fewest then Packs.quantity spec packs else 0.0

    /// The place of the break that an order of this size reaches, for an item that has breaks.
    let tier (buying: Buying) (quantity: float) : int =
        let mutable index = buying.Breaks.Length - 1

        while index > 0 && buying.Breaks[index].MinQuantity > quantity * (1.0 + Slack) do
            index <- index - 1

        index

    /// The price of each unit of an order of this size; none if the item has no breaks.
    let unitPrice (buying: Buying) (quantity: float) : float voption =
        if buying.Breaks.Length = 0 then
            ValueNone
        else
            ValueSome buying.Breaks[tier buying quantity].UnitCost

    /// By how much this price lies above the lowest; 0 if the item has no breaks.
    let premium (buying: Buying) (price: float) : float =
        if buying.Breaks.Length = 0 then 0.0 else price - buying.Breaks[buying.Breaks.Length - 1].UnitCost

    /// h for stock that was bought at this price.
    let holdingCost (buying: Buying) (spec: ItemSpec) (price: float) : float =
        if buying.HoldingRate > 0.0 then buying.HoldingRate * price else spec.HoldingCost

    /// The item as it is held when it is bought at this price.
    let boughtAt (buying: Buying) (price: float) (spec: ItemSpec) : ItemSpec =
        if buying.HoldingRate > 0.0 then { spec with HoldingCost = holdingCost buying spec price } else spec

    /// The breaks, given in any order, that are out of range, overlap another or raise the price: each one's place,
    /// and words that follow its name.
    let misfits (breaks: PriceBreak[]) : struct (int * string) list =
        let outOfRange (name: string) (range: Range) (value: float) =
            if range.Contains value then
                []
            else
                [ $"has a %s{name} of %s{Check.number value}, but it must be %O{range}" ]

        let ranges =
            [
                for index, step in Array.indexed breaks do
                    for reason in outOfRange "minQuantity" Ranges.amount step.MinQuantity -> struct (index, reason)
                    for reason in outOfRange "unitCost" Ranges.positive step.UnitCost -> struct (index, reason)
            ]

        let rising = breaks |> Seq.indexed |> Seq.sortBy (snd >> _.MinQuantity)

        let conflicts () =
            [
                for (_, before), (index, next) in Seq.pairwise rising do
                    let from = Check.number next.MinQuantity

                    if next.MinQuantity = before.MinQuantity then
                        struct (index, $"overlaps another break: both start at %s{from} units; keep one")
                    elif next.UnitCost > before.UnitCost then
                        struct (index,
                                $"raises the price from %s{Check.number before.UnitCost} to "
                                + $"%s{Check.number next.UnitCost} at %s{from} units, but it may only fall")
            ]

        if ranges.IsEmpty then conflicts () else ranges

    /// The smallest order that the item allows. The textbook model has none, but nobody buys less than a unit.
    let smallestOrder (spec: ItemSpec) : float =
        let struct (fewest, _) = Packs.limits spec
        Packs.quantity spec fewest

    let private breakFaults (spec: ItemSpec) (breaks: PriceBreak[]) (faults: Fault list) : Fault list =
        let refuse (reason: string) = Fault.Conflict("priceBreaks", reason)

        if breaks.Length = 0 then
            faults
        elif breaks.Length > MostBreaks then
            refuse $"has more than %d{MostBreaks} breaks" :: faults
        else
            (faults, misfits breaks)
            ||> List.fold (fun found (struct (_, reason)) -> refuse $"has a break that %s{reason}" :: found)
            |> Check.conflict (breaks[0].MinQuantity > max 1.0 (smallestOrder spec)) "priceBreaks" (fun () ->
                $"starts at %s{Check.number breaks[0].MinQuantity} units, so smaller orders have no price: "
                + "give unitCost, a break from 0, or that minOrderQuantity")

    let private smallestInWords (spec: ItemSpec) : string =
        let least = Check.number (smallestOrder spec)
        let pack = $"packSize (%s{Check.number spec.PackSize})"

        if spec.MinOrderQuantity <= spec.PackSize then
            if spec.PackSize = 1.0 then "one unit" else $"one pack of %s{pack}"
        elif spec.MinOrderQuantity = smallestOrder spec then
            $"minOrderQuantity (%s{least})"
        else
            $"minOrderQuantity (%s{Check.number spec.MinOrderQuantity}), which is %s{least} in whole packs of %s{pack}"

    let private roomFaults (buying: Buying) (spec: ItemSpec) (faults: Fault list) : Fault list =
        let least = if spec.Model.IsOperational && spec.AnnualDemand > 0.0 then smallestOrder spec else 0.0
        let fresh = ceiling { buying with MaxStock = infinity } spec (float spec.LeadTime.NormalDays)
        let remedy () = $"the smallest order, %s{smallestInWords spec}: raise the one or lower the other"

        faults
        |> Check.conflict (buying.MaxStock > 0.0 && least > buying.MaxStock * (1.0 + Slack)) "maxStock" (fun () ->
            $"is %s{Check.number buying.MaxStock}, which cannot hold %s{remedy ()}")
        |> Check.conflict (fresh > 0.0 && least > fresh * (1.0 + Slack)) "shelfLifeDays" (fun () ->
            $"is %s{Check.number buying.ShelfLifeDays}, in which, with the lead time, only "
            + $"%s{Check.number (System.Math.Round(fresh, 2))} units are sold. That is less than %s{remedy ()}")

    /// Adds what is wrong with these terms for this item, last fault first.
    let faults (buying: Buying) (spec: ItemSpec) (faults: Fault list) : Fault list =
        let given (limit: float) = if limit = infinity then 0.0 else limit

        if isPlain buying then
            faults
        else
            faults
            |> Check.range "maxStock" Ranges.amount (given buying.MaxStock)
            |> Check.range "shelfLifeDays" Ranges.amount (given buying.ShelfLifeDays)
            |> Check.range "holdingRate" Ranges.amount buying.HoldingRate
            |> breakFaults spec buying.Breaks
            |> roomFaults buying spec

    /// The breaks in rising order. `unitCost`, unless it is NaN or 0, is the price of orders below the first.
    let ordered (spec: ItemSpec) (unitCost: float) (breaks: PriceBreak seq) : PriceBreak[] =
        let sorted = breaks |> Seq.truncate (MostBreaks + 1) |> Seq.sortBy _.MinQuantity |> Seq.toArray

        // The item is not validated yet, and may give 0 for no pack.
        let smallest = smallestOrder (if spec.PackSize > 0.0 then spec else { spec with PackSize = 1.0 })

        if sorted.Length > 0 && unitCost > 0.0 && sorted[0].MinQuantity > max 1.0 smallest then
            Array.append [| { MinQuantity = 0.0; UnitCost = unitCost } |] sorted
        else
            sorted

    /// The terms as a user gives them, where a limit or a rate of 0 is none.
    let create
        (policyType: PolicyType)
        (breaks: PriceBreak[])
        (holdingRate: float)
        (maxStock: float)
        (shelfLifeDays: float)
        : Buying =
        if policyType.IsFixedQuantity && breaks.Length = 0 && maxStock = 0.0 && shelfLifeDays = 0.0 then
            plain
        else
            {
                PolicyType = policyType
                Breaks = breaks
                HoldingRate = if breaks.Length > 0 then holdingRate else 0.0
                MaxStock = limitOf maxStock
                ShelfLifeDays = limitOf shelfLifeDays
            }

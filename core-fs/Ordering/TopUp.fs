namespace Inventory.Core.Ordering

open System.Collections.Generic
open Inventory.Core

/// An item that is bought from a supplier, with today's decision for it alone.
[<NoComparison; NoEquality>]
type internal Purchase =
    {
        Item: Item
        Outlook: Outlook
        Stock: Stock
        Advice: Advice
        /// The price of a unit if the item has no price breaks. It is unknown unless it is above 0.
        UnitCost: float
    }

    /// The price of each unit in an order of this size.
    member this.PriceOf(quantity: float) : float =
        defaultValueArg (Buying.unitPrice this.Item.Buying quantity) this.UnitCost

    member this.IsPriced: bool = this.PriceOf 0.0 > 0.0

    /// What so many units cost; 0 if that is unknown.
    member this.ValueOf(quantity: float) : float = if this.IsPriced then quantity * this.PriceOf quantity else 0.0

/// Packs that are ordered today, and would otherwise have been ordered on a later day.
[<Struct>]
type internal Addition = { Line: int; Packs: float; Day: float }

/// Fills an order up to a value by bringing forward the orders that would come next.
module internal TopUp =
    /// Nothing is bought for a minimum that would not have been ordered within so many days.
    [<Literal>]
    let private FarthestDays = 365.0

    /// Sums of prices miss a minimum by a rounding error, of less than this share of it.
    [<Literal>]
    let private Rounding = 1e-12

    /// Whether an order of this value meets the minimum.
    let reaches (minimum: float) (value: float) : bool = value >= minimum * (1.0 - Rounding)

    /// The days until an item can be ordered again.
    let interval (line: Purchase) : float =
        let review = float line.Item.Spec.ReviewPeriodDays
        if review > 0.0 then review else 1.0

    let private packsOf (line: Purchase) : float = round (line.Advice.Quantity / line.Item.Spec.PackSize)

    let private worth (line: Purchase) (packs: float) : float = line.ValueOf(Packs.quantity line.Item.Spec packs)

    /// The fewest and the most packs that today's order may hold. Every open order takes room, however late it is.
    let private limits (line: Purchase) : struct (float * float) =
        let spec, stock = line.Item.Spec, line.Stock
        let struct (fewest, _) = Packs.limits spec

        let ceiling =
            Buying.ceilingOn line.Item.Buying (fun days -> line.Outlook.Mean(0.0, days)) line.Advice.LeadDays

        let coming = stock.Undated + (stock.Arrivals |> Array.sumBy _.Quantity)
        let most = Buying.mostToOrder spec ceiling (stock.OnHand - stock.Backordered + coming)
        struct (fewest, round (most / spec.PackSize))

    /// The days until the reorder point is reached again, after an order of so many packs today.
    let private lasts (line: Purchase) (need: Need) (packs: float) : float =
        let spec = line.Item.Spec
        min Horizon.Farthest (Order.daysToReorder spec line.Outlook need (Packs.quantity spec packs))

    /// What the item would order next, after so many packs today, but no more than is worth `gap`.
    let private next (index: int) (line: Purchase) (need: Need) (packs: float) (gap: float) : Addition =
        let struct (fewest, most) = limits line
        let step = interval line
        let day = step * max 1.0 (ceil (lasts line need packs / step - 1e-9))
        let price = worth line (max fewest packs) / max fewest packs
        let wanted = min (most - packs) (max (fewest - packs) (max 1.0 (ceil (gap / price - 1e-9))))
        let lot = max 1.0 (round (need.OrderQuantity / line.Item.Spec.PackSize))
        let early (lots: float) = day + 1e-9 * step - lasts line need (packs + lots * lot)
        let lots = Roots.firstAtMostZero early 1.0 (ceil (wanted / lot)) 1.0 1.0
        { Line = index; Packs = min wanted (max (fewest - packs) (lots * lot)); Day = day }

    /// Takes back what the last addition has made needless, the latest first.
    let private trimmed (minimum: float) (lines: Purchase[]) (packs: float[]) (added: Addition[]) : Addition[] =
        let mutable total = Array.map2 worth lines packs |> Array.sum

        for i in added.Length - 1 .. -1 .. 0 do
            let own = added[i]
            let line, held = lines[own.Line], packs[own.Line]
            let struct (fewest, _) = limits line
            let spare = floor ((total - minimum * (1.0 - Rounding)) * held / worth line held)

            let taken =
                if spare >= held && own.Packs = held then held else min (min spare own.Packs) (held - fewest)

            let left = total - worth line held + worth line (held - taken)

            if taken > 0.0 && reaches minimum left then
                total <- left
                packs[own.Line] <- held - taken
                added[i] <- { own with Packs = own.Packs - taken }

        added |> Array.filter (fun own -> own.Packs > 0.0)

    /// The additions from the lines that have a need, the soonest first; None if they cannot reach the minimum.
    let private soonest (minimum: float) (lines: Purchase[]) (needs: Need option[]) : Addition[] option =
        let packs = Array.map packsOf lines
        let queue = PriorityQueue<int, struct (float * int)>()
        let added = ResizeArray<Addition>()
        let mutable total = Array.map2 worth lines packs |> Array.sum

        let offer (index: int) =
            let struct (fewest, most) = limits lines[index]

            match needs[index] with
            | Some need when most >= fewest && most > packs[index] ->
                let day = lasts lines[index] need packs[index]

                if day <= FarthestDays then
                    queue.Enqueue(index, struct (day, index))
            | _ -> ()

        Seq.iter offer (seq { 0 .. lines.Length - 1 })

        while queue.Count > 0 && not (reaches minimum total) do
            let index = queue.Dequeue()
            let line, before = lines[index], packs[index]
            let addition = next index line needs[index].Value before (minimum - total)
            added.Add addition
            packs[index] <- before + addition.Packs
            total <- total - worth line before + worth line packs[index]
            offer index

        if reaches minimum total then Some(trimmed minimum lines packs (added.ToArray())) else None

    /// What one line's additions cost if the order is placed in `wait` days. Their units are held until the day on
    /// which they would have been ordered. A new line pays a setup, and each usual order that is added spares one.
    let cost (wait: float) (line: Purchase) (added: Addition seq) : float =
        let spec = line.Item.Spec
        let early = added |> Seq.filter (fun own -> own.Day > wait) |> Array.ofSeq
        let unitDays = spec.PackSize * (early |> Array.sumBy (fun own -> own.Packs * (own.Day - wait)))
        let isNew = line.Advice.Quantity = 0.0 && early.Length > 0 && early.Length = Seq.length added
        let lead = float spec.LeadTime.NormalDays
        let usual = max line.Advice.OrderQuantity (line.Outlook.Mean(lead, lead + interval line))
        let setups = (if isNew then 1.0 else 0.0) - spec.PackSize * (early |> Array.sumBy _.Packs) / usual
        max 0.0 (spec.HoldingCost * unitDays / float Calendar.daysPerYear + spec.SetupCost * setups)

    /// The same for all lines.
    let totalCost (wait: float) (lines: Purchase[]) (added: Addition[]) : float =
        added |> Array.groupBy _.Line |> Array.sumBy (fun (index, own) -> cost wait lines[index] own)

    /// The additions that reach the minimum, if any do. Only items with a price and with demand are added, and one
    /// whose smallest addition is worth more than the whole minimum only where that is cheaper.
    let find (minimum: float) (lines: Purchase[]) (needs: Need[]) : Addition[] option =
        let usable (fits: Purchase -> bool) =
            (lines, needs)
            ||> Array.map2 (fun line need ->
                if line.IsPriced && need.Levels.IsSome && fits line then Some need else None)

        let isSmall (line: Purchase) =
            let struct (fewest, _) = limits line
            worth line (if line.Advice.Quantity > 0.0 then 1.0 else fewest) <= minimum

        match soonest minimum lines (usable (fun _ -> true)) with
        | Some added when not (added |> Array.forall (fun own -> isSmall lines[own.Line])) ->
            match soonest minimum lines (usable isSmall) with
            | Some other when totalCost 0.0 lines other < totalCost 0.0 lines added -> Some other
            | _ -> Some added
        | found -> found

namespace Inventory.Core.Ordering

open Inventory.Core
open Inventory.Core.Operational

/// What became of an order under its supplier's minimum.
[<RequireQualifiedAccess>]
type internal MinimumOutcome =
    /// It reaches the minimum as it is, or nothing is to be ordered.
    | Met
    | ToppedUp
    | HeldBack
    /// It can neither be filled up nor wait, and stands as it is.
    | Short
    /// Its value is not known, and it stands as it is.
    | Unpriced

/// One line of an order under its supplier's minimum.
type internal Settled =
    {
        Advice: Advice
        /// The units that were added; negative for those held back.
        Added: float
        /// When the first added unit would have been ordered.
        Day: float
        /// What the added units cost by coming early.
        Cost: float
    }

/// An order under its supplier's minimum.
[<NoComparison>]
type internal Settlement =
    {
        Outcome: MinimumOutcome
        Lines: Settled[]
        /// The value of what the items need by themselves, as far as they have prices.
        Needed: float
        /// What topping up costs; infinity if the minimum is out of reach.
        TopUpCost: float
        /// What waiting costs, with any top-up that is still needed then; infinity if it is not safe.
        HoldCost: float
        /// The days until the next chance to order.
        WaitDays: float
        /// The first line that cannot wait, or -1.
        Pressing: int
    }

/// Tops an order up to its supplier's minimum value, or holds it back where that is cheaper and safe.
module internal Minimum =
    /// What the stock and the open orders leave short by a day, if nothing is ordered.
    let private shortBy (line: Purchase) (levels: Levels) (need: Need) (day: float) : Losses =
        let mean = line.Outlook.Mean(0.0, day)
        let supply = line.Stock.OnHand - line.Stock.Backordered + need.Pipeline.Counted

        if mean > 0.0 then
            let late = levels.Rate * float levels.Spec.LeadTimeSdDays
            let law = Lattice.law levels.Distribution mean (line.Outlook.Variance(0.0, day) + late * late)
            Law.at &law supply
        else
            Unchecked.defaultof<Losses>

    /// What it costs to order a line `wait` days later: the price of the shortages that this adds, less the holding
    /// that it saves. It is infinite if the forecast runs out before that delivery, or a target would be missed over
    /// the `units` that the delivery brings.
    let private delay (wait: float) (line: Purchase) (need: Need) (units: float) : float =
        let lead = line.Advice.LeadDays

        match need.Levels with
        | ValueSome levels when not line.Advice.Action.IsExpedite && line.Advice.DaysOfCover >= lead + wait ->
            let spec, years = levels.Spec, wait / float Calendar.daysPerYear
            let now, later = shortBy line levels need lead, shortBy line levels need (lead + wait)
            let cycle = max units (line.Outlook.Mean(lead, lead + wait))

            if
                later.First <= Service.allowance spec.FillRate * cycle
                && later.Tail <= Service.allowance spec.CycleServiceLevel
            then
                spec.ShortageCost * (later.First - now.First)
                + spec.BackorderCostPerYear * levels.Waiting * 0.5 * (later.First + now.First) * years
                - spec.HoldingCost * line.Advice.Quantity * years
            else
                infinity
        | _ -> infinity

    let private asItIs (outcome: MinimumOutcome) (needed: float) (lines: Purchase[]) : Settlement =
        {
            Outcome = outcome
            Lines = lines |> Array.map (fun line -> { Advice = line.Advice; Added = 0.0; Day = 0.0; Cost = 0.0 })
            Needed = needed
            TopUpCost = infinity
            HoldCost = infinity
            WaitDays = 0.0
            Pressing = -1
        }

    let private toppedUp (line: Purchase) (need: Need) (added: Addition[]) : Settled =
        let spec, packs = line.Item.Spec, added |> Array.sumBy _.Packs

        if added.Length = 0 then
            { Advice = line.Advice; Added = 0.0; Day = 0.0; Cost = 0.0 }
        else
            let quantity = Packs.quantity spec (round (line.Advice.Quantity / spec.PackSize) + packs)

            {
                Advice =
                    { line.Advice with
                        Action = if line.Advice.Action.IsExpedite then Action.Expedite else Action.Order
                        Quantity = quantity
                        Excess = 0.0
                        NextOrderDay = Order.nextOrderDay spec line.Outlook need quantity
                    }
                Added = Packs.quantity spec packs
                Day = added[0].Day
                Cost = TopUp.cost 0.0 line added
            }

    let private heldBack (wait: float) (own: Settled) : Settled =
        if own.Advice.Quantity > 0.0 then
            let advice =
                { own.Advice with Action = Action.None; Quantity = 0.0; HeldBack = 0.0; NextOrderDay = wait }

            { own with Advice = advice; Added = -own.Advice.Quantity }
        else
            own

    let private choose (minimum: float) (plain: Settlement) (lines: Purchase[]) (needs: Need[]) : Settlement =
        let due = [| 0 .. lines.Length - 1 |] |> Array.filter (fun i -> lines[i].Advice.Quantity > 0.0)
        let wait = due |> Array.map (fun i -> TopUp.interval lines[i]) |> Array.max
        let added = TopUp.find minimum lines needs
        let byLine = defaultArg added [||] |> Array.groupBy _.Line |> Map.ofArray

        let topped =
            lines |> Array.mapi (fun i line -> toppedUp line needs[i] (defaultArg (byLine.TryFind i) [||]))

        let delays = due |> Array.map (fun i -> delay wait lines[i] needs[i] topped[i].Advice.Quantity)
        let cost (days: float) = added |> Option.map (TopUp.totalCost days lines)
        let topUp, hold = defaultArg (cost 0.0) infinity, Array.sum delays + defaultArg (cost wait) 0.0

        let costed =
            { plain with
                TopUpCost = topUp
                HoldCost = hold
                WaitDays = wait
                Pressing = delays |> Array.tryFindIndex ((=) infinity) |> Option.fold (fun _ i -> due[i]) -1
            }

        if hold < topUp then
            { costed with Outcome = MinimumOutcome.HeldBack; Lines = Array.map (heldBack wait) plain.Lines }
        elif added.IsSome then
            { costed with Outcome = MinimumOutcome.ToppedUp; Lines = topped }
        else
            costed

    /// The order for all the lines that may be bought from one supplier, each with the advice of `Order.decide`.
    let settle (minimum: float) (lines: Purchase[]) : Settlement =
        let due = lines |> Array.filter (fun line -> line.Advice.Quantity > 0.0)
        let needed = due |> Array.sumBy (fun line -> line.ValueOf line.Advice.Quantity)

        let need (line: Purchase) =
            match Need.find line.Item line.Outlook line.Stock with
            | Ok need -> need
            | Error _ -> invalidArg (nameof lines) "A line has no decision."

        if due.Length = 0 || TopUp.reaches minimum needed then
            asItIs MinimumOutcome.Met needed lines
        elif due |> Array.forall _.IsPriced then
            choose minimum (asItIs MinimumOutcome.Short needed lines) lines (Array.map need lines)
        else
            asItIs MinimumOutcome.Unpriced needed lines

namespace Inventory.Core.Ordering

open Inventory.Core

/// What to order today, from a forecast and the stock.
module internal Order =
    /// Stock above the levels is excess if it is still there after so many days.
    [<Literal>]
    let private ExcessDays = 90.0

    /// A shortage of less than this share of the demand until a delivery is not worth a call to the supplier.
    [<Literal>]
    let private SlightShortage = 0.02

    let private withOrder (day: float) (quantity: float) (arrivals: Arrival[]) : Arrival[] =
        let before, after = arrivals |> Array.partition (fun arrival -> arrival.Day <= day)
        Array.concat [ before; [| { Day = day; Quantity = quantity } |]; after ]

    /// Whether customers are waiting now, or the forecast runs short before a delivery by more than the levels allow.
    /// A slow mover's empty shelf is no alarm until a whole unit is expected to be missed.
    let private isUrgent (spec: ItemSpec) (outlook: Outlook) (net: float) (need: Need) : bool =
        let lead, all = float spec.LeadTime.NormalDays, need.Pipeline.All
        let arrivals = if need.Quantity > 0.0 then withOrder lead need.Quantity all else all
        let mutable until = lead
        let mutable today = net

        for arrival in arrivals do
            if arrival.Day <= 0.0 then
                today <- today + arrival.Quantity
            elif arrival.Day <= need.Pipeline.Deadline then
                until <- max until arrival.Day

        let planned = max SlightShortage need.Unmet * outlook.Mean(0.0, until)
        let short = Horizon.shortage outlook need.Waiting net arrivals until
        let least = if outlook.WholeUnits then 1.0 - 1e-9 else 0.0
        today < -1e-9 * spec.PackSize || (short > planned && short >= least)

    /// The units above the levels, if they are more than an order and than the coming months will take. Whatever
    /// is above a limit on stock is excess too.
    let private excess (spec: ItemSpec) (outlook: Outlook) (net: float) (need: Need) : float =
        let cover = float (spec.LeadTime.NormalDays + spec.ReviewPeriodDays)
        let owned = net + need.Pipeline.Counted + need.Pipeline.Late

        let struct (ceiling, tolerated) =
            match need.Levels with
            | ValueSome levels -> struct (max need.Point levels.Point + levels.Quantity, levels.Quantity)
            | ValueNone ->
                // Out of season there are no levels, and the coming year's demand stands in for them.
                let year = outlook.Mean(0.0, cover + float Calendar.daysPerYear)
                struct (year, (if year > 0.0 then need.OrderQuantity else 0.0))

        let above = if outlook.WholeUnits then floor (owned - ceiling + 1e-9) else owned - ceiling
        let beyond = if outlook.WholeUnits then ceil (owned - need.Ceiling - 1e-9) else owned - need.Ceiling
        let usual = if above > tolerated && above > outlook.Mean(cover, cover + ExcessDays) then above else 0.0
        if beyond > 1e-9 * spec.PackSize then max usual beyond else usual

    /// The days until the position is down to the reorder point, which moves with the demand it covers, if this
    /// quantity is ordered today.
    let daysToReorder (spec: ItemSpec) (outlook: Outlook) (need: Need) (quantity: float) : float =
        let cover = float (spec.LeadTime.NormalDays + spec.ReviewPeriodDays)
        let pipeline = need.Pipeline
        let late = pipeline.All |> Array.filter (fun arrival -> arrival.Day > pipeline.Deadline)
        let credited = (late |> Array.sumBy _.Quantity) - pipeline.Late

        let room =
            if need.Levels.IsSome then
                need.Position + quantity - need.Point
            else
                max 0.0 (need.Position + quantity - outlook.Mean(0.0, cover))

        if need.HeldBack > 0.0 then 0.0 else Horizon.runsOut outlook cover (room - credited) late - cover

    /// The first review after that.
    let nextOrderDay (spec: ItemSpec) (outlook: Outlook) (need: Need) (quantity: float) : float =
        let review, days = float spec.ReviewPeriodDays, daysToReorder spec outlook need quantity
        if review > 0.0 then review * max 1.0 (ceil (days / review - 1e-9)) else days

    /// The advice for a valid operational item. Its demand is the outlook's, whatever its own fields say.
    let decide (item: Item) (outlook: Outlook) (stock: Stock) : Result<Advice, SolverError> =
        let spec = item.Spec
        let lead = float spec.LeadTime.NormalDays
        let cover = lead + float spec.ReviewPeriodDays
        let net = stock.OnHand - stock.Backordered

        Need.find item outlook stock
        |> Result.map (fun need ->
            let surplus = excess spec outlook net need

            {
                Action =
                    if isUrgent spec outlook net need then Action.Expedite
                    elif need.Quantity > 0.0 then Action.Order
                    elif surplus > 0.0 then Action.Excess
                    else Action.None
                Quantity = need.Quantity
                LeadDays = lead
                CoverDays = cover
                CoverDemand = outlook.Mean(0.0, cover)
                ReorderPoint = need.Point
                OrderQuantity = need.OrderQuantity
                OrderUpTo =
                    need.Levels
                    |> ValueOption.bind _.Gap
                    |> ValueOption.map (fun gap -> min (need.Point + gap) (need.Ceiling + need.ExpectedLost))
                Ceiling = need.Ceiling
                NoRoom = need.NoRoom
                IsShort = need.Levels |> ValueOption.exists _.IsShort
                Position = need.Position
                Late = need.Pipeline.Late
                ExpectedLost = need.ExpectedLost
                HeldBack = need.HeldBack
                DaysOfCover = Horizon.runsOut outlook 0.0 net need.Pipeline.All
                NextOrderDay = nextOrderDay spec outlook need need.Quantity
                Excess = surplus
                FillRate = 1.0 - need.Unmet
            })

    /// The stock on hand less backorders at the start of each of the days 0 to `days`, if demand is as forecast, with
    /// the open orders and today's.
    let project (item: Item) (outlook: Outlook) (stock: Stock) (advice: Advice) (days: int) : float[] =
        let spec = item.Spec
        let waiting = Backorders.rate (advice.OrderQuantity * (1.0 - advice.FillRate)) spec.Backorders

        let usual =
            outlook.Mean(advice.LeadDays, advice.CoverDays + 1.0) / (advice.CoverDays + 1.0 - advice.LeadDays)

        let cycle = max (float spec.ReviewPeriodDays) (advice.OrderQuantity / usual)

        let arrivals =
            (Pipeline.create spec outlook cycle stock).All |> withOrder advice.LeadDays advice.Quantity

        let path = Array.zeroCreate<float>(days + 1)
        let mutable net = stock.OnHand - stock.Backordered
        let mutable next = 0

        for day in 0..days do
            while next < arrivals.Length && arrivals[next].Day <= float day do
                net <- net + arrivals[next].Quantity
                next <- next + 1

            path[day] <- net
            net <- Horizon.afterDemand waiting net (outlook.Mean(float day, float day + 1.0))

        path

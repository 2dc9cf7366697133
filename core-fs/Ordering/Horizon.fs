/// How long things last on the mean of a forecast.
module internal Inventory.Core.Ordering.Horizon

open Inventory.Core

/// No forecast is asked about more days than these three years.
[<Literal>]
let Farthest = 1095.0

/// The highest position that the item's limits allow today. Beyond the horizon, demand goes on at its mean.
let ceiling (item: Item) (outlook: Outlook) : float =
    let demandIn (days: float) = outlook.Mean(0.0, min days Farthest) * max 1.0 (days / Farthest)
    Buying.ceilingOn item.Buying demandIn (float item.Spec.LeadTime.NormalDays)

/// The days from `from` in which so many units are demanded; infinity if they outlast the horizon.
let daysToSell (outlook: Outlook) (from: float) (units: float) : float =
    let left (days: float) = units - outlook.Mean(from, from + days)
    let whole = outlook.Mean(from, from + Farthest)

    if units < 0.0 then
        0.0
    elif whole <= units then
        infinity
    else
        // Stock that is down to nothing has not run out until somebody asks for more.
        let lasts (days: float) = left days + 1e-12 * whole
        let day = min Farthest (Roots.firstAtMostZero lasts 1.0 Farthest (Farthest * units / whole) 1.0)
        let before, after = left (day - 1.0), left day
        if before > after then day - 1.0 + max 0.0 (before / (before - after)) else day

/// The day on which `net` units at `from` run out, with these arrivals in order of their days.
let runsOut (outlook: Outlook) (from: float) (net: float) (arrivals: Arrival[]) : float =
    let mutable supply = net
    let mutable next = 0

    let inTime (supply: float) (day: float) = day <= from || outlook.Mean(from, day) <= supply * (1.0 + 1e-12)

    while next < arrivals.Length && inTime supply arrivals[next].Day do
        supply <- supply + arrivals[next].Quantity
        next <- next + 1

    from + daysToSell outlook from supply

/// The stock, less backorders, after this demand. The share `waiting` of a shortage waits.
let inline afterDemand (waiting: float) (net: float) (demand: float) : float =
    let short = max 0.0 (demand - max 0.0 net)
    net - demand + (1.0 - waiting) * short

/// The demand that finds no stock before `until`, with these arrivals in order of their days.
let shortage (outlook: Outlook) (waiting: float) (net: float) (arrivals: Arrival[]) (until: float) : float =
    let mutable net = net
    let mutable now = 0.0
    let mutable short = 0.0

    for i in 0 .. arrivals.Length do
        let day = if i < arrivals.Length then min until arrivals[i].Day else until

        if day > now then
            let demand = outlook.Mean(now, day)
            short <- short + max 0.0 (demand - max 0.0 net)
            net <- afterDemand waiting net demand
            now <- day

        if i < arrivals.Length then
            net <- net + arrivals[i].Quantity

    short

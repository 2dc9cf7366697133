/// A goal that all items share, on the levels that are in force today.
module internal Inventory.Core.Ordering.Together

open Inventory.Core

/// The catalogue in which each item responds with its levels for the coming stretch of its forecast.
let catalogue (passes: Passes) (byValue: bool) (items: Item[], unitCosts: float[]) (outlooks: Outlook[]) : Catalogue =
    let respond (part: Part) (charge: Charge) =
        let outlook = outlooks[part.Place]

        match Levels.find (Item.charged charge part.Item) outlook with
        | Ok levels ->
            let unmet = Outlook.expectedUnmet outlook levels.Service.Unmet
            let cost = Levels.annualCost part.Item levels unmet
            { Charge = charge; Unmet = unmet; Stock = levels.Service.Stock; AnnualCost = cost; Solved = None }
        | Error _ -> { Charge = charge; Unmet = nan; Stock = nan; AnnualCost = nan; Solved = None }

    let demand (i: int) = Levels.yearlyDemand items[i].Spec outlooks[i]
    Catalogue.create passes byValue (items, unitCosts) demand respond

/// The items with their charges. A goal that is out of reach today gives way to the nearest one that is not.
let charged (items: Item[]) (catalogue: Catalogue) (goal: ServiceGoal) : Item[] =
    let nearest (figure: float) =
        if goal.IsStock then
            ServiceGoal.Stock(figure * (1.0 + 1e-9))
        else
            ServiceGoal.FillRate(figure - 1e-9)

    match Portfolio.charged items catalogue goal with
    | Error figure -> Portfolio.charged items catalogue (nearest figure)
    | found -> found
    |> Result.map _.Items
    |> Result.defaultValue items

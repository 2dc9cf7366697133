/// Tells an item that has stopped selling from one that is out of season.
module internal Inventory.Core.Forecasting.Silence

open Inventory.Core.History

/// As in `Estimate.stopped`.
[<Literal>]
let private Unlikely = 0.002

/// Whether the silence since the last sale is no surprise at the rate of sales on the same dates of earlier years.
/// The item must have lived through all of those dates before, and no season is silent for a whole year.
let private isSeasonal (periodsPerYear: float) (series: float[]) : bool =
    let year = int periodsPerYear

    match Array.tryFindIndex ((<) 0.0) series, Array.tryFindIndexBack ((<) 0.0) series with
    | Some first, Some last when series.Length - last <= year && last - first + 1 >= year ->
        let quiet = [| last + 1 .. series.Length - 1 |] |> Array.filter (Array.get series >> Series.known)

        let earlier =
            [|
                for years in 1 .. int (float series.Length / periodsPerYear) do
                    for t in quiet do
                        let before = t - int (float years * periodsPerYear + 0.5)

                        if before >= first && Series.known series[before] then
                            if series[before] > 0.0 then 0.0 else 1.0
            |]

        earlier.Length > 0 && pown (Array.average earlier) quiet.Length >= Unlikely
    | _ -> false

/// `Estimate.stopped`, for an estimate of this series, unless the item is only out of season.
let stopped (periodsPerYear: float) (series: float[]) (estimate: Estimate) : bool =
    Estimate.stopped estimate && not (isSeasonal periodsPerYear series)

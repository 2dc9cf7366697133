namespace Inventory.Core.Forecasting

open Inventory.Core.History

/// A year or a week, cut into slots. Turns are counted back from the end of the history, which is the start of slot 0.
/// A cell is one slot of one turn.
[<Sealed>]
type internal Cycle(length: float, slots: int, periods: int) =
    let offset (ahead: int) = int (floor ((float ahead + 0.5) * float slots / length))
    let turns = (slots - 1 - offset -periods) / slots
    let cellOf = Array.init periods (fun t -> offset (t - periods) + turns * slots)
    let slotOf = cellOf |> Array.map (fun cell -> cell % slots)

    /// The periods in one turn.
    member _.Length: float = length
    member _.Slots: int = slots
    member _.Cells: int = turns * slots

    /// The cell of each period of the history.
    member _.CellOf: int[] = cellOf

    member _.SlotOf: int[] = slotOf

    /// The slot of a period to come, of which the first is 0.
    member _.Ahead(period: int) : int = offset period % slots

/// What was sold in each cell, and what was expected of it.
[<Struct; NoComparison>]
type internal Table = { Sold: float[]; Expected: float[] }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Table =
    let empty (cycle: Cycle) : Table = { Sold = Array.zeroCreate cycle.Cells; Expected = Array.zeroCreate cycle.Cells }

    let add (weight: float) (part: Table) (sum: Table) : unit =
        for cell in 0 .. sum.Sold.Length - 1 do
            sum.Sold[cell] <- sum.Sold[cell] + weight * part.Sold[cell]
            sum.Expected[cell] <- sum.Expected[cell] + weight * part.Expected[cell]

    /// A pattern in this many cells with a sale is half believed, unless the sales recur.
    [<Literal>]
    let private FewSales = 25.0

    /// How far a pattern in these sales can be more than a few lumps, from 0 to 1: either there are many, or the slots
    /// that sold did so in the other turns too.
    let credit (slots: int) (table: Table) : float =
        let mutable sales = 0.0
        let mutable recurring = 0.0
        let mutable chances = 1e-200

        for cell in 0 .. table.Sold.Length - 1 do
            if table.Sold[cell] > 0.0 then
                sales <- sales + 1.0
                let mutable other = cell % slots

                // From ten times as many, sales are many enough, and the turns of a week are too many to pair.
                while sales < 10.0 * FewSales && other < table.Sold.Length do
                    if other <> cell then
                        let weight = table.Sold[cell] * table.Expected[other]
                        chances <- chances + weight
                        recurring <- recurring + (if table.Sold[other] > 0.0 then weight else 0.0)

                    other <- other + slots

        max (recurring / chances) (sales * sales / (sales * sales + FewSales * FewSales))

    /// The correlation of the last turn with the one before, in the slots that both have, or 0 if it is negative.
    let agreement (slots: int) (table: Table) : float =
        let ratio (cell: int) = table.Sold[cell] / table.Expected[cell]

        let pairs =
            [| max slots (table.Sold.Length - slots) .. table.Sold.Length - 1 |]
            |> Array.filter (fun cell -> min table.Expected[cell] table.Expected[cell - slots] > 1e-12)
            |> Array.map (fun cell -> ratio cell, ratio (cell - slots))

        let mean = (pairs |> Array.sumBy (fun (last, before) -> last + before)) / float (2 * max 1 pairs.Length)
        let shared = pairs |> Array.sumBy (fun (last, before) -> (last - mean) * (before - mean))
        let all = pairs |> Array.sumBy (fun (last, before) -> pown (last - mean) 2 + pown (before - mean) 2)
        max 0.0 (2.0 * shared / (all + 1e-9))

    /// Sales from `start` on, against the level of the turn around them times the factors known so far.
    let ofSeries (cycle: Cycle) (series: float[]) (start: int) (factors: float[]) : Table =
        let n = series.Length
        let sold, open' = Array.zeroCreate<float>(n + 1), Array.zeroCreate<float>(n + 1)

        for t in start .. n - 1 do
            let known = Series.known series[t]
            sold[t + 1] <- sold[t] + (if known then series[t] else 0.0)
            open'[t + 1] <- open'[t] + (if known then factors[t] else 0.0)

        let width = min (n - start) (int (cycle.Length + 0.5))
        let last = n - width

        let level (from: int) =
            let exposure = open'[from + width] - open'[from]
            if exposure > 1e-9 then max 0.0 (sold[from + width] - sold[from]) / exposure else 0.0

        // No turn is centred on the ends. A level held flat there would make growth look like a season.
        let growth (edge: int) (inner: int) =
            let sum = level edge + level inner

            if sum > 0.0 then
                2.0 * (level edge - level inner) / sum / float (max (abs (edge - inner)) (width / 2))
            else
                0.0

        let early, late = growth start (min last (start + width)), growth last (max start (last - width))
        let table = empty cycle

        for t in start .. n - 1 do
            if Series.known series[t] then
                let from = t - width / 2

                let usual =
                    if from < start then level start * max 0.25 (1.0 + early * float (start - from))
                    elif from >= last then level last * max 0.25 (1.0 + late * float (from - last))
                    elif width % 2 = 0 then 0.5 * (level from + level (from + 1))
                    else level from

                let cell = cycle.CellOf[t]
                table.Sold[cell] <- table.Sold[cell] + series[t]
                table.Expected[cell] <- table.Expected[cell] + usual * factors[t]

        table

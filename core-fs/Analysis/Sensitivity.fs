namespace Inventory.Core

/// The policy when one input takes another value.
type SensitivityPoint =
    {
        /// The value that the input took.
        Value: float
        /// The policy with and without investment, or why there is none.
        Outcome: Result<Comparison, SolverError>
    }

/// How the policy moves when one input does.
[<RequireQualifiedAccess>]
module Sensitivity =
    /// The value after a change by so many percent.
    let changedBy (percent: float) (value: float) : float = value * (100.0 + percent) / 100.0

    /// The change from one value to another in percent; none if the first is zero or either is infinite.
    let percentChange (before: float) (after: float) : float option =
        if before = after then
            Some 0.0
        else
            Some(100.0 * (after - before) / abs before) |> Option.filter System.Double.IsFinite

    /// Solves the item once for each value, which `set` puts into its description.
    let byValues
        (method: Method)
        (set: float -> ItemSpec -> ItemSpec)
        (values: float seq)
        (item: Item)
        : SensitivityPoint list =
        [
            for value in values do
                let changed = Item.withSpec (set value item.Spec) item |> Result.mapError SolverError.Invalid
                { Value = value; Outcome = changed |> Result.bind (Solver.compare method) }
        ]

    /// Solves the item once for each percent change of the input that `get` reads and `set` writes.
    let byPercents
        (method: Method)
        (get: ItemSpec -> float)
        (set: float -> ItemSpec -> ItemSpec)
        (percents: float seq)
        (item: Item)
        : SensitivityPoint list =
        byValues method set (percents |> Seq.map (fun percent -> changedBy percent (get item.Spec))) item

namespace Inventory.Core

/// Why an item or a given policy is not valid. Fields are named as in the item vocabulary.
[<RequireQualifiedAccess>]
type Fault =
    /// A value lies outside its range.
    | OutOfRange of field: string * value: float * allowed: Range
    /// A value does not fit the rest of the item.
    | Conflict of field: string * reason: string
    /// Nothing makes a shortage undesirable.
    | NoServiceTarget

    /// The field at fault.
    member this.Field: string =
        match this with
        | OutOfRange(field, _, _)
        | Conflict(field, _) -> field
        | NoServiceTarget -> "fillRate"

    /// The cause, in words that follow the field's name.
    member this.Reason: string =
        match this with
        | OutOfRange(_, value, allowed) -> System.FormattableString.Invariant $"is {value}, but must be {allowed}"
        | Conflict(_, reason) -> reason
        | NoServiceTarget ->
            "is missing: give at least one of fillRate, cycleServiceLevel, safetyFactor, shortageCost "
            + "or backorderCostPerYear"

/// Why a computation on a valid item has no answer.
[<RequireQualifiedAccess>]
type SolverError =
    /// The request does not fit the item.
    | Invalid of faults: Fault list
    /// An iteration reached its cap.
    | NotConverged of search: string * steps: int
    /// The answer is too large or too small for a float.
    | Overflow

    /// The cause in words.
    member this.Message: string =
        match this with
        | Invalid faults -> faults |> List.map (fun f -> $"%s{f.Field} %s{f.Reason}") |> String.concat "; "
        | NotConverged(search, steps) -> $"the search for %s{search} did not converge in %d{steps} steps"
        | Overflow -> "the item's numbers are too far apart in size to compute with; check their units"

module internal Check =
    let inline range (field: string) (allowed: Range) (value: float) (faults: Fault list) : Fault list =
        if allowed.Contains value then faults else Fault.OutOfRange(field, value, allowed) :: faults

    let inline optional (field: string) (allowed: Range) (value: float option) (faults: Fault list) : Fault list =
        match value with
        | Some given -> range field allowed given faults
        | None -> faults

    let inline conflict
        (found: bool)
        (field: string)
        ([<InlineIfLambda>] reason: unit -> string)
        (faults: Fault list)
        : Fault list =
        if found then Fault.Conflict(field, reason ()) :: faults else faults

    let number (value: float) : string = value.ToString("G10", System.Globalization.CultureInfo.InvariantCulture)

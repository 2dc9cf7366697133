/// The assertions that every example uses.
[<AutoOpen>]
module Support.Assertions

open Expecto
open Inventory.Core

/// Fails unless the two differ by at most `tolerance`. NaN fails.
let within (tolerance: float) (what: string) (expected: float) (actual: float) : unit =
    Expect.isTrue
        (abs (actual - expected) <= tolerance)
        $"%s{what} should be %.17g{expected} ± %g{tolerance}, but is %.17g{actual}"

/// Fails unless the two differ by at most this share of the expected value.
let close (relative: float) (what: string) (expected: float) (actual: float) : unit =
    within (relative * abs expected) what expected actual

/// The value of a result that must not be an error.
let ok (result: Result<'T, 'Error>) : 'T = Expect.wantOk result "a value"

/// The item for a description that must be valid.
let valid (spec: ItemSpec) : Item = Item.create spec |> ok

/// The exact policy for a description that must be valid.
let optimum (spec: ItemSpec) : Policy = valid spec |> Solver.solve Method.Exact |> ok

/// A lead time from the normal days, minimum days and crash cost per day of components named "1", "2", ...
let leadTimeOf (parts: (float * float * float) list) : LeadTime =
    parts
    |> List.mapi (fun i (normal, minimum, price) ->
        {
            Name = string (i + 1)
            NormalDays = normal * 1.0<day>
            MinimumDays = minimum * 1.0<day>
            CrashCostPerDay = price / 1.0<day>
        })
    |> LeadTime.create
    |> ok

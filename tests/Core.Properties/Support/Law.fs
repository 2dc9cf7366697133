/// The attribute and the assertions that every property uses.
[<AutoOpen>]
module Support.Law

open System
open FsCheck
open FsCheck.FSharp
open FsCheck.Xunit
open Inventory.Core

let private setting (name: string) (fallback: int) : int =
    match Int32.TryParse(Environment.GetEnvironmentVariable name) with
    | true, value -> value
    | _ -> fallback

/// A property that sees the same `cases` inputs on every run. For a deeper search, the environment variable LAW_SEED
/// picks other inputs and LAW_SCALE multiplies their number.
[<AttributeUsage(AttributeTargets.Method ||| AttributeTargets.Property)>]
type LawAttribute(cases: int) =
    inherit
        PropertyAttribute(
            Replay = $"""%d{setting "LAW_SEED" 2012},7046029254386353131""",
            MaxTest = cases * setting "LAW_SCALE" 1,
            QuietOnSuccess = true
        )

    new() = LawAttribute 300

/// Holds if `check` throws for no generated value.
let forAll (values: Gen<'T>) (check: 'T -> unit) : Property = Prop.forAll (Arb.fromGen values) check

/// Fails with this message unless the condition holds.
let holds (what: string) (condition: bool) : unit =
    if not condition then
        failwith what

/// Fails unless the two differ by at most `tolerance`. NaN fails.
let within (tolerance: float) (what: string) (expected: float) (actual: float) : unit =
    let isNear = abs (actual - expected) <= tolerance

    if not isNear then
        failwith $"%s{what}: expected %.17g{expected} ± %g{tolerance}, but got %.17g{actual}"

/// Fails unless the two differ by at most this share of the expected value.
let close (relative: float) (what: string) (expected: float) (actual: float) : unit =
    within (relative * abs expected) what expected actual

/// Fails if `actual` exceeds `limit` by more than this share of it.
let atMost (relative: float) (what: string) (limit: float) (actual: float) : unit =
    let fits = actual <= limit + relative * abs limit

    if not fits then
        failwith $"%s{what}: expected at most %.17g{limit}, but got %.17g{actual}"

/// The value of a result that must not be an error.
let ok (result: Result<'T, 'Error>) : 'T =
    match result with
    | Ok value -> value
    | Error error -> failwith $"%A{error}"

/// The item for a description that must be valid.
let valid (spec: ItemSpec) : Item = ok (Item.create spec)

/// The exact policy for a description that must be valid.
let optimum (spec: ItemSpec) : Policy = ok (Solver.solve Method.Exact (valid spec))

/// What the notebooks on Lin (2012) share.
module Paper

#load "load.fsx"

open System
open System.Globalization
open System.IO
open Inventory
open Inventory.Core

/// One row of a printed table.
type Row(cells: Map<string, string>) =
    /// A cell as it is written.
    member _.Text(column: string) : string = cells[column]

    /// A cell as a number.
    member _.Item
        with get (column: string): float =
            if cells[column] = "inf" then
                infinity
            else
                Double.Parse(cells[column], CultureInfo.InvariantCulture)

/// The rows for one form of investment in `tables-2-3.csv` or `tables-4-5.csv`.
let printed (file: string) (form: string) : Row list =
    let lines =
        File.ReadAllLines(Path.Combine(__SOURCE_DIRECTORY__, "../tests/Core.Examples/data", file))
        |> Array.map _.Split(',')

    match
        [ for line in lines[1..] -> Row(Map(Array.zip lines[0] line)) ]
        |> List.filter (fun r -> r.Text "form" = form)
    with
    | [] -> failwith $"%s{file} has no rows for %s{form}"
    | rows -> rows

/// The computed value, if it is within the tolerance of the printed one. Otherwise the cell fails.
let agrees (tolerance: float) (printed: float) (computed: float) : float =
    if abs (computed - printed) <= tolerance then
        computed
    else
        failwith $"The paper prints %g{printed}, but this gives %.6g{computed}."

/// A textbook item of the core in the words of the library, which charts and sweeps take.
let planned (spec: ItemSpec) : Planning.Item =
    let form, scale, exponent =
        match spec.Investment with
        | Investment.NotOffered -> Planning.InvestmentForm.None, None, None
        | Investment.Logarithmic b -> Planning.InvestmentForm.Logarithmic, Some b, None
        | Investment.Power(lambda, omega) -> Planning.InvestmentForm.Power, Some lambda, Some omega

    let xi, beta =
        match spec.Backorders with
        | Backorders.Sensitivity xi -> Some xi, None
        | Backorders.Rate beta -> None, Some beta

    let step (c: LeadTimeComponent) =
        Planning.LeadTimeComponent(float c.NormalDays, float c.MinimumDays, float c.CrashCostPerDay, c.Name)

    if spec.Model.IsOperational then
        invalidArg (nameof spec) "Only a textbook item can be converted."

    Planning.Item(
        AnnualDemand = spec.AnnualDemand,
        DemandSdPerDay = spec.DemandSdPerDay,
        Distribution =
            (if spec.Distribution.IsDistributionFree then
                 Planning.Distribution.DistributionFree
             else
                 Planning.Distribution.Normal),
        SetupCost = spec.SetupCost,
        HoldingCost = spec.HoldingCost,
        FillRate = Option.toNullable spec.FillRate,
        CycleServiceLevel = Option.toNullable spec.CycleServiceLevel,
        SafetyFactor = Option.toNullable spec.SafetyFactor,
        ShortageCost = spec.ShortageCost,
        BackorderSensitivity = Option.toNullable xi,
        BackorderRate = Option.toNullable beta,
        LeadTime = List.map step spec.LeadTime.Components,
        InvestmentForm = form,
        InvestmentScale = Option.toNullable scale,
        InvestmentExponent = Option.toNullable exponent,
        CapitalCostRate = Option.toNullable (scale |> Option.map (fun _ -> spec.CapitalCostRate))
    )

/// The value of a result of the core. An error fails the cell, and says why.
let orFail (result: Result<'T, 'Error>) : 'T = result |> Result.defaultWith (fun error -> failwith $"%A{error}")

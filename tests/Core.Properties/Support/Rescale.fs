/// The same item in other units.
[<RequireQualifiedAccess>]
module Support.Rescale

open Inventory.Core

/// The item with its lead-time components rearranged or changed.
let components (change: LeadTimeComponent list -> LeadTimeComponent list) (spec: ItemSpec) : ItemSpec =
    { spec with LeadTime = spec.LeadTime.Components |> change |> LeadTime.create |> ok }

/// In a currency of which `rate` units buy one of the old.
let money (rate: float) (spec: ItemSpec) : ItemSpec =
    { components (List.map (fun part -> { part with CrashCostPerDay = rate * part.CrashCostPerDay })) spec with
        SetupCost = rate * spec.SetupCost
        HoldingCost = rate * spec.HoldingCost
        ShortageCost = rate * spec.ShortageCost
        BackorderCostPerYear = rate * spec.BackorderCostPerYear
        Investment =
            match spec.Investment with
            | Investment.NotOffered -> Investment.NotOffered
            | Investment.Logarithmic b -> Investment.Logarithmic(rate * b)
            | Investment.Power(lambda, omega) -> Investment.Power(lambda * rate ** (1.0 + omega), omega)
    }

/// A textbook item on a clock by which every duration is `factor` times as long.
let time (factor: float) (spec: ItemSpec) : ItemSpec =
    let stretch (part: LeadTimeComponent) =
        { part with
            NormalDays = factor * part.NormalDays
            MinimumDays = factor * part.MinimumDays
            CrashCostPerDay = part.CrashCostPerDay / factor
        }

    { components (List.map stretch) spec with
        AnnualDemand = spec.AnnualDemand / factor
        DemandSdPerDay = spec.DemandSdPerDay / sqrt factor
        HoldingCost = spec.HoldingCost / factor
        CapitalCostRate = spec.CapitalCostRate / factor
    }

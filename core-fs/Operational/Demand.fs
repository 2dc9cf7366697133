namespace Inventory.Core.Operational

open Inventory.Core

/// An item's demand, with its distribution settled. It does not depend on the lead time that is being tried.
type internal Demand =
    {
        /// Never `Auto`.
        Distribution: Distribution
        /// μ, per day.
        Rate: float
        /// σ², per day.
        Variance: float
        /// The variance of the daily mean itself.
        LevelVariance: float
        /// μ²·Var(L).
        LeadTimeVariance: float
    }

    /// Whether demand comes in whole units.
    member this.Counted: bool = this.Distribution.IsPoisson || this.Distribution.IsNegativeBinomial

    member this.VarianceOver(days: float) : float =
        (this.Variance + this.LevelVariance * days) * days + this.LeadTimeVariance

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Demand =
    /// The rule behind `Distribution.Auto`.
    let private choose (spec: ItemSpec) : Distribution =
        let rate = ItemSpec.dailyDemand spec
        let days = max 1.0 (float (spec.LeadTime.NormalDays + spec.ReviewPeriodDays))
        let ratio = spec.DemandSdPerDay * spec.DemandSdPerDay / rate
        let slow = rate * days < 50.0 && not spec.FractionalDemand
        // An uncertain level or lead time skews demand however steady the days are.
        let skewed = spec.DemandLevelSdPerDay / rate + float spec.LeadTimeSdDays / days > 0.05

        if slow && ratio > 1.05 then Distribution.NegativeBinomial
        elif slow && ratio >= 0.5 then Distribution.Poisson
        elif spec.DemandSdPerDay > 0.3 * rate || skewed then Distribution.Gamma
        else Distribution.Normal

    /// The demand of an item that has some, drawn from this distribution.
    let withDistribution (distribution: Distribution) (spec: ItemSpec) : Demand =
        let rate = ItemSpec.dailyDemand spec
        let given = spec.DemandSdPerDay * spec.DemandSdPerDay
        let late = rate * float spec.LeadTimeSdDays
        let distribution = if distribution.IsAuto then choose spec else distribution

        {
            Distribution = distribution
            Rate = rate
            Variance =
                match distribution with
                | Distribution.Poisson -> rate
                | Distribution.NegativeBinomial -> max rate given
                | _ -> given
            LevelVariance = spec.DemandLevelSdPerDay * spec.DemandLevelSdPerDay
            LeadTimeVariance = late * late
        }

    let ofSpec (spec: ItemSpec) : Demand = withDistribution spec.Distribution spec

    /// Whether a deviation was given and the distribution's own differs from it by over 5%.
    let replacesDeviation (spec: ItemSpec) (demand: Demand) : bool =
        spec.DemandSdPerDay > 0.0
        && abs (sqrt demand.Variance - spec.DemandSdPerDay) > 0.05 * spec.DemandSdPerDay

/// The loss functions of the operational model's distributions.
[<RequireQualifiedAccess>]
module Loss =
    let private losses (distribution: Distribution) (mean: float) (deviation: float) (x: float) : Losses option =
        let variance = deviation * deviation

        let family =
            if distribution.IsNegativeBinomial && variance < Law.PoissonRatio * mean then
                Distribution.Poisson
            else
                distribution

        let valid =
            (mean > 0.0 || family.IsNormal) && deviation >= 0.0 && System.Double.IsFinite(mean + variance + x)

        if valid && not (family.IsAuto || family.IsDistributionFree) then
            let variance = if family.IsPoisson then mean else variance
            let counted = family.IsPoisson || family.IsNegativeBinomial
            let law = Law.create (Law.formFor family mean variance) counted mean variance 0.0
            Some(Law.at &law x)
        else
            None

    /// E(X − x)⁺. None unless the distribution is normal, or gamma, Poisson or negative binomial with a positive mean.
    /// Poisson ignores the deviation.
    let first (distribution: Distribution) (mean: float) (deviation: float) (x: float) : float option =
        losses distribution mean deviation x |> Option.map _.First

    /// The integral of `first` from x upwards; for Poisson and negative binomial, its sum from x + 1.
    let second (distribution: Distribution) (mean: float) (deviation: float) (x: float) : float option =
        losses distribution mean deviation x |> Option.map _.Second

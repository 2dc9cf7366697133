namespace Inventory.Core.Forecasting

open Inventory.Core
open Inventory.Core.Operational

/// What an item's levels aim at.
type internal Aim =
    | Fill = 0
    | Cycle = 1
    | Cost = 2

/// An item's terms as a replay needs them, in whole periods.
[<NoComparison>]
type internal Goal =
    {
        Aim: Aim
        /// The share of demand or of cycles that may fall short; for costs, the chance at which one more unit pays.
        Allowed: float
        /// The cost of a unit left over at a review.
        Holding: float
        Lead: int
        /// The lead time and one review.
        Cover: int
        Spec: ItemSpec
        /// False if the aim is that of a whole catalogue, which may give this item more service or less.
        IsOwn: bool
    }

/// The demand of a stretch as a forecast sees it.
module internal Stretch =
    /// Counts for slow demand in whole units, as `Distribution.Auto` has it, and a gamma variable otherwise.
    let law (wholeUnits: bool) (mean: float) (variance: float) : Law =
        if mean < 1e-12 || variance < 1e-12 * mean * mean then
            Law.create Form.Normal false mean 0.0 0.0
        elif wholeUnits && mean < 50.0 && variance >= 0.5 * mean then
            let variance = max variance (Law.PoissonRatio * mean)
            Law.create (Law.formFor Distribution.NegativeBinomial mean variance) true mean variance 0.0
        else
            Law.create (Law.formFor Distribution.Gamma mean variance) false mean variance 0.0

    /// The least value that is exceeded with no more than this chance.
    let quantile (law: Law) (tail: float) : float =
        let step = if law.Counted then 1.0 else 1e-9 * law.Reach
        let surplus (steps: float) = (Law.at &law (steps * step)).Tail - tail
        let most, stride = ceil (law.Reach / step), ceil (sqrt law.Variance / step)

        if law.Variance = 0.0 then
            law.Mean
        else
            step * Roots.firstAtMostZero surplus 0.0 most (floor (law.Mean / step)) stride

/// The ordering rule in outline: after a review the position is spread evenly over r + 1 … r + Q.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Goal =
    /// None for an item with nothing to aim at. A cover is cut to `longest` periods, so that it can be replayed.
    let ofSpec (periodDays: float) (longest: int) (spec: ItemSpec) : Goal option =
        let periods (days: float<day>) = if days > 0.0<day> then int (min 1e6 (float days / periodDays + 0.5)) else 0
        let review = max 1 (min longest (periods spec.ReviewPeriodDays))
        let lead = max 0 (min (longest - review) (periods spec.LeadTime.NormalDays))
        let years = float review * periodDays / float Calendar.daysPerYear
        let holding, shortage = spec.HoldingCost * years, spec.ShortageCost + spec.BackorderCostPerYear * years

        let aim, allowed =
            match spec.FillRate, spec.CycleServiceLevel with
            | Some rate, _ -> Aim.Fill, 1.0 - rate
            | None, Some level -> Aim.Cycle, 1.0 - level
            | None, None -> Aim.Cost, holding / (holding + shortage)

        if allowed > 0.0 && allowed < 1.0 then
            Some
                {
                    Aim = aim
                    Allowed = allowed
                    Holding = holding
                    Lead = lead
                    Cover = lead + review
                    Spec = spec
                    IsOwn = true
                }
        else
            None

    /// The economic order quantity at this daily demand, within the item's packs and limits.
    let lot (terms: Goal) (daily: float) : float =
        let spec = terms.Spec
        let struct (fewest, most) = Packs.limits spec
        let economic = sqrt (2.0 * spec.SetupCost * daily * float Calendar.daysPerYear / spec.HoldingCost)

        let lot =
            spec.PackSize
            * max fewest (min most (if economic > 0.0 then round (economic / spec.PackSize) else 0.0))

        if lot > 1.0 && lot < 1e15 then lot else 1.0

    let private expectedShort (law: Law) (point: float) (lot: float) : float =
        let half = if law.Counted then 0.0 else 0.5

        if lot = 1.0 then
            (Law.at &law (point + 1.0)).First
        else
            ((Law.at &law (point + half)).Second - (Law.at &law (point + half + lot)).Second) / lot

    let private chanceShort (law: Law) (point: float) (lot: float) : float =
        if lot = 1.0 then
            (Law.at &law (point + 1.0)).Tail
        else
            ((Law.at &law (point + 0.5)).First - (Law.at &law (point + 0.5 + lot)).First) / lot

    /// How far a reorder point is expected to miss the aim, given the demand of the lead time and of the cover.
    let surplus (terms: Goal) (caution: float) (lead: Law, cover: Law) (lot: float) (point: float) : float =
        let allowed = min 0.9 (terms.Allowed / caution)

        match terms.Aim with
        | Aim.Fill -> expectedShort cover point lot - expectedShort lead point lot - allowed * (cover.Mean - lead.Mean)
        | Aim.Cycle -> (Law.at &cover (point + 1.0)).Tail - allowed
        | _ -> chanceShort cover point lot - terms.Allowed / (terms.Allowed + caution * (1.0 - terms.Allowed))

    /// The least reorder point that meets the aim.
    let point (terms: Goal) (caution: float) (lead: Law, cover: Law) (lot: float) (guess: float) : float =
        let most = ceil cover.Reach

        Roots.firstAtMostZero
            (surplus terms caution (lead, cover) lot)
            -1.0
            most
            (max -1.0 (min most (floor guess)))
            (ceil (0.3 * sqrt cover.Variance + 0.1))

    let private short (demand: float) (point: float) (lot: float) : float =
        if lot = 1.0 then
            max 0.0 (demand - point - 1.0)
        else
            let over = max 0.0 (demand - point - 0.5)
            let within = min over lot
            within * (over - 0.5 * within) / lot

    /// How far the demand that came went beyond what the aim allows; for costs, what it cost.
    let outcome (terms: Goal) (lead: float, cover: float) (point: float) (lot: float) : float =
        match terms.Aim with
        | Aim.Fill -> short cover point lot - short lead point lot - terms.Allowed * (cover - lead)
        | Aim.Cycle -> (if cover > point + 1.0 then 1.0 else 0.0) - terms.Allowed
        | _ -> terms.Holding * (point - cover + short cover point lot / terms.Allowed)

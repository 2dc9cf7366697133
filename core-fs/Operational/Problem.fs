namespace Inventory.Core.Operational

open Inventory.Core

/// The choice of Q and r at one lead time. Q is counted in packs.
[<NoComparison; NoEquality>]
type internal Problem =
    {
        Spec: ItemSpec
        Terms: Terms
        Window: Window
        /// C(L).
        CrashCost: float
        FewestPacks: float
        MostPacks: float
        /// The share of demand that the fill rate lets go unmet.
        Allowed: float
        /// The least r that the cycle service level allows.
        LowestPoint: float
    }

/// What a policy costs, and where it meets the targets.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Problem =
    /// Differences are taken over this share of a large quantity, so that rounding cannot turn their sign.
    [<Literal>]
    let Baseline = 1e-4

    /// Shortfalls fall about exponentially, so secant steps work on their logarithm.
    let private excess (shortfall: float) (limit: float) : float = log (max 1e-300 shortfall / limit)

    /// `guess` is a reorder point that may be about `stride` from the best.
    let create (spec: ItemSpec) (terms: Terms) (window: Window) (guess: float) (stride: float) : Problem =
        let struct (fewest, most) = Packs.limits spec

        let lowest =
            if spec.CycleServiceLevel.IsNone then
                terms.LowestPoint
            else
                let limit = Service.allowance spec.CycleServiceLevel
                let missed (point: float) = excess (window.StockoutChance point) limit
                Roots.firstAtMostZero missed terms.LowestPoint Roots.Highest guess stride

        {
            Spec = spec
            Terms = terms
            Window = window
            CrashCost = LeadTime.crashCost (window.LeadDays * 1.0<day>) spec.LeadTime
            FewestPacks = fewest
            MostPacks = most
            Allowed = Service.allowance spec.FillRate
            LowestPoint = lowest
        }

    let inline unmet (problem: Problem) (packs: float) (point: float) : float =
        Service.unmet problem.Spec problem.Window (packs * problem.Spec.PackSize) point

    let inline meetsFillRate (problem: Problem) (packs: float) (point: float) : bool =
        unmet problem packs point <= problem.Allowed

    /// The annual cost of capital, setups and crashing, at the best setup cost.
    let ordering (problem: Problem) (packs: float) : float =
        let quantity = packs * problem.Spec.PackSize
        let struct (setup, _) = Setup.best problem.Spec &problem.Terms quantity
        Setup.cost problem.Spec problem.Terms.CapitalPrice setup problem.CrashCost quantity

    let inline service (problem: Problem) (packs: float) (point: float) : Service =
        Service.at problem.Spec problem.Window (packs * problem.Spec.PackSize) point

    /// The annual cost of stock and shortages.
    let costOf (problem: Problem) (service: Service) : float =
        problem.Spec.HoldingCost * service.Stock + Service.shortageCost problem.Spec service

    let carrying (problem: Problem) (packs: float) (point: float) : float = costOf problem (service problem packs point)

    /// The least r with which so many packs meet both targets.
    let neededPoint (problem: Problem) (packs: float) (guess: float) (stride: float) : float =
        if problem.Spec.FillRate.IsNone then
            problem.LowestPoint
        else
            let missed (point: float) = excess (unmet problem packs point) problem.Allowed
            Roots.firstAtMostZero missed problem.LowestPoint Roots.Highest guess stride

    /// The fewest packs from `low` with which this r meets the fill rate, or `high` + 1.
    let neededPacks (problem: Problem) (point: float) (low: float) (high: float) (guess: float) : float =
        if problem.Spec.FillRate.IsNone then
            low
        else
            let missed (packs: float) = excess (unmet problem packs point) problem.Allowed
            Roots.firstAtMostZero missed low high guess 1.0

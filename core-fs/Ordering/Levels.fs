namespace Inventory.Core.Ordering

open Inventory.Core
open Inventory.Core.Operational

/// The reorder point and the order quantity that the operational model gives for today's stretch of a forecast.
[<NoComparison; NoEquality>]
type internal Levels =
    {
        /// The item with its targets and prices moved by the forecast's caution.
        Spec: ItemSpec
        /// Never `Auto`.
        Distribution: Distribution
        /// The step between reorder points: a unit, or a pack that is smaller.
        Grain: float
        /// r.
        Point: float
        /// Q, or the mean order.
        Quantity: float
        /// S − s, under min-max.
        Gap: float voption
        /// The mean price of a unit, if there are price breaks.
        Price: float voption
        /// Whether a limit on stock keeps a target out of reach.
        IsShort: bool
        /// The days that Q lasts, or a review if that is longer.
        CycleDays: float
        /// The daily demand over those days.
        Rate: float
        /// What the levels give while this demand lasts.
        Service: Service
        /// The r of a position that includes the sales expected to be lost in the lead time.
        PointWithLost: float
    }

    /// β.
    member this.Waiting: float = this.Service.BackorderRate

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Levels =
    /// Under continuous review, the days after an arrival that give the rate of demand. A week evens out weekdays.
    [<Literal>]
    let private ContinuousDays = 7.0

    /// Demand below this share of that in the lead time, or of a unit, is none.
    [<Literal>]
    let private Negligible = 1e-7

    /// A part of the variance below this share is a rounding error.
    [<Literal>]
    let private Rounding = 1e-9

    /// However little caution there is, a target keeps this share of itself.
    [<Literal>]
    let private LeastKept = 0.1

    let private daysPerYear: float = float Calendar.daysPerYear

    let private cautious (caution: float) (spec: ItemSpec) : ItemSpec =
        let raise (target: float) =
            min Ranges.probability.Most (max (LeastKept * target) (1.0 - (1.0 - target) / caution))

        if caution = 1.0 then
            spec
        else
            { spec with
                FillRate = Option.map raise spec.FillRate
                CycleServiceLevel = Option.map raise spec.CycleServiceLevel
                ShortageCost = caution * spec.ShortageCost
                BackorderCostPerYear = caution * spec.BackorderCostPerYear
            }

    /// The a, b and c, none negative, with which a·t + b·t² + c passes through the variances at two times.
    let private fitVariance (early: float, first: float) (late: float, last: float) : struct (float * float * float) =
        let level = (last / late - first / early) / (late - early)
        let noise = last / late - level * late

        if abs level * late * late <= Rounding * last then
            struct (last / late, 0.0, 0.0)
        elif level < 0.0 then
            let slope = max 0.0 ((last - first) / (late - early))
            struct (slope, 0.0, last - slope * late)
        elif noise * late <= Rounding * last then
            struct (0.0, last / (late * late), 0.0)
        else
            struct (noise, level, 0.0)

    /// What a random lead time adds to the mean demand until an arrival, and the deviation that it gives it, from the
    /// demand until an early and a late arrival.
    let private lateness (spec: ItemSpec) (outlook: Outlook) : struct (float * float) =
        let lead, spread = float spec.LeadTime.NormalDays, float spec.LeadTimeSdDays
        let reach = min lead spread

        if reach > 0.0 then
            let before, after = outlook.Mean(lead - reach, lead), outlook.Mean(lead, lead + reach)
            struct (0.5 * (after - before), 0.5 * (after + before) * spread / reach)
        else
            struct (0.0, 0.0)

    /// Steady demand at the rate of the days after an arrival, and the lead time in which it sells what the forecast
    /// does in the real one. Both ends of the stretch keep their mean and variance, so the steady formulas hold.
    let private steady (spec: ItemSpec) (outlook: Outlook) (span: float) : struct (Demand * float) =
        let lead = float spec.LeadTime.NormalDays
        let rate = outlook.Mean(lead, lead + span) / span
        let stretched = outlook.Mean(0.0, lead) / rate
        let late, last = stretched + span, outlook.Variance(0.0, lead + span)
        let sample = if stretched > Rounding * span then lead else lead + 0.5 * span
        let early = outlook.Mean(0.0, sample) / rate

        let struct (noise, level, rest) =
            if early > 0.0 && early < late * (1.0 - Rounding) then
                fitVariance (early, outlook.Variance(0.0, sample)) (late, last)
            else
                struct (last / late, 0.0, 0.0)

        let struct (added, deviation) = lateness spec outlook
        let expected = max 0.0 (stretched + added / rate)
        let days = if abs (expected - lead) <= Rounding * lead then lead else expected

        let demand =
            Demand.ofSpec
                { spec with
                    AnnualDemand = rate * daysPerYear
                    DemandSdPerDay = sqrt (noise + rest / late)
                    DemandLevelSdPerDay = sqrt level
                    FractionalDemand = not outlook.WholeUnits || Packs.isFractional spec
                    LeadTime = LeadTime.ofDays (days * 1.0<day>)
                    LeadTimeSdDays = deviation / rate * 1.0<day>
                }

        // With no demand in the lead time, a constant would give that nothing a variance.
        if rest = 0.0 || sample > lead || demand.Distribution.IsPoisson then
            struct (demand, days)
        else
            let own = if demand.Counted then max rate noise else noise
            let constant = demand.LeadTimeVariance + max 0.0 (last - own * late)
            struct ({ demand with Variance = own; LeadTimeVariance = constant }, days)

    /// The daily demand over the days T that an economic order lasts from its arrival: T × demand in T = 2A/h.
    let private comingRate (spec: ItemSpec) (outlook: Outlook) (span: float) (rate: float) : float =
        let lead = float spec.LeadTime.NormalDays
        let balance = 2.0 * spec.SetupCost * daysPerYear / spec.HoldingCost

        if balance <= rate * span * span || span >= Horizon.Farthest then
            rate
        else
            let short (days: float) = sqrt balance - sqrt (days * outlook.Mean(lead, lead + days))
            let days = Roots.firstAtMostZero short (ceil span) Horizon.Farthest (sqrt (balance / rate)) 1.0
            outlook.Mean(lead, lead + days) / days

    /// The item and its demand, counted in grains.
    let private inGrains (grain: float) (spec: ItemSpec) (demand: Demand) : struct (ItemSpec * Demand) =
        if grain = 1.0 then
            struct (spec, demand)
        else
            let struct (fewest, most) = Packs.limits spec
            let square = grain * grain

            struct ({ spec with
                        AnnualDemand = spec.AnnualDemand / grain
                        HoldingCost = spec.HoldingCost * grain
                        ShortageCost = spec.ShortageCost * grain
                        BackorderCostPerYear = spec.BackorderCostPerYear * grain
                        Backorders =
                            match spec.Backorders with
                            | Backorders.Sensitivity xi -> Backorders.Sensitivity(xi * grain)
                            | constant -> constant
                        PackSize = 1.0
                        MinOrderQuantity = fewest
                        MaxOrderQuantity = spec.MaxOrderQuantity |> Option.map (fun _ -> min most Ranges.positive.Most)
                    },
                    { demand with
                        Rate = demand.Rate / grain
                        Variance = demand.Variance / square
                        LevelVariance = demand.LevelVariance / square
                        LeadTimeVariance = demand.LeadTimeVariance / square
                    })

    let private pricedInGrains (grain: float) (buying: Buying) : Buying =
        let scaled (step: PriceBreak) = { MinQuantity = step.MinQuantity / grain; UnitCost = step.UnitCost * grain }
        if grain = 1.0 then buying else { buying with Breaks = Array.map scaled buying.Breaks }

    let private span (spec: ItemSpec) : float =
        if spec.ReviewPeriodDays > 0.0<day> then float spec.ReviewPeriodDays else ContinuousDays

    /// Whether anything is demanded in the days that today's order would serve.
    let hasDemand (spec: ItemSpec) (outlook: Outlook) : bool =
        let lead = float spec.LeadTime.NormalDays
        outlook.Mean(lead, lead + span spec) > Negligible * max (span spec / daysPerYear) (outlook.Mean(0.0, lead))

    /// The demand that today's levels are for, as a yearly rate.
    let yearlyDemand (spec: ItemSpec) (outlook: Outlook) : float =
        let lead, days = float spec.LeadTime.NormalDays, span spec
        let rate = outlook.Mean(lead, lead + days) / days

        if hasDemand spec outlook && rate < infinity then
            daysPerYear * comingRate spec outlook days rate
        else
            0.0

    /// What the levels would cost in a year of their demand, with what their purchases cost above the lowest price.
    let annualCost (item: Item) (levels: Levels) (unmet: float) : float =
        let spec, price = item.Spec, defaultValueArg levels.Price 0.0

        levels.Rate * daysPerYear * (spec.SetupCost / levels.Quantity + spec.ShortageCost * unmet)
        + Buying.holdingCost item.Buying spec price * levels.Service.Stock
        + spec.BackorderCostPerYear * levels.Service.Backlog
        + levels.Rate * daysPerYear * Buying.premium item.Buying price

    /// The levels of an item that `hasDemand`, at its normal lead time and today's setup cost.
    let find (item: Item) (outlook: Outlook) : Result<Levels, SolverError> =
        let spec = cautious outlook.Caution (Option.foldBack Charge.apply item.Charge item.Spec)
        let lowest = if item.Charge.IsSome && outlook.WholeUnits then Charge.lowestPoint spec else 0.0
        let review = float spec.ReviewPeriodDays
        let struct (demand, lead) = steady spec outlook (span spec)
        let rate = comingRate spec outlook (span spec) demand.Rate
        let grain = if demand.Counted then 1.0 else min 1.0 spec.PackSize

        let plain =
            { spec with
                AnnualDemand = rate * daysPerYear
                Investment = Investment.NotOffered
                FractionalDemand = not outlook.WholeUnits || Packs.isFractional spec
                LeadTime = LeadTime.ofDays (lead * 1.0<day>)
            }

        let struct (scaled, grains) = inGrains grain plain demand
        let window = Window(grains, lead, review, Tuning.shipped)

        let terms = { Setup.ordinary scaled with LowestPoint = lowest }

        let sized =
            if System.Double.IsFinite(window.Mean + window.Spread) then
                Sizing.best
                    scaled
                    terms
                    (pricedInGrains grain item.Buying)
                    window
                    (Horizon.ceiling item outlook / grain)
            else
                ValueNone

        match sized with
        | ValueSome best ->
            let quantity, service = best.Quantity, best.Service
            let waiting = service.BackorderRate

            // Such a position is not whole, so a count's point lies halfway between the last that orders and the next.
            let withLost () =
                let point = if demand.Counted then best.Point + 0.5 else best.Point
                let mean = grains.Rate * lead
                let law = Lattice.law demand.Distribution mean (grains.VarianceOver lead - grains.LeadTimeVariance)
                let short = if mean > 0.0 then max (service.Unmet * mean) (Law.at &law point).First else 0.0
                point + (1.0 - waiting) * short

            Ok
                {
                    Spec = spec
                    Distribution = demand.Distribution
                    Grain = grain
                    Point = best.Point * grain
                    Quantity =
                        if best.Gap.IsSome then
                            quantity * grain
                        else
                            Packs.quantity spec (round (quantity / scaled.PackSize))
                    Gap = best.Gap |> ValueOption.map (Lots.Family.gap spec)
                    Price = if item.Buying.Breaks.Length > 0 then ValueSome(best.Price / grain) else ValueNone
                    IsShort = best.Shortfall > 0.0
                    CycleDays = max review (quantity * grain / rate)
                    Rate = rate
                    Service = { service with Stock = grain * service.Stock; Backlog = grain * service.Backlog }
                    PointWithLost = grain * (if waiting < 1.0 then withLost () else best.Point)
                }
        | ValueNone -> Error SolverError.Overflow

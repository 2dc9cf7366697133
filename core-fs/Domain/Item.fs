namespace Inventory.Core

/// An item that has passed validation. Only `Item.create` makes one.
[<Sealed>]
type Item internal (spec: ItemSpec, buying: Buying, charge: Charge option) =
    internal new(spec: ItemSpec, buying: Buying) = Item(spec, buying, None)

    /// Its description. Change it with `with`, and validate it again with `Item.withSpec`.
    member _.Spec: ItemSpec = spec

    /// How the size of its orders is set.
    member _.PolicyType: PolicyType = buying.PolicyType

    member internal _.Buying: Buying = buying

    /// What its catalogue's common goal asks of it, if there is one.
    member internal _.Charge: Charge option = charge

    /// The same buying terms and charge, with a description that is known to be valid.
    member internal _.With(other: ItemSpec) : Item = Item(other, buying, charge)

/// Validation.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Item =
    /// Deviations, rates and holding costs are often converted from other units, which widens their range.
    let private converted: Range =
        Range(1e-30, 1e30, true, false, false, "0 or a positive number from 1e-30 to 1e30")

    let private rangeFaults (spec: ItemSpec) (faults: Fault list) : Fault list =
        faults
        |> Check.range "annualDemand" converted spec.AnnualDemand
        |> Check.range "demandSdPerDay" converted spec.DemandSdPerDay
        |> Check.range "demandLevelSdPerDay" converted spec.DemandLevelSdPerDay
        |> Check.range "setupCost" Ranges.amount spec.SetupCost
        |> Check.range "holdingCost" Ranges.positive spec.HoldingCost
        |> Check.optional "fillRate" Ranges.probability spec.FillRate
        |> Check.optional "cycleServiceLevel" Ranges.probability spec.CycleServiceLevel
        |> Check.optional "safetyFactor" Ranges.safetyFactor spec.SafetyFactor
        |> Check.range "shortageCost" Ranges.amount spec.ShortageCost
        |> Check.range "backorderCostPerYear" Ranges.amount spec.BackorderCostPerYear
        |> Check.range "leadTimeDays" Ranges.days (float spec.LeadTime.NormalDays)
        |> Check.range "reviewPeriodDays" Ranges.days (float spec.ReviewPeriodDays)
        |> Check.range "leadTimeSdDays" Ranges.days (float spec.LeadTimeSdDays)
        |> Check.range "packSize" Ranges.packSize spec.PackSize
        |> Check.range "minOrderQuantity" Ranges.amount spec.MinOrderQuantity
        |> Check.optional "maxOrderQuantity" Ranges.amount spec.MaxOrderQuantity

    let private backorderFaults (spec: ItemSpec) (faults: Fault list) : Fault list =
        match spec.Backorders with
        | Backorders.Sensitivity xi -> Check.range "backorderSensitivity" Ranges.sensitivity xi faults
        | Backorders.Rate beta -> Check.range "backorderRate" Ranges.share beta faults

    let private investmentFaults (spec: ItemSpec) (faults: Fault list) : Fault list =
        let common (scale: float) =
            faults
            |> Check.range "investmentScale" Ranges.investmentScale scale
            |> Check.range "capitalCostRate" Ranges.positive spec.CapitalCostRate

        match spec.Investment with
        | Investment.NotOffered -> faults
        | Investment.Logarithmic scale -> common scale
        | Investment.Power(scale, omega) ->
            common scale |> Check.range "investmentExponent" Ranges.investmentExponent omega

    let private hasTarget (spec: ItemSpec) : bool =
        spec.FillRate.IsSome
        || spec.CycleServiceLevel.IsSome
        || spec.SafetyFactor.IsSome
        || spec.ShortageCost <> 0.0
        || spec.BackorderCostPerYear <> 0.0

    let private neededSafetyFactor (spec: ItemSpec) : float =
        match spec.CycleServiceLevel with
        | Some level when Ranges.probability.Contains level -> Shape.safetyFactorFor spec.Distribution level
        | _ -> 0.0

    let private operationalOnly () : string =
        "belongs to the operational model, but this item's model is textbook: remove it, or set model to operational"

    let private textbookOnly () : string =
        "belongs to the textbook model, but this item's model is operational: remove it, or set model to textbook"

    let private textbookFaults (spec: ItemSpec) (faults: Fault list) : Fault list =
        let fixedFactor = defaultArg spec.SafetyFactor nan

        faults
        |> Check.conflict (ModelChoice.isOperationalOnly spec.Distribution) "distribution" operationalOnly
        |> Check.conflict (spec.BackorderCostPerYear > 0.0) "backorderCostPerYear" operationalOnly
        |> Check.conflict (spec.ReviewPeriodDays > 0.0<day>) "reviewPeriodDays" operationalOnly
        |> Check.conflict (spec.LeadTimeSdDays > 0.0<day>) "leadTimeSdDays" operationalOnly
        |> Check.conflict (spec.PackSize > 0.0 && spec.PackSize <> 1.0) "packSize" operationalOnly
        |> Check.conflict (spec.MinOrderQuantity > 0.0) "minOrderQuantity" operationalOnly
        |> Check.conflict spec.MaxOrderQuantity.IsSome "maxOrderQuantity" operationalOnly
        |> Check.conflict (spec.DemandLevelSdPerDay > 0.0) "demandLevelSdPerDay" operationalOnly
        |> Check.conflict (spec.SetupCost = 0.0 && spec.AnnualDemand <> 0.0) "setupCost" (fun () ->
            "is 0, but must be above 0 in the textbook model; the operational model allows free orders")
        |> Check.conflict (fixedFactor >= 0.0 && fixedFactor < neededSafetyFactor spec - 1e-9) "safetyFactor" (fun () ->
            $"is %s{Check.number fixedFactor}, but the cycleServiceLevel needs at least "
            + Check.number (neededSafetyFactor spec))

    let private orderLimitsReason (spec: ItemSpec) () : string =
        let most = defaultArg spec.MaxOrderQuantity Ranges.positive.Most

        $"is %s{Check.number most}, which leaves no order: a multiple of packSize (%s{Check.number spec.PackSize}) "
        + $"must lie between minOrderQuantity (%s{Check.number spec.MinOrderQuantity}) and it"

    let private operationalFaults (spec: ItemSpec) (faults: Fault list) : Fault list =
        let struct (fewest, most) = Packs.limits spec
        let hasPack = Ranges.packSize.Contains spec.PackSize
        let counted = spec.Distribution.IsPoisson || spec.Distribution.IsNegativeBinomial

        faults
        |> Check.conflict spec.Distribution.IsDistributionFree "distribution" textbookOnly
        |> Check.conflict spec.SafetyFactor.IsSome "safetyFactor" textbookOnly
        |> Check.conflict (fewest > most && hasPack) "maxOrderQuantity" (orderLimitsReason spec)
        |> Check.conflict (hasPack && counted && Packs.isFractional spec) "packSize" (fun () ->
            $"is %s{Check.number spec.PackSize}, but Poisson and negative binomial demand come in whole units: "
            + "give a whole pack size, or set distribution to auto or gamma")
        |> Check.conflict
            (spec.LeadTimeSdDays > 0.0<day> && spec.LeadTime.MinimumDays = 0.0<day>)
            "leadTimeSdDays"
            (fun () -> "must be 0 when the lead time is, or can be cut to, 0 days")

    /// Stock systems write 0 for no pack and no maximum, and what is bought by measure is used by measure.
    let private asMeant (spec: ItemSpec) : ItemSpec =
        let noMaximum = Option.contains 0.0 spec.MaxOrderQuantity

        if spec.PackSize = 0.0 || noMaximum || Packs.isFractional spec then
            { spec with
                PackSize = if spec.PackSize = 0.0 then 1.0 else spec.PackSize
                MaxOrderQuantity = if noMaximum then None else spec.MaxOrderQuantity
                FractionalDemand = spec.FractionalDemand || Packs.isFractional spec
            }
        else
            spec

    let private targetFaults (spec: ItemSpec) (faults: Fault list) : Fault list =
        let costAlone =
            spec.Model.IsOperational
            && spec.BackorderCostPerYear > 0.0
            && not (hasTarget { spec with BackorderCostPerYear = 0.0 })

        (if hasTarget spec then faults else Fault.NoServiceTarget :: faults)
        |> Check.conflict (costAlone && not (Backorders.allWait spec.Backorders)) "backorderCostPerYear" (fun () ->
            "is the only price on a shortage, so lost sales would be free: add shortageCost or a service target")

    /// `create`, with buying terms. An item that shares a target with its catalogue needs none of its own.
    let internal createOn (buying: Buying) (sharesTarget: bool) (spec: ItemSpec) : Result<Item, Fault list> =
        let spec = asMeant spec
        let faults = [] |> rangeFaults spec |> backorderFaults spec |> investmentFaults spec
        let faults = if sharesTarget then faults else targetFaults spec faults
        let faults = if spec.Model.IsTextbook then textbookFaults spec faults else operationalFaults spec faults

        match Buying.faults buying spec faults with
        | [] when spec.Model.IsTextbook -> Ok(Item(spec, buying))
        | [] -> Ok(Item({ spec with LeadTime = LeadTime.inWholeDays spec.LeadTime }, buying))
        | found -> Error(List.rev found)

    let internal createIn (sharesTarget: bool) (spec: ItemSpec) : Result<Item, Fault list> =
        createOn Buying.plain sharesTarget spec

    /// A valid item, or all that is wrong with the description.
    let create (spec: ItemSpec) : Result<Item, Fault list> = createIn false spec

    /// The item with another description. It keeps its policy type, price breaks and limits on stock.
    let withSpec (spec: ItemSpec) (item: Item) : Result<Item, Fault list> = createOn item.Buying false spec

    /// The same item with its setup cost fixed at A₀.
    let withoutInvestment (item: Item) : Item = item.With { item.Spec with Investment = Investment.NotOffered }

    /// The same item under this type of policy.
    let withPolicyType (policyType: PolicyType) (item: Item) : Item =
        Item(item.Spec, { item.Buying with PolicyType = policyType })

    /// The same item with prices that fall as orders grow. With a holding rate, its holding cost is that share of
    /// the price paid.
    let withPriceBreaks (holdingRate: float option) (breaks: PriceBreak seq) (item: Item) : Result<Item, Fault list> =
        let sorted = Buying.ordered item.Spec nan breaks
        let rate = if sorted.Length > 0 then defaultArg holdingRate 0.0 else 0.0
        createOn { item.Buying with Breaks = sorted; HoldingRate = rate } false item.Spec

    /// The same item with a stock position that never exceeds this; 0 is no limit.
    let withMaxStock (units: float) (item: Item) : Result<Item, Fault list> =
        createOn { item.Buying with MaxStock = Buying.limitOf units } false item.Spec

    /// The same item with a stock position that never exceeds the demand of its lead time and so many days; 0 is no
    /// limit.
    let withShelfLife (days: float<day>) (item: Item) : Result<Item, Fault list> =
        createOn { item.Buying with ShelfLifeDays = Buying.limitOf (float days) } false item.Spec

    let internal charged (charge: Charge) (item: Item) : Item = Item(item.Spec, item.Buying, Some charge)

    /// The item with a charge made part of its own terms.
    let internal under (charge: Charge) (item: Item) : Item = Item(Charge.apply charge item.Spec, item.Buying)

    let internal withoutTargets (item: Item) : Item =
        item.With { item.Spec with FillRate = None; CycleServiceLevel = None }

    /// The item as one that is no longer to be stocked.
    let internal withoutDemand (item: Item) : Item =
        item.With { item.Spec with AnnualDemand = 0.0; DemandSdPerDay = 0.0; DemandLevelSdPerDay = 0.0 }

namespace Inventory.Core

/// What a target for the whole catalogue asks of one item, beside its own targets and costs.
[<Struct>]
type internal Charge =
    {
        /// A price on each unit short, which steers the policy but is no cost.
        PerUnitShort: float
        /// The share of demand that may go unmet; 1 for no limit.
        MostUnmet: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Charge =
    let priced (price: float) : Charge = { PerUnitShort = price; MostUnmet = 1.0 }

    let capped (unmet: float) : Charge = { PerUnitShort = 0.0; MostUnmet = min 1.0 unmet }

    let private raisesFloor (charge: Charge) (spec: ItemSpec) : bool =
        1.0 - charge.MostUnmet > defaultArg spec.FillRate 0.0

    /// The item as a solver must see it.
    let apply (charge: Charge) (spec: ItemSpec) : ItemSpec =
        let floor = min Ranges.probability.Most (1.0 - charge.MostUnmet)

        { spec with
            ShortageCost = spec.ShortageCost + charge.PerUnitShort
            FillRate = if raisesFloor charge spec then Some floor else spec.FillRate
        }

    /// The fill rate that a forecast is calibrated for under a stock budget, which names none.
    [<Literal>]
    let UsualFillRate = 0.95

    /// The item as it would be if the catalogue's fill rate were its own.
    let aimedAt (fillRate: float) (spec: ItemSpec) : ItemSpec = apply (capped (1.0 - fillRate)) spec

    /// Buying to order needs customers who wait, and who take whole units: r = −1 would not notice half of one.
    let lowestPoint (spec: ItemSpec) : float =
        if Backorders.allWait spec.Backorders && not spec.FractionalDemand then -1.0 else 0.0

    /// What the price comes to in a year.
    let paid (charge: Charge) (spec: ItemSpec) (policy: Policy) : float =
        charge.PerUnitShort * spec.AnnualDemand * (1.0 - policy.FillRate)

    /// The policy of the item that `apply` made, with the item's own costs and targets.
    let remove (charge: Charge) (spec: ItemSpec) (found: Solution) : Solution =
        let policy = found.Policy

        let shortage =
            if charge.PerUnitShort = 0.0 then
                policy.Costs.Shortage
            elif spec.BackorderCostPerYear = 0.0 then
                policy.Costs.Shortage * spec.ShortageCost / (spec.ShortageCost + charge.PerUnitShort)
            else
                max 0.0 (policy.Costs.Shortage - paid charge spec policy)

        let own (isOwn: bool) (limits: Limit list) = if isOwn then limits else List.except [ Limit.FillRate ] limits
        let isMissed = spec.FillRate |> Option.exists (fun least -> policy.FillRate < least)

        Solution(
            { policy with
                Costs = { policy.Costs with Shortage = shortage }
                Binding = own (not (raisesFloor charge spec)) policy.Binding
            },
            if found.Missed.IsEmpty then
                found.Extras
            else
                { found.Extras with Unreached = own isMissed found.Missed }
        )

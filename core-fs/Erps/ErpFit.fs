namespace Inventory.Core.Erps

open Inventory.Core

/// A planned policy in an ERP's numbers, and how close the ERP's rule comes to it.
type internal ErpFit =
    {
        Levels: ErpLevels
        /// What the ERP's rule achieves, if its proposals are ordered as they are.
        FillRate: float
        /// Whether the planned orders need a pack size or a minimum order that the rule cannot hold.
        LacksLimits: bool
        /// Whether the plan takes stock to be watched all the time, which no scheduler does.
        IsContinuous: bool
        /// The item's own; 0 for none.
        MinOrderQuantity: float
        /// The item's pack size; 0 for none.
        OrderMultiple: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ErpFit =
    /// The item as the ERP's min-max rule sees it, if that would order less than planned.
    let private loosened (erp: Erp) (spec: ItemSpec) (gap: float) : ItemSpec option =
        let holdsPacks = erp.IsOdoo17 || erp.IsOdoo18
        let smallest = Packs.quantity spec (ceil (Packs.count spec gap))

        if erp.IsBusinessCentral || not spec.Model.IsOperational then
            None
        elif not holdsPacks && spec.PackSize <> 1.0 then
            let grain = if spec.FractionalDemand then min 0.01 spec.PackSize else 1.0
            Some { spec with PackSize = grain; MinOrderQuantity = 0.0; MaxOrderQuantity = None }
        elif smallest < spec.MinOrderQuantity then
            Some { spec with MinOrderQuantity = 0.0 }
        else
            None

    /// The fit of an item's solution, whose type of policy the ERP must run.
    let ofSolution (erp: Erp) (item: Item) (solution: Solution) : ErpFit =
        let spec, policy, upTo = item.Spec, solution.Policy, solution.Extras.UpTo

        let loose =
            match upTo with
            | ValueSome top when policy.OrderQuantity > 0.0 -> loosened erp spec (top - policy.ReorderPoint)
            | _ -> None

        let unrounded (other: ItemSpec) =
            match Solver.assessMinMax (item.With other) upTo.Value (Policy.decision policy) with
            | Ok found -> found.Policy.FillRate
            | Error _ -> nan

        let rule = { Point = policy.ReorderPoint; Quantity = policy.OrderQuantity; UpTo = upTo }
        let ceiling = Buying.ceiling item.Buying spec (float policy.LeadTimeDays)

        {
            Levels = Erp.write erp spec (if spec.Model.IsTextbook then Erp.within ceiling rule else rule)
            FillRate =
                match loose with
                | Some other -> unrounded other
                | None when erp.IsErpNext && spec.Model.IsOperational -> Shortfall.ofOneOrder spec policy
                | None -> policy.FillRate
            LacksLimits = loose.IsSome
            IsContinuous = spec.Model.IsOperational && spec.ReviewPeriodDays = 0.0<day>
            MinOrderQuantity = spec.MinOrderQuantity
            OrderMultiple = if spec.PackSize = 1.0 then 0.0 else spec.PackSize
        }

namespace Inventory.Core.History

open Inventory.Core

/// An item fitted to the periods of a replay.
module internal Fitted =
    /// The nearest whole number of periods; a half goes up.
    let periodsIn (period: float<day>) (days: float<day>) : int = int (days / period + 0.5)

    /// The item as a replay can run it: reviewed every whole number of periods, with a sure lead time, and with
    /// customers who wait.
    let replayable (period: float<day>) (spec: ItemSpec) : ItemSpec =
        { spec with
            ReviewPeriodDays = float (max 1 (periodsIn period spec.ReviewPeriodDays)) * period
            LeadTimeSdDays = 0.0<day>
            Backorders = ItemSpec.defaults.Backorders
        }

    /// The item with its lead time and setup cost fixed, the lead time in whole periods.
    let fix (period: float<day>) (days: float<day>) (perOrder: float) (spec: ItemSpec) : ItemSpec =
        let whole = float (periodsIn period days) * period

        { spec with
            LeadTime = LeadTime.ofDays (min whole (Ranges.days.Most * 1.0<day>))
            SetupCost = perOrder
            Investment = Investment.NotOffered
        }

    let asToday (period: float<day>) (spec: ItemSpec) : ItemSpec =
        fix period spec.LeadTime.NormalDays spec.SetupCost spec

    /// An item that `sharesTarget` with its catalogue needs none of its own.
    let validated (buying: Buying) (sharesTarget: bool) (spec: ItemSpec) : Result<Item, SolverError> =
        Item.createOn buying sharesTarget spec |> Result.mapError SolverError.Invalid

    let private isSettled (spec: ItemSpec) : bool =
        spec.Investment.IsNotOffered && spec.LeadTime.MinimumDays = spec.LeadTime.NormalDays

    /// The item as a catalogue's common goal must see it, for its replay to have the levels that the goal counted on.
    let asReplayed (period: float<day>) (item: Item) : Item =
        let spec = replayable period item.Spec
        item.With(if isSettled spec then asToday period spec else spec)

    /// Lets the model choose its lead time and setup cost, fixes them, and solves again for the lead time as it is
    /// replayed. Gives that item, its policy and the yearly cost of the investment.
    let settle
        (period: float<day>)
        (buying: Buying, charge: Charge option)
        (spec: ItemSpec)
        : Result<ItemSpec * Solution * float, SolverError> =
        let solve (spec: ItemSpec) =
            validated buying charge.IsSome spec
            |> Result.bind (Option.foldBack Item.charged charge >> Solver.solution Method.Exact)

        if isSettled spec then
            Ok(asToday period spec, 0.0)
        else
            solve spec
            |> Result.map (fun found ->
                let policy = found.Policy
                let perOrder = policy.SetupCost + LeadTime.crashCost policy.LeadTimeDays spec.LeadTime
                fix period policy.LeadTimeDays perOrder spec, policy.Costs.Capital)
        |> Result.bind (fun (settled, capital) -> solve settled |> Result.map (fun policy -> settled, policy, capital))

/// The service that is left where an ERP orders less than a policy does.
module internal Inventory.Core.Erps.Shortfall

open Inventory.Core
open Inventory.Core.Operational
open Inventory.Core.Ordering

/// The most positions that are told apart between r and r + Q.
[<Literal>]
let private MostStates = 32.0

/// The most reviews that are followed,
[<Literal>]
let private MostReviews = 200

/// until the shares of the positions move by less than this.
[<Literal>]
let private Settled = 1e-7

/// The long-run shares of the positions r, r + 1, ..., r + `top` steps after a review, if a shortfall of a whole order
/// or more is only filled up to r. Half of each share stays put, so that steady demand cannot make the shares cycle.
let private shares (top: int) (demand: Lattice) : float[] =
    let mutable now = Array.init (top + 1) (fun i -> if i = 0 then 0.0 else 1.0 / float top)
    let mutable moved = infinity
    let mutable reviews = 0

    while moved > Settled && reviews < MostReviews do
        let next = now |> Array.map ((*) 0.5)

        for from in 0..top do
            for k in 0 .. demand.Masses.Length - 1 do
                let left = float from - demand.Origin - float k
                let after = int (if left > 0.0 then left else max 0.0 (left + float top))
                next[after] <- next[after] + 0.5 * now[from] * demand.Masses[k]

        moved <- Array.fold2 (fun sum a b -> sum + abs (a - b)) 0.0 now next
        now <- next
        reviews <- reviews + 1

    now

/// The fill rate of a fixed-quantity policy if an order is the larger of Q and r − x, as in ERPNext. Under continuous
/// review the next order follows at once, so nothing is lost. With lost sales, the shortfall grows in the same ratio
/// as it does where customers wait.
let ofOneOrder (spec: ItemSpec) (policy: Policy) : float =
    let review, quantity = float spec.ReviewPeriodDays, policy.OrderQuantity

    if review = 0.0 || quantity = 0.0 then
        policy.FillRate
    else
        let demand = Demand.withDistribution policy.Distribution spec
        let mean, variance = demand.Rate * review, demand.VarianceOver review - demand.LeadTimeVariance
        let law = Lattice.law demand.Distribution mean variance

        if (Law.at &law quantity).First <= 1e-5 * mean then
            policy.FillRate
        else
            let exact = demand.Counted && quantity <= MostStates
            let top = if exact then quantity else MostStates
            let step = quantity / top
            let window = Window(demand, float policy.LeadTimeDays, review, Tuning.shipped)

            let unmet (state: int) =
                let above = step * max 0.0 (float state - 0.5)
                window.ServiceAt(policy.ReorderPoint + (if demand.Counted then ceil above else above)).Unmet

            let each = Array.init (int top + 1) unmet

            let theirs =
                Array.map2 (*) each (shares (int top) (Lattice.demand demand.Distribution step mean variance))

            let ours = Array.average each[1..]
            let ratio = if ours > 0.0 then (1.0 - policy.FillRate) / ours else 1.0
            max 0.0 (1.0 - ratio * Array.sum theirs)

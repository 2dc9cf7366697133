namespace Inventory.Core

/// How a min-max policy turns what is missing from S into an order.
[<Struct>]
type internal Refill =
    {
        /// Orders are rounded up to a multiple of this. It is 0 for single units of a demand that only the model
        /// takes as continuous, where there is nothing to round.
        Pack: float
        /// The smallest order.
        Least: float
        /// A larger need is sent as several orders.
        Most: float
        /// The most that rounding to packs adds.
        Surplus: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Refill =
    /// Sums of fractions miss a multiple by a rounding error, of less than this share of a pack.
    [<Literal>]
    let private Slack = 1e-9

    /// `counted` says that the distribution of demand is in whole units.
    let ofSpec (spec: ItemSpec) (counted: bool) : Refill =
        let struct (fewest, most) = Packs.limits spec
        let whole = counted || not spec.FractionalDemand

        {
            Pack = if spec.PackSize = 1.0 && whole && not counted then 0.0 else spec.PackSize
            Least = Packs.quantity spec fewest
            Most = if spec.MaxOrderQuantity.IsSome then Packs.quantity spec most else infinity
            Surplus = if whole then max 0.0 (spec.PackSize - 1.0) else spec.PackSize
        }

    /// What is ordered for this need.
    let order (refill: Refill) (need: float) : float =
        max refill.Least (if refill.Pack > 0.0 then refill.Pack * ceil (need / refill.Pack - Slack) else need)

    /// The orders that this quantity is sent as. Each pays a setup.
    let parts (refill: Refill) (quantity: float) : float = max 1.0 (ceil (quantity / refill.Most - Slack))

    /// How far above s an order can lift the position, when S is `gap` above s.
    let top (refill: Refill) (gap: float) : float = max refill.Least (gap + refill.Surplus)

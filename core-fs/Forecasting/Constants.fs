namespace Inventory.Core.Forecasting

/// The constants that were chosen on real sales. The `rolling` study of the benchmarks refits them.
type internal Constants =
    {
        /// In a pooled season an item counts by its mean sales to this power.
        Say: float
        /// The half-width, in months, of the kernel that parts a season's broad shape from its single weeks.
        Breadth: float
        /// The power on the belief in a season that has not been seen twice in full, so that only a plain one counts.
        Unproven: float
        /// The power on a filter's likelihood. Below 1 it hedges, as no filter is the true one.
        Trust: float
        /// The years over which an error or an order loses all but 1/e of its weight in an item's variance.
        Memory: float
        /// The share of an item's variance that comes from its mean absolute error, which one freak order moves less.
        Robust: float
        /// An item's variance follows its level to this power.
        Power: float
        /// An item that sells in at most this share of periods is left to the estimator for rare demand.
        Rare: float
        /// One that sells in at least this share is left to the filters.
        Regular: float
        /// The variance of the logarithm of a rare item's lump, over that of its mean order.
        Luck: float
        /// The share of the stock left above a fallen level that a replay counts on. Levels may not fall again.
        Carried: float
        /// A replay of this many sales counts for as much as the assumption that nothing needs correcting.
        Doubt: float
        /// The logarithm of the caution that is assumed until a replay says otherwise. Real sales hold surprises.
        Wary: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Constants =
    let fitted: Constants =
        {
            Say = 0.5
            Breadth = 1.0
            Unproven = 4.0
            Trust = 0.7
            Memory = 1.5
            Robust = 0.5
            Power = 1.3
            Rare = 0.3
            Regular = 0.9
            Luck = 4.0
            Carried = 0.4
            Doubt = 200.0
            Wary = 0.2
        }

namespace Inventory.Core

/// What is expected of one item's demand. Time is in days from now, and a stretch may cover parts of periods.
[<AbstractClass>]
type internal Outlook() =
    /// The mean demand from one time until another.
    abstract Mean: from: float * until: float -> float

    /// The variance of that demand as it is seen from now: noise, and the error of the forecast itself.
    abstract Variance: from: float * until: float -> float

    /// Whether demand comes in whole units.
    abstract WholeUnits: bool

    /// How much more a shortage must weigh for the promise to be kept, as a replay of the past has shown. The allowed
    /// shortfall is divided by it, and prices on shortages are multiplied.
    abstract Caution: float

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Outlook =
    /// The steady demand that an item's own fields describe.
    let ofSpec (spec: ItemSpec) : Outlook =
        { new Outlook() with
            member _.Mean(from, until) = ItemSpec.dailyDemand spec * (until - from)

            member _.Variance(from, until) =
                pown spec.DemandSdPerDay 2 * (until - from) + pown (spec.DemandLevelSdPerDay * (until - from)) 2

            member _.WholeUnits = not spec.FractionalDemand
            member _.Caution = 1.0
        }

    /// The share of demand that will go unmet where the formulas say this much. Holding nothing still meets nothing.
    let expectedUnmet (outlook: Outlook) (unmet: float) : float = min 1.0 (unmet * max outlook.Caution unmet)

    /// The same forecast, with its time counted from so many days later.
    let after (days: float) (outlook: Outlook) : Outlook =
        { new Outlook() with
            member _.Mean(from, until) = outlook.Mean(from + days, until + days)
            member _.Variance(from, until) = outlook.Variance(from + days, until + days)
            member _.WholeUnits = outlook.WholeUnits
            member _.Caution = outlook.Caution
        }

/// Generators of valid items. Sizes span orders of magnitude, while the ratios that decide which limit binds stay
/// near 1, so that every kind of optimum turns up.
[<RequireQualifiedAccess>]
module Support.Generate

open FsCheck
open FsCheck.FSharp
open Inventory.Core

/// Uniform between two numbers.
let between (low: float) (high: float) : Gen<float> =
    Gen.choose (0, 1_000_000_000) |> Gen.map (fun n -> low + (high - low) * float n / 1e9)

/// Uniform in the logarithm, between two positive numbers.
let spread (low: float) (high: float) : Gen<float> =
    between (log low) (log high) |> Gen.map (fun x -> max low (min high (exp x)))

/// A value half of the time.
let sometimes (values: Gen<'T>) : Gen<'T option> = Gen.oneof [ Gen.constant None; Gen.map Some values ]

/// A lead-time component in whole days. Some cannot be shortened, some can be cut to nothing, and some tie in price.
let leadTimePart (typicalCostPerDay: float) : Gen<LeadTimeComponent> =
    gen {
        let! normal = Gen.choose (1, 30)
        let! minimum = Gen.frequency [ 1, Gen.constant 0; 1, Gen.constant normal; 6, Gen.choose (1, normal) ]
        let! price = Gen.frequency [ 1, Gen.elements [ 0.0; 1.0; 1.0 ]; 6, spread 0.03 30.0 ]

        return
            {
                Name = $"step of %d{normal} days"
                NormalDays = float normal * 1.0<day>
                MinimumDays = float minimum * 1.0<day>
                CrashCostPerDay = price * typicalCostPerDay / 1.0<day>
            }
    }

/// A lead time of one to four components.
let leadTime (typicalCostPerDay: float) : Gen<LeadTime> =
    Gen.choose (1, 4)
    |> Gen.bind (fun count -> Gen.listOfLength count (leadTimePart typicalCostPerDay))
    |> Gen.map (LeadTime.create >> ok)

/// Every way of saying who waits, around a typical shortage per cycle.
let backorders (typicalShortage: float) : Gen<Backorders> =
    Gen.frequency
        [
            2, Gen.elements [ Backorders.Sensitivity 0.0; Backorders.Sensitivity infinity ]
            3, spread 0.01 100.0 |> Gen.map (fun x -> Backorders.Sensitivity(x / typicalShortage))
            1, between 0.0 1.0 |> Gen.map Backorders.Rate
        ]

/// The item with either form of investment, priced so that investing pays more often than not.
let withInvestment (spec: ItemSpec) : Gen<ItemSpec> =
    gen {
        let! theta = spread 0.02 0.4
        let! share = spread 0.05 2.0
        let! omega = spread 0.05 3.0
        let scale = share * sqrt (0.5 * spec.SetupCost * spec.AnnualDemand * spec.HoldingCost) / theta

        let! form =
            Gen.elements
                [ Investment.Logarithmic scale; Investment.Power(scale * spec.SetupCost ** omega / omega, omega) ]

        return { spec with Investment = form; CapitalCostRate = theta }
    }

/// A textbook item with a fill rate, a free safety factor and no investment.
let plainItem: Gen<ItemSpec> =
    gen {
        let! demand = spread 0.5 1e10
        let! holding = spread 1e-3 1e4
        let! daysPerOrder = spread 2.0 400.0
        let quantity = demand * daysPerOrder / 365.0
        let setup = holding * quantity * quantity / (2.0 * demand)
        let! shortfall = Gen.frequency [ 6, spread 0.005 0.2; 1, spread 1e-6 0.005; 1, between 0.2 0.9 ]
        let! strain = spread 0.2 30.0
        let deviation = strain * quantity * max shortfall 0.005 / 2.0
        let! lead = leadTime (setup / 100.0)
        let! waiting = backorders (shortfall * quantity)

        return
            { ItemSpec.defaults with
                AnnualDemand = demand
                DemandSdPerDay = deviation
                SetupCost = setup
                HoldingCost = holding
                FillRate = Some(1.0 - shortfall)
                Backorders = waiting
                LeadTime = lead
            }
    }

/// An item as in the paper: a fill rate, a fixed safety factor, and either form of investment.
let paperItem: Gen<ItemSpec> =
    gen {
        let! spec = Gen.bind withInvestment plainItem
        let! k = Gen.frequency [ 1, Gen.constant 0.0; 7, between 0.0 2.5 ]
        return { spec with SafetyFactor = Some k }
    }

/// The item with a price on each unit short, with or without its fill rate.
let withShortageCost (spec: ItemSpec) : Gen<ItemSpec> =
    gen {
        let! ratio = spread 0.1 1000.0
        let! fill = Gen.elements [ None; spec.FillRate ]
        let price = ratio * sqrt (2.0 * spec.SetupCost * spec.HoldingCost / spec.AnnualDemand)
        return { spec with ShortageCost = price; FillRate = fill }
    }

/// Any textbook item: every target, distribution and form of investment.
let textbookItem: Gen<ItemSpec> =
    gen {
        let! spec = Gen.frequency [ 1, plainItem; 4, Gen.bind withInvestment plainItem ]
        let! spec = Gen.frequency [ 2, Gen.constant spec; 1, withShortageCost spec ]
        let! shape = Gen.elements [ Distribution.Auto; Distribution.Normal; Distribution.DistributionFree ]
        let! k = between 0.0 2.5
        let! level = between 0.3 0.99
        let spec = { spec with Distribution = shape }

        return!
            Gen.elements
                [ spec; spec; { spec with SafetyFactor = Some k }; { spec with CycleServiceLevel = Some level } ]
    }

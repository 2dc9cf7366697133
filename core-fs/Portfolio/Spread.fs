namespace Inventory.Core

open System

/// How many items have demand, and how many of those meet less than 80% and 50% of it.
[<Struct>]
type internal Counts =
    {
        Items: int64
        Below80: int64
        Below50: int64
    }

    member this.Plus(other: Counts) : Counts =
        {
            Items = this.Items + other.Items
            Below80 = this.Below80 + other.Below80
            Below50 = this.Below50 + other.Below50
        }

/// The overall fill rate of policies that are added one by one. A unit cost is NaN where it is not known.
[<Sealed>]
type internal Overall() =
    let mutable demand = 0.0
    let mutable short = 0.0
    let mutable value = 0.0
    let mutable valueShort = 0.0

    member _.Add(annualDemand: float, unitCost: float, fillRate: float) : unit =
        if annualDemand > 0.0 then
            demand <- demand + annualDemand
            short <- short + annualDemand * (1.0 - fillRate)
            value <- value + annualDemand * unitCost
            valueShort <- valueShort + annualDemand * unitCost * (1.0 - fillRate)

    /// NaN with no demand.
    member _.ByUnits: float = 1.0 - short / demand

    /// NaN unless every item with demand has a unit cost.
    member _.ByValue: float = 1.0 - valueShort / value

/// The spread of service by ABC class, in bounded memory. Items are ranked as by `Estimate.abcByValue`; but among very
/// many, values within 1/64 of each other count as equal.
[<Sealed>]
type internal Spread() =
    static let mostListed = 20_000
    /// A positive float's leading bits rise with its value: this keeps its exponent and six more.
    static let shift = 46
    static let first = BitConverter.DoubleToInt64Bits 1e-6 >>> shift
    static let last = BitConverter.DoubleToInt64Bits 1e18 >>> shift

    let listed = ResizeArray<struct (Counts * struct (float * float * float))>()
    let byCost = Array.zeroCreate<struct (Counts * float)>(int (last - first) + 1)
    let byHolding = Array.zeroCreate<struct (Counts * float)> byCost.Length
    let ranked = Array.zeroCreate<Counts> 3
    let mutable isPriced = true

    let enter (bins: struct (Counts * float)[]) (counts: Counts) (value: float) : unit =
        let place = int (Math.Clamp(BitConverter.DoubleToInt64Bits value >>> shift, first, last) - first)
        let struct (before, sum) = bins[place]
        bins[place] <- struct (before.Plus counts, sum + value)

    let binned () : (Counts * int) seq =
        let bins = Array.rev (if isPriced then byCost else byHolding)
        let before = bins |> Array.scan (fun sum (struct (_, value)) -> sum + value) 0.0

        bins
        |> Seq.mapi (fun i (struct (counts, _)) -> counts, History.Estimate.abcAfter (before[i] / Array.last before))

    let exactly () : (Counts * int) seq =
        let classes = History.Estimate.abcByValue [| for struct (_, worth) in listed -> worth |]
        listed |> Seq.mapi (fun i (struct (counts, _)) -> counts, classes[i])

    /// `abc` is the item's class as 0, 1 or 2 where it is known already, and otherwise −1.
    member _.Add(annualDemand: float, unitCost: float, holdingCost: float, abc: int, fillRate: float) : unit =
        let below (limit: float) = if fillRate < limit - 1e-9 then 1L else 0L
        let counts = { Items = 1L; Below80 = below 0.8; Below50 = below 0.5 }

        if annualDemand > 0.0 && abc >= 0 then
            ranked[abc] <- ranked[abc].Plus counts
        elif annualDemand > 0.0 then
            isPriced <- isPriced && unitCost >= 0.0
            enter byHolding counts (annualDemand * holdingCost)

            if isPriced then
                enter byCost counts (annualDemand * unitCost)

            if listed.Count < mostListed then
                listed.Add(struct (counts, struct (annualDemand, unitCost, holdingCost)))

    /// The counts of the classes A, B and C.
    member _.ByClass() : Counts[] =
        let classes = Array.copy ranked

        for counts, abc in (if listed.Count < mostListed then exactly () else binned ()) do
            classes[abc] <- classes[abc].Plus counts

        classes

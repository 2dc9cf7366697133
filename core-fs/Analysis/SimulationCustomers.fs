namespace Inventory.Core

open System
open MathNet.Numerics.Distributions

/// How demand is drawn.
[<RequireQualifiedAccess>]
type internal Draws =
    /// The same at every moment.
    | Steady
    /// Customers who come at random, this many a day, each for a logarithmically distributed number of units.
    | Visits of perDay: float
    /// A normal amount in each step. A negative one is taken off the next, so that the mean is kept.
    | NormalSteps of days: float
    /// A gamma amount in each step.
    | GammaSteps of days: float

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Draws =
    /// With more customers a day than this, single visits cannot be told from a flow.
    [<Literal>]
    let private MostVisits = 1000.0

    let choose (distribution: Distribution) (mean: float) (variance: float) (rules: Rules) : Draws =
        let ratio = variance / mean
        let visits = if ratio > 1.0 + 1e-9 then mean * log ratio / (ratio - 1.0) else mean
        // Steps must be short beside the time that stock has to cover. With next to none to cover, it is enough that
        // a step seldom holds two lumps, or is tiny beside an order.
        let covered = (rules.Lead + rules.Review) / 32.0

        let usual =
            min 1.0 (max covered (max (0.01 * ratio / mean) (min (1.0 / 64.0) (rules.Quantity / mean / 2000.0))))

        // The size of a min-max order depends on the demand of one review, or on one lump, which a step must not blur.
        let step =
            if rules.UpTo.IsSome && (rules.Review > 0.0 || not distribution.IsNormal) then
                min usual (List.max [ rules.Review / 16.0; 0.02 * ratio / mean; rules.Quantity / mean / 200.0 ])
            else
                usual

        if variance = 0.0 then Draws.Steady
        elif rules.WholeUnits && visits <= MostVisits then Draws.Visits visits
        elif distribution.IsNormal then Draws.NormalSteps step
        else Draws.GammaSteps step

    let perDay (draws: Draws) : float =
        match draws with
        | Draws.Steady -> 0.0
        | Draws.Visits perDay -> perDay
        | Draws.NormalSteps days
        | Draws.GammaSteps days -> 1.0 / days

/// The demand on one warehouse, with this mean and variance a day, both multiplied by `level`.
[<Sealed>]
type internal Customers(draws: Draws, mean: float, variance: float, level: float, house: Warehouse, random: Random) =
    let ratio = variance / mean
    let logRatio = log ratio
    let mutable returned = 0.0

    // The draw in progress: a flow until `ends`, and a lump on the way.
    let mutable ends = 0.0
    let mutable rate = 0.0
    let mutable lumpAt = infinity
    let mutable lump = 0.0

    let uniform () = 1.0 - random.NextDouble()

    /// A logarithmic variable is a geometric one whose parameter is itself random (Kemp, 1981).
    let visitSize () =
        if ratio <= 1.0 + 1e-9 then
            1.0
        else
            let u = uniform ()

            if u >= 1.0 - 1.0 / ratio then
                1.0
            else
                floor (1.0 + log u / MathNet.Numerics.SpecialFunctions.Log1p(-exp(-logRatio * uniform ())))

    let draw () =
        match draws with
        | Draws.Steady ->
            rate <- level * mean
            ends <- infinity
        | Draws.Visits perDay ->
            ends <- ends - log (uniform ()) / (level * perDay)
            lumpAt <- ends
            lump <- visitSize ()
        | Draws.NormalSteps days ->
            let amount = Normal.Sample(random, level * mean * days, sqrt (level * variance * days)) - returned
            returned <- max 0.0 -amount
            rate <- max 0.0 amount / days
            ends <- ends + days
        | Draws.GammaSteps days ->
            let shape = level * mean * days / ratio
            let amount = Gamma.Sample(random, shape, 1.0 / ratio)

            // With a small shape, nearly all of a step's demand is one customer's.
            if shape < 1.0 then
                lumpAt <- ends + days * random.NextDouble()
                lump <- amount
            else
                rate <- amount / days

            ends <- ends + days

    /// Sends demand to the warehouse until this time.
    member _.RunUntil(time: float) : unit =
        while house.Now < time do
            if house.Now >= ends then
                draw ()

            if lumpAt <= time then
                house.Run(lumpAt, 0.0)
                house.Serve lump
                lumpAt <- infinity

            house.Run(min time ends, rate)

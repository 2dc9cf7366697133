namespace Inventory.Core

open System
open System.Threading
open MathNet.Numerics.Distributions
open MathNet.Numerics.Random

/// Runs a policy against random demand. It counts units and days, and uses none of the solvers' formulas.
[<RequireQualifiedAccess>]
module Simulation =
    /// The default length, seed 1, and the item's own demand.
    let defaults: SimulationSettings = { Years = None; Seed = 1; Demand = Distribution.Auto }

    /// The years that may be asked for.
    let years: Inventory.Core.Range =
        Inventory.Core.Range(0.01, 1e6, false, false, false, "from 0.01 to 1,000,000")

    /// Draws, reviews and orders in a run of the default length.
    [<Literal>]
    let private UsualEvents = 1e7

    /// The same in any run: about a minute's work.
    [<Literal>]
    let private MostEvents = 1e9

    /// The most orders that may be on their way at once, which bounds the memory.
    [<Literal>]
    let private MostOutstanding = 1e6

    /// Σtop/Σbottom over independent runs, with the interval that the scatter of the runs gives.
    let private ratio (top: Tally -> float) (bottom: Tally -> float) (runs: Tally[]) : Measured =
        let n = float runs.Length
        let total = Array.sumBy bottom runs
        let value = Array.sumBy top runs / total
        let scatter = runs |> Array.sumBy (fun run -> pown (top run - value * bottom run) 2)
        let margin = StudentT.InvCDF(0.0, 1.0, n - 1.0, 0.975) * sqrt (scatter * n / (n - 1.0)) / total
        { Value = value; Low = max 0.0 (value - margin); High = value + margin }

    /// One less the share that failed. Having seen no failure in n cycles only shows that the share is below 3/n.
    let private service (failed: Tally -> float) (all: Tally -> float) (runs: Tally[]) : Measured =
        if Array.sumBy failed runs = 0.0 then
            { Value = 1.0; Low = max 0.0 (1.0 - 3.0 / Array.sumBy _.Received runs); High = 1.0 }
        else
            let share = ratio failed all runs
            { Value = max 0.0 (1.0 - share.Value); Low = max 0.0 (1.0 - share.High); High = 1.0 - share.Low }

    /// A textbook item has normal demand. One that assumes no distribution gets gamma, which is never negative.
    let private drawnFrom (asked: Distribution) (spec: ItemSpec) : Distribution =
        match (if asked.IsAuto then spec.Distribution else asked) with
        | Distribution.DistributionFree -> Distribution.Gamma
        | Distribution.Auto when spec.Model.IsTextbook || spec.AnnualDemand = 0.0 -> Distribution.Normal
        | other -> other

    let private upTo (item: Item) (counted: bool) (solution: Solution) (level: float) : UpTo =
        let spec, policy = item.Spec, solution.Policy
        let refill = Refill.ofSpec spec counted
        let ceiling = Buying.ceiling item.Buying spec (float policy.LeadTimeDays)

        {
            Level = if counted then ceil level else level
            Refill = if spec.Model.IsTextbook && not counted then { refill with Pack = 0.0; Least = 0.0 } else refill
            Ceiling = if counted || not (Lots.Tiers.exceeded item solution).IsEmpty then infinity else ceiling
        }

    let private rulesFor (item: Item) (counted: bool) (solution: Solution) : Rules =
        let spec, policy, level = item.Spec, solution.Policy, solution.Extras.UpTo

        {
            Quantity = if counted && level.IsNone then max 1.0 (round policy.OrderQuantity) else policy.OrderQuantity
            UpTo = level |> ValueOption.map (upTo item counted solution)
            Point = if counted then floor policy.ReorderPoint else policy.ReorderPoint
            Review = float spec.ReviewPeriodDays
            Lead = float policy.LeadTimeDays
            LeadSd = if policy.LeadTimeDays > 0.0<day> then float spec.LeadTimeSdDays else 0.0
            Waiting = policy.BackorderRate
            WholeUnits = counted
        }

    /// Long enough for the empty pipeline at the start to be forgotten.
    let private warmUpDays (demand: Operational.Demand) (rules: Rules) : float =
        let late = if rules.LeadSd > 0.0 then 6.0 * rules.LeadSd * max 1.0 (rules.LeadSd / rules.Lead) else 0.0
        let pipeline = rules.Lead + rules.Review + late

        let netting =
            if demand.Distribution.IsNormal then 4.0 * demand.Variance / demand.Rate / demand.Rate else 0.0

        let cycle = (rules.Quantity + demand.Variance / demand.Rate) / demand.Rate

        netting
        + (if rules.Waiting < 1.0 || rules.UpTo.IsSome then
               5.0 * (pipeline + cycle)
           else
               pipeline + 1e-3 * cycle)

    /// One independent run. `place`, from 0 to 1, is where between r and r + Q its position starts.
    let private runOnce
        (token: CancellationToken)
        (demand: Operational.Demand)
        (rules: Rules)
        (random: Random)
        (place: float)
        (days: float)
        (recorder: Recorder)
        : Tally =
        let above =
            match rules.UpTo with
            | ValueSome rule -> place * Refill.order rule.Refill (rule.Level - rules.Point)
            | ValueNone -> place * rules.Quantity

        let house =
            Warehouse(rules, rules.Point + (if rules.WholeUnits then ceil above else above), random, token)

        let certainty = demand.Rate * demand.Rate / demand.LevelVariance

        let level =
            if demand.LevelVariance > 0.0 then max 1e-12 (Gamma.Sample(random, certainty, certainty)) else 1.0

        let draws = Draws.choose demand.Distribution demand.Rate demand.Variance rules
        let customers = Customers(draws, demand.Rate, demand.Variance, level, house, random)
        let start = warmUpDays demand rules
        customers.RunUntil start
        house.Clear recorder
        customers.RunUntil(start + days)
        let tally = house.Tally
        house.Clear recorder
        tally

    let private trace
        (token: CancellationToken)
        (demand: Operational.Demand)
        (rules: Rules)
        (seed: int)
        : StockPoint list =
        let cycle = max rules.Review (max rules.Quantity (demand.Variance / demand.Rate) / demand.Rate)
        let perDay = Draws.choose demand.Distribution demand.Rate demand.Variance rules |> Draws.perDay
        let days = min (24.0 * cycle) (UsualEvents / perDay)
        let recorder = Recorder(warmUpDays demand rules, days)
        runOnce token demand rules (Xoshiro256StarStar(seed, false)) 1.0 days recorder |> ignore
        recorder.Points

    let private summarise
        (spec: ItemSpec)
        (demand: Operational.Demand)
        (policy: Policy)
        (days: float)
        (runs: Tally[])
        : Simulated =
        let yearsEach = days / float Calendar.daysPerYear
        let costs = policy.Costs

        let perOrder =
            if policy.OrdersPerYear > 0.0 then (costs.Setup + costs.Crashing) / policy.OrdersPerYear else 0.0

        let cost (run: Tally) =
            costs.Capital * yearsEach
            + perOrder * run.Ordered
            + spec.ShortageCost * run.Unmet
            + (spec.HoldingCost * run.StockDays + spec.BackorderCostPerYear * run.BackorderDays)
              / float Calendar.daysPerYear

        {
            Demand = demand.Distribution
            DemandSdPerDay = sqrt demand.Variance
            Years = yearsEach * float runs.Length * 1.0<year>
            OrderQuantity = policy.OrderQuantity
            ReorderPoint = policy.ReorderPoint
            FillRate = service _.Unmet _.Demand runs
            CycleServiceLevel = service _.ReceivedLate _.Received runs
            AverageStock = ratio _.StockDays (fun _ -> days) runs
            OrdersPerYear = ratio _.Ordered (fun _ -> yearsEach) runs
            AnnualCost = ratio cost (fun _ -> yearsEach) runs
            Trace = []
        }

    /// With no demand nothing happens, and nothing is uncertain.
    let private idle (settings: SimulationSettings) (spec: ItemSpec) (policy: Policy) : Simulated =
        let exactly (value: float) = { Value = value; Low = value; High = value }
        let stock = max 0.0 (policy.ReorderPoint + 0.5 * policy.OrderQuantity)
        let on (time: float<day>) = { Day = time; OnHand = stock; Backorders = 0.0; Position = stock }

        {
            Demand = drawnFrom settings.Demand spec
            DemandSdPerDay = 0.0
            Years = defaultArg settings.Years 1000.0<year>
            OrderQuantity = policy.OrderQuantity
            ReorderPoint = policy.ReorderPoint
            FillRate = exactly 1.0
            CycleServiceLevel = exactly 1.0
            AverageStock = exactly stock
            OrdersPerYear = exactly 0.0
            AnnualCost = exactly (policy.Costs.Capital + spec.HoldingCost * stock)
            Trace = [ on 0.0<day>; on 365.0<day> ]
        }

    let private refuse (field: string) (reason: string) : Result<Simulated, SolverError> =
        Error(SolverError.Invalid [ Fault.Conflict(field, reason) ])

    let private measure
        (token: CancellationToken)
        (settings: SimulationSettings)
        (item: Item)
        (solution: Solution)
        : Result<Simulated, SolverError> =
        let policy = solution.Policy

        let price =
            solution.Extras.Price |> ValueOption.orElse (Buying.unitPrice item.Buying policy.OrderQuantity)

        let spec = Buying.boughtAt item.Buying (defaultValueArg price 0.0) item.Spec
        let demand = Operational.Demand.withDistribution (drawnFrom settings.Demand spec) spec
        let rules = rulesFor item demand.Counted solution
        let draws = Draws.choose demand.Distribution demand.Rate demand.Variance rules
        let ordersPerDay = if rules.Review > 0.0 then 1.0 / rules.Review else demand.Rate / rules.Quantity
        let perYear = (Draws.perDay draws + 2.0 * ordersPerDay) * float Calendar.daysPerYear
        let warmUp = warmUpDays demand rules * perYear / float Calendar.daysPerYear
        // Each run draws one level of demand, so an uncertain level needs many more of them.
        let count =
            if demand.LevelVariance > 0.0 then int (max 30.0 (min 1000.0 (UsualEvents / warmUp))) else 30

        let spare = MostEvents - float count * warmUp
        let usual = max years.Least (min 1000.0 (UsualEvents / perYear))

        let length =
            settings.Years
            |> Option.map float
            |> Option.defaultValue (if usual > 1.0 then floor usual else usual)

        if ordersPerDay * (rules.Lead + rules.LeadSd) > MostOutstanding || ordersPerDay > MostOutstanding then
            let field = if rules.Review > 0.0 then "reviewPeriodDays" else "orderQuantity"
            refuse field "is too small to simulate: it means over a million orders a day or on their way at once"
        elif spare < years.Least * perYear then
            refuse "annualDemand" "is too far in size from its deviation or from the order quantity to simulate"
        elif length * perYear > spare then
            let most = floor (100.0 * spare / perYear) / 100.0

            refuse
                "years"
                $"is %s{Check.number length}, but must be at most %s{Check.number most} for an item this busy"
        else
            let random = Xoshiro256StarStar(settings.Seed, false)
            let days = length * float Calendar.daysPerYear / float count
            // The starting positions are spread evenly: under certain demand a run never forgets its own.
            let place (run: int) = (float run + 1.0 - random.NextDouble()) / float count
            let runs = Array.init count (fun run -> runOnce token demand rules random (place run) days null)

            Ok
                { summarise spec demand policy days runs with
                    Years = length * 1.0<year>
                    OrderQuantity = rules.Quantity
                    ReorderPoint = rules.Point
                    Trace = trace token demand rules settings.Seed
                }

    /// As `run`, but throws `OperationCanceledException` as soon as the token is cancelled.
    let internal runCancellable
        (token: CancellationToken)
        (settings: SimulationSettings)
        (item: Item)
        (solution: Solution)
        : Result<Simulated, SolverError> =
        token.ThrowIfCancellationRequested()
        let spec, policy = item.Spec, solution.Policy
        let isAbove (level: float) = level > policy.ReorderPoint && Ranges.level.Contains level

        let faults =
            []
            |> Check.optional "years" years (settings.Years |> Option.map float)
            |> Check.range
                "orderQuantity"
                (if spec.AnnualDemand = 0.0 then Ranges.amount else Ranges.positive)
                policy.OrderQuantity
            |> Check.range "reorderPoint" Ranges.level policy.ReorderPoint
            |> Check.conflict
                (not (policy.LeadTimeDays >= 0.0<day> && policy.LeadTimeDays <= 3650.0<day>))
                "leadTimeDays"
                (fun () -> $"must be %O{Ranges.days}")
            |> Check.range "backorderRate" Ranges.share policy.BackorderRate
            |> Check.conflict
                (spec.AnnualDemand > 0.0 && not (Option.forall isAbove solution.OrderUpTo))
                "orderUpTo"
                (fun () -> "must be above the reorder point")

        if not faults.IsEmpty then Error(SolverError.Invalid(List.rev faults))
        elif spec.AnnualDemand = 0.0 then Ok(idle settings spec policy)
        else measure token settings item solution

    /// Runs a fixed quantity against the item's demand, review period, lead-time deviation, holding and shortage costs.
    /// The policy brings its lead time, backorder rate, investment and cost per order; it may have been made for
    /// another item, or by another model.
    let run (settings: SimulationSettings) (item: Item) (policy: Policy) : Result<Simulated, SolverError> =
        runCancellable CancellationToken.None settings item (Solution.ofPolicy policy)

    /// As `run`, for a policy of either type.
    let runSolution (settings: SimulationSettings) (item: Item) (solution: Solution) : Result<Simulated, SolverError> =
        runCancellable CancellationToken.None settings item solution

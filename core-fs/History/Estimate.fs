namespace Inventory.Core.History

open Inventory.Core

/// The classes of Syntetos, Boylan and Croston: sales are rare from 1.32 periods apart, and uneven from a CV² of 0.49.
[<RequireQualifiedAccess>]
type DemandClass =
    /// The item never sold.
    | NoSales
    /// Frequent, even sales.
    | Smooth
    /// Frequent, uneven sales.
    | Erratic
    /// Rare, even sales.
    | Intermittent
    /// Rare, uneven sales.
    | Lumpy

/// An item's demand as it will be. Over t periods its mean is t·Mean and its variance
/// t·Deviation² + (t·LevelDeviation)².
type Estimate =
    {
        /// The mean demand in a period, at today's level.
        Mean: float
        /// The standard deviation of one period's demand about that level.
        Deviation: float
        /// That of the level itself: the error of its estimate, and its drift while the plan is in use.
        LevelDeviation: float
        /// Whether every sale is a whole number.
        WholeUnits: bool
        /// The known periods of the item's life; of the whole series if it never sold.
        Periods: int
        /// Those with a sale.
        Sales: int
        /// The periods since the last sale that are known to have had none.
        QuietPeriods: int
        /// How often and how evenly it sells.
        Class: DemandClass
        /// The change over its life as a share of its mean, if that is large and clear; otherwise 0.
        Trend: float
        /// Whether its sales follow the months of the year.
        Seasonal: bool
    }

/// What the sales of all items together show that a plan does not model.
type Pattern =
    {
        /// The change over the history as a share of the mean, if that is large and clear; otherwise 0.
        Change: float
        /// Whether sales follow the months of the year; none with under two years of history.
        Season: bool option
    }

/// Demand from sales. A series has one value a period, oldest first; NaN is unknown, and no value is negative.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Estimate =
    /// With fewer periods than this, each missing one is taken to deviate by half the mean.
    [<Literal>]
    let FewPeriods = 5

    let private classOf (life: Life) : DemandClass =
        match float life.Periods >= 1.32 * float life.Sales, life.SizeVariation >= 0.49 with
        | _ when life.Sales = 0 -> DemandClass.NoSales
        | false, false -> DemandClass.Smooth
        | false, true -> DemandClass.Erratic
        | true, false -> DemandClass.Intermittent
        | true, true -> DemandClass.Lumpy

    /// The odds that an item has ended, before its silence is looked at.
    [<Literal>]
    let private Ended = 0.005

    /// Variance over mean, which acts as the size of a lump: a fill rate takes a stock of some lumps, however rare.
    let private lump (pool: Sizes.Pool) (typical: float) (life: Life) (noise: float) : float =
        let missing = max 0.0 (float (FewPeriods - life.Periods)) / float (FewPeriods - 1)
        // A fall in the level passes for noise, but no noise makes lumps larger than the sales themselves.
        let own = (1.0 - missing) * min typical (noise / life.Mean) + missing * 0.25 * life.Mean
        max (0.5 * own) (own + Sizes.borrowed pool (min life.Size typical) life)

    /// The variances of a period and of the level. Both follow the level, as when more or fewer customers place the
    /// same kind of order. The level is the share `kept` of the fitted one.
    let private spread (pool: Sizes.Pool) (kept: float) (life: Life) (fit: Level.Fit) : struct (float * float) =
        let typical = if fit.Level > 0.0 then fit.Square / fit.Level else 0.0
        let alive = lump pool typical life fit.Noise

        // The silence of an item that has ended says nothing of its orders, and must not make them look rare and large.
        // Its lump is that of its selling days, and fades with its level.
        let size =
            if life.Sales < 2 || life.Quiet = 0 then
                alive
            else
                let selling = Series.whileSelling life
                let left = min 1.0 (fit.Level / selling.Mean)
                let ended = min alive (lump pool typical selling selling.Variance) * left
                alive + (ended - alive) * Ended / (Ended + Series.silence life.Sales life.Span life.Quiet)

        let error = if fit.Noise > 0.0 then fit.Error / fit.Noise else 1.0 / float life.Periods
        // A lower rate means fewer orders and not smaller ones, so the lump nears that of very rare sales.
        let rare = life.Size * (1.0 + life.SizeVariation) + Sizes.borrowed pool life.Size (Series.rarefied life)
        let size = kept * size + (1.0 - kept) * rare
        let level = kept * fit.Level
        // Unbounded, the error of a level near zero would be a far tail that sets the stock.
        struct (size * level, level * min (size * kept * error) level)

    let internal catalogueOn (workers: Workers) (periodsPerYear: float) (series: Catalogue) : Estimate[] =
        let survey (sales: float[]) =
            let life = Series.life sales
            life, Level.fits periodsPerYear sales life

        let lives, fits = workers.Init(series.Count, (fun i -> survey series[i])) |> Array.unzip
        let shares = Level.shares workers (Level.lent workers periodsPerYear series lives fits)
        let pool = Sizes.pooled workers series lives
        let starts = Starts.record workers periodsPerYear series lives

        let estimate (i: int) =
            let sales, life = series[i], lives[i]
            let sold = life.Sales > 0
            let fit = if sold then Level.blend shares fits[i] else Unchecked.defaultof<Level.Fit>
            let kept = Starts.kept starts sales life
            let struct (variance, error) = if sold then spread pool kept life fit else struct (0.0, 0.0)

            {
                Mean = kept * fit.Level
                Deviation = sqrt variance
                LevelDeviation = sqrt error
                WholeUnits = life.Whole
                Periods = if sold then life.Periods else life.Quiet
                Sales = life.Sales
                QuietPeriods = life.Quiet
                Class = classOf life
                Trend = if sold then Patterns.trend sales life.Start else 0.0
                Seasonal = sold && Patterns.seasonal periodsPerYear sales life.Start
            }

        workers.Init(series.Count, estimate)

    /// The estimate for each series. Items learn from each other how fast levels move, how much order sizes vary,
    /// and how often an item sells after a late first sale.
    let catalogue (periodsPerYear: float) (series: float[][]) : Estimate[] =
        catalogueOn Workers.Unlimited periodsPerYear series

    let internal patternOf (periodsPerYear: float) (series: Catalogue) : Pattern =
        let totals = Patterns.totals series
        let visible = Patterns.seasonVisible periodsPerYear totals.Length

        {
            Change = if totals.Length = 0 then 0.0 else Patterns.trend totals 0
            Season = if visible then Some(Patterns.seasonal periodsPerYear totals 0) else None
        }

    /// Trend and season in the total of all series.
    let pattern (periodsPerYear: float) (series: float[][]) : Pattern = patternOf periodsPerYear series

    /// Whether the item has been quiet for so long that its earlier rate of sales would do that once in 500 times.
    let stopped (estimate: Estimate) : bool =
        let quiet = estimate.QuietPeriods

        estimate.Sales >= 2
        && quiet >= 2
        && Series.silence estimate.Sales (estimate.Periods - quiet) quiet < 0.002

    /// All the units of a series.
    let internal sold (series: float[]) : float =
        let mutable total = 0.0

        for units in series do
            total <- total + System.Double.MaxNumber(units, 0.0)

        total

    /// Whether a reorder point is above all that the item has sold, and not merely because the history is shorter
    /// than two lead times.
    let internal exceedsSales (sold: float) (point: float) (safetyStock: float) : bool =
        let isShort = safetyStock <= sold && 2.0 * (point - safetyStock) > sold
        sold > 0.0 && point > sold && not isShort

    /// The mean, deviation and level deviation of a day, given those of a period.
    let perDay (period: float<day>) (mean: float, deviation: float, level: float) : struct (float * float * float) =
        // A level that has decayed for years can fall below what an item may have, and is nothing in any unit.
        let significant (value: float) = if value < 1e-15 || mean < 1e-12 then 0.0 else value

        struct (significant (Calendar.scaleMean period 1.0<day> mean),
                significant (Calendar.scaleDeviation period 1.0<day> deviation),
                significant (Calendar.scaleMean period 1.0<day> level))

    /// The item with this demand, where a period of the history lasts `period`.
    let apply (period: float<day>) (estimate: Estimate) (spec: ItemSpec) : ItemSpec =
        let struct (mean, deviation, level) =
            perDay period (estimate.Mean, estimate.Deviation, estimate.LevelDeviation)

        { spec with
            AnnualDemand = mean * float Calendar.daysPerYear
            DemandSdPerDay = deviation
            DemandLevelSdPerDay = level
            FractionalDemand = not estimate.WholeUnits
        }

    /// The shares of the total value at which classes A and B end.
    let private classEnds: float * float = 0.8, 0.95

    /// The ABC class of the value that follows this share of the total.
    let internal abcAfter (share: float) : int =
        if share < fst classEnds * (1.0 - 1e-12) then 0
        elif share < snd classEnds * (1.0 - 1e-12) then 1
        else 2

    /// The ABC class of each value, as 0, 1 or 2: A makes the first 80% of the total, and B the next 15%.
    /// Equal values share a class.
    let abc (values: float[]) : int[] =
        let sorted = Array.sortDescending values
        let before = Array.scan (+) 0.0 sorted

        let least (share: float) =
            match before |> Array.tryFindIndexBack (fun sum -> sum < share * (1.0 - 1e-12) * Array.last before) with
            | Some last -> sorted[last]
            | None -> infinity

        let a, b = least (fst classEnds), least (snd classEnds)

        values
        |> Array.map (fun value ->
            if value >= a then 0
            elif value >= b then 1
            else 2)

    /// The classes of items by their demand, unit cost and holding cost, where NaN is not known. Demand is valued at
    /// unit cost if every item has one, and else at holding cost.
    let internal abcByValue (items: struct (float * float * float)[]) : int[] =
        let priced = items |> Array.forall (fun (struct (_, unitCost, _)) -> Series.known unitCost)

        items
        |> Array.map (fun (struct (demand, unitCost, holdingCost)) ->
            let value = demand * (if priced then unitCost else holdingCost)
            if value > 0.0 && value < infinity then value else 0.0)
        |> abc

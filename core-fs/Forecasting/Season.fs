namespace Inventory.Core.Forecasting

open Inventory.Core
open Inventory.Core.History

/// One item's factor for each slot of a cycle. The factors average 1.
[<NoComparison>]
type internal Profile =
    {
        Cycle: Cycle
        Factors: float[]
        /// The share of a period's own noise that went into its factor, which flatters the fit to the past.
        Leverage: float
    }

/// The patterns of the week and the year: the catalogue's, as strongly as the product and the item follow it, times
/// the product's departure from that, times the item's.
module internal Season =
    /// No factor is zero, so that a slot that never sold can still be learned from.
    [<Literal>]
    let private LeastFactor = 1e-4

    /// Groups are added up in runs of this many series, so that no sum depends on the number of threads.
    [<Literal>]
    let private Run = 256

    /// A pattern shows once a quarter of its slots have been seen twice,
    [<Literal>]
    let private LeastTurns = 1.25

    /// and is proven when about all of them have.
    [<Literal>]
    let private ProvenTurns = 1.9

    /// A catalogue whose peak is within this factor of its trough has no season that an item could follow more or less.
    [<Literal>]
    let private Flat = 1.1

    /// The factor of each period of the history.
    let past (periods: int) (profiles: Profile list) : float[] =
        let factors = Array.create periods 1.0

        for profile in profiles do
            let slots = profile.Cycle.SlotOf

            for t in 0 .. periods - 1 do
                factors[t] <- factors[t] * profile.Factors[slots[t]]

        factors

    /// The factor of a period to come, of which the first is 0.
    let ahead (profiles: Profile list) (period: int) : float =
        let mutable factor = 1.0

        for profile in profiles do
            factor <- factor * profile.Factors[profile.Cycle.Ahead period]

        factor

    /// The factor on a variance found with these profiles taken out. A fitted season takes noise out of the past, and
    /// carries it into the future.
    let flattery (profiles: Profile list) : float =
        let leverage = min 0.5 (profiles |> List.sumBy _.Leverage)
        (1.0 + leverage) / (1.0 - leverage)

    let private normalised (factors: float[]) : float[] =
        let mean = Array.average factors
        factors |> Array.map (fun factor -> max LeastFactor (factor / mean))

    let private adjust (members: int) (found: (Contrast * float)[]) (profile: Profile) : Profile =
        let factors = Array.copy profile.Factors

        for contrast, belief in found do
            for slot in 0 .. contrast.Ratios.Length - 1 do
                factors[slot] <- factors[slot] * max LeastFactor (1.0 + belief * (contrast.Ratios[slot] - 1.0))

        let contrast, belief = Array.last found

        { profile with
            Factors = normalised factors
            Leverage = min 0.5 (profile.Leverage + belief / contrast.Turns / float members)
        }

    let private strengthen (shape: float[]) (slope: float) (profile: Profile) : Profile =
        let factors = Array.map2 (fun factor height -> factor * exp (slope * height)) profile.Factors shape
        { profile with Factors = normalised factors }

    /// Adds one more cycle to the profiles of each series.
    let private learn
        (constants: Constants)
        (workers: Workers)
        (sales: Sales, lives: Life[])
        (cycle: Cycle, contrasts: Table -> Contrast[])
        (known: Profile list[])
        : Profile list[] =
        let n = sales.Periods
        let flat = { Cycle = cycle; Factors = Array.create cycle.Slots 1.0; Leverage = 0.0 }
        let profiles = Array.create lives.Length flat
        let turns (i: int) = float (n - lives[i].Start) / floor cycle.Length

        let table (i: int) = Table.ofSeries cycle sales.Series[i] lives[i].Start (past n (profiles[i] :: known[i]))

        // Under a whole turn, an item's level cannot be told from its season.
        let sum (rows: int[]) =
            let total = Table.empty cycle

            for i in rows do
                if turns i >= 1.0 then
                    workers.Check()
                    Table.add (lives[i].Mean ** (constants.Say - 1.0)) (table i) total

            total

        let pooled (rows: int[]) =
            if rows.Length <= Run then
                sum rows
            else
                let runs, total = Array.chunkBySize Run rows, Table.empty cycle

                workers.Init(runs.Length, (fun k -> sum runs[k]))
                |> Array.iter (fun part -> Table.add 1.0 part total)

                total

        let change (groups: int[][]) (apply: int -> Profile -> Profile) =
            workers.For(groups.Length, (fun g -> groups[g] |> Array.iter (fun i -> profiles[i] <- apply g profiles[i])))

        // Most of an unproven pattern was seen once, and may be a stock-out or a promotion. The rest must vouch for it.
        let refine (isProven: int[] -> bool) (groups: int[][]) =
            let look (g: int) =
                let table = pooled groups[g]
                let credit = Table.credit cycle.Slots table

                if isProven groups[g] then
                    contrasts table, (*) credit
                else
                    let agreement = Table.agreement cycle.Slots table
                    contrasts table, (fun belief -> credit * (agreement * belief) ** constants.Unproven)

            let found, trust = workers.Init(groups.Length, look) |> Array.unzip
            let beliefs = Array.transpose found |> Array.map (Contrast.beliefs workers)

            change groups (fun g ->
                found[g]
                |> Array.mapi (fun band contrast -> contrast, (trust[g]) (beliefs[band][g]))
                |> adjust groups[g].Length)

        let load (shape: float[]) (groups: int[][]) =
            let found = workers.Init(groups.Length, (fun g -> Loading.ofTable shape (pooled groups[g])))
            change groups (Array.get (Loading.believed workers found) >> strengthen shape)

        let all = [| 0 .. lives.Length - 1 |] |> Array.filter (fun i -> lives[i].Sales > 0)
        let lived (least: float) = Array.exists (fun i -> turns i >= least)
        let items = Array.map Array.singleton all

        let products =
            Array.groupBy (Array.get sales.Products) all
            |> Array.map snd
            |> Array.filter (fun rows -> rows.Length > 1 && rows.Length < all.Length)

        if all.Length > 1 then
            refine (fun _ -> true) [| all |]
            let shared = profiles[all[0]].Factors

            if Array.max shared > Flat * Array.min shared then
                for groups in [ products; items ] do
                    load (Array.map log shared) (Array.filter (lived 1.0) groups)

        for groups in [ products; items ] do
            refine (lived ProvenTurns) (Array.filter (lived LeastTurns) groups)

        if cycle.Length = sales.PeriodsPerYear then
            change items (fun k profile ->
                match OffSeason.close cycle sales.Series[all[k]] lives[all[k]] profile.Factors with
                | Some factors -> { profile with Factors = normalised factors }
                | None -> profile)

        Array.map2 (fun profile others -> profile :: others) profiles known

    /// The profiles of each series; none where the history is too short to show any.
    let profiles (constants: Constants) (workers: Workers) (sales: Sales) (lives: Life[]) : Profile list[] =
        let n = sales.Periods
        let slots = min 52 (int (sales.PeriodsPerYear + 0.5))
        let breadth = 1.0 + constants.Breadth * float slots / 12.0

        [
            if sales.PeriodDays = 1.0 && n >= 14 then
                Cycle(7.0, 7, n), (fun table -> [| Contrast.ofTable 7 (6.0 / 7.0) table |])
            if slots >= 4 && float n >= LeastTurns * sales.PeriodsPerYear then
                Cycle(sales.PeriodsPerYear, slots, n), Contrast.broadAndFine slots breadth
        ]
        |> List.fold
            (fun known cycle -> learn constants workers (sales, lives) cycle known)
            (Array.create lives.Length [])

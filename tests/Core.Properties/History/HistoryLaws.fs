module History.HistoryLaws

open FsCheck
open FsCheck.FSharp
open Support
open Inventory.Core
open Inventory.Core.History

let private series (periods: int) : Gen<float[]> =
    gen {
        let! zeros = Gen.elements [ 0; 1; 10; 90 ]
        let! scale = Gen.elements [ 0.01; 1.0; 1.0; 7.0; 1e6 ]
        let sale = Gen.choose (1, 40) |> Gen.map (fun units -> scale * float units)

        return!
            Gen.frequency [ zeros, Gen.constant 0.0; 1, Gen.constant nan; 10, sale ]
            |> Gen.arrayOfLength periods
    }

let private catalogue: Gen<float[][]> =
    gen {
        let! periods = Gen.choose (1, 60)
        let! items = Gen.choose (1, 8)
        return! Gen.arrayOfLength items (series periods)
    }

let private estimates (items: float[][]) : Estimate[] = Estimate.catalogue 12.0 items

/// The pooled CV² is found in thousandths, so rounding may move it by one.
let private alike (factor: float) (expected: Estimate) (actual: Estimate) : unit =
    close 1e-6 "mean" (factor * expected.Mean) actual.Mean
    within (1e-9 * actual.Mean + 1e-3 * actual.Deviation) "deviation" (factor * expected.Deviation) actual.Deviation
    holds "the same life" (expected.Periods = actual.Periods)

let private terms: ItemSpec =
    { ItemSpec.defaults with
        Model = Model.Operational
        LeadTime = LeadTime.ofDays 10.0<day>
        FillRate = Some 0.9
        HoldingCost = 1.0
        PackSize = 5.0
        SetupCost = 30.0
    }

[<Law>]
let ``an estimate is finite, and its level lies within the sales`` () : Property =
    forAll catalogue (fun items ->
        for sales, found in Array.zip items (estimates items) do
            let most = sales |> Array.fold (fun top x -> if x > top then x else top) 0.0

            holds
                "level"
                (found.Mean >= 0.0 && found.Mean <= most * (1.0 + 1e-12) && (found.Mean > 0.0) = (most > 0.0))

            holds "deviations" (System.Double.IsFinite(found.Deviation + found.LevelDeviation + found.Trend)))

[<Law>]
let ``a long silence shrinks an item's lumps, and its level is never off by more than itself`` () : Property =
    let selling = Gen.choose (1, 40) |> Gen.map float |> Gen.arrayOfLength 12

    forAll (Gen.zip selling (Gen.choose (8, 100))) (fun (sales, silent) ->
        let found = estimates [| sales; Array.append sales (Array.zeroCreate silent) |]
        let lump (item: Estimate) = (pown item.Deviation 2 + pown item.LevelDeviation 2) / item.Mean
        holds "lump" (lump found[1] <= lump found[0] + 0.01 * Array.max sales)
        holds "level" (found[1].LevelDeviation <= found[1].Mean * (1.0 + 1e-12)))

[<Law>]
let ``a change of unit scales the estimate`` () : Property =
    forAll catalogue (fun items ->
        Array.iter2 (alike 1024.0) (estimates items) (estimates (items |> Array.map (Array.map ((*) 1024.0)))))

[<Law>]
let ``the order of the items changes nothing`` () : Property =
    forAll catalogue (fun items -> Array.iter2 (alike 1.0) (estimates items) (Array.rev (estimates (Array.rev items))))

[<Law>]
let ``unknown periods before the history change nothing`` () : Property =
    forAll catalogue (fun items ->
        let padded = items |> Array.map (Array.append (Array.create 9 nan))
        Array.iter2 (alike 1.0) (estimates items) (estimates padded))

[<Law(100)>]
let ``held-out periods change no rule's policy or promise`` () : Property =
    forAll
        (Gen.zip3 (series 30 |> Gen.map (Array.append [| 3.0 |])) (series 10) (series 10))
        (fun (earlier, one, other) ->
            let spec = Estimate.apply 7.0<day> (estimates [| earlier |]).[0] terms

            let decided (later: float[]) =
                let found = ok (Backtest.item 7.0<day> earlier later spec)
                [ for trial in [ found.Plan; found.CommonRule; found.Textbook ] -> trial.Steps, trial.Promised ]

            holds "the same" (decided one = decided other))

/// The convention in its own words: a list of open orders, stock on hand, and customers who wait.
let private byTheBook (steps: Steps) (demand: float list) : float * float * float =
    let step (hand, waiting, pending, met, stock, orders) (t: int, x: float) =
        let mutable placed: int list = pending

        while t % steps.Review = 0 && hand - waiting + steps.Quantity * float placed.Length <= steps.Point do
            placed <- t + steps.Lead :: placed

        let arrived, still = List.partition ((=) t) placed
        let shelf = hand + steps.Quantity * float arrived.Length
        let late = min shelf waiting
        let served = min (shelf - late) x
        let left = shelf - late - served
        left, waiting - late + x - served, still, met + served, stock + left, orders + placed.Length - pending.Length

    let opening = steps.Point + ceil (steps.Quantity / 2.0)
    let _, _, _, met, stock, orders = List.fold step (opening, 0.0, [], 0.0, 0.0, 0) (List.indexed demand)
    met, stock, float orders

[<Law>]
let ``a replay follows the convention`` () : Property =
    let whole (least: int) (most: int) = Gen.choose (least, most) |> Gen.map float

    let steps =
        Gen.map4
            (fun quantity point lead review -> { Quantity = quantity; Point = point; Lead = lead; Review = review })
            (whole 1 20)
            (whole 0 40)
            (Gen.choose (0, 5))
            (Gen.choose (1, 4))

    forAll (Gen.zip steps (Gen.listOfLength 32 (whole 0 15))) (fun (steps, demand) ->
        let run = Replay.run steps (Array.ofList demand)
        holds "the same" (byTheBook steps demand = (run.Met, 32.0 * run.ClosingStock, run.Orders)))

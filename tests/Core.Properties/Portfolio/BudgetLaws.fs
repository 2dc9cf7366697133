module Portfolio.BudgetLaws

open System
open System.Threading.Tasks
open FsCheck
open FsCheck.FSharp
open Inventory.Core
open Support

/// The item in another currency, in which it costs `size` a year before safety stock.
let private resized (size: float) (spec: ItemSpec) : ItemSpec =
    Rescale.money (size / sqrt (2.0 * spec.SetupCost * spec.AnnualDemand * spec.HoldingCost)) spec

/// Items close enough in size to compete for the same money.
let private catalogue (items: Gen<ItemSpec>) (fewest: int) (most: int) : Gen<ItemSpec list> =
    Gen.choose (fewest, most)
    |> Gen.bind (fun count -> Gen.listOfLength count (Gen.map2 resized (Generate.spread 1e3 1e4) items))

let private wanted (specs: ItemSpec list) : float = specs |> List.sumBy (fun spec -> (optimum spec).Investment)

let private withBudget (catalogues: Gen<ItemSpec list>) : Gen<ItemSpec list * float> =
    Gen.map2
        (fun specs share -> specs, share * wanted specs)
        catalogues
        (Gen.frequency [ 5, Generate.between 0.0 1.0; 1, Generate.spread 1e-9 0.1 ])

let private allocate (budget: float) (specs: ItemSpec list) : Allocation =
    specs |> List.map valid |> List.toArray |> Budget.allocate Budget.sequential budget |> ok

let private policies (allocation: Allocation) : Policy list = [ for policy in allocation.Policies -> ok policy ]

/// What the item costs when exactly this much is invested, found without the budget's code.
let private costWith (spec: ItemSpec) (money: float) : float =
    let setup = Investment.setupCostFor spec.SetupCost money spec.Investment

    (optimum { spec with SetupCost = max 1e-15 setup; Investment = Investment.NotOffered }).AnnualCost
    + spec.CapitalCostRate * money

/// The least cost over every way of dealing out the budget in equal parts.
let private enumerated (parts: int) (budget: float) (specs: ItemSpec list) : float =
    let add (best: float[]) (spec: ItemSpec) =
        let own = Array.init (parts + 1) (fun n -> costWith spec (budget * float n / float parts))
        Array.init (parts + 1) (fun n -> Seq.min (seq { for m in 0..n -> best[n - m] + own[m] }))

    specs |> List.fold add (Array.zeroCreate (parts + 1)) |> Array.last

/// Copies of an item whose investment jumps at some price, and a budget that ends within the jump. With k fixed and
/// the fill rate slack, a lead time is cut all at once, when orders have become rare enough to pay for it.
let private atJump (fewest: int) (most: int) : Gen<ItemSpec list * float> =
    gen {
        let! spec = catalogue Generate.paperItem 1 1 |> Gen.map List.head
        let! price = Generate.between 0.0 0.3
        let! crashShare = Generate.spread 0.2 2.0
        let! copies = Gen.choose (fewest, most)
        let! share = Generate.between 0.0 1.0

        let priced (crashCost: float) (deviation: float) (rate: float) =
            let step: LeadTimeComponent =
                {
                    Name = "step"
                    NormalDays = 16.0<day>
                    MinimumDays = 0.0<day>
                    CrashCostPerDay = crashCost / 16.0<day>
                }

            { spec with
                FillRate = None
                SafetyFactor = Some 1.0
                Backorders = Backorders.Rate 1.0
                DemandSdPerDay = deviation
                CapitalCostRate = rate
                LeadTime = ok (LeadTime.create [ step ])
            }

        // The deviation is set so that 16 days of safety stock cost what crashing does, at the chosen price.
        let crashCost, rate = crashShare * spec.SetupCost, spec.CapitalCostRate * (1.0 + price)
        let slow = optimum (priced crashCost 0.0 rate)
        let fast = optimum (priced crashCost 1e20 rate)
        let deviation = (fast.AnnualCost - slow.AnnualCost) / (4.0 * spec.HoldingCost)
        let each = fast.Investment + share * (slow.Investment - fast.Investment)
        return List.replicate copies (priced crashCost deviation spec.CapitalCostRate), float copies * each
    }

/// Slow movers, whose investment jumps each time that the order grows by a pack. Those that lose sales have an
/// uncertain level, so that no sample of demand takes the place of the exact search.
let private slowMover: Gen<ItemSpec> =
    Operational.Items.distributions
    |> Gen.bind (fun shape -> Operational.Items.any shape (Generate.spread 0.2 20.0))
    |> Gen.map (fun spec ->
        if Backorders.rate 1.0 spec.Backorders < 1.0 then
            { spec with DemandLevelSdPerDay = max spec.DemandLevelSdPerDay (1e-6 * spec.AnnualDemand) }
        else
            spec)
    |> Gen.bind Generate.withInvestment

let private eitherModel: Gen<ItemSpec> = Gen.frequency [ 1, Generate.textbookItem; 2, slowMover ]

let private matchesEnumeration (parts: int) (specs: ItemSpec list, budget: float) : unit =
    let allocation = allocate budget specs
    let best = enumerated parts budget specs
    atMost 2e-8 "cost" best allocation.AnnualCost
    atMost 1e-10 "bound" best allocation.LowerBound
    atMost 0.0 "investment" budget allocation.Invested
    holds "the plan should be proved optimal" allocation.IsOptimal

[<Law(100)>]
let ``no way of dealing out the budget is cheaper`` () =
    forAll (withBudget (catalogue Generate.textbookItem 1 5)) (matchesEnumeration 120)

[<Law(100)>]
let ``no way of dealing out a budget that ends in a jump is cheaper`` () = forAll (atJump 1 3) (matchesEnumeration 120)

[<Law(25)>]
let ``no way of dealing out the budget is cheaper when the models are mixed`` () =
    forAll (withBudget (catalogue eitherModel 1 4)) (matchesEnumeration 40)

[<Law(100)>]
let ``the investments fit the budget in any order of summing`` () =
    forAll (withBudget (Gen.nonEmptyListOf Generate.textbookItem)) (fun (specs, budget) ->
        let amounts = allocate budget specs |> policies |> List.map _.Investment

        for order in [ id; List.rev; List.sort; List.sortDescending ] do
            atMost 0.0 "investment" budget (List.sum (order amounts)))

[<Law(60)>]
let ``each policy costs what it would at the item's own cost of capital, and says if the budget holds it`` () =
    forAll (withBudget (catalogue Generate.textbookItem 1 20)) (fun (specs, budget) ->
        let allocation = allocate budget specs
        close 1e-12 "total" (policies allocation |> List.sumBy _.AnnualCost) allocation.AnnualCost

        for spec, policy in List.zip specs (policies allocation) do
            close 1e-9 "cost" (costWith spec policy.Investment) policy.AnnualCost
            let short = policy.Investment < (optimum spec).Investment
            holds "Binding should name the budget" (List.contains Limit.Budget policy.Binding = short))

[<Law(9)>]
let ``a hundred items come within 0.05% of the Lagrangian bound at the shadow price`` () =
    let cases =
        Gen.oneof
            [
                withBudget (catalogue Generate.textbookItem 100 150)
                withBudget (catalogue eitherModel 100 100)
                atJump 100 100
            ]

    forAll cases (fun (specs, budget) ->
        let allocation = allocate budget specs
        let price = allocation.ShadowPrice
        let dearer (spec: ItemSpec) = optimum { spec with CapitalCostRate = spec.CapitalCostRate + price }
        let bound = List.sumBy (dearer >> _.AnnualCost) specs - price * budget
        close 1e-10 "bound" bound allocation.LowerBound
        atMost 5e-4 "cost" bound allocation.AnnualCost
        within 1e-7 "gap" (100.0 * (allocation.AnnualCost / bound - 1.0)) allocation.GapPercent)

[<Law(60)>]
let ``a budget of 0 is no investment, and an ample one changes nothing`` () =
    forAll (catalogue Generate.textbookItem 0 20) (fun specs ->
        for spec, policy in List.zip specs (policies (allocate 0.0 specs)) do
            within 0.0 "investment" 0.0 policy.Investment
            close 1e-10 "cost" (optimum { spec with Investment = Investment.NotOffered }).AnnualCost policy.AnnualCost

        let ample = allocate (wanted specs) specs
        holds "the policies should be the usual ones" (policies ample = List.map optimum specs)
        within 0.0 "shadow price" 0.0 ample.ShadowPrice)

[<Law(10)>]
let ``the threads and their order change nothing`` () =
    forAll (withBudget (catalogue Generate.textbookItem 200 400)) (fun (specs, budget) ->
        let backwards =
            Action<int, Action<int>>(fun n body -> Parallel.For(0, n, fun i -> body.Invoke(n - 1 - i)) |> ignore)

        let threaded = specs |> List.map valid |> List.toArray |> Budget.allocate backwards budget |> ok
        holds "the policies should be the same" (policies threaded = policies (allocate budget specs)))

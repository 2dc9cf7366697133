module Portfolio.BudgetExamples

open System
open Expecto
open Inventory.Core
open Support

/// With certain demand the cost is K·exp(−I/(2b)) + θI, where K = √(2A₀Dh).
let private certain (holding: float) (scale: float) (theta: float) : Item =
    valid
        { Paper.fixedSetup with
            DemandSdPerDay = 0.0
            HoldingCost = holding
            Investment = Investment.Logarithmic scale
            CapitalCostRate = theta
        }

/// What the next unit of money saves such an item in a year.
let private marginalSaving (item: Item) (money: float) : float =
    match item.Spec.Investment with
    | Investment.Logarithmic b ->
        sqrt (240000.0 * item.Spec.HoldingCost) * exp (-money / (2.0 * b)) / (2.0 * b)
        - item.Spec.CapitalCostRate
    | _ -> failtest "not logarithmic"

let private items = [| certain 20.0 2000.0 0.1; certain 45.0 3000.0 0.05; certain 20.0 9000.0 0.1 |]

/// An item that is slow to solve, with 200 lead times to try, and whose packs make its investment jump.
let private slow: Item =
    valid
        { Paper.logarithmic with
            Model = Model.Operational
            SafetyFactor = None
            PackSize = 50.0
            LeadTime = leadTimeOf [ 205.0, 5.0, 0.2 ]
        }

/// The count in each call of the host's loop, when the budget is this share of what the items want.
let private loopCounts (share: float) (catalogue: Item[]) : int list =
    let wanted = (Budget.allocate Budget.sequential 1e300 catalogue |> ok).Invested
    let counts = ResizeArray<int>()

    let counting =
        Action<int, Action<int>>(fun count body ->
            counts.Add count
            Budget.sequential.Invoke(count, body))

    Budget.allocate counting (share * wanted) catalogue |> ok |> ignore
    List.ofSeq counts

[<Tests>]
let tests =
    testList
        "budget"
        [
            test "the last unit of money saves the shadow price wherever it goes" {
                let result = Budget.allocate Budget.sequential 5000.0 items |> ok
                let money = [| for policy in result.Policies -> (ok policy).Investment |]
                close 1e-9 "spent" 5000.0 (Array.sum money)
                close 1e-4 "first" result.ShadowPrice (marginalSaving items[0] money[0])
                close 1e-4 "second" result.ShadowPrice (marginalSaving items[1] money[1])
                within 0.0 "third, whose first unit saves less" 0.0 money[2]
            }

            test "with no money, the shadow price is what the first unit would save" {
                let result = Budget.allocate Budget.sequential 0.0 items |> ok
                close 1e-4 "price" (marginalSaving items[1] 0.0) result.ShadowPrice
            }

            test "an item that cannot be solved leaves the others as they were" {
                // No float counts this many whole units.
                let hopeless =
                    valid { Paper.logarithmic with Model = Model.Operational; SafetyFactor = None; AnnualDemand = 1e30 }

                let alone = Budget.allocate Budget.sequential 5000.0 items |> ok
                let result = Budget.allocate Budget.sequential 5000.0 (Array.append [| hopeless |] items) |> ok
                Expect.isError result.Policies[0] "the first item"
                Expect.sequenceEqual (Seq.tail result.Policies) alone.Policies "the others"
                within 0.0 "cost" alone.AnnualCost result.AnnualCost
            }

            test "a negative, infinite or undefined budget is refused" {
                for budget in [ -1.0; infinity; nan ] do
                    let error = Expect.wantError (Budget.allocate Budget.sequential budget items) "error"
                    Expect.stringStarts error.Message "budget is" "cause"
            }

            test "the host cancels by throwing from its loop" {
                let passes = ref 0

                let cancelling =
                    Action<int, Action<int>>(fun count body ->
                        passes.Value <- passes.Value + 1

                        if passes.Value = 4 then
                            raise (OperationCanceledException())

                        Budget.sequential.Invoke(count, body))

                Expect.throwsT<OperationCanceledException>
                    (fun () -> Budget.allocate cancelling 5000.0 items |> ignore)
                    "cancelled"
            }

            test "the host can cancel after each slow item, and after each block of quick ones" {
                Expect.equal (loopCounts 1.0 (Array.create 3 slow)).Head 3 "slow items"
                Expect.equal (loopCounts 1.0 (Array.create 128 items[0])).Head 2 "quick items"
            }

            test "the host can cancel while leftover money is offered and while a branch is solved" {
                // A pass over this catalogue counts 20. Money is offered to 16 items, and a first branch limits one.
                let counts = loopCounts 0.01 (Array.create 20 slow)
                Expect.contains counts 16 "the offers"
                Expect.contains counts 1 "the branch"
            }
        ]

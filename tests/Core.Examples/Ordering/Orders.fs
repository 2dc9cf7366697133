module Ordering.Orders

open Expecto
open Support
open Inventory.Core
open Inventory.Core.Ordering

/// Ten a day for certain, with a week's lead time and review. A fill rate of 95% lets 3.5 of a week's 70 go short, so
/// the position after ordering must be 136.5.
let private sure: ItemSpec =
    { Operational.Items.selling Distribution.Auto 10.0 0.0 with
        SetupCost = 0.0
        LeadTime = LeadTime.ofDays 7.0<day>
        ReviewPeriodDays = 7.0<day>
    }

let private losing (spec: ItemSpec) : ItemSpec = { spec with Backorders = Backorders.Rate 0.0 }

let private holding (onHand: float) (arrivals: (float * float) list) : Stock =
    {
        OnHand = onHand
        Backordered = 0.0
        Arrivals = [| for day, quantity in arrivals -> { Day = day; Quantity = quantity } |]
        Undated = 0.0
    }

let private advise (spec: ItemSpec) (stock: Stock) : Advice =
    Order.decide (valid spec) (Outlook.ofSpec spec) stock |> ok

/// Certain demand whose daily rate changes once.
let private changing (before: float) (day: float) (after: float) : Outlook =
    let total (time: float) = before * min time day + after * max 0.0 (time - day)

    { new Outlook() with
        member _.Mean(from, until) = total until - total from
        member _.Variance(_, _) = 0.0
        member _.WholeUnits = true
        member _.Caution = 1.0
    }

let private adviseOn (outlook: Outlook) (spec: ItemSpec) (stock: Stock) : Advice =
    Order.decide (valid spec) outlook stock |> ok

let private cautious (caution: float) (outlook: Outlook) : Outlook =
    { new Outlook() with
        member _.Mean(from, until) = outlook.Mean(from, until)
        member _.Variance(from, until) = outlook.Variance(from, until)
        member _.WholeUnits = true
        member _.Caution = caution
    }

let private orders (expected: float) (advice: Advice) : unit = within 1e-9 "the order" expected advice.Quantity

/// The cost of a week in Zipkin's (2008) test bed with a lead time of one week, from the chain of the stock on hand.
let private zipkinCost (distribution: Distribution) (variance: float) (chance: int -> float) (penalty: float) : float =
    let spec =
        { losing sure with
            Distribution = distribution
            AnnualDemand = 5.0 * 365.0 / 7.0
            DemandSdPerDay = sqrt (variance / 7.0)
            HoldingCost = 365.0 / 7.0
            FillRate = None
            ShortageCost = penalty + 0.5
        }

    let states = 80
    let ordered = Array.init states (fun held -> int (advise spec (holding (float held) [])).Quantity)
    let chances = Array.init states chance

    let step (shares: float[]) (_: int) =
        let next = Array.zeroCreate states

        for held in 0 .. states - 1 do
            for sold in 0..held do
                let weight = if sold < held then chances[sold] else 1.0 - Array.sum chances[.. held - 1]
                let after = held - sold + ordered[held]
                next[after] <- next[after] + shares[held] * weight

        next

    List.fold step (Array.init states (fun held -> if held = 0 then 1.0 else 0.0)) [ 1..100 ]
    |> Array.mapi (fun held share ->
        let left = List.sum [ for sold in 0 .. held - 1 -> float (held - sold) * chances[sold] ]
        share * (left + penalty * (5.0 - float held + left)))
    |> Array.sum

[<Tests>]
let quantities: Test =
    testList
        "today's order"
        [
            test "free orders fill up to a level" {
                let advice = advise sure (holding 60.0 [ 3.0, 40.0 ])
                orders 37.0 advice
                Expect.equal (advice.Position, advice.ReorderPoint, advice.Action) (100.0, 136.0, Action.Order) "levels"
                within 1e-9 "cover" 10.0 advice.DaysOfCover
                within 1e-9 "next order" 7.0 advice.NextOrderDay
            }
            test "caution halves the shortfall" {
                adviseOn (cautious 2.0 (Outlook.ofSpec sure)) sure (holding 100.0 []) |> orders 39.0
            }
            test "the order serves the week in which it arrives" {
                // 70 until it arrives, and 95% of 210 after.
                adviseOn (changing 10.0 7.0 30.0) sure (holding 100.0 []) |> orders 170.0
            }
            test "the order quantity follows the coming demand" {
                // √(2 × 14,600 × 200 / 5) = 1,081; the fill rate lets it be 1/0.95 of that.
                let advice = adviseOn (changing 1.0 7.0 40.0) { sure with SetupCost = 200.0 } (holding 0.0 [])
                close 0.1 "Q" 1081.0 advice.OrderQuantity
            }
            test "a maximum holds the rest back" {
                let advice = advise { sure with MaxOrderQuantity = Some 30.0 } (holding 100.0 [])
                Expect.equal (advice.Quantity, advice.HeldBack) (30.0, 7.0) "order and rest"
            }
            test "without demand only backorders are ordered" {
                let idle = { sure with AnnualDemand = 0.0; PackSize = 4.0 }
                advise idle (holding 0.0 []) |> orders 0.0
                advise idle { holding 1.0 [] with Backordered = 6.0 } |> orders 8.0
                Expect.equal (advise idle (holding 9.0 [])).Excess 9.0 "excess"
            }
            test "nothing is ordered to arrive after the season" {
                adviseOn (changing 10.0 7.0 0.0) (losing sure) (holding 5.0 []) |> orders 0.0
            }
            test "sales that will be lost are not ordered" {
                let advice = advise (losing sure) (holding 20.0 [])
                orders 67.0 advice
                within 0.01 "lost" 50.0 advice.ExpectedLost
                // The 40 come on day 5, after 30 sales were lost, and 20 of them are left.
                advise (losing sure) (holding 20.0 [ 5.0, 40.0 ]) |> orders 47.0
                advise { sure with Backorders = Backorders.Rate 0.5 } (holding 20.0 []) |> orders 92.0
            }
            for name, distribution, variance, optima in
                [
                    "Poisson", Distribution.Poisson, 5.0, [ 4.0, 4.04; 39.0, 7.84 ]
                    "geometric", Distribution.NegativeBinomial, 30.0, [ 9.0, 14.51; 19.0, 19.22 ]
                ] do
                test $"lost sales cost within 0.5%% of Zipkin's optimum for %s{name} demand" {
                    let chance (k: int) =
                        if distribution.IsPoisson then
                            MathNet.Numerics.Distributions.Poisson.PMF(5.0, k)
                        else
                            pown (5.0 / 6.0) k / 6.0

                    for penalty, best in optima do
                        close 0.005 "cost" best (zipkinCost distribution variance chance penalty)
                }
        ]

[<Tests>]
let flags: Test =
    testList
        "late orders and flags"
        [
            test "an order due in months hides no shortage" {
                let advice = advise sure (holding 100.0 [ 90.0, 500.0 ])
                orders 37.0 advice
                Expect.equal advice.Late 500.0 "late"
            }
            test "an order that is a day late is not placed twice" {
                advise sure (holding 80.0 [ 8.0, 70.0 ]) |> orders 0.0
                Expect.equal (advise sure (holding 70.0 [ 8.0, 70.0 ])).Action Action.Expedite "a day is short"
            }
            test "the days before a late order are bridged" {
                // It covers days 12 and 13 only.
                advise sure (holding 70.0 [ 12.0, 500.0 ]) |> orders 47.0
            }
            test "stock that runs out before a delivery is expedited" {
                Expect.equal (advise sure (holding 20.0 [ 5.0, 200.0 ])).Action Action.Expedite "dated"
                Expect.equal (advise sure (holding 50.0 [ 5.0, 200.0 ])).Action Action.None "in time"
            }
            test "a slow mover raises no alarm until a customer waits" {
                let slow = { sure with AnnualDemand = 2.0; Distribution = Distribution.Poisson }
                Expect.equal (advise slow (holding 0.0 [])).Action Action.Order "empty"
                Expect.equal (advise slow (holding 2.0 [])).Action Action.None "one over"
                Expect.equal (advise slow (holding 20.0 [])).Action Action.Excess "ten years"
                Expect.equal (advise slow { holding 0.0 [] with Backordered = 1.0 }).Action Action.Expedite "waiting"
            }
            test "excess is what the coming months will not take" {
                Expect.equal (advise sure (holding 1000.0 [])).Excess 0.0 "a hundred days"
                Expect.equal (advise sure (holding 2000.0 [])).Excess 1863.0 "two hundred days"
                Expect.equal (adviseOn (changing 10.0 30.0 100.0) sure (holding 2000.0 [])).Excess 0.0 "before a peak"
            }
            test "the projection has both kinds of order" {
                let stock = holding 20.0 [ 5.0, 40.0 ]

                let path (spec: ItemSpec) = Order.project (valid spec) (Outlook.ofSpec spec) stock (advise spec stock) 7

                Expect.equal (path sure) [| 20.0; 10.0; 0.0; -10.0; -20.0; 10.0; 0.0; 67.0 |] "waiting"
                Expect.equal (path (losing sure)) [| 20.0; 10.0; 0.0; 0.0; 0.0; 40.0; 30.0; 67.0 |] "lost"
            }
        ]

[<Tests>]
let replanning: Test =
    let replan (spec: ItemSpec) (series: float[]) =
        let outlookAt = System.Func<int, Outlook[]>(fun _ -> [| Outlook.ofSpec spec |])

        Replan.run
            Workers.Unlimited
            7.0<day>
            2
            (series.Length - 2)
            [| series |]
            [| struct (0, valid spec) |]
            (outlookAt, None)

    testList
        "replanning"
        [
            test "waiting customers take the next delivery" {
                // Opens with 137 and sells them all. The second week has nothing and orders 200; 133 of them are owed.
                let seen = (ok (replan sure [| 70.0; 70.0; 200.0; nan; 70.0; 70.0 |]).Items[0]).Plan.Trial.Achieved
                Expect.equal (seen.Periods, seen.Demanded, seen.Met) (3, 340.0, 204.0) "67 of the last 70"
            }
            test "lost sales are lost" {
                // The opening stock and the first order make 137. The empty shelf then orders 67 for the third week.
                let plan = (ok (replan (losing sure) [| 70.0; 70.0; 200.0; 70.0; 70.0 |]).Items[0]).Plan.Trial
                Expect.equal plan.Achieved.Backorders 0.0 "nobody waits"
                within 1e-9 "met" 204.0 plan.Achieved.Met
            }
            test "the common rule is renewed from the past alone" {
                // r = 140 for the lead time and a review, and Q = 1, open with 141. Each later week orders 70.
                let outcome = replan sure [| 70.0; 70.0; 70.0; 70.0; 70.0 |]
                let rule = (ok outcome.Items[0]).CommonRule
                Expect.equal (rule.Steps.Point, rule.Achieved.Met) (140.0, 210.0) "point and sales"
                let struct (fillRate, _) = outcome.CommonRuleAt.Invoke 3.0
                within 1e-12 "no deviation, so z changes nothing" 1.0 fillRate
                let later = (ok (replan sure [| 70.0; 70.0; 70.0; 70.0; 900.0 |]).Items[0]).CommonRule
                Expect.equal later.Achieved.Orders rule.Achieved.Orders "the last week reaches no order"
            }
        ]

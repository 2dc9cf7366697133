module Ordering.Minimums

open Expecto
open MathNet.Numerics.Distributions
open Support
open Inventory.Core
open Inventory.Core.Ordering

let private weekly (distribution: Distribution) (perDay: float) : ItemSpec =
    { Operational.Items.selling distribution perDay 0.0 with
        SetupCost = 0.0
        LeadTime = LeadTime.ofDays 7.0<day>
        ReviewPeriodDays = 7.0<day>
    }

/// Ten a day for certain, ordered up to 137 each week. A unit costs 5 a year to hold.
let private sure: ItemSpec = weekly Distribution.Auto 10.0

/// One a day, which a fill rate of 95% keeps at 18: E(D₁₄ − 18)⁺ = 0.31 is within 5% of 7, and E(D₁₄ − 17)⁺ = 0.48 is not.
let private slow: ItemSpec = weekly Distribution.Poisson 1.0

let private buying (spec: ItemSpec) (price: float) (stock: Stock) : Purchase =
    let item, outlook = valid spec, Outlook.ofSpec spec
    let advice = Order.decide item outlook stock |> ok
    { Item = item; Outlook = outlook; Stock = stock; Advice = advice; UnitCost = price }

let private line (spec: ItemSpec) (price: float) (onHand: float) : Purchase =
    buying spec price (Holdings.create onHand 0.0 [] 0.0)

let private becomes (outcome: MinimumOutcome) (quantities: float list) (settled: Settlement) : unit =
    let ordered = [ for own in settled.Lines -> own.Advice.Quantity ]
    Expect.equal (settled.Outcome, ordered) (outcome, quantities) "the outcome and the orders"

/// The fill rate, the smallest order's value and the orders held back, when four items are bought each week.
let private replayed (minimum: float) : float * float * int =
    let random = System.Random 13
    let rates = [| 0.3; 1.0; 2.0; 4.0 |]
    let net = Array.map (fun rate -> round (18.0 * rate)) rates
    let mutable demanded, missed, smallest, held = 0.0, 0.0, infinity, 0

    for _ in 1..1500 do
        let stock (i: int) = Holdings.create net[i] (max 0.0 -net[i]) [] 0.0
        let lines = rates |> Array.mapi (fun i rate -> buying (weekly Distribution.Poisson rate) 10.0 (stock i))
        let settled = Minimum.settle minimum lines
        let value = settled.Lines |> Array.sumBy (fun own -> 10.0 * own.Advice.Quantity)
        smallest <- if value > 0.0 then min smallest value else smallest
        held <- held + (if settled.Outcome.IsHeldBack then 1 else 0)

        for i in 0 .. rates.Length - 1 do
            let demand = float (Poisson.Sample(random, 7.0 * rates[i]))
            demanded <- demanded + demand
            missed <- missed + max 0.0 (demand - max 0.0 net[i])
            net[i] <- net[i] - demand + settled.Lines[i].Advice.Quantity

    1.0 - missed / demanded, smallest, held

[<Tests>]
let tests =
    testList
        "supplier minimums"
        [
            test "an order that reaches the minimum, or has no line, stands" {
                Minimum.settle 140.0 [| line sure 2.0 67.0 |] |> becomes MinimumOutcome.Met [ 70.0 ]
                Minimum.settle 140.0 [| line sure 2.0 500.0 |] |> becomes MinimumOutcome.Met [ 0.0 ]
            }
            test "a top-up costs the holding until each unit would have been ordered" {
                // 400 buys 130 more than the 70 needed: next week's 70, and 60 of the week after.
                let settled = Minimum.settle 400.0 [| line sure 2.0 67.0 |]
                settled |> becomes MinimumOutcome.ToppedUp [ 200.0 ]
                within 1e-9 "the cost" (5.0 * (70.0 * 7.0 + 60.0 * 14.0) / 365.0) settled.TopUpCost
                Expect.equal settled.Lines[0].Advice.NextOrderDay 14.0 "the 130 last into the second week"
            }
            test "the items needed soonest come first" {
                // Next week the third would order 70, and the second 47. The first lasts four weeks.
                let lines = [| line sure 2.0 400.0; line sure 2.0 160.0; line sure 2.0 67.0 |]
                Minimum.settle 374.0 lines |> becomes MinimumOutcome.ToppedUp [ 0.0; 47.0; 140.0 ]
            }
            test "an item's largest order passes the rest to the next, in its packs" {
                let lines =
                    [|
                        line { sure with MaxOrderQuantity = Some 80.0 } 2.0 67.0
                        line { sure with PackSize = 12.0 } 2.0 400.0
                    |]
                // 80 and 24 make 208, which is 8 too much, so 4 of the 80 are taken back.
                Minimum.settle 200.0 lines |> becomes MinimumOutcome.ToppedUp [ 76.0; 24.0 ]
            }
            test "a limit on stock ends an item's top-up" {
                let limited (limit: Item -> Result<Item, Fault list>) =
                    let own = line sure 2.0 67.0
                    Minimum.settle 400.0 [| { own with Item = ok (limit own.Item) }; line sure 2.0 400.0 |]

                // 67 and 93 make 160, and 67 and 103 are what sells in the 7 days of the lead time and 10 more.
                limited (Item.withMaxStock 160.0) |> becomes MinimumOutcome.ToppedUp [ 93.0; 107.0 ]
                limited (Item.withShelfLife 10.0<day>) |> becomes MinimumOutcome.ToppedUp [ 103.0; 97.0 ]
            }
            test "a top-up that reaches a price break goes on to the minimum at the lower price" {
                let own = line sure 2.0 67.0
                let breaks = [ { MinQuantity = 0.0; UnitCost = 2.0 }; { MinQuantity = 150.0; UnitCost = 1.6 } ]
                let cheaper = [| { own with Item = ok (Item.withPriceBreaks None breaks own.Item) } |]
                Minimum.settle 290.0 cheaper |> becomes MinimumOutcome.ToppedUp [ 145.0 ]
                Minimum.settle 400.0 cheaper |> becomes MinimumOutcome.ToppedUp [ 250.0 ]
            }
            test "a new line takes its own minimum" {
                let lines =
                    [|
                        line { sure with MaxOrderQuantity = Some 70.0 } 2.0 67.0
                        line { sure with MinOrderQuantity = 50.0 } 2.0 400.0
                    |]

                Minimum.settle 150.0 lines |> becomes MinimumOutcome.ToppedUp [ 70.0; 50.0 ]
            }
            test "a dear item does not fill a small gap" {
                let dear = line { slow with HoldingCost = 1000.0 } 5000.0 18.0
                let lines = [| line { sure with MaxOrderQuantity = Some 70.0 } 2.0 67.0; dear; line sure 2.0 400.0 |]
                Minimum.settle 150.0 lines |> becomes MinimumOutcome.ToppedUp [ 70.0; 0.0; 5.0 ]
            }
            test "a second economic order costs one setup, as the square-root formula says" {
                // Doubling Q raises a year's cost by a quarter, over two cycles that cost 2A each.
                let spec = { Operational.Items.selling Distribution.Auto 1.0 0.0 with FillRate = Some 0.9999 }
                let own = line spec 1.0 10.0
                close 0.03 "the cost" 40.0 (Minimum.settle (2.0 * own.Advice.Quantity) [| own |]).TopUpCost
            }
            test "an order waits where its target holds over the larger order" {
                // A week later 0.48 are short, within 5% of 30. The 29 added would be ordered at 7 a week.
                let settled = Minimum.settle 300.0 [| line slow 10.0 17.0 |]
                settled |> becomes MinimumOutcome.HeldBack [ 0.0 ]
                within 1e-9 "topping up" (5.0 * (7.0 * (7.0 + 14.0 + 21.0 + 28.0) + 35.0) / 365.0) settled.TopUpCost
                within 1e-9 "waiting" (5.0 * (7.0 * (7.0 + 14.0 + 21.0) + 28.0 - 7.0) / 365.0) settled.HoldCost
                Expect.equal (settled.Lines[0].Added, settled.Lines[0].Advice.NextOrderDay) (-1.0, 7.0) "what waits"
            }
            test "it does not wait where the target would be missed" {
                // 0.48 are within 5% of 10, and not of 9.
                Minimum.settle 100.0 [| line slow 10.0 17.0 |] |> becomes MinimumOutcome.HeldBack [ 0.0 ]
                Minimum.settle 90.0 [| line slow 10.0 17.0 |] |> becomes MinimumOutcome.ToppedUp [ 9.0 ]
            }
            test "it does not wait where shortages cost more" {
                let priced = { slow with FillRate = None; ShortageCost = 20.0 }
                let onHand = (line priced 10.0 0.0).Advice.Quantity - 4.0

                let short (mean: float) =
                    Seq.sum (seq { for units in 1..99 -> Poisson.PMF(mean, units) * max 0.0 (float units - onHand) })

                let settled = Minimum.settle 50.0 [| line priced 10.0 onHand |]
                settled |> becomes MinimumOutcome.ToppedUp [ 5.0 ]
                within 1e-9 "waiting" (20.0 * (short 14.0 - short 7.0) - 5.0 * 4.0 * 7.0 / 365.0) settled.HoldCost
            }
            test "an urgent order that cannot be filled stands" {
                let settled = Minimum.settle 1e6 [| line sure 2.0 500.0; line sure 2.0 0.0 |]
                settled |> becomes MinimumOutcome.Short [ 0.0; 137.0 ]
                Expect.equal settled.Pressing 1 "the line that cannot wait"
            }
            test "a line with no price leaves the order as it is, unless the others are enough" {
                let lines = [| line sure 2.0 67.0; line sure nan 67.0 |]
                Minimum.settle 400.0 lines |> becomes MinimumOutcome.Unpriced [ 70.0; 70.0 ]
                Minimum.settle 100.0 lines |> becomes MinimumOutcome.Met [ 70.0; 70.0 ]
            }
            test "week after week, every order meets the minimum and the fill rate holds" {
                let fillRate, smallest, held = replayed 2000.0
                Expect.isGreaterThanOrEqual fillRate 0.95 "the fill rate"
                Expect.isGreaterThanOrEqual smallest 2000.0 "the smallest order"
                Expect.isGreaterThan held 50 "orders held back"
            }
            test "a stock system's figures become a stock" {
                let due = [ Holdings.arrival 4.0 1.0; Holdings.arrival -3.0 2.0 ]
                let stock = Holdings.create -2.0 1.0 due 0.0
                Expect.equal (stock.OnHand, stock.Arrivals[0]) (0.0, { Day = 0.0; Quantity = 2.0 }) "no negatives"
                Expect.equal (Holdings.outstanding 10.0 4.0, Holdings.outstanding 10.0 12.0) (6.0, 0.0) "to come"
                Expect.equal (Holdings.owedBeside -5.0 2.0, Holdings.owedBeside -5.0 7.0) (5.0, 7.0) "owed"
            }
        ]

module Ordering.MinimumLaws

open FsCheck
open FsCheck.FSharp
open Support
open Inventory.Core
open Inventory.Core.Ordering

let private purchases: Gen<Purchase> =
    gen {
        let! spec, outlook, stock, _ = OrderLaws.cases
        let! weekly = Generate.spread 1.0 100.0
        let item = valid spec
        let advice = ok (Order.decide item outlook stock)
        let price = weekly / (1.0 + outlook.Mean(0.0, 7.0))
        return { Item = item; Outlook = outlook; Stock = stock; Advice = advice; UnitCost = price }
    }

/// A supplier's lines, and a minimum above what they need.
let private orders: Gen<float * Purchase[]> =
    gen {
        let! count = Gen.choose (1, 5)
        let! lines = Gen.arrayOfLength count purchases
        let! gap = Generate.spread 0.1 3000.0
        return gap + (lines |> Array.sumBy (fun line -> line.UnitCost * line.Advice.Quantity)), lines
    }

let private value (lines: Purchase[]) (settled: Settlement) : float =
    Array.map2 (fun (line: Purchase) (own: Settled) -> line.UnitCost * own.Advice.Quantity) lines settled.Lines
    |> Array.sum

[<Law>]
let ``a top-up reaches the minimum in whole packs, within the limits, with no pack to spare`` () =
    forAll orders (fun (minimum, lines) ->
        let settled = Minimum.settle minimum lines

        if settled.Outcome.IsToppedUp then
            let total = value lines settled
            atMost 1e-9 "the minimum" total minimum
            close 1e-9 "the lines' costs" settled.TopUpCost (settled.Lines |> Array.sumBy _.Cost)

            for line, own in Array.zip lines settled.Lines do
                let spec, quantity = line.Item.Spec, own.Advice.Quantity
                within 1e-6 "what is added" (quantity - line.Advice.Quantity) own.Added
                holds "nothing is taken away" (own.Added >= 0.0)

                if own.Added > 0.0 then
                    holds "whole packs" (quantity % spec.PackSize = 0.0)
                    holds "the smallest order" (quantity >= spec.MinOrderQuantity)
                    holds "the largest order" (quantity <= defaultArg spec.MaxOrderQuantity infinity)

                    if quantity - spec.PackSize >= spec.MinOrderQuantity then
                        holds "a pack fewer is too little" (total - line.UnitCost * spec.PackSize < minimum))

[<Law>]
let ``an order waits only if that is cheaper and no line runs out`` () =
    forAll orders (fun (minimum, lines) ->
        let settled = Minimum.settle minimum lines
        holds "the cheaper is chosen" (settled.Outcome.IsHeldBack = (settled.HoldCost < settled.TopUpCost))

        if settled.Outcome.IsHeldBack then
            holds "nothing is ordered" (value lines settled = 0.0)

            for line in lines |> Array.filter (fun line -> line.Advice.Quantity > 0.0) do
                let stock, until = line.Stock, line.Advice.LeadDays + settled.WaitDays

                let supply =
                    stock.OnHand - stock.Backordered + stock.Undated + (stock.Arrivals |> Array.sumBy _.Quantity)

                atMost 1e-9 "the demand until the later delivery" supply (line.Outlook.Mean(0.0, until))
        elif not settled.Outcome.IsToppedUp then
            holds "the order stands" ((lines |> Array.map _.Advice) = (settled.Lines |> Array.map _.Advice)))

/// Steps 4 to 6 of the method in docs/sales-history.md, on catalogues simple enough to work in closed form.
module History.OrderSizes

open Expecto
open Support
open Inventory.Core.History

/// These sales, one in every so many periods.
let private every (periods: int) (sizes: float list) : float[] =
    [|
        for size in sizes do
            yield! Array.append (Array.zeroCreate (periods - 1)) [| size |]
    |]

/// Items that sell in every period say nothing of order sizes. So many steady ones leave only speed 0, at which m and
/// a are the sample mean and variance.
let private steady: float[][] = Array.create 3000 (Array.init 60 (fun t -> float (8 + 4 * (t % 2))))

let private among (others: float[][]) (item: float[]) : Estimate =
    (Estimate.catalogue 52.0 (Array.concat [ [| item |]; others; steady ]))[0]

/// a/m.
let private lump (estimate: Estimate) : float = estimate.Deviation ** 2.0 / estimate.Mean

/// a/m before any borrowing, for an item whose life is the whole series.
let private ownLump (item: float[]) : float =
    let mean = Array.average item
    (item |> Array.sumBy (fun x -> (x - mean) ** 2.0)) / float (item.Length - 1) / mean

/// What a single sale of one unit borrows. It has no CV² of its own and the weight 1, so this is the catalogue's CV²,
/// or the multiple of step 5 if that is less.
let private lentToOneSale (others: float[][]) : float =
    lump (among others (Array.append [| 1.0 |] (Array.zeroCreate 10))) - 1.0

/// The catalogue's CV², from an item of 41 sales that is too frequent to have a say in it. Its sizes have a mean of 5
/// and a CV² of 1/25, and z = 3/4 gives it the weight 6/46.
let private variation (others: float[][]) : float =
    let item = every 4 (5.0 :: List.init 40 (fun i -> float (4 + 2 * (i % 2))))
    0.04 + (lump (among others item) - ownLump item) / (5.0 * 6.0 / 46.0)

/// A value found from so many sales, with its prior counting as 50 more.
let private withPrior (prior: float) (sales: float) (found: float) : float =
    (found * sales + prior * 50.0) / (sales + 50.0)

/// Left out, the sale of 12 meets a stock of 1.6·(1 + CV²). This CV² leaves the given share of the 13 units unmet.
let private pairVariation (unmet: float) : float = (12.0 - unmet * 13.0) / 1.6 - 1.0

let private pair: float[] = every 100 [ 1.0; 12.0 ]

let private borrowing: Test list =
    [
        for periods, sales in [ 2, 42; 4, 60; 10, 42 ] do
            test $"%d{sales} sales, one in %d{periods} periods, move to the prior CV² by 8z/(8z + k − 1)" {
                let item = every periods (List.init sales (fun i -> float (4 + 2 * (i % 2))))
                let z, k = 1.0 - 1.0 / float periods, float sales
                let own = k / (k - 1.0) / 25.0
                let borrowed = 5.0 * 8.0 * z / (8.0 * z + k - 1.0) * (1.0 - own)
                close 0.002 "addition to a/m" borrowed (lump (among [||] item) - ownLump item)
            }

        test "six sales of one size keep their own CV², and five do not" {
            let added (sales: int) =
                let item = every 4 (List.replicate sales 5.0)
                lump (among (Array.create 100 pair) item) - ownLump item

            within 0.01 "six" 0.0 (added 6)
            Expect.isGreaterThan (added 5) 5.0 "five"
        }
    ]

let private pooling: Test list =
    [
        for items in [ 100; 200 ] do
            test $"the CV² of %d{items} items leaves a twentieth of their units unmet, but for its prior" {
                let expected = withPrior 1.0 (2.0 * float items) (pairVariation 0.05)
                close 0.01 "CV²" expected (variation (Array.create items pair))
            }

        test "each of a few items raises 1 + CV² by 4%" {
            // An excused item has 5% of the ceiling to spare, which is 1.95 of 13 units. At a CV² of 0 each of the
            // others is 12 − 1.6 − 0.65 = 9.75 over, so nine of ten must be excused. With fewer the CV² is higher.
            let expected = (1.0 + withPrior 1.0 20.0 0.0) * 1.04 ** 9.0 - 1.0
            close 0.01 "CV²" expected (variation (Array.create 10 pair))
        }

        test "items with up to 40 sales set the CV²" {
            // Sales of one size are all met at a CV² of 0.
            let found (items: int) (sales: int) = variation (Array.create items (every 100 (List.replicate sales 3.0)))
            // A sale counts by its item's share of empty periods.
            close 0.01 "40 sales" (withPrior 1.0 (0.99 * 800.0) 0.0) (found 20 40)
            close 0.01 "41 sales" 1.0 (found 20 41)
        }

        test "an item alone loses its say by a twentieth of all sales at a time as it nears 41" {
            for sales in [ 37; 39; 40 ] do
                let counted = 0.05 * (0.99 * float sales + 50.0) * float (41 - sales)
                let found = variation [| every 100 (List.replicate sales 3.0) |]
                close 0.01 $"%d{sales} sales" (withPrior 1.0 counted 0.0) found
        }

        test "a stray sale long before a new item's launch does not make it a witness of rare sales" {
            let launched = Array.init 300 (fun t -> if t < 270 then 0.0 else 3.0)
            // Its 31 sales would count for 28, and do for a twentieth of 28 + 50.
            close 0.01 "CV²" (withPrior 1.0 3.9 0.0) (variation [| Array.updateAt 0 3.0 launched |])
        }

        test "a freak order counts for a hundredth of a large catalogue" {
            // It goes all but unmet, which leaves the other 99% of the units 4 of the 5 points.
            let catalogue = Array.append (Array.create 999 pair) [| every 100 [ 1.0; 1e6 ] |]
            close 0.003 "CV²" (withPrior 1.0 2000.0 (pairVariation (0.04 / 0.99))) (variation catalogue)
        }

        test "an item borrows at most the multiple of its sales that leaves 0.3% more unmet" {
            // Left out, the sale of 30 meets a stock of 1.6·(1 + w·CV²), or of 1.6·(1 + 5·multiple) if that is less.
            let catalogue = Array.create 300 (every 100 [ 1.0; 1.0; 30.0; 1.0; 1.0; 1.0 ])
            let weight = 8.0 * 0.99 / (8.0 * 0.99 + 4.0)
            let pooled = withPrior 1.0 1800.0 (((30.0 - 0.05 * 35.0) / 1.6 - 1.0) / weight)
            let multiple = (weight * pooled - 0.003 * 35.0 / 1.6) / 5.0
            close 0.003 "multiple" (withPrior 20.0 1800.0 multiple) (lentToOneSale catalogue)
        }
    ]

let private ending: Test list =
    [
        test "a silence with the chance p ends an item with the weight 0.005/(0.005 + p)" {
            let selling = every 4 (List.replicate 100 4.0)
            let item = Array.append selling (Array.zeroCreate 18)
            let ended = ownLump selling * Array.average item / Array.average selling
            let weight = 0.005 / (0.005 + 0.75 ** 18.0)
            let found = (lump (among [||] item) - ownLump item) / (ended - ownLump item)
            within 0.02 "weight" weight found
        }
    ]

[<Tests>]
let tests = testList "order sizes" (borrowing @ pooling @ ending)

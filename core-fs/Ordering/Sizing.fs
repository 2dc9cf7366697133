namespace Inventory.Core.Ordering

open Inventory.Core
open Inventory.Core.Lots
open Inventory.Core.Operational

/// The best levels for one window, in the units of its demand.
[<Struct>]
type internal Sized =
    {
        /// Q, or the mean order.
        Quantity: float
        Point: float
        /// S − s, under min-max.
        Gap: float voption
        Service: Service
        /// The mean price of a unit; 0 without breaks.
        Price: float
        /// By how much the targets are missed; 0 if they are met.
        Shortfall: float
        /// The annual cost with purchases.
        Cost: float
    }

/// The solver's searches at one lead time.
module internal Sizing =
    /// Orders of more packs than this are not searched pack by pack
    [<Literal>]
    let private ManyPacks = 100.0

    /// for a saving of less than this share of the cost.
    [<Literal>]
    let private SlightSaving = 0.005

    /// Free orders are as small as they may be, which is ordering up to a level.
    let private search (spec: ItemSpec) (terms: Terms) (window: Window) : Probe voption =
        let guess = Optimum.firstGuess spec terms window

        if spec.SetupCost > 0.0 then
            let relaxed = Search.relax spec terms window guess
            let best = relaxed.Findings.Best
            Search.refine (if best.Packs > ManyPacks then (1.0 - SlightSaving) * best.Cost else infinity) relaxed
        else
            let stride = 1.0 + guess.Doubt * window.Spread
            let problem = Problem.create spec terms window guess.Point stride
            let packs, point = problem.FewestPacks, guess.Point
            let hint = { Packs = packs; Point = point; Need = point; Slope = 0.0; Doubt = ValueSome stride }
            let struct (found, _) = Probe.at problem hint packs
            if found.IsSound then ValueSome found else ValueNone

    let private inFamily (aim: Aim) (family: Family) (isMinMax: bool) : Sized voption =
        match LotSearch.best aim [| family.Window.LeadDays |] (fun _ -> family) with
        | Some prober ->
            let best, lot = prober.Best, family.At prober.Best.Size
            let service = lot.Service best.Point
            let stockout = if aim.Stockout < 1.0 then lot.Stockout best.Point else 0.0

            ValueSome
                {
                    Quantity = lot.Order
                    Point = best.Point
                    Gap = if isMinMax then ValueSome best.Size else ValueNone
                    Service = service
                    Price = lot.Price
                    Shortfall = max 0.0 (max (service.Unmet - aim.Unmet) (stockout - aim.Stockout))
                    Cost = best.Cost
                }
        | None -> ValueNone

    let private fixedQuantity (spec: ItemSpec) (terms: Terms) (window: Window) (ceiling: float) : Sized voption =
        match search spec terms window with
        | ValueSome best when not (Buying.fits ceiling (best.Point + best.Packs * spec.PackSize)) ->
            inFamily
                (LotSearch.aimOf spec terms Buying.plain (fun _ -> ceiling))
                (Family.ofQuantities spec window)
                false
        | ValueSome best when best.Cost < infinity ->
            let quantity = best.Packs * spec.PackSize

            ValueSome
                {
                    Quantity = quantity
                    Point = best.Point
                    Gap = ValueNone
                    Service = Service.at spec window quantity best.Point
                    Price = 0.0
                    Shortfall = 0.0
                    Cost = best.Cost
                }
        | _ -> ValueNone

    let private atBestPrice
        (spec: ItemSpec)
        (terms: Terms)
        (buying: Buying)
        (window: Window)
        (ceiling: float)
        : Sized voption =
        let atTier (index: int) =
            fixedQuantity (Tiers.specAt buying index spec) terms window ceiling
            |> ValueOption.map (fun found ->
                let cost = found.Cost + spec.AnnualDemand * buying.Breaks[index].UnitCost
                { found with Price = (Buying.unitPrice buying found.Quantity).Value; Cost = cost })

        [ 0 .. buying.Breaks.Length - 1 ]
        |> List.filter (Tiers.isOpen buying spec ceiling)
        |> List.collect (atTier >> ValueOption.toList)
        |> List.sortBy (fun found -> struct (ceil (1e6 * found.Shortfall), found.Cost))
        |> List.tryHead
        |> ValueOption.ofOption

    /// The best levels whose position stays within the ceiling. Packs must be whole.
    let best (spec: ItemSpec) (terms: Terms) (buying: Buying) (window: Window) (ceiling: float) : Sized voption =
        if buying.PolicyType.IsMinMax && not (MinMax.landsOnPoint spec window.Demand) then
            let cycles, curves = Cycles(spec, window.Demand, buying), Curves(window, float spec.ReviewPeriodDays)

            inFamily
                (LotSearch.aimOf spec terms buying (fun _ -> ceiling))
                (Family.ofGaps spec buying cycles curves)
                true
        else
            if buying.Breaks.Length > 0 then
                atBestPrice spec terms buying window ceiling
            else
                fixedQuantity spec terms window ceiling
            |> ValueOption.map (fun found ->
                if buying.PolicyType.IsMinMax then { found with Gap = ValueSome found.Quantity } else found)

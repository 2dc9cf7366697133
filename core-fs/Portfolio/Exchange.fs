namespace Inventory.Core

/// What stock buys what service: with one price on shortages, and with one target for each item.
[<NoComparison; NoEquality>]
type internal Exchange =
    {
        /// By rising fill rate; empty unless asked for.
        CommonPrice: Totals[]
        EqualTargets: Totals[]
        /// The target that every item would need for the plan's overall fill rate, and what that gives.
        EqualTarget: float
        Equal: Totals
        /// Whether the figures are estimated from a sample of the items.
        IsEstimated: bool
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Exchange =
    /// Each price of the curve is this many times the one before.
    [<Literal>]
    let private Factor = 1.5

    [<Literal>]
    let private MostPoints = 30

    /// Curves that are only an aside to a plain plan make do with this share of the usual sample.
    [<Literal>]
    let private AsideScale = 0.2

    /// Equal targets are searched in steps of one in so many.
    [<Literal>]
    let private Steps = 10_000.0

    let private targets: float list =
        [ 0.3; 0.5; 0.6; 0.7; 0.8; 0.85; 0.9; 0.93; 0.95; 0.97; 0.98; 0.99; 0.995; 0.999 ]

    /// The curves of the formulas around a plan's overall fill rate. If `anchor` gives the totals and the price of a
    /// plan on the curve, a sample's figures are scaled to agree with it.
    let around (whole: Catalogue) (fill: float) (anchor: (Totals * float) option) (withCurves: bool) : Exchange =
        let sample = Catalogue.sample (if anchor.IsSome then 1.0 else AsideScale) whole
        let isEstimated = sample.Parts.Length < whole.Parts.Length
        let total (respond: Part -> Response) = Catalogue.all sample respond |> Catalogue.totals sample
        let sampledAt (price: float) = total (fun part -> Catalogue.atPrice sample part price)

        let scale =
            match anchor with
            | Some(plan, price) when isEstimated ->
                let seen = sampledAt price
                let ratio (real: float) (estimate: float) = if estimate > 0.0 then real / estimate else 1.0

                fun (point: Totals) ->
                    { point with
                        Short = min point.Weight (point.Short * ratio (1.0 - plan.Fill) (1.0 - seen.Fill))
                        StockValue = point.StockValue * ratio plan.StockValue seen.StockValue
                        TotalCost = point.TotalCost * ratio plan.TotalCost seen.TotalCost
                    }
            | _ -> id

        let equalAt (target: float) = total (fun part -> sample.Respond part (Charge.capped (1.0 - target)))
        let missed (steps: float) = fill - (equalAt (steps / Steps)).Fill - 1e-9
        let steps = min (Steps - 1.0) (Roots.firstAtMostZero missed 1.0 (Steps - 1.0) (Steps * fill) 100.0)
        let equal = equalAt (steps / Steps)
        // The curves run from well below the plan to a fifth of its shortfall.
        let lowest, highest = min 0.7 (fill - 0.1), max 0.995 (1.0 - 0.2 * (1.0 - fill))

        let swept () =
            let rough = ServiceMarket.roughPrice sample (ServiceGoal.FillRate fill)
            let middle = if rough > 0.0 && rough < infinity then rough else Catalogue.usualPrice sample
            let free = sampledAt 0.0

            let sweep (factor: float) (goesOn: Totals -> bool) =
                let points = Seq.init MostPoints (fun k -> sampledAt (middle * pown factor k)) |> Seq.cache
                Seq.truncate (1 + (points |> Seq.takeWhile goesOn |> Seq.length)) points

            Seq.append
                (sweep (1.0 / Factor) (fun point -> point.Fill > max lowest free.Fill))
                (sweep Factor (fun point -> point.Fill < highest))
            |> Seq.map scale
            |> Seq.append (anchor |> Option.map fst |> Option.toList)

        let curve (points: unit -> Totals seq) =
            if withCurves then points () |> Seq.sortBy _.Fill |> Seq.distinctBy _.Fill |> Seq.toArray else [||]

        {
            CommonPrice = curve swept
            EqualTargets = curve (fun () -> equal :: List.map equalAt targets)
            EqualTarget = steps / Steps
            Equal = equal
            IsEstimated = isEstimated
        }

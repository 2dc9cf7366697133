namespace Inventory.Core.Forecasting

open Inventory.Core

/// How much more strongly than expected some sales follow a seasonal shape: 1 is as much again, and −1 not at all.
[<Struct>]
type internal Loading = { Slope: float; Doubt: float }

/// Items share the dates of a season more than its strength. One slope is learned from far fewer sales than a factor
/// for every week is.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Loading =
    /// The variances that the true slopes may have.
    let private strengths: float[] = [| 0.0; 0.01; 0.04; 0.16; 0.64 |]

    /// All items are taken to be alike until the sales show otherwise.
    let private prior: float[] = [| 2.0; 0.1; 0.1; 0.1; 0.1 |]

    /// The doubt of a slope about which the sales say nothing.
    [<Literal>]
    let private Unknown = 1e9

    /// The steps of Newton's method.
    [<Literal>]
    let private Steps = 3

    /// No slope is steeper, up or down.
    [<Literal>]
    let private Steepest = 1.0

    /// The mean and variance of the shape over the units expected, were it followed with this slope.
    let private moments (shape: float[]) (expected: float[]) (slope: float) : struct (float * float) =
        let mutable total = 1e-200
        let mutable sum = 0.0
        let mutable squares = 0.0

        for slot in 0 .. shape.Length - 1 do
            let units = if slope = 0.0 then expected[slot] else expected[slot] * exp (slope * shape[slot])
            total <- total + units
            sum <- sum + units * shape[slot]
            squares <- squares + units * shape[slot] * shape[slot]

        struct (sum / total, squares / total - pown (sum / total) 2)

    /// A Poisson regression on `shape`, the logarithm of each slot's factor. The doubt is the sandwich estimate at a
    /// slope of 0, so a slope that rests on one large order is not believed.
    let ofTable (shape: float[]) (table: Table) : Loading =
        let expected = Array.zeroCreate shape.Length

        table.Expected
        |> Array.iteri (fun cell units -> expected[cell % shape.Length] <- expected[cell % shape.Length] + units)

        let struct (centre, spread) = moments shape expected 0.0
        let total = Array.sum expected
        let mutable score = 0.0
        let mutable squares = 0.0

        for cell in 0 .. table.Sold.Length - 1 do
            let surprise = (table.Sold[cell] - table.Expected[cell]) * (shape[cell % shape.Length] - centre)
            score <- score + surprise
            squares <- squares + surprise * surprise

        let sold = centre + score / total

        let step (slope: float) (_: int) =
            let struct (mean, variance) = moments shape expected slope
            max -Steepest (min Steepest (slope + (sold - mean) / max 1e-9 variance))

        if spread > 1e-9 then
            { Slope = List.fold step 0.0 [ 1..Steps ]; Doubt = squares / pown (spread * total) 2 + 1e-9 }
        else
            { Slope = 0.0; Doubt = Unknown }

    /// The part of each slope to believe, given how far all of them differ.
    let believed (workers: Workers) (loadings: Loading[]) : float[] =
        let likelihoods (loading: Loading) =
            strengths
            |> Array.map (fun strength ->
                let variance = strength + loading.Doubt
                -0.5 * (log variance + loading.Slope * loading.Slope / variance))
            |> Mixture.likelihoods

        let evidence = Array.map likelihoods loadings
        let shares = Mixture.shares workers prior evidence

        let belief (loading: Loading) (evidence: float[]) =
            let gains = strengths |> Array.map (fun strength -> strength / (strength + loading.Doubt))
            loading.Slope * Mixture.mean shares evidence gains

        Array.map2 belief loadings evidence

namespace Inventory.Core

/// The standardised shortage at one safety factor: Ψ(k), −Ψ′(k) and Ψ″(k).
[<Struct>]
type internal Shape = { K: float; Loss: float; Tail: float; Density: float }

/// Ψ for the two textbook distributions.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Shape =
    let at (distribution: Distribution) (k: float) : Shape =
        if distribution.IsDistributionFree then
            let root = sqrt (1.0 + k * k)
            // Both forms are (√(1 + k²) − k)/2; each avoids cancellation on its side of zero.
            let loss = if k > 0.0 then 0.5 / (root + k) else 0.5 * (root - k)
            { K = k; Loss = loss; Tail = loss / root; Density = 0.5 / (root * root * root) }
        elif k = 0.0 then
            let peak = MathNet.Numerics.Constants.InvSqrt2Pi
            { K = k; Loss = peak; Tail = 0.5; Density = peak }
        else
            let density = StandardNormal.density k
            let tail = StandardNormal.tail k
            { K = k; Loss = StandardNormal.lossFrom k density tail; Tail = tail; Density = density }

    /// The chance of no stockout; with no distribution assumed, Cantelli's bound on it.
    let cycleService (distribution: Distribution) (shape: Shape) : float =
        if not distribution.IsDistributionFree then 1.0 - shape.Tail
        elif shape.K > 0.0 then shape.K * shape.K / (1.0 + shape.K * shape.K)
        else 0.0

    /// The least k ≥ 0 that gives this cycle service level.
    let safetyFactorFor (distribution: Distribution) (level: float) : float =
        if distribution.IsDistributionFree then
            sqrt (level / (1.0 - level))
        else
            max 0.0 (StandardNormal.inverseTail (1.0 - level))

    /// A k beyond any optimum that the input ranges allow.
    let largestSafetyFactor (distribution: Distribution) : float =
        if distribution.IsDistributionFree then 1e60 else 25.0

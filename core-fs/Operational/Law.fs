namespace Inventory.Core.Operational

open Inventory.Core
open MathNet.Numerics

/// What a distribution leaves above a level x.
[<Struct>]
type internal Losses =
    {
        /// The density at x; for counts, P(X = x).
        Density: float
        /// P(X > x).
        Tail: float
        /// E(X − x)⁺.
        First: float
        /// The integral of `First` from x upwards; for counts, its sum from x + 1.
        Second: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Losses =
    let zero: Losses = { Density = 0.0; Tail = 0.0; First = 0.0; Second = 0.0 }

    /// `sum` plus `weight` times `other`.
    let add (weight: float) (other: Losses) (sum: Losses) : Losses =
        {
            Density = sum.Density + weight * other.Density
            Tail = sum.Tail + weight * other.Tail
            First = sum.First + weight * other.First
            Second = sum.Second + weight * other.Second
        }

/// How the losses are computed.
type internal Form =
    | Normal = 0
    | Gamma = 1
    | Poisson = 2
    | NegativeBinomial = 3
    /// An Edgeworth expansion: at huge shapes the incomplete gamma and beta functions are slow and lose digits.
    | NearlyNormal = 4

/// Demand over one span of time: `Shift` plus a variable with this mean and variance.
[<Struct>]
type internal Law =
    {
        Form: Form
        Counted: bool
        Mean: float
        Variance: float
        Shift: float
        /// How far below zero a gamma variable starts, which gives it the skewness of the count that it stands for.
        Offset: float
        /// The logarithm of the part of the density's constant that does not depend on x.
        Scale: float
        /// A level above which less than 1e-17 of the distribution lies.
        Reach: float
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Law =
    /// A count whose variance is within this factor of its mean is Poisson.
    [<Literal>]
    let PoissonRatio = 1.001

    /// Below this skewness the expansion is good to about 1e-7 in probability.
    [<Literal>]
    let private SlightSkew = 0.04

    let private skewness (counted: bool) (mean: float) (variance: float) : float =
        (2.0 * variance / mean - (if counted then 1.0 else 0.0)) / sqrt variance

    /// The form that computes this family accurately at this size.
    let formFor (family: Distribution) (mean: float) (variance: float) : Form =
        let counted = family.IsPoisson || family.IsNegativeBinomial

        if family.IsNormal || (variance = 0.0 && not counted) then Form.Normal
        elif mean > 0.0 && skewness counted mean variance < SlightSkew then Form.NearlyNormal
        elif family.IsPoisson || (counted && mean = 0.0) then Form.Poisson
        // So large a count is a gamma variable in whole units, and the incomplete beta function would lose digits.
        elif family.IsGamma || mean > 2000.0 || variance > 1000.0 * mean then Form.Gamma
        else Form.NegativeBinomial

    let create (form: Form) (counted: bool) (mean: float) (variance: float) (shift: float) : Law =
        let variance = if form = Form.NegativeBinomial then max variance (mean * (1.0 + 1e-9)) else variance

        let offset = if counted && form = Form.Gamma then mean * mean / (2.0 * variance - mean) else 0.0

        let scale =
            match form with
            | Form.Gamma -> -SpecialFunctions.GammaLn((mean + offset) * (mean + offset) / variance)
            | Form.NegativeBinomial ->
                let size = mean * mean / (variance - mean)
                size * log (mean / variance) - SpecialFunctions.GammaLn size
            | _ -> 0.0

        let lump = if form = Form.Normal || mean = 0.0 then 0.0 else variance / mean

        {
            Form = form
            Counted = counted
            Mean = mean
            Variance = variance
            Shift = shift
            Offset = offset
            Scale = scale
            Reach = shift + mean + 9.0 * sqrt variance + 40.0 * lump + 1.0
        }

    let private normal (mean: float) (s: float) (x: float) : Losses =
        if s = 0.0 then
            let short = max 0.0 (mean - x)

            {
                Density = 0.0
                Tail = (if short > 0.0 then 1.0 else 0.0)
                First = short
                Second = 0.5 * short * short
            }
        else
            let z = (x - mean) / s
            let density = StandardNormal.density z
            let tail = StandardNormal.tail z
            let loss = StandardNormal.lossFrom z density tail
            let second = StandardNormal.secondLossFrom z loss tail
            { Density = density / s; Tail = tail; First = s * loss; Second = s * s * second }

    let private nearlyNormal (law: inref<Law>) (x: float) : Losses =
        let s = sqrt law.Variance
        let ratio = law.Variance / law.Mean
        let plain = normal law.Mean s x
        let skew = skewness law.Counted law.Mean law.Variance
        let fourth = if law.Counted then 6.0 * ratio * (ratio - 1.0) + 1.0 else 6.0 * ratio * ratio
        let a, b, c = skew / 6.0, fourth / (24.0 * law.Variance), skew * skew / 72.0
        // Hermite polynomials: each integration of the density lowers their order by one.
        let z = (x - law.Mean) / s
        let h2 = z * z - 1.0
        let h3 = z * (h2 - 2.0)
        let h4 = z * h3 - 3.0 * h2
        let h5 = z * h4 - 4.0 * h3
        let weight = plain.Density * s

        {
            Density = plain.Density * (1.0 + a * h3 + b * h4 + c * (z * h5 - 5.0 * h4))
            Tail = plain.Tail + weight * (a * h2 + b * h3 + c * h5)
            First = plain.First + s * weight * (a * z + b * h2 + c * h4)
            Second = plain.Second + law.Variance * weight * (a + b * z + c * h3)
        }

    let private gamma (law: inref<Law>) (x: float) : Losses =
        let mean = law.Mean + law.Offset
        let x = x + law.Offset
        let scale = law.Variance / mean
        let shape = mean / scale
        let tail = if x <= 0.0 then 1.0 else SpecialFunctions.GammaUpperRegularized(shape, x / scale)
        let weight = if x <= 0.0 then 0.0 else exp (shape * log (x / scale) - x / scale + law.Scale)
        let first = (mean - x) * tail + scale * weight

        {
            Density = if x <= 0.0 then 0.0 else weight / x
            Tail = tail
            First = first
            Second = 0.5 * ((mean - x + scale) * first + scale * x * tail)
        }

    /// Poisson and negative binomial losses follow from one tail and one probability.
    let private count (mean: float) (ratio: float) (x: float) (mass: float) (tail: float) : Losses =
        let weight = mean + (ratio - 1.0) * x
        let first = (mean - x) * tail + mass * weight

        {
            Density = mass
            Tail = tail
            First = first
            Second = 0.5 * ((mean - x + ratio - 2.0) * first + weight * (tail + mass))
        }

    let private poisson (mean: float) (x: float) : Losses =
        if x < 0.0 then
            count mean 1.0 x 0.0 1.0
        elif mean = 0.0 then
            count mean 1.0 x (if x = 0.0 then 1.0 else 0.0) 0.0
        else
            let mass = exp (x * log mean - mean - SpecialFunctions.FactorialLn(int x))
            count mean 1.0 x mass (SpecialFunctions.GammaLowerRegularized(x + 1.0, mean))

    let private negativeBinomial (law: inref<Law>) (x: float) : Losses =
        let ratio = law.Variance / law.Mean

        if x < 0.0 then
            count law.Mean ratio x 0.0 1.0
        else
            let size = law.Mean * law.Mean / (law.Variance - law.Mean)
            let odds = (law.Variance - law.Mean) / law.Variance
            let ways = SpecialFunctions.GammaLn(x + size) - SpecialFunctions.FactorialLn(int x)
            let mass = exp (ways + x * log odds + law.Scale)
            count law.Mean ratio x mass (SpecialFunctions.BetaRegularized(x + 1.0, size, odds))

    let private smooth (law: inref<Law>) (x: float) : Losses =
        match law.Form with
        | Form.Gamma -> gamma &law x
        | Form.NearlyNormal -> nearlyNormal &law x
        | _ -> normal law.Mean (sqrt law.Variance) x

    let private atWhole (law: inref<Law>) (x: float) : Losses =
        match law.Form with
        | Form.Poisson -> poisson law.Mean x
        | Form.NegativeBinomial -> negativeBinomial &law x
        | _ ->
            // Euler–Maclaurin turns the integrals into sums over whole units.
            let near = smooth &law (x + 0.5)

            { near with
                First = near.First + 0.5 * near.Tail + near.Density / 24.0
                Second = near.Second - 0.125 * near.Tail
            }

    /// The losses at a level. Between whole numbers a count's are interpolated.
    let at (law: inref<Law>) (level: float) : Losses =
        let x = level - law.Shift

        if level >= law.Reach then
            Unchecked.defaultof<Losses>
        elif law.Counted then
            let above = atWhole &law (ceil x)
            let gap = ceil x - x

            { above with
                Tail = above.Tail + gap * above.Density
                First = above.First + gap * (above.Tail + above.Density)
                Second = above.Second + gap * above.First
            }
        else
            smooth &law x

namespace Inventory.Core

open MathNet.Numerics

/// The standard normal distribution and its loss functions, with relative accuracy kept far into the tail.
[<RequireQualifiedAccess>]
module StandardNormal =
    /// Beyond this, φ − k(1 − Φ) cancels too many digits and the continued fraction takes over.
    [<Literal>]
    let private FarTail = 5.0

    /// The ratio of the loss function of this order to the one before it, for k in the far tail.
    let private lossRatio (order: int) (k: float) : float =
        let mutable ratio = 0.0

        for n in 40 .. -1 .. order + 1 do
            ratio <- float n / (k + ratio)

        1.0 / (k + ratio)

    /// φ(k).
    let density (k: float) : float = Constants.InvSqrt2Pi * exp (-0.5 * k * k)

    /// 1 − Φ(k).
    let tail (k: float) : float = 0.5 * SpecialFunctions.Erfc(k * Constants.Sqrt1Over2)

    /// The k whose tail is the given probability.
    let inverseTail (probability: float) : float = Constants.Sqrt2 * SpecialFunctions.ErfcInv(2.0 * probability)

    let internal lossFrom (k: float) (density: float) (tail: float) : float =
        if k < FarTail then density - k * tail else tail * lossRatio 1 k

    let internal secondLossFrom (k: float) (loss: float) (tail: float) : float =
        if k < FarTail then 0.5 * (tail - k * loss) else loss * lossRatio 2 k

    /// Ψ(k) = E(Z − k)⁺.
    let loss (k: float) : float = lossFrom k (density k) (tail k)

    /// The integral of Ψ from k to infinity.
    let secondLoss (k: float) : float = secondLossFrom k (loss k) (tail k)

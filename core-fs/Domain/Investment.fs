namespace Inventory.Core

open MathNet.Numerics

/// What it takes to lower the setup cost from A₀ to A.
[<RequireQualifiedAccess>]
type Investment =
    /// The setup cost cannot be lowered.
    | NotOffered
    /// I(A) = b·ln(A₀/A), section 3.1.
    | Logarithmic of scale: float
    /// I(A) = λ(A^−ω − A₀^−ω), equation (3.14).
    | Power of scale: float * exponent: float

/// The investment function I(A).
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Investment =
    /// I(A): the money that lowers the setup cost from `original` to `reduced`.
    let amount (original: float) (reduced: float) (investment: Investment) : float =
        match investment with
        | _ when reduced >= original -> 0.0
        | Investment.NotOffered -> 0.0
        | Investment.Logarithmic b -> b * log (original / reduced)
        | Investment.Power(lambda, omega) -> lambda * (reduced ** -omega - original ** -omega)

    /// The inverse of `amount`: the setup cost that this much money buys.
    let setupCostFor (original: float) (money: float) (investment: Investment) : float =
        match investment with
        | _ when money <= 0.0 -> original
        | Investment.NotOffered -> original
        | Investment.Logarithmic b -> original * exp (-money / b)
        | Investment.Power(lambda, omega) -> min original ((money / lambda + original ** -omega) ** (-1.0 / omega))

    /// I(A₀/2) for a scale of 1: it converts between the scale and the cost of halving the setup.
    /// `exponent` is ω, or 0 for the logarithmic form.
    let halvingFactor (original: float) (exponent: float) : float =
        if exponent = 0.0 then
            Constants.Ln2
        else
            original ** -exponent * SpecialFunctions.Expm1(exponent * Constants.Ln2)

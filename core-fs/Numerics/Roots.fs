/// Bracketed, capped searches for the place where a function changes sign.
module internal Inventory.Core.Roots

/// The most steps that any iteration takes.
[<Literal>]
let MaxSteps = 200

/// Whole numbers are exact up to here.
[<Literal>]
let Highest = 4e15

/// A Newton step this small, relative to the root, leaves an error near its square.
[<Literal>]
let NewtonTolerance = 1e-6

/// The middle of a bracket; in the logarithm if it spans many orders of magnitude, where halving would take too long.
let middle (low: float) (high: float) (unit: float) : float =
    let floor = low + unit

    if low >= 0.0 && floor > 0.0 && high > 1e3 * floor then
        sqrt floor * sqrt high
    else
        0.5 * (low + high)

/// The root in [low, high] of a function that is negative before it and positive after it, by Newton steps that
/// fall back on bisection. `f` returns its value and slope. Steps are measured against `unit` + |x|.
/// Gives nothing if `f` is not a number or the cap is reached.
let inline newton
    ([<InlineIfLambda>] f: float -> struct (float * float))
    (low: float)
    (high: float)
    (start: float)
    (unit: float)
    : float voption =
    let mutable low = low
    let mutable high = high
    let mutable x = start
    let mutable steps = 0
    let mutable root = ValueNone

    while root.IsNone && steps < MaxSteps do
        let struct (value, slope) = f x

        if value < 0.0 then low <- x else high <- x

        let next = x - value / slope
        let inside = next >= low && next <= high && slope < infinity

        if System.Double.IsNaN value then
            steps <- MaxSteps
        elif inside && abs (next - x) <= NewtonTolerance * (unit + abs x) then
            root <- ValueSome next
        elif high - low <= 1e-14 * (unit + abs x) then
            root <- ValueSome x
        else
            // Late steps alternate with bisection, so that Newton cannot cycle or creep.
            let trusted = inside && (steps < 20 || steps % 2 = 0)
            x <- if trusted then next else middle low high unit
            steps <- steps + 1

    root

/// The least whole number in [low, high] at which `f` is at most zero, or high + 1 if there is none, for an `f` that
/// changes sign once. Secant steps from `guess` (first of length `stride`) give way to doubling and bisection, so the
/// search ends within about 200 evaluations whatever `f` does.
let firstAtMostZero (f: float -> float) (low: float) (high: float) (guess: float) (stride: float) : float =
    let mutable above = low - 1.0
    let mutable below = high + 1.0
    let mutable x = max low (min high (round guess))
    let mutable lastX = nan
    let mutable lastValue = nan
    let mutable steps = 0

    while below - above > 1.0 do
        let value = f x

        if value <= 0.0 then below <- x else above <- x

        let direction = if value <= 0.0 then -1.0 else 1.0
        let secant = x - value * (x - lastX) / (value - lastValue)
        let trusted = (steps < 6 || steps % 2 = 0) && secant >= above && secant <= below
        let reach = if steps = 0 then stride else 8.0 * abs (x - lastX) + stride

        let next =
            if above >= low && below <= high then
                if trusted then ceil secant else floor (0.5 * (above + below))
            elif trusted && steps < 6 && abs (secant - x) <= 64.0 * reach then
                ceil secant
            else
                x + direction * ceil reach

        lastX <- x
        lastValue <- value
        x <- max (above + 1.0) (min (below - 1.0) next)
        steps <- steps + 1

    below

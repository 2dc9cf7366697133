namespace Inventory.Core

/// A day.
[<Measure>]
type day

/// Seven days.
[<Measure>]
type week

/// A twelfth of a year.
[<Measure>]
type month

/// 365 days.
[<Measure>]
type year

/// The lengths of periods, and how demand scales between them.
[<RequireQualifiedAccess>]
module Calendar =
    /// Days in a week.
    let daysPerWeek: float<day / week> = 7.0<day / week>

    /// Days in a year.
    let daysPerYear: float<day / year> = 365.0<day / year>

    /// Days in a month.
    let daysPerMonth: float<day / month> = daysPerYear / 12.0<month / year>

    /// The mean demand over one span of time, given the mean over another.
    let scaleMean (from: float<day>) (onto: float<day>) (mean: float) : float = mean * (onto / from)

    /// The deviation of demand over one span of time, given that over another: variances add.
    let scaleDeviation (from: float<day>) (onto: float<day>) (deviation: float) : float = deviation * sqrt (onto / from)

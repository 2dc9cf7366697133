using System.Globalization;
using Inventory.Planning;

namespace Inventory.Reports;

/// <summary>Numbers short enough for a legend or a headline, whatever their size.</summary>
internal static class Brief
{
    public static string Money(double value) => Math.Abs(value) < 1e5 ? Display.Money(value) : Number(value);

    public static string Number(double value) => Math.Abs(value) switch
    {
        double.PositiveInfinity => "∞",
        >= 1e15 => Format(value, "0.###e0"),
        >= 1e12 => Format(value / 1e12, "0.###tn"),
        >= 1e9 => Format(value / 1e9, "0.###bn"),
        >= 1e7 => Format(value / 1e6, "0.##M"),
        >= 1e4 => Format(value, "N0"),
        _ => Display.Number(value),
    };

    /// <summary>An input, with all the digits that a person is likely to have typed.</summary>
    public static string Input(double value) => Math.Abs(value) switch
    {
        double.PositiveInfinity => "∞",
        >= 1e15 or (> 0 and < 1e-4) => Format(value, "0.#####e0"),
        _ => Format(value, "#,0.#########"),
    };

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}

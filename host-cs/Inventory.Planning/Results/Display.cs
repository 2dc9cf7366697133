using System.Globalization;

namespace Inventory.Planning;

/// <summary>Numbers as people read them, the same in every culture.</summary>
internal static class Display
{
    public static string Of(double value, Measure measure) => measure switch
    {
        Measure.Money => Money(value),
        Measure.Share => Share(value),
        _ => Number(value),
    };

    /// <summary>Up to two decimals; three significant digits below 1.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        double.PositiveInfinity => Numbers.Show(value),
        0 => "0",
        < 1 => Format(value, "G3"),
        _ => Format(value, "#,0.##"),
    };

    /// <summary>A quantity to order, which must not be rounded.</summary>
    public static string Exact(double value) => Format(value + 0.0, "#,0.######");

    /// <summary>How much is ordered: the quantity, or the level that is ordered up to.</summary>
    public static string Order(Policy policy, Func<double, string> show) =>
        policy.OrderUpTo is { } level ? $"up to {show(level)}" : show(policy.OrderQuantity);

    /// <summary>Two decimals; three significant digits when that would show almost nothing.</summary>
    public static string Money(double value) =>
        Math.Abs(value) is > 0 and < 0.1 ? Number(value) : Format(value + 0.0, "N2");

    /// <summary>A share as a percentage, with the decimals that it takes not to round to 100%.</summary>
    public static string Share(double share)
    {
        var decimals = 2;
        while (share < 1 && decimals < 6 && Math.Round(100 * share, decimals) >= 100)
        {
            decimals++;
        }

        return Format(100 * share, "0." + new string('#', decimals)) + "%";
    }

    /// <summary>A change that is already in percent, with its sign.</summary>
    public static string Change(double? percent) =>
        percent is { } known ? Format(known, "+#,0.##;-#,0.##;0") + "%" : "";

    /// <summary>"1 day", "2.5 days".</summary>
    public static string Count(double value, string noun) =>
        $"{Number(value)} {noun}{(Number(value) == "1" ? "" : "s")}";

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}

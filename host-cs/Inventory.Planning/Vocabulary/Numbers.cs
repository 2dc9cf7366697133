using System.Globalization;

namespace Inventory.Planning;

/// <summary>Numbers as they are typed in JSON strings and options, and shown in messages, in every culture.</summary>
internal static class Numbers
{
    private static readonly string[] Infinities = ["inf", "infinity", "∞", "+inf"];

    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return !double.IsNaN(value);
        }

        value = double.PositiveInfinity;
        return !text.Contains('-') && Names.IndexOf(Infinities, text) >= 0;
    }

    public static string Show(double value) => value switch
    {
        double.NaN => "not a number",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => value.ToString("G15", CultureInfo.InvariantCulture).Replace("E+", "e").Replace("E-", "e-"),
    };
}

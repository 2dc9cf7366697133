using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Inventory.Tables;

/// <summary>
/// Writes numbers to 15 significant digits, which is all that a spreadsheet keeps. A plan has 18 to a row, and the
/// framework's formatter would take longer over them than the solver does.
/// </summary>
internal static class NumberFormat
{
    /// <summary>The bytes that <see cref="Write"/> may touch.</summary>
    public const int Room = 48;

    /// <summary>The most bytes that hold a number's text.</summary>
    public const int Longest = 24;

    private const ulong Zeros = 0x3030303030303030;

    private static ReadOnlySpan<double> Powers =>
    [
        1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6,
        1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    ];

    /// <returns>The number of bytes that hold the text.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        if (value == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        return value is >= 1e-4 and < 1e14 ? WritePlain(value, text[..(Room - 1)]) : WriteOther(value, text);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteOther(double value, Span<byte> text)
    {
        text[0] = (byte)'-';
        return -value is >= 1e-4 and < 1e14 ? 1 + WritePlain(-value, text[1..])
            : value.TryFormat(text, out var length, "G15", CultureInfo.InvariantCulture) ? length : 0;
    }

    /// <summary>Whether the exact product is below its rounded value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool WasRoundedUp(double a, double b) => Math.FusedMultiplyAdd(a, b, -(a * b)) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WritePlain(double value, Span<byte> text)
    {
        // 1233 / 4096 is just under log10(2), so this is the decimal exponent or one less.
        var exponent = (((int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023) * 1233) >> 12;
        exponent += value >= Powers[exponent + 6] ? 1 : 0;

        // Only a product that comes out at just half a unit hides which way the last digit goes.
        var scale = 2 * Powers[19 - exponent];
        var halves = double.ConvertToIntegerNative<long>(value * scale);
        var digits = (halves + 1) >> 1;
        if ((halves | 1) == value * scale && WasRoundedUp(value, scale))
        {
            digits--;
        }

        if (digits == 1_000_000_000_000_000)
        {
            (digits, exponent) = (digits / 10, exponent + 1);
        }

        var (high, low) = Math.DivRem((ulong)digits * 10, 100_000_000);
        (high, low) = (Spread(high), Spread(low));
        var significant = low != 0
            ? 16 - (BitOperations.LeadingZeroCount(low) >> 3)
            : 8 - (BitOperations.LeadingZeroCount(high) >> 3);
        var start = exponent < 0 ? 1 - exponent : 0;
        BinaryPrimitives.WriteUInt64LittleEndian(text, 0x3030303030302E30);
        BinaryPrimitives.WriteUInt64LittleEndian(text[start..], high + Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(start + 8)..], low + Zeros);
        var whole = exponent + 1;
        if (exponent < 0 || significant <= whole)
        {
            return exponent < 0 ? start + significant : whole;
        }

        // The digits after the point are written again, one place further on.
        if (whole < 8)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(text[(whole + 1)..], (high + Zeros) >> (8 * whole));
            BinaryPrimitives.WriteUInt64LittleEndian(text[9..], low + Zeros);
        }
        else
        {
            BinaryPrimitives.WriteUInt64LittleEndian(text[(whole + 1)..], (low + Zeros) >> (8 * (whole - 8)));
        }

        text[whole] = (byte)'.';
        return significant + 1;
    }

    /// <summary>
    /// The eight digits of a number, one to a byte and the first lowest: split into halves, quarters, then eighths.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(ulong number)
    {
        var halves = (number / 10_000) | ((number % 10_000) << 32);
        var hundreds = ((halves * 10_486) >> 20) & 0x0000007F0000007F;
        var quarters = hundreds | ((halves - (100 * hundreds)) << 16);
        var tens = ((quarters * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((quarters - (10 * tens)) << 8);
    }
}

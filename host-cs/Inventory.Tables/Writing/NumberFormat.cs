using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Inventory.Tables;

/// <summary>
/// Writes numbers as the format G15 does, to the 15 digits that a spreadsheet keeps; but an exact half rounds up. A
/// plan has 18 to a row, and the framework's formatter would take longer over them than the solver does.
/// </summary>
/// <remarks>
/// Each of three steps is taken for all the numbers before the next, so that the processor works on several at once.
/// </remarks>
internal static class NumberFormat
{
    /// <summary>The bytes that a number's text may touch.</summary>
    public const int Room = 48;

    /// <summary>No plain number has this exponent. It marks one that the framework writes.</summary>
    private const int Unusual = 15;

    /// <summary>A number's 16 digits lie in a slot of this size, after <see cref="Zeros"/> zeros.</summary>
    private const int Slot = 24, Zeros = 8;

    private static ReadOnlySpan<double> Powers =>
    [
        1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6,
        1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    ];

    /// <returns>The number of bytes that hold the text.</returns>
    public static int Write(double value, Span<byte> text)
    {
        var length = 0;
        Write([value], text, new(ref length));
        return length;
    }

    /// <summary>Writes each of a few values into its own <see cref="Room"/>; nothing if it is not finite.</summary>
    public static void Write(ReadOnlySpan<double> values, Span<byte> text, Span<int> lengths)
    {
        Span<Parts> parts = stackalloc Parts[values.Length];
        Span<byte> digits = stackalloc byte[(values.Length + 1) * Slot];
        digits.Fill((byte)'0');
        Round(values, parts);
        Spell(parts, digits);
        Arrange(parts, digits, text, lengths);
        for (var i = 0; i < parts.Length; i++)
        {
            if (parts[i].Exponent == Unusual)
            {
                lengths[i] = WriteUnusual(values[i], text[(i * Room)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteUnusual(double value, Span<byte> text) =>
        double.IsFinite(value) && value.TryFormat(text, out var length, "G15", CultureInfo.InvariantCulture)
            ? length
            : 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Round(ReadOnlySpan<double> values, Span<Parts> parts)
    {
        for (var i = 0; i < values.Length; i++)
        {
            ref var part = ref parts[i];
            var value = Math.Abs(values[i]);
            if (value is not (>= 1e-4 and < 1e14))
            {
                part.Exponent = value == 0 ? 0 : Unusual;
                continue;
            }

            // 1233 / 4096 is just under log10(2), so this is the decimal exponent or one less.
            var exponent = (((int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023) * 1233) >> 12;
            exponent += value >= Powers[exponent + 6] ? 1 : 0;

            // Only a product that comes out at just half a unit hides which way the last digit goes.
            var scale = 2 * Powers[19 - exponent];
            var halves = double.ConvertToIntegerNative<long>(value * scale);
            var digits = (halves + 1) >> 1;
            if ((halves | 1) == value * scale && Math.FusedMultiplyAdd(value, scale, -(value * scale)) < 0)
            {
                digits--;
            }

            if (digits == 1_000_000_000_000_000)
            {
                (digits, exponent) = (digits / 10, exponent + 1);
            }

            (part.Digits, part.Exponent, part.Sign) = (10 * (ulong)digits, exponent, values[i] < 0 ? 1 : 0);
        }
    }

    /// <summary>Splits 16 digits into halves, quarters, pairs and single ones, each in a lane of a vector.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Spell(Span<Parts> parts, Span<byte> text)
    {
        // Each product and shift divides exactly over the range that it is used for.
        static ulong Quarters(ulong half) => (half << 32) - (((half * 109_951_163) >> 40) * ((10_000UL << 32) - 1));

        for (var i = 0; i < parts.Length; i++)
        {
            var (high, low) = Math.DivRem(parts[i].Digits, 100_000_000);
            var quarters = Vector128.Create(Quarters(high), Quarters(low)).AsInt32();
            var hundreds = Vector128.ConvertToInt32Native(
                (Vector128.ConvertToSingle(quarters) + Vector128.Create(0.5f)) * 0.01f).AsUInt16();
            var pairs = hundreds | ((quarters.AsUInt16() - (hundreds * 100)).AsInt32() << 16).AsUInt16();
            var tens = (pairs * 103) >>> 10;
            var digits = (tens | ((pairs - (tens * 10)) << 8)).AsByte();
            (digits | Vector128.Create((byte)'0')).CopyTo(text[((i * Slot) + Zeros)..]);
            parts[i].NonZero = ~Vector128.Equals(digits, Vector128<byte>.Zero).ExtractMostSignificantBits() & 0xFFFF;
        }
    }

    /// <summary>Copies the digits twice: the second time those after the point, one place further on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Arrange(
        ReadOnlySpan<Parts> parts, ReadOnlySpan<byte> digits, Span<byte> text, Span<int> lengths)
    {
        for (var i = 0; i < parts.Length; i++)
        {
            var (exponent, sign) = (parts[i].Exponent, parts[i].Sign);
            var zeros = -exponent & (exponent >> 31);
            var (whole, all) = (exponent + zeros + 1, zeros + BitOperations.Log2(parts[i].NonZero | 1) + 1);
            var from = digits.Slice((i * Slot) + Zeros - zeros, 40);
            var to = text.Slice((i * Room) + sign, Room - 1);
            text[i * Room] = (byte)'-';
            Vector128.Create(from).CopyTo(to);
            MemoryMarshal.Write(to[(whole + 1)..], MemoryMarshal.Read<Fraction>(from[whole..]));
            to[whole] = (byte)'.';
            lengths[i] = sign + whole + ((all + 1 - whole) & ((whole - all) >> 31));
        }
    }

    /// <summary>A rounded number: 16 digits, the power of ten of the first, and a bit for each that is not 0.</summary>
    private struct Parts
    {
        public ulong Digits;
        public int Exponent, Sign;
        public uint NonZero;
    }

    /// <summary>Room for the most digits that follow a point.</summary>
    [InlineArray(24)]
    private struct Fraction
    {
        private byte first;
    }
}

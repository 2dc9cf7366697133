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

    private const int PlainLeast = -4, PlainMost = 14;

    private static ReadOnlySpan<double> Powers =>
    [
        1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6,
        1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    ];

    /// <summary>Writes each of a few values into its own <see cref="Room"/>; nothing if it is not finite.</summary>
    public static void Write(ReadOnlySpan<double> values, Span<byte> text, Span<int> lengths)
    {
        Span<Parts> parts = stackalloc Parts[values.Length];
        var arePlain = Round(values, parts);
        Spell(parts);
        Arrange(parts, MemoryMarshal.Cast<byte, Cell>(text)[..parts.Length], lengths[..parts.Length]);
        for (var i = 0; !arePlain && i < values.Length; i++)
        {
            if (values[i] != 0 && !IsPlain(Math.Abs(values[i])))
            {
                lengths[i] = WriteOther(values[i], text[(i * Room)..]);
            }
        }
    }

    private static bool IsPlain(double size) => size is >= 1e-4 and < 1e14;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteOther(double value, Span<byte> text) =>
        double.IsFinite(value) && value.TryFormat(text, out var length, "G15", CultureInfo.InvariantCulture)
            ? length
            : 0;

    /// <returns>Whether all are plain or 0. The others are left as 0.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Round(ReadOnlySpan<double> values, Span<Parts> parts)
    {
        var arePlain = true;
        for (var i = 0; i < values.Length; i++)
        {
            var value = Math.Abs(values[i]);
            if (!IsPlain(value))
            {
                arePlain &= value == 0;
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

            ref var part = ref parts[i];
            (part.Digits, part.Exponent, part.Sign) = (10 * (ulong)digits, exponent, values[i] < 0 ? 1 : 0);
        }

        return arePlain;
    }

    /// <summary>Splits 16 digits into halves, quarters, pairs and single ones, each in a lane of a vector.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Spell(Span<Parts> parts)
    {
        // Each product divides exactly over the range that it is used for.
        static ulong Quarters(ulong half) => (half << 32) - (((half * 109_951_163) >> 40) * ((10_000UL << 32) - 1));

        foreach (ref var part in parts)
        {
            var (high, low) = Math.DivRem(part.Digits, 100_000_000);
            var quarters = Vector128.Create(Quarters(high), Quarters(low)).AsInt32();
            var hundreds = Vector128.ConvertToInt32Native(
                (Vector128.ConvertToSingle(quarters) + Vector128.Create(0.5f)) * 0.01f).AsUInt16();
            var pairs = hundreds | ((quarters.AsUInt16() - (hundreds * 100)).AsInt32() << 16).AsUInt16();
            var tens = (pairs * 103) >>> 10;
            var digits = (tens | ((pairs - (tens * 10)) << 8)).AsByte();
            part.Zeros = 0x3030303030303030;
            part.Text = digits | Vector128.Create((byte)'0');
            part.Digits = Vector128.GreaterThan(digits.AsSByte(), Vector128<sbyte>.Zero).ExtractMostSignificantBits();
        }
    }

    /// <summary>Copies the digits twice: the second time those after the point, one place further on.</summary>
    /// <remarks>
    /// Checks of bounds would double its time. With an exponent in range, it reads within <see cref="Parts"/>, and
    /// writes at most 41 bytes of a cell.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Arrange(Span<Parts> parts, Span<Cell> cells, Span<int> lengths)
    {
        for (var i = 0; i < parts.Length; i++)
        {
            ref var part = ref parts[i];
            var (exponent, sign) = (part.Exponent, part.Sign);
            if (exponent is < PlainLeast or > PlainMost)
            {
                throw new InvalidOperationException();
            }

            var zeros = -exponent & (exponent >> 31);
            var (whole, all) = (exponent + zeros + 1, zeros + BitOperations.Log2(part.Digits) + 1);
            ref var from = ref Unsafe.Subtract(ref Unsafe.As<Vector128<byte>, byte>(ref part.Text), zeros);
            ref var to = ref cells[i][0];
            to = (byte)'-';
            to = ref Unsafe.Add(ref to, sign);
            Vector128.LoadUnsafe(ref from).StoreUnsafe(ref to);
            from = ref Unsafe.Add(ref from, whole);
            to = ref Unsafe.Add(ref to, whole);
            to = (byte)'.';
            Vector128.LoadUnsafe(ref from).StoreUnsafe(ref to, 1);
            Vector128.LoadUnsafe(ref from, 8).StoreUnsafe(ref to, 9);
            lengths[i] = sign + whole + ((all + 1 - whole) & ((whole - all) >> 31));
        }
    }

    /// <summary>A rounded number. Its text follows some zeros, and has room after it that may be read.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 48)]
    private struct Parts
    {
        [FieldOffset(0)]
        public ulong Zeros;

        [FieldOffset(8)]
        public Vector128<byte> Text;

        /// <summary>Its 16 digits; once they are spelt, a bit for each that is not 0.</summary>
        [FieldOffset(24)]
        public ulong Digits;

        /// <summary>The power of ten of the first digit.</summary>
        [FieldOffset(32)]
        public int Exponent;

        /// <summary>1 if it is below 0.</summary>
        [FieldOffset(36)]
        public int Sign;
    }

    [InlineArray(Room)]
    private struct Cell
    {
        private byte first;
    }
}

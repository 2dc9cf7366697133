using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Inventory.Planning;

/// <summary>
/// Numbers codes in the order in which they first appear. A short code is its own key, so finding one reads a single
/// place in memory. A dictionary reads three, and with many items each is a wait that dwarfs the rest of a line's work.
/// </summary>
internal sealed class TextIndex
{
    private const int MostPacked = 16;

    /// <summary>Below this many slots, room is cheaper than a second look.</summary>
    private const int Roomy = 1 << 14;

    /// <summary>Stands in for the codes that cannot be packed.</summary>
    private readonly Dictionary<string, int> others = new(StringComparer.Ordinal);
    private Slot[] slots = new Slot[16];
    private int shift = 60;

    public int Count { get; private set; }

    /// <summary>The code's number, which is the next one if it is new. It has one for each group.</summary>
    public int Find(ReadOnlySpan<char> code, int group = 0)
    {
        var key = KeyOf(code, group);
        var number = slots[PlaceOf(key)].Number;
        return number > 0 ? number - 1 : Add(key);
    }

    /// <summary>Where the search for a code would start now, for <see cref="Fetch"/>.</summary>
    public int Start(ReadOnlySpan<char> code, int group) => Start(KeyOf(code, group));

    /// <summary>Brings these places into the processor's cache, in a loop so tight that the waits overlap.</summary>
    /// <returns>A sum that means nothing, but keeps the compiler from dropping the reads.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ulong Fetch(ReadOnlySpan<int> starts)
    {
        var (all, sum) = (slots, 0UL);
        foreach (var start in starts)
        {
            sum += all[start].Head + (ulong)all[(start + 1) & (all.Length - 1)].Number;
        }

        return sum;
    }

    /// <summary>The first and the last characters may overlap: with the length, they still tell codes apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Key KeyOf(ReadOnlySpan<char> code, int group)
    {
        var kind = (32 * group) + code.Length;
        if (code.Length is >= 8 and <= MostPacked)
        {
            var units = MemoryMarshal.Cast<char, ushort>(code);
            var (head, tail) = (Vector128.Create(units), Vector128.Create(units[^8..]));
            if (((head | tail) >>> 8) == Vector128<ushort>.Zero)
            {
                var bytes = (head | (tail << 8)).AsUInt64();
                return new(bytes[0], bytes[1], kind);
            }
        }
        else if (code.Length is >= 4 and < 8)
        {
            var bytes = MemoryMarshal.AsBytes(code);
            return new(MemoryMarshal.Read<ulong>(bytes), MemoryMarshal.Read<ulong>(bytes[^8..]), kind);
        }
        else if (code.Length is > 0 and < 4)
        {
            return new(code[0] | ((ulong)code[^1] << 16), code[code.Length / 2], kind);
        }

        return new((ulong)StandIn(code), 0, 32 * group);
    }

    private int StandIn(ReadOnlySpan<char> code)
    {
        var lookup = others.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(code, out var number) ? number : lookup[code] = others.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(Key key)
    {
        var mixed = (key.Head * 0x9E3779B97F4A7C15) + ((key.Tail ^ (key.Tail >> 29)) * 0xC2B2AE3D27D4EB4F)
            + ((ulong)key.Kind * 0x165667B19E3779F9);
        return (int)(((mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93) >> shift);
    }

    /// <summary>The slot that holds the key, or the empty one that is to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(Key key)
    {
        var all = slots;
        for (var place = Start(key); ; place = (place + 1) & (all.Length - 1))
        {
            ref var slot = ref all[place];
            if ((slot.Head == key.Head && slot.Tail == key.Tail && slot.Kind == key.Kind) || slot.Number == 0)
            {
                return place;
            }
        }
    }

    private int Add(Key key)
    {
        slots[PlaceOf(key)] = new() { Head = key.Head, Tail = key.Tail, Kind = key.Kind, Number = ++Count };
        if ((slots.Length < Roomy ? 8 : 2) * Count > slots.Length)
        {
            (var old, slots, shift) = (slots, new Slot[2 * slots.Length], shift - 1);
            foreach (var slot in old.Where(slot => slot.Number > 0))
            {
                slots[PlaceOf(new(slot.Head, slot.Tail, slot.Kind))] = slot;
            }
        }

        return Count - 1;
    }

    private readonly record struct Key(ulong Head, ulong Tail, int Kind);

    /// <summary>A key, and one more than its number; 0 if the slot is empty.</summary>
    private struct Slot
    {
        public ulong Head, Tail;
        public int Kind, Number;
    }
}

using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Inventory.Planning;

/// <summary>Numbers SKUs in the order in which they first appear.</summary>
internal sealed class SkuIndex
{
    private const int PackedBytes = 16;

    /// <summary>A short ASCII SKU is its own key, which saves each unsorted line the cache miss of reading a string.</summary>
    private readonly Dictionary<UInt128, int> packed = [];
    private readonly Dictionary<string, int> others = new(StringComparer.Ordinal);
    private readonly List<string> skus = [];

    public int Count => skus.Count;

    public string this[int item] => skus[item];

    /// <summary>The SKU's number, which is the next one if it is new.</summary>
    public int Find(ReadOnlySpan<char> sku)
    {
        Span<byte> key = stackalloc byte[PackedBytes];
        key[^1] = (byte)sku.Length;
        ref var item = ref Ascii.FromUtf16(sku, key[..^1], out _) == OperationStatus.Done
            ? ref CollectionsMarshal.GetValueRefOrAddDefault(packed, BitConverter.ToUInt128(key), out var known)
            : ref CollectionsMarshal.GetValueRefOrAddDefault(others.GetAlternateLookup<ReadOnlySpan<char>>(), sku, out known);
        if (!known)
        {
            item = skus.Count;
            skus.Add(sku.ToString());
        }

        return item;
    }
}

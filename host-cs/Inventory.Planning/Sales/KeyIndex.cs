using System.Runtime.InteropServices;

namespace Inventory.Planning;

/// <summary>Numbers items in the order in which they first appear, and keeps their first labels.</summary>
internal sealed class KeyIndex
{
    /// <summary>So few items stay in the processor's cache, and gain nothing from <see cref="Fetch"/>.</summary>
    public const int Cached = 4096;

    private readonly TextIndex keys = new(), places = new();
    private readonly List<string?> locations = [null];
    private readonly List<Labels> items = [];

    public int Count => items.Count;

    public Labels this[int item] => items[item];

    /// <summary>The item's number, which is the next one if it is new.</summary>
    public int Find(ReadOnlySpan<char> sku, ReadOnlySpan<char> location)
    {
        var place = PlaceOf(location);
        var item = keys.Find(sku, place);
        if (item == items.Count)
        {
            Add(sku, place);
        }

        return item;
    }

    /// <inheritdoc cref="TextIndex.Start(ReadOnlySpan{char}, int)"/>
    public int Start(ReadOnlySpan<char> sku, ReadOnlySpan<char> location) => keys.Start(sku, PlaceOf(location));

    /// <inheritdoc cref="TextIndex.Fetch"/>
    public void Fetch(ReadOnlySpan<int> starts) => keys.Fetch(starts);

    public void Label(int item, ReadOnlySpan<char> description, ReadOnlySpan<char> supplier)
    {
        ref var labels = ref CollectionsMarshal.AsSpan(items)[item];
        if (!description.IsEmpty && labels.Description is null)
        {
            labels = labels with { Description = description.ToString() };
        }

        if (!supplier.IsEmpty && labels.Supplier is null)
        {
            labels = labels with { Supplier = supplier.ToString() };
        }
    }

    private void Add(ReadOnlySpan<char> sku, int place) => items.Add(new(sku.ToString(), locations[place], null, null));

    private int PlaceOf(ReadOnlySpan<char> location)
    {
        var place = location.IsEmpty ? 0 : places.Find(location) + 1;
        if (place == locations.Count)
        {
            locations.Add(location.ToString());
        }

        return place;
    }
}

using System.Collections;

namespace Inventory.Planning;

/// <summary>A list that makes an element each time that it is asked for, and keeps none.</summary>
internal sealed class ComputedList<T>(int count, Func<int, T> make) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => make(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(make).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

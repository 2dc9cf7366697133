namespace Inventory.Planning;

/// <summary>
/// All rows after validation, in little memory: of a row that has only a name and a cost beside its item, no more is
/// kept. The valid ones have places, in order from 0.
/// </summary>
internal sealed class HeldRows
{
    private readonly List<(Slim[] Rows, int FirstPlace)> batches = [];
    private IReadOnlyDictionary<string, string>? headers;

    public HeldRows(IEnumerable<CheckedRow[]> all)
    {
        var count = 0;
        foreach (var rows in all)
        {
            headers ??= rows.FirstOrDefault().Headers;
            batches.Add((Array.ConvertAll(rows, Shrink), count));
            count += rows.Count(row => row.Errors is null);
        }

        Items = new Core.Item[count];
        foreach (var (row, place) in Valid())
        {
            Items[place] = row.Item.Value;
        }
    }

    public Core.Item[] Items { get; }

    /// <summary>Those of the items; NaN where they are not known.</summary>
    public double[] UnitCosts() => [.. Valid().Select(one => one.Row.UnitCost ?? double.NaN)];

    public IEnumerable<(CheckedRow Row, int Place)> Valid() =>
        Batches().SelectMany(batch => batch).Where(one => one.Row.Errors is null);

    /// <summary>The rows as they were given. The place of one that is not valid means nothing.</summary>
    public IEnumerable<IEnumerable<(CheckedRow Row, int Place)>> Batches() =>
        batches.Select(batch => Restore(batch.Rows, batch.FirstPlace));

    private IEnumerable<(CheckedRow, int)> Restore(Slim[] rows, int place)
    {
        foreach (var row in rows.Select(Restore))
        {
            yield return (row, row.Errors is null ? place++ : -1);
        }
    }

    private CheckedRow Restore(Slim slim) => slim.Rest is CheckedRow whole ? whole
        : new(slim.Row, new(slim.Item, new Labels { Sku = (string?)slim.Rest }, [], null), null)
        {
            UnitCost = double.IsNaN(slim.UnitCost) ? null : slim.UnitCost,
            Headers = headers,
        };

    private Slim Shrink(CheckedRow row)
    {
        var slim = new Slim(row.Row, row.Item.Value, row.UnitCost ?? double.NaN, row.Item.Labels.Sku);
        return Restore(slim) == row ? slim : slim with { Rest = row };
    }

    /// <summary><c>Rest</c> is the SKU, or the whole row where that would not restore it.</summary>
    private readonly record struct Slim(long Row, Core.Item Item, double UnitCost, object? Rest);
}

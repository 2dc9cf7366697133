namespace Inventory.Planning;

/// <summary>
/// All rows after validation, in little memory: where rows have only a name and a cost beside their items, no more is
/// kept. The valid ones have places, in order from 0.
/// </summary>
internal sealed class HeldRows
{
    private readonly List<(IEnumerable<CheckedRow> Rows, int FirstPlace)> batches = [];

    public HeldRows(IEnumerable<CheckedRow[]> all)
    {
        var count = 0;
        foreach (var rows in all)
        {
            var shrunk = Shrink(rows);
            batches.Add((shrunk.SequenceEqual(rows) ? shrunk : rows, count));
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
        batches.Select(batch => Placed(batch.Rows, batch.FirstPlace));

    private static IEnumerable<(CheckedRow, int)> Placed(IEnumerable<CheckedRow> rows, int place)
    {
        foreach (var row in rows)
        {
            yield return (row, row.Errors is null ? place++ : -1);
        }
    }

    private static IEnumerable<CheckedRow> Shrink(CheckedRow[] rows) => Restore(
        Array.ConvertAll(rows, row => new Slim(
            row.Item.Value, row.UnitCost ?? double.NaN, (int)row.Row, row.Item.Labels.Sku?.Length ?? 0)),
        string.Concat(rows.Select(row => row.Item.Labels.Sku)),
        rows.FirstOrDefault().Headers);

    private static IEnumerable<CheckedRow> Restore(
        Slim[] rows, string skus, IReadOnlyDictionary<string, string>? headers)
    {
        var start = 0;
        foreach (var (item, unitCost, row, length) in rows)
        {
            yield return new(row, new(item, new Labels { Sku = skus[start..(start += length)] }, [], null), null)
            {
                UnitCost = double.IsNaN(unitCost) ? null : unitCost,
                Headers = headers,
            };
        }
    }

    private readonly record struct Slim(Core.Item Item, double UnitCost, int Row, int SkuLength);
}

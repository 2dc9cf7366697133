using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>
/// Says once for each column what its zeros were taken for, since a stock system writes 0 for a blank.
/// </summary>
internal sealed class ZeroCells
{
    private readonly FieldColumn[] columns;
    private readonly long[] firstRows;
    private readonly string?[] firstSkus;
    private readonly Lock gate = new();

    public ZeroCells(IEnumerable<FieldColumn> all)
    {
        columns = [.. all.Where(column => MeansNone(column.Field) || IsDoubtful(column.Field))];
        firstRows = Array.ConvertAll(columns, _ => long.MaxValue);
        firstSkus = new string?[columns.Length];
    }

    /// <summary>Complete once all rows are read.</summary>
    public IEnumerable<Notice> Notices =>
        Enumerable.Range(0, columns.Length).Where(index => firstRows[index] < long.MaxValue).Select(Describe);

    /// <summary>Safe on any thread.</summary>
    public void Look(in RowInput row)
    {
        for (var index = 0; index < columns.Length; index++)
        {
            // A 0 that kept a default out has a warning of its own.
            if (row.Row < Volatile.Read(ref firstRows[index]) && columns[index].Field is var field
                && row.Data[field.Id] == 0 && (row.Data.ZerosOverDefaults & field.Bit) == 0
                && !Quantities.IsIdle(row.Data))
            {
                Keep(index, row.Row, row.Data.Sku);
            }
        }
    }

    private static bool MeansNone(Field field) =>
        field.Id is F.PackSize or F.MaxOrderQuantity or F.MaxStock or F.ShelfLifeDays;

    /// <summary>
    /// Here a 0 is possible but rare, and makes the reorder point or the order far too small if not meant.
    /// </summary>
    private static bool IsDoubtful(Field field) => field.IsNumeric && field.Quantity is F.LeadTimeDays or F.SetupCost;

    private void Keep(int index, long row, string? sku)
    {
        lock (gate)
        {
            if (row < firstRows[index])
            {
                (firstRows[index], firstSkus[index]) = (row, sku);
            }
        }
    }

    private Notice Describe(int index)
    {
        var field = columns[index].Field;
        var text = $"read 0 in the column {Names.Quote(columns[index].Header)} as {InputNotices.ZeroMeans(field)}, "
            + $"first in {Names.Row(firstRows[index])}{CatalogueTable.Aside(firstSkus[index])}";
        return MeansNone(field)
            ? Notice.Info("zero-read", text, field.Name)
            : Notice.Warning("zero-read", $"{text}; if it stands for unknown, enter the value, or clear those cells "
                + $"and give CatalogueOptions.Defaults = [\"{field.Name}=VALUE\"]", field.Name);
    }
}

using System.Globalization;
using Inventory.Core.Erps;
using Inventory.Planning;
using Erp = Inventory.Planning.Erp;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>An ERP's own export of its rules, as a table of items. Its numbers become today's policy.</summary>
internal sealed class ErpExport
{
    private static readonly F[] Current = [F.CurrentReorderPoint, F.CurrentOrderQuantity, F.CurrentOrderUpTo];

    private readonly TableReader table;
    private readonly ErpNames names;
    private readonly NumberReader numbers;
    private readonly int sku, level, maximum, quantity, kind, leadTime;
    private readonly Erp erp;
    private readonly bool isTarget, isForeign, isGuessed;
    private readonly RowBlock parent = new(1);
    private bool sawFixedMultiple;

    private ErpExport(TableReader table, ErpNames names, Erp? target)
    {
        (this.table, this.names, isTarget) = (table, names, target is not null);
        isForeign = isTarget && target != names.Erp && !(IsOdoo && target <= Erp.Odoo19);
        (sku, level, maximum) = (Find(names.Sku), Find(names.Level), Find(names.Maximum));
        (quantity, kind) = (Find(names.Quantity), Find(names.Kind));
        leadTime = names.Erp == Erp.BusinessCentral ? Find("Lead Time Calculation") : -1;
        numbers = table.Numbers(new[] { level, maximum, quantity }.Where(column => column >= 0));
        isGuessed = IsOdoo && quantity >= 0 && target is not (Erp.Odoo17 or Erp.Odoo18);
        erp = !IsOdoo ? names.Erp
            : !isGuessed ? target is Erp.Odoo18 ? Erp.Odoo18 : Erp.Odoo17
            : table.FirstRows.Any(row => Numbers(row) is { } own && ErpModule.isOfOdoo18(own)) ? Erp.Odoo18
            : Erp.Odoo17;
    }

    /// <summary>The columns that it reads itself.</summary>
    public int[] Columns => [.. new[] { level, maximum, quantity, kind, leadTime }.Where(column => column >= 0)];

    /// <summary>The fields that it may give.</summary>
    public ulong Given => Bit(F.CurrentReorderPoint, true) | Bit(F.CurrentOrderQuantity, true)
        | Bit(F.CurrentOrderUpTo, maximum >= 0) | Bit(F.LeadTimeDays, leadTime >= 0)
        | Bit(F.Description, table.FirstRows.Any(row => ErpNames.Split(row[sku].ToString()).Name is not null));

    /// <summary>Complete once all rows are read.</summary>
    public IEnumerable<Notice> Notices =>
    [
        Notice.Info("erp-export",
            $"read {ColumnMap.List(Columns.Except([leadTime]).Select(column => table.Header[column]))} as today's "
            + $"policy, by the rule of {(IsOdoo && quantity < 0 ? "Odoo" : ErpRows.Name(erp))}"
            + (isGuessed ? "; the version is a guess, which PlanOptions.For settles in a plan" : "")),
        .. !sawFixedMultiple ? [] : new[]
        {
            Notice.Warning("erp-multiple", "where a rule always orders its multiple, that is read as today's order "
                + "quantity, and not as a pack. If such an item comes in packs, give its packSize", "packSize"),
        },
    ];

    private bool IsOdoo => names.Erp == Erp.Odoo17;

    /// <summary>The export that the table is; null if it is none, or gives today's policy in our own terms.</summary>
    public static ErpExport? Of(TableReader table, Dictionary<string, string> named, Erp? target)
    {
        bool Has(string names) => ErpNames.Find(table.Header, names) >= 0;
        bool IsOdoo(ErpNames names) => Has("product_min_qty, Multiple Quantity") || (Has(names.Sku)
            && (target <= Erp.Odoo19 || Has("Trigger") || table.FirstRows.Any(row =>
                row[ErpNames.Find(table.Header, names.Id)].StartsWith("__export__", StringComparison.Ordinal))));
        bool Fits(ErpNames names) => Has(names.Level) && names.Erp switch
        {
            Erp.Odoo17 => Has(names.Maximum) && IsOdoo(names),
            Erp.Tryton => Has(names.Maximum),
            Erp.ErpNext => Has(names.Quantity),
            _ => Has(names.Kind),
        };
        return Current.Select(id => Fields.Get(id).Name).Any(name => named.ContainsKey(name) || Has(name))
            || Array.Find(ErpNames.All, Fits) is not { } found ? null : new(table, found, target);
    }

    /// <summary>The user's columns, and the export's for the keys that the table has under no name of ours.</summary>
    public Dictionary<string, string> Name(Dictionary<string, string> given)
    {
        Dictionary<string, string> named = new(given);
        (string, string)[] keys = [("sku", names.Sku), ("location", names.Location), ("erpId", names.Id)];
        foreach (var (field, headers) in keys)
        {
            if (Find(headers) is >= 0 and var column && (Find(field) < 0 || Find(field) == column)
                && !given.Values.Any(header => Find(header) == column))
            {
                // One system's id would name a wrong record in another.
                named.TryAdd(field, field == "erpId" && isForeign ? "" : table.Header[column]);
            }
        }

        Array.ForEach(Current, id => named[Fields.Get(id).Name] = "");
        return named;
    }

    /// <summary>ERPNext gives an item's own cells on the first of its rows alone. The rest get copies.</summary>
    public RowBlock Filled(RowBlock block)
    {
        if (erp != Erp.ErpNext || sku < 0)
        {
            return block;
        }

        int[] own = [level, quantity, kind, Find(names.Location), Find(names.Id)];
        var filled = new RowBlock(RowInput.BatchSize);
        for (var index = 0; index < block.Count; index++)
        {
            var row = block[index];
            if (!row[sku].IsEmpty || parent.Count == 0)
            {
                parent.Clear();
                parent.Add(row);
                filled.Add(row);
            }
            else if (!row[level].IsEmpty)
            {
                for (var column = 0; column < Math.Max(row.Count, parent[0].Count); column++)
                {
                    var from = row[column].IsEmpty && !own.Contains(column) ? parent[0] : row;
                    filled.AddCell(from[column], from.Kind(column), from.StoredNumber(column));
                }

                filled.EndRow(row.Number);
            }
        }

        return filled;
    }

    /// <summary>Gives the row today's policy. Call it before values are set, so that they can replace it.</summary>
    public void Read(in TableRow row, ref RowInput input)
    {
        ref var item = ref input.Data;
        if (erp is not (Erp.ErpNext or Erp.BusinessCentral))
        {
            var (code, name) = ErpNames.Split(item.Sku);
            item.SetText(F.Sku, code);
            item.Fill(F.Description, name);
            item.SetText(F.Location, ErpNames.Split(item.Key.Location).Code);
        }

        ReadLeadTime(row[leadTime], ref input);
        if (erp != Erp.BusinessCentral && !row[kind].IsEmpty && Names.Key(row[kind].ToString()) != "purchase")
        {
            input.Reject("this row", $"is a rule of the type {Names.Quote(row[kind].ToString())}, "
                + "but only purchases are planned");
        }
        else if (Numbers(row) is not { } given)
        {
            const string Text = "Today's policy is not compared: a number of its rule cannot be read.";
            input.Warn(Notice.Warning("current-not-compared", Text));
        }
        else if (!row[level].IsEmpty
            && ErpModule.read(ErpRows.ToCore(erp), item[F.FractionalDemand] == 1, given)
                is { IsSome: true, Value: var today })
        {
            var isMinMax = today.UpTo.IsSome;
            item[F.CurrentReorderPoint] = today.Point;
            item[isMinMax ? F.CurrentOrderUpTo : F.CurrentOrderQuantity] = isMinMax ? today.UpTo.Value : today.Quantity;
            var hasMultiple = IsOdoo && given.Quantity is > 0 and not 1;
            sawFixedMultiple = sawFixedMultiple || (hasMultiple && !isMinMax && !item.Has(F.PackSize));
            item[F.PackSize] ??= hasMultiple && isMinMax ? given.Quantity : null;
        }
    }

    /// <summary>A rule that goes back to its ERP keeps its type, unless the row names one.</summary>
    public void KeepType(ref ItemData item)
    {
        if (isTarget && item.Has(F.CurrentOrderUpTo))
        {
            item.Fill(F.PolicyType, (int)PolicyType.MinMax);
        }
    }

    private static ulong Bit(F field, bool isGiven) => isGiven ? Fields.Get(field).Bit : 0;

    /// <summary>Business Central's date formulas, such as 14D or 2W.</summary>
    private static void ReadLeadTime(ReadOnlySpan<char> text, ref RowInput input)
    {
        if (text.Trim("<+>") is not [.. var count, var letter] || input.Data.HasQuantity(F.LeadTimeDays))
        {
            return;
        }

        F? unit = letter switch { 'D' => F.LeadTimeDays, 'W' => F.LeadTimeWeeks, 'M' => F.LeadTimeMonths, _ => null };
        if (unit is { } field && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var value))
        {
            input.Data[field] = value;
        }
        else
        {
            input.Fail(F.LeadTimeDays, $"is {Names.Quote(text.ToString())}, but must be written like 14D, 2W or 1M");
        }
    }

    private int Find(string headers) => ErpNames.Find(table.Header, headers);

    /// <summary>Null if one cannot be read. Business Central keeps numbers that its policy does not use.</summary>
    private ErpLevels? Numbers(TableRow row)
    {
        var policy = names.Erp == Erp.BusinessCentral ? Names.Key(row[kind].ToString()).TrimEnd('.') : null;
        double? Number(int column, bool isUsed) => !isUsed ? 0 : numbers.Read(row, column, out var value) switch
        {
            NumberStatus.Number => value,
            NumberStatus.Blank => 0,
            _ => null,
        };
        return Number(level, true) is { } least && Number(maximum, policy is null or "maximumqty") is { } most
            && Number(quantity, policy is null or "fixedreorderqty") is { } lot
                ? new(least, most, lot, onDemand: false)
                : null;
    }
}

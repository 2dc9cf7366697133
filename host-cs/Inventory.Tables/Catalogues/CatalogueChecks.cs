using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>The faults that a catalogue has as a whole, which are said once rather than for every row.</summary>
internal sealed class CatalogueChecks(
    TableReader table, FieldColumn[] columns, ItemCompleter completer, ulong supplied)
{
    private const int MostHints = 10;

    private readonly ulong given =
        columns.Aggregate(supplied | completer.Supplied, (mask, column) => mask | column.Field.Bit);

    /// <param name="unused">The headers that give no field.</param>
    /// <exception cref="TableException">There are such faults.</exception>
    public void Run(string[] unused)
    {
        if (columns.All(column => (column.Field.Bit & Fields.LabelMask) != 0) && completer.Overrides.Replaced == 0)
        {
            throw new TableException(table.Name, $"no column is recognised; {ColumnMap.Describe(table)}. "
                + $"ItemField.All lists the names, and {ColumnVocabulary.Setting("FIELD")} gives your own");
        }

        if (Missing().ToList() is [_, ..] missing)
        {
            var hints = Hints(unused).Select(hint => $". {Names.Quote(hint.Header)} {hint.Text}");
            throw new TableException(table.Name, $"has no column for {string.Join("; nor for ", missing)}"
                + $"{string.Concat(hints)}. "
                + $"Name a column with {ColumnVocabulary.Setting("FIELD")}, or give one value with "
                + $"CatalogueOptions.Defaults = [\"FIELD=VALUE\"]; {ColumnMap.Describe(table)}");
        }

        foreach (var rivals in columns.Where(IsAlwaysFilled).GroupBy(column => column.Field.Quantity))
        {
            if (rivals.ToArray() is [var first, var second, ..])
            {
                throw new TableException(table.Name, $"the columns {Names.Quote(first.Header)} and "
                    + $"{Names.Quote(second.Header)} give the same quantity; "
                    + $"remove one, or leave one out with {ColumnVocabulary.Setting(second.Field.Name, "")}");
            }
        }

        if (completer.LeadTimes is null
            && columns.FirstOrDefault(column => column.Field.Id == F.LeadTimeProfile) is { } profiles
            && IsAlwaysFilled(profiles))
        {
            throw new TableException(table.Name, $"the column {Names.Quote(profiles.Header)} names lead-time profiles; "
                + "give their table with CatalogueOptions.LeadTimes");
        }
    }

    /// <summary>What the headers that were not recognised may have meant.</summary>
    public List<(string Header, string Text)> Hints(string[] unused)
    {
        // A default settles nothing: it would hide a column that was not read.
        var settled = columns.Aggregate(
            supplied | completer.Overrides.Replaced, (mask, column) => mask | Fields.Spellings(column.Field.Id));
        return
        [
            .. unused.Where(header => ColumnVocabulary.Items.Find(header) is null).Distinct()
                .Select(header => (header, Text: HeaderHints.ForHeader(header, settled)!))
                .Where(hint => hint.Text is not null).Take(MostHints),
        ];
    }

    private bool Has(F id) => (given & Fields.Get(id).Bit) != 0;

    private bool HasQuantity(F id) => (given & Fields.Spellings(id)) != 0;

    private bool IsAlwaysFilled(FieldColumn column) =>
        table.FirstRows.Any() && table.FirstRows.All(row => !row[column.Index].IsEmpty);

    private IEnumerable<string> Missing()
    {
        var invests = !Has(F.InvestmentForm)
            && columns.Any(column => column.Field.Quantity == F.InvestmentScale && IsAlwaysFilled(column));
        (bool Present, string Name)[] needs =
        [
            (Has(F.Sku), "sku"),
            (HasQuantity(F.AnnualDemand), $"demand ({Fields.Ways(F.AnnualDemand)})"),
            (HasQuantity(F.DemandSdPerDay) || Has(F.Distribution),
                $"the deviation of demand ({Fields.Ways(F.DemandSdPerDay)})"),
            (Has(F.SetupCost), "setupCost"),
            (Has(F.HoldingCost) || Has(F.HoldingRate), "holdingCost (or unitCost with holdingRate)"),
            (Has(F.HoldingCost) || !Has(F.HoldingRate) || Has(F.UnitCost) || Has(F.PriceBreaks),
                "unitCost, which holdingRate needs: the rate is a share of it, and takes the place of holdingCost"),
            (HasQuantity(F.LeadTimeDays) || completer.LeadTimes is not null,
                "the lead time (leadTimeDays, leadTimeWeeks, leadTimeMonths, "
                + "or a table given with CatalogueOptions.LeadTimes)"),
            (Has(F.FillRate) || HasQuantity(F.CycleServiceLevel) || Has(F.SafetyFactor)
                || Has(F.ShortageCost) || Has(F.BackorderCostPerYear) || completer.SharesTarget,
                "a service target (fillRate, cycleServiceLevel, safetyFactor, shortageCost or backorderCostPerYear; "
                + "or PlanOptions.CatalogueFillRate for all items together)"),
            (Has(F.CapitalCostRate) || !invests, "capitalCostRate, which the investments need"),
        ];
        return needs.Where(need => !need.Present).Select(need => need.Name);
    }
}

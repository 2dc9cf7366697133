using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>A history with its items, which come from a table or else one for each series.</summary>
/// <param name="Name">The file whose rows the items are.</param>
/// <param name="History">The sales.</param>
/// <param name="Rows">The items, without their demand.</param>
/// <param name="Notes">What was assumed or ignored in reading either.</param>
internal sealed record HistoryCatalogue(string Name, SalesHistory History, RowInput[] Rows, string[] Notes)
{
    private static readonly PlanColumn[] Columns =
    [
        new("history_period", row => DemandOf(row) is { } demand ? Timeline.Word(demand.Period) : null),
        new("history_periods", Measure.Units, row => DemandOf(row)?.Periods),
        new("periods_with_sales", Measure.Units, row => DemandOf(row)?.PeriodsWithSales),
        new("annual_demand", Measure.Units, row => Used(row, FieldId.AnnualDemand)),
        new("demand_per_day", Measure.Ratio, row => Used(row, FieldId.DemandPerDay)),
        new("demand_sd_per_day", Measure.Ratio, row => Used(row, FieldId.DemandSdPerDay)),
        new("demand_level_sd_per_day", Measure.Ratio, row => Used(row, FieldId.DemandLevelSdPerDay)),
        new("demand_class", row => DemandOf(row) is { } demand ? Estimates.ClassWords[(int)demand.Class] : null),
        new("abc_class", row => (row.Attachment as JoinedItem)?.Abc?.ToString()),
    ];

    /// <summary>Reads the items first, so that a fault in them is found before a long history is read.</summary>
    /// <param name="items">The table of items, if there is one.</param>
    /// <param name="options">How to read it, and the values that are set or are defaults.</param>
    /// <param name="open">Opens a path.</param>
    /// <param name="sales">The history's file.</param>
    /// <param name="salesOptions">How to read that.</param>
    /// <exception cref="TableException">A file cannot be used.</exception>
    /// <exception cref="InvalidItemException">An option is wrong, or there is no table and the options do not make an item.</exception>
    public static HistoryCatalogue Read(string? items, CatalogueOptions options, Func<string, ByteSource> open, string sales, HistoryOptions salesOptions)
    {
        CheckNoDemandIsSet(options);
        if (items is not null)
        {
            using var table = CatalogueTable.Open(items, options, open, suppliesDemand: true);
            RowInput[] rows = [.. table.Rows()];
            var history = HistoryFile.Read(open(sales), salesOptions, CancellationToken.None);
            return new(table.Name, history, rows, [.. table.Notes, .. history.Notes]);
        }

        var completer = new ItemCompleter(options, open);
        CheckTerms(completer);
        var source = open(sales);
        var alone = HistoryFile.Read(source, salesOptions, CancellationToken.None);
        return new(source.Name, alone, [.. alone.Series.Select((series, i) => Made(completer, series.Sku, i + 1))], [.. completer.LeadTimes?.Notes ?? [], .. alone.Notes]);
    }

    public PlanInput ToPlanInput()
    {
        var join = new HistoryJoin(History, [.. Rows.Select(row => new Item(row.Data))]);
        var taken = 0;
        return new(Name, RowInput.Batches(Rows.Select((row, i) => join.Items[taken = i].Into(row))))
        {
            HasCurrent = Rows.Any(row => row.Data.Has(FieldId.CurrentOrderQuantity)),
            ExtraColumns = Columns,
            ExtraSummary = [.. Summary(join)],
            Progress = () => (double)taken / Rows.Length,
            Notes = () => [.. Notes, .. join.Warnings],
        };
    }

    private static DemandEstimate? DemandOf(PlanRow row) => (row.Attachment as JoinedItem)?.Demand;

    private static double? Used(PlanRow row, FieldId field) =>
        row is { Policy: not null, Attachment: JoinedItem joined } ? Quantities.ValueOf(joined.Item.Data, field) : null;

    private static RowInput Made(ItemCompleter completer, string sku, int place)
    {
        var row = new RowInput { Row = place, IsUnlisted = true };
        row.Data.SetText(FieldId.Sku, sku);
        completer.Complete(ref row);
        return row;
    }

    private static void CheckNoDemandIsSet(CatalogueOptions options)
    {
        var estimated = Fields.Spellings(FieldId.AnnualDemand) | Fields.Spellings(FieldId.DemandSdPerDay) | Fields.Spellings(FieldId.DemandLevelSdPerDay);
        InvalidItemException.ThrowIfAny([.. Fields.In(new Overrides(options.Set, []).Supplied & estimated).Select(field => new ItemError(
            $"--set {field.Name}",
            "cannot be used with a history, which gives each item its demand and deviation. Leave it out, or use --default for the items that have no history"))]);
    }

    /// <summary>What the options lack, every item would lack, so it is said once.</summary>
    private static void CheckTerms(ItemCompleter completer)
    {
        var data = default(ItemData);
        completer.Overrides.Apply(ref data);
        if (completer.LeadTimes is not null && data.Spelling(FieldId.LeadTimeProfile) == FieldId.LeadTimeProfile)
        {
            data.SetText(FieldId.LeadTimeProfile, null);
            data[FieldId.LeadTimeDays] = 1;
        }

        if (Planner.Validate(new DemandEstimate { Sku = "", Mean = 1, Sd = 1 }.ApplyTo(new(data))) is [_, ..] errors)
        {
            throw new InvalidItemException([.. errors, new("With no table of items,", "give each value with --set FIELD=VALUE, such as --set setupCost=20")]);
        }
    }

    private IEnumerable<SummaryLine> Summary(HistoryJoin join)
    {
        var since = History.Start is { } start ? $" from {Timeline.Show(start.DayNumber)}" : "";
        yield return new("History", History.Periods, Measure.Units, $"{Timeline.Word(History.Period)}s{since}, of {Display.Count(History.Series.Count, "item")}");
        foreach (var (kind, count) in join.Items.Where(item => item.Demand is not null).CountBy(item => item.Demand!.Class).OrderBy(group => group.Key))
        {
            yield return new(Estimates.ClassWords[(int)kind], count, Measure.Units) { IsPart = true };
        }

        if (History.Returns > 0)
        {
            yield return new("Returns", History.Returns, Measure.Units, $"of {Display.Count(History.ReturnedUnits, "unit")} in all; left out of demand");
        }
    }
}

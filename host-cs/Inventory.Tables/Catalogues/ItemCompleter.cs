using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>Adds to a row what comes from outside it: lead-time steps, prices, set values and defaults.</summary>
internal sealed class ItemCompleter
{
    private static readonly ulong LeadTimeFields = Fields.Spellings(F.LeadTimeDays);

    /// <exception cref="InvalidItemException">A value to set is wrong.</exception>
    /// <exception cref="TableException">The lead-time table cannot be used.</exception>
    public ItemCompleter(CatalogueOptions options, Reading reading)
    {
        Overrides = new(nameof(CatalogueOptions), options.Set, options.Defaults);
        SharesTarget = reading.SharesTarget;
        var estimated = reading.HasHistory ? Fields.DemandMask | Fields.Spellings(F.DemandLevelSdPerDay) : 0;
        InvalidItemException.ThrowIfAny(
        [
            .. Fields.In(Overrides.Supplied & Overrides.Replaced & estimated).Select(field => new ItemError(
                $"CatalogueOptions.Set[\"{field.Name}\"]",
                "cannot be used with a history, which gives each item its demand and deviation. Leave it out, "
                + "or use CatalogueOptions.Defaults for the items that have no history")),
        ]);
        LeadTimes = options.LeadTimesSource is { } table ? new(table.Open(reading), options) : null;
        Prices = options.PriceBreaks is { } list && (Overrides.Replaced & Fields.Get(F.PriceBreaks).Bit) == 0
            ? new(list, options, reading)
            : null;
    }

    public Overrides Overrides { get; }

    public bool SharesTarget { get; }

    public LeadTimeTable? LeadTimes { get; }

    public PriceBreakTable? Prices { get; }

    /// <summary>The fields that rows may be given from outside.</summary>
    public ulong Supplied => Overrides.Supplied | (Prices is null ? 0 : Fields.Get(F.PriceBreaks).Bit);

    /// <summary>Complete once all rows are read.</summary>
    public IEnumerable<Notice> Notices => [.. LeadTimes?.Notices ?? [], .. Prices?.Notices ?? []];

    /// <summary>Safe on any thread.</summary>
    public void Complete(ref RowInput row)
    {
        ref var item = ref row.Data;
        if (LeadTimes is not null && !item.Has(F.LeadTimeProfile) && item.Sku is { } sku
            && LeadTimes.FindExactly(sku) is { } own)
        {
            UseOwnProfile(ref row, own);
        }

        Overrides.Apply(ref item);
        Prices?.Complete(ref row);
        if (item.LeadTimeProfile is { } key && item.Spelling(F.LeadTimeDays) == F.LeadTimeProfile)
        {
            Resolve(ref row, key);
        }
        else if (LeadTimes is not null && !item.HasQuantity(F.LeadTimeDays) && item.Sku is { } unknown)
        {
            var hint = LeadTimes.Find(unknown) is { } meant ? $" (did you mean {Names.Quote(meant.Key)}?)" : "";
            row.Fail(F.LeadTimeProfile, $"is blank, and the SKU is not a profile in {LeadTimes.Name}{hint}");
        }
    }

    /// <summary>Rows that are made of the options alone.</summary>
    /// <exception cref="InvalidItemException">The options do not make an item.</exception>
    public ItemRows ForEachSeries()
    {
        CheckTerms();
        RowInput Row(SalesSeries series)
        {
            var row = new RowInput { Data = series.Name(default) };
            Complete(ref row);
            return row with { Data = series.Name(row.Data) };
        }

        return new() { ForSeries = Row, Notices = () => Notices };
    }

    /// <summary>What the options lack, every item would lack, so it is said once.</summary>
    private void CheckTerms()
    {
        var data = default(ItemData);
        Overrides.Apply(ref data);
        if (LeadTimes is not null && data.Spelling(F.LeadTimeProfile) == F.LeadTimeProfile)
        {
            data.SetText(F.LeadTimeProfile, null);
            data[F.LeadTimeDays] = 1;
        }

        // Whether a limit leaves room for an order depends on each item's demand.
        data.Remove(Fields.Get(F.ShelfLifeDays).Bit);
        data.PriceBreaks = Prices is null ? null : new([new(0, 1)]);
        var item = new DemandEstimate { Sku = "", Mean = 1, Sd = 1 }.ApplyTo(new(data));
        List<ItemError>? errors = null;
        if (!ValidItem.TryCreate(item.Data, ref errors, out _, SharesTarget))
        {
            const string Remedy = "give each value with CatalogueOptions.Set = [\"FIELD=VALUE\"], "
                + "such as CatalogueOptions.Set = [\"setupCost=20\"]";
            throw new InvalidItemException([.. errors!, new("With no table of items,", Remedy)]);
        }
    }

    /// <summary>A lead time in days may stand beside the SKU's steps, if it is their sum.</summary>
    private void UseOwnProfile(ref RowInput row, LeadTimeProfile own)
    {
        if ((Overrides.Replaced & LeadTimeFields) != 0 || (row.Data.Unreadable & LeadTimeFields) != 0)
        {
            return;
        }

        if (LeadTimes!.Doubt(own) is { } doubt)
        {
            own.IsUsed = own.IsRefused = true;
            row.Data.Remove(LeadTimeFields);
            row.Fail(F.LeadTimeProfile, $"is this SKU's own, which has a fault in {doubt}");
            return;
        }

        if (Quantities.LeadTime(row.Data, F.LeadTimeDays) is { } days && own.Fault is null
            && own.Steps.Curve?.NormalDays is { } sum && Math.Abs(days - sum) > 1e-6)
        {
            row.Fail(
                row.Data.Spelling(F.LeadTimeDays),
                $"gives {Display.Count(days, "day")}, but this SKU's steps in {LeadTimes.Name} "
                + $"add up to {Display.Number(sum)}: keep one");
            return;
        }

        row.Data.Remove(LeadTimeFields);
        row.Data.SetText(F.LeadTimeProfile, row.Data.Sku);
    }

    private void Resolve(ref RowInput row, string key)
    {
        var profile = LeadTimes?.Find(key);

        // Written only once, so that workers do not contend for it.
        if (profile is { IsUsed: false })
        {
            profile.IsUsed = true;
        }

        if (profile is { Fault: null })
        {
            row.Data.SetText(F.LeadTimeProfile, null);
            row.Data.LeadTime = profile.Steps;
            return;
        }

        var cause = LeadTimes is null ? "needs a lead-time table: give it with CatalogueOptions.LeadTimes"
            : profile is null ? $"is not a profile in {LeadTimes.Name}"
            : $"has a fault in {profile.Fault}";
        row.Fail(F.LeadTimeProfile, $"is {Names.Quote(key)}, which {cause}");
    }
}

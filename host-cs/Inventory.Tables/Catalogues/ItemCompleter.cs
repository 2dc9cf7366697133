using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>Adds to a row what comes from outside it: its lead-time steps, and the values that are set or are defaults.</summary>
internal sealed class ItemCompleter
{
    private static readonly ulong LeadTimeFields = Fields.Spellings(F.LeadTimeDays);

    /// <exception cref="InvalidItemException">A value to set is wrong.</exception>
    /// <exception cref="TableException">The lead-time table cannot be used.</exception>
    public ItemCompleter(CatalogueOptions options, Func<string, ByteSource> open)
    {
        Overrides = new(options.Set, options.Defaults);
        LeadTimes = options.LeadTimes is { } path ? new(open(path), options) : null;
    }

    public Overrides Overrides { get; }

    public LeadTimeTable? LeadTimes { get; }

    /// <summary>Safe on any thread.</summary>
    public void Complete(ref RowInput row)
    {
        ref var item = ref row.Data;
        if (LeadTimes is not null && !item.Has(F.LeadTimeProfile) && item.Sku is { } sku && LeadTimes.FindExactly(sku) is { } own)
        {
            UseOwnProfile(ref row, own);
        }

        Overrides.Apply(ref item);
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

    /// <summary>A lead time in days may stand beside the SKU's steps, if it is their sum.</summary>
    private void UseOwnProfile(ref RowInput row, LeadTimeProfile own)
    {
        if ((Overrides.Replaced & LeadTimeFields) != 0 || (row.Data.Unreadable & LeadTimeFields) != 0)
        {
            return;
        }

        if (Quantities.LeadTime(row.Data, F.LeadTimeDays) is { } days && own.Steps.Curve?.NormalDays is { } sum && Math.Abs(days - sum) > 1e-6)
        {
            row.Fail(
                row.Data.Spelling(F.LeadTimeDays),
                $"gives {Display.Count(days, "day")}, but this SKU's steps in {LeadTimes!.Name} add up to {Display.Number(sum)}: keep one");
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

        var cause = LeadTimes is null ? "needs a lead-time table: give it with --lead-times"
            : profile is null ? $"is not a profile in {LeadTimes.Name}"
            : $"has a fault in {profile.Fault}";
        row.Fail(F.LeadTimeProfile, $"is {Names.Quote(key)}, which {cause}");
    }
}

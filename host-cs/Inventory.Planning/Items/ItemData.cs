using System.Numerics;
using System.Runtime.CompilerServices;

namespace Inventory.Planning;

/// <summary>
/// An item's fields, addressed by <see cref="FieldId"/>. Readers fill one in place, so a table row needs no allocation.
/// </summary>
internal struct ItemData : IEquatable<ItemData>
{
    private Slots values;
    private string? sku;
    private string? profile;
    private LeadTimeSteps? leadTime;

    /// <summary>The fields that are given.</summary>
    public ulong Present { readonly get; private set; }

    /// <summary>The fields that are given but could not be read. Their reader has said why.</summary>
    public ulong Unreadable { readonly get; private set; }

    public readonly string? Sku => Has(FieldId.Sku) ? sku : null;

    public readonly string? LeadTimeProfile => Has(FieldId.LeadTimeProfile) ? profile : null;

    public LeadTimeSteps? LeadTime
    {
        readonly get => Has(FieldId.LeadTime) ? leadTime : null;
        set => Mark(FieldId.LeadTime, (leadTime = value) is not null);
    }

    /// <summary>A number, or the index of a choice.</summary>
    public double? this[FieldId id]
    {
        readonly get => Has(id) ? values[(int)id] : null;
        set
        {
            values[(int)id] = value.GetValueOrDefault();
            Mark(id, value.HasValue);
        }
    }

    public readonly bool Has(FieldId id) => (Present & (1UL << (int)id)) != 0;

    /// <summary>Whether the field's quantity is given in any of its spellings.</summary>
    public readonly bool HasQuantity(FieldId id) => (Present & Fields.Spellings(id)) != 0;

    /// <summary>The field that gives this one's quantity, or this one if none does.</summary>
    public readonly FieldId Spelling(FieldId id) =>
        (Present & Fields.Spellings(id)) is not 0 and var given ? (FieldId)BitOperations.TrailingZeroCount(given) : id;

    /// <summary>The index of a choice, unless it is absent or unreadable.</summary>
    public readonly int? Choice(FieldId id) => this[id] is { } index and not double.NaN ? (int)index : null;

    public void SetText(FieldId id, string? text)
    {
        (id == FieldId.Sku ? ref sku : ref profile) = text;
        Mark(id, text is not null);
    }

    public void SetUnreadable(FieldId id)
    {
        this[id] = double.NaN;
        Unreadable |= 1UL << (int)id;
    }

    public void Remove(ulong fields)
    {
        Present &= ~fields;
        Unreadable &= ~fields;
    }

    public readonly bool Equals(ItemData other)
    {
        var same = Present == other.Present && Sku == other.Sku && LeadTimeProfile == other.LeadTimeProfile;
        foreach (var field in Fields.All)
        {
            same &= Nullable.Equals(this[field.Id], other[field.Id]);
        }

        return same && Equals(LeadTime, other.LeadTime);
    }

    public override readonly bool Equals(object? obj) => obj is ItemData other && Equals(other);

    public override readonly int GetHashCode() =>
        HashCode.Combine(Present, Sku, this[Spelling(FieldId.AnnualDemand)], this[FieldId.SetupCost]);

    private void Mark(FieldId id, bool given)
    {
        Remove(1UL << (int)id);
        Present |= given ? 1UL << (int)id : 0;
    }

    [InlineArray((int)FieldId.FractionalDemand + 1)]
    private struct Slots
    {
        private double first;
    }
}

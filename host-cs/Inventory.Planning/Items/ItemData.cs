using System.Numerics;
using System.Runtime.CompilerServices;

namespace Inventory.Planning;

/// <summary>
/// An item's fields, addressed by <see cref="FieldId"/>. Readers fill one in place, so a table row needs no allocation.
/// </summary>
internal struct ItemData : IEquatable<ItemData>
{
    private Slots values;
    private Texts texts;
    private LeadTimeSteps? leadTime;
    private ValueList<PriceBreak>? priceBreaks;

    /// <summary>The fields that are given.</summary>
    public ulong Present { readonly get; private set; }

    /// <summary>The fields that are given but could not be read. Their reader has said why.</summary>
    public ulong Unreadable { readonly get; private set; }

    /// <summary>The fields whose 0 kept a default out, though it may stand for a blank.</summary>
    public ulong ZerosOverDefaults { readonly get; set; }

    public readonly string? Sku => Text(FieldId.Sku);

    public readonly ItemKey Key => new(Sku ?? "", Text(FieldId.Location));

    public readonly Labels Labels =>
        new(Sku, Text(FieldId.Location), Text(FieldId.Description), Text(FieldId.Supplier));

    public readonly string? LeadTimeProfile => Text(FieldId.LeadTimeProfile);

    public LeadTimeSteps? LeadTime
    {
        readonly get => Has(FieldId.LeadTime) ? leadTime : null;
        set => Mark(FieldId.LeadTime, (leadTime = value) is not null);
    }

    public ValueList<PriceBreak>? PriceBreaks
    {
        readonly get => Has(FieldId.PriceBreaks) ? priceBreaks : null;
        set => Mark(FieldId.PriceBreaks, (priceBreaks = value) is not null);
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

    public readonly string? Text(FieldId id) => Has(id) ? texts[Slot(id)] : null;

    public void SetText(FieldId id, string? text)
    {
        texts[Slot(id)] = text;
        Mark(id, text is not null);
    }

    /// <summary>Gives the field this value unless it has one.</summary>
    public void Fill(FieldId id, double value)
    {
        if (!Has(id))
        {
            this[id] = value;
        }
    }

    /// <inheritdoc cref="Fill(FieldId, double)"/>
    public void Fill(FieldId id, string? text)
    {
        if (!Has(id))
        {
            SetText(id, text);
        }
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
        ZerosOverDefaults &= ~fields;
    }

    public readonly bool Equals(ItemData other)
    {
        var same = Present == other.Present;
        foreach (var field in Fields.All)
        {
            same &= field.Kind == FieldKind.Text
                ? Text(field.Id) == other.Text(field.Id)
                : Nullable.Equals(this[field.Id], other[field.Id]);
        }

        return same && Equals(LeadTime, other.LeadTime) && Equals(PriceBreaks, other.PriceBreaks);
    }

    public override readonly bool Equals(object? obj) => obj is ItemData other && Equals(other);

    public override readonly int GetHashCode() =>
        HashCode.Combine(Present, Sku, this[Spelling(FieldId.AnnualDemand)], this[FieldId.SetupCost]);

    private void Mark(FieldId id, bool given)
    {
        Remove(1UL << (int)id);
        Present |= given ? 1UL << (int)id : 0;
    }

    private static int Slot(FieldId id) => BitOperations.PopCount(Fields.TextMask & ((1UL << (int)id) - 1));

    [InlineArray((int)FieldId.Count)]
    private struct Slots
    {
        private double first;
    }

    /// <summary>A place for each text field, and a few to spare.</summary>
    [InlineArray(8)]
    private struct Texts
    {
        private string? first;
    }
}

using System.Collections.Frozen;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>Finds fields by name and by set.</summary>
internal static partial class Fields
{
    /// <summary>Every field, in the order of <see cref="FieldId"/>.</summary>
    public static readonly Field[] All = Define();

    /// <summary>The fields that only the operational model has.</summary>
    public static readonly ulong OperationalMask = Mask(All.Where(field => field.Operational));

    public static readonly ulong TextMask = Mask(All.Where(field => field.Kind == FieldKind.Text));

    /// <summary>The text that travels with a row beside its SKU, and changes no figure.</summary>
    public static readonly ulong LabelMask = Mask([Get(F.Location), Get(F.Description), Get(F.Supplier)]);

    public static readonly ulong CurrentMask =
        Mask([Get(F.CurrentOrderQuantity), Get(F.CurrentReorderPoint), Get(F.CurrentOrderUpTo)]);

    /// <summary>The terms that the core keeps beside an item's description.</summary>
    public static readonly ulong BuyingMask =
        Mask([Get(F.PolicyType), Get(F.MaxStock), Get(F.ShelfLifeDays), Get(F.PriceBreaks)]);

    /// <summary>What an item has today, which changes no plan.</summary>
    public static readonly ulong StockMask =
        Mask([Get(F.OnHand), Get(F.OnOrder), Get(F.Backordered), Get(F.Discontinued)]);

    private static readonly ulong[] SpellingMasks =
        [.. All.Select(field => Mask(All.Where(other => other.Quantity == field.Quantity)))];

    private static readonly FrozenDictionary<string, Field> ByKey = All
        .SelectMany(field => field.Aliases.Append(field.Name), (field, name) => (Key: Names.Key(name), Field: field))
        .ToFrozenDictionary(pair => pair.Key, pair => pair.Field);

    /// <summary>The mean demand and its deviation, in all their spellings.</summary>
    public static ulong DemandMask => Spellings(F.AnnualDemand) | Spellings(F.DemandSdPerDay);

    /// <summary>The fields that stock systems fill with 0 until someone enters a value, and that accept it.</summary>
    public static readonly ulong ZeroIfUnsetMask = Spellings(F.DemandSdPerDay) | Spellings(F.LeadTimeDays)
        | Mask([Get(F.SetupCost), Get(F.PackSize), Get(F.MinOrderQuantity), Get(F.MaxOrderQuantity)])
        | Mask([Get(F.MaxStock), Get(F.ShelfLifeDays)]);

    public static Field Get(FieldId id) => All[(int)id];

    public static Field? Find(string name) => ByKey.GetValueOrDefault(Names.Key(name));

    /// <summary>The field, and the others that give the same quantity.</summary>
    public static ulong Spellings(FieldId id) => SpellingMasks[(int)id];

    public static IEnumerable<Field> In(ulong mask) => All.Where(field => (mask & field.Bit) != 0);

    public static ulong Mask(IEnumerable<Field> fields) => fields.Aggregate(0UL, (mask, field) => mask | field.Bit);

    /// <summary>Why a name that <see cref="Find"/> does not know is wrong, in words that follow it.</summary>
    public static string Unknown(string name) => Names.Key(name) switch
    {
        "servicelevel" => "is ambiguous: use fillRate for the share of demand met from stock, "
            + "or cycleServiceLevel for the chance of no stockout in an order cycle",
        "demand" => $"needs a unit of time: use {Ways(F.AnnualDemand)}",
        "demandsd" or "sd" or "sigma" => $"needs a unit of time: use {Ways(F.DemandSdPerDay)}",
        _ => Names.Nearest(All.SelectMany(field => field.Aliases.Prepend(field.Name)), name) is { } nearest
            ? $"is not a known field; did you mean {nearest}?"
            : "is not a known field; ItemField.All lists them",
    };

    /// <summary>The names that can give this field's quantity: "a, b or c".</summary>
    public static string Ways(FieldId id) =>
        Names.Either([.. In(Spellings(id)).Where(field => field.Kind != FieldKind.Text).Select(field => field.Name)]);
}

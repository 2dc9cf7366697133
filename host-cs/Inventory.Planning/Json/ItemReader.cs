using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Inventory.Planning;

/// <summary>Reads items from JSON, and gathers all their faults under their JSON paths.</summary>
internal sealed class ItemReader(Overrides overrides, bool validate)
{
    /// <summary>Enough to mend a file by; a huge wrong file must not flood the screen or the memory.</summary>
    public const int MostErrors = 100;

    private readonly List<ItemError> errors = [];

    /// <exception cref="InvalidItemException">Any item has a fault.</exception>
    public ItemFile Read(JsonElement root)
    {
        List<Item> items = [];
        var file = new ItemFile(items, root.ValueKind == JsonValueKind.Array);
        foreach (var element in file.IsArray ? root.EnumerateArray() : Enumerable.Repeat(root, 1))
        {
            if (errors.Count >= MostErrors)
            {
                break;
            }

            items.Add(ReadItem(element, file.IsArray ? FormattableString.Invariant($"$[{items.Count}]") : "$"));
        }

        if (errors.Count >= MostErrors)
        {
            errors.RemoveRange(MostErrors, errors.Count - MostErrors);
            errors.Add(new("$", $"may have more faults than these {MostErrors}"));
        }

        InvalidItemException.ThrowIfAny(errors);
        return file;
    }

    /// <summary>A string's text, or any other value as it is written.</summary>
    public static string Text(JsonElement value) => value.ValueKind == JsonValueKind.String
        ? Unescaped(() => value.GetString()!, value.GetRawText)
        : value.GetRawText();

    public static string NameOf(JsonProperty property) =>
        Unescaped(() => property.Name, () => Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property)));

    /// <summary>Half a surrogate pair is valid JSON, but no string.</summary>
    private static string Unescaped(Func<string> read, Func<string> raw)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            return raw().Trim('"');
        }
    }

    private Item ReadItem(JsonElement element, string path)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            var given = Names.Shorten(element.GetRawText());
            errors.Add(new(path, $"is {given}, but must be an item: an object with fields"));
            return new();
        }

        var item = default(ItemData);
        Dictionary<string, string> written = [];
        foreach (var property in element.EnumerateObject().TakeWhile(_ => errors.Count < MostErrors))
        {
            var name = NameOf(property);
            var place = $"{path}.{Names.Shorten(name)}";
            if (Fields.Find(name) is not { } field)
            {
                errors.AddRange(name == "$schema" ? [] : [new(place, Fields.Unknown(name))]);
            }
            else if (!written.TryAdd(field.Name, name))
            {
                var first = written[field.Name];
                var problem = first == name ? "is repeated" : $"and {Names.Shorten(first)} give the same quantity";
                errors.Add(new(place, $"{problem}: keep one"));
            }
            else if (property.Value.ValueKind != JsonValueKind.Null && (overrides.Replaced & field.Bit) == 0)
            {
                ReadField(ref item, field, property.Value, place);
            }
        }

        overrides.Apply(ref item);
        List<ItemError>? faults = null;
        if (validate && !ValidItem.TryCreate(item, ref faults, out _) && faults is not null)
        {
            string Place(string field) => $"{path}.{Names.Shorten(written.GetValueOrDefault(field, field))}";
            errors.AddRange(faults.Select(fault => fault with { Field = Place(fault.Field) }));
        }

        return new(item);
    }

    private void ReadField(ref ItemData item, Field field, JsonElement value, string place)
    {
        if (field.Kind == FieldKind.Components)
        {
            if (field.Id == FieldId.PriceBreaks)
            {
                item.PriceBreaks = ComponentReader.ReadBreaks(value, place, errors);
            }
            else
            {
                item.LeadTime = ComponentReader.Read(value, place, errors);
            }

            if (!item.Has(field.Id))
            {
                item.SetUnreadable(field.Id);
            }
        }
        else if (field.Kind == FieldKind.Text && value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
        {
            item.SetText(field.Id, Text(value));
        }
        else if (field.Kind != FieldKind.Text && field.TryParse(Text(value), out var number))
        {
            item[field.Id] = number;
        }
        else
        {
            errors.Add(new(place, field.Unreadable(Text(value))));
            item.SetUnreadable(field.Id);
        }
    }
}

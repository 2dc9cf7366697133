using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inventory.Planning;

/// <summary>Lets <see cref="JsonSerializer"/> read and write an <see cref="Item"/> as in item files.</summary>
/// <remarks>Public for source-generated serializer contexts. It checks names and types, not values.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ItemJsonConverter : JsonConverter<Item>
{
    /// <inheritdoc/>
    public override Item Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            return new ItemReader(Overrides.None, validate: false).Read(document.RootElement) is { IsArray: false } file
                ? file.Items[0]
                : throw new JsonException("An item must be an object, not an array.");
        }
        catch (InvalidItemException invalid)
        {
            throw new JsonException(invalid.Message, invalid);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Item value, JsonSerializerOptions options) =>
        WriteItem(writer, value);

    internal static void WriteItem(Utf8JsonWriter json, Item item)
    {
        json.WriteStartObject();
        foreach (var field in Fields.In(item.Data.Present))
        {
            switch (field.Kind)
            {
                case FieldKind.Text:
                    json.WriteString(field.Name, item.Data.Text(field.Id));
                    break;
                case FieldKind.Components when field.Id == FieldId.PriceBreaks:
                    json.WriteObjects(field.Name, item.PriceBreaks ?? [], (json, step) =>
                    {
                        json.WriteAnyNumber("minQuantity", step.MinQuantity);
                        json.WriteAnyNumber("unitCost", step.UnitCost);
                    });
                    break;
                case FieldKind.Components:
                    json.WriteObjects(field.Name, item.LeadTime ?? [], WriteComponent);
                    break;
                case FieldKind.Choice when field.Choices == Field.NoOrYes:
                    json.WriteBoolean(field.Name, item.Data[field.Id] == 1);
                    break;
                case FieldKind.Choice:
                    json.WriteString(field.Name, field.Choices.ElementAtOrDefault(item.Data.Choice(field.Id) ?? -1));
                    break;
                default:
                    json.WriteAnyNumber(field.Name, item.Data[field.Id]);
                    break;
            }
        }

        json.WriteEndObject();
    }

    private static void WriteComponent(Utf8JsonWriter json, LeadTimeComponent step)
    {
        if (step.Name is not null)
        {
            json.WriteString("name", step.Name);
        }

        json.WriteAnyNumber("normalDays", step.NormalDays);
        json.WriteAnyNumber("minimumDays", step.MinimumDays);
        json.WriteAnyNumber("crashCostPerDay", step.CrashCostPerDay);
    }
}

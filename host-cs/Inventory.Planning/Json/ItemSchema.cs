using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inventory.Planning;

/// <summary>The JSON Schema of item files, made from the vocabulary.</summary>
internal static class ItemSchema
{
    public static void Write(Utf8JsonWriter json)
    {
        var properties = new JsonObject { ["$schema"] = new JsonObject { ["type"] = "string" } };
        foreach (var field in Fields.All.Where(f => f.Id != FieldId.LeadTimeProfile))
        {
            foreach (var name in field.Aliases.Prepend(field.Name))
            {
                var schema = Of(field);
                schema.Insert(0, "description", field.Help);
                properties[name] = schema;
            }
        }

        new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "Inventory item",
            ["description"] = "One item, or an array of items.",
            ["anyOf"] = new JsonArray(Reference(), new JsonObject { ["type"] = "array", ["items"] = Reference() }),
            ["$defs"] = new JsonObject { ["item"] = Closed(properties) },
        }.WriteTo(json);
    }

    private static JsonObject Reference() => new() { ["$ref"] = "#/$defs/item" };

    private static JsonObject Closed(JsonObject properties) =>
        new() { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };

    private static JsonArray Strings(IEnumerable<string> values) =>
        new([.. values.Select(value => JsonValue.Create(value))]);

    private static JsonObject Of(Field field) => field.Kind switch
    {
        FieldKind.Text => new() { ["type"] = "string" },
        FieldKind.Choice when field.Choices == Field.NoOrYes => new() { ["type"] = "boolean" },
        FieldKind.Choice => new() { ["enum"] = Strings(field.Choices) },
        FieldKind.Components when field.Id == FieldId.PriceBreaks =>
            new() { ["type"] = "array", ["maxItems"] = Core.BuyingModule.MostBreaks, ["items"] = PriceBreak() },
        FieldKind.Components => new()
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["maxItems"] = Core.LeadTimeModule.MaxComponents,
            ["items"] = Component(),
        },
        _ => Of(field.Range!),
    };

    private static JsonObject Of(Core.Range range)
    {
        var number = new JsonObject
        {
            ["type"] = range.IsWhole ? "integer" : "number",
            ["minimum"] = range.Contains(0) ? Math.Min(0, range.Least) : range.Least,
            ["maximum"] = range.Most,
        };
        return range.AllowsInfinity
            ? new() { ["anyOf"] = new JsonArray(number, new JsonObject { ["const"] = "inf" }) }
            : number;
    }

    private static JsonObject PriceBreak()
    {
        var step = Closed(new() { ["minQuantity"] = Of(Core.Ranges.amount), ["unitCost"] = Of(Core.Ranges.positive) });
        step["required"] = Strings(ComponentReader.BreakKeys);
        return step;
    }

    private static JsonObject Component()
    {
        var component = Closed(new()
        {
            ["name"] = new JsonObject { ["type"] = "string" },
            ["normalDays"] = Of(Core.Ranges.days),
            ["minimumDays"] = Of(Core.Ranges.days),
            ["crashCostPerDay"] = Of(Core.Ranges.amount),
        });
        component["required"] = Strings(Variable.ComponentNumbers);
        return component;
    }
}

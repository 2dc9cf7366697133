using System.Text.Json;

namespace Inventory.Planning;

/// <summary>Reads the components of a lead time, and price breaks, from JSON.</summary>
internal static class ComponentReader
{
    private static readonly string[] Keys = [.. Variable.ComponentNumbers, "name"];

    public static readonly string[] BreakKeys = ["minQuantity", "unitCost"];

    /// <summary>The components, or null after adding why they cannot be read.</summary>
    public static LeadTimeSteps? Read(JsonElement array, string place, List<ItemError> errors)
    {
        if (array.ValueKind != JsonValueKind.Array)
        {
            var (given, allowed) = (Names.Shorten(array.GetRawText()), Fields.Get(FieldId.LeadTime).Allowed);
            errors.Add(new(place, $"is {given}, but must be {allowed}; "
                + "for one fixed time use leadTimeDays, leadTimeWeeks or leadTimeMonths"));
            return null;
        }

        var before = errors.Count;
        var steps = new LeadTimeSteps(array.EnumerateArray()
            .Select((element, i) => ReadOne(element, FormattableString.Invariant($"{place}[{i}]"), errors)));
        if (errors.Count == before)
        {
            return steps;
        }

        // What could be read may be wrong too, and all faults come together.
        errors.AddRange(steps.Errors
            .Where(error => !error.Reason.Contains("NaN", StringComparison.Ordinal))
            .Select(error => error with { Field = place + error.Field["leadTime".Length..] }));
        return null;
    }

    /// <summary>The price breaks, or null after adding why they cannot be used.</summary>
    public static ValueList<PriceBreak>? ReadBreaks(JsonElement array, string place, List<ItemError> errors)
    {
        if (array.ValueKind != JsonValueKind.Array)
        {
            var (given, allowed) = (Names.Shorten(array.GetRawText()), Fields.Get(FieldId.PriceBreaks).Allowed);
            errors.Add(new(place, $"is {given}, but must be {allowed}"));
            return null;
        }

        var before = errors.Count;
        string At(int index) => FormattableString.Invariant($"{place}[{index}]");
        var breaks = array.EnumerateArray().Take(Core.BuyingModule.MostBreaks + 1)
            .Select((element, i) => ReadObject(element, At(i), BreakKeys, "a price break", errors).Numbers)
            .Select(numbers => new PriceBreak(numbers[0], numbers[1])).ToValueList();
        if (errors.Count == before)
        {
            errors.AddRange(PriceBreak.Faults(breaks).Select(fault => new ItemError(At(fault.Index), fault.Reason)));
        }

        return errors.Count == before ? breaks : null;
    }

    private static LeadTimeComponent ReadOne(JsonElement element, string place, List<ItemError> errors)
    {
        var (numbers, name) = ReadObject(element, place, Keys, "a component", errors);
        return new(numbers[0], numbers[1], numbers[2], name);
    }

    /// <summary>An object whose keys are all numbers, but for a name at the end.</summary>
    private static (double[] Numbers, string? Name) ReadObject(
        JsonElement element, string place, string[] keys, string noun, List<ItemError> errors)
    {
        var count = keys[^1] == "name" ? keys.Length - 1 : keys.Length;
        if (element.ValueKind != JsonValueKind.Object)
        {
            errors.Add(new(place, $"is {Names.Shorten(element.GetRawText())}, "
                + $"but must be an object with {string.Join(", ", keys[..(count - 1)])} and {keys[count - 1]}"));
            return (new double[count], null);
        }

        var values = new JsonElement?[keys.Length];
        foreach (var property in element.EnumerateObject().Take(2 * keys.Length))
        {
            var name = ItemReader.NameOf(property);
            var key = Names.IndexOf(keys, name);
            if (key >= 0 && values[key] is null)
            {
                values[key] = property.Value;
                continue;
            }

            errors.Add(new($"{place}.{Names.Shorten(name)}", key >= 0
                ? "is repeated: keep one"
                : $"is not a field of {noun}; did you mean {Names.Nearest(keys, name) ?? Names.Either(keys)}?"));
        }

        double Number(int key)
        {
            var text = TextOf(values[key]);
            if (Numbers.TryParse(text, out var number))
            {
                return number;
            }

            var problem = text is null ? "is missing" : $"is {Names.Quote(text)}, but must be a number";
            errors.Add(new($"{place}.{keys[key]}", problem));
            return double.NaN;
        }

        return ([.. Enumerable.Range(0, count).Select(Number)], TextOf(values.ElementAtOrDefault(count)));
    }

    private static string? TextOf(JsonElement? value) =>
        value is { ValueKind: not JsonValueKind.Null } given ? ItemReader.Text(given) : null;
}

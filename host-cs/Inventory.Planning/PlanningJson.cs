using System.Text.Json;

namespace Inventory.Planning;

/// <summary>
/// Items and results as the JSON that the command line reads and writes. Reading accepts byte-order marks, UTF-16,
/// comments and trailing commas, refuses unknown and repeated keys, and validates each item.
/// </summary>
public static class PlanningJson
{
    /// <summary>The JSON Schema of item files, for editors.</summary>
    public static string ItemSchema => JsonWriting.ToText(Planning.ItemSchema.Write);

    /// <summary>The one item that the text holds.</summary>
    /// <exception cref="InvalidItemException">It is not JSON, not one item, or not valid.</exception>
    public static Item ParseItem(string json) => Single(ParseItems(json));

    /// <summary>The item, or the array of items, that the text holds.</summary>
    /// <exception cref="InvalidItemException">It is not JSON, or an item is not valid.</exception>
    public static IReadOnlyList<Item> ParseItems(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        using var document = JsonSource.Open(json);
        return new ItemReader(Overrides.None, validate: true).Read(document.RootElement).Items;
    }

    /// <summary>The one item that the file holds.</summary>
    /// <exception cref="InvalidItemException">It is not JSON, not one item, or not valid.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Item LoadItem(string path)
    {
        using var file = File.OpenRead(path);
        return Single(ReadItems(file));
    }

    /// <summary>The item, or the array of items, that the stream holds. The stream is left open.</summary>
    /// <exception cref="InvalidItemException">It is not JSON, or an item is not valid.</exception>
    public static IReadOnlyList<Item> ReadItems(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(stream, Overrides.None).Items;
    }

    /// <summary>The item's given fields.</summary>
    public static string Serialize(Item item) => JsonWriting.ToText(json => ItemJsonConverter.WriteItem(json, item));

    /// <summary>The policy, at full precision.</summary>
    public static string Serialize(Policy policy) => ToText(policy, ResultJson.Members);

    /// <summary>What <c>inventory solve</c> prints.</summary>
    public static string Serialize(Comparison comparison) => ToText(comparison, ResultJson.Members);

    /// <summary>What <c>inventory evaluate</c> prints.</summary>
    public static string Serialize(Evaluation evaluation) => ToText(evaluation, ResultJson.Members);

    /// <summary>What <c>inventory sensitivity</c> prints.</summary>
    public static string Serialize(Sweep sweep) => JsonWriting.ToText(json => ResultJson.Points(json, [sweep]));

    /// <summary>What <c>inventory simulate</c> prints.</summary>
    public static string Serialize(SimulationResult simulation) => ToText(simulation, SimulationText.Members);

    /// <summary>What <c>inventory backtest</c> prints.</summary>
    public static string Serialize(BacktestResult backtest) => ToText(backtest, BacktestJson.Members);

    internal static ItemFile Read(Stream stream, Overrides overrides)
    {
        using var document = JsonSource.Open(stream);
        return new ItemReader(overrides, validate: true).Read(document.RootElement);
    }

    private static string ToText<T>(T value, Action<Utf8JsonWriter, T> members) =>
        JsonWriting.ToText(json => json.WriteObject(null, value, members));

    private static Item Single(IReadOnlyList<Item> items) => items is [var item]
        ? item
        : throw new InvalidItemException("$", FormattableString.Invariant($"holds {items.Count} items, but must hold one"));
}

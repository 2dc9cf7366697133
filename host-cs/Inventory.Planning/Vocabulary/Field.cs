using System.Globalization;

namespace Inventory.Planning;

/// <summary>What a field holds.</summary>
internal enum FieldKind
{
    /// <summary>A number.</summary>
    Number,

    /// <summary>A number that people also write as a percentage.</summary>
    Share,

    /// <summary>One of a few words, held as its index.</summary>
    Choice,

    /// <summary>Text, kept exactly.</summary>
    Text,

    /// <summary>A list of lead-time components or of price breaks.</summary>
    Components,
}

/// <summary>One word of the item vocabulary.</summary>
internal sealed record Field(FieldId Id, FieldKind Kind, string Help)
{
    /// <summary>The choices of a field that is a boolean in JSON.</summary>
    public static readonly string[] NoOrYes = ["false", "true"];

    public string Name { get; } = Names.CamelCase(Id.ToString());

    public ulong Bit => 1UL << (int)Id;

    /// <summary>Other names for the same field.</summary>
    public string[] Aliases { get; init; } = [];

    /// <summary>Other headers that tables give it, the surest first.</summary>
    public string[] Synonyms { get; init; } = [];

    /// <summary>The values that a number may take.</summary>
    public Core.Range? Range { get; init; }

    /// <summary>The words of a choice, in the order of its enum.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>The first field among those that give the same quantity in other ways.</summary>
    public FieldId Quantity { get; init; } = Id;

    /// <summary>Whether only the operational model has it.</summary>
    public bool Operational { get; init; }

    public bool IsNumeric => Kind is FieldKind.Number or FieldKind.Share;

    /// <summary>What is allowed, in words that follow "must be".</summary>
    public string Allowed => Kind switch
    {
        FieldKind.Choice => Names.Either(Choices),
        FieldKind.Text => "text",
        FieldKind.Components when Id == FieldId.PriceBreaks => "an array of {minQuantity, unitCost}",
        FieldKind.Components => "an array of {name, normalDays, minimumDays, crashCostPerDay}",
        _ => $"{Range}",
    };

    public Field Also(string alias) => this with { Aliases = [.. Aliases, alias] };

    /// <summary>As another spelling of that field's quantity.</summary>
    public Field Gives(FieldId quantity) => this with { Quantity = quantity };

    /// <summary>With the synonyms in these comma-separated lists.</summary>
    public Field Headed(params string[] lists) => this with { Synonyms = string.Join(", ", lists).Split(", ") };

    /// <summary>Reads a choice, or a number with a decimal point, no separators and, for a share, maybe a %.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        text = text.Trim();
        if (Kind == FieldKind.Choice)
        {
            value = Names.IndexOf(Choices, text);
            return value >= 0;
        }

        if (Kind == FieldKind.Share && text is [.. var percent, '%'])
        {
            // Dividing by 100 would round twice, and make 97.3% differ from 0.973.
            return Numbers.TryParse($"{percent.TrimEnd()}e-2", out value);
        }

        return Numbers.TryParse(text, out value);
    }

    /// <summary>Why <see cref="TryParse"/> refused a value, in words that follow the field's name.</summary>
    public string Unreadable(string text) => IsNumeric
        ? $"is {Names.Quote(text)}, but must be a number, written like 1234.5"
        : $"is {Names.Quote(text)}, but must be {Allowed}";

    /// <summary>Why a number outside <see cref="Range"/> is wrong, in words that follow the field's name.</summary>
    public string OutOfRange(double value)
    {
        var meant = Kind == FieldKind.Share && value >= 2 && Range!.Contains(value / 100)
            ? string.Create(CultureInfo.InvariantCulture, $"; for {value:G12}%, write {value / 100:G12}")
            : "";
        return $"is {Numbers.Show(value)}, but must be {Allowed}{meant}";
    }
}

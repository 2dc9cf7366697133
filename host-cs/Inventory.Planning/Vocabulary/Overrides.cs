namespace Inventory.Planning;

/// <summary>Values that replace a field of every item, or fill it where it is blank.</summary>
internal sealed class Overrides
{
    private readonly Assignment[] sets;
    private readonly Assignment[] defaults;

    /// <summary>Reads FIELD=VALUE pairs. Setting no value removes the field.</summary>
    /// <param name="owner">The type whose properties Set and Defaults hold the pairs.</param>
    /// <param name="sets">The values that replace.</param>
    /// <param name="defaults">The values that fill.</param>
    /// <exception cref="InvalidItemException">A pair is wrong.</exception>
    public Overrides(string owner, IEnumerable<string> sets, IEnumerable<string> defaults)
    {
        List<ItemError> errors = [];
        this.sets = Parse($"{owner}.Set", sets, errors);
        this.defaults = Parse($"{owner}.Defaults", defaults, errors);
        InvalidItemException.ThrowIfAny(errors);
        Replaced = this.sets.Aggregate(0UL, (mask, a) => mask | Fields.Spellings(a.Field.Id));
        Supplied = this.sets.Concat(this.defaults).Where(a => a.Text != "")
            .Aggregate(0UL, (mask, a) => mask | a.Field.Bit);
    }

    public static Overrides None { get; } = new("", [], []);

    /// <summary>The fields that a reader can skip, because their quantity is set.</summary>
    public ulong Replaced { get; }

    /// <summary>The fields that are given a value.</summary>
    public ulong Supplied { get; }

    public void Apply(ref ItemData item)
    {
        item.Remove(Replaced);
        foreach (var assignment in sets)
        {
            assignment.Fill(ref item);
        }

        foreach (var assignment in defaults)
        {
            assignment.MarkZero(ref item, Replaced);
            assignment.Fill(ref item);
        }
    }

    private static Assignment[] Parse(string option, IEnumerable<string> pairs, List<ItemError> errors)
    {
        List<Assignment> parsed = [];
        foreach (var pair in pairs)
        {
            var parts = pair.Split('=', 2);
            if (Problem(parts, parsed, out var assignment) is { } problem)
            {
                errors.Add(new($"{option}[{Names.Literal(Names.Shorten(parts[0]))}]", problem));
            }
            else
            {
                parsed.Add(assignment);
            }
        }

        return [.. parsed];
    }

    private static string? Problem(string[] parts, List<Assignment> earlier, out Assignment assignment)
    {
        assignment = default;
        if (parts is not [var name, var text])
        {
            return "needs a value: write FIELD=VALUE, such as fillRate=0.95";
        }

        if (Fields.Find(name) is not { } field)
        {
            return Fields.Unknown(name);
        }

        if (earlier.Find(a => a.Field.Quantity == field.Quantity).Field is { } twin)
        {
            return twin == field ? "is given twice" : $"and {twin.Name} give the same quantity: keep one";
        }

        if (field.Id == FieldId.PriceBreaks && text != "")
        {
            return "is a list: give it in the item's JSON, or in a table with CatalogueOptions.PriceBreaks";
        }

        if (field.Id == FieldId.LeadTime)
        {
            return "needs a unit: use leadTimeDays, leadTimeWeeks or leadTimeMonths";
        }

        double value = 0;
        if (text != "" && field.Kind != FieldKind.Text && !field.TryParse(text, out value))
        {
            return field.Unreadable(text);
        }

        assignment = new(field, text, value);
        return text != "" && field.Range?.Contains(value) == false ? field.OutOfRange(value) : null;
    }

    private readonly record struct Assignment(Field Field, string Text, double Value)
    {
        /// <summary>A default never replaces a 0, though whoever gave it may expect that.</summary>
        public void MarkZero(ref ItemData item, ulong replaced)
        {
            var differs = Field.Kind == FieldKind.Text ? Text != "" : Value != 0;
            if (differs && (Field.Bit & Fields.ZeroIfUnsetMask & ~replaced) != 0
                && item.Spelling(Field.Id) is var given && Fields.Get(given).IsNumeric && item[given] == 0)
            {
                item.ZerosOverDefaults |= Fields.Get(given).Bit;
            }
        }

        public void Fill(ref ItemData item)
        {
            if (Text.Length == 0 || item.HasQuantity(Field.Id))
            {
                return;
            }

            if (Field.Kind == FieldKind.Text)
            {
                item.SetText(Field.Id, Text);
            }
            else
            {
                item[Field.Id] = Value;
            }
        }
    }
}

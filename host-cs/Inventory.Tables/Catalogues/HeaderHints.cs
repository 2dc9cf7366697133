using System.Text.RegularExpressions;
using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>
/// What a header that names no field may have meant, in words that follow it. People follow a hint, so none is better
/// than a wrong one: a header must be a field's name in a stock system, a slip away from ours, or ours in another unit.
/// </summary>
internal static partial class HeaderHints
{
    /// <summary>Any name this short is a slip away from "sku" or "moq", and "Models" or "Modes" is no model.</summary>
    private const int ShortName = 6;

    private static readonly string[] Times = ["hour", "hours", "day", "week", "month", "quarter", "quarterly", "year"];

    private static readonly string[] Amounts = ["value", "amount", "spend"];

    private static readonly string[] Calendars = ["working", "business", "work"];

    /// <summary>Words that leave a header's meaning as it is, provided that all quantities share the unit.</summary>
    private static readonly string[] Measures =
        ["kg", "g", "lb", "lbs", "t", "m", "metres", "meters", "ft", "l", "litres", "liters", "calendar"];

    /// <summary>Names that are likely, but not sure enough to be read unasked.</summary>
    private static readonly Dictionary<string, F> Likely = new (F Field, string Headers)[]
    {
        (F.CurrentReorderPoint, "rop, reorder point, reorder level, order point"),
        (F.CurrentOrderQuantity, "eoq, roq, order quantity, reorder quantity, order size, lot size, fixed lot size"),
        (F.CurrentOrderUpTo, "maximum stock level, maximum inventory, order up to level"),
        (F.UnitCost, "cost, price, standard cost, last direct cost, moving price, standard price, valuation rate"),
        (F.PackSize, "rounding value, package size, case quantity, order multiple quantity, multiple quantity"),
        (F.PackSize, "procurement quantity multiples"),
        (F.MinOrderQuantity, "minimum lot size, minimum procurement order quantity"),
        (F.MaxOrderQuantity, "maximum lot size, maximum procurement order quantity"),
        (F.LeadTimeDays, "planned delivery time in days, procurement lead time days, delivery time days"),
    }.SelectMany(names => names.Headers.Split(", "), (names, header) => (Key: HeaderWords.Key(header), names.Field))
        .DistinctBy(name => name.Key).ToDictionary();

    private static readonly (Field Field, string Name, string[] Words)[] Known =
    [
        .. from field in Fields.In(~Fields.LabelMask)
           where field.Kind != FieldKind.Components
           from name in field.Aliases.Prepend(field.Name)
           select (field, name, Words(name)),
    ];

    /// <summary>Why a name that an option gives as a field's is wrong.</summary>
    public static string ForName(string name) =>
        Incomplete(name)?.Text
        ?? (Meant(name) is { } field
            ? $"is not a known field; did you mean {field.Name}?"
            : "is not a known field; ItemField.All lists them");

    /// <summary>The hint for a column, or null.</summary>
    /// <param name="header">Its header.</param>
    /// <param name="settled">The fields that already have their values, and so need no other column.</param>
    public static string? ForHeader(string header, ulong settled)
    {
        bool IsOpen(Field field) => (settled & field.Bit) == 0;
        string Offer(Field field) => ColumnVocabulary.Setting(field.Name, header);
        if (header.Length > 200)
        {
            return null;
        }

        if (ColumnVocabulary.IsPriceUnit(header))
        {
            return "may be how many units a price is for: then divide the price by it. "
                + $"If it is the price of one unit, read it with {Offer(Fields.Get(F.UnitCost))}";
        }

        if (Incomplete(header) is var (quantity, text))
        {
            return IsOpen(Fields.Get(quantity)) ? text : null;
        }

        if (Meant(header) is { } meant)
        {
            return IsOpen(meant)
                ? $"is not a known field; did you mean {meant.Name}? Read it with {Offer(meant)}"
                : null;
        }

        var proviso = Words(header).Contains("m") ? "m is metres and not millions, and " : "";
        return Qualified(header) is not var (field, suits) ? null
            : Scale().IsMatch(header)
                ? $"seems to be scaled, but {field.Name} must be in single units: multiply it out, and rename it"
            : !suits ? $"seems to have another unit than {field.Name}: convert it, and rename it"
            : IsOpen(field)
                ? $"may be {field.Name}: if {proviso}its unit is that of the other columns, read it with {Offer(field)}"
            : null;
    }

    private static string[] Words(string text) =>
        HeaderWords.Key(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static (F Quantity, string Text)? Incomplete(string name) =>
        string.Join(' ', Words(name).Except(Measures)) switch
        {
            "leadtime" => (F.LeadTimeDays, "needs a unit of time: use leadTimeDays, leadTimeWeeks or leadTimeMonths"),
            "life shelf" => (F.ShelfLifeDays, "needs a unit of time: use shelfLifeDays"),
            "level service" => (F.FillRate, Fields.Unknown("serviceLevel")),
            "demand" => (F.AnnualDemand, Fields.Unknown("demand")),
            "sd" or "demand sd" => (F.DemandSdPerDay, Fields.Unknown("demandSd")),
            _ => null,
        };

    private static Field? Meant(string name) =>
        Likely.TryGetValue(HeaderWords.Key(name), out var id) ? Fields.Get(id)
        : Names.Key(name) is { Length: > ShortName } key ? Array.Find(Known, known => IsSlip(known.Name, key)).Field
        : null;

    /// <summary>
    /// Whether one letter is missing, added, wrong or swapped with the next. A word that starts with another letter is
    /// another word: "Bill rate" is no fill rate.
    /// </summary>
    private static bool IsSlip(string name, string typed)
    {
        var key = Names.Key(name);
        var at = key.AsSpan().CommonPrefixLength(typed);
        var (right, wrong) = (key[at..], typed[at..]);
        var startsWord = at == 0 || (at < name.Length && char.IsUpper(name[at]));
        return (right.Length > 0 && right[1..] == wrong)
            || (wrong.Length > 0 && wrong[1..] == right)
            || (right.Length > 0 && wrong.Length > 0 && right[1..] == wrong[1..] && !startsWord)
            || (right is [var a, var b, .. var rest] && wrong == $"{b}{a}{rest}");
    }

    /// <summary>The field whose name the header is, but for a unit, scale or year; and whether that suits it.</summary>
    private static (Field Field, bool Suits)? Qualified(string header)
    {
        static bool IsQualifier(string word) =>
            Times.Concat(Amounts).Concat(Calendars).Concat(Measures).Contains(word) || Qualifier().IsMatch(word);
        static IEnumerable<string> Core(string[] words) => words.Where(word => !IsQualifier(word));

        var words = Words(header);
        bool HasSameTime(string[] other) => other.Intersect(Times).SequenceEqual(words.Intersect(Times));
        var found = Known.Where(known => known.Field.IsNumeric && Core(known.Words).SequenceEqual(Core(words)))
            .OrderBy(known => !HasSameTime(known.Words)).ToList();
        if (found is not [var (field, _, own), ..])
        {
            return null;
        }

        var isMoney = HeaderWords.SaysMoney(header) || words.Intersect(Amounts).Any();
        var isShare = HeaderWords.SaysPercent(header);
        return (field, HasSameTime(own) && !words.Intersect(Calendars).Any()
            && (!isMoney || ColumnVocabulary.IsMoney(field.Name)) && (!isShare || field.Kind == FieldKind.Share));
    }

    [GeneratedRegex("^([0-9]+s?|k|mn|mio|tsd|thousands?|millions?)$")]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        @"(?<![0-9])1?[,.']?000|thousand|million|(?<![a-z])(k|mn|mio|tsd)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scale();
}

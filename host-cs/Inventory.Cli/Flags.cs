using System.Text.RegularExpressions;

namespace Inventory.Cli;

/// <summary>The libraries' messages name properties. This puts them as the options of the tool.</summary>
internal static partial class Flags
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["CatalogueOptions.Columns"] = "--column",
        ["CatalogueOptions.Defaults"] = "--default",
        ["CatalogueOptions.LeadTimes"] = "--lead-times",
        ["CatalogueOptions.PriceBreaks"] = "--price-breaks",
        ["CatalogueOptions.Set"] = "--set",
        ["HistoryOptions.BlanksAreZero"] = "--blanks zero",
        ["HistoryOptions.ByLocation"] = "--by-location",
        ["HistoryOptions.DateColumn"] = "--column date=HEADER",
        ["HistoryOptions.DateOrder"] = "--date-order",
        ["HistoryOptions.DemandSign"] = "--demand-sign",
        ["HistoryOptions.From"] = "--from",
        ["HistoryOptions.LocationColumn"] = "--column location=HEADER",
        ["HistoryOptions.Period"] = "--period",
        ["HistoryOptions.QuantityColumn"] = "--column quantity=HEADER",
        ["HistoryOptions.SkuColumn"] = "--column sku=HEADER",
        ["HistoryOptions.Stockouts"] = "--stockouts",
        ["HistoryOptions.SumRepeatedSkus"] = "--repeated-skus sum",
        ["HistoryOptions.To"] = "--to",
        ["HistoryOptions.Where"] = "--where",
        ["ItemField.All"] = "`inventory fields`",
        ["ItemFileOptions.Defaults"] = "--default",
        ["ItemFileOptions.Set"] = "--set",
        ["PlanOptions.CatalogueFillRate"] = "--catalogue-fill-rate",
        ["PlanOptions.For"] = "--for",
        ["PlanOptions.MatchToday"] = "--catalogue-fill-rate today",
        ["PlanOptions.StockBudget"] = "--stock-budget",
        ["PlanOptions.ValidDays"] = "--valid-days",
        ["PlanOptions.Weight"] = "--weight",
        ["PlanRequest.Stock"] = "--stock",
        ["PlanRun.Order"] = "`inventory order`",
        ["PlanningJson.ReadItems"] = "`inventory solve`",
        ["StockOptions.Columns"] = "--column",
        ["StockOptions.DateOrder"] = "--date-order",
        ["TableOptions.DecimalMark"] = "--decimal",
        ["TableOptions.Encoding"] = "--encoding",
        ["TableOptions.Sheet"] = "--sheet",
    };

    public static string Reword(string message) => Setting().Replace(message, match =>
    {
        if (!Names.TryGetValue(match.Groups["name"].Value, out var flag))
        {
            return match.Value;
        }

        var values = match.Groups["text"].Captures.Select(text => Quoted(Escape().Replace(text.Value, "$1")));
        var options = match.Groups["word"] is { Success: true } word
            ? $"{flag} {Word(word.Value)}"
            : string.Join(' ', values.Select(value => $"{flag} {value}").DefaultIfEmpty(flag));
        return match.Groups["comma"].Success ? options + " " : options;
    });

    private static string Word(string value) => value switch
    {
        "DayMonthYear" => "dmy",
        "MonthDayYear" => "mdy",
        "YearMonthDay" => "ymd",
        _ => value.ToLowerInvariant(),
    };

    /// <summary>So that it can be pasted into a shell, and stays text there.</summary>
    private static string Quoted(string value) =>
        Plain().IsMatch(value) ? value
        : Inert().IsMatch(value) ? $"\"{value}\""
        : $"'{value.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>
    /// A property, alone or as <c>= Word</c>, <c>= "text"</c>, <c>= ["a", "b"]</c> or <c>["text"]</c>.
    /// </summary>
    /// <remarks>The comma between two that have values goes, so that both can be pasted.</remarks>
    [GeneratedRegex("""
        (?<name>\b(?:[A-Z][A-Za-z]*Options|ItemField|PlanningJson|PlanRequest|PlanRun)\.[A-Z][A-Za-z]*)
        (?: \ =\ (?<word>[A-Z][A-Za-z]*|[0-9-]+) (?<comma>,\ (?=\w+Options\.\w+\ =))? | \ =\ "(?<text>(?:[^"\\]|\\.)*)"
          | (?:\ =\ )?\[(?:"(?<text>(?:[^"\\]|\\.)*)"(?:,\ )?)+\] )?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Setting();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^([\w=.:/-]|!=)+$")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^([^""$`\\!]|!=)*$")]
    private static partial Regex Inert();
}

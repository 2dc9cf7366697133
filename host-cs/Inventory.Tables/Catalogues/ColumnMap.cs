using System.Text.RegularExpressions;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Which column of a table holds which field.</summary>
internal static partial class ColumnMap
{
    /// <summary>Enough columns to recognise a table by, and to find the one to name.</summary>
    private const int Described = 15;

    /// <summary>Opens a table whose header has the vocabulary's names, or those that the user has given.</summary>
    public static TableReader Open(
        ByteSource source, TableOptions options, ColumnVocabulary vocabulary, Dictionary<string, string> named) =>
        TableReader.Open(source, options, header =>
            (vocabulary.Find(header) is var (field, _) && IsMatched(field))
            || (vocabulary == ColumnVocabulary.Items && ErpNames.IsOfRule(header))
            || named.Values.Any(name => IsSame(name, header)));

    /// <summary>Each field's column, and how well its header fits.</summary>
    /// <exception cref="TableException">A named header is not there, or two columns claim a field.</exception>
    public static Dictionary<string, (int Index, int Rank)> Match(
        TableReader table, ColumnVocabulary vocabulary, Dictionary<string, string> named)
    {
        List<(string Field, int Index, int Rank)> claims = [];
        foreach (var (field, header) in named.Where(pair => pair.Value != ""))
        {
            var found = table.Header.Index().Where(column => IsSame(column.Item, header)).ToList();
            claims.AddRange(found.Count > 0
                ? found.Select(column => (field, column.Index, ColumnVocabulary.Given))
                : throw new TableException(
                    table.Name,
                    $"has no column {Names.Quote(header)} for {ColumnVocabulary.Setting(field)}; {Describe(table)}"));
        }

        var taken = claims.Select(claim => claim.Index).ToHashSet();
        foreach (var (index, header) in table.Header.Index())
        {
            if (!taken.Contains(index) && vocabulary.Find(header) is var (field, rank) && !named.ContainsKey(field)
                && IsMatched(field))
            {
                claims.Add((field, index, rank));
            }
        }

        return claims.OrderBy(claim => claim.Rank).GroupBy(claim => claim.Field)
            .ToDictionary(group => group.Key, group => group.ToList() switch
            {
                [var first, var second, ..] when first.Rank == second.Rank =>
                    throw Rivals(table, group.Key, first.Index, second.Index),
                var ranked => (ranked[0].Index, ranked[0].Rank),
            });
    }

    /// <summary>The header, for an error. A row of data may have been taken for it, and is not repeated.</summary>
    public static string Describe(TableReader table)
    {
        string[] cells = [.. table.Header.Where(header => header != "")];
        string[] names = [.. cells.Where(cell => !Data().IsMatch(cell))];
        if (names.Length < cells.Length && names.Count(IsKnown) < 2)
        {
            return $"row {table.HeaderRow} was taken for the header, but seems to hold data: "
                + "the table needs a row of column names at its top";
        }

        return $"the header, in row {table.HeaderRow}, is {Fold(names.Take(Described), cells.Length)}";
    }

    public static string List(IEnumerable<string> headers, int most = 30) => Fold(headers.Take(most), headers.Count());

    /// <summary>"A" as onHand, "B" as sku: the columns whose header is not the name of their role.</summary>
    public static string Readings(TableReader table, (string Role, int Column)[] roles) => string.Join(", ", roles
        .Where(role => role.Column >= 0 && !IsSame(table.Header[role.Column], role.Role))
        .Select(role => $"{Names.Quote(table.Header[role.Column])} as {role.Role}"));

    /// <summary>Labels and stock are found by rules of their own, under which no table is refused for them.</summary>
    private static bool IsMatched(string field) =>
        Fields.Find(field) is not { } known || (known.Bit & (Fields.LabelMask | Fields.StockMask)) == 0;

    private static string Fold(IEnumerable<string> shown, int count) =>
        string.Join(", ", shown.Select(Names.Quote)) + (count - shown.Count() is > 0 and var n ? $" and {n} more" : "");

    private static bool IsKnown(string header) =>
        (ColumnVocabulary.Items.Find(header) ?? ColumnVocabulary.LeadTimes.Find(header)) is not null;

    private static TableException Rivals(TableReader table, string field, int first, int second) => new(
        table.Name,
        $"row {table.HeaderRow}: columns {first + 1} ({Names.Quote(table.Header[first])}) and {second + 1} "
        + $"({Names.Quote(table.Header[second])}) both give {field}; "
        + $"rename one, or choose with {ColumnVocabulary.Setting(field)}");

    private static bool IsSame(string a, string b) => a != "" && Names.Key(a) == Names.Key(b);

    /// <summary>A number, a date or an e-mail address. A year is a common enough name for a column.</summary>
    [GeneratedRegex(@"^(?!(19|20)[0-9]{2}$)[^\p{L}0-9]*[0-9]\P{L}*$|\w@\w")]
    private static partial Regex Data();
}

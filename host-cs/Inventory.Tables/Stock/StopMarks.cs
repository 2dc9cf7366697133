using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>The columns of a table that say which items are no longer bought.</summary>
internal sealed class StopMarks
{
    private static readonly string[] Stopped = Phrases(
        "discontinued, obsolete, inactive, disabled, archived, delisted, retired, do not order, do not reorder",
        "purchasing blocked, purchase blocked, blocked for purchasing, phase out, phased out, end of life, eol",
        "deletion flag, auslaufartikel, inaktiv, inactif, inactivo, inativo, descatalogado, obsoleto");

    /// <summary>Beside stock, these are as often a quantity.</summary>
    private static readonly string[] Blocked = Phrases("blocked, gesperrt, bloqué, bloqueado, bloccato, geblokkeerd");

    private static readonly string[] Bought = Phrases(
        "active, enabled, purchasable, can be purchased, purchase ok, is purchase item, allow purchase",
        "aktiv, actif, activo, ativo, attivo, actief");

    private static readonly string[] States =
        ["status", "item status", "product status", "part status", "article status", "lifecycle", "lifecycle status"];

    private static readonly string[] Yes =
        ["true", "yes", "y", "1", "x", "ja", "oui", "sí", "si", "sim", "wahr", "vrai"];

    private static readonly string[] No = ["false", "no", "n", "0", "nein", "non", "não", "nee", "falsch", "faux"];

    /// <summary>The states in which an item is plainly bought. A plan's own status is among them.</summary>
    private static readonly string[] Usual = ["ok", "error", "new", "current", "live", "released", "normal", "stocked"];

    private readonly TableReader table;
    private readonly (int Column, Kind Kind)[] marks;

    /// <param name="table">The table.</param>
    /// <param name="named">The column that the user has named: -1 for none, or null if nothing is said.</param>
    /// <param name="taken">The columns that have another use.</param>
    /// <param name="isOfStock">Whether the table holds only stock, whose status is not that of an item.</param>
    public StopMarks(TableReader table, int? named, int[] taken, bool isOfStock)
    {
        this.table = table;
        HeaderName[] header = [.. table.Header.Select(text => new HeaderName(text))];
        bool IsMark(int column) => !Array.Exists(header, name => name.HasAny("unrestricted", "frei"))
            && table.FirstRows.All(row => row[column].IsEmpty || Answer(row[column]) is not null);
        Kind? KindOf(int column) => header[column] switch
        {
            var name when Stopped.Any(name.Is) => Kind.Stopped,
            var name when Bought.Any(name.Is) => Kind.Bought,
            var name when !isOfStock && Blocked.Any(name.Is) && IsMark(column) => Kind.Stopped,
            var name when !isOfStock && States.Any(name.Is) => Kind.State,
            _ => null,
        };
        marks = named is { } given
            ? given < 0 ? [] : [(given, KindOf(given) ?? Kind.Stopped)]
            : [.. from column in Enumerable.Range(0, header.Length).Except(taken)
                  let kind = KindOf(column)
                  where kind is not null
                  select (column, kind.Value)];
    }

    private enum Kind
    {
        Stopped,
        Bought,
        State,
    }

    public IEnumerable<(string Role, int Column)> Roles => marks.Select(mark =>
        (mark.Kind == Kind.Bought ? "the opposite of discontinued" : "discontinued", mark.Column));

    /// <summary>Whether any column stops the row's item; null if all are blank.</summary>
    /// <param name="row">The row.</param>
    /// <param name="error">Set, unless it is already, for a yes-or-no cell that says neither.</param>
    /// <param name="unknown">A status that is not known, and was taken for one in which the item is bought.</param>
    public bool? Read(in TableRow row, ref ItemError? error, out string? unknown)
    {
        (bool? stopped, unknown) = (null, null);
        foreach (var (column, kind) in marks)
        {
            if (row[column] is not { IsEmpty: false } text)
            {
                continue;
            }

            var says = kind != Kind.State && Answer(text) is { } yes ? yes == (kind == Kind.Stopped)
                : Is(text, Usual) || Is(text, Bought) ? false
                : Is(text, Stopped) || Is(text, Blocked) ? true
                : (bool?)null;
            stopped = stopped == true ? true : says ?? stopped;
            unknown = says is null && kind == Kind.State ? text.ToString() : unknown;
            if (says is null && kind != Kind.State)
            {
                error ??= new(Names.Shorten(table.Header[column]), $"is {Names.Quote(text.ToString())}, but must be "
                    + "yes or no; if the column means something else, leave it out with "
                    + ColumnVocabulary.Setting("discontinued", ""));
            }
        }

        return stopped;
    }

    private static bool? Answer(ReadOnlySpan<char> text) => Is(text, No) ? false : Is(text, Yes) ? true : null;

    private static bool Is(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static string[] Phrases(params string[] lists) =>
        [.. lists.SelectMany(list => list.Split(", ")).SelectMany(name => new[] { name, $"is {name}" })];
}

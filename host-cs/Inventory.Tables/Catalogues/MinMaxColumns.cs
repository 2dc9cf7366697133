using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>
/// Finds today's min and max under the headers that stock systems give them. Either alone could be a limit on orders,
/// so they are only read as a pair.
/// </summary>
internal static class MinMaxColumns
{
    private static readonly (F Field, string[] Keys)[] Pair =
    [
        (F.CurrentReorderPoint, Keys(
            "min, min quantity, min level, min inventory, min on hand, reorder point, reorder level, "
            + "order point, rop")),
        (F.CurrentOrderUpTo, Keys(
            "max, max quantity, max level, max inventory, max on hand, order up to, order up to level, "
            + "preferred stock level, replenish up to")),
    ];

    /// <summary>The columns that complete the pair, beside those that already have a field.</summary>
    public static List<(Field Field, int Index, int Rank)> Find(
        IReadOnlyList<string> header, List<(Field Field, int Index, int Rank)> taken, Dictionary<string, string> named)
    {
        List<(Field, int, int)> found = [];
        foreach (var (id, keys) in Pair.Where(half => !taken.Exists(column => column.Field.Id == half.Field)))
        {
            int[] free =
            [
                .. Enumerable.Range(0, header.Count).Where(index => !taken.Exists(column => column.Index == index)
                    && keys.Contains(HeaderWords.Key(header[index])) && !HeaderWords.SaysMoney(header[index])),
            ];
            if (free is not [var only] || named.ContainsKey(Fields.Get(id).Name))
            {
                return [];
            }

            found.Add((Fields.Get(id), only, ColumnVocabulary.Synonym));
        }

        return found;
    }

    private static string[] Keys(string headers) => Array.ConvertAll(headers.Split(", "), HeaderWords.Key);
}

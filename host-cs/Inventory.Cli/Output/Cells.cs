using Inventory.Planning;
using Spectre.Console;

namespace Inventory.Cli;

/// <summary>Terminal text and tables in which users' text stays text: no markup and no control codes.</summary>
internal static class Cells
{
    public static Text Plain(string text) => new(Names.Printable(text));

    /// <summary>A table whose first column is a label and whose others are figures.</summary>
    public static Table Table(params IEnumerable<string> headers)
    {
        var table = new Table().Border(TableBorder.Rounded);
        foreach (var header in headers)
        {
            var column = new TableColumn(Plain(header));
            table.AddColumn(table.Columns.Count == 0 ? column : column.RightAligned());
        }

        return table;
    }

    public static void Row(this Table table, params IEnumerable<string> cells) => table.AddRow(cells.Select(Plain));

    /// <summary>Writes a line, unless there is no text.</summary>
    public static void Line(this IAnsiConsole console, string? text, Style? style = null)
    {
        if (text is not null)
        {
            console.Write(new Text(Names.Printable(text) + "\n", style));
        }
    }

    public static void Heading(this IAnsiConsole console, string text) => console.Line(text, new Style(decoration: Decoration.Bold));
}

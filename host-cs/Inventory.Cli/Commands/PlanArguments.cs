using System.CommandLine;
using Inventory.Tables;

namespace Inventory.Cli;

/// <summary>A table of items and the options that say how to read it.</summary>
internal sealed class PlanArguments
{
    private readonly Terminal terminal;
    private readonly Argument<string?> items = new("ITEMS")
    {
        Description = "A table with one item a row: CSV, TSV, .xlsx or .xls. - reads standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> leadTimes = Text(
        "--lead-times", "FILE", "A table of lead-time steps: profile, name, normal_days, minimum_days, crash_cost_per_day.");

    private readonly Option<string?> sheet = Text("--sheet", "NAME", "The sheet of a workbook. The default is the one whose header fits best.");
    private readonly Option<string?> leadTimesSheet = Text("--lead-times-sheet", "NAME", "The same for --lead-times.");
    private readonly Option<string?> encoding = Text("--encoding", "NAME", "The encoding of a text file that is not Unicode or Windows-1252, such as windows-1251.");
    private readonly Option<DecimalMark> mark = SharedOptions.Choice<DecimalMark>(
        "--decimal", ["auto", "point", "comma"], "The decimal mark, for a file whose numbers do not show it.");

    private readonly Option<string[]> columns = new("--column")
    {
        Description = "Name a column that is not recognised. FIELD= ignores the field's column. Repeatable.",
        HelpName = "FIELD=HEADER",
    };

    public PlanArguments(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(items);
        command.Add(leadTimes);
        _ = new OverrideOptions(command);
        foreach (var option in new Option[] { columns, sheet, leadTimesSheet, mark, encoding })
        {
            command.Add(option);
        }
    }

    public string? Items(ParseResult parsed) => parsed.GetValue(items) switch
    {
        ['-', '-', ..] unknown when !File.Exists(unknown) => throw new UsageException($"{unknown} is not an option of this command; --help lists them"),
        var path => path,
    };

    public CatalogueOptions Options(ParseResult parsed) => new()
    {
        Table = new() { Sheet = parsed.GetValue(sheet), DecimalMark = parsed.GetValue(mark), Encoding = parsed.GetValue(encoding) },
        LeadTimes = parsed.GetValue(leadTimes),
        LeadTimesSheet = parsed.GetValue(leadTimesSheet),
        Columns = parsed.GetValue(columns) ?? [],
        Set = parsed.GetValue<string[]>("--set") ?? [],
        Defaults = parsed.GetValue<string[]>("--default") ?? [],
    };

    /// <summary>Opens a file, or the terminal's input for <c>-</c>.</summary>
    public ByteSource Open(string path) => path == "-" ? ByteSource.Of(terminal.Input, "standard input") : ByteSource.Open(path);

    private static Option<string?> Text(string name, string helpName, string description) => new(name) { HelpName = helpName, Description = description };
}

using System.CommandLine;
using Inventory.Planning;
using Inventory.Tables;
using static Inventory.Cli.SharedOptions;

namespace Inventory.Cli;

/// <summary>The tables that a command takes.</summary>
internal enum PlanInputs
{
    /// <summary>Items, a history, or both.</summary>
    Either,

    /// <summary>A history, and maybe items.</summary>
    History,

    HistoryAlone,

    /// <summary>As <see cref="Either"/>, with stock and open orders.</summary>
    Stock,
}

/// <summary>A table of items, a sales history, and the options that say how to read them.</summary>
internal sealed class PlanArguments
{
    private readonly Terminal terminal;
    private readonly HistoryArguments history;
    private readonly OverrideOptions? overrides;
    private readonly StockArguments? stock;
    private readonly GoalOptions? goal;
    private readonly string name;
    private readonly Argument<string?> items = new("ITEMS")
    {
        Description = "A table with one item a row: CSV, TSV, .xlsx or .xls. - reads standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> leadTimes = Text("--lead-times", "FILE",
        "A table of lead-time steps: profile, name, normal_days, minimum_days, crash_cost_per_day.");

    private readonly Option<string?> prices =
        Text("--price-breaks", "FILE", "A table of prices that fall as orders grow: sku, min_quantity, unit_cost.");

    private readonly Option<string?> pricesSheet = Text("--price-breaks-sheet", "NAME", "The sheet of that table.");
    private readonly Option<string?> sheet =
        Text("--sheet", "NAME", "The sheet of a workbook. The default is the one whose header fits best.");

    private readonly Option<string?> leadTimesSheet = Text("--lead-times-sheet", "NAME", "The same for --lead-times.");
    private readonly Option<string?> encoding = Text("--encoding", "NAME",
        "The encoding of a text file that is not Unicode or Windows-1252, such as windows-1251.");

    private readonly Option<DecimalMark> mark =
        Choice<DecimalMark>("--decimal", "The decimal mark, for a file whose numbers do not show it.");

    private readonly Option<string[]> columns = List("--column", "FIELD=HEADER",
        "Name a column that is not recognised. FIELD= ignores the field's column.");

    public PlanArguments(Command command, Terminal terminal, PlanInputs inputs)
    {
        (this.terminal, name) = (terminal, command.Name);
        stock = inputs == PlanInputs.Stock ? new(command, terminal) : null;
        if (inputs != PlanInputs.HistoryAlone)
        {
            command.Add(items);
            goal = new(command);
            command.AddAll(leadTimes, leadTimesSheet, prices, pricesSheet);
            overrides = new(command);
        }

        command.AddAll(columns, sheet, mark, encoding);
        history = new(command, terminal, required: inputs is PlanInputs.History or PlanInputs.HistoryAlone);
    }

    public string? Items(ParseResult parsed) => parsed.GetValue(items) switch
    {
        ['-', '-', ..] unknown when !File.Exists(unknown) =>
            throw new UsageException($"{unknown} is not an option of this command; --help lists them"),
        var path => path,
    };

    /// <summary>The files that are read, which no output may replace.</summary>
    public string?[] Files(ParseResult parsed) =>
    [
        Items(parsed), parsed.GetValue(leadTimes), parsed.GetValue(prices), .. history.Files(parsed),
        .. stock?.Files(parsed) ?? [],
    ];

    public PlanRequest Request(ParseResult parsed, PlanOptions planOptions)
    {
        if (Files(parsed).Count(file => file == "-") > 1)
        {
            throw new UsageException("only one file can come from standard input");
        }

        var values = overrides?.Read(parsed) ?? new();
        var options = new CatalogueOptions
        {
            Table = new()
            {
                Sheet = parsed.GetValue(sheet),
                DecimalMark = parsed.GetValue(mark),
                Encoding = parsed.GetValue(encoding),
            },
            LeadTimesTable = terminal.Table(parsed.GetValue(leadTimes)),
            LeadTimesSheet = parsed.GetValue(leadTimesSheet),
            PriceBreaks = terminal.Table(parsed.GetValue(prices)),
            PriceBreaksSheet = parsed.GetValue(pricesSheet),
            Columns = parsed.GetValue(columns) ?? [],
            Set = values.Set,
            Defaults = values.Defaults,
        };
        var (levels, orders, suppliers) = stock?.Sources(parsed, history.DateOrder(parsed), ref options) ?? default;
        var sales = history.Source(parsed, Items(parsed), orders is not null, ref options);
        var source = terminal.Table(Items(parsed)) is { } table ? CatalogueFile.Source(table, options)
            : overrides is null ? ItemSource.ForEachSeries(new())
            : sales is not null ? CatalogueFile.ForEachSeries(options)
            : throw new UsageException(
                $"{name} needs a table of items, or a sales history with --history; see: inventory {name} --help");
        return new()
        {
            Items = source,
            History = sales,
            Stock = levels,
            OpenOrders = orders,
            Suppliers = suppliers,
            Options = goal?.Apply(parsed, planOptions) ?? planOptions,
            Reword = Flags.Reword,
        };
    }
}

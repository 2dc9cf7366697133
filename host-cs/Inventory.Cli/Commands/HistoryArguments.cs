using System.CommandLine;
using System.Globalization;
using Inventory.Planning;
using Inventory.Tables;

namespace Inventory.Cli;

/// <summary>A sales history and the options that say how to read it.</summary>
internal sealed class HistoryArguments
{
    private readonly PlanArguments arguments;
    private readonly Option[] dependent;
    private readonly Option<string?> history = new("--history")
    {
        Description = "Sales, long (sku, date, quantity) or wide (a column a period). --column date=, quantity= and historySku= name its columns.",
        HelpName = "FILE",
    };

    private readonly Option<Period> period = SharedOptions.Choice<Period>(
        "--period", ["day", "week", "month"], "The history's time step. The default is the one that its dates or headers show.");

    private readonly Option<DateOrder> order = SharedOptions.Choice<DateOrder>(
        "--date-order", ["auto", "dmy", "mdy", "ymd"], "The order of day, month and year, for a file whose dates do not show it.");

    private readonly Option<DateOnly?> from = Date("--from", "The history's first day. Weeks start on its weekday.");
    private readonly Option<DateOnly?> to = Date("--to", "The history's last day.");
    private readonly Option<string?> stockouts = new("--stockouts") { Description = "A table of the days out of stock: sku, from, to.", HelpName = "FILE" };
    private readonly Option<string?> sheet = new("--history-sheet") { Description = "The history's sheet, where --sheet names that of the items.", HelpName = "NAME" };
    private readonly Option<Repeats> repeats = SharedOptions.Choice<Repeats>(
        "--repeated-skus", ["separate", "sum"], "Rows of a wide history with one SKU stay separate items, the default, or are added up.");

    private readonly Option<Blanks> blanks = SharedOptions.Choice<Blanks>(
        "--blanks", ["unknown", "zero"], "What a blank quantity in the history means. The default is unknown.");

    public HistoryArguments(Command command, PlanArguments arguments, bool required)
    {
        this.arguments = arguments;
        history.Required = required;
        dependent = [period, order, from, to, stockouts, repeats, blanks, sheet];
        command.Add(history);
        Array.ForEach(dependent, command.Add);
    }

    private enum Repeats
    {
        Separate,
        Sum,
    }

    private enum Blanks
    {
        Unknown,
        Zero,
    }

    /// <summary>The history's files, which no output may replace.</summary>
    public string?[] Files(ParseResult parsed) => [parsed.GetValue(history), parsed.GetValue(stockouts)];

    /// <summary>The history with its items; null if none is named.</summary>
    public HistoryCatalogue? Read(ParseResult parsed)
    {
        if (parsed.GetValue(history) is not { } path)
        {
            return Array.Find(dependent, option => IsGiven(parsed, option)) is { } idle ? throw new UsageException($"{idle.Name} needs a sales history: give --history FILE") : null;
        }

        var (items, options) = (arguments.Items(parsed), arguments.Options(parsed));
        if (new[] { items, path, options.LeadTimes, parsed.GetValue(stockouts) }.Count(file => file == "-") > 1)
        {
            throw new UsageException("only one file can come from standard input");
        }

        var pairs = options.Columns.ToLookup(pair => pair.Contains('=') ? Names.Key(pair.Split('=')[0]) : "");
        string? Column(string key) => pairs[key].LastOrDefault()?.Split('=', 2)[1];
        string[] others = [.. pairs.Where(field => field.Key is not ("date" or "quantity" or "historysku")).SelectMany(field => field)];
        if (items is null && others.Except(pairs["sku"]).FirstOrDefault() is { } stray)
        {
            throw new UsageException($"--column {Names.Shorten(stray)} names no column of a history: use sku=HEADER, date=HEADER or quantity=HEADER");
        }

        var itemsHaveSheets = Path.GetExtension(items)?.StartsWith(".xls", StringComparison.OrdinalIgnoreCase) == true;
        return HistoryCatalogue.Read(items, options with { Columns = others }, arguments.Open, path, new()
        {
            Period = IsGiven(parsed, period) ? parsed.GetValue(period) : null,
            DateOrder = parsed.GetValue(order),
            From = parsed.GetValue(from),
            To = parsed.GetValue(to),
            SumRepeatedSkus = parsed.GetValue(repeats) == Repeats.Sum,
            BlanksAreZero = parsed.GetValue(blanks) == Blanks.Zero,
            StockoutsPath = parsed.GetValue(stockouts),
            SkuColumn = Column("historysku") ?? Column("sku"),
            DateColumn = Column("date"),
            QuantityColumn = Column("quantity"),
            Table = options.Table with { Sheet = parsed.GetValue(sheet) ?? (itemsHaveSheets ? null : options.Table.Sheet) },
        });
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static Option<DateOnly?> Date(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "YYYY-MM-DD",
        CustomParser = result =>
        {
            if (!DateOnly.TryParseExact(result.Tokens[0].Value, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
            {
                result.AddError($"{name} is {Names.Quote(result.Tokens[0].Value)}, but must be a date, written like 2025-03-31");
            }

            return date;
        },
    };
}

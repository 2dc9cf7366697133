using System.CommandLine;
using Inventory.Planning;
using static Inventory.Cli.SharedOptions;

namespace Inventory.Cli;

/// <summary>The options that give all items one goal.</summary>
internal sealed class GoalOptions
{
    private readonly Option<string?> fillRate = Text("--catalogue-fill-rate", "X|today",
        "One fill rate for all items together, such as 0.95, or that of their current policies. "
        + "An item's own target is then its floor, and is optional.");

    private readonly Option<double?> stock =
        Number("--stock-budget", "AMOUNT", "The best catalogue fill rate for this mean value of stock.");

    private readonly Option<ServiceWeight> weight =
        Choice<ServiceWeight>("--weight", "How items count towards the catalogue's fill rate. The default is units.");

    public GoalOptions(Command command) => command.AddAll(fillRate, stock, weight);

    public PlanOptions Apply(ParseResult parsed, PlanOptions options)
    {
        var text = parsed.GetValue(fillRate);
        var isToday = text is not null && Key(text) == "today";
        return options with
        {
            CatalogueFillRate = text is null || isToday ? null
                : ItemField.Numeric("fillRate").TryParse(text, out var share) ? share
                : throw new UsageException($"{fillRate.Name} is \"{text}\", but must be a share like 0.95, or today"),
            MatchToday = isToday,
            StockBudget = parsed.GetValue(stock),
            Weight = parsed.GetValue(weight),
        };
    }
}

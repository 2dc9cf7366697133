using System.CommandLine;
using System.Text.Json;
using Inventory.Planning;

namespace Inventory.Cli;

internal sealed class EvaluateCommand : ItemCommand<Evaluation>
{
    private readonly Option<double?> quantity = SharedOptions.Number("--order-quantity", "Q", "How much is ordered.");
    private readonly Option<double?> point = SharedOptions.Number("--reorder-point", "R", "The stock position at or below which an order is placed.");
    private readonly Option<double?> setup = SharedOptions.Number("--setup-cost", "A", "The setup cost after investing. The default is today's.");
    private readonly Option<double?> days = SharedOptions.Number("--lead-time-days", "L", "The lead time after shortening. The default is the normal one.");

    public EvaluateCommand(Terminal terminal)
        : base(terminal, "evaluate", "Show the cost and service of a given policy, and which targets it misses.")
    {
        quantity.Required = point.Required = true;
        Add(quantity);
        Add(point);
        Add(setup);
        Add(days);
        Examples =
        [
            "evaluate item.json --order-quantity 120 --reorder-point 110",
            "evaluate item.json --order-quantity 80 --reorder-point 58 --setup-cost 75 --lead-time-days 28",
        ];
    }

    protected override Func<Item, Evaluation> Prepare(ParseResult parsed) => item => Planner.Evaluate(
        item, parsed.GetValue(quantity) ?? 0, parsed.GetValue(point) ?? 0, parsed.GetValue(setup), parsed.GetValue(days));

    protected override void WriteText(Item item, Evaluation result) => PolicyText.Write(Terminal.Console, item, result);

    protected override void WriteMembers(Utf8JsonWriter json, Evaluation result) => ResultJson.Members(json, result);

    protected override IEnumerable<IEnumerable<CsvCell>> CsvOf(Evaluation result) =>
        [[.. CsvRows.Of(result.Policy), new("missed_targets", string.Join("; ", result.MissedTargets.Select(Words.Of)))]];

    protected override string Place(string path, string field) =>
        Options.FirstOrDefault(option => Names.Key(option.Name) == Names.Key(field)) is { } given
            ? path == "$" ? given.Name : $"{path}: {given.Name}"
            : base.Place(path, field);

    protected override int Conclude(Evaluation result)
    {
        Terminal.Warn(result.Policy);
        return ExitCodes.Done;
    }
}

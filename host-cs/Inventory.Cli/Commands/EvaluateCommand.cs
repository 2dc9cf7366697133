using System.CommandLine;
using Inventory.Planning;
using Inventory.Reports;
using Inventory.Tables;

namespace Inventory.Cli;

internal sealed class EvaluateCommand : ItemCommand<Evaluation>
{
    private readonly GivenPolicyOptions given = new();

    public EvaluateCommand(Terminal terminal)
        : base(terminal, "evaluate", "Show the cost and service of a given policy, and which targets it misses.")
    {
        given.Point.Required = true;
        this.AddAll(given.All);
        Examples =
        [
            "evaluate item.json --order-quantity 120 --reorder-point 110",
            "evaluate item.json --order-quantity 80 --reorder-point 58 --setup-cost 75 --lead-time-days 28",
            "evaluate item.json --reorder-point 110 --order-up-to 230",
        ];
    }

    protected override Func<Item, Evaluation> Prepare(ParseResult parsed) => given.Evaluator(parsed);

    protected override IEnumerable<Passage> Text(Item item, Evaluation result) => [Readout.Of(item, result)];

    protected override string Csv(IEnumerable<Evaluation> results) => ResultCsv.Of(results);

    protected override IEnumerable<Notice> Notices(Evaluation result) => result.Policy.Notices;

    protected override bool ComesFromOption(string field) => true;
}

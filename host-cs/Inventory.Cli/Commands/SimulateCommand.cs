using System.CommandLine;
using Inventory.Planning;
using Inventory.Reports;
using Inventory.Tables;
using static Inventory.Cli.SharedOptions;

namespace Inventory.Cli;

internal sealed class SimulateCommand : ItemCommand<SimulationResult>
{
    private readonly Option<double?> years =
        Number("--years", "N", "How long to simulate. The default is 1,000, or fewer for a very busy item.");

    private readonly Option<double?> seed =
        Number("--seed", "S", "The same seed gives the same result. The default is 1.");

    private readonly Option<Distribution> demand = Choice<Distribution>("--demand",
        "Draw demand from this distribution, whichever the policy was planned for. auto is the item's own.");

    private readonly Option<Method> method = Method();
    private readonly GivenPolicyOptions given = new();

    /// <summary>Whether the policy comes from the options, so that a fault in it is theirs.</summary>
    private bool isGiven;

    public SimulateCommand(Terminal terminal)
        : base(
            terminal, "simulate",
            "Run the best or a given policy against random demand, and show what it promised beside what it achieved.")
    {
        this.AddAll([years, seed, demand, method, .. given.All]);
        Page = Reports.Report.Page;
        Examples =
        [
            "simulate item.json",
            "simulate item.json --years 5000 --seed 7 --report simulation.html",
            "simulate item.json --demand gamma",
            "simulate item.json --order-quantity 24 --reorder-point 9",
        ];
    }

    protected override Func<Item, SimulationResult> Prepare(ParseResult parsed)
    {
        var options = new SimulationOptions
        {
            Years = parsed.GetValue(years),
            Seed = Seed(parsed.GetValue(seed) ?? 1),
            Demand = parsed.GetValue(demand),
        };
        var find = PolicyFinder(parsed);
        return item => Simulator.Run(item, find(item), options);
    }

    protected override IEnumerable<Passage> Text(Item item, SimulationResult result) => [Readout.Of(item, result)];

    protected override string Csv(IEnumerable<SimulationResult> results) => ResultCsv.Of(results);

    protected override IEnumerable<Notice> Notices(SimulationResult result) =>
        [.. result.Policy.Notices, .. result.Notices];

    protected override bool ComesFromOption(string field) => field == "years" || isGiven;

    private static int Seed(double value) => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
        ? (int)value
        : throw new UsageException(FormattableString.Invariant(
            $"--seed is {value}, but must be a whole number from -2147483647 to 2147483647"));

    private Func<Item, Policy> PolicyFinder(ParseResult parsed)
    {
        isGiven = given.AnyGiven(parsed);
        if (!isGiven)
        {
            return item => Planner.Solve(item, parsed.GetValue(method));
        }

        var evaluate = given.Evaluator(parsed);
        return parsed.IsGiven(method)
            ? throw new UsageException(
                "--method finds a policy, so it cannot be used with --order-quantity or --order-up-to")
            : item => evaluate(item).Policy;
    }
}

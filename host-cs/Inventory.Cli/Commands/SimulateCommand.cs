using System.CommandLine;
using System.Text.Json;
using Inventory.Planning;
using Inventory.Reports;
using Spectre.Console;

namespace Inventory.Cli;

internal sealed class SimulateCommand : ItemCommand<SimulationResult>
{
    private readonly Option<double?> years = SharedOptions.Number("--years", "N", "How long to simulate. The default is 1,000, or fewer for a very busy item.");
    private readonly Option<double?> seed = SharedOptions.Number("--seed", "S", "The same seed gives the same result. The default is 1.");
    private readonly Option<Distribution> demand = SharedOptions.Choice<Distribution>(
        "--demand", Words.Distributions, "Draw demand from this distribution, whichever the policy was planned for. auto is the item's own.");

    private readonly Option<Method> method = SharedOptions.Method();
    private readonly Option<double?> quantity = SharedOptions.Number("--order-quantity", "Q", "With --reorder-point: simulate this policy instead of the best.");
    private readonly Option<double?> point = SharedOptions.Number("--reorder-point", "R", "The reorder point of that policy.");
    private readonly Option<double?> setup = SharedOptions.Number("--setup-cost", "A", "The setup cost of that policy. The default is today's.");
    private readonly Option<double?> days = SharedOptions.Number("--lead-time-days", "L", "The lead time of that policy. The default is the normal one.");

    public SimulateCommand(Terminal terminal)
        : base(terminal, "simulate", "Run a policy against random demand, and show what it promised beside what it achieved.")
    {
        foreach (var option in new Option[] { years, seed, demand, method, quantity, point, setup, days })
        {
            Add(option);
        }

        Page = SimulationPage.Of;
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
        var options = new SimulationOptions { Years = parsed.GetValue(years), Seed = Seed(parsed), Demand = parsed.GetValue(demand) };
        var find = PolicyFinder(parsed);
        return item => Simulator.Run(item, find(item), options);
    }

    protected override void WriteText(Item item, SimulationResult result)
    {
        var console = Terminal.Console;
        console.Heading(PolicyText.Heading(result.Policy));
        console.Line(Advice.Order(item, result.Policy));
        console.Line(SimulationText.Run(result));
        var table = Cells.Table(SimulationText.Headers);
        foreach (var row in SimulationText.Rows)
        {
            table.Row(SimulationText.Cells(row, result));
        }

        console.Write(table);
    }

    protected override void WriteMembers(Utf8JsonWriter json, SimulationResult result) => SimulationText.Members(json, result);

    protected override IEnumerable<IEnumerable<CsvCell>> CsvOf(SimulationResult result) =>
    [
        [
            new("model", Words.Of(result.Policy.Model)),
            new("demand", Words.Of(result.Demand)),
            new("years", result.Years),
            new("seed", result.Seed),
            new("order_quantity", result.OrderQuantity),
            new("reorder_point", result.ReorderPoint),
            .. SimulationText.Rows.SelectMany(row => Columns(row.Header, row.Read(result))),
            new("warnings", string.Join(" ", result.Policy.Warnings.Concat(result.Warnings))),
        ],
    ];

    protected override string Place(string path, string field) =>
        (field == "years" || IsGiven) && Options.FirstOrDefault(option => Names.Key(option.Name) == Names.Key(field)) is { Name: var name }
            ? (path == "$" ? "" : $"{path}: ") + name
            : base.Place(path, field);

    protected override int Conclude(SimulationResult result)
    {
        Terminal.Warn(result.Policy with { Warnings = [.. result.Policy.Warnings, .. result.Warnings] });
        return ExitCodes.Done;
    }

    /// <summary>Whether the policy comes from the options, so that a fault in it is theirs.</summary>
    private bool IsGiven { get; set; }

    private static CsvCell[] Columns(string name, Outcome outcome) =>
    [
        new($"{name}_promised", outcome.Promised),
        new($"{name}_achieved", outcome.Achieved),
        new($"{name}_low", outcome.Low),
        new($"{name}_high", outcome.High),
    ];

    private int Seed(ParseResult parsed) => (parsed.GetValue(seed) ?? 1) is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
        ? (int)value
        : throw new UsageException($"--seed is {Numbers.Show(value)}, but must be a whole number from -2147483647 to 2147483647");

    private Func<Item, Policy> PolicyFinder(ParseResult parsed)
    {
        IsGiven = new[] { quantity, point, setup, days }.Any(option => parsed.GetValue(option) is not null);
        if (!IsGiven)
        {
            return item => Planner.Solve(item, parsed.GetValue(method));
        }

        if ((parsed.GetValue(quantity), parsed.GetValue(point)) is not ({ } q, { } r))
        {
            throw new UsageException("a given policy needs both --order-quantity and --reorder-point; to change the item, use --set");
        }

        return parsed.GetResult(method) is { Implicit: false }
            ? throw new UsageException("--method finds a policy, so it cannot be used with --order-quantity")
            : item => Planner.Evaluate(item, q, r, parsed.GetValue(setup), parsed.GetValue(days)).Policy;
    }
}

using System.CommandLine;
using Inventory.Planning;
using static Inventory.Cli.SharedOptions;

namespace Inventory.Cli;

/// <summary>The options that give a policy, for <c>evaluate</c> and <c>simulate</c>.</summary>
internal sealed class GivenPolicyOptions
{
    private readonly Option<double?> quantity = Number("--order-quantity", "Q", "How much is ordered.");
    private readonly Option<double?> level =
        Number("--order-up-to", "S", "In place of a quantity: the stock position that a min-max policy orders up to.");

    private readonly Option<double?> setup =
        Number("--setup-cost", "A", "The setup cost after investing. The default is today's.");

    private readonly Option<double?> days =
        Number("--lead-time-days", "L", "The lead time after shortening. The default is the normal one.");

    public Option<double?> Point { get; } =
        Number("--reorder-point", "R", "The stock position at or below which an order is placed.");

    public Option<double?>[] All => [quantity, level, Point, setup, days];

    public bool AnyGiven(ParseResult parsed) => All.Any(option => parsed.GetValue(option) is not null);

    /// <exception cref="UsageException">The options do not make one policy.</exception>
    public Func<Item, Evaluation> Evaluator(ParseResult parsed)
    {
        var (cost, lead) = (parsed.GetValue(setup), parsed.GetValue(days));
        return (parsed.GetValue(quantity), parsed.GetValue(level), parsed.GetValue(Point)) switch
        {
            ({ } q, null, { } r) => item => Planner.Evaluate(item, q, r, cost, lead),
            (null, { } upTo, { } s) => item => Planner.EvaluateMinMax(item, s, upTo, cost, lead),
            ({ }, { }, _) => throw new UsageException("--order-quantity and --order-up-to are two policies: keep one"),
            _ => throw new UsageException(
                "a given policy needs both --order-quantity and --reorder-point, or for min-max --order-up-to and "
                + "--reorder-point; to change the item, use --set"),
        };
    }
}

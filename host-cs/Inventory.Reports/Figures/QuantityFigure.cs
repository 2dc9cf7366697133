using System.Runtime.CompilerServices;
using Inventory.Planning;
using OxyPlot;

namespace Inventory.Reports;

/// <summary>What ordering more or less would cost, with the rest of the policy left as it is.</summary>
internal static class QuantityFigure
{
    private const string Title = "Cost against the order quantity";

    public static Chart Draw(Solved solved)
    {
        if (solved.IsIdle)
        {
            return Chart.Empty(Title, Solved.NoDemand);
        }

        var policy = solved.Policy;
        var isMinMax = policy.OrderUpTo is not null;
        var quantity = policy.OrderUpTo - policy.ReorderPoint ?? policy.OrderQuantity;
        var from = isMinMax ? policy.ReorderPoint : 0;
        var pack = solved.IsTextbook ? 0 : isMinMax ? Math.Min(1, solved.Spec.PackSize) : solved.Spec.PackSize;
        StrongBox<Core.Solution>? Evaluate(double size)
        {
            var given = new GivenPolicy(
                new(size, policy.ReorderPoint, policy.SetupCost, policy.LeadTimeDays), isMinMax ? from + size : null);
            return given.Assess(solved.Valid) is { IsOk: true } result ? new(result.ResultValue) : null;
        }

        var widest = Math.Max(quantity + (1.5 * policy.OrderQuantity), quantity + (5 * pack));
        var atBreaks = (solved.Item.PriceBreaks ?? []).Select(step => step.MinQuantity)
            .Where(size => size > 0.35 * quantity && size < widest).SelectMany(size => new[] { size * 0.999, size });
        var samples = Sampling.Refined(
            Sampling.Between(0.35 * quantity, widest, 48).Append(quantity).Concat(atBreaks),
            Evaluate,
            Misses,
            size => pack == 0 ? size : pack * Math.Max(1, Math.Round(size / pack)));

        List<DataPoint> Curve(Func<Core.Solution, double> part) =>
            [.. samples.Select(sample => new DataPoint(from + sample.At, part(sample.Value.Value)))];

        var plot = new Plot(
            new(isMinMax ? "Order up to (units)" : "Order quantity (units)") { MinimumMajorStep = Math.Min(1, pack) },
            Scale.FromZero(Scale.AnnualCost));
        plot.Line("Total", Palette.Blue, Curve(solved.Cost));
        plot.Line("Holding", Palette.Green, Curve(at => at.Policy.Costs.Holding), LineStyle.Dash, 2);
        var ordering = Curve(at => at.Policy.Costs.Setup + at.Policy.Costs.Crashing);
        plot.Line("Ordering", Palette.Red, ordering, LineStyle.Dot, 2);
        var missing = Sampling.Stretches([.. samples.Select(sample => (from + sample.At, Misses(sample.Value)))]);
        plot.Shade("Misses a target or limit", missing);
        var here = new DataPoint(from + quantity, policy.AnnualCost);
        plot.Marks($"This policy: {Brief.Number(here.X)}", Palette.Ink, MarkerType.Diamond, 5.5, here);
        return plot.Finish(
            Title,
            $"The cost of ordering more or less, with the reorder point left at {Display.Number(policy.ReorderPoint)} "
            + "and the same lead time and setup cost."
            + (policy.Costs.Capital + policy.Costs.Shortage > 0
                ? " The total includes any cost of capital and of shortages."
                : "")
            + solved.OfPrices);
    }

    private static bool Misses(StrongBox<Core.Solution> at) => !(at.Value.Missed.IsEmpty && at.Value.Exceeds.IsEmpty);
}

using Inventory.Core.Textbook;
using Inventory.Planning;
using OxyPlot;
using static Inventory.Planning.Display;

namespace Inventory.Reports;

/// <summary>The textbook cost over order quantity and setup cost, at one lead time and safety factor.</summary>
internal static class ContourFigure
{
    private const string Title = "Cost over order quantity and setup cost";
    private const int Cells = 48;

    private static readonly double[] Percents = [1, 3, 6, 10, 20, 40, 80];

    public static Chart Draw(Solved solved)
    {
        if (solved.IsIdle || !solved.IsTextbook || solved.Spec.Investment.IsNotOffered)
        {
            var reason = solved.IsIdle ? Solved.NoDemand : "This needs a textbook item that offers investment.";
            return Chart.Empty(Title, reason);
        }

        if (solved.Policy.UnitPrice is not null || solved.Policy.Binding.Any(Advice.IsOnStock))
        {
            return Chart.Empty(Title, "This needs an item with one price, and no limit on stock that holds it.");
        }

        var (policy, today) = (solved.Policy, solved.Spec.SetupCost);
        var trace = Trace(solved);
        var iterates = trace?.Iterates.ToList() ?? [];

        // Beyond A₀ the cost is not defined, so a path that climbs above it is left at its start.
        List<DataPoint> path = [.. iterates.Zip(iterates.Skip(1).Concat(iterates.TakeLast(1)))
            .SelectMany(pair => (DataPoint[])
            [
                new(pair.First.OrderQuantity, pair.First.SetupCost),
                new(pair.First.OrderQuantity, pair.Second.SetupCost),
            ])
            .TakeWhile(point => point.Y <= today)
            .Take(40)];
        var least = Cost.leastQuantity(solved.Valid, policy.LeadTimeDays, policy.SafetyFactor);
        List<double> sizes = [policy.OrderQuantity, .. path.Select(point => point.X)];
        double[] quantities = [.. Sampling.Between(0.55 * sizes.Min(), 1.3 * sizes.Max(), Cells)];
        var lowest = Math.Min(today / 30, 0.6 * path.Select(point => point.Y).Append(policy.SetupCost).Min());
        double[] setups = [.. Sampling.Between(0, 1, Cells).Select(at => lowest + ((today - lowest) * at * at))];

        var (left, right) = (quantities[0], quantities[^1]);
        var top = 1.05 * today;
        var plot = new Plot(
            new("Order quantity (units)") { Minimum = left, Maximum = right, MajorGridlineStyle = LineStyle.None },
            new("Setup cost (money an order)") { Minimum = 0, Maximum = top, MajorGridlineStyle = LineStyle.None });
        var chosen = new DataPoint(policy.OrderQuantity, policy.SetupCost);
        DataPoint[] end = trace is null ? [] : [new(trace.Policy.OrderQuantity, trace.Policy.SetupCost)];
        plot.Add(new Contours(quantities, setups, Percents, (quantity, setup) =>
            Cost.total(solved.Valid, new(quantity, setup, policy.LeadTimeDays, policy.SafetyFactor)))
        { Avoided = [new(left, today), new(right, today), .. path, .. end, chosen] });
        plot.Shade("Misses fill rate", least > left ? [(left, least)] : []);
        plot.Line("Today's setup", Palette.Grey, [new(left, today), new(right, today)], LineStyle.Dash, 1.5);
        plot.Line("Fixed-point iteration", Palette.Red, [.. path, .. end], LineStyle.Solid, 2);
        plot.Ring("Its answer", Palette.Red, MarkerType.Square, end);
        if (policy.Method == Method.Exact)
        {
            plot.Marks("Exact", Palette.Ink, MarkerType.Diamond, 5.5, chosen);
        }

        return plot.Finish(
            Title,
            $"Lines of equal cost, in percent above the lowest, at a lead time of {Count(policy.LeadTimeDays, "day")} "
            + $"and a safety factor of {Number(policy.SafetyFactor)}."
            + (trace is null ? "" : " The published iteration starts from today's setup cost, "
                + "and last raises the order if the fill rate needs it."));
    }

    /// <summary>The algorithm visits only breakpoints, so it gets one step ending at the policy's lead time.</summary>
    private static BreakpointTrace? Trace(Solved solved)
    {
        var policy = solved.Policy;
        var saved = policy.CrashPlan.Sum(step => step.DaysSaved);
        var costPerDay = saved > 0 ? policy.CrashPlan.Sum(step => step.CostPerOrder) / saved : 0;
        var data = solved.Item.Data;
        data.Remove(Fields.Spellings(FieldId.LeadTime));
        var item = new Item(data) with
        {
            SafetyFactor = policy.SafetyFactor,
            LeadTime = [new(policy.LeadTimeDays + saved, policy.LeadTimeDays, costPerDay)],
        };
        List<ItemError>? errors = null;
        return ValidItem.TryCreate(item.Data, ref errors, out var valid)
            && Published.trace(valid.Value) is { IsOk: true } traces
            ? traces.ResultValue[^1]
            : null;
    }
}

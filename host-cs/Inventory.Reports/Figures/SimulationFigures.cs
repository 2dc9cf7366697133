using Inventory.Planning;
using OxyPlot;

namespace Inventory.Reports;

/// <summary>Pictures of a simulation.</summary>
internal static class SimulationFigures
{
    public static Chart Stock(SimulationResult result)
    {
        const string Title = "Stock over time";
        if (result.Trace.Count < 2 || result.OrderQuantity == 0)
        {
            return Chart.Empty(Title, Solved.NoDemand);
        }

        // The whole trace has too many cycles to tell apart.
        var trace = result.Trace.TakeWhile((at, i) => i < 40 || at.Day <= 0.45 * result.Trace[^1].Day).ToList();
        var end = trace[^1].Day;
        var position = trace.Select(at => new DataPoint(at.Day, at.Position));
        var net = trace.Select(at => new DataPoint(at.Day, at.OnHand - at.Backorders));
        DataPoint[] Level(double units) => [new(0, units), new(end, units)];
        var plot = new Plot(new("Time (days)") { Minimum = 0, MaximumPadding = 0.01 }, new("Stock (units)"));
        plot.Line("Stock position", Palette.Orange, position, LineStyle.Solid, 1.2);
        plot.Line("On hand less backorders", Palette.Blue, net, LineStyle.Solid, 1.8);
        plot.Line("Reorder point", Palette.Ink, Level(result.ReorderPoint), LineStyle.Dash, 1.2);
        if (result.Policy.OrderUpTo is { } level)
        {
            plot.Line("Order up to", Palette.Green, Level(level), LineStyle.Dot, 1.2);
        }

        plot.Line(null, Palette.Grey, Level(0), LineStyle.Solid, 1);
        const string Caption = "A stretch of the run. The stock position counts orders that are on their way. "
            + "Below zero, customers are waiting.";
        return plot.Finish(Title, Caption);
    }

    public static Chart Promises(SimulationResult result)
    {
        const string Title = "Achieved against promised";
        var rows = SimulationText.Rows
            .Select(row => (row.Label, Outcome: row.Read(result)))
            .Where(row => row.Outcome.Promised > 0)
            .ToList();
        if (result.OrderQuantity == 0 || rows.Count == 0)
        {
            return Chart.Empty(Title, Solved.NoDemand);
        }

        DataPoint At(int row, Func<Outcome, double> read) => new(
            Core.Sensitivity.percentChange(rows[row].Outcome.Promised, read(rows[row].Outcome))?.Value ?? double.NaN,
            -row);

        var all = Enumerable.Range(0, rows.Count).ToList();
        var intervals = all.SelectMany(row =>
            (DataPoint[])[At(row, o => o.Low), At(row, o => o.High), DataPoint.Undefined]);
        var axis = new Scale("Difference from the promise") { Suffix = "%", Signed = true, MinimumRange = 1 };
        var plot = BarFigures.Frame(axis, rows.Select(row => row.Label));
        plot.Line("Promised", Palette.Ink, [new(0, 0.5), new(0, 0.5 - rows.Count)], LineStyle.Dash, 1.2);
        plot.Line("95% interval", Palette.Sky, intervals, LineStyle.Solid, 5);
        plot.Marks("Achieved", Palette.Blue, MarkerType.Circle, 5, all.Select(row => At(row, o => o.Achieved)));
        const string Caption = "Each figure in percent of its promise. "
            + "Where the interval misses the dashed line, the difference is unlikely to be chance.";
        return plot.Finish(Title, Caption, 320);
    }
}

using Inventory.Planning;
using OxyPlot;

namespace Inventory.Reports;

/// <summary>What stock buys what service.</summary>
internal static class ExchangeFigure
{
    private const string Title = "Stock against the overall fill rate";

    public static Chart Draw(PlanSummary plan)
    {
        if (plan.Exchange is not { } curve)
        {
            return Chart.Empty(Title, plan.FillRate is null ? "There is no demand." : "Set PlanOptions.ExchangeCurve.");
        }

        static DataPoint At(ExchangePoint point) => new(100 * point.FillRate, point.Stock);
        ExchangePoint[] marked = [curve.Plan, curve.EqualTargets, curve.Today ?? curve.Plan];
        var from = Math.Min(0.8, marked.Min(point => point.FillRate) - 0.05);
        var top = 2 * marked.Max(point => point.Stock);
        IEnumerable<DataPoint> Shown(IEnumerable<ExchangePoint> points) =>
            points.Where(point => point.FillRate >= from && point.Stock <= top).Select(At);
        var plot = new Plot(
            new(curve.Weight == ServiceWeight.Value ? "Overall fill rate, by value" : "Overall fill rate, by units")
            {
                Suffix = "%",
                MinimumRange = 2,
                MinimumPadding = 0.03,
                Maximum = 100.3,
            },
            Scale.FromZero(plan.StockValue is null ? "Mean stock (units)" : "Mean stock value (money)"));
        plot.Line("Cheapest for each fill rate", Palette.Blue, Shown(curve.Points));
        plot.Line(null, Palette.Red, Shown(curve.EqualTargetPoints), LineStyle.Dash, 2);
        plot.Marks("Equal targets", Palette.Red, MarkerType.Square, 6, At(curve.EqualTargets));
        plot.Marks("Today", Palette.Green, MarkerType.Triangle, 7, curve.Today is { } today ? [At(today)] : []);
        plot.Marks("This plan", Palette.Ink, MarkerType.Diamond, 6, At(curve.Plan));
        return plot.Finish(
            Title,
            "Lower and further right is better. The solid line puts one price on a shortage of any item; "
            + "the dashed one gives all items the same target."
            + (plan.Service is null ? " Both ignore the items' own targets: a catalogue fill rate plans so." : "")
            + (curve.IsEstimated ? " They are estimated from a sample of the items." : "")
            + (plan.Current is not null && curve.Today is null ? " Only some items give today's policy." : ""));
    }
}

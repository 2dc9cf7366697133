using Inventory.Planning;
using OxyPlot;

namespace Inventory.Reports;

/// <summary>Pictures of sales, and of a back-test on them.</summary>
internal static class HistoryFigures
{
    private const string NoReplay = "Nothing was demanded in the replay.";

    public static string Name(BacktestRule rule) => rule switch
    {
        BacktestRule.Plan => "This plan",
        BacktestRule.CommonRule => "Common rule",
        BacktestRule.Textbook => "Textbook model",
        _ => "Today's policy",
    };

    public static Chart Sales(SalesSeries series, DemandEstimate estimate)
    {
        var period = Words.Of(estimate.Period);
        List<double?> sales = [.. series.Demand];
        var plot = new Plot(
            new($"Time ({period}s)") { Minimum = 0, MaximumPadding = 0.01, MinimumMajorStep = 1 },
            Scale.FromZero($"Sales (units a {period})"));
        var steps = sales.SelectMany((units, i) =>
            (DataPoint[])[new(i, units ?? double.NaN), new(i + 1, units ?? double.NaN)]);
        DataPoint[] mean = [new(0, estimate.Mean), new(sales.Count, estimate.Mean)];
        plot.Line("Sales", Palette.Blue, steps, LineStyle.Solid, 1.5);
        plot.Line($"Estimate: {Brief.Number(estimate.Mean)} a {period}", Palette.Red, mean, LineStyle.Dash, 2);
        plot.Shade("Unknown", Sampling.Stretches([.. sales.Select((units, i) => (i + 0.5, units is null))]));
        return plot.Finish(
            $"Sales of {series.Key}", "Each period's sales, and the mean demand that is expected from now on.");
    }

    public static Chart Frontier(BacktestResult result)
    {
        const string Title = "Fill rate against stock, as achieved";
        var scores = result.Totals.Where(score => score.AchievedFillRate is not null).ToList();
        if (scores.Count == 0)
        {
            return Chart.Empty(Title, NoReplay);
        }

        // A rule that covers fewer items holds less stock for that reason alone.
        var alike = scores.FindAll(score => score.Rule != BacktestRule.Current || score.Items == scores[0].Items);
        var plot = new Plot(
            new($"Mean stock at the end of a period ({(result.ComparesValue ? "money" : "units")})"),
            new("Fill rate achieved") { Suffix = "%" });
        DataPoint Achieved(BacktestScore score) => new(
            result.ComparesValue ? score.ClosingValue ?? 0 : score.ClosingStock, 100 * score.AchievedFillRate!.Value);
        foreach (var score in alike)
        {
            var (colour, marker) = Palette.Lines[(int)score.Rule];
            var curve = result.Curves
                .Where(point => point.Rule == score.Rule)
                .Select(point => new DataPoint(point.ClosingStock, 100 * point.FillRate));
            var style = score.Rule switch
            {
                BacktestRule.Plan => LineStyle.Solid,
                BacktestRule.CommonRule => LineStyle.Dash,
                _ => LineStyle.Dot,
            };
            var equal = score.Rule == BacktestRule.Plan ? result.EqualTargets : null;
            plot.Line(null, equal is null ? colour : Palette.Sky, curve, style, 2);
            plot.Marks(Name(score.Rule), colour, marker, 6, Achieved(score));
            plot.Marks("Equal targets", Palette.Sky, marker, 5, equal is null ? [] : [Achieved(equal)]);
        }

        return plot.Finish(
            Title,
            "A marker is what a rule achieved at your targets"
            + (result.Curves.Count > 0 ? ", and its line what it achieves at others" : "")
            + ". Higher and further left is better."
            + (alike.Count < scores.Count ? " Today's policy is left out, because only some items give one." : ""));
    }

    public static Chart Promises(BacktestResult result)
    {
        const string Title = "Fill rate, promised and achieved";
        var scores = result.Totals.Where(score => score.AchievedFillRate is not null).ToList();
        if (scores.Count == 0)
        {
            return Chart.Empty(Title, NoReplay);
        }

        var promised = scores.Select((score, i) => new DataPoint(100 * score.PromisedFillRate, -i)).ToList();
        var achieved = scores.Select((score, i) => new DataPoint(100 * score.AchievedFillRate!.Value, -i)).ToList();
        var gaps = promised.SelectMany((promise, i) => (DataPoint[])[promise, achieved[i], DataPoint.Undefined]);
        var plot = BarFigures.Frame(FillRates(), scores.Select(score => Name(score.Rule)));
        plot.Line(null, Palette.Grey, gaps, LineStyle.Solid, 1.5);
        plot.Ring("Promised", Palette.Grey, MarkerType.Circle, promised);
        plot.Marks("Achieved", Palette.Blue, MarkerType.Circle, 5, achieved);
        const string Caption = "Units met from stock over units demanded, in the periods that were held out.";
        return plot.Finish(Title, Caption, 150 + (40 * scores.Count));
    }

    public static Chart Classes(BacktestResult result)
    {
        const string Title = "Fill rate achieved, by demand class";
        var classes = result.Classes
            .Where(group => group.Scores.Any(score => score.AchievedFillRate is not null))
            .ToList();
        if (classes.Count == 0)
        {
            return Chart.Empty(Title, NoReplay);
        }

        var plot = BarFigures.Frame(FillRates(), classes.Select(group => $"{group.Class}"));
        plot.Rules(Enumerable.Range(1, classes.Count - 1).Select(i => 0.5 - i));
        foreach (var rule in Enum.GetValues<BacktestRule>())
        {
            var (colour, marker) = Palette.Lines[(int)rule];
            plot.Marks(Name(rule), colour, marker, 5, classes.SelectMany((group, i) => group.Scores
                .Where(score => score.Rule == rule)
                .Select(score => score.AchievedFillRate ?? double.NaN)
                .Select(rate => new DataPoint(100 * rate, 0.27 - i - (0.18 * (int)rule)))));
        }

        const string Caption = "Smooth items sell often and evenly, erratic ones often but unevenly; "
            + "intermittent and lumpy ones likewise, but rarely.";
        return plot.Finish(Title, Caption, 160 + (55 * classes.Count));
    }

    private static Scale FillRates() =>
        new("Fill rate") { Suffix = "%", MinimumRange = 2, MinimumPadding = 0.06, MaximumPadding = 0.06 };
}

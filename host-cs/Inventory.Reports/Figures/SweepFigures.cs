using Inventory.Planning;
using OxyPlot;

namespace Inventory.Reports;

/// <summary>How the best policy moves when a field does.</summary>
internal static class SweepFigures
{
    private const int MostPoints = 120;
    private const string NoResult = "No value has a result, so there is nothing to draw.";

    public static Chart Cost(Sweep sweep)
    {
        var invests = sweep.Points.Any(point => point.Result?.Policy.Investment > 0);
        return Against(
            sweep,
            $"Cost against {sweep.Field}",
            Scale.AnnualCost,
            "The best cost at each value." + (invests ? " The gap between the lines is what investing saves." : ""),
            invests
                ? [("With investment", result => result.Policy.AnnualCost),
                    ("Without investment", result => result.WithoutInvestment.AnnualCost)]
                : [("Best cost", result => result.Policy.AnnualCost)]);
    }

    public static Chart Decisions(Sweep sweep) => Against(
        sweep,
        $"Policy against {sweep.Field}",
        "Quantity (units)",
        "How much to order, and when, at each value.",
        [(sweep.Base.Policy.OrderUpTo is null ? "Order quantity" : "Order up to",
                result => result.Policy.OrderUpTo ?? result.Policy.OrderQuantity),
            ("Reorder point", result => result.Policy.ReorderPoint)]);

    /// <summary>A line for each sweep that has percent changes, through the item as it is.</summary>
    public static Chart Sensitivity(IEnumerable<Sweep> sweeps) =>
        Sensitivity(sweeps.Select(sweep => (sweep.Field, Changes(sweep))));

    /// <summary>The main inputs above zero, as the item spells them. A sweep would solve each change twice.</summary>
    public static Chart MainInputs(Solved solved)
    {
        var (item, cost) = (solved.Item, solved.Policy.AnnualCost);

        DataPoint At(Field field, double percent)
        {
            var changed = item.With(field.Name, Core.Sensitivity.changedBy(percent, item.Data[field.Id] ?? 0));
            return Solved.Try(changed, solved.Method) is { } policy
                ? new(percent, Core.Sensitivity.percentChange(cost, policy.AnnualCost)?.Value ?? double.NaN)
                : DataPoint.Undefined;
        }

        List<DataPoint> Line(Field field) =>
            [.. Sampling.Between(-50, 50, 4).Select(percent => At(field, percent)).Where(point => point.IsDefined())];

        FieldId[] inputs = [FieldId.AnnualDemand, FieldId.DemandSdPerDay, FieldId.SetupCost, FieldId.HoldingCost];
        return Sensitivity(inputs
            .Select(id => Fields.Get(item.Data.Spelling(id)))
            .Where(field => !solved.IsIdle && item.Data[field.Id] > 0)
            .Select(field => (field.Name, Line(field))));
    }

    private static Chart Sensitivity(IEnumerable<(string Field, List<DataPoint> Points)> all)
    {
        const string Title = "How the cost follows each input";
        var lines = all.Where(line => line.Points.Count > 1).ToList();
        if (lines.Count == 0)
        {
            return Chart.Empty(Title, "No field has a change in percent to draw.");
        }

        var steepest = lines.OrderByDescending(line => line.Points.Max(point => Math.Abs(point.Y)));
        var shown = steepest.Take(Palette.Lines.Length).ToList();
        var plot = new Plot(Scale.Change("Change in the input"), Scale.Change("Change in annual cost"));
        foreach (var (index, line) in lines.Where(shown.Contains).Index())
        {
            plot.Line(line.Field, index, line.Points);
        }

        return plot.Finish(
            Title,
            "One input changes at a time, and the policy is found again. "
            + "The steeper the line, the more that input matters."
            + (shown.Count < lines.Count
                ? $" These are the {shown.Count} of {lines.Count} that move the cost most."
                : ""));
    }

    private static List<DataPoint> Changes(Sweep sweep) =>
    [
        .. Sampling.Thin(
            [.. sweep.Points
                .Where(point => point is { ChangePercent: not null, AnnualCostChangePercent: not null })
                .Select(point => new DataPoint(point.ChangePercent!.Value, point.AnnualCostChangePercent!.Value))
                .Append(new(0, 0))
                .DistinctBy(point => point.X)
                .OrderBy(point => point.X)],
            MostPoints),
    ];

    private static Chart Against(
        Sweep sweep, string title, string axis, string caption, (string Name, Func<Comparison, double> Read)[] lines)
    {
        var solved = sweep.Points.Where(point => point.Result is not null).ToList();
        if (solved.Count == 0)
        {
            return Chart.Empty(title, NoResult);
        }

        var (least, most) = (solved.Min(point => point.Value), solved.Max(point => point.Value));
        if (sweep.BaseValue is { } value && (solved.Count == 1 || (value > least && value < most)))
        {
            solved.Add(new() { Value = value, Result = sweep.Base });
        }

        var ordered = solved.DistinctBy(point => point.Value).OrderBy(point => point.Value);
        List<SweepPoint> points = [.. Sampling.Thin([.. ordered], MostPoints)];
        var listed = !FitsRuler([.. points.Select(point => point.Value)]);
        var ticks = listed ? points.Select((point, i) => ((double)i, Brief.Input(point.Value))).ToList() : null;
        var plot = new Plot(new($"{sweep.Field}{Unit(sweep.Field)}") { Ticks = ticks }, new(axis));
        foreach (var (index, (name, read)) in lines.Index())
        {
            var line = points.Select((point, i) => new DataPoint(listed ? i : point.Value, read(point.Result!)));
            plot.Line(name, index, [.. line]);
        }

        var remark = listed && points.Count > 2 ? " The values are evenly spaced, not to scale." : "";
        return plot.Finish(title, caption + remark);
    }

    /// <summary>Infinity has no place on a ruler, and values such as 0.5, 1 and 100 would crowd at one end.</summary>
    private static bool FitsRuler(double[] values) =>
        values.Length > 1 && double.IsFinite(values[^1])
        && (values.Length > 15
            || values.Zip(values.Skip(1)).All(pair => pair.Second - pair.First >= (values[^1] - values[0]) / 40));

    /// <summary>The unit of a field whose name does not already say it.</summary>
    private static string Unit(string field) => Fields.Find(field) switch
    {
        { Id: FieldId.BackorderSensitivity } => " ξ (per unit short)",
        { Id: FieldId.HoldingCost or FieldId.BackorderCostPerYear } => " (money a unit a year)",
        { Id: FieldId.SetupCost } => " (money an order)",
        { Id: FieldId.UnitCost or FieldId.ShortageCost } => " (money a unit)",
        { Id: FieldId.CostToHalveSetup } => " (money)",
        { Quantity: FieldId.AnnualDemand or FieldId.DemandSdPerDay } => " (units)",
        { Quantity: FieldId.PackSize or FieldId.MinOrderQuantity or FieldId.MaxOrderQuantity } => " (units)",
        { Id: FieldId.MaxStock } => " (units)",
        { Kind: FieldKind.Share } => " (share)",
        _ => "",
    };
}

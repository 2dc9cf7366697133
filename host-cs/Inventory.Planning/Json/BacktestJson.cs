using System.Text.Json;

namespace Inventory.Planning;

/// <summary>A back-test as JSON, at full precision.</summary>
internal static class BacktestJson
{
    public static void Write(Utf8JsonWriter json, BacktestResult result)
    {
        json.WriteString("period", Words.Of(result.Period));
        json.WriteNumber("trainingPeriods", result.TrainingPeriods);
        json.WriteNumber("heldOutPeriods", result.HeldOutPeriods);
        if (result.ReplanPeriods is { } every)
        {
            json.WriteNumber("replanPeriods", every);
        }

        json.WriteObjects("totals", result.Totals, Write);
        if (result.Hindsight is { } tuned)
        {
            json.WriteObject("hindsight", tuned, Write);
        }

        json.WriteObjects("classes", result.Classes, static (json, group) =>
        {
            json.WriteString("demandClass", Words.Of(group.Class));
            json.WriteObjects("scores", group.Scores, Write);
        });
        json.WriteStrings("warnings", result.Warnings);
        json.WriteObjects("items", result.Items, Write);
        json.WriteObjects("curves", result.Curves, Write);
        json.WriteBoolean("comparesValue", result.ComparesValue);
        if (result.EqualTargets is { } equal)
        {
            json.WriteObject("equalTargets", equal, Write);
        }

        json.WriteNotices(result.Notices);
        if (result.Reconciliation is { } account)
        {
            json.WriteObject("reconciliation", account, ReconciliationJson.Write);
        }
    }

    public static BacktestResult Read(Node node) => new()
    {
        Period = (Period)node["period"].Choice(Words.Periods),
        TrainingPeriods = node["trainingPeriods"].Count,
        HeldOutPeriods = node["heldOutPeriods"].Count,
        ReplanPeriods = node.Find("replanPeriods")?.Count,
        Totals = node["totals"].Each(ReadScore),
        Hindsight = node.Find("hindsight") is not { } tuned ? null : new(
            tuned["z"].Number, tuned["fillRate"].Number, tuned["closingStock"].Number,
            tuned.Find("stockRatio")?.Number),
        Classes = node["classes"].Each(group =>
            new BacktestClass(ReadClass(group["demandClass"]), group["scores"].Each(ReadScore))),
        Items = node["items"].Each(item => ReadItem(item, (Period)node["period"].Choice(Words.Periods))),
        Curves = node.Find("curves")?.Each(ReadPoint) ?? ValueList<BacktestPoint>.Empty,
        EqualTargets = node.Find("equalTargets") is { } equal ? ReadScore(equal) : null,
        ComparesValue = node.Find("comparesValue")?.Flag ?? false,
        Reconciliation = node.Find("reconciliation") is { } account ? ReconciliationJson.Read(account) : null,
        Notices = node.Notices(),
    };

    private static void Write(Utf8JsonWriter json, BacktestHindsight tuned)
    {
        json.WriteAnyNumber("z", tuned.Z);
        json.WriteAnyNumber("fillRate", tuned.FillRate);
        json.WriteAnyNumber("closingStock", tuned.ClosingStock);
        json.WriteAnyNumber("stockRatio", tuned.StockRatio);
    }

    private static void Write(Utf8JsonWriter json, BacktestPoint point)
    {
        json.WriteString("rule", Words.Of(point.Rule));
        json.WriteAnyNumber("setting", point.Setting);
        json.WriteAnyNumber("fillRate", point.FillRate);
        json.WriteAnyNumber("closingStock", point.ClosingStock);
    }

    private static void Write(Utf8JsonWriter json, BacktestScore score)
    {
        json.WriteString("rule", Words.Of(score.Rule));
        Array.ForEach(
            [.. BacktestColumns.Score, .. BacktestColumns.Value],
            figure => json.WriteAnyNumber(figure.Name, figure.Read(score)));
    }

    private static void Write(Utf8JsonWriter json, BacktestItem item)
    {
        json.WriteString("sku", item.Sku);
        json.WriteString("status", BacktestColumns.Status(item));
        json.WriteString("demandClass", Words.Of(item.Demand?.Class));
        json.WriteString("abcClass", Words.Of(item.Abc));
        json.WriteObjects("trials", item.Trials, static (json, trial) =>
        {
            Write(json, trial.Score);
            Array.ForEach(BacktestColumns.Trial, figure => json.WriteAnyNumber(figure.Name, figure.Read(trial)));
            if (trial.OrderUpTo is { } level)
            {
                json.WriteAnyNumber("orderUpTo", level);
            }
        });
        json.WriteString("message", string.Join("; ", item.Errors));
        json.WriteStrings("warnings", item.Warnings);
        json.WriteNumber("row", item.Row);
        json.WriteLabels(item.Labels);
        if (item.Demand is { } demand)
        {
            json.WriteObject("demand", demand, Write);
        }

        json.WriteErrors(item.Errors);
        json.WriteNotices(item.Notices);
    }

    private static void Write(Utf8JsonWriter json, DemandEstimate demand)
    {
        json.WriteLabels(new(null, demand.Location, null, null));
        json.WriteAnyNumber("mean", demand.Mean);
        json.WriteAnyNumber("sd", demand.Sd);
        json.WriteAnyNumber("levelSd", demand.LevelSd);
        json.WriteBoolean("fractional", demand.Fractional);
        json.WriteNumber("periods", demand.Periods);
        json.WriteNumber("periodsWithSales", demand.PeriodsWithSales);
        json.WriteAnyNumber("trendPercent", demand.TrendPercent);
        json.WriteBoolean("seasonal", demand.Seasonal);
        json.WriteNotices(demand.Notices);
    }

    private static BacktestRule ReadRule(Node node) => (BacktestRule)node["rule"].Choice(Words.Rules);

    private static DemandClass ReadClass(Node word) => (DemandClass)word.Choice(Words.DemandClasses);

    private static BacktestPoint ReadPoint(Node node) =>
        new(ReadRule(node), node["setting"].Number, node["fillRate"].Number, node["closingStock"].Number);

    private static BacktestScore ReadScore(Node node) => new()
    {
        Rule = ReadRule(node),
        Items = node["items"].Count,
        UnitsDemanded = node["unitsDemanded"].Number,
        UnitsMet = node["unitsMet"].Number,
        PromisedFillRate = node["promisedFillRate"].Number,
        PromisedStock = node["promisedStock"].Number,
        AchievedStock = node["achievedStock"].Number,
        ClosingStock = node["closingStock"].Number,
        PromisedCost = node["promisedCost"].Number,
        AchievedCost = node["achievedCost"].Number,
        ClosingValue = node.Find("closingValue")?.Number,
        ValueDemanded = node.Find("valueDemanded")?.Number,
        ValueMet = node.Find("valueMet")?.Number,
    };

    private static BacktestItem ReadItem(Node node, Period period) => new()
    {
        Row = node.Find("row")?.Whole ?? 0,
        Labels = node.Labels(),
        Demand = node.Find("demandClass") is not { } kind ? null : ReadDemand(
            node.Find("demand"), new() { Sku = node["sku"].Text, Period = period, Class = ReadClass(kind) }),
        Abc = (AbcClass?)node.Find("abcClass")?.Choice(Words.AbcClasses),
        Trials = node["trials"].Each(trial => new BacktestTrial(
            trial["orderQuantity"].Number,
            trial["reorderPoint"].Number,
            trial["leadTimePeriods"].Count,
            trial["reviewPeriods"].Count,
            ReadScore(trial))
        {
            OrderUpTo = trial.Find("orderUpTo")?.Number,
        }),
        Errors = node.Errors(node["message"].Text),
        Notices = node.Notices(),
    };

    /// <summary>Format version 1 has the class alone.</summary>
    private static DemandEstimate ReadDemand(Node? figures, DemandEstimate known) => figures is not { } node
        ? known with { IsUnknown = true }
        : known with
        {
            Location = node.Labels().Location,
            Mean = node["mean"].Number,
            Sd = node["sd"].Number,
            LevelSd = node["levelSd"].Number,
            Fractional = node["fractional"].Flag,
            Periods = node["periods"].Count,
            PeriodsWithSales = node["periodsWithSales"].Count,
            TrendPercent = node["trendPercent"].Number,
            Seasonal = node["seasonal"].Flag,
            IsUnknown = node["periods"].Count == 0,
            Notices = node.Notices(),
        };
}

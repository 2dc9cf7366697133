using System.Text.Json;

namespace Inventory.Planning;

/// <summary>A simulation as JSON, without its trace.</summary>
internal static class SimulationJson
{
    public static void Write(Utf8JsonWriter json, SimulationResult result)
    {
        json.WriteString("sku", result.Policy.Sku);
        json.WriteString("model", Words.Of(result.Policy.Model));
        json.WriteString("demand", Words.Of(result.Demand));
        json.WriteAnyNumber("demandSdPerDay", result.DemandSdPerDay);
        json.WriteAnyNumber("years", result.Years);
        json.WriteNumber("seed", result.Seed);
        json.WriteAnyNumber("orderQuantity", result.OrderQuantity);
        json.WriteAnyNumber("reorderPoint", result.ReorderPoint);
        foreach (var row in SimulationText.Rows)
        {
            json.WriteObject(row.Name, row.Read(result), Write);
        }

        json.WriteObject("policy", result.Policy, PolicyJson.Write);
        json.WriteStrings("warnings", result.Warnings);
        if (result.Policy.OrderUpTo is { } level)
        {
            json.WriteAnyNumber("orderUpTo", level);
        }

        json.WriteLabels(result.Policy.Labels);
        json.WriteNotices(result.Notices);
    }

    public static SimulationResult Read(Node node) => new()
    {
        Policy = PolicyJson.ReadPolicy(node["policy"]),
        Demand = (Distribution)node["demand"].Choice(Words.Distributions),
        DemandSdPerDay = node["demandSdPerDay"].Number,
        Years = node["years"].Number,
        Seed = node["seed"].Count,
        OrderQuantity = node["orderQuantity"].Number,
        ReorderPoint = node["reorderPoint"].Number,
        FillRate = ReadOutcome(node["fillRate"]),
        CycleServiceLevel = ReadOutcome(node["cycleServiceLevel"]),
        AverageStock = ReadOutcome(node["averageStock"]),
        OrdersPerYear = ReadOutcome(node["ordersPerYear"]),
        AnnualCost = ReadOutcome(node["annualCost"]),
        Notices = node.Notices(),
    };

    private static void Write(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteAnyNumber("promised", outcome.Promised);
        json.WriteAnyNumber("achieved", outcome.Achieved);
        json.WriteAnyNumber("low", outcome.Low);
        json.WriteAnyNumber("high", outcome.High);
    }

    private static Outcome ReadOutcome(Node node) =>
        new(node["promised"].Number, node["achieved"].Number, node["low"].Number, node["high"].Number);
}

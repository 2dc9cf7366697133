using Tags = Inventory.Core.Warning.Tags;

namespace Inventory.Planning;

/// <summary>The core's warnings as sentences. They hold no figures, so that a catalogue can count them.</summary>
internal static class WarningText
{
    public static string Of(Core.Warning warning) => warning.Tag switch
    {
        Tags.PoorNormalFit =>
            "Normal demand is a poor fit: the deviation of lead-time demand is above half its mean. "
            + "Use the operational model with distribution auto.",
        Tags.NegativeSafetyStock =>
            "The reorder point is below mean lead-time demand, where the textbook model understates stock. "
            + "Use the operational model.",
        Tags.SmallOrder =>
            "The order is small beside the deviation of lead-time demand, where the textbook model overstates shortages. "
            + "Use the operational model.",
        Tags.DeviationReplaced => "The distribution cannot have the given deviation of demand, and uses its own.",
        Tags.LowService => "This policy meets less than half of demand from stock.",
        Tags.DeviationWithoutDemand => "Demand is 0, so its deviation is ignored.",
        Tags.RoughLostSales =>
            "Lost sales are approximated, and this policy's service may be off by over 1.5 points or its stock by over 10%. "
            + "Check it by simulation.",
        Tags.SampledLostSales =>
            "With lost sales and demand this steady, the policy was checked on a sample of demand and is not proved the cheapest. "
            + "Its service can change by several points if demand differs a little from the forecast.",
        Tags.SkewedLeadTime =>
            "Normal demand understates the shortages that so random a lead time brings. Use distribution auto or gamma.",
        _ => throw new ArgumentOutOfRangeException(nameof(warning)),
    };
}

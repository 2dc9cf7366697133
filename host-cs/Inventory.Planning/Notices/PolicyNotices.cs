using Tags = Inventory.Core.Warning.Tags;

namespace Inventory.Planning;

/// <summary>The core's warnings as notices. They hold no figures, so that a catalogue can count them.</summary>
internal static class PolicyNotices
{
    private const string Figures = " That leaves ";

    /// <summary>A reorder point of −1 is explained where it was found, and not where it was given.</summary>
    public static IEnumerable<Notice> Of(Core.Policy policy, Method? method) =>
        method is null || policy.ReorderPoint >= 0
        ? policy.Warnings.Select(Of)
        : policy.Warnings.Where(warning => !warning.IsLowService).Select(Of).Prepend(ToOrder(policy.OrderQuantity));

    public static Notice ToOrder(double quantity) => Notice.Warning("buy-to-order",
        (quantity <= 1 ? "Buy to order: hold none, as" : "Buy to order: order a lot only when a customer waits, as")
        + " stock of other items buys the catalogue's service more cheaply. To keep it in stock, raise its fillRate.");

    public static Notice Of(Core.Warning warning) => warning.Tag switch
    {
        Tags.PoorNormalFit => Notice.Warning("poor-normal-fit",
            "Normal demand is a poor fit: the deviation of lead-time demand is above half its mean. "
            + "Use the operational model with distribution auto.", "distribution"),
        Tags.NegativeSafetyStock => Notice.Warning("negative-safety-stock",
            "The reorder point is below mean lead-time demand, where the textbook model understates stock. "
            + "Use the operational model.", "model"),
        Tags.SmallOrder => Notice.Warning("small-order",
            "The order is small beside the deviation of lead-time demand, where the textbook model overstates "
            + "shortages. Use the operational model.", "model"),
        Tags.DeviationReplaced => Notice.Warning("deviation-replaced",
            "The distribution cannot have the given deviation of demand, and uses its own.", "distribution"),
        Tags.LowService => Notice.Warning("low-service", "This policy meets less than half of demand from stock."),
        Tags.DeviationWithoutDemand => Notice.Warning("deviation-without-demand",
            "Demand is 0, so its deviation is ignored.", "demandSdPerDay"),
        Tags.RoughLostSales => Notice.Warning("rough-lost-sales",
            "Lost sales are approximated, and this policy's service may be off by over 1.5 points or its stock by "
            + "over 10%. Check it by simulation."),
        Tags.SampledLostSales => Notice.Warning("sampled-lost-sales",
            "With lost sales and demand this steady, the policy was checked on a sample of demand and is not proved "
            + "the cheapest. Its service can change by several points if demand differs a little from the forecast."),
        Tags.SkewedLeadTime => Notice.Warning("skewed-lead-time",
            "Normal demand understates the shortages that so random a lead time brings. "
            + "Use distribution auto or gamma.", "distribution"),
        _ => throw new ArgumentOutOfRangeException(nameof(warning)),
    };

    /// <summary>A limit on stock has won over a service target.</summary>
    public static Notice Unreached(Limit limit, double fillRate, double? cycleServiceLevel) => Notice.Warning(
        "limit-lowers-service",
        $"{Words.Of(limit)} is too low for the service target. The limit holds, with small orders to keep the stock "
        + $"near it.{Figures}a fill rate of {Display.Share(fillRate)}"
        + (cycleServiceLevel is { } level ? $" and a cycle service level of {Display.Share(level)}." : "."),
        Words.Of(limit));

    public static bool IsUnreached(Notice notice) => notice.Code == "limit-lowers-service";

    /// <summary>The text by which a catalogue counts a notice.</summary>
    public static string WithoutFigures(Notice notice) =>
        IsUnreached(notice) ? notice.Text.Split(Figures)[0] : notice.Text;

    /// <summary>Today's policy is not possible, but the best one is still worth having.</summary>
    public static Notice NotCompared(Core.SolverError error) =>
        Notice.Warning("current-not-compared", $"Today's policy is not compared: its {error.Message}.");
}

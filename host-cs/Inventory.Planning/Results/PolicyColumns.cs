namespace Inventory.Planning;

/// <summary>What kind of number a column holds, which decides how it is shown to people.</summary>
internal enum Measure
{
    Units,
    Money,
    Share,
    Days,
    Ratio,
}

/// <summary>One number of a policy.</summary>
/// <param name="Name">Its name in JSON.</param>
/// <param name="Header">Its name in a table.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Measure">What kind of number it is.</param>
/// <param name="Read">Its value.</param>
internal sealed record PolicyColumn(
    string Name, string Header, string Label, Measure Measure, Func<Policy, double> Read);

/// <summary>A number that a policy has if its item gives <paramref name="Field"/>.</summary>
internal sealed record OptionalColumn(
    string Name, string Label, Measure Measure, FieldId Field, Func<Policy, double?> Read)
{
    public string Header { get; } = Names.SnakeCase(Name);
}

/// <summary>The numbers of a policy, in the order that every output lists them.</summary>
internal static class PolicyColumns
{
    public static readonly PolicyColumn[] Scalars =
    [
        Scalar("orderQuantity", "Order quantity", Measure.Units, p => p.OrderQuantity),
        Scalar("reorderPoint", "Reorder point", Measure.Units, p => p.ReorderPoint),
        Scalar("safetyStock", "Safety stock", Measure.Units, p => p.SafetyStock),
        Scalar("safetyFactor", "Safety factor", Measure.Ratio, p => p.SafetyFactor),
        Scalar("leadTimeDays", "Lead time (days)", Measure.Days, p => p.LeadTimeDays),
        Scalar("setupCost", "Setup cost", Measure.Money, p => p.SetupCost),
        Scalar("investment", "Investment", Measure.Money, p => p.Investment),
        Scalar("backorderRate", "Backorder rate", Measure.Share, p => p.BackorderRate),
        Scalar("fillRate", "Fill rate", Measure.Share, p => p.FillRate),
        Scalar("cycleServiceLevel", "Cycle service level", Measure.Share, p => p.CycleServiceLevel),
        Scalar("averageStock", "Average stock", Measure.Units, p => p.AverageStock),
        Scalar("ordersPerYear", "Orders a year", Measure.Ratio, p => p.OrdersPerYear),
        Scalar("annualCost", "Annual cost", Measure.Money, p => p.AnnualCost),
    ];

    /// <summary>The annual cost's parts. Headers differ from the item's fields, so tables can be joined.</summary>
    public static readonly PolicyColumn[] Costs =
    [
        new("capital", "capital_cost", "Capital", Measure.Money, p => p.Costs.Capital),
        new("setup", "setup_cost_per_year", "Setups", Measure.Money, p => p.Costs.Setup),
        new("crashing", "crashing_cost", "Crashing", Measure.Money, p => p.Costs.Crashing),
        new("holding", "holding_cost_per_year", "Holding", Measure.Money, p => p.Costs.Holding),
        new("shortage", "shortage_cost_per_year", "Shortage", Measure.Money, p => p.Costs.Shortage),
    ];

    public static readonly PolicyColumn[] All = [.. Scalars, .. Costs];

    /// <summary>The numbers that only some policies have, each with the field that asks for it.</summary>
    public static readonly OptionalColumn[] Optional =
    [
        new("orderUpTo", "Order up to", Measure.Units, FieldId.PolicyType, p => p.OrderUpTo),
        new("unitPrice", "Price paid", Measure.Money, FieldId.PriceBreaks, p => p.UnitPrice),
        new("purchaseCost", "Purchases a year", Measure.Money, FieldId.PriceBreaks, p => p.PurchaseCost),
    ];

    /// <summary>The fields whose columns a table needs for this policy.</summary>
    public static ulong FieldsOf(Policy? policy) => policy?.Bought is null
        ? 0
        : Fields.Mask(Optional.Where(column => column.Read(policy) is not null).Select(c => Fields.Get(c.Field)));

    private static PolicyColumn Scalar(string name, string label, Measure measure, Func<Policy, double> read) =>
        new(name, Names.SnakeCase(name), label, measure, read);
}

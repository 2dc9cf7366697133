namespace Inventory.Planning;

/// <summary>The price of every unit of an order that has at least so many.</summary>
/// <param name="MinQuantity">The smallest order that gets this price.</param>
/// <param name="UnitCost">The price of one unit.</param>
public readonly record struct PriceBreak(double MinQuantity, double UnitCost)
{
    /// <summary>The breaks that are out of range, overlap another or raise the price, each by its place.</summary>
    internal static IEnumerable<(int Index, string Reason)> Faults(IEnumerable<PriceBreak> breaks) =>
        Core.BuyingModule.misfits([.. breaks.Select(ToCore)]);

    internal static Core.PriceBreak ToCore(PriceBreak step) => new(step.MinQuantity, step.UnitCost);
}

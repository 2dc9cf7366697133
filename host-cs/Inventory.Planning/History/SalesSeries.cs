using System.Runtime.CompilerServices;
using Inventory.Core.History;

namespace Inventory.Planning;

/// <summary>One item's demand, period by period.</summary>
public sealed class SalesSeries
{
    /// <summary>The largest quantity that can be computed with.</summary>
    internal const double Most = 1e15;

    private PeriodValues values;

    /// <summary>A series in which every period is known.</summary>
    /// <param name="sku">The item's name or code.</param>
    /// <param name="demand">The units of each period, oldest first.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is not from 0 to 1e15.</exception>
    public SalesSeries(string sku, IEnumerable<double> demand)
        : this(sku, demand.Select(units => (double?)units))
    {
    }

    /// <summary>A series in which null is a period whose demand is unknown, such as one out of stock.</summary>
    /// <param name="sku">The item's name or code.</param>
    /// <param name="demand">The units of each period, oldest first.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is not from 0 to 1e15.</exception>
    [OverloadResolutionPriority(1)]
    public SalesSeries(string sku, IEnumerable<double?> demand)
    {
        ArgumentNullException.ThrowIfNull(sku);
        (Sku, values) = (sku, new([.. demand.Select(Checked)]));
        Used = new(Values.Count(double.IsFinite), EstimateModule.sold(Values));
    }

    internal SalesSeries(Labels labels, double[] values, string? fault)
        : this(labels, new PeriodValues(values), fault)
    {
    }

    internal SalesSeries(Labels labels, PeriodValues values, string? fault)
    {
        (Sku, Location, Description, Supplier) = (labels.Sku!, labels.Location, labels.Description, labels.Supplier);
        (this.values, Fault) = (values, fault);
    }

    /// <summary>The item's name or code.</summary>
    public string Sku { get; }

    /// <summary>Where it was sold; null for all locations together.</summary>
    public string? Location { get; init; }

    /// <summary>What it is. An item that has no description of its own takes this one.</summary>
    public string? Description { get; init; }

    /// <summary>Who sells it, likewise.</summary>
    public string? Supplier { get; init; }

    /// <summary>The units of each period, oldest first; null where they are unknown.</summary>
    public IEnumerable<double?> Demand => Read().Select(units => double.IsNaN(units) ? null : (double?)units);

    internal ItemKey Key => new(Sku, Location);

    internal Labels Labels => new(Sku, Location, Description, Supplier);

    /// <summary>The demand, with NaN for unknown.</summary>
    internal double[] Values => values.Widen();

    internal int Periods => values.Count;

    /// <summary>Why the item's sales could not be read, in words that follow "history".</summary>
    internal string? Fault { get; }

    /// <summary>Its first days, if days were grouped into longer periods.</summary>
    internal Launch Launch { get; init; }

    /// <summary>The lines and units that were read as its demand, before any scaling.</summary>
    internal Tallied Used { get; init; }

    /// <summary>Doubts about single lines of it.</summary>
    internal Notice[] Notices { get; init; } = [];

    /// <summary>A spreadsheet's sums leave dust such as 1e-17, which is no sale.</summary>
    internal static double WithoutDust(double units) => Math.Abs(units) < 1e-12 ? 0 : units;

    /// <summary>The same as <see cref="Values"/>, for one look: it leaves the series as small as it is.</summary>
    internal double[] Read() => values.Read();

    internal SalesSeries With(double[] values, Launch launch = default) =>
        new(Labels, values, Fault) { Launch = launch, Used = Used, Notices = Notices };

    /// <summary>An item on these terms, with the series' key.</summary>
    internal ItemData Name(ItemData terms)
    {
        terms.SetText(FieldId.Sku, Sku);
        terms.SetText(FieldId.Location, Location ?? terms.Key.Location);
        Label(ref terms);
        return terms;
    }

    /// <summary>Gives an item the labels that it lacks.</summary>
    internal void Label(ref ItemData item)
    {
        item.Fill(FieldId.Location, Location);
        item.Fill(FieldId.Description, Description);
        item.Fill(FieldId.Supplier, Supplier);
    }

    private static double Checked(double? demand) => demand switch
    {
        null => double.NaN,
        >= 0 and <= Most => WithoutDust(demand.Value),
        _ => throw new ArgumentOutOfRangeException(
            nameof(demand), demand, "Demand must be from 0 to 1e15, or null where it is unknown."),
    };
}

namespace Inventory.Planning;

/// <summary>The time step of a sales history.</summary>
public enum Period
{
    /// <summary>A calendar day.</summary>
    Day,

    /// <summary>Seven days.</summary>
    Week,

    /// <summary>A calendar month, planned as 365/12 days.</summary>
    Month,
}

/// <summary>One sales line.</summary>
/// <param name="Sku">The item's name or code.</param>
/// <param name="Date">The day of the sale.</param>
/// <param name="Quantity">The units sold; below zero for a return, which is left out; null if the item was out of stock that day.</param>
public readonly record struct Sale(string Sku, DateOnly Date, double? Quantity);

/// <summary>One item's demand, period by period.</summary>
public sealed class SalesSeries
{
    /// <summary>The largest quantity that can be computed with.</summary>
    internal const double Most = 1e15;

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
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public SalesSeries(string sku, IEnumerable<double?> demand)
        : this(sku ?? throw new ArgumentNullException(nameof(sku)), [.. demand.Select(Checked)], null)
    {
    }

    internal SalesSeries(string sku, double[] values, string? fault) => (Sku, Values, Fault) = (sku, values, fault);

    /// <summary>The item's name or code.</summary>
    public string Sku { get; }

    /// <summary>The units of each period, oldest first; null where they are unknown.</summary>
    public IEnumerable<double?> Demand => Values.Select(units => double.IsNaN(units) ? null : (double?)units);

    /// <summary>The same, with NaN for unknown.</summary>
    internal double[] Values { get; }

    /// <summary>Why the item's sales could not be read, in words that follow "history".</summary>
    internal string? Fault { get; }

    /// <summary>Its first days, if days were grouped into longer periods.</summary>
    internal Launch Launch { get; init; }

    /// <summary>A spreadsheet's sums leave dust such as 1e-17, which is no sale.</summary>
    internal static double WithoutDust(double units) => Math.Abs(units) < 1e-12 ? 0 : units;

    private static double Checked(double? demand) => demand switch
    {
        null => double.NaN,
        >= 0 and <= Most => WithoutDust(demand.Value),
        _ => throw new ArgumentOutOfRangeException(nameof(demand), demand, "Demand must be from 0 to 1e15, or null where it is unknown."),
    };
}

/// <summary>The sales of a catalogue over the same run of periods. It never changes.</summary>
public sealed class SalesHistory
{
    /// <summary>A history from series of equal length.</summary>
    /// <param name="period">The time step.</param>
    /// <param name="series">The items. A repeated SKU stays a series of its own.</param>
    /// <param name="start">The first day of the first period, if it is known.</param>
    /// <exception cref="ArgumentException">There is no series or no period, or the lengths differ.</exception>
    public SalesHistory(Period period, IEnumerable<SalesSeries> series, DateOnly? start = null)
    {
        Period = Enum.IsDefined(period) ? period : throw new ArgumentOutOfRangeException(nameof(period));
        Series = new ValueList<SalesSeries>([.. series]);
        Start = start;
        Periods = Series.Count > 0 ? Series[0].Values.Length : 0;
        if (Periods == 0 || Series.Any(item => item.Values.Length != Periods))
        {
            throw new ArgumentException("A history needs at least one series, all with the same number of periods above 0.", nameof(series));
        }
    }

    /// <summary>The time step.</summary>
    public Period Period { get; }

    /// <summary>The number of periods.</summary>
    public int Periods { get; }

    /// <summary>The first day of the first period; null if the periods are only numbered.</summary>
    public DateOnly? Start { get; }

    /// <summary>The items, in the order in which they first appear.</summary>
    public IReadOnlyList<SalesSeries> Series { get; }

    /// <summary>How many lines or cells were returns. They are left out: a return does not undo the demand that stock had to meet.</summary>
    public long Returns { get; internal init; }

    /// <summary>The units of those returns.</summary>
    public double ReturnedUnits { get; internal init; }

    /// <summary>What was assumed or left out in reading, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = ValueList<string>.Empty;

    /// <summary>Numbers its periods.</summary>
    internal Timeline Calendar => new(Period, Start?.DayNumber ?? 0);

    /// <summary>The number of its first period.</summary>
    internal int FirstIndex => Calendar.IndexOf(Start?.DayNumber ?? 0);

    /// <summary>Adds up sales lines in any order. A period with no line has no demand; a part period at either end is left out.</summary>
    /// <param name="sales">The lines. They are read once and not kept.</param>
    /// <param name="period">The time step. Weeks start on Monday, or on the weekday of <paramref name="from"/>.</param>
    /// <param name="from">The first day of the history. By default, that of the earliest line.</param>
    /// <param name="to">Its last day. By default, that of the latest line.</param>
    /// <exception cref="ArgumentException">A line is not valid, or the lines cover no whole period.</exception>
    public static SalesHistory FromSales(IEnumerable<Sale> sales, Period period, DateOnly? from = null, DateOnly? to = null)
    {
        ArgumentNullException.ThrowIfNull(sales);
        var ledger = new SalesLedger(period, from, to);
        foreach (var sale in sales)
        {
            if (sale.Sku is null || !(Math.Abs(sale.Quantity ?? 0) <= SalesSeries.Most))
            {
                throw new ArgumentException($"A sale needs a SKU and a quantity from -1e15 to 1e15, but one is {sale}.", nameof(sales));
            }

            ledger.Add(sale.Sku, sale.Date.DayNumber, sale.Quantity ?? double.NaN);
        }

        return ledger.Close([]);
    }

    /// <summary>The first periods alone.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is not from 1 to <see cref="Periods"/>.</exception>
    public SalesHistory Take(int periods)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(periods, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(periods, Periods);
        var last = Calendar.FirstDay(FirstIndex + periods) - 1;
        Launch Seen(Launch launch) => launch.First > last ? default : launch with { Last = Math.Min(launch.Last, last) };
        return new(Period, Series.Select(item => new SalesSeries(item.Sku, item.Values[..periods], item.Fault) { Launch = Seen(item.Launch) }), Start);
    }

    /// <summary>Its size, its dates and its returns, in a line.</summary>
    public override string ToString() =>
        $"{Display.Count(Series.Count, "item")} over {Display.Count(Periods, Timeline.Word(Period))}"
        + (Start is { } start ? $" from {Timeline.Show(start.DayNumber)}" : "")
        + (Returns > 0 ? $"; {Display.Count(Returns, "return")} ({Display.Count(ReturnedUnits, "unit")}) left out" : "");
}

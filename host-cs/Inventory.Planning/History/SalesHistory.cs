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
/// <param name="Quantity">
/// The units sold; below zero for a return, which is left out; null if the item was out of stock that day.
/// </param>
public readonly record struct Sale(string Sku, DateOnly Date, double? Quantity)
{
    /// <summary>Where it was sold. Each location of a SKU is a series of its own.</summary>
    public string? Location { get; init; }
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
        Periods = Series.Count > 0 ? Series[0].Periods : 0;
        if (Periods == 0 || Series.Any(item => item.Periods != Periods))
        {
            throw new ArgumentException(
                "A history needs at least one series, all with the same number of periods above 0.", nameof(series));
        }

        var calendar = new Timeline(period, start?.DayNumber ?? 0);
        Edges = calendar.Edges(calendar.IndexOf(calendar.Anchor), Periods);
    }

    /// <summary>The time step.</summary>
    public Period Period { get; }

    /// <summary>The number of periods.</summary>
    public int Periods { get; }

    /// <summary>The first day of the first period; null if the periods are only numbered.</summary>
    public DateOnly? Start { get; }

    /// <summary>The items, in the order in which they first appear.</summary>
    public IReadOnlyList<SalesSeries> Series { get; }

    /// <summary>
    /// How many lines or cells were returns. They are left out: a return does not undo the demand that stock had to
    /// meet.
    /// </summary>
    public long Returns => Returned?.Lines ?? 0;

    /// <summary>The units of those returns.</summary>
    public double ReturnedUnits => Returned?.Units ?? 0;

    /// <summary>Where its lines and units went; null unless it was made from a table or from sales lines.</summary>
    public Reconciliation? Reconciliation { get; internal init; }

    /// <summary>What was assumed or left out in reading, as sentences.</summary>
    public IReadOnlyList<string> Notes => Notices.Texts();

    /// <summary>The same, with codes and severities.</summary>
    public IReadOnlyList<Notice> Notices { get; private set; } = ValueList<Notice>.Empty;

    /// <summary>The file or stream that it was read from, if any.</summary>
    public string? Name { get; private set; }

    /// <summary>The locations whose sales were added up.</summary>
    internal IReadOnlySet<string> AddedLocations { get; init; } = new HashSet<string>();

    /// <summary>Whether its locations count only if the items have the same ones.</summary>
    internal bool PairsBySku { get; init; }

    /// <summary>The labels that any series has.</summary>
    internal ulong Labels => Series.Aggregate(0UL, (mask, item) => mask | item.Labels.Given);

    /// <summary>The first day of each period, and the day after the last.</summary>
    internal int[] Edges { get; }

    /// <summary>The day after the last whose sales are known, if single days were added up into its periods.</summary>
    internal int? End { get; init; }

    private LeftOut? Returned => Reconciliation?.LeftOut.FirstOrDefault(part => part.Code == "returned");

    /// <summary>
    /// Adds up sales lines in any order. A period with no line has no demand; a part period at either end is left out.
    /// A negative line undoes one of the same item, day and size, and is otherwise a return.
    /// </summary>
    /// <param name="sales">The lines. They are read once; very many wait in a temporary file.</param>
    /// <param name="period">The time step. Weeks start on Monday, or on the weekday of <paramref name="from"/>.</param>
    /// <param name="from">The first day of the history. By default, that of the earliest line.</param>
    /// <param name="to">Its last day. By default, that of the latest line.</param>
    /// <exception cref="ArgumentException">A line is not valid, or the lines cover no whole period.</exception>
    public static SalesHistory FromSales(
        IEnumerable<Sale> sales, Period period, DateOnly? from = null, DateOnly? to = null)
    {
        ArgumentNullException.ThrowIfNull(sales);
        using var ledger = new SalesLedger(new(period, from, to)) { Noun = "line" };
        foreach (var sale in sales)
        {
            if (sale.Sku is null || !(Math.Abs(sale.Quantity ?? 0) <= SalesSeries.Most))
            {
                throw new ArgumentException(
                    $"A sale needs a SKU and a quantity from -1e15 to 1e15, but one is {sale}.", nameof(sales));
            }

            var item = ledger.Find(sale.Sku, sale.Location, byLocation: true);
            ledger.Add(item, sale.Date.DayNumber, sale.Quantity ?? double.NaN, ledger.Account.Lines + 1);
        }

        List<Notice> notices = [];
        return ledger.Close(notices).Noted(null, notices);
    }

    /// <summary>The first periods alone.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is not from 1 to <see cref="Periods"/>.</exception>
    public SalesHistory Take(int periods)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(periods, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(periods, Periods);
        var series = Series.Select(item =>
            item.With(item.Read()[..periods], Core.History.LaunchModule.until(Edges[periods] - 1, item.Launch)));
        return new(Period, series, Start) { AddedLocations = AddedLocations, PairsBySku = PairsBySku };
    }

    /// <summary>Its size, its dates and its returns, in a line.</summary>
    public override string ToString() =>
        $"{Display.Count(Series.Count, "item")} over {Display.Count(Periods, Words.Of(Period))}"
        + (Start is { } start ? $" from {Timeline.Show(start)}" : "")
        + (Returns > 0
            ? $"; {Display.Count(Returns, "return")} ({Display.Count(ReturnedUnits, "unit")}) left out"
            : "");

    /// <summary>The history with what its reader has to say.</summary>
    internal SalesHistory Noted(string? name, IEnumerable<Notice> notices)
    {
        var noted = (SalesHistory)MemberwiseClone();
        (noted.Name, noted.Notices) = (name, notices.ToValueList());
        return noted;
    }
}

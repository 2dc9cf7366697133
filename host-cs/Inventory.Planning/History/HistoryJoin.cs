using Inventory.Core.History;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>What the rows of a history are joined for.</summary>
internal enum Purpose
{
    Plan,
    Order,

    /// <summary>A plan on the earlier part of a longer history.</summary>
    Backtest,

    /// <summary>The first of many orders on a longer history.</summary>
    Replan,
}

/// <summary>The stage that gives each row the demand of its series, and says what found no partner.</summary>
internal sealed class HistoryJoin
{
    private readonly SalesHistory history;
    private readonly bool isBacktest;
    private readonly DemandEstimate[] estimates;
    private readonly SeriesMatch match;
    private int replaced;

    /// <param name="history">The sales.</param>
    /// <param name="rows">The items. The array is taken over.</param>
    /// <param name="stages">The options, and the threads that estimate.</param>
    /// <param name="purpose">What for.</param>
    /// <param name="stocked">The keys of a table of stock.</param>
    public HistoryJoin(
        SalesHistory history, RowInput[] rows, Stages stages, Purpose purpose, IEnumerable<ItemKey> stocked)
    {
        (this.history, isBacktest) = (history, purpose is Purpose.Backtest or Purpose.Replan);
        var (workers, isOrder) = (stages.Workers, purpose is Purpose.Order or Purpose.Replan);
        var validDays = isOrder ? null : stages.Options.ValidDays;
        var isForecast = isOrder || validDays is not null;
        var demand = isForecast ? Estimates.Demand(history, workers) : Estimates.DemandInTurn(history);
        Demand = isOrder ? [.. demand] : [];
        estimates = Estimates.Of(history, demand, workers, isForecast);
        match = new(history, rows, stocked);
        Rows = match.Rows;
        foreach (ref var row in Rows.AsSpan())
        {
            workers.Check();
            Attach(ref row);
        }

        if (validDays is { } days)
        {
            Restate(Estimates.Standing(history, [.. demand], stages.Check(Rows), days, stages));
        }

        Rank();
        var patterns = isForecast ? SeasonAdvice.ForForecast(history) : SeasonAdvice.ForPlan(history, demand);
        Notices = [.. match.Notices(), .. Replaced(), .. patterns];
    }

    /// <summary>The rows in order. One that names no location may have become one for each.</summary>
    public RowInput[] Rows { get; }

    /// <summary>The series as the estimator saw them. Only orders need them again, so a plan keeps none.</summary>
    public double[][] Demand { get; }

    /// <summary>What concerns the catalogue as a whole.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The estimates that rows were given.</summary>
    public IEnumerable<DemandEstimate> Planned => Rows.Select(row => row.Sales!.Estimate).OfType<DemandEstimate>();

    /// <summary>The account of a history with these series, less those that no row is planned on.</summary>
    public Reconciliation? Reconcile(SalesHistory whole)
    {
        HashSet<int> planned = [.. Rows.Select(row => row.Sales!.Series)];
        return whole.Reconciliation?.Without([.. whole.Series.Where((_, index) => !planned.Contains(index))]);
    }

    /// <summary>The row's item has no demand, and its checks say nothing more about that.</summary>
    private static void Refuse(ref RowInput row, string reason)
    {
        row.Sales = new(new(row.Data));
        var isSaid = row.IsRejected || (row.Data.Sku is null && row.Errors is not null);
        row.Errors = isSaid ? row.Errors : [new("history", reason), .. row.Errors ?? []];
        row.Data.Remove(Fields.DemandMask);
        row.Data.SetUnreadable(F.AnnualDemand);
        row.Data.SetUnreadable(F.DemandSdPerDay);
        DemandEstimate.ReviewFromSales(ref row.Data);
    }

    private static void UseOwnDemand(ref RowInput row, string reason)
    {
        if (!row.Data.HasQuantity(F.AnnualDemand))
        {
            Refuse(ref row, $"{reason}; to plan it anyway, give its demand and deviation");
            return;
        }

        DemandEstimate.ReviewFromSales(ref row.Data);
        row.Sales = new(new(row.Data));
        row.Warn(Notice.Warning("own-demand", $"The history {reason}; the item's own demand is used."));
    }

    private void Attach(ref RowInput row)
    {
        // The textbook model has its own rule in a back-test, so the plan is always the operational one.
        if (isBacktest && row.Data.Choice(F.Model) == (int)Model.Textbook)
        {
            row.Data[F.Model] = (int)Model.Operational;
        }

        switch (match.Next(row.Data.Key))
        {
            case { IsAmbiguous: true, Reason: { } reason }:
                Refuse(ref row, reason);
                break;
            case { Reason: { } reason }:
                UseOwnDemand(ref row, reason);
                break;
            case var found when history.Series[found.Series].Fault is { } fault:
                Refuse(ref row, fault);
                break;

            // In a back-test, such an item starts in the held-out periods.
            case var found when estimates[found.Series].IsUnknown && !isBacktest:
                UseOwnDemand(ref row, "has no known period for this SKU");
                break;
            case var found:
                UseSales(ref row, found.Series);
                break;
        }
    }

    private void UseSales(ref RowInput row, int index)
    {
        var (series, estimate) = (history.Series[index], estimates[index]);
        replaced += (row.Data.Present & Fields.DemandMask) != 0 ? 1 : 0;
        if (row.Data.Key.Location is { } location && history.AddedLocations.Contains(location))
        {
            row.Warn(Notice.Warning("locations-added",
                "The history's locations are added up, so this one is planned for the demand of them all. "
                + "Keep them apart with HistoryOptions.ByLocation.", "location"));
        }

        estimate.Apply(ref row.Data);
        series.Label(ref row.Data);
        row.Notices = estimate.Notices.Count == 0 ? row.Notices : [.. row.Notices ?? [], .. estimate.Notices];
        row.Sales = new(null, index, estimate)
        {
            Sold = EstimateModule.sold(series.Read()),
            Read = series.Used.Units,
        };
    }

    /// <summary>Gives the rows that have a series its other estimate, which needed their terms.</summary>
    private void Restate(DemandEstimate[] standing)
    {
        foreach (ref var row in Rows.AsSpan())
        {
            if (row.Sales is { Series: >= 0 and var index } sales)
            {
                standing[index].Apply(ref row.Data);
                row.Sales = sales with { Estimate = standing[index] };
            }
        }
    }

    private void Rank()
    {
        static (double, double, double) Worth(in ItemData item) => (
            Quantities.Demand(item, F.AnnualDemand) ?? double.NaN,
            item[F.UnitCost] ?? Quantities.ListPrice(item) ?? double.NaN,
            Quantities.HoldingCost(item) ?? double.NaN);

        var unreadable = Fields.Get(F.DemandSdPerDay).Bit | Fields.Get(F.AnnualDemand).Bit;
        int[] ranked = [.. Enumerable.Range(0, Rows.Length).Where(i => (~Rows[i].Data.Unreadable & unreadable) != 0)];
        var classes = EstimateModule.abcByValue([.. ranked.Select(i => Worth(Rows[i].Data))]);
        foreach (var (i, rank) in ranked.Zip(classes))
        {
            Rows[i].Sales = Rows[i].Sales! with { Abc = (AbcClass)rank };
        }
    }

    private Notice[] Replaced() => replaced == 0 ? [] :
    [
        Notice.Warning("demand-replaced",
            $"The history replaces the demand and deviation given for {Display.Count(replaced, "item")}."),
    ];
}

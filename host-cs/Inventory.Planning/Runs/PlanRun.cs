namespace Inventory.Planning;

/// <summary>
/// One pass over a catalogue, with or without a sales history: as a plan, today's orders, a forecast or a back-test.
/// A bad row gets errors, and does not stop the others. Take the results once, by any one method, and dispose of the
/// run.
/// </summary>
/// <remarks>Every method throws <see cref="OperationCanceledException"/> once the run's token is cancelled.</remarks>
public sealed class PlanRun : IDisposable
{
    private readonly Stages stages;
    private readonly ItemRows items;
    private readonly KeyedTable<StockLevel>? stock;
    private readonly KeyedTable<OpenOrder>? openOrders;
    private readonly KeyedTable<SupplierTerms>? suppliers;
    private RowInput[] held = [];
    private PlanSummary? summary;
    private int taken;

    private PlanRun(PlanRequest request, Reading reading)
    {
        ArgumentNullException.ThrowIfNull(request);
        stages = new(request.Options, new(request.Reword), reading.Token);
        if (request is { History: null, Options.ValidDays: not null })
        {
            throw new InvalidItemException("PlanOptions.ValidDays", "needs a sales history, to take the season from");
        }

        var (hasHistory, target) = (request.History is not null, request.Options.For);
        var adapter = target is { } erp ? new ErpRows(erp, request.Options.Method, hasHistory) : null;
        items = request.Items.Open(
            reading with { HasHistory = hasHistory, For = target, SharesTarget = stages.Sharing.HasGoal });
        items = adapter?.Adapt(items) ?? items;
        try
        {
            if (request.History is null && items.ForSeries is not null)
            {
                throw new ArgumentException("An item for each series needs a history.", nameof(request));
            }

            stock = request.Stock?.Read(reading, new([], items.Headers));
            openOrders = request.OpenOrders?.Read(reading, new([], items.Headers));
            suppliers = request.Suppliers?.Read(reading);
        }
        catch
        {
            items.Dispose();
            throw;
        }

        if (request.History is not { } sales)
        {
            return;
        }

        // The items come first, so that a fault in them is found before a long history is read.
        using (items)
        {
            held = [.. RowInput.Of(items.Batches, reading.Token)];
        }

        reading = reading with { MaxThreads = stages.Workers.Threads };
        History = sales.Read(reading, new([.. held.Select(row => row.Data.Key), .. Stocked], items.Headers));
        held = items.ForSeries is not { } make ? held : stages.Workers.Init(
            History.Series.Count, i => make(History.Series[i]) with { Row = i + 1, IsUnlisted = true });
    }

    /// <summary>The file or stream whose rows are planned; null if they are in memory.</summary>
    public string? Name => items.Name ?? History?.Name;

    /// <summary>The sales as they were read; null if the request has none.</summary>
    public SalesHistory? History { get; }

    /// <summary>The share of the rows that has been taken, if that is known, for a progress bar.</summary>
    public double? Progress =>
        held.Length == 0 ? items.Progress() : Math.Min(1, stages.Done / Math.Max(1.0, held.Length));

    /// <summary>The plan's totals and notices.</summary>
    /// <exception cref="InvalidOperationException">Not all rows have been taken.</exception>
    public PlanSummary Summary => summary ?? throw new InvalidOperationException("The summary follows the last row.");

    /// <summary>The columns that the rows may fill.</summary>
    internal PlanLayout Layout => new(
        History is null
            ? items.Given()
            : held.Aggregate(History.Labels, (mask, row) => mask | row.Data.Present),
        HasHistory: History is not null);

    internal CancellationToken Token => stages.Workers.Token;

    private IEnumerable<ItemKey> Stocked => stock?.Lines.Select(line => line.Key) ?? [];

    /// <summary>Checks the request, opens its items and reads its history.</summary>
    /// <exception cref="IOException">A table cannot be used.</exception>
    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public static PlanRun Start(PlanRequest request, CancellationToken cancellationToken = default) =>
        new(request, new(IsAsync: false, cancellationToken));

    /// <summary>As <see cref="Start"/>. This run reads its streams by their asynchronous methods alone.</summary>
    public static Task<PlanRun> StartAsync(PlanRequest request, CancellationToken cancellationToken = default) =>
        Background.Run(() => new PlanRun(request, new(IsAsync: true, cancellationToken)), cancellationToken);

    /// <summary>
    /// A row for every item, in input order, as it becomes ready. Items are taken on the calling thread, a few thousand
    /// ahead of the rows, so memory stays level; but a history, or whatever the items share, takes them all first.
    /// </summary>
    public IEnumerable<PlanRow> Rows() => Batches().SelectMany(batch => batch.Rows);

    /// <summary>As <see cref="Rows"/>, without blocking the caller.</summary>
    public async IAsyncEnumerable<PlanRow> RowsAsync()
    {
        using var batches = Batches().GetEnumerator();
        while (await Background.Run(batches.MoveNext, Token).ConfigureAwait(false))
        {
            foreach (var row in batches.Current.Rows)
            {
                yield return row;
            }
        }
    }

    /// <summary>The whole plan, in memory.</summary>
    public CataloguePlan Plan() => new() { Rows = Rows().ToValueList(), Summary = Summary };

    /// <summary>As <see cref="Plan"/>, without blocking the caller.</summary>
    public Task<CataloguePlan> PlanAsync() => Background.Run(Plan, Token);

    /// <summary>The whole plan, as the rules of the ERP that <see cref="PlanOptions.For"/> names.</summary>
    /// <exception cref="InvalidOperationException">It names none.</exception>
    public ErpPlan Rules() => stages.Options.For is { } erp
        ? new ErpReview(erp, [.. Rows()]).Conclude(Summary, stages.Wording)
        : throw new InvalidOperationException("Rules need an ERP: name it with PlanOptions.For.");

    /// <summary>As <see cref="Rules"/>, without blocking the caller.</summary>
    public Task<ErpPlan> RulesAsync() => Background.Run(Rules, Token);

    /// <summary>
    /// What to order today, from each item's stock and open orders. Demand is forecast from the history, with its
    /// season; an item that has none uses its own.
    /// </summary>
    /// <param name="today">By default, the day after the history ends; without one, the clock's date.</param>
    /// <exception cref="InvalidOperationException">The request has a budget or a method.</exception>
    /// <exception cref="InvalidItemException">The history runs on after that day.</exception>
    public OrderSheet Order(DateOnly? today = null)
    {
        if (stages.Options is not { Budget: null, Method: Method.Exact })
        {
            throw new InvalidOperationException("Orders need the exact method and no budget.");
        }

        var day = OrderDay.Of(History, today, DateOnly.FromDateTime(DateTime.Now));
        Begin();
        held = History is null ? [.. RowInput.Of(items.Batches, Token)] : held;
        var assumed = Ordering.Prepare(held);
        var join = History is null ? null : new HistoryJoin(History, held, stages, Purpose.Order, Stocked);
        held = join?.Rows ?? held;
        var stocked = new StockJoin(held, stock, openOrders, day.Today);
        var lines = new Ordering(stages, History, day).Decide(held, stocked.Stocks, join?.Demand ?? []);
        assumed.AddRange(suppliers is null ? [] : SupplierJoin.Settle(lines, suppliers, day, stages.Workers));
        return new(day.Today, lines)
        {
            HasMinimums = suppliers is not null,
            Overdue = [.. stocked.Overdue],
            Notices = Notices(
                [.. items.StockNotices, .. join?.Notices ?? [], .. stocked.Notices(), .. assumed, .. day.Notices]),
            Reconciliation = join?.Reconcile(History!),
        };
    }

    /// <summary>As <see cref="Order"/>, without blocking the caller.</summary>
    public Task<OrderSheet> OrderAsync(DateOnly? today = null) => Background.Run(() => Order(today), Token);

    /// <summary>The demand to expect of every series of the history, whatever the items are.</summary>
    /// <param name="horizon">How many periods, up to three years'. By default 28 days, 13 weeks or 12 months.</param>
    /// <param name="interval">The chance that a period's demand lies from its low to its high figure.</param>
    /// <exception cref="InvalidOperationException">The request has no history.</exception>
    /// <exception cref="InvalidItemException">An argument is out of range.</exception>
    public SalesForecast Forecast(int? horizon = null, double interval = 0.8)
    {
        var sales = History ?? throw new InvalidOperationException("A forecast needs a history.");
        Begin();
        return Forecasting.Of(sales, horizon, interval, stages);
    }

    /// <summary>As <see cref="Forecast"/>, without blocking the caller.</summary>
    public Task<SalesForecast> ForecastAsync(int? horizon = null, double interval = 0.8) =>
        Background.Run(() => Forecast(horizon, interval), Token);

    /// <summary>
    /// Plans on all but the last periods and replays those, beside the common rule, the textbook model and today's
    /// policy.
    /// </summary>
    /// <param name="holdout">How many periods are held out.</param>
    /// <param name="curves">Whether to fill <see cref="BacktestResult.Curves"/>, at several times the work.</param>
    /// <param name="replan">
    /// If given, the plan is what <see cref="Order"/> would have done, on a forecast that is renewed every so many
    /// periods. The common rule is renewed as often, and the textbook model is left out.
    /// </param>
    /// <exception cref="InvalidOperationException">The request has no history, or has a budget or a method.</exception>
    /// <exception cref="ArgumentOutOfRangeException">No period is held out, or none is left to plan on.</exception>
    public BacktestResult Backtest(int holdout, bool curves = false, int? replan = null)
    {
        if (History is null || stages.Options is not { Budget: null, Method: Method.Exact })
        {
            throw new InvalidOperationException("A back-test needs a history, the exact method and no budget.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(holdout, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(holdout, History.Periods);
        ArgumentOutOfRangeException.ThrowIfLessThan(replan ?? 1, 1, nameof(replan));
        Begin();

        // Estimates see only a copy of the earlier periods.
        var earlier = History.Take(History.Periods - holdout);
        var join = new HistoryJoin(earlier, held, stages, replan is null ? Purpose.Backtest : Purpose.Replan, Stocked);
        var replay = new Replay(History, earlier, stages);
        var result = replan is { } every
            ? replay.Replanned(stages.Check(join.Rows), every, curves)
            : replay.Standing(stages.Check(join.Rows), curves);
        return result with
        {
            Notices = Notices([.. join.Notices, .. Estimates.Doubts(join.Planned), .. result.Notices]),
            Reconciliation = join.Reconcile(History),
        };
    }

    /// <summary>As <see cref="Backtest"/>, without blocking the caller.</summary>
    public Task<BacktestResult> BacktestAsync(int holdout, bool curves = false, int? replan = null) =>
        Background.Run(() => Backtest(holdout, curves, replan), Token);

    /// <summary>Closes the files that the run opened. A caller's stream is left open.</summary>
    public void Dispose() => items.Dispose();

    /// <summary>
    /// The rows in order. If there is a <paramref name="format"/>, the workers that solve run it too.
    /// </summary>
    internal IEnumerable<PlanBatch> Batches(RowFormat? format = null)
    {
        Begin();
        var join = History is null ? null : new HistoryJoin(History, held, stages, Purpose.Plan, Stocked);
        var tally = new Tally();
        foreach (var batch in stages.Solve(join is null ? items.Batches : RowInput.Batches(join.Rows), format))
        {
            Array.ForEach(batch.Rows, tally.Add);
            yield return batch;
        }

        var totals = stages.Sharing.Conclude(tally.ToSummary());
        summary = totals with
        {
            Reconciliation = join?.Reconcile(History!),
            Notices = Notices([.. join?.Notices ?? [], .. totals.Notices]),
            HistoryLines = (join is null ? [] : SummaryLines.Of(History!, join.Planned)).ToValueList(),
        };
    }

    private void Begin()
    {
        if (Interlocked.Exchange(ref taken, 1) == 1)
        {
            throw new InvalidOperationException("A run gives its results once. Start another.");
        }
    }

    private ValueList<Notice> Notices(Notice[] later) =>
        items.Notices().Concat(History?.Notices ?? []).Concat(later).Concat(stages.Sharing.Notices)
            .Select(stages.Wording.Of).ToValueList();
}

/// <summary>Which columns a plan has beyond the policy's own.</summary>
/// <param name="Given">The fields that its items may give.</param>
/// <param name="HasHistory">Whether it is made from sales.</param>
internal readonly record struct PlanLayout(ulong Given, bool HasHistory)
{
    public static PlanLayout Of(IReadOnlyList<PlanRow> rows) => new(
        rows.Aggregate(0UL, (mask, row) => mask | row.Labels.Given | PolicyColumns.FieldsOf(row.Policy)
            | (row.Current is null ? 0 : Fields.Get(FieldId.CurrentReorderPoint).Bit)
            | (row.Current?.Policy.OrderUpTo is null ? 0 : Fields.Get(FieldId.CurrentOrderUpTo).Bit)),
        rows.Any(row => row.Demand is not null));

    public bool Has(ulong fields) => (Given & fields) != 0;
}

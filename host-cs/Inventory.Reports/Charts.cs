using System.Runtime.CompilerServices;
using Inventory.Planning;

namespace Inventory.Reports;

/// <summary>
/// Pictures of items and results, for both models. With nothing to draw, a chart says why: <see cref="Chart.IsEmpty"/>.
/// Those that take an item throw <see cref="InvalidItemException"/> if it cannot be solved.
/// </summary>
public static class Charts
{
    /// <summary>The annual cost by cause: today's if known, without investing, and under the best policy.</summary>
    public static Chart Breakdown(Comparison comparison) => BarFigures.Breakdown(Given(comparison));

    /// <summary>
    /// The best cost at each lead time, with the breakpoints, the stretches where the fill rate binds, and the answers
    /// of both methods. If the lead time cannot be shortened: what another one would cost.
    /// </summary>
    public static Chart LeadTime(Item item) => LeadTimeFigure.Draw(Solved.Of(item, Method.Exact));

    /// <summary>The best cost at each fill rate target.</summary>
    public static Chart FillRate(Item item, Method method = Method.Exact) =>
        FillRateFigure.Draw(Solved.Of(item, method));

    /// <summary>The cost of ordering more or less than the best policy does, and where that misses a target.</summary>
    public static Chart OrderQuantity(Item item, Method method = Method.Exact) =>
        QuantityFigure.Draw(Solved.Of(item, method));

    /// <summary>
    /// Lines of equal cost over order quantity and setup cost, with the infeasible region and the path of the published
    /// iteration, at the lead time and safety factor that the method chooses. For textbook items that offer investment.
    /// </summary>
    public static Chart Contours(Item item, Method method = Method.Exact) =>
        ContourFigure.Draw(Solved.Of(item, method));

    /// <summary>The cost at each value of a field, with and without investment: Lin (2012), Figures 1 and 2.</summary>
    public static Chart Sweep(Sweep sweep) => SweepFigures.Cost(Given(sweep));

    /// <summary>Change in cost against change in each field, the six steepest: Lin (2012), Figures 3 and 4.</summary>
    public static Chart Sensitivity(params IEnumerable<Sweep> sweeps) => SweepFigures.Sensitivity(Given(sweeps));

    /// <summary>The annual cost of the ten items that cost most, by cause.</summary>
    public static Chart Costliest(PlanSummary plan) => CatalogueFigures.Costliest(Given(plan));

    /// <summary>
    /// Stock against the overall fill rate, with today's policies, equal targets and the plan marked. The plan must be
    /// made with <see cref="PlanOptions.ExchangeCurve"/>.
    /// </summary>
    public static Chart Exchange(PlanSummary plan) => ExchangeFigure.Draw(Given(plan));

    /// <summary>What the items together save a year against the investment budget. It plans them 18 times.</summary>
    public static Chart Budget(IEnumerable<Item> items) => CatalogueFigures.Budget([.. Given(items)]);

    /// <summary>The stock over a stretch of a simulation.</summary>
    public static Chart Stock(SimulationResult simulation) => SimulationFigures.Stock(Given(simulation));

    /// <summary>An item's sales, period by period, and the demand that was estimated from them.</summary>
    public static Chart Sales(SalesSeries series, DemandEstimate estimate) =>
        HistoryFigures.Sales(Given(series), Given(estimate));

    /// <summary>An item's latest sales, and its forecast with the interval.</summary>
    public static Chart Forecast(ItemForecast forecast) => OrderFigures.Forecast(Given(forecast));

    /// <summary>The sales and the forecast that a decision rests on.</summary>
    public static Chart Forecast(OrderLine line) => OrderFigures.Forecast(Given(line));

    /// <summary>An item's stock over the coming days, with today's order and without it.</summary>
    public static Chart ProjectedStock(OrderLine line) => OrderFigures.Stock(Given(line));

    /// <summary>
    /// Fill rate against stock for each rule of a back-test: a point each, and a line if it has
    /// <see cref="BacktestResult.Curves"/>.
    /// </summary>
    public static Chart Backtest(BacktestResult backtest) => HistoryFigures.Frontier(Given(backtest));

    internal static T Given<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}

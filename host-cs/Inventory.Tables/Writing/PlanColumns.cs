using System.Globalization;
using System.Runtime.CompilerServices;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>The columns of a plan.</summary>
internal static class PlanColumns
{
    /// <summary>Every column of a plan's table, in order.</summary>
    public static Column<PlanRow>[] Of(PlanLayout layout) =>
    [
        new("sku", row => row.Sku),
        new("status", row => row.Policy is null ? "error" : "ok"),
        .. PolicyColumns.All.Select(column => new Column<PlanRow>(
            column.Header, column.Measure, row => row.Policy is { } policy ? column.Read(policy) : null)),
        .. layout.Has(Fields.CurrentMask) ? Current : [],
        new("model", row => row.Policy is { } policy ? Words.Of(policy.Model) : null),
        new("method", row => row.Policy is { } policy ? Words.Of(policy.Method) : null),
        new("distribution", row => row.Policy is { } policy ? Words.Of(policy.Distribution) : null),
        .. layout.HasHistory ? FromSales : [],
        new("crash_plan", row => CrashPlan(row.Policy?.CrashPlan)),
        new("binding", row => Join(row.Policy?.Binding, "; ", Words.Of)),
        new("message", row => row.Message),
        new("warnings", row => Join(row.Policy?.Notices, " ", notice => notice.Text)),
        .. layout.HasHistory ? Read : [],
        .. Fields.In(layout.Given & Fields.LabelMask)
            .Select(label => new Column<PlanRow>(label.Name, row => row.Labels[label.Id])),
        .. Buying(layout),
    ];

    private static IEnumerable<Column<PlanRow>> Buying(PlanLayout layout)
    {
        bool Has(FieldId id) => layout.Has(Fields.Get(id).Bit);
        if (Has(FieldId.PolicyType))
        {
            yield return new("policy_type", row => row.Policy is { } policy ? Words.Of(policy.PolicyType) : null);
        }

        foreach (var column in PolicyColumns.Optional.Where(column => Has(column.Field)))
        {
            yield return new(column.Header, column.Measure, row => row.Policy is { } at ? column.Read(at) : null);
        }

        if (Has(FieldId.CurrentOrderUpTo))
        {
            yield return new("current_order_up_to", Measure.Units, row => row.Current?.Policy.OrderUpTo);
        }
    }

    private static Column<PlanRow>[] FromSales =>
    [
        new("history_period", row => Words.Of(row.Demand?.Period)),
        new("history_periods", Measure.Units, row => row.Demand?.Periods),
        new("periods_with_sales", Measure.Units, row => row.Demand?.PeriodsWithSales),
        new("annual_demand", Measure.Units, row => row.Demand?.Annual),
        new("demand_per_day", Measure.Ratio, row => row.Demand?.PerDay),
        new("demand_sd_per_day", Measure.Ratio, row => row.Demand?.SdPerDay),
        new("demand_level_sd_per_day", Measure.Ratio, row => row.Demand?.LevelSdPerDay),
        new("demand_class", row => Words.Of(row.Demand?.Class)),
        new("abc_class", row => Words.Of(row.Demand?.Abc)),
    ];

    private static Column<PlanRow>[] Read => [new("history_units", Measure.Units, row => row.Demand?.HistoryUnits)];

    private static Column<PlanRow>[] Current =>
    [
        new("current_order_quantity", Measure.Units, row => row.Current?.Policy.OrderQuantity),
        new("current_reorder_point", Measure.Units, row => row.Current?.Policy.ReorderPoint),
        new("current_annual_cost", Measure.Money, row => row.Current?.Policy.AnnualCost),
        new("current_fill_rate", Measure.Share, row => row.Current?.Policy.FillRate),
        new("saving", Measure.Money, row => row.Saving),
    ];

    private static string? Join<T>(IReadOnlyList<T>? values, string separator, Func<T, string> text) => values switch
    {
        null or [] => null,
        [var only] => text(only),
        [var first, var second] => text(first) + separator + text(second),
        _ => string.Join(separator, values.Select(text)),
    };

    private static string? CrashPlan(IReadOnlyList<CrashStep>? steps)
    {
        if (steps is null or [])
        {
            return null;
        }

        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture, stackalloc char[128]);
        for (int i = 0, count = steps.Count; i < count; i++)
        {
            var (name, saved, _) = steps[i];
            var days = saved == (int)saved ? saved : Math.Round(saved, 2);
            text.AppendLiteral(i > 0 ? "; " : "");
            text.AppendLiteral(name);
            text.AppendLiteral(" by ");
            if (days == (int)days)
            {
                text.AppendFormatted((int)days);
            }
            else
            {
                text.AppendFormatted(days, "G15");
            }

            text.AppendLiteral(days == 1 ? " day" : " days");
        }

        return text.ToStringAndClear();
    }
}

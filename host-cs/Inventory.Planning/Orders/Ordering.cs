using Inventory.Core.Ordering;

namespace Inventory.Planning;

/// <summary>The stages from rows with their demand to today's decisions: stock, validation, forecast, order.</summary>
internal sealed class Ordering(Stages stages, SalesHistory? history, OrderDay day)
{
    /// <summary>Makes the rows operational, and says if they leave open when the next order can be placed.</summary>
    public static List<Notice> Prepare(RowInput[] rows)
    {
        var (unreviewed, textbook) = (0, 0);
        foreach (ref var row in rows.AsSpan())
        {
            unreviewed += row.Data.Has(FieldId.ReviewPeriodDays) ? 0 : 1;
            textbook += row.Data.Choice(FieldId.Model) == (int)Model.Textbook ? 1 : 0;
            row.Data[FieldId.Model] = (int)Model.Operational;
            DemandEstimate.ReviewFromSales(ref row.Data);
        }

        List<Notice> notices = [];
        notices.Counted(
            "model-inferred", textbook, "textbook item", "decided by the operational model, as all orders are");
        if (unreviewed > 0)
        {
            notices.Warning("review-assumed",
                $"With no reviewPeriodDays, {Display.Count(unreviewed, "item")} can be ordered again tomorrow. "
                + "If you order once a week, say so with CatalogueOptions.Defaults = [\"reviewPeriodDays=7\"], "
                + "or orders come too late.");
        }

        return notices;
    }

    public OrderLine[] Decide(RowInput[] rows, Stock?[] stocks, double[][] demand)
    {
        var valid = stages.Check(rows);
        var outlooks = history is null ? [] : SeriesOutlook.All(history, demand, valid, stages);
        SeriesOutlook? Sales(CheckedRow row) => row.Sales is { Series: >= 0 and var index } ? outlooks[index] : null;
        stages.Sharing.Charge(valid, row => !row.IsDiscontinued, (passes, sharers, costs) => Together.catalogue(
            passes, stages.Sharing.ByValue, [.. sharers.Select(row => row.Item.Value)], costs,
            [.. sharers.Select(row => Outlook(row, Sales(row)))]));
        return stages.Counted(valid.Length, index => Decide(valid[index], stocks[index], Sales(valid[index])));
    }

    private Core.Outlook Outlook(CheckedRow row, SeriesOutlook? sales) => sales is null
        ? Core.OutlookModule.ofSpec(row.Item.Value.Spec)
        : Core.OutlookModule.after(day.Gap, sales.Outlook);

    private OrderLine Decide(CheckedRow row, Stock? stock, SeriesOutlook? sales)
    {
        var errors = row.Errors;
        if (errors is null)
        {
            var (item, outlook) = (row.Item.Value, Outlook(row, sales));
            var decided = Order.decide(item, outlook, stock!);
            if (decided.IsOk)
            {
                var own = decided.ResultValue;
                var advice = row.IsDiscontinued ? AdviceModule.discontinued(stock!, own) : own;
                var basis = new OrderBasis(item, outlook, stock!, advice, day)
                {
                    IsDiscontinued = row.IsDiscontinued,
                    UnitCost = row.UnitCost,
                    Sales = sales,
                };
                return new()
                {
                    Row = row.Row,
                    Labels = row.Item.Labels,
                    IsUnlisted = row.IsUnlisted,
                    Notices = [.. row.Item.Notices.Concat(basis.Doubts()).About(row.Item.Labels.Key)],
                    Basis = basis,
                };
            }

            errors = CoreTypes.ToErrors(decided.ErrorValue);
        }

        var failed = row.Failed(errors);
        return new() { Row = row.Row, Labels = failed.Labels, IsUnlisted = row.IsUnlisted, Errors = failed.Errors };
    }
}

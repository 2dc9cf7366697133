using Inventory.Core.Erps;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>The stage that gives each row a model and a type of policy that its ERP can run.</summary>
internal sealed class ErpRows(Erp erp, Method method, bool hasSales)
{
    private long retyped, remodelled;

    public static Core.Erps.Erp ToCore(Erp erp) => erp switch
    {
        Erp.Odoo17 => Core.Erps.Erp.Odoo17,
        Erp.Odoo18 => Core.Erps.Erp.Odoo18,
        Erp.Odoo19 => Core.Erps.Erp.Odoo19,
        Erp.Tryton => Core.Erps.Erp.Tryton,
        Erp.ErpNext => Core.Erps.Erp.ErpNext,
        Erp.BusinessCentral => Core.Erps.Erp.BusinessCentral,
        _ => throw new ArgumentOutOfRangeException(nameof(erp)),
    };

    public static string Name(Erp erp) => erp switch
    {
        Erp.Odoo17 => "Odoo 17",
        Erp.Odoo18 => "Odoo 18",
        Erp.Odoo19 => "Odoo 19",
        Erp.ErpNext => "ERPNext",
        Erp.BusinessCentral => "Business Central",
        _ => "Tryton",
    };

    /// <summary>The only type of policy that the ERP runs, if there is only one.</summary>
    private PolicyType? OnlyType { get; } = !ErpModule.runsMinMax(ToCore(erp)) ? PolicyType.FixedQuantity
        : !ErpModule.runsFixedQuantity(ToCore(erp)) ? PolicyType.MinMax
        : null;

    public ItemRows Adapt(ItemRows items) => items with
    {
        Batches = items.Batches.Select(batch => new Batch(this, batch)),
        ForSeries = items.ForSeries is not { } make ? null : series =>
        {
            var row = make(series);
            Adapt(ref row);
            return row;
        },
        Notices = () => [.. items.Notices(), .. Notices()],
    };

    private List<Notice> Notices()
    {
        List<Notice> notices = [];
        notices.Counted("model-inferred", remodelled, "item",
            "planned by the operational model, which counts whole units as an ERP does");
        notices.Counted("policy-changed", retyped, "item",
            $"planned as {(OnlyType == PolicyType.MinMax ? "min-max" : "a fixed quantity")}, "
            + $"the only type of policy that {Name(erp)} runs");
        return notices;
    }

    private void Adapt(ref RowInput row)
    {
        ref var item = ref row.Data;
        var isTextbook = method != Method.Exact || item.Choice(F.Model) == (int)Model.Textbook
            || !Core.ModelChoice.servesMinMax(item.Has(F.SafetyFactor), Quantities.Shape(item));
        if (!isTextbook)
        {
            Interlocked.Add(ref remodelled, hasSales || Quantities.ModelOf(item).IsOperational ? 0 : 1);
            item.Fill(F.Model, (int)Model.Operational);
        }

        if (OnlyType is { } type && (item.Unreadable & Fields.Get(F.PolicyType).Bit) == 0
            && (item.Choice(F.PolicyType) ?? (int)PolicyType.FixedQuantity) != (int)type
            && !(isTextbook && type == PolicyType.MinMax))
        {
            Interlocked.Increment(ref retyped);
            item[F.PolicyType] = (int)type;
        }
    }

    private sealed class Batch(ErpRows owner, IRowBatch rows) : IRowBatch
    {
        public int Count => rows.Count;

        public void Read(int index, out RowInput row)
        {
            rows.Read(index, out row);
            owner.Adapt(ref row);
        }

        public void Release() => rows.Release();
    }
}

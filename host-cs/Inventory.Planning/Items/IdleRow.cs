using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>A catalogue row with no demand holds nothing whatever its costs are, so it may leave them blank.</summary>
internal static class IdleRow
{
    /// <summary>Fills the blanks of such a row with values that cannot reach its result.</summary>
    public static void Complete(ref ItemData item)
    {
        if (item[item.Spelling(F.AnnualDemand)] != 0)
        {
            return;
        }

        if (Quantities.HoldingCost(item) is null or 0)
        {
            // Today's stock cannot be priced without a holding cost.
            item.Remove(Fields.Spellings(F.HoldingCost) | Fields.Spellings(F.CurrentOrderQuantity) | Fields.Spellings(F.CurrentReorderPoint));
            item[F.HoldingCost] = 1;
        }

        if (!item.HasQuantity(F.InvestmentScale) || !item.Has(F.CapitalCostRate))
        {
            item[F.InvestmentForm] = (int)InvestmentForm.None;
        }

        Fill(ref item, F.SetupCost, 0);
        Fill(ref item, F.LeadTimeDays, 0);
        Fill(ref item, F.CycleServiceLevel, 0.5);
    }

    private static void Fill(ref ItemData item, F field, double value)
    {
        if (!item.HasQuantity(field))
        {
            item[field] = value;
        }
    }
}

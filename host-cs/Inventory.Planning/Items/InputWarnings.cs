using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>Inputs that are valid, but probably not what was meant.</summary>
internal static class InputWarnings
{
    public static string[] Of(in ItemData item)
    {
        string[] found = [];
        var form = Quantities.Form(item);
        if (item[F.HoldingRate] > 1)
        {
            found = [.. found, LooksLikePercent(item, F.HoldingRate)];
        }

        if (item[F.CapitalCostRate] > 1 && form != InvestmentForm.None)
        {
            found = [.. found, LooksLikePercent(item, F.CapitalCostRate)];
        }

        if (item[F.InvestmentExponent] > 0 && form == InvestmentForm.Logarithmic)
        {
            found = [.. found, "investmentExponent is ignored, because investmentForm is logarithmic."];
        }

        if (item.Has(F.CurrentOrderQuantity) != item.Has(F.CurrentReorderPoint))
        {
            found = [.. found, "Today's policy is not compared: it needs both currentOrderQuantity and currentReorderPoint."];
        }

        return found;
    }

    private static string LooksLikePercent(in ItemData item, F id)
    {
        var rate = item[id].GetValueOrDefault();
        return $"{Fields.Get(id).Name} is {Numbers.Show(rate)}, which is {Numbers.Show(100 * rate)}% a year. "
            + $"For {Numbers.Show(rate)}%, write {Numbers.Show(rate / 100)}.";
    }
}

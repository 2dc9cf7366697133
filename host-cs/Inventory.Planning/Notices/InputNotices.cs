using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>Inputs that are valid, but probably not what was meant.</summary>
internal static class InputNotices
{
    public static Notice[] Of(in ItemData item, Core.ItemSpec spec, GivenPolicy? today)
    {
        Notice[] found = [];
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
            const string Text = "investmentExponent is ignored, because investmentForm is logarithmic.";
            found = [.. found, Notice.Warning("field-ignored", Text, "investmentExponent")];
        }

        if (today is null && (item.Present & Fields.CurrentMask) != 0 && Quantities.IsPriced(item))
        {
            var needs = item.Has(F.CurrentOrderUpTo) ? "a currentOrderUpTo above 0" : "currentOrderQuantity";
            var text = $"Today's policy is not compared: it needs both {needs} and currentReorderPoint.";
            found = [.. found, Notice.Warning("current-not-compared", text)];
        }

        if (item.ZerosOverDefaults != 0 && !Quantities.IsIdle(item))
        {
            found = [.. found, .. Fields.In(item.ZerosOverDefaults).Select(KeptZero)];
        }

        if (item[F.FractionalDemand] == 0 && Core.Packs.isFractional(spec) && !Quantities.IsIdle(item))
        {
            const string Text = "packSize is not a whole number, though demand comes in whole units, so demand was "
                + "planned as fractional. Check that both are in one unit; if so, set fractionalDemand to true.";
            found = [.. found, Notice.Warning("fractional-pack", Text, "packSize")];
        }

        if (spec.Model.IsOperational && !item.Has(F.Model) && !Quantities.IsIdle(item)
            && !Quantities.IsMinMax(item) && Core.ModelChoice.textbookWouldServe(spec))
        {
            found = [.. found, SwitchesModel(Fields.In(item.Present & Fields.OperationalMask).First().Name)];
        }

        return found;
    }

    /// <summary>What a 0 amounts to in a field where it may stand for a blank.</summary>
    public static string ZeroMeans(Field field) => field.Quantity switch
    {
        F.PackSize => "no pack size",
        F.MinOrderQuantity => "no minimum",
        F.MaxOrderQuantity => "no maximum",
        F.MaxStock or F.ShelfLifeDays => "no limit",
        F.LeadTimeDays => "delivery at once",
        F.SetupCost => "orders that cost nothing",
        _ => "demand that never varies",
    };

    private static Notice KeptZero(Field field) => Notice.Warning(
        "zero-kept",
        $"{field.Name} is 0, which was read as {ZeroMeans(field)}, so its default was not used. "
        + "To use the default, leave it blank.",
        field.Name);

    private static Notice SwitchesModel(string field) => Notice.Warning(
        "model-inferred",
        $"{field} asks for nothing at this value, but giving it selects the operational model, whose figures differ "
        + "from the textbook's. Set model to operational or textbook to say which you want.",
        field);

    private static Notice LooksLikePercent(in ItemData item, F id)
    {
        var (name, rate) = (Fields.Get(id).Name, item[id].GetValueOrDefault());
        var text = $"{name} is {Numbers.Show(rate)}, which is {Numbers.Show(100 * rate)}% a year. "
            + $"For {Numbers.Show(rate)}%, write {Numbers.Show(rate / 100)}.";
        return Notice.Warning("rate-unit", text, name);
    }
}

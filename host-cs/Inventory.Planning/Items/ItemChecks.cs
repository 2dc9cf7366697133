using System.Numerics;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>
/// Finds what is wrong with an item's fields as they are spelled. The core checks how their values fit together.
/// </summary>
internal ref struct ItemChecks(ref List<ItemError>? errors)
{
    private readonly ref List<ItemError>? errors = ref errors;

    /// <summary>The fields of each quantity that has an error.</summary>
    public ulong Faulty { readonly get; private set; }

    public void Run(in ItemData item)
    {
        for (var rest = item.Present; rest != 0; rest &= rest - 1)
        {
            var field = Fields.All[BitOperations.TrailingZeroCount(rest)];
            var isAlone = item.Unreadable == 0 && (item.Present & Fields.Spellings(field.Id)) == field.Bit;
            if (!(isAlone && field.Kind != FieldKind.Choice
                && field.Range?.Contains(item[field.Id].GetValueOrDefault()) != false))
            {
                CheckValue(item, field);
            }
        }

        Require(item, F.AnnualDemand);
        if (Quantities.IsIdle(item))
        {
            CheckSteps(item);
            return;
        }

        if (item.Choice(F.Distribution) != (int)Distribution.Poisson)
        {
            Require(item, F.DemandSdPerDay);
        }

        Require(item, F.SetupCost);
        CheckHolding(item);
        Require(item, F.LeadTimeDays);
        CheckSteps(item);
        CheckInvestment(item);
    }

    public void Fail(F id, string reason)
    {
        (errors ??= []).Add(new(Fields.Get(id).Name, reason));
        Faulty |= Fields.Spellings(id);
    }

    private void CheckValue(in ItemData item, Field field)
    {
        if (item.Spelling(field.Id) is var first && first != field.Id)
        {
            Fail(field.Id, $"and {Fields.Get(first).Name} give the same quantity: keep one");
        }

        var value = item[field.Id].GetValueOrDefault();
        if ((item.Unreadable & field.Bit) != 0)
        {
            Faulty |= Fields.Spellings(field.Id);
        }
        else if (field.Range?.Contains(value) == false && !IsIgnored(item, field.Id))
        {
            // A 0 here could be a blank or a slip, and no plan is right for both.
            var remedy = value == 0 && field.Quantity is F.FillRate or F.CycleServiceLevel
                ? "; if 0 stands for no target, leave it blank"
                : "";
            Fail(field.Id, field.OutOfRange(value) + remedy);
        }
        else if (field.Kind == FieldKind.Choice && (uint)(int)value >= field.Choices.Length)
        {
            Fail(field.Id, field.Unreadable(Numbers.Show(value)));
        }
    }

    /// <summary>Tables often hold a 0 in the cells that a row does not use.</summary>
    private static bool IsIgnored(in ItemData item, F id) => item[id] == 0 && id switch
    {
        F.HoldingCost or F.HoldingRate => Quantities.IsIdle(item),
        F.InvestmentExponent when Quantities.Form(item) == InvestmentForm.Logarithmic => true,
        >= F.InvestmentScale and <= F.CapitalCostRate =>
            Quantities.Form(item) == InvestmentForm.None || Quantities.IsIdle(item),
        _ => false,
    };

    private void Require(in ItemData item, F id, string why = "")
    {
        if (!item.HasQuantity(id))
        {
            var ways = BitOperations.IsPow2(Fields.Spellings(id)) ? "" : $": give {Fields.Ways(id)}";
            Fail(id, $"is missing{why}{ways}");
        }
    }

    private void CheckHolding(in ItemData item)
    {
        if (!item.HasQuantity(F.HoldingCost))
        {
            Fail(F.HoldingCost, "is missing: give holdingCost, or unitCost with holdingRate");
        }
        else if (item.Spelling(F.HoldingCost) == F.HoldingRate && item.PriceBreaks is not [_, ..]
            && (item.Unreadable & Fields.Get(F.PriceBreaks).Bit) == 0)
        {
            Require(item, F.UnitCost, ", and holdingRate needs it");
            if (item[F.UnitCost] == 0)
            {
                Fail(F.UnitCost, "is 0, but must be above 0 when holdingRate gives the holding cost");
            }
        }
    }

    private void CheckSteps(in ItemData item)
    {
        if (item.LeadTime?.Errors is [_, ..] faults)
        {
            (errors ??= []).AddRange(faults);
            Faulty |= Fields.Spellings(F.LeadTime);
        }

        if (item.Spelling(F.LeadTimeDays) == F.LeadTimeProfile && (Faulty & Fields.Spellings(F.LeadTime)) == 0)
        {
            Fail(
                F.LeadTimeProfile,
                $"needs a lead-time table, which only a catalogue has: give {Fields.Ways(F.LeadTime)}");
        }
    }

    private void CheckInvestment(in ItemData item)
    {
        var form = Quantities.Form(item);
        if (form == InvestmentForm.None)
        {
            return;
        }

        Require(item, F.InvestmentScale, ", and the investment needs it");
        Require(item, F.CapitalCostRate, ", and the investment needs it");
        if (form == InvestmentForm.Power)
        {
            Require(item, F.InvestmentExponent, ", and the power form needs it");
            if (item.Has(F.SetupReductionRate))
            {
                Fail(
                    F.SetupReductionRate,
                    "belongs to the logarithmic form: for the power form give investmentScale or costToHalveSetup");
            }
        }
    }
}

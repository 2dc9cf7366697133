using static Inventory.Core.Ranges;
using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>The position of each field in <see cref="ItemData"/> and <see cref="Fields.All"/>.</summary>
internal enum FieldId
{
    Sku, Location, Description, Supplier, ErpId,
    AnnualDemand, DemandPerDay, DemandPerWeek, DemandPerMonth,
    DemandSdPerDay, DemandSdPerWeek, DemandSdPerMonth, DemandSdPerYear,
    SetupCost, HoldingCost, HoldingRate, UnitCost,
    FillRate, CycleServiceLevel, StockoutProbability, SafetyFactor, ShortageCost, BackorderSensitivity, BackorderRate,
    LeadTimeDays, LeadTimeWeeks, LeadTimeMonths, LeadTime, LeadTimeProfile,
    InvestmentForm, InvestmentScale, CostToHalveSetup, SetupReductionRate, InvestmentExponent, CapitalCostRate,
    CurrentOrderQuantity, CurrentReorderPoint, CurrentOrderUpTo, Model, Distribution,
    BackorderCostPerYear, ReviewPeriodDays, LeadTimeSdDays, PackSize, MinOrderQuantity, MaxOrderQuantity,
    DemandLevelSdPerDay, FractionalDemand,
    PolicyType, MaxStock, ShelfLifeDays, PriceBreaks,
    OnHand, OnOrder, Backordered, Discontinued,

    /// <summary>The number of fields. Sets of them are 64-bit masks.</summary>
    Count,
}

/// <summary>The item vocabulary. JSON, tables, options, help and the JSON Schema all read this definition.</summary>
internal static partial class Fields
{
    // In the order of FieldId.
    private static Field[] Define() =>
        [.. Keys, .. Demand, .. Costs, .. Service, .. Lead, .. Investment, .. Policy, .. Buying, .. Stock];

    private static Field[] Keys =>
    [
        Text(F.Sku, "The item's name or code, kept exactly.").Headed(
            "sku code, sku id, sku number, item code, item number, item id, part number, product code, product id",
            "product number, stock code, article number, material number, part id, part code, item, part, product",
            "article, material, code, id, item name, product name, name"),
        Text(F.Location, "Where it is stocked. With sku, the key of a row."),
        Text(F.Description, "What it is. Carried to every output."),
        Text(F.Supplier, "Who sells it. Carried to every output."),
        Text(F.ErpId, "The ERP's own id of the row, carried to an import file.").Headed("external id"),
    ];

    private static Field[] Demand =>
    [
        Number(F.AnnualDemand, amount, "Mean demand in a year (D).").Also("demandPerYear")
            .Headed("annual sales, annual volume, annual quantity, annual forecast"),
        Number(F.DemandPerDay, amount, "Mean demand in a day.").Gives(F.AnnualDemand).Headed("daily sales"),
        Number(F.DemandPerWeek, amount, "Mean demand in a week.").Gives(F.AnnualDemand).Headed("weekly sales"),
        Number(F.DemandPerMonth, amount, "Mean demand in a month.").Gives(F.AnnualDemand).Headed("monthly sales"),
        Number(F.DemandSdPerDay, amount, "Standard deviation of one day's demand (σ).").Headed("daily sd"),
        Number(F.DemandSdPerWeek, amount, "Standard deviation of one week's demand.")
            .Gives(F.DemandSdPerDay).Headed("weekly sd"),
        Number(F.DemandSdPerMonth, amount, "Standard deviation of one month's demand.")
            .Gives(F.DemandSdPerDay).Headed("monthly sd"),
        Number(F.DemandSdPerYear, amount, "Standard deviation of one year's demand.")
            .Gives(F.DemandSdPerDay).Headed("annual sd"),
    ];

    private static Field[] Costs =>
    [
        Number(F.SetupCost, amount, "Cost of one order or setup today (A₀).").Also("orderCost")
            .Headed("setup cost per order, cost per setup, fixed order cost, changeover cost"),
        Number(F.HoldingCost, positive, "Cost of holding one unit for a year (h).")
            .Headed("holding cost per unit per year, holding cost per year, holding cost per unit"),
        Share(F.HoldingRate, positive, "Yearly holding cost as a share of unitCost.").Gives(F.HoldingCost)
            .Headed("holding cost rate, annual holding rate, annual holding cost rate"),
        Number(F.UnitCost, amount, "What one unit is worth.")
            .Headed("item cost, purchase cost, purchase price, cost price, unit value, unit price"),
    ];

    private static Field[] Service =>
    [
        Share(F.FillRate, probability, "Least share of demand met from stock (1 − α)."),
        Share(F.CycleServiceLevel, probability, "Least chance of no stockout in a cycle (1 − q).")
            .Headed("cycle service, csl"),
        Share(F.StockoutProbability, probability, "Largest chance of a stockout in a cycle (q).")
            .Gives(F.CycleServiceLevel),
        Number(F.SafetyFactor, safetyFactor,
            "Fixes the safety factor (k), which is otherwise optimised. Textbook model."),
        Number(F.ShortageCost, amount, "Cost of each unit short (π).")
            .Headed("shortage cost per unit, stockout cost per unit"),
        Number(F.BackorderSensitivity, sensitivity,
            "How fast customers stop waiting (ξ). 0, the default: all wait. inf: none does."),
        Share(F.BackorderRate, share, "Constant share of customers who wait (β).").Gives(F.BackorderSensitivity),
    ];

    private static Field[] Lead =>
    [
        Number(F.LeadTimeDays, days, "A lead time that cannot be shortened, in days (L).")
            .Headed("supplier lead time days"),
        Number(F.LeadTimeWeeks, amount, "A lead time that cannot be shortened, in weeks.")
            .Gives(F.LeadTimeDays).Headed("supplier lead time weeks"),
        Number(F.LeadTimeMonths, amount, "A lead time that cannot be shortened, in months.").Gives(F.LeadTimeDays),
        new Field(F.LeadTime, FieldKind.Components, "The steps of a lead time that can be shortened, in any order.")
            .Gives(F.LeadTimeDays),
        Text(F.LeadTimeProfile, "In tables: the key into the lead-time table. Defaults to the SKU.")
            .Gives(F.LeadTimeDays).Headed("profile"),
    ];

    private static Field[] Investment =>
    [
        Choice(F.InvestmentForm, Words.InvestmentForms, "How money lowers the setup cost. Inferred when absent."),
        Number(F.InvestmentScale, investmentScale, "The scale of the investment function (b or λ)."),
        Number(F.CostToHalveSetup, positive, "The investment that halves the setup cost.").Gives(F.InvestmentScale),
        Share(F.SetupReductionRate, positive,
            "Share of the setup cost removed by each unit of money (δ = 1/b). Logarithmic form.")
            .Gives(F.InvestmentScale),
        Number(F.InvestmentExponent, investmentExponent, "The exponent of the power form (ω)."),
        Share(F.CapitalCostRate, positive, "Yearly cost of each unit of money invested (θ).")
            .Headed("cost of capital, cost of capital rate, interest rate, wacc"),
    ];

    private static Field[] Policy =>
    [
        Number(F.CurrentOrderQuantity, amount, "Today's order quantity, to compare with.")
            .Headed("current order size, current lot size, current q, current eoq"),
        Number(F.CurrentReorderPoint, level, "Today's reorder point, to compare with.")
            .Headed("current rop, current reorder level, current r, current min, current min level"),
        Number(F.CurrentOrderUpTo, level, "Today's order-up-to level, if today's policy is min-max.")
            .Headed("current max, current max level, current order up to level"),
        Choice(F.Model, Words.Models, "How service and stock are counted. Inferred when absent."),
        Choice(F.Distribution, Words.Distributions,
            "The shape of demand. Textbook: normal or distribution-free. Operational: any other, or normal."),
        Operational(F.BackorderCostPerYear, amount, "Cost of one unit backordered for a year."),
        Operational(F.ReviewPeriodDays, days, "Days between stock checks. 0: continuously.")
            .Headed("review days, review interval days"),
        Operational(F.LeadTimeSdDays, days, "Standard deviation of the lead time."),
        Operational(F.PackSize, packSize, "Orders are multiples of this, such as 12 or 2.5. 0: none.")
            .Headed("case pack, case size, pack quantity, order multiple, units per pack, units per case"),
        Operational(F.MinOrderQuantity, amount, "The smallest order. 0: none.").Also("moq")
            .Headed("min order, min order size"),
        Operational(F.MaxOrderQuantity, amount, "The largest order. 0: none.").Headed("max order, max order size"),
        Operational(F.DemandLevelSdPerDay, amount, "Standard error of the mean daily demand."),
        Choice(F.FractionalDemand, Field.NoOrYes, "Whether demand comes in fractions of a unit.")
            with { Operational = true },
    ];

    private static Field[] Buying =>
    [
        Choice(F.PolicyType, Words.PolicyTypes, "Whether to order a fixed quantity, the default, or up to a level."),
        Number(F.MaxStock, amount, "The stock position never exceeds this. 0: no limit.")
            .Headed("storage capacity, shelf capacity, bin capacity, stock limit"),
        Number(F.ShelfLifeDays, amount,
            "The stock position never exceeds the demand of the lead time and this many days. 0: no limit."),
        new(F.PriceBreaks, FieldKind.Components, "The price of all units of an order, from each quantity up."),
    ];

    /// <summary>Any number passes here, so that no plan fails for them. An order refuses what cannot be.</summary>
    private static Field[] Stock =>
    [
        Number(F.OnHand, level, "The units in stock today. Only orders use it."),
        Number(F.OnOrder, level, "The units ordered and not yet received. Only orders use it."),
        Number(F.Backordered, level, "The units owed to customers, or reserved for them. Only orders use it."),
        Choice(F.Discontinued, Field.NoOrYes, "Whether the item is no longer bought, so that nothing is ordered."),
    ];

    private static Field Text(F id, string help) => new(id, FieldKind.Text, help);

    private static Field Number(F id, Core.Range range, string help) =>
        new(id, FieldKind.Number, help) { Range = range };

    private static Field Share(F id, Core.Range range, string help) => new(id, FieldKind.Share, help) { Range = range };

    private static Field Choice(F id, string[] words, string help) =>
        new(id, FieldKind.Choice, help) { Choices = words };

    private static Field Operational(F id, Core.Range range, string help) =>
        Number(id, range, help) with { Operational = true };
}

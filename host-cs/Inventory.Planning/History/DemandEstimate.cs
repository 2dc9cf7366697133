using F = Inventory.Planning.FieldId;

namespace Inventory.Planning;

/// <summary>How often and how evenly an item sells. Sales are rare from 1.32 periods apart, and uneven from a squared coefficient of variation of 0.49.</summary>
public enum DemandClass
{
    /// <summary>It never sold.</summary>
    NoSales,

    /// <summary>Frequent, even sales.</summary>
    Smooth,

    /// <summary>Frequent, uneven sales.</summary>
    Erratic,

    /// <summary>Rare, even sales.</summary>
    Intermittent,

    /// <summary>Rare, uneven sales.</summary>
    Lumpy,
}

/// <summary>An item's rank by the value of its demand: at unit cost, or at holding cost unless every item has a unit cost.</summary>
public enum AbcClass
{
    /// <summary>The items that make the first 80% of the value.</summary>
    A,

    /// <summary>The next 15%.</summary>
    B,

    /// <summary>The rest.</summary>
    C,
}

/// <summary>An item's demand as it will be. Over t periods its mean is t × Mean, and its variance t × Sd² + (t × LevelSd)².</summary>
public sealed record DemandEstimate
{
    /// <summary>The item's name or code.</summary>
    public required string Sku { get; init; }

    /// <summary>The span of time that the figures are for.</summary>
    public Period Period { get; init; }

    /// <summary>The mean demand in a period, at today's level.</summary>
    public double Mean { get; init; }

    /// <summary>The standard deviation of one period's demand about that level.</summary>
    public double Sd { get; init; }

    /// <summary>How far the level itself may be off: the error of its estimate, and its drift while the plan is in use.</summary>
    public double LevelSd { get; init; }

    /// <summary>Whether any sale was a fraction of a unit.</summary>
    public bool Fractional { get; init; }

    /// <summary>The known periods of the item's life, which starts shortly before its first sale.</summary>
    public int Periods { get; init; }

    /// <summary>Those with a sale.</summary>
    public int PeriodsWithSales { get; init; }

    /// <summary>How often and how evenly it sells.</summary>
    public DemandClass Class { get; init; }

    /// <summary>The change over its life in percent of its mean, if that is large and clear; otherwise 0.</summary>
    public double TrendPercent { get; init; }

    /// <summary>Whether its sales follow the months of the year. It takes two years to tell.</summary>
    public bool Seasonal { get; init; }

    /// <summary>Reasons to doubt the estimate, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = ValueList<string>.Empty;

    /// <summary>The item with this demand in place of its own. Unless it says otherwise, it is operational and reviewed daily.</summary>
    public Item ApplyTo(Item item)
    {
        ArgumentNullException.ThrowIfNull(item);
        var data = item.Data;
        var daily = Core.History.EstimateModule.perDay(Timeline.Days(Period), Mean, Sd, LevelSd);
        data.Remove(Fields.Spellings(F.AnnualDemand) | Fields.Spellings(F.DemandSdPerDay) | Fields.Spellings(F.DemandLevelSdPerDay));
        data.SetText(F.Sku, data.Sku ?? Sku);
        data[F.DemandPerDay] = daily.Item1;
        data[F.DemandSdPerDay] = daily.Item2;
        if (data.Choice(F.Model) != (int)Model.Textbook)
        {
            data[F.DemandLevelSdPerDay] = daily.Item3;
            FillBlank(ref data, F.FractionalDemand, Fractional ? 1 : 0);
            FillBlank(ref data, F.ReviewPeriodDays, 1);
        }

        return new(data);
    }

    internal static void FillBlank(ref ItemData data, F field, double value)
    {
        if (!data.Has(field))
        {
            data[field] = value;
        }
    }
}

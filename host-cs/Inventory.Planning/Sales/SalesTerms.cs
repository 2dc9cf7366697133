namespace Inventory.Planning;

/// <summary>What the user has settled about making sales into a history, and the account of its lines.</summary>
/// <param name="Period">The time step; null to take it from the dates.</param>
/// <param name="From">The history's first day; earlier sales are left out.</param>
/// <param name="To">Its last day, likewise.</param>
internal sealed record SalesTerms(Period? Period, DateOnly? From, DateOnly? To)
{
    public StockoutDays Stockouts { get; init; } = new();

    public Account Account { get; } = new();

    public bool SumRepeatedSkus { get; init; }

    public bool ByLocation { get; init; }

    public Core.Workers Workers { get; init; } = Core.Workers.Unlimited;

    public bool IsBounded => From is not null || To is not null;

    public bool Excludes(int day) => day < From?.DayNumber || day > To?.DayNumber;
}

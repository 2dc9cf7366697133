namespace Inventory.Tables;

/// <summary>How a catalogue file is read.</summary>
public sealed record CatalogueOptions
{
    /// <summary>The sheet, decimal mark and encoding. The last two also hold for the other tables.</summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>
    /// A table of lead-time steps, with the columns profile, name, normal_days, minimum_days and crash_cost_per_day.
    /// </summary>
    public string? LeadTimes { get; init; }

    /// <summary>That table as a file or a stream, in place of <see cref="LeadTimes"/>.</summary>
    public TableSource? LeadTimesTable { get; init; }

    /// <summary>The sheet of <see cref="LeadTimes"/>. By default, the visible one whose header fits best.</summary>
    public string? LeadTimesSheet { get; init; }

    /// <summary>A table of price breaks, with the columns sku, min_quantity and unit_cost.</summary>
    public TableSource? PriceBreaks { get; init; }

    /// <summary>The sheet of <see cref="PriceBreaks"/>. By default, the visible one whose header fits best.</summary>
    public string? PriceBreaksSheet { get; init; }

    /// <summary>
    /// Pairs such as <c>annualDemand=Usage 2024</c>, which name the columns that are not recognised. An empty header
    /// ignores the field's column.
    /// </summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Pairs such as <c>fillRate=0.98</c>, which replace a field in every row.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>Pairs such as <c>fillRate=0.98</c>, which fill a field where it is blank.</summary>
    public IReadOnlyList<string> Defaults { get; init; } = [];

    internal TableSource? LeadTimesSource => LeadTimesTable ?? (LeadTimes is null ? null : new(LeadTimes));
}

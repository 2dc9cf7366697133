using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>A column of a result: text, a date, or a number of some measure. Null is an empty cell.</summary>
internal sealed class Column<T>
{
    public Column(string header, Func<T, string?> text) => (Header, Text) = (header, text);

    public Column(string header, Measure measure, Func<T, double?> number) =>
        (Header, Measure, Number) = (header, measure, number);

    public Column(string header, Func<T, DateOnly?> date)
        : this(header, row => date(row) is { } day ? Timeline.Show(day) : null) => Date = date;

    /// <summary>Its name, in snake case.</summary>
    public string Header { get; }

    public Measure Measure { get; }

    /// <summary>Null for a number. A date has its text too.</summary>
    public Func<T, string?>? Text { get; }

    public Func<T, double?>? Number { get; }

    public Func<T, DateOnly?>? Date { get; }

    /// <summary>Its width in a workbook, in characters.</summary>
    public double Width => Header switch
    {
        "sku" or "binding" or "location" or "supplier" => 24,
        "crash_plan" or "description" => 44,
        "message" or "warnings" => 80,
        "reason" or "supplier_minimum" => 150,
        _ => Math.Max(Number is null ? 12 : 15, Header.Length + 4),
    };
}

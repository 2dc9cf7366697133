using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Plans a catalogue that is kept as CSV, TSV, .xlsx or .xls. A bad row gets errors, and does not stop the others.</summary>
public static class CatalogueFile
{
    /// <summary>The items of a file in which every row is valid, to change or to plan with <see cref="CataloguePlanner"/>.</summary>
    /// <exception cref="TableException">A file cannot be used, or a row is not valid.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    public static IReadOnlyList<Item> ReadItems(string path, CatalogueOptions? options = null)
    {
        using var table = Open(path, options);
        return [.. table.Rows().Select(row => CheckedRow.Of(ref row) is { Errors: { } errors } bad
            ? throw new TableException(table.Name, bad.Failed(errors).Message)
            : new Item(row.Data))];
    }

    /// <summary>The whole plan, in memory.</summary>
    /// <exception cref="TableException">A file cannot be used.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CataloguePlan Plan(
        string path, CatalogueOptions? options = null, PlanOptions? planOptions = null, CancellationToken cancellationToken = default)
    {
        using var input = Open(path, options).ToInput();
        var plan = new PlanRun(planOptions, cancellationToken).Collect(input.Batches);
        return plan with { Summary = input.WithNotes(plan.Summary) };
    }

    /// <summary>Streams the plan to a .csv, .tsv, .json or .xlsx file, which is replaced whole or left as it was.</summary>
    /// <exception cref="IOException">A file cannot be used or written.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PlanSummary PlanTo(
        string path, string outputPath, CatalogueOptions? options = null, PlanOptions? planOptions = null, CancellationToken cancellationToken = default)
    {
        var format = PlanWriter.FormatOf(outputPath);
        using var input = Open(path, options).ToInput();
        using var file = new AtomicFile(outputPath, path, options?.LeadTimes);
        var summary = PlanWriter.Write(input, new(planOptions, cancellationToken), format, file.Stream);
        file.Commit();
        return summary;
    }

    private static CatalogueTable Open(string path, CatalogueOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        return CatalogueTable.Open(path, options ?? new(), ByteSource.Open);
    }
}

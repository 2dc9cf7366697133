using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>
/// Catalogues that are kept as CSV, TSV, .xlsx or .xls. In a plan, a bad row gets errors and does not stop the others.
/// </summary>
public static class CatalogueFile
{
    /// <summary>The items of a table, for a <see cref="PlanRequest"/>. Beside a history they need no demand.</summary>
    public static ItemSource Source(TableSource table, CatalogueOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(reading => CatalogueTable.Open(table, options ?? new(), reading).ToRows());
    }

    /// <summary>
    /// In place of a table: an item for each series of a history, made of <see cref="CatalogueOptions.Set"/>,
    /// <see cref="CatalogueOptions.Defaults"/> and the lead-time table.
    /// </summary>
    public static ItemSource ForEachSeries(CatalogueOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new(reading =>
        {
            ColumnVocabulary.CheckTables(options, hasItems: false);
            return new ItemCompleter(options, reading).ForEachSeries();
        });
    }

    /// <summary>The items of a file in which every row is valid, to change or to plan.</summary>
    /// <exception cref="TableException">A file cannot be used, or a row is not valid.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    public static IReadOnlyList<Item> ReadItems(string path, CatalogueOptions? options = null) =>
        CatalogueTable.ReadItems(path, options, default);

    /// <summary>As <see cref="ReadItems"/>, from a file or a stream.</summary>
    public static Task<IReadOnlyList<Item>> ReadItemsAsync(
        TableSource table, CatalogueOptions? options = null, CancellationToken cancellationToken = default) =>
        Background.Run(() => CatalogueTable.ReadItems(table, options, new(true, cancellationToken)), cancellationToken);

    /// <summary>The whole plan, in memory.</summary>
    /// <exception cref="TableException">A file cannot be used.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CataloguePlan Plan(
        string path,
        CatalogueOptions? options = null,
        PlanOptions? planOptions = null,
        CancellationToken cancellationToken = default)
    {
        using var run = Start(path, options, planOptions, cancellationToken);
        return run.Plan();
    }

    /// <summary>Streams the plan to a .csv, .tsv, .json or .xlsx file, replaced whole or left as it was.</summary>
    /// <exception cref="IOException">A file cannot be used or written.</exception>
    /// <exception cref="InvalidItemException">An option is wrong.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PlanSummary PlanTo(
        string path,
        string outputPath,
        CatalogueOptions? options = null,
        PlanOptions? planOptions = null,
        CancellationToken cancellationToken = default)
    {
        var format = PlanFile.FormatOf(outputPath);
        using var run = Start(path, options, planOptions, cancellationToken);
        using var file = new OutputFile(outputPath, path, options?.LeadTimesSource?.Path, options?.PriceBreaks?.Path);
        var summary = PlanFile.Write(run, file.Stream, format);
        file.Commit();
        return summary;
    }

    private static PlanRun Start(string path, CatalogueOptions? options, PlanOptions? plan, CancellationToken token) =>
        PlanRun.Start(new() { Items = Source(path, options), Options = plan ?? new() }, token);
}

using System.Buffers;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>How a plan is stored.</summary>
public enum PlanFormat
{
    /// <summary>UTF-8 text with commas.</summary>
    Csv,

    /// <summary>UTF-8 text with tabs.</summary>
    Tsv,

    /// <summary>An array of rows, which <see cref="ResultJson"/> reads back.</summary>
    Json,

    /// <summary>An .xlsx file with the sheets Plan, Crash plan and Summary.</summary>
    Workbook,
}

/// <summary>
/// Writes plans, orders and forecasts to streams, which are left open. <see cref="OutputFile"/> gives one for a file.
/// </summary>
public static class PlanFile
{
    /// <summary>The format that a file's name asks for.</summary>
    /// <param name="path">The file.</param>
    /// <param name="fallback">The format for a name whose ending says nothing.</param>
    /// <exception cref="TableException">The ending is not a plan's.</exception>
    public static PlanFormat FormatOf(string path, PlanFormat? fallback = null) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => PlanFormat.Csv,
            ".tsv" => PlanFormat.Tsv,
            ".json" => PlanFormat.Json,
            ".xlsx" => PlanFormat.Workbook,
            not (".xls" or ".ods" or ".html") when fallback is { } chosen => chosen,
            _ => throw new TableException(path, "the name of a plan must end in .csv, .tsv, .json or .xlsx"),
        };

    /// <summary>Writes a run's rows as they become ready, in level memory.</summary>
    /// <returns>The run's summary.</returns>
    /// <exception cref="IOException">A table cannot be used, or the stream cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The run's token was cancelled.</exception>
    public static PlanSummary Write(PlanRun run, Stream output, PlanFormat format)
    {
        ArgumentNullException.ThrowIfNull(run);
        using var writer = Writer(format, run.Layout, output, run.Token);
        foreach (var batch in run.Batches(writer.Format))
        {
            writer.Write(batch);
        }

        writer.Finish(run.Summary);
        return run.Summary;
    }

    /// <summary>The same, by the stream's asynchronous methods alone.</summary>
    public static Task<PlanSummary> WriteAsync(PlanRun run, Stream output, PlanFormat format)
    {
        ArgumentNullException.ThrowIfNull(run);
        return Background.Write(output, stream => Write(run, stream, format), run.Token);
    }

    /// <summary>Writes a plan that is in memory, by the stream's asynchronous methods alone.</summary>
    public static Task WriteAsync(
        CataloguePlan plan, Stream output, PlanFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return Background.Write(output, WriteRows, cancellationToken);

        PlanSummary WriteRows(Stream stream)
        {
            using var writer = Writer(format, PlanLayout.Of(plan.Rows), stream, cancellationToken);
            foreach (var rows in plan.Rows.Chunk(RowInput.BatchSize))
            {
                cancellationToken.ThrowIfCancellationRequested();
                var text = new ArrayBufferWriter<byte>();
                writer.Format?.Invoke(rows, text);
                writer.Write(new(rows, text));
            }

            writer.Finish(plan.Summary);
            return plan.Summary;
        }
    }

    /// <summary>
    /// Writes a row for each item. A workbook starts with a sheet of what to order, grouped by supplier with totals.
    /// </summary>
    public static void Write(OrderSheet orders, Stream output, PlanFormat format) =>
        OrderTables.Write(orders ?? throw new ArgumentNullException(nameof(orders)), output, format);

    /// <summary>The same, by the stream's asynchronous methods alone.</summary>
    public static Task WriteAsync(
        OrderSheet orders, Stream output, PlanFormat format, CancellationToken cancellationToken = default) =>
        Background.Write(output, stream => { Write(orders, stream, format); return 0; }, cancellationToken);

    /// <summary>Writes the rules as their ERP imports them: as CSV, TSV or, but for Tryton, a workbook.</summary>
    /// <exception cref="TableException">The ERP does not import this format.</exception>
    public static void Write(ErpPlan rules, Stream output, PlanFormat format) =>
        ErpTables.Write(rules ?? throw new ArgumentNullException(nameof(rules)), output, format);

    /// <summary>The same, by the stream's asynchronous methods alone.</summary>
    public static Task WriteAsync(
        ErpPlan rules, Stream output, PlanFormat format, CancellationToken cancellationToken = default) =>
        Background.Write(output, stream => { Write(rules, stream, format); return 0; }, cancellationToken);

    /// <summary>Writes a row for each item and coming period.</summary>
    public static void Write(SalesForecast forecast, Stream output, PlanFormat format) =>
        ForecastTables.Write(forecast ?? throw new ArgumentNullException(nameof(forecast)), output, format);

    /// <summary>The same, by the stream's asynchronous methods alone.</summary>
    public static Task WriteAsync(
        SalesForecast forecast, Stream output, PlanFormat format, CancellationToken cancellationToken = default) =>
        Background.Write(output, stream => { Write(forecast, stream, format); return 0; }, cancellationToken);

    private static PlanWriter Writer(PlanFormat format, PlanLayout layout, Stream output, CancellationToken token) =>
        format switch
        {
            PlanFormat.Csv => new CsvPlan(new(PlanColumns.Of(layout), ','), output),
            PlanFormat.Tsv => new CsvPlan(new(PlanColumns.Of(layout), '\t'), output),
            PlanFormat.Json => new JsonPlan(output),
            PlanFormat.Workbook => new WorkbookPlan(layout, new(output, Workbook.MostRows), token),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
}

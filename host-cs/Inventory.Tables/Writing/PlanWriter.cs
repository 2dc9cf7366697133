using Inventory.Planning;

namespace Inventory.Tables;

internal enum PlanFormat
{
    Csv,
    Tsv,
    Json,
    Workbook,
}

/// <summary>Plans rows into a stream, in one of the formats.</summary>
internal static class PlanWriter
{
    /// <exception cref="TableException">The file's name has no known ending, and there is no fallback.</exception>
    public static PlanFormat FormatOf(string path, PlanFormat? fallback = null) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => PlanFormat.Csv,
        ".tsv" => PlanFormat.Tsv,
        ".json" => PlanFormat.Json,
        ".xlsx" => PlanFormat.Workbook,
        not (".xls" or ".ods" or ".html") when fallback is { } chosen => chosen,
        _ => throw new TableException(path, "the name of a plan must end in .csv, .tsv, .json or .xlsx"),
    };

    public static PlanSummary Write(PlanInput input, PlanRun run, PlanFormat format, Stream output) => format switch
    {
        PlanFormat.Json => new JsonPlan(input.ExtraColumns).Write(input, run, output),
        PlanFormat.Workbook => WorkbookPlan.Write(input, run, output),
        _ => new CsvPlan(PlanColumn.Of(input), format == PlanFormat.Tsv ? '\t' : ',').Write(input, run, output),
    };
}

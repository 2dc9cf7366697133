using System.CommandLine;
using System.Text.Json;
using Inventory.Planning;

namespace Inventory.Cli;

/// <summary>A command that reads an item, or an array of them, from JSON, and gives one result for each.</summary>
internal abstract class ItemCommand<TResult> : ToolCommand
{
    private readonly Argument<string> path = new("ITEM.json") { Description = "An item or an array of items. - reads standard input." };
    private readonly Option<OutputFormat> format = SharedOptions.Format();
    private readonly Option<string?> report = SharedOptions.Report();
    private readonly OverrideOptions overrides;

    protected ItemCommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        Add(path);
        Add(format);
        overrides = new(this);
        SetAction(Run);
    }

    protected Terminal Terminal { get; }

    /// <summary>Makes the HTML page of the results. Setting it adds --report.</summary>
    protected Func<IReadOnlyList<(Item Item, TResult Result)>, string>? Page
    {
        get;
        init
        {
            field = value;
            Add(report);
        }
    }

    /// <summary>Reads the command's own options, before any item.</summary>
    /// <returns>The work for one item, which throws <see cref="InvalidItemException"/> if it cannot be done.</returns>
    protected abstract Func<Item, TResult> Prepare(ParseResult parsed);

    protected abstract void WriteText(Item item, TResult result);

    protected abstract void WriteMembers(Utf8JsonWriter json, TResult result);

    protected abstract IEnumerable<IEnumerable<CsvCell>> CsvOf(TResult result);

    /// <summary>Writes the result's warnings.</summary>
    /// <returns>The exit code that the result deserves.</returns>
    protected abstract int Conclude(TResult result);

    protected virtual void WriteJson(Utf8JsonWriter json, IReadOnlyList<TResult> results, bool isArray)
    {
        if (isArray)
        {
            json.WriteObjects(null, results, WriteMembers);
        }
        else
        {
            json.WriteObject(null, results[0], WriteMembers);
        }
    }

    /// <summary>Where the user wrote what an error names: an option, or a field of the item at this JSON path.</summary>
    protected virtual string Place(string path, string field) => field == "item" ? path : $"{path}.{field}";

    private int Run(ParseResult parsed)
    {
        var source = parsed.GetRequiredValue(path);
        var work = Prepare(parsed);
        var file = Read(source, overrides.Read(parsed));
        var results = Compute(source, file, work);
        if (Page is not null && parsed.GetValue(report) is { } target)
        {
            ReportFile.Write(target, () => Page(results), source);
        }

        Write(parsed.GetValue(format), results, file.IsArray);
        return results.Select(pair => Conclude(pair.Result)).DefaultIfEmpty().Max();
    }

    private ItemFile Read(string source, Overrides values)
    {
        if (source != "-" && !File.Exists(source))
        {
            throw new UsageException($"{source}: {(Directory.Exists(source) ? "this is a folder, not a file" : "no such file")}");
        }

        if (Path.GetExtension(source).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xls")
        {
            throw new UsageException($"{source}: {Name} reads JSON; for a table, use: inventory plan {source}");
        }

        try
        {
            using var stream = source == "-" ? null : File.OpenRead(source);
            return PlanningJson.Read(stream ?? Terminal.Input, values);
        }
        catch (InvalidItemException invalid)
        {
            throw new UsageException(invalid.Errors.Select(error => $"{Shown(source)}: {error}"));
        }
    }

    private List<(Item Item, TResult Result)> Compute(string source, ItemFile file, Func<Item, TResult> work)
    {
        List<(Item, TResult)> results = [];
        List<string> errors = [];
        foreach (var (index, item) in file.Items.Index().TakeWhile(_ => errors.Count < ItemReader.MostErrors))
        {
            try
            {
                results.Add((item, work(item)));
            }
            catch (InvalidItemException invalid)
            {
                errors.AddRange(invalid.Errors.Select(e => $"{Shown(source)}: {Place(file.PathOf(index), e.Field)} {e.Reason}"));
            }
        }

        return errors.Count == 0 ? results : throw new UsageException(errors.Distinct());
    }

    private void Write(OutputFormat chosen, List<(Item Item, TResult Result)> results, bool isArray)
    {
        switch (chosen)
        {
            case OutputFormat.Json:
                Terminal.WriteJson(json => WriteJson(json, [.. results.Select(pair => pair.Result)], isArray));
                break;
            case OutputFormat.Csv:
                CsvRows.Write(Terminal, results.SelectMany(pair => CsvOf(pair.Result).Select(row => row.Prepend(new("sku", pair.Item.Sku)))));
                break;
            default:
                foreach (var (index, (item, result)) in results.Index())
                {
                    Terminal.Console.Line(index == 0 ? null : "");
                    WriteText(item, result);
                }

                break;
        }
    }

    private static string Shown(string source) => source == "-" ? "standard input" : source;
}

using System.CommandLine;
using System.Text.Json;
using Inventory.Planning;
using Inventory.Reports;
using Spectre.Console;

namespace Inventory.Cli;

internal sealed class SensitivityCommand : ItemCommand<Sweep[]>
{
    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "The numeric fields to vary, one at a time.",
        HelpName = "FIELD...",
        Required = true,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> by = new("--by") { Description = "Changes in percent. The default is 50,40,25,-25,-40,-50.", HelpName = "LIST" };
    private readonly Option<string?> values = new("--values") { Description = "Values instead of changes, such as 0,0.5,inf.", HelpName = "LIST" };
    private readonly Option<Method> method = SharedOptions.Method();

    public SensitivityCommand(Terminal terminal)
        : base(terminal, "sensitivity", "Show how the best policy moves when one field does.")
    {
        Add(vary);
        Add(by);
        Add(values);
        Add(method);
        Page = SensitivityPage.Of;
        Examples =
        [
            "sensitivity item.json --vary annualDemand holdingCost --report sensitivity.html",
            "sensitivity item.json --vary setupCost --by 10,-10",
            "sensitivity item.json --vary backorderSensitivity --values 0,0.5,inf",
            "sensitivity item.json --vary 'leadTime[0].crashCostPerDay' --format csv",
        ];
    }

    protected override Func<Item, Sweep[]> Prepare(ParseResult parsed)
    {
        var (percents, given, chosen) = (parsed.GetValue(by), parsed.GetValue(values), parsed.GetValue(method));
        if (percents is not null && given is not null)
        {
            throw new UsageException("--by and --values cannot be used together");
        }

        var changes = percents is null ? null : List(by, percents.Replace("%", ""), Fields.Get(FieldId.AnnualDemand));
        var fields = parsed.GetRequiredValue(vary).SelectMany(names => names.Split(',')).Select(name => Known(name.Trim()));
        var sweeps = fields.Select(name => (Name: name, Values: given is null ? null : List(values, given, Fields.Find(name)))).ToList();
        return item => [.. sweeps.Select(sweep => Solved(sweep.Values is null
            ? Planner.VaryBy(item, sweep.Name, changes, chosen)
            : Planner.VaryOver(item, sweep.Name, sweep.Values, chosen)))];
    }

    protected override void WriteText(Item item, Sweep[] result)
    {
        Terminal.Console.Heading(PolicyText.Heading(result[0].Base.Policy));
        foreach (var sweep in result)
        {
            var table = Cells.Table(
                sweep.Field, "Change", "Order", "Reorder point", "Lead days", "Setup cost", "Annual cost", "Cost change", "Saved by investing");
            table.Row([sweep.BaseValue is { } value ? Show(value) : "none", "base", .. Figures(sweep.Base, null)]);
            foreach (var point in sweep.Points)
            {
                table.Row([Show(point.Value), Display.Change(point.ChangePercent), .. Figures(point.Result, point.AnnualCostChangePercent)]);
            }

            Terminal.Console.Write(table);
        }
    }

    protected override void WriteMembers(Utf8JsonWriter json, Sweep[] result) => ResultJson.Points(json, result);

    protected override void WriteJson(Utf8JsonWriter json, IReadOnlyList<Sweep[]> results, bool isArray) =>
        WriteMembers(json, [.. results.SelectMany(sweeps => sweeps)]);

    protected override IEnumerable<IEnumerable<CsvCell>> CsvOf(Sweep[] result) =>
        result.SelectMany(sweep => sweep.Points, IEnumerable<CsvCell> (sweep, point) =>
        [
            new("field", sweep.Field),
            new("value", point.Value),
            new("change_percent", point.ChangePercent),
            .. CsvRows.Of(point.Result),
            new("order_quantity_change_percent", point.OrderQuantityChangePercent),
            new("setup_cost_change_percent", point.SetupCostChangePercent),
            new("annual_cost_change_percent", point.AnnualCostChangePercent),
            new("status", point.Result is null ? "error" : "ok"),
            new("message", string.Join("; ", point.Errors)),
        ]);

    protected override int Conclude(Sweep[] result)
    {
        var points = result.SelectMany(sweep => sweep.Points).ToList();
        var basis = result[0].Base.Policy;
        var warnings = points.SelectMany(point => point.Result?.Policy.Warnings ?? []).Except(basis.Warnings);
        Terminal.Warn(basis with { Warnings = [.. basis.Warnings, .. warnings.Select(warning => $"At some values: {warning}")] });
        var errors = points.SelectMany(point => point.Errors).Select(error => basis.Sku is null ? $"{error}" : $"{basis.Sku}: {error}").ToList();
        Terminal.Fail(errors);
        return errors.Count == 0 ? ExitCodes.Done : ExitCodes.SomeFailed;
    }

    private static string Known(string name)
    {
        try
        {
            return Variable.Named(name).Name;
        }
        catch (InvalidItemException invalid)
        {
            throw new UsageException($"--vary {invalid.Message}");
        }
    }

    private static double[] List(Option option, string text, Field? field) =>
    [
        .. text.Split(',').Select(part => (field ?? Fields.Get(FieldId.AnnualDemand)).TryParse(part, out var value)
            ? value
            : throw new UsageException($"{option.Name} has {Names.Quote(part)}, but must be numbers with commas between them")),
    ];

    /// <summary>A sweep with no result at all is bad input, not a partial answer.</summary>
    private static Sweep Solved(Sweep sweep) => sweep.Points.Any(point => point.Result is not null)
        ? sweep
        : throw new InvalidItemException([.. sweep.Points.SelectMany(point => point.Errors)]);

    private static string Show(double value) => Math.Abs(value) < 1 ? Numbers.Show(value is < 1e-6 and > -1e-6 ? value : Math.Round(value, 9)) : Display.Number(value);

    private static string[] Figures(Comparison? result, double? costChange) => result is not { Policy: var policy }
        ? ["error"]
        :
        [
            Display.Number(policy.OrderQuantity),
            Display.Number(policy.ReorderPoint),
            Display.Number(policy.LeadTimeDays),
            Display.Money(policy.SetupCost),
            Display.Money(policy.AnnualCost),
            Display.Change(costChange),
            $"{Display.Number(result.SavingsPercent)}%",
        ];
}

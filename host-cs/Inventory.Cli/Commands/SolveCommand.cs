using System.CommandLine;
using System.Text.Json;
using Inventory.Planning;
using Inventory.Reports;

namespace Inventory.Cli;

internal sealed class SolveCommand : ItemCommand<Comparison>
{
    private readonly Option<Method> method = SharedOptions.Method();

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find the best policy for an item.")
    {
        Add(method);
        Page = ItemPage.Of;
        Examples =
        [
            "solve item.json",
            "solve item.json --set fillRate=0.99 --format json",
            "solve item.json --method published --report item.html",
        ];
    }

    protected override Func<Item, Comparison> Prepare(ParseResult parsed) => item => Planner.Compare(item, parsed.GetValue(method));

    protected override void WriteText(Item item, Comparison result) => PolicyText.Write(Terminal.Console, item, result);

    protected override void WriteMembers(Utf8JsonWriter json, Comparison result) => ResultJson.Members(json, result);

    protected override IEnumerable<IEnumerable<CsvCell>> CsvOf(Comparison result) => [CsvRows.Of(result)];

    protected override int Conclude(Comparison result)
    {
        Terminal.Warn(result.Policy);
        return ExitCodes.Done;
    }
}

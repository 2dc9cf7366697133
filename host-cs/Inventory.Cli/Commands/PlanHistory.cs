using System.CommandLine;
using Inventory.Tables;

namespace Inventory.Cli;

/// <summary>plan --history.</summary>
internal sealed partial class PlanCommand
{
    private HistoryArguments? history;

    partial void AddHistoryOptions(List<string> examples)
    {
        history = new(this, arguments, required: false);
        examples.Add("plan items.csv --history sales.csv --period week -o plan.xlsx");
        examples.Add("plan --history sales.csv --set setupCost=20 --set holdingCost=2 --set leadTimeDays=14 --set fillRate=0.95");
    }

    partial void OpenHistory(ParseResult parsed, List<string?> files, ref PlanInput? input)
    {
        files.AddRange(history!.Files(parsed));
        input = history.Read(parsed)?.ToPlanInput();
    }
}

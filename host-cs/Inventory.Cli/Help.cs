using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Inventory.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines, without the tool's name.</summary>
    public string[] Examples { get; init; } = [];
}

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ((ToolCommand)parseResult.CommandResult.Command).Examples)
        {
            output.WriteLine($"  inventory {example}");
        }

        return ExitCodes.Done;
    }
}

internal sealed class ShowVersion : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        parseResult.InvocationConfiguration.Output.WriteLine(typeof(App).Assembly.GetName().Version?.ToString(3));
        return ExitCodes.Done;
    }
}

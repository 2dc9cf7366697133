using System.CommandLine;
using System.CommandLine.Help;
using Inventory.Planning;

namespace Inventory.Cli;

/// <summary>The command line: parses it, runs a command, and turns failures into messages and exit codes.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new ToolCommand("inventory", "Finds the least-cost inventory policy that meets a service target.")
        {
            Examples = ["solve item.json", "plan items.xlsx -o plan.xlsx", "order @weekly.args", "solve --help"],
        };
        root.Add(new HelpOption { Action = new HelpWithExamples(), Recursive = true });
        root.Add(new VersionOption { Action = new ShowVersion() });
        root.Add(new SolveCommand(terminal));
        root.Add(new EvaluateCommand(terminal));
        root.Add(new SensitivityCommand(terminal));
        root.Add(new PlanCommand(terminal));
        root.Add(new OrderCommand(terminal));
        root.Add(new ForecastCommand(terminal));
        root.Add(new SimulateCommand(terminal));
        root.Add(new BacktestCommand(terminal));
        root.Add(new FieldsCommand(terminal));

        try
        {
            var line = new CommandLine(root, args is [] ? ["--help"] : args);
            return line.Parsed.Action is not (HelpWithExamples or ShowVersion) && line.Errors() is [_, ..] errors
                ? Misused(line, errors, terminal)
                : Invoke(line.Parsed, terminal);
        }
        catch (ClosedPipeException)
        {
            return ExitCodes.ClosedPipe;
        }
        catch (InvalidItemException invalid)
        {
            return terminal.Fail(invalid.Errors.Select(error => error.ToString()));
        }
        catch (UsageException misuse)
        {
            return terminal.Fail(misuse.Lines);
        }
        catch (Tables.TableException refused) when (refused.Message.Split('\n') is [var first, .. var rest])
        {
            terminal.Fail([first]);
            Array.ForEach(rest, terminal.Note);
            return ExitCodes.BadInput;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return terminal.Fail([error.Message]);
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Interrupted. No file was written.");
            return ExitCodes.Interrupted;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return terminal.Fail(["there is not enough memory for this input"]);
        }
        catch (Exception bug)
        {
            // The exception's own message may quote any cell of the input.
            var cause = bug.GetBaseException();
            var place = cause.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains(" Inventory."))?.Trim();
            return terminal.Fail(
                [$"a fault in Inventory stopped this run; please report it: {cause.GetType().Name} {place}"]);
        }
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Action is not (HelpWithExamples or ShowVersion))
        {
            Overwrites.Check(parsed, terminal);
        }

        return parsed.Invoke(new()
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        });
    }

    private static int Misused(CommandLine line, string[] errors, Terminal terminal)
    {
        terminal.Fail(errors);
        var command = line.Parsed.CommandResult.Command;
        var help = command.Subcommands.Count > 0 ? "--help" : $"{command.Name} --help";
        terminal.Note($"{(line.Meant() is { } meant ? $"Did you mean {meant}? " : "")}See: inventory {help}");
        return ExitCodes.BadInput;
    }
}

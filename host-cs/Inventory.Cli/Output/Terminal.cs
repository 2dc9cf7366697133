using System.Text;
using System.Text.Json;
using Inventory.Planning;
using Spectre.Console;

namespace Inventory.Cli;

/// <summary>The standard streams. Results go to the output; progress, warnings and errors go to the error stream.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    /// <summary>Wide enough that nothing wraps in a file or a pipe.</summary>
    private const int UnlimitedWidth = 4000;

    public Stream Input => input;

    public Stream Output { get; } = output;

    public TextWriter Out { get; } = Writer(output);

    public TextWriter Error { get; } = Writer(error);

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Tables and styled text on the output. Give it users' text through <see cref="Cells"/>.</summary>
    public IAnsiConsole Console => field ??= Styled(Out, OutputIsScreen);

    /// <summary>Progress and summaries on the error stream.</summary>
    public IAnsiConsole ErrorConsole => field ??= Styled(Error, ErrorIsScreen);

    public void Note(string text) => Error.WriteLine(Names.Printable(text));

    public void Warn(string text) => Note($"warning: {text}");

    public void Warn(Policy policy)
    {
        foreach (var warning in policy.Warnings)
        {
            Warn(policy.Sku is null ? warning : $"{Names.Shorten(policy.Sku)}: {warning}");
        }
    }

    /// <returns>The exit code for bad input.</returns>
    public int Fail(IEnumerable<string> errors)
    {
        foreach (var text in errors)
        {
            Note($"error: {text}");
        }

        return ExitCodes.BadInput;
    }

    public void WriteJson(Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(Output, JsonWriting.Options))
        {
            write(json);
        }

        Out.WriteLine();
    }

    private static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };

    private static IAnsiConsole Styled(TextWriter writer, bool isScreen)
    {
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Capabilities.Unicode = true;
        if (!isScreen)
        {
            console.Profile.Width = UnlimitedWidth;
        }

        return console;
    }
}

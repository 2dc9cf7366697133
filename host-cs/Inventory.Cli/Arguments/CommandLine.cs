using System.CommandLine;
using System.CommandLine.Parsing;

namespace Inventory.Cli;

/// <summary>
/// The arguments of a run, with each <c>@file</c> replaced by what it holds. The parser would do that to any word that
/// starts with @, be it a header, a SKU or the name of a table.
/// </summary>
internal sealed class CommandLine
{
    private const int MostErrors = 10;

    /// <summary>Each word, with the option that it names or is the value of.</summary>
    private readonly List<(Word Word, Option? Option)> words = [];
    private Command command;
    private Option? awaitingValue;
    private bool optionsEnded;

    /// <exception cref="UsageException">A file of options cannot be used.</exception>
    public CommandLine(Command root, string[] args)
    {
        command = root;
        Add(args.Select(text => new Word(text)), []);
        var typed = words.Where(pair => pair is { Word.Place: null, Option.Arity.MaximumNumberOfValues: <= 1 })
            .Select(pair => pair.Option).ToHashSet();
        words.RemoveAll(pair => pair.Word.Place is not null && typed.Contains(pair.Option));
        Parsed = root.Parse([.. words.Select(pair => pair.Word.Text)], Parsing);
    }

    public ParseResult Parsed { get; }

    private static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null };

    /// <summary>What is wrong with the arguments, each after its file and line if it has them.</summary>
    public string[] Errors()
    {
        // The parser takes a misspelt option for the table of items.
        var unknown = words.Where(pair => pair is { Option: null, Word: { Place: not null, Text: ['-', '-', _, ..] } })
            .Where(pair => !optionsEnded && pair.Word.Text != "--help")
            .Select(pair => $"{pair.Word.Place}: {pair.Word.Text} is not an option of {command.Name}").ToArray();
        return unknown is [] ? [.. Parsed.Errors.Take(MostErrors).Select(Describe)] : unknown;
    }

    /// <summary>The command or option that a word may be a misspelling of.</summary>
    public string? Meant()
    {
        var names = command.Subcommands.Select(c => c.Name).Concat(command.Options.Select(o => o.Name));
        return Parsed.Tokens.Select(token => token.Value)
            .Where(word => Parsed.UnmatchedTokens.Contains(word) || word is ['-', '-', ..]).Take(100)
            .Select(word => names.Contains(word) ? null : Nearest(names, word))
            .FirstOrDefault(name => name is not null);
    }

    /// <summary>The parser suggests names only for a word that it cannot place, so it gets this one alone.</summary>
    private static string? Nearest(IEnumerable<string> names, string word)
    {
        var probe = new Command("probe");
        names.ToList().ForEach(name => probe.Add(new Option<bool>(name)));
        using var said = new StringWriter();
        probe.Parse([word], Parsing).Invoke(new() { Output = said, Error = TextWriter.Null });
        return said.ToString().Split(said.NewLine).FirstOrDefault(names.Contains);
    }

    private string Describe(ParseError error)
    {
        var option = (error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult)?.Option;
        var (word, _) = words.FindLast(pair => option is null
            ? pair.Option is null && error.Message.Contains($"'{pair.Word.Text}'", StringComparison.Ordinal)
            : pair.Option == option);
        var message = string.Join(' ', error.Message.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return word?.Place is not { } place ? message
            : option is null ? $"{place}: {message} A value that holds a space needs quotes."
            : $"{place}: {message}";
    }

    private void Add(IEnumerable<Word> given, string[] open)
    {
        foreach (var word in given)
        {
            if (word is not { Text: ['@', .. var path], IsQuoted: false }
                || awaitingValue is not null || optionsEnded || Path.Exists(word.Text))
            {
                Add(word);
                continue;
            }

            Add(open.Contains(path)
                ? throw new UsageException($"{word.Place}: {word.Text} is already being read; remove it from this line")
                : OptionsFile.Read(word), [.. open, path]);
        }
    }

    private void Add(Word word)
    {
        var name = word.Text.Split('=', ':')[0];
        var named = command.Options.FirstOrDefault(o => !optionsEnded && (o.Name == name || o.Aliases.Contains(name)));
        words.Add((word, named ?? awaitingValue));
        awaitingValue = name == word.Text && named?.Arity.MinimumNumberOfValues > 0 ? named : null;
        optionsEnded |= word.Text == "--";
        command = command.Subcommands.FirstOrDefault(sub => sub.Name == word.Text) ?? command;
    }
}

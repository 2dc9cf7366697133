using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Inventory.Cli;

/// <summary>One argument.</summary>
/// <param name="Text">Its text, without quotes.</param>
/// <param name="Place">Its file and line; null if it was typed.</param>
/// <param name="IsQuoted">Whether it starts with a quote, and so names no file of options.</param>
internal sealed record Word(string Text, string? Place = null, bool IsQuoted = false);

/// <summary>
/// Splits a file of options into arguments. The parser's own reader drops quotes unseen, and cannot name a line.
/// </summary>
internal static partial class OptionsFile
{
    private const int MostBytes = 1 << 20;

    /// <exception cref="UsageException">The file cannot be read, or has a quote that is not closed.</exception>
    public static IEnumerable<Word> Read(Word reference) => Text(reference).ReplaceLineEndings("\n").Split('\n')
        .SelectMany((line, index) => Split(line, $"{reference.Text[1..]}, line {index + 1}"));

    private static IEnumerable<Word> Split(string line, string place)
    {
        foreach (var word in Words().Matches(line).TakeWhile(word => word.Value[0] != '#'))
        {
            if (word.Groups["open"].Success)
            {
                throw new UsageException(
                    $"{place}: the quote ({word.Groups["open"].Value}) is not closed on this line. Close it; "
                    + "or, if it is part of a value, put the value in the other kind of quotes");
            }

            // A command that is pasted from a script brings its marks for a continued line.
            if (word.Value is not (@"\" or "^" or "`") || line.AsSpan(word.Index + 1).Trim() is not [])
            {
                var parts = word.Groups["text"].Captures;
                yield return new(string.Concat(parts), place, parts.FirstOrDefault()?.Index != word.Index);
            }
        }
    }

    private static string Text(Word reference)
    {
        var (path, bytes) = (reference.Text[1..], new byte[MostBytes + 1]);
        UsageException Refusal(string cause) =>
            new($"{(reference.Place is { } place ? $"{place}: " : "")}{reference.Text}: {cause}");
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            bytes = bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(Directory.Exists(path) ? "this is a folder, not a file of options"
                : path == "" ? "the name of a file of options must follow the @, with no space"
                : File.Exists(path) ? $"cannot be read: {e.Message}"
                : $"no such file: the options were sought in {Path.GetFullPath(path)}");
        }

        // A byte-order mark overrules this guess.
        var guess = Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        using var reader = new StreamReader(new MemoryStream(bytes), guess);
        return reader.ReadToEnd() is var text && bytes.Length <= MostBytes && !text.Contains('\0')
            ? text
            : throw Refusal("this is not a file of options, which is plain text of at most 1 MB");
    }

    /// <summary>
    /// A double quote opens anywhere, and is doubled to stand for itself. Single quotes, and the curly ones of a word
    /// processor, open only where a value starts, so that O'Brien needs none.
    /// </summary>
    [GeneratedRegex("""
        (?> " (?> (?<text>[^"]+) | (?<text>")" )* "
          | (?<![^\s=]) (?: '(?<text>[^']*)' | [“„](?<text>[^“”]*)[”“] | (?<open>['“„]) )
          | (?<open>")
          | (?<text>\S)
        )+
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Words();
}

using System.Net;
using System.Text.RegularExpressions;

namespace Host.Tests;

/// <summary>
/// Follows a page as its reader would. Each command is run. Each line of a text or csv block, and each quotation, must
/// be in what the last command printed or wrote, or in an example file. A figure in bold must be in the nearest
/// excerpt. UPDATE_SNAPSHOTS=1 renews the figures of both; a change of wording has to be made by hand.
/// </summary>
public class GuideTests
{
    private const string Date = @"\d{4}-\d\d-\d\d";
    private const string Figure = $@"(?<![\w.-])(?:{Date}|-?\d+(?:,\d{{3}})*(?:\.\d+)?%?)";
    private const string CsvFigure = $@"(?<![\w.-])(?:{Date}|-?\d+(?:\.\d+)?)";

    private static readonly string Examples =
        string.Join('\n', Directory.GetFiles(Repo.File("examples")).Order().Select(File.ReadAllText));

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/guide.md")]
    public void The_commands_give_what_the_page_quotes(string page)
    {
        var text = File.ReadAllText(Repo.File(page)).ReplaceLineEndings("\n");

        Assert.Contains("\ninventory order @", text);
        Repo.AssertCurrent(page, Renew(text));
    }

    [Fact]
    public void A_stale_figure_is_renewed_in_the_excerpt_and_in_the_prose()
    {
        static string Page(string cost) =>
            $"```sh\ninventory solve examples/logarithmic.json\n```\n> It costs {cost} a year\n\nThat is **{cost}**.";

        Assert.Equal(Page("2,273.59"), Renew(Page("12.5")));
    }

    [Theory]
    [InlineData("```sh\ninventory solve examples/missing.json\n```")]
    [InlineData("```sh\ninventory solve examples/power.json\n```\n> It earns 5 a year")]
    [InlineData("```csv\n2023-01-03,GLOVE-L,10\n```\nThat is **11** gloves.")]
    public void A_failed_command_and_an_invented_quotation_or_figure_are_caught(string page) =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Renew(page));

    private static string Renew(string page)
    {
        var output = "";
        var figures = new List<(string Shown, string Real)>();

        string Excerpt(IEnumerable<string> lines, string figure)
        {
            figures.Clear();
            return string.Join('\n', lines.Select(line =>
            {
                var real = Find(line, output + Examples, figure);
                figures.AddRange(Regex.Matches(line, figure).Zip(Regex.Matches(real, figure), (a, b) => (a.Value, b.Value)));
                return real;
            }));
        }

        string Bold(string shown) =>
            Assert.Single(figures.Where(pair => pair.Shown == shown).Select(pair => pair.Real).Distinct());

        var parts = $@"^```(?<kind>\w+)\n(?<body>(?s:.*?))\n```|^> (?<quote>.+)|\*\*(?<bold>{Figure})\*\*";
        return Regex.Replace(page, parts, part =>
        {
            var (kind, lines) = (part.Groups["kind"].Value, part.Groups["body"].Value.Split('\n'));
            foreach (var line in kind == "sh" ? lines : [])
            {
                var command = Regex.Match(line, @"^(?:inventory|dotnet run --project \S+ --) (.+)");
                output = command.Success ? Run(command.Groups[1].Value) : output;
            }

            return kind is "text" or "csv" ? $"```{kind}\n{Excerpt(lines, kind == "csv" ? CsvFigure : Figure)}\n```"
                : part.Groups["quote"] is { Success: true } quote ? $"> {Excerpt([quote.Value], Figure)}"
                : part.Groups["bold"] is { Success: true } bold ? $"**{Bold(bold.Value)}**"
                : part.Value;
        }, RegexOptions.Multiline);
    }

    /// <summary>The line if the source has it, or else the first that differs only in figures and padding.</summary>
    private static string Find(string line, string source, string figure)
    {
        var words = Regex.Split(line, figure).Select(part => Regex.Replace(Regex.Escape(part), @"(\\ )+", " +"));
        var found = Regex.Matches(source, string.Join(figure, words)).Select(match => match.Value).ToList();

        Assert.True(found.Count > 0, $"Nothing that was printed or written reads like: {line}");
        return found.Contains(line) ? line : found[0];
    }

    /// <summary>What a command prints and writes. All tests share one current folder, so paths are made whole.</summary>
    private static string Run(string command)
    {
        using Scratch written = new(), options = new();

        IEnumerable<string> Placed(string line) => Cli.Words(line).Select(word =>
            word.StartsWith('@') ? "@" + options.Write(Path.GetFileName(word), Copy(word[1..]))
            : word.StartsWith("examples/", StringComparison.Ordinal) ? Repo.File(word)
            : Path.GetExtension(word) is ".csv" or ".xlsx" or ".html" ? written.PathOf(word)
            : word);

        string Copy(string file) => string.Join('\n', File.ReadLines(Repo.File(file))
            .Where(line => !line.StartsWith('#')).SelectMany(Placed).Select(word => $"\"{word}\""));

        var run = Cli.Run([.. Placed(command)]).Succeeded();
        var files = Directory.GetFiles(written.Folder).Where(file => Path.GetExtension(file) != ".xlsx").Order();
        return string.Join('\n', [run.Out, run.Error, .. files.Select(File.ReadAllText).Select(WebUtility.HtmlDecode), ""]);
    }
}

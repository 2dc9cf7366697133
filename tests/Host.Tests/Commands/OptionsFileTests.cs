using System.Text;
using Inventory.Cli;

namespace Host.Tests.Commands;

public sealed class OptionsFileTests : IDisposable
{
    private const string Export = "Item #,Usage \"24\",@cost,sd\n@A,600,20,7\n";

    private const string Terms = "--set setupCost=200 --set leadTimeDays=56 --set fillRate=0.98";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--period week\t-o  x.csv", "--period|week|-o|x.csv")]
    [InlineData("# a comment's \"quote\n--sheet A # another\n\n--sheet B#1", "--sheet|A|--sheet|B#1")]
    [InlineData("\"sku=Item #\" sku=\"Item #\" 'sku=Item #' sku='Item #'", "sku=Item #|sku=Item #|sku=Item #|sku=Item #")]
    [InlineData("\"size=5\"\" pipe\" 'size=5\" pipe' \"\" \"#1\"", "size=5\" pipe|size=5\" pipe||#1")]
    [InlineData(@"C:\new\table.csv ""\\server\My exports\"" C:\O'Brien\a.csv", @"C:\new\table.csv|\\server\My exports\|C:\O'Brien\a.csv")]
    [InlineData("“Qty shipped” sku=„Artikel Nr“ ~/$HOME/*", "Qty shipped|sku=Artikel Nr|~/$HOME/*")]
    [InlineData("--to x \\\r\n--from y ^\r--sheet ^ z `", "--to|x|--from|y|--sheet|^|z")]
    public void A_file_is_split_into_arguments(string text, string expected) => Assert.Equal(
        expected.Split('|'), OptionsFile.Read(new("@" + scratch.Write("job.args", text))).Select(word => word.Text));

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_file_gives_what_its_arguments_give_when_typed(string name, bool marked)
    {
        var (items, encoding) = (scratch.Write("my items.csv", Export.Replace("sd", "Stück")), Encoding.GetEncoding(name));
        var text = $"# Monday\r\n\"{items}\"\r\n--column \"sku=Item #\" --column 'annualDemand=Usage \"24\"' # units\r\n"
            + $"--column holdingCost=@cost --column demandSdPerWeek=Stück\r\n{Terms}\r\n--format csv";
        File.WriteAllBytes(scratch.PathOf("job.args"), [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)]);
        var typed = Cli.Run(
        [
            "plan", items, "--column", "sku=Item #", "--column", "annualDemand=Usage \"24\"", "--column", "holdingCost=@cost",
            "--column", "demandSdPerWeek=Stück", .. Cli.Words(Terms), "--format", "csv",
        ]).Succeeded();
        Assert.Contains("'@A,ok,", typed.Out);
        Assert.Equal(typed, Cli.Run("plan", "@" + scratch.PathOf("job.args")));
    }

    [Fact]
    public void A_file_may_hold_the_command_and_name_another_and_a_typed_option_wins()
    {
        var (item, terms) = (Repo.Example("power.json"), scratch.Write("terms.args", "--set fillRate=0.9"));
        var job = scratch.Write("job.args", $"solve \"{item}\" --format=csv\n@\"{terms}\"");
        Assert.Equal(
            Cli.Run("solve", item, "--set", "fillRate=0.9", "--set", "setupCost=90", "--format", "json").Succeeded(),
            Cli.Run("@" + job, "--format", "json", "--set", "setupCost=90"));
    }

    [Fact]
    public void A_value_that_starts_with_an_at_sign_stays_a_value()
    {
        var options = "@" + scratch.Write("job.args", "--format json");
        Cli.Run("forecast", "--history", options).Refused($"{options}: no such file");
        Cli.Run("plan", "--", options).Refused($"{options}: no such file");
        Cli.Run("plan", "@" + scratch.Write("quoted.args", $"\"{options}\"")).Refused($"{options}: no such file");

        // Only a name in the current folder can start with the sign.
        var name = $"@{Guid.NewGuid()}.json";
        File.Copy(Repo.Example("power.json"), name);
        try
        {
            Assert.Equal(Cli.Run("solve", Repo.Example("power.json")).Succeeded(), Cli.Run("solve", name));
        }
        finally
        {
            File.Delete(name);
        }
    }

    [Theory]
    [InlineData("--period week\n\n--column \"sku=Item", "job.args, line 3: the quote (\") is not closed")]
    [InlineData("--where size=5\"", "job.args, line 1: the quote (\") is not closed")]
    [InlineData("--sheet 'My\nsheet'", "job.args, line 1: the quote (') is not closed")]
    [InlineData("# typo\r\n--histroy sales.csv", "job.args, line 2: --histroy is not an option of plan", "Did you mean --history?")]
    [InlineData("a.csv\n--period weak", "job.args, line 2: --period is \"weak\", but must be")]
    [InlineData("a.csv\n--sheet #1", "job.args, line 2: Required argument missing for option: '--sheet'")]
    [InlineData("a.csv\n--column sku=Part number", "job.args, line 2: Unrecognized", "'number'", "needs quotes")]
    [InlineData("-o a.csv\n-o b.csv", "job.args, line 2: Option '-o' expects a single argument")]
    [InlineData("\n@absent.args", "job.args, line 2: @absent.args: no such file")]
    [InlineData("@\"SELF\"", "job.args, line 1: @", "is already being read")]
    [InlineData("PK\u0003\u0004\0", "job.args: this is not a file of options")]
    public void A_fault_is_named_with_its_file_and_line(string text, params string[] parts) =>
        Cli.Run("plan", "@" + scratch.Write("job.args", text.Replace("SELF", scratch.PathOf("job.args")))).Refused(parts);

    [Fact]
    public void A_file_that_is_not_there_is_refused()
    {
        Cli.Run("plan", "@absent.args").Refused("error: @absent.args: no such file", Path.GetFullPath("absent.args"));
        Cli.Run("plan", "@" + scratch.Folder).Refused("is a folder");
        Cli.Run("plan", "@", "job.args").Refused("must follow the @");
    }
}

using System.Text.RegularExpressions;
using Inventory.Planning;

namespace Host.Tests;

public class GeneratedDocsTests
{
    [Fact]
    public void TheSchemaIsCurrent() => Repo.AssertCurrent("docs/item.schema.json", PlanningJson.ItemSchema);

    [Fact]
    public void TheTableOfFieldsIsCurrent()
    {
        var rows = Fields.All.Select(field =>
            $"| {string.Join(", ", field.Aliases.Prepend(field.Name).Select(name => $"`{name}`"))} "
            + $"| {field.Help}{(field.Operational ? " Operational model." : "")} | {field.Allowed} |\n");
        var page = File.ReadAllText(Repo.File("docs/fields.md")).ReplaceLineEndings("\n");
        var table = new Regex(@"(?<=\| Field \| Meaning \| Allowed \|\n\|---\|---\|---\|\n)(\|.*\n)*");

        Assert.Matches(table, page);
        Repo.AssertCurrent("docs/fields.md", table.Replace(page, string.Concat(rows), 1));
    }
}

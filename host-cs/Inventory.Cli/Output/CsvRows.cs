using System.Globalization;
using Inventory.Planning;
using Inventory.Tables;
using nietras.SeparatedValues;

namespace Inventory.Cli;

/// <summary>One cell of a small CSV result: text, a number or nothing.</summary>
internal readonly record struct CsvCell(string Header, object? Value);

/// <summary>Small results as CSV, at full precision. Catalogues have their own streaming writer.</summary>
internal static class CsvRows
{
    /// <summary>The columns of a policy; empty cells if there is none.</summary>
    public static IEnumerable<CsvCell> Of(Policy? policy) =>
    [
        new("model", policy is null ? null : Words.Of(policy.Model)),
        new("method", policy is null ? null : Words.Of(policy.Method)),
        new("distribution", policy is null ? null : Words.Of(policy.Distribution)),
        .. PolicyColumns.All.Select(column => new CsvCell(column.Header, policy is null ? null : column.Read(policy))),
        new("crash_plan", string.Join("; ", policy?.CrashPlan.Select(Advice.Step) ?? [])),
        new("binding", string.Join("; ", policy?.Binding.Select(Words.Of) ?? [])),
        new("warnings", string.Join(" ", policy?.Warnings ?? [])),
    ];

    public static IEnumerable<CsvCell> Of(Comparison? result) =>
    [
        .. Of(result?.Policy),
        new("annual_cost_without_investment", result?.WithoutInvestment.AnnualCost),
        new("savings_percent", result?.SavingsPercent),
    ];

    public static void Write(Terminal terminal, IEnumerable<IEnumerable<CsvCell>> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var writer = Sep.New(',').Writer().To(text))
        {
            foreach (var cells in rows)
            {
                using var row = writer.NewRow();
                foreach (var cell in cells)
                {
                    row[cell.Header].Set(Text(cell.Value));
                }
            }
        }

        terminal.Out.Write(text.ToString());
    }

    private static string Text(object? value) => value switch
    {
        double number when double.IsFinite(number) => (number + 0.0).ToString("R", CultureInfo.InvariantCulture),
        double infinite => Numbers.Show(infinite),
        string text => CsvText.Of(text),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}

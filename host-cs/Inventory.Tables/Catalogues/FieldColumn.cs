using System.Runtime.CompilerServices;
using Inventory.Planning;
using F = Inventory.Planning.FieldId;

namespace Inventory.Tables;

/// <summary>A column of a catalogue, which reads its cells into one field.</summary>
internal sealed class FieldColumn
{
    private readonly NumberReader numbers;
    private readonly F id;
    private readonly FieldKind kind;

    /// <summary>A plain number from here up is in percent.</summary>
    private readonly double percentFrom = double.PositiveInfinity;

    public FieldColumn(TableReader table, NumberReader numbers, Field field, int index)
    {
        (this.numbers, Field, id, kind) = (numbers, field, field.Id, field.Kind);
        (Index, Header) = (index, table.Header[index]);
        if (kind == FieldKind.Share)
        {
            (percentFrom, Note) = DecidePercent(table);
        }
    }

    public Field Field { get; }

    public int Index { get; }

    public string Header { get; }

    /// <summary>What was assumed about the column's unit.</summary>
    public string? Note { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(in TableRow row, ref RowInput input)
    {
        if (kind is not (FieldKind.Number or FieldKind.Share))
        {
            ReadText(row, ref input);
        }
        else if (numbers.Read(row, Index, out var value) is var status && status == NumberStatus.Number
            && value < percentFrom)
        {
            input.Data[id] = value;
        }
        else if (status != NumberStatus.Blank)
        {
            ReadUnusual(row, status, value, ref input);
        }
    }

    private bool IsServiceTarget => id is F.FillRate or F.CycleServiceLevel;

    private double FromPercent(double value, ref RowInput input)
    {
        if (value is > 0 and < 1 && id is F.HoldingRate or F.CapitalCostRate or F.BackorderRate)
        {
            var text = $"{Field.Name} is below 1 in a column of percentages, and was read as less than 1%.";
            input.Warn(Notice.Warning("rate-unit", text, Field.Name));
        }

        // Through decimal, since 97.3 / 100 is not the float nearest to 0.973. What is out of range anyway is
        // reported as written.
        return value > 1e6 ? value : (double)((decimal)value / 100);
    }

    private void ReadText(in TableRow row, ref RowInput input)
    {
        var text = row[Index];
        if (text.IsEmpty)
        {
            return;
        }

        if (kind == FieldKind.Choice && Field.TryParse(text, out var choice))
        {
            input.Data[id] = choice;
        }
        else if (kind != FieldKind.Choice && !LabelColumns.Text(row, Index).IsEmpty)
        {
            input.Data.SetText(id, text.ToString());
        }
        else if ((Field.Bit & Fields.LabelMask) == 0)
        {
            input.Fail(id, Unreadable(text));
        }
    }

    private string Unreadable(ReadOnlySpan<char> text) => kind == FieldKind.Choice
        ? $"{Field.Unreadable(text.ToString())}; if the column means something else, "
            + $"leave it out with {ColumnVocabulary.Setting(Field.Name, "")}"
        : $"is the spreadsheet error {text}";

    private void ReadUnusual(in TableRow row, NumberStatus status, double value, ref RowInput input)
    {
        if (status == NumberStatus.Number && (value < 100 || !IsServiceTarget))
        {
            input.Data[id] = FromPercent(value, ref input);
        }
        else if (IsServiceTarget && status != NumberStatus.Invalid && value >= 1)
        {
            var written = status == NumberStatus.Percent ? $"{Numbers.Show(100 * value)}%" : Numbers.Show(value);
            input.Fail(id, $"is {written}, but must be below 100%, such as 99.5% or 0.995");
        }
        else if (status == NumberStatus.Percent && kind != FieldKind.Share)
        {
            var hint = id == F.HoldingCost ? "; a share of the unit cost belongs in a column holdingRate" : "";
            input.Fail(id, $"is {Display.Share(value)}, but must be a plain number{hint}");
        }
        else if (status == NumberStatus.Percent
            || (Field.Range!.AllowsInfinity && Field.TryParse(row[Index], out value) && double.IsInfinity(value)))
        {
            input.Data[id] = value;
        }
        else
        {
            input.Fail(id, numbers.Explain(row, Index));
        }
    }

    /// <summary>Whether 25 means 25% is decided for the column, from its header and its first rows.</summary>
    private (double From, string? Note) DecidePercent(TableReader table)
    {
        List<double> values = [];
        foreach (var row in table.FirstRows)
        {
            if (table.Misalignment(row) is null
                && numbers.Read(row, Index, out var value) == NumberStatus.Number && value > 0)
            {
                values.Add(value);
            }
        }

        var usual = values.Order().ElementAtOrDefault(values.Count / 2);
        var labelled = HeaderWords.SaysPercent(Header);
        var column = Names.Quote(Header);
        return id switch
        {
            // No one aims below 1%, so 0.95 and 95 can share a column; but a lone 1.5 is a slip.
            _ when IsServiceTarget => (labelled && usual > 1 ? Math.BitIncrement(1.0) : 50, null),
            F.HoldingRate or F.CapitalCostRate or F.BackorderRate when labelled && usual is > 0 and < 1 =>
                (double.PositiveInfinity, $"the column {column} holds shares in spite of its name: "
                    + $"{Numbers.Show(usual)} was read as {Display.Share(usual)}"),
            _ when labelled => (0, null),
            not F.SetupReductionRate when usual is >= 2 and <= 100 =>
                (0, $"the column {column} was read as percentages: {Numbers.Show(usual)} is {Numbers.Show(usual)}%"),
            _ => (double.PositiveInfinity, null),
        };
    }
}

using System.Buffers;
using System.Text;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>A plan as UTF-8 text. Sep's writer serves one thread, whereas these rows are formatted by the workers that solve them.</summary>
internal sealed class CsvPlan(PlanColumn[] columns, char separator)
{
    public PlanSummary Write(PlanInput input, PlanRun run, Stream output)
    {
        // The header waits for the first rows, so that a file that cannot be used leaves a pipe empty.
        var header = Encoding.UTF8.GetBytes(string.Join(separator, columns.Select(column => column.Header)) + "\n");
        void Take(ReadOnlySpan<byte> text)
        {
            output.Write(header);
            output.Write(text);
            header = [];
        }

        var summary = run.Run(input.Batches, batch => Take(batch.Text!.WrittenSpan), Format);
        Take([]);
        return input.WithNotes(summary);
    }

    private void Format(PlanRow[] rows, ArrayBufferWriter<byte> output)
    {
        foreach (var row in rows)
        {
            Format(row, output);
        }
    }

    private void Format(PlanRow row, ArrayBufferWriter<byte> output)
    {
        var room = columns.Length * (NumberFormat.Room + 2);
        var line = output.GetSpan(room);
        var length = 0;
        foreach (var column in columns)
        {
            if (column.Number is { } number)
            {
                length += number(row) is { } value && double.IsFinite(value) ? NumberFormat.Write(value, line[length..]) : 0;
            }
            else if (column.Text!(row) is { Length: > 0 } text)
            {
                output.Advance(length);
                line = output.GetSpan(room + (3 * text.Length));
                length = CsvText.Write(text, line);
            }

            line[length++] = (byte)separator;
        }

        line[length - 1] = (byte)'\n';
        output.Advance(length);
    }
}

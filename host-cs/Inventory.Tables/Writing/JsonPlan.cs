using System.Buffers;
using System.Text.Json;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>A plan as a JSON array of policies at full precision, one to a line.</summary>
internal sealed class JsonPlan(IReadOnlyList<PlanColumn> extras)
{
    private static readonly JsonWriterOptions Options = JsonWriting.Options with { Indented = false };

    private readonly string[] names = [.. extras.Select(column => CamelCase(column.Header))];

    public PlanSummary Write(PlanInput input, PlanRun run, Stream output)
    {
        var started = false;
        var summary = run.Run(input.Batches, Take, Format);
        output.Write(started ? "\n]\n"u8 : "[]\n"u8);
        return input.WithNotes(summary);

        void Take(PlanBatch batch)
        {
            if (batch.Text!.WrittenSpan is [_, .. var afterComma])
            {
                output.Write(started ? ","u8 : "["u8);
                output.Write(afterComma);
                started = true;
            }
        }
    }

    private static string CamelCase(string snakeCase) =>
        string.Concat(snakeCase.Split('_').Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    private void Format(PlanRow[] rows, ArrayBufferWriter<byte> output)
    {
        using var json = new Utf8JsonWriter(output, Options);
        foreach (var row in rows)
        {
            output.Write(",\n"u8);
            json.WriteObject(null, row, Members);
            json.Flush();
            json.Reset();
        }
    }

    private void Members(Utf8JsonWriter json, PlanRow row)
    {
        json.WriteNumber("row", row.Row);
        json.WriteString("status", row.Policy is null ? "error" : "ok");
        if (row.Policy is { } policy)
        {
            ResultJson.Members(json, policy);
        }
        else
        {
            json.WriteString("sku", row.Sku);
        }

        if (row.Current is { } current)
        {
            json.WriteObject("current", current, ResultJson.Members);
            json.WriteAnyNumber("saving", row.Saving);
        }

        for (var i = 0; i < names.Length; i++)
        {
            if (extras[i].Number is { } number)
            {
                json.WriteAnyNumber(names[i], number(row));
            }
            else
            {
                json.WriteString(names[i], extras[i].Text!(row));
            }
        }

        json.WriteString("message", row.Message);
    }
}

using System.Runtime.InteropServices;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>A plan as CSV or TSV.</summary>
internal sealed class CsvPlan(CsvLines<PlanRow> lines, Stream output) : PlanWriter
{
    private bool started;

    public override RowFormat Format => lines.Write;

    public override void Write(PlanBatch batch)
    {
        Start();

        // A stream that overrides only this form would copy a span first.
        MemoryMarshal.TryGetArray(batch.Text!.WrittenMemory, out var text);
        output.Write(text.Array!, text.Offset, text.Count);
    }

    public override void Finish(PlanSummary summary) => Start();

    /// <summary>The header waits for the first rows, so that a file that cannot be used leaves a pipe empty.</summary>
    private void Start()
    {
        if (!started)
        {
            output.Write(lines.Header);
            started = true;
        }
    }
}

using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Rows to plan, from a catalogue or a sales history, with what their source adds to the output.</summary>
internal sealed record PlanInput(string Name, IEnumerable<IRowBatch> Batches) : IDisposable
{
    /// <summary>Whether the plan has the columns that compare with today's policy.</summary>
    public bool HasCurrent { get; init; }

    /// <summary>Columns that follow the policy's own.</summary>
    public IReadOnlyList<PlanColumn> ExtraColumns { get; init; } = [];

    /// <summary>Figures that follow the summary's own.</summary>
    public IReadOnlyList<SummaryLine> ExtraSummary { get; init; } = [];

    /// <summary>The share of the rows that has been taken, if it is known.</summary>
    public Func<double?> Progress { get; init; } = () => null;

    /// <summary>What was assumed or ignored. It is asked for once all rows are read.</summary>
    public Func<IEnumerable<string>> Notes { get; init; } = () => [];

    /// <summary>What must stay open until the rows are read.</summary>
    public IDisposable? Owner { get; init; }

    public PlanSummary WithNotes(PlanSummary summary) => summary with { Notes = new ValueList<string>([.. Notes(), .. summary.Notes]) };

    public void Dispose() => Owner?.Dispose();
}

namespace Inventory.Core

open System

/// The host's threads, and how many items they take in one call. The host can cancel only between calls, so every
/// solve goes through them.
[<NoComparison; NoEquality>]
type internal Passes = { ParallelFor: Action<int, Action<int>>; Block: int }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Passes =
    /// Small enough to balance the threads; large enough to hide the cost of the call.
    [<Literal>]
    let private MostItems = 64.0

    /// Slow items come in smaller blocks, of no more than this effort, so that cancelling stays prompt.
    [<Literal>]
    let private MostEffort = 200.0

    /// Roughly how many ordinary textbook solves take the time of one solve of this item.
    let effort (item: Item) : float =
        let lead = item.Spec.LeadTime

        if item.Spec.Model.IsTextbook then
            max 1.0 (0.1 * float lead.Rates.Length)
        else
            (10.0 + 2.0 * float (lead.NormalDays - lead.MinimumDays))
            * (if item.PolicyType.IsMinMax then 3.0 else 1.0)

    let create (parallelFor: Action<int, Action<int>>) (items: Item seq) : Passes =
        let slowest = items |> Seq.fold (fun most item -> max most (effort item)) 1.0
        { ParallelFor = parallelFor; Block = int (max 1.0 (min MostItems (MostEffort / slowest))) }

    /// Calls `body` for 0 to count − 1. Each call writes only its own slots, so the order cannot matter.
    let run (passes: Passes) (count: int) (body: int -> unit) : unit =
        let size = passes.Block

        let block (index: int) =
            for i in index * size .. min count ((index + 1) * size) - 1 do
                body i

        passes.ParallelFor.Invoke((count + size - 1) / size, Action<int> block)

    let init (passes: Passes) (count: int) (make: int -> 'Output) : 'Output[] =
        let outputs = Array.zeroCreate count
        run passes count (fun i -> outputs[i] <- make i)
        outputs

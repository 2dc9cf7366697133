/// Arithmetic on runs of numbers. Each result is computed on its own, so the width of a machine's vectors cannot
/// change it.
module internal Inventory.Core.Vectors

open System
open System.Numerics
open System.Runtime.InteropServices

/// Adds `scale` times the first of `source` to each of `target`.
let addScaled (scale: float) (source: ReadOnlySpan<float>) (target: Span<float>) : unit =
    if scale <> 0.0 then
        let from = MemoryMarshal.Cast<float, Vector<float>>(source)
        let onto = MemoryMarshal.Cast<float, Vector<float>>(target)

        for i in 0 .. onto.Length - 1 do
            onto[i] <- onto[i] + from[i] * scale

        for i in onto.Length * Vector<float>.Count .. target.Length - 1 do
            target[i] <- target[i] + source[i] * scale

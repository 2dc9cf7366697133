/// The cheapest choice of one option from each list, within a limit on their use.
module internal Inventory.Core.Knapsack

[<NoComparison; NoEquality>]
type Choice<'T> = { Takes: float; Price: float; Surplus: float; Chosen: 'T }

/// Beyond this many partial plans, neighbours are merged.
[<Literal>]
let private MostStates = 600

/// Those that no other beats on both use and cost, by rising use.
let private efficient (states: Choice<'T>[]) : Choice<'T>[] =
    let kept = ResizeArray<Choice<'T>>()

    for state in states |> Array.sortBy _.Takes do
        if kept.Count = 0 || state.Price < kept[kept.Count - 1].Price then
            kept.Add state

    kept.ToArray()

/// The options of the cheapest plan whose surpluses add up to less than `gap`, if there is one; and whether every such
/// plan was considered.
let best (room: float) (gap: float) (lists: Choice<'T>[][]) : 'T list option * bool =
    let leastAfter =
        Array.scanBack (fun options sum -> sum + (options |> Array.map _.Takes |> Array.min)) lists 0.0

    let extend (states: Choice<'T list>[], isExact: bool) (k: int) =
        let next =
            [|
                for state in states do
                    for option in lists[k] do
                        let takes, surplus = state.Takes + option.Takes, state.Surplus + option.Surplus

                        if surplus < gap && takes + leastAfter[k + 1] <= room then
                            let chosen = option.Chosen :: state.Chosen
                            { Takes = takes; Price = state.Price + option.Price; Surplus = surplus; Chosen = chosen }
            |]
            |> efficient

        if next.Length <= MostStates then
            next, isExact
        else
            next |> Array.splitInto MostStates |> Array.map (Array.minBy _.Surplus), false

    let start = { Takes = 0.0; Price = 0.0; Surplus = 0.0; Chosen = [] }
    let states, isExact = Seq.fold extend ([| start |], true) (seq { 0 .. lists.Length - 1 })
    states |> Array.tryLast |> Option.map _.Chosen, isExact

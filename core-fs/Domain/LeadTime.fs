namespace Inventory.Core

/// One step of the lead time: bᵢ, aᵢ and cᵢ of assumption 3.
type LeadTimeComponent =
    {
        /// What the step is called.
        Name: string
        /// Its duration when nothing is paid.
        NormalDays: float<day>
        /// The shortest it can be made.
        MinimumDays: float<day>
        /// What each day saved adds to the cost of an order.
        CrashCostPerDay: float</ day>
    }

/// How far one component is shortened.
type CrashStep =
    {
        /// The component's name.
        Name: string
        /// The days taken off it.
        DaysSaved: float<day>
        /// What that adds to the cost of an order.
        CostPerOrder: float
    }

/// A validated lead time with its crash cost curve C(L).
[<Sealed>]
type LeadTime internal (components: LeadTimeComponent[]) =
    // Seq.sortBy is stable, so components that tie are shortened in the order given.
    let steps =
        if components.Length = 1 && components[0].MinimumDays = components[0].NormalDays then
            [||]
        else
            components
            |> Seq.filter (fun c -> c.MinimumDays < c.NormalDays)
            |> Seq.sortBy _.CrashCostPerDay
            |> Seq.toArray

    let room = steps |> Array.map (fun c -> float (c.NormalDays - c.MinimumDays))
    let rates = steps |> Array.map (fun c -> float c.CrashCostPerDay)

    // Summed from the shortest end, so that rounding cannot take a breakpoint below zero.
    let days = Array.scanBack (+) room (components |> Array.sumBy (fun c -> float c.MinimumDays))

    let costs = Array.map2 (*) room rates |> Array.scan (+) 0.0

    /// The components, as given.
    member _.Components: LeadTimeComponent list = List.ofArray components

    /// L₀, the lead time when nothing is paid.
    member _.NormalDays: float<day> = days[0] * 1.0<day>

    /// The lead time with every component at its minimum.
    member _.MinimumDays: float<day> = days[steps.Length] * 1.0<day>

    /// Each component's normal days, minimum days and crash cost per day.
    override _.ToString() : string =
        components
        |> Seq.map (fun c ->
            System.FormattableString.Invariant $"{c.NormalDays} to {c.MinimumDays} days at {c.CrashCostPerDay}")
        |> String.concat "; "

    /// The components that can be shortened, cheapest first.
    member internal _.Steps: LeadTimeComponent[] = steps

    /// L₀, L₁, ...: segment i runs from Days[i] down to Days[i + 1].
    member internal _.Days: float[] = days

    /// C(L₀), C(L₁), ...
    member internal _.Costs: float[] = costs

    /// The crash cost per day on each segment.
    member internal _.Rates: float[] = rates

/// Assumptions 3 to 5: components are shortened one at a time, cheapest first.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module LeadTime =
    /// The most components that an item may have.
    [<Literal>]
    let MaxComponents = 1000

    let private componentFaults (index: int) (part: LeadTimeComponent) : Fault list =
        let field (name: string) = $"leadTime[%d{index}].%s{name}"

        []
        |> Check.range (field "normalDays") Ranges.days (float part.NormalDays)
        |> Check.range (field "minimumDays") Ranges.days (float part.MinimumDays)
        |> Check.range (field "crashCostPerDay") Ranges.amount (float part.CrashCostPerDay)
        |> Check.conflict
            (part.MinimumDays > part.NormalDays && part.NormalDays >= 0.0<day>)
            (field "minimumDays")
            (fun () ->
                $"is %s{Check.number (float part.MinimumDays)}, but must be at most the normal days "
                + $"(%s{Check.number (float part.NormalDays)})")
        |> List.rev

    /// A lead time from components in any order, or everything that is wrong with them.
    let create (components: LeadTimeComponent seq) : Result<LeadTime, Fault list> =
        let parts = components |> Seq.truncate (MaxComponents + 1) |> Seq.toArray
        let total = parts |> Array.sumBy (fun c -> float c.NormalDays)

        if parts.Length = 0 || parts.Length > MaxComponents then
            Error [ Fault.Conflict("leadTime", "must have from 1 to 1,000 components") ]
        else
            match parts |> Seq.mapi componentFaults |> List.concat with
            | [] when total > Ranges.days.Most -> Error [ Fault.OutOfRange("leadTime", total, Ranges.days) ]
            | [] -> Ok(LeadTime parts)
            | faults -> Error faults

    /// A lead time that cannot be shortened. `Item.create` checks its range.
    let ofDays (days: float<day>) : LeadTime =
        LeadTime [| { Name = "lead time"; NormalDays = days; MinimumDays = days; CrashCostPerDay = 0.0< / day> } |]

    /// The breakpoints L₀ > L₁ > ..., at each of which one more component reaches its minimum.
    let breakpoints (leadTime: LeadTime) : float<day> list = [ for days in leadTime.Days -> days * 1.0<day> ]

    /// The index of the segment that holds `days`; at a breakpoint, the segment that ends there.
    let internal segment (days: float) (leadTime: LeadTime) : int =
        let mutable i = 0

        while i < leadTime.Rates.Length - 1 && days < leadTime.Days[i + 1] do
            i <- i + 1

        i

    /// C(L): what it adds to each order to get this lead time, which lies between the minimum and the normal one.
    let crashCost (days: float<day>) (leadTime: LeadTime) : float =
        if leadTime.Rates.Length = 0 || days >= leadTime.NormalDays then
            0.0
        else
            let i = segment (float days) leadTime
            leadTime.Costs[i] + leadTime.Rates[i] * (leadTime.Days[i] - float days)

    /// Which components to shorten, and by how much, to get this lead time.
    let crashPlan (days: float<day>) (leadTime: LeadTime) : CrashStep list =
        [
            for i in 0 .. leadTime.Steps.Length - 1 do
                let step = leadTime.Steps[i]
                let saved = min (step.NormalDays - step.MinimumDays) (leadTime.Days[i] * 1.0<day> - days)

                if saved > 1e-9<day> then
                    { Name = step.Name; DaysSaved = saved; CostPerOrder = saved * step.CrashCostPerDay }
        ]

    /// The same lead time with each component's room cut to whole days.
    let internal inWholeDays (leadTime: LeadTime) : LeadTime =
        let room (c: LeadTimeComponent) = float (c.NormalDays - c.MinimumDays)

        let cut (c: LeadTimeComponent) =
            { c with MinimumDays = max 0.0<day> (c.NormalDays - floor (room c + 1e-9) * 1.0<day>) }

        if leadTime.Steps |> Array.forall (fun c -> room c = floor (room c)) then
            leadTime
        else
            LeadTime(leadTime.Components |> List.map cut |> List.toArray)

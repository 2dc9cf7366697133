namespace Inventory.Core

open System.Collections.Generic

/// The shadow price that an item was solved at, and its terms if they are narrower than its own. Solving again gives
/// the policy back, so passes need not keep it.
[<NoComparison; NoEquality>]
type internal Ask = { Shadow: float; Limits: Terms option }

/// A bid for money to invest.
type internal Claim = Bid<Ask>

/// Items as they bid for an investment budget.
module internal Investors =
    let free: Ask = { Shadow = 0.0; Limits = None }

    /// At an infinite price, an item invests the least that it may.
    let sparing: Ask = { Shadow = infinity; Limits = None }

    let solve (item: Item) (ask: Ask) : Result<Solution, SolverError> =
        let terms = defaultArg ask.Limits (Setup.ordinary item.Spec)

        if ask.Shadow = infinity then
            Solver.solveOn (Setup.sparing terms) item
        else
            Solver.solveOn { terms with CapitalPrice = item.Spec.CapitalCostRate + ask.Shadow } item

    let claimOf (item: Item) (ask: Ask) (result: Result<Solution, SolverError>) : Claim =
        match result with
        | Ok found -> { Use = found.Policy.Investment; Cost = Solver.objective item found; Detail = ask }
        | Error _ -> { Use = 0.0; Cost = nan; Detail = ask }

    let claim (item: Item) (ask: Ask) : Claim = claimOf item ask (solve item ask)

    /// The market for a budget, in which some items keep to narrower terms. `wanted` is what each would invest.
    let market
        (passes: Passes)
        (budget: float)
        (items: IReadOnlyList<Item>, wanted: float[])
        (limits: Map<int, Terms>)
        : Market<Ask> =
        let investing = seq { 0 .. items.Count - 1 } |> Seq.filter (fun i -> wanted[i] > 0.0)

        {
            Passes = passes
            Count = items.Count
            // Held back: the most that rounding can add to the sum, in whatever order it is taken.
            Room = budget * (1.0 - 5e-16 * float (Seq.length investing + 4))
            BaseRate = investing |> Seq.map (fun i -> items[i].Spec.CapitalCostRate) |> Seq.min
            Bid =
                fun price ->
                    let usual = { Shadow = price; Limits = None }

                    fun i ->
                        claim items[i] (if limits.ContainsKey i then { usual with Limits = Some limits[i] } else usual)
            IsDual = true
            Slack = 0.0
        }

    /// The lowest setup cost that takes no more than this money, whichever way the formulas round.
    let affordable (spec: ItemSpec) (money: float) : float =
        let mutable setup = Investment.setupCostFor spec.SetupCost money spec.Investment
        let mutable nudge = 4e-16

        // A₀ takes no money, and the nudges reach it within 40 steps.
        while setup < spec.SetupCost && Investment.amount spec.SetupCost setup spec.Investment > money do
            setup <- if nudge < 1.0 then min spec.SetupCost (setup * (1.0 + nudge)) else spec.SetupCost
            nudge <- 4.0 * nudge

        setup

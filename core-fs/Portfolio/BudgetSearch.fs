namespace Inventory.Core

open System.Collections.Generic

/// The best plan found for a market, with what is known about it.
[<NoComparison; NoEquality>]
type internal Settlement = { Bids: Claim[]; ShadowPrice: float; LowerBound: float; IsOptimal: bool }

/// Turns a shadow price into a plan. Where investment jumps at that price, it spends what the jump leaves over, and
/// then branches on the range of the jumping item's setup cost.
module internal BudgetSearch =
    /// A plan within this share of a bound's cost counts as optimal.
    [<Literal>]
    let private Tolerance = 1e-8

    /// Branching stops after about this many textbook solves: a fraction of a second.
    [<Literal>]
    let private Effort = 300_000.0

    /// What an item that does not invest adds to that.
    [<Literal>]
    let private CopyEffort = 0.02

    /// While the gap is above this share of the cost, branching goes on for `LeastBranches`, whatever the effort.
    [<Literal>]
    let private WideGap = 1e-4

    [<Literal>]
    let private LeastBranches = 16

    /// How many items are offered the money that is left over.
    [<Literal>]
    let private Offers = 16

    /// The plans in which some items keep to narrower terms; a bound on their cost; and how to divide them further.
    [<NoComparison; NoEquality>]
    type private Branch = { Limits: Map<int, Terms>; Bound: float; Item: int; SplitAt: float }

    [<NoComparison; NoEquality>]
    type private Progress =
        {
            Best: Claim[]
            BestCost: float
            Open: Branch list
            /// The lowest bound among the branches that could not be solved.
            Unsolved: float
            Passes: int
            Branches: int
        }

    /// Gives what is left to the one item that saves most with it.
    let private offer
        (passes: Passes)
        (items: IReadOnlyList<Item>)
        (plan: Claim[])
        (left: float)
        (candidates: int[])
        : unit =
        let withMore (i: int) =
            let spec = items[i].Spec
            let least = Investors.affordable spec (plan[i].Use + left)
            i, Investors.claim items[i] { Shadow = 0.0; Limits = Some { Setup.ordinary spec with LeastSetup = least } }

        let better =
            Passes.init passes candidates.Length (Array.get candidates >> withMore)
            |> Array.filter (fun (i, bid) -> bid.Cost < plan[i].Cost)

        if better.Length > 0 then
            let i, bid = better |> Array.minBy (fun (i, bid) -> bid.Cost - plan[i].Cost)
            plan[i] <- bid

    /// A plan that fits, the item with the largest step that did not, and the investment at which to divide its range.
    let private spend
        (items: IReadOnlyList<Item>)
        (market: Market<Ask>)
        (bracket: Bracket<Ask>)
        : Claim[] * int * float =
        let plan, left, movers = PriceSearch.fill market bracket
        let stayed (i: int) = plan[i].Use < bracket.Over.Bids[i].Use
        let unmoved = movers |> Seq.filter stayed |> Seq.truncate Offers |> Seq.toArray

        if unmoved.Length = 0 then
            plan, 0, plan[0].Use
        else
            Seq.append unmoved (Seq.truncate Offers movers)
            |> Seq.distinct
            |> Seq.toArray
            |> offer market.Passes items plan left

            let i, slack = unmoved[0], market.Room - bracket.Within.Used
            let step = PriceSearch.step bracket i
            plan, i, bracket.Within.Bids[i].Use + max (0.1 * step) (min (0.9 * step) slack)

    let private record
        (items: IReadOnlyList<Item>, market: Market<Ask>)
        (limits: Map<int, Terms>)
        (bracket: Bracket<Ask>)
        (progress: Progress)
        : Progress =
        let plan, item, money = spend items market bracket
        let cost = Bid.cost plan
        let bound = snd (PriceSearch.bound market bracket)
        let splitAt = Investors.affordable items[item].Spec money

        { progress with
            Best = if cost < progress.BestCost then plan else progress.Best
            BestCost = min cost progress.BestCost
            Open = { Limits = limits; Bound = bound; Item = item; SplitAt = splitAt } :: progress.Open
            Passes = progress.Passes + bracket.Passes + 2
        }

    let private halves (items: IReadOnlyList<Item>) (branch: Branch) : Map<int, Terms> list =
        let terms =
            branch.Limits.TryFind branch.Item |> Option.defaultValue (Setup.ordinary items[branch.Item].Spec)

        let at = max terms.LeastSetup (min terms.MostSetup branch.SplitAt)

        [
            for half in [ { terms with LeastSetup = at }; { terms with MostSetup = at } ] ->
                branch.Limits.Add(branch.Item, half)
        ]

    /// The round with the bids of the limited items made again.
    let private limited (market: Market<Ask>) (limits: Map<int, Terms>) (round: Round<Ask>) : Round<Ask> =
        let changed = Array.copy round.Bids
        let narrowed = Seq.toArray limits.Keys
        Passes.run market.Passes narrowed.Length (fun j -> changed[narrowed[j]] <- market.Bid round.Price narrowed[j])
        Round.ofBids round.Price changed

    /// Divides the branch with the lowest bound while that is worthwhile. Gives the best plan, and whether no branch
    /// can hold a better one.
    [<TailCall>]
    let rec private branchOut
        (worthwhile: Branch -> Progress -> bool)
        (divide: Branch -> Progress -> Progress)
        (progress: Progress)
        : Claim[] * bool =
        let promising (bound: float) = bound < progress.BestCost * (1.0 - Tolerance)

        match progress.Open |> List.filter (fun branch -> promising branch.Bound) |> List.sortBy _.Bound with
        | [] -> progress.Best, not (promising progress.Unsolved)
        | lowest :: others when worthwhile lowest progress ->
            branchOut
                worthwhile
                divide
                (divide lowest { progress with Open = others; Branches = progress.Branches + 1 })
        | _ -> progress.Best, false

    /// The best plan. `eager` are the bids with no budget, and `sparing` those with no investment; both are used up.
    let settle
        (passes: Passes)
        (budget: float)
        (items: IReadOnlyList<Item>, wanted: float[])
        (eager: Claim[], sparing: Claim[])
        : Settlement =
        let effortOf (i: int) = if wanted[i] > 0.0 then Passes.effort items[i] else CopyEffort
        let passEffort = Seq.sumBy effortOf (seq { 0 .. items.Count - 1 }) + float Offers
        let whole = Investors.market passes budget (items, wanted) Map.empty
        let root = PriceSearch.narrow whole (Round.ofBids 0.0 eager) (Round.ofBids infinity sparing)
        let price, bound = PriceSearch.bound whole root

        let again (price: float) =
            let bid = whole.Bid price

            Passes.init passes items.Count (fun i -> if wanted[i] > 0.0 then bid i else root.Over.Bids[i])
            |> Round.ofBids price

        // A large catalogue hardly ever branches, so these are not kept for it.
        let ends = lazy (again 0.0, again infinity)

        let worthwhile (lowest: Branch) (progress: Progress) =
            let wide = progress.BestCost - lowest.Bound > WideGap * progress.BestCost
            float progress.Passes * passEffort < Effort || (wide && progress.Branches < LeastBranches)

        let explore (parent: Branch) (progress: Progress) (limits: Map<int, Terms>) =
            let market = Investors.market passes budget (items, wanted) limits
            let most, least = limited market limits (fst ends.Value), limited market limits (snd ends.Value)

            if Array.exists Bid.failed most.Bids || Array.exists Bid.failed least.Bids then
                { progress with Unsolved = min progress.Unsolved parent.Bound }
            elif least.Used > market.Room then
                progress
            else
                record (items, market) limits (PriceSearch.narrow market most least) progress

        let divide (branch: Branch) (progress: Progress) = halves items branch |> List.fold (explore branch) progress

        let start =
            { Best = [||]; BestCost = infinity; Open = []; Unsolved = infinity; Passes = 0; Branches = 0 }

        let bids, optimal = branchOut worthwhile divide (record (items, whole) Map.empty root start)

        {
            Bids = bids
            ShadowPrice = price
            LowerBound = bound - price * (budget - whole.Room)
            IsOptimal = optimal
        }

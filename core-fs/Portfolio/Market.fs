namespace Inventory.Core

/// What one item does at a price. Its cost leaves the price out, and is NaN if the solver failed.
[<Struct>]
type internal Bid<'Detail> = { Use: float; Cost: float; Detail: 'Detail }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Bid =
    let failed (bid: Bid<'Detail>) : bool = System.Double.IsNaN bid.Cost

    let used (bids: Bid<'Detail>[]) : float = bids |> Array.sumBy _.Use

    let cost (bids: Bid<'Detail>[]) : float = bids |> Array.sumBy _.Cost

/// Items that compete for one thing: money to invest, the shortages that a target allows, or stock. The higher its
/// price, the less they use.
[<NoComparison; NoEquality>]
type internal Market<'Detail> =
    {
        Passes: Passes
        Count: int
        /// How much there is to use.
        Room: float
        /// Use is nearly straight in the logarithm of this plus the price.
        BaseRate: float
        /// At a price from 0 to infinity, each item's bid.
        Bid: float -> int -> Bid<'Detail>
        /// Whether each bid has the least cost + price × use.
        IsDual: bool
        /// A bracket is narrow enough once its relative widths in price and in use multiply to no more than this.
        Slack: float
    }

/// Every item's bid at one price.
[<NoComparison; NoEquality>]
type internal Round<'Detail> = { Price: float; Bids: Bid<'Detail>[]; Used: float }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Round =
    let ofBids (price: float) (bids: Bid<'Detail>[]) : Round<'Detail> =
        { Price = price; Bids = bids; Used = Bid.used bids }

    let at (market: Market<'Detail>) (price: float) : Round<'Detail> =
        Passes.init market.Passes market.Count (market.Bid price) |> ofBids price

/// Two prices: at the lower one the items want more than there is, and at the higher one they do not. When there is
/// enough at a price of 0, both are that round.
[<NoComparison; NoEquality>]
type internal Bracket<'Detail> =
    {
        Over: Round<'Detail>
        Within: Round<'Detail>
        Passes: int
        /// Empty, or the bids of a round that has left the bracket: a million are worth reusing.
        Spare: Bid<'Detail>[]
    }

namespace Inventory.Core

/// The policies that an item might have in a plan that beats a known one. Each is the cheapest for its service.
[<NoComparison; NoEquality>]
type internal Menu =
    {
        Responses: Response list
        /// Whether none that could serve was passed over.
        IsComplete: bool
    }

/// At a price, each response has a surplus: by how much its cost and charge exceed the item's least. The surpluses of a
/// plan add up to no more than its gap, which leaves few to choose from.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Menu =
    /// Prices at these multiples, and their inverses, are tried for the ends of the menu.
    let private factors: float list = [ 1.02; 1.15; 1.6; 4.0; 50.0; infinity ]

    /// The next response must leave this share less unmet.
    [<Literal>]
    let private Strictly = 1e-8

    /// The first response away from the price whose surplus is too large. All beyond it have a larger one.
    let private edge (respond: float -> Response) (fits: Response -> bool) (factors: float list) : Response =
        let tried = factors |> Seq.map respond |> Seq.cache
        tried |> Seq.tryFind (fits >> not) |> Option.defaultWith (fun () -> Seq.last tried)

    /// Walks from the least service to the most, each time to the cheapest policy that serves better. Where the
    /// policies are too many, as when they are continuous, it takes even strides. `size` is the most solves.
    let ofPart
        (catalogue: Catalogue)
        (part: Part)
        (price: float, gap: float)
        (surplus: Response -> float)
        (size: int)
        : Menu =
        let at (factor: float) = Catalogue.atPrice catalogue part (price * factor)
        let fits (response: Response) = surplus response < gap
        let first, last = edge at fits (factors |> List.map ((/) 1.0)), edge at fits factors
        let found = ResizeArray [ first; last ]
        let mutable here = first
        let mutable stride = 0.0
        let mutable solves = 0

        while here.Unmet > last.Unmet && solves <= size do
            // What serves better costs no less, so it must make up for the surplus by the shortage that it saves.
            let hopeless = max 0.0 (surplus here - gap) / (price * part.Weight)
            let cap = min (here.Unmet * (1.0 - Strictly)) (here.Unmet - max stride hopeless)
            let next = if cap > last.Unmet then catalogue.Respond part (Charge.capped cap) else last
            here <- if next.Failed || next.Unmet >= here.Unmet then last else next
            found.Add here
            solves <- solves + 1

            if stride = 0.0 && (2 * solves >= size || abs (here.Unmet - cap) < 0.01 * Strictly * cap) then
                stride <- (here.Unmet - last.Unmet) / float (max 1 (size - solves))

        { Responses = found |> Seq.filter fits |> Seq.toList; IsComplete = stride <= 0.0 }

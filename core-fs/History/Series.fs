namespace Inventory.Core.History

open System

/// One item's sales over its life, summed up. In a series, NaN is a period whose demand is unknown.
[<Struct>]
type internal Life =
    {
        /// The index of the life's first period, which is a known one.
        Start: int
        /// N, the known periods in it.
        Periods: int
        /// k, those with a sale.
        Sales: int
        /// The known periods from the first sale to the last.
        Span: int
        /// The known periods since the last sale.
        Quiet: int
        /// The sum of the sales.
        Total: float
        /// The sum of their squared distances from the mean sale.
        Spread: float
        /// Whether every sale is a whole number.
        Whole: bool
    }

    member this.Mean: float = if this.Sales = 0 then 0.0 else this.Total / float this.Periods
    member this.Size: float = if this.Sales = 0 then 0.0 else this.Total / float this.Sales
    member this.Share: float = if this.Sales = 0 then 0.0 else float this.Sales / float this.Periods

    /// The sample variance of a period, in a life of at least two.
    member this.Variance: float =
        (this.Spread + this.Total * (this.Size - this.Mean)) / float (this.Periods - 1)

    /// CV², the squared coefficient of variation of the sales.
    member this.SizeVariation: float =
        if this.Sales < 2 then 0.0 else this.Spread / float (this.Sales - 1) / (this.Size * this.Size)

/// The series of a catalogue. One may be made anew each time that it is asked for.
type internal Catalogue = System.Collections.Generic.IReadOnlyList<float[]>

/// Plain statistics of one series.
module internal Series =
    let inline known (value: float) : bool = not (Double.IsNaN value)

    /// The first period with a sale from this one on. There must be one.
    let nextSale (series: float[]) (from: int) : int =
        let mutable t = from

        while series[t] <= 0.0 || not (known series[t]) do
            t <- t + 1

        t

    /// The usual wait for a sale, in whole periods, of an item with so many empty ones since its first.
    let wait (sales: int) (zeros: int) : int = int (float zeros / float (max 1 (sales - 1)) + 0.5)

    /// An item's life starts one usual wait before its first sale. Starting at the sale itself would overstate a slow
    /// mover's rate, and starting with the file would dilute a new item.
    let life (series: float[]) : Life =
        let mutable first = -1
        let mutable sales = 0
        let mutable zeros = 0
        let mutable quiet = 0
        let mutable total = 0.0
        let mutable spread = 0.0
        let mutable whole = true

        for t in 0 .. series.Length - 1 do
            let x = series[t]

            if x > 0.0 then
                if sales = 0 then
                    first <- t
                else
                    let gap = x - total / float sales
                    spread <- spread + gap * gap * float sales / float (sales + 1)

                sales <- sales + 1
                quiet <- 0
                total <- total + x
                whole <- whole && x = floor x
            elif x = 0.0 then
                quiet <- quiet + 1
                zeros <- zeros + sign sales

        let wait = wait sales zeros
        let mutable start = if sales = 0 then series.Length else first
        let mutable before = 0

        for t in first - 1 .. -1 .. 0 do
            if before < wait && known series[t] then
                start <- t
                before <- before + 1

        {
            Start = start
            Periods = before + zeros + sales
            Sales = sales
            Span = if sales = 0 then 0 else sales + zeros - quiet
            Quiet = quiet
            Total = total
            Spread = spread
            Whole = whole
        }

    /// The chance of the silence since the last sale, if the item still sold as often as it did until then.
    /// It needs two sales. A few in a row may be luck, so some empty periods are assumed, fewer as sales add up.
    let silence (sales: int) (span: int) (quiet: int) : float =
        let repeats = float (sales - 1)
        pown (1.0 - repeats / (float (span - 1) + 2.0 / repeats)) quiet

    /// The life without that silence, of an item that sold at least twice: each sale with one usual wait.
    let whileSelling (life: Life) : Life =
        { life with Periods = life.Span + (life.Span - life.Sales) / (life.Sales - 1); Quiet = 0 }

    /// The same sales, so far apart that next to every period is empty.
    let rarefied (life: Life) : Life = { life with Periods = Int32.MaxValue }

    /// The sample mean and standard deviation of all known periods, as a spreadsheet would give them.
    let moments (series: float[]) : struct (float * float) =
        let mutable count = 0.0
        let mutable mean = 0.0
        let mutable spread = 0.0

        for x in series do
            if known x then
                let gap = x - mean
                count <- count + 1.0
                mean <- mean + gap / count
                spread <- spread + gap * (x - mean)

        struct (mean, (if count < 2.0 then 0.0 else sqrt (spread / (count - 1.0))))

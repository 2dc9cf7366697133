/// The files in data/.
[<RequireQualifiedAccess>]
module Support.Data

open System
open System.IO

/// The full path of a data file.
let path (name: string) : string = Path.Combine(AppContext.BaseDirectory, "data", name)

/// The rows of a CSV file without quoting, as cells by header.
let rows (name: string) : Map<string, string> list =
    let lines = [ for line in File.ReadAllLines(path name) -> line.Split ',' ]
    [ for cells in lines.Tail -> Array.zip lines.Head cells |> Map.ofArray ]

/// A number, or "inf".
let number (text: string) : float = if text = "inf" then infinity else float text

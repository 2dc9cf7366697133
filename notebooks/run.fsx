// Runs notebooks headless and saves their outputs. After `dotnet build` at the root:
//
//     dotnet fsi notebooks/run.fsx [--check] [NOTEBOOK.ipynb ...]
//
// With no name it runs every notebook of this folder. With --check it changes no file.
// The exit code is 1 if a cell fails, and a notebook that fails is left as it was.

open System
open System.Diagnostics
open System.IO
open System.Text.Encodings.Web
open System.Text.Json
open System.Text.Json.Nodes
open System.Text.RegularExpressions

let folder: string = __SOURCE_DIRECTORY__
let root: string = Path.GetDirectoryName folder
let patience: TimeSpan = TimeSpan.FromMinutes 15.0

/// Runs `dotnet` in this folder, and gives its exit code and all that it wrote.
let dotnet (arguments: string list) : int * string =
    let start =
        ProcessStartInfo(
            "dotnet",
            arguments,
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        )

    // The same outputs in every culture.
    start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] <- "1"
    start.Environment["DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY"] <- "0"
    use child = Process.Start start
    child.StandardInput.Close()
    let output, errors = child.StandardOutput.ReadToEndAsync(), child.StandardError.ReadToEndAsync()

    if child.WaitForExit patience then
        child.ExitCode, output.Result + errors.Result
    else
        child.Kill true
        1, $"stopped after %g{patience.TotalMinutes} minutes"

let codeCells (notebook: JsonNode) : JsonNode list =
    [
        for cell in notebook["cells"].AsArray() do
            if string cell["cell_type"] = "code" then
                cell
    ]

let outputs (cell: JsonNode) : JsonNode list = List.ofSeq (cell["outputs"].AsArray())

/// Text without the kernel's style sheet or this machine's folders, in the format's list of lines.
let tidy (lines: JsonNode) : JsonNode =
    let text =
        match lines with
        | :? JsonArray as parts -> parts |> Seq.map string |> String.concat ""
        | whole -> string whole

    let home = Environment.GetFolderPath Environment.SpecialFolder.UserProfile

    let text =
        Regex.Replace(text.ReplaceLineEndings "\n", @"(?s)<style>\s*\.dni-.*?</style>", "").Replace(root, "..")

    let text = if home.Length > 1 then text.Replace(home, "~") else text
    JsonArray [| for line in Regex.Split(text, @"(?<=\n)(?!\z)") -> JsonValue.Create line :> JsonNode |]

let cleaned (output: JsonNode) : JsonNode =
    let copy = output.DeepClone()

    match copy["data"] with
    | :? JsonObject as data ->
        for kind in [ for pair in data -> pair.Key ] do
            data[kind] <- tidy data[kind]
    | _ -> copy["text"] <- tidy copy["text"]

    copy

let isInstallNoise (output: JsonNode) : bool =
    Regex.IsMatch(output.ToJsonString(), "Installed Packages|Installing Packages|Restore sources|Loading extension")

let failures (ran: JsonNode) : string list =
    [
        for number, cell in List.indexed (codeCells ran) do
            for output in outputs cell do
                if string output["output_type"] = "error" then
                    let reason = string output["evalue"]
                    $"code cell %d{number + 1}: %s{reason}"
    ]

/// The notebook as it is saved, with only its outputs replaced: the run's own file has timestamps in it.
let refreshed (saved: JsonNode) (ran: JsonNode) : string =
    for number, (cell, result) in List.indexed (List.zip (codeCells saved) (codeCells ran)) do
        cell["execution_count"] <- JsonValue.Create(number + 1)

        cell["outputs"] <-
            JsonArray
                [|
                    for output in outputs result do
                        if not (isInstallNoise output) then
                            cleaned output
                |]

    let layout =
        JsonSerializerOptions(
            WriteIndented = true,
            IndentSize = 1,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping
        )

    saved.ToJsonString layout + "\n"

let execute (path: string) : Result<JsonNode, string> =
    let scratch = Directory.CreateTempSubdirectory "inventory-notebook-"
    let target = Path.Combine(scratch.FullName, "ran.ipynb")

    try
        let code, log = dotnet [ "repl"; "--run"; path; "--exit-after-run"; "--output-path"; target ]
        let ran = if File.Exists target then Some(JsonNode.Parse(File.ReadAllText target)) else None

        match ran, ran |> Option.map failures with
        | _, Some(first :: _) -> Error first
        | Some notebook, _ when code = 0 -> Ok notebook
        | _ -> Error $"dotnet repl ended with code %d{code}: %s{log}"
    finally
        scratch.Delete true

/// Whether every cell of the notebook ran.
let run (check: bool) (path: string) : bool =
    let name = Path.GetFileName path

    match execute path with
    | Error reason ->
        eprintfn $"%s{name}: FAILED in %s{reason}"
        false
    | Ok ran ->
        let before = File.ReadAllText(path).ReplaceLineEndings "\n"
        let after = refreshed (JsonNode.Parse before) ran

        if before = after then
            printfn $"%s{name}: ok"
        elif check then
            printfn $"%s{name}: ok, but its saved outputs differ from these; run without --check to refresh them"
        else
            File.WriteAllText(path + ".new", after)
            File.Move(path + ".new", path, true)
            printfn $"%s{name}: ok, outputs refreshed"

        true

let refuse (reason: string) : int =
    eprintfn $"%s{reason}"
    2

let main (arguments: string list) : int =
    let notebooks =
        match List.except [ "--check" ] arguments with
        | [] -> Directory.GetFiles(folder, "*.ipynb") |> Array.sort |> List.ofArray
        | names -> List.map Path.GetFullPath names

    match List.tryFind (File.Exists >> not) notebooks with
    | Some missing ->
        refuse $"%s{Path.GetFileName missing}: no such notebook. Usage: run.fsx [--check] [NOTEBOOK.ipynb ...]"
    | None when not (File.Exists(Path.Combine(root, "host-cs/Inventory.Cli/bin/Debug/net10.0/Inventory.Reports.dll"))) ->
        refuse "The libraries are not built: run `dotnet build` at the root first."
    | None ->
        match dotnet [ "tool"; "restore" ] with
        | 0, _ -> if notebooks |> List.map (run (List.contains "--check" arguments)) |> List.forall id then 0 else 1
        | _, log -> refuse $"dotnet tool restore failed: %s{log}"

exit (main (List.ofArray fsi.CommandLineArgs[1..]))

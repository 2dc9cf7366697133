// Loads the libraries into `dotnet fsi` or a notebook. Run `dotnet build` at the root first.
// The tool's folder is used because it is the one that holds every dependency.
#I "../host-cs/Inventory.Cli/bin/Debug/net10.0"
#r "MathNet.Numerics.dll"
#r "Inventory.Core.dll"
#r "Inventory.Planning.dll"
#r "Inventory.Tables.dll"
#r "Inventory.Reports.dll"

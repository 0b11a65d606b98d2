// Loads the core from this checkout; build it first with: dotnet build -c Release
// Outside the checkout, use #r "nuget: Lifetime.Core" instead.
#r "nuget: MathNet.Numerics, 5.0.0"
#r "../src/Core.FSharp/bin/Release/net10.0/Lifetime.Core.dll"

/// A whole-number argument of the script, by its position from 1.
let argument (position: int) (usual: int) : int =
    fsi.CommandLineArgs |> Array.tryItem position |> Option.fold (fun _ text -> int text) usual

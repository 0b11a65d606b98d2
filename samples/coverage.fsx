// Prints the coverage table of docs/simulation.md. Arguments: trials (10000) and resamples (399).
#r "nuget: Lifetime.Scripting"
#load "arguments.fsx"

open Lifetime.Core

let truth = Distribution.create Families.weibull [ "scale", 100.0; "shape", 2.0 ]
let methods = [ Confidence.wald; Confidence.profile; Confidence.bootstrap; Confidence.calibrated ]

let cell (result: Performance) =
    let percent (share: Simulated) = 100.0 * share.Value
    $"%.1f{percent result.Coverage} (%.1f{percent result.MissedBelow}, %.1f{percent result.MissedAbove})"

printfn "| design | failures | quantity | wald | profile | bootstrap | calibrated |\n|---|---|---|---|---|---|---|"

for kind in [ "Type II"; "Type I" ] do
    for failures in [ 5; 10; 30 ] do
        let units = int64 (4 * failures)

        let design =
            if kind = "Type II" then
                Design.stopAfter units failures
            else
                Design.stopAt units (Distribution.quantile truth 0.25)

        let study (method: float -> Confidence) =
            let confidence = { method 0.95 with Resamples = Arguments.whole 2 399 }

            (Study.run
                confidence
                (Arguments.whole 1 10_000)
                design
                truth
                [ Quantity.parameter "shape"; Quantity.bLife 10.0 ]
             |> FitError.get)
                .Targets

        for row in methods |> List.map study |> List.transpose do
            printfn $"""| {kind} | {failures} | {row.Head.Name} | {String.concat " | " (List.map cell row)} |"""

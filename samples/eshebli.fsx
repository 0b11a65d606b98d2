// Reruns tables 2 to 5 of Eshebli and Samaranayake. Arguments: trials (1000) and resamples (1000).
#r "nuget: Lifetime.Scripting"
#load "arguments.fsx"

open Lifetime.Core

let model = Families.generalizedExponential |> Family.accelerate Acceleration.twoArm
let bootstrap = { Confidence.bootstrap 0.95 with Resamples = Arguments.whole 2 1000 }

printfn "table    n     mean      MSE | delta method: length, coverage | bootstrap: length, coverage"

for table, factor, stop in [ 2, 1.5, 0.6; 3, 1.5, 0.8; 4, 1.5, 1.0; 5, 2.0, 0.8 ] do
    for units in [ 50L; 75L; 100L ] do
        let truth = Distribution.create model [ "shape", 2.5; "rate", 2.4; "acceleration", factor ]
        let design = Design.stopAt units stop |> Design.twoArm 0.5

        let study confidence =
            (Study.run confidence (Arguments.whole 1 1000) design truth [ Quantity.mean ] |> FitError.get).Targets.Head

        let delta, resampled = study (Confidence.waldLinear 0.95), study bootstrap
        let limits (result: Performance) = $"%19.3f{result.AverageLength.Value} %9.3f{result.Coverage.Value}"

        printfn
            $"%5d{table} %4d{units} %8.4f{delta.Truth + delta.Bias.Value} %8.4f{delta.Mse.Value} |  {limits delta} \
              |{limits resampled}"

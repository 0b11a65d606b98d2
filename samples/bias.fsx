// Explores the bias of the Weibull shape over cases that FsCheck generates: the scale and shape do not affect it.
#r "nuget: Lifetime.Scripting"
#r "nuget: FsCheck, 3.6.0"

open FsCheck.FSharp
open Lifetime.Core

/// Lifetimes need generators on the log scale.
let logUniform (low: float) (high: float) =
    Gen.choose (0, 1000) |> Gen.map (fun i -> low * (high / low) ** (float i / 1000.0))

let cases = Gen.zip3 (logUniform 1e-3 1e6) (logUniform 0.5 8.0) (Gen.elements [ 4; 6; 10; 30 ])

/// An estimator of our own: the fitted shape and its Wald limits, times (r − 2) / r for r failures.
let corrected (data: LifeData) : Estimate option =
    let factor = float (data.Failures - 2L) / float data.Failures

    Fit.ofData Families.weibull data
    |> Result.bind (Fit.estimate (Confidence.wald 0.95) (Quantity.parameter "shape"))
    |> Result.map (fun e -> { e with Value = factor * e.Value; Lower = factor * e.Lower; Upper = factor * e.Upper })
    |> Result.toOption

printfn "failures      scale  shape | relative bias: fitted, corrected"

for scale, shape, failures in Gen.sampleWithSeed (FsCheck.Rnd 1UL) 10 8 cases |> Array.sortBy (fun (_, _, r) -> r) do
    let truth = Distribution.create Families.weibull [ "scale", scale; "shape", shape ]
    let design = Design.stopAfter 60L failures
    let bias (study: Result<StudyResult, FitError>) = (FitError.get study).Targets.Head.Bias.Value / shape
    let fitted = bias (Study.run (Confidence.wald 0.95) 4000 design truth [ Quantity.parameter "shape" ])

    printfn
        $"%8d{failures} %10.4g{scale} %6.2f{shape} | %21.3f{fitted} \
          %10.3f{bias (Study.ofEstimator Execution.standard 1 4000 design truth shape corrected)}"

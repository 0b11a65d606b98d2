// Progressive Type II censoring: example 1 of Sujatha, Ravanan and Ramakrishnan, and a simulated sample.
#r "nuget: Lifetime.Scripting"

open Lifetime.Core

let show (sample: ProgressiveSample) =
    let fit = Progressive.fit Execution.standard Families.weibull sample |> FitError.get
    let exact = Progressive.exactWeibull 0.95 sample |> FitError.get
    let region = exact.Region
    printfn $"removals %A{sample.Scheme.Removals}: %A{Fit.parameters fit}"
    printfn $"  exact shape %.4f{exact.Shape.Lower} to %.4f{exact.Shape.Upper}"
    printfn $"  region: scale %.2f{region.Scale.Lower} to %.0f{region.Scale.Upper}, area %.1f{region.Area}"

List.zip [ 0.19; 0.78; 0.96; 1.31; 2.78; 4.85; 6.50; 7.35 ] [ 0L; 0L; 3L; 0L; 3L; 0L; 0L; 5L ]
|> ProgressiveSample.create
|> FitError.get
|> show

Distribution.create Families.weibull [ "scale", 0.5; "shape", 0.5 ]
|> ProgressiveSample.withBinomialRemovals 1 15L 12 0.2
|> FitError.get
|> show

// A first fit, and the likelihood behind it.
#load "load.fsx"

open Lifetime.Core

let data = LifeData.ofTimes [ 450.0; 1150.0; 1600.0 ] [ 460.0; 1560.0; 2000.0 ] |> FitError.get
let likelihood = Likelihood.ofData Families.weibull data
let fit = Likelihood.maximize likelihood |> FitError.get
let b10 = fit |> Fit.estimate (Confidence.profile 0.95) (Quantity.bLife 10.0) |> FitError.get

printfn $"B10 life %.0f{b10.Value} (%.0f{b10.Lower} to %.0f{b10.Upper})"
printfn $"score at scale 2000, shape 2: %A{Likelihood.score likelihood [| 2000.0; 2.0 |]}"
printfn $"information there: %A{Likelihood.information likelihood [| 2000.0; 2.0 |]}"

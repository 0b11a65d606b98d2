// A new model from parts: a defective, accelerated, left-truncated family of our own, on simulated data.
#r "nuget: Lifetime.Scripting"

open Lifetime.Core

let parameters = [ Parameter.positive "scale"; Parameter.positive "level" ]
let gompertz = Family.ofCumulativeHazard "gompertz" parameters (fun t p -> p[1] * Real.expm1 (t / p[0]))
let model = gompertz |> Family.defective |> Family.accelerate Acceleration.twoArm

let truth =
    Distribution.create model [ "scale", 50.0; "level", 0.2; "fraction", 0.3; "acceleration", 2.0 ]

let lot seed entry =
    let design = Design.stopAt 1000L 160.0 |> Design.truncated entry infinity |> Design.twoArm 0.5
    Simulation.draw seed design truth |> FitError.get

let likelihood = Likelihood.ofData model (lot 1 10.0) + Likelihood.ofData model (lot 2 25.0)
let fit = Likelihood.maximize likelihood |> FitError.get

for name, value in truth.Parameters do
    let e = fit |> Fit.estimate (Confidence.profile 0.95) (Quantity.parameter name) |> FitError.get
    printfn $"%-13s{name} true %6.2f{value}, estimated %6.2f{e.Value} (%.2f{e.Lower} to %.2f{e.Upper})"

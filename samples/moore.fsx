// Monthly returns: Moore's five months, by both samplers. The sixth month brought 702.
#r "nuget: Lifetime.Scripting"

open Lifetime.Core

let data =
    ReturnsData.create [ for returned in [ 300L; 494L; 562L; 700L; 701L ] -> 1000L, Some returned ]
    |> FitError.get

for sampler in [ Sampler.Adaptive; Sampler.Prior ] do
    let options = { Returns.defaults with Sampling = { Posterior.defaults with Sampler = sampler } }
    let result = Returns.analyze options data |> FitError.get
    let next, size = result.Forecast.Head.Returned, result.Posterior.EffectiveSampleSize
    printfn $"{sampler}: %.0f{next.Value} ({next.Lower} to {next.Upper}), effective size %.0f{size}"

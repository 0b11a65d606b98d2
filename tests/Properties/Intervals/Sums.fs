module Properties.Sums

open System
open Lifetime.Core
open MathNet.Numerics.Distributions
open Xunit

let private first = LifeData.ofTimes [ 12.0; 25.0; 31.0; 44.0 ] [ 44.0; 44.0; 44.0 ] |> ok
let private second = LifeData.ofTimes [ 30.0; 58.0; 77.0 ] [ 100.0; 100.0 ] |> ok
let private other = Family.rename "scale" "other" Families.exponential

let private designOf confidence likelihood =
    (Likelihood.maximize likelihood
     |> ok
     |> Fit.estimates confidence [ Quantity.parameter "scale" ]
     |> ok)
        .Resampling.Value.Design

let private brief = { Confidence.bootstrap 0.9 with Resamples = 99 }

[<Fact>]
let ``each summand is simulated under its own design and model`` () =
    let sum = Likelihood.ofData Families.exponential first + Likelihood.ofData other second

    let draws =
        [ for seed in 1..400 -> Likelihood.simulate seed sum [| 5.0; 200.0 |] |> ok |> Likelihood.data ]

    Assert.All(draws, fun sets -> Assert.Equal((7L, 4L, 5L), (sets[0].Units, sets[0].Failures, sets[1].Units)))
    shareNear (1.0 - exp -0.5) 2000 (draws |> List.averageBy (fun sets -> float sets[1].Failures / 5.0))

[<Fact>]
let ``the calibrated ratio of two failure-stopped exponentials has the exact F limits`` () =
    let late = LifeData.ofTimes [ 30.0; 58.0; 77.0 ] [ 77.0 ] |> ok

    let fit =
        Likelihood.ofData Families.exponential first + Likelihood.ofData other late
        |> Likelihood.maximize
        |> ok

    let ratio = Quantity.ofFunction "ratio" Domain.Positive (fun p -> p "scale" / p "other")
    let limits = estimateOf { Confidence.calibrated 0.9 with Resamples = 19_999 } ratio fit
    close 0.04 (limits.Value / FisherSnedecor.InvCDF(8.0, 6.0, 0.95)) limits.Lower
    close 0.04 (limits.Value / FisherSnedecor.InvCDF(8.0, 6.0, 0.05)) limits.Upper

[<Fact>]
let ``summands of one model keep their own designs, unless they are pieces of one study`` () =
    let ofData = Likelihood.ofData Families.exponential
    Assert.Equal("stopped at failure 4; stopped at time 100", designOf brief (ofData first + ofData second))
    let rows = LifeData.observations second |> Array.map (fun row -> ofData (dataOf [ row ]))
    Assert.Equal("stopped at time 100", designOf brief (Array.reduce (+) rows))
    let stated = Likelihood.withDesign (Design.stopAt 7L 44.0) (ofData first)
    Assert.Equal("stopped at time 44; stopped at time 100", designOf brief (stated + ofData second))

[<Fact>]
let ``a design that fits no summand, and a formula, are refused`` () =
    let rows = Likelihood.ofData Families.exponential first

    let refused confidence likelihood =
        Assert.Throws<ArgumentException>(fun () -> designOf confidence likelihood |> ignore) |> ignore

    refused { brief with Resampling = Resampling.Under(Design.complete 12L) } (rows + Likelihood.ofData other second)
    refused brief (rows + Likelihood.ofFunction [ Parameter.positive "scale" ] (fun p -> -(p[0] / 100.0)))

module Properties.EstimatorChecks

open FsCheck.FSharp
open MathNet.Numerics.Distributions
open Xunit
open Lifetime.Core
open Lifetime.Testing

/// Complete exponential samples, whose mean is unbiased for the scale and has chi-square limits.
let private experiments =
    Gen.zip
        (Generate.distributions Families.exponential).Generator
        (Gen.choose (3, 8) |> Gen.map (int64 >> Design.complete))
    |> Arb.fromGen

let private mean (data: LifeData) = LifeData.observations data |> Array.averageBy _.Lower

let private limits (level: float) =
    let quantiles =
        [| for n in 1.0 .. 8.0 ->
               [ for side in [ 1.0; -1.0 ] -> ChiSquared.InvCDF(2.0 * n, 0.5 + 0.5 * side * level) / (2.0 * n) ] |]

    fun (data: LifeData) ->
        let ratio = quantiles[data.Count - 1]

        Some
            { Value = mean data
              StandardError = infinity
              Lower = mean data / ratio[0]
              Upper = mean data / ratio[1] }

[<Fact>]
let ``a bias of 5%, and limits that cover 93% for 95%, are found`` () =
    Assert.False(
        (Estimator.isUnbiased (EstimatorOptions()) experiments Distribution.mean (mean >> (*) 1.05 >> Some)).Passed
    )

    Assert.False((Estimator.covers 0.95 (EstimatorOptions()) experiments Distribution.mean (limits 0.93)).Passed)

[<Fact>]
let ``right estimators fail no more often than the false-alarm rate`` () =
    let options seed = EstimatorOptions(Cases = 2, Trials = 200, FalseAlarmRate = 0.2, Seed = seed)
    let alarms check = shareOf 200 (fun seed -> not (check (options seed): LawReport).Passed)
    let exact = limits 0.9
    Assert.InRange(alarms (fun o -> Estimator.isUnbiased o experiments Distribution.mean (mean >> Some)), 0.05, 0.28)
    Assert.InRange(alarms (fun o -> Estimator.covers 0.9 o experiments Distribution.mean exact), 0.05, 0.28)

[<Fact>]
let ``an estimator that never answers does not pass`` () =
    Assert.False(
        (Estimator.isUnbiased (EstimatorOptions(Trials = 100)) experiments Distribution.mean (fun _ -> None)).Passed
    )

module Properties.Thresholds

open Lifetime.Core
open MathNet.Numerics.Distributions
open Xunit

let private truth = Distribution.create Families.exponential2 [ "scale", 40.0; "threshold", 100.0 ]
let private fitUnder design seed = Simulation.draw seed design truth |> ok |> fitOf Families.exponential2

[<Fact>]
let ``the exponential's threshold is the first failure, with the limits of chi-square and F`` () =
    let fit =
        dataOf
            [ Observation.failure 12.0
              Observation.failure 15.0
              Observation.failure 20.0
              Observation.failure 31.0
              Observation.survivor 31.0 |> Observation.withCount 6L ]
        |> fitOf Families.exponential2

    let beyond = 3.0 + 8.0 + 7.0 * 19.0

    for confidence in [ Confidence.profile 0.9; Confidence.wald 0.9; Confidence.bootstrap 0.9 ] do
        let scale, threshold =
            estimateOf confidence (Quantity.parameter "scale") fit,
            estimateOf confidence (Quantity.parameter "threshold") fit

        Assert.Equal(12.0, threshold.Value)
        close 1e-9 (beyond / 4.0) scale.Value
        close 1e-7 (2.0 * beyond / ChiSquared.InvCDF(6.0, 0.95)) scale.Lower
        close 1e-7 (12.0 - beyond / 30.0 * FisherSnedecor.InvCDF(2.0, 6.0, 0.95)) threshold.Lower
        close 1e-7 (12.0 - beyond / 30.0 * FisherSnedecor.InvCDF(2.0, 6.0, 0.05)) threshold.Upper

[<Fact>]
let ``its exact limits hold in each tail with three failures`` () =
    let trials = 1000
    let fits = Array.init trials (fitUnder (Design.stopAfter 8L 3))

    for quantity, value in
        [ Quantity.mean, 140.0
          Quantity.bLife 10.0, Distribution.quantile truth 0.1
          Quantity.reliability 110.0, exp -0.25 ] do
        let limits =
            fits
            |> Array.map (fun fit -> ExactThreshold.limitOf (ExactThreshold.pivotsOf fit).Value quantity |> Option.get)

        shareOf trials (fun i -> limits[i - 1] 0.1 > value) |> shareNear 0.1 trials
        shareOf trials (fun i -> limits[i - 1] 0.9 < value) |> shareNear 0.1 trials

[<Fact>]
let ``stopped at a time, its limits are the profile's, and miss as the warning says`` () =
    let fit = fitUnder (Design.stopAt 60L 160.0) 1

    let scale, threshold =
        profile (Quantity.parameter "scale") fit, profile (Quantity.parameter "threshold") fit

    let r = float fit.Failures
    close 1e-5 drop (r * (log (scale.Upper / scale.Value) + scale.Value / scale.Upper - 1.0))
    close 1e-5 drop (r * log (1.0 + 60.0 * (threshold.Value - threshold.Lower) / (r * scale.Value)))
    Assert.Equal(threshold.Value, threshold.Upper)
    Assert.Contains("about 85%", (Fit.estimates (Confidence.profile 0.95) [] fit |> ok).Warnings.Head)

    for level, claimed in [ 0.95, 0.85; 0.99, 0.96 ] do
        shareOf 400 (fun seed ->
            (estimateOf
                (Confidence.profile level)
                (Quantity.parameter "threshold")
                (fitUnder (Design.stopAt 60L 160.0) seed))
                .Lower
                <
                100.0)
        |> shareNear claimed 400

[<Fact>]
let ``with inspections its threshold may rest on one`` () =
    let counted lower upper count = Observation.failedBetween lower upper |> Observation.withCount count

    let fit =
        dataOf [ counted 10.0 20.0 60L; counted 20.0 30.0 10L; counted 30.0 40.0 10L; counted 40.0 infinity 20L ]
        |> fitOf Families.exponential2

    Assert.Equal(10.0, valueOf "threshold" fit)
    // A geometric law: 80 failures in 170 periods at risk.
    close 1e-7 (-10.0 / log (90.0 / 170.0)) (valueOf "scale" fit)

[<Fact>]
let ``the lognormal's threshold stays on its peak's side of the dip`` () =
    let times = [ 13.2; 15.1; 17.0; 20.1; 24.9; 33.5; 58.0 ]
    let fit = LifeData.ofTimes times [] |> ok |> fitOf Families.lognormal3

    let height (threshold: float) =
        let logs = times |> List.map (fun t -> log (t - threshold))
        let variance = logs |> List.averageBy (fun x -> pown (x - List.average logs) 2)
        -List.sum(logs) - 3.5 * (log (2.0 * System.Math.PI * variance) + 1.0)

    let gaps = [ for x in -20.0 .. 0.01..3.0 -> exp x ]
    let peak = gaps |> List.filter ((<) 0.1) |> List.maxBy (fun gap -> height (13.2 - gap))
    let dip = gaps |> List.filter ((>) peak) |> List.minBy (fun gap -> height (13.2 - gap))
    let threshold = profile (Quantity.parameter "threshold") fit
    close 0.01 peak (13.2 - threshold.Value)
    close 1e-6 (fit.LogLikelihood - drop) (height threshold.Lower)
    Assert.True(height (13.2 - dip) > fit.LogLikelihood - drop)
    close 0.01 dip (13.2 - threshold.Upper)

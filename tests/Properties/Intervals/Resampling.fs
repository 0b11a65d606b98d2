module Properties.Resampling

open System
open Lifetime.Core
open MathNet.Numerics.Distributions
open Xunit

let private law = weibull 100.0 2.0
let private exponential = Distribution.create Families.exponential [ "scale", 50.0 ]
let private draw seed design = Simulation.draw seed design law |> ok

[<Theory; InlineData(25L, 0.3); InlineData(1000L, 0.97); InlineData(5_000_000_000L, 1e-7)>]
let ``binomial draws follow the binomial law`` (n: int64) (p: float) =
    let random = RandomStream(1L, 1L)
    let draws = Array.init 20_000 (fun _ -> float (random.Binomial(n, p)))

    for z in [ -1.5; 0.0; 1.0 ] do
        let k = floor (float n * p + z * sqrt (float n * p * (1.0 - p)))
        let expected = if n > 1000L then Poisson.CDF(float n * p, k) else Binomial.CDF(p, int n, k)
        shareNear expected draws.Length (shareOf draws.Length (fun i -> draws[i - 1] <= k))

[<Fact>]
let ``each design draws the failures that it should`` () =
    let cdf = Distribution.cdf law
    let shareFailed (data: LifeData) = float data.Failures / float data.Units
    shareNear (cdf 80.0) 20_000 (shareFailed (draw 1 (Design.stopAt 20_000L 80.0)))

    shareNear
        ((cdf 80.0 - cdf 50.0) / (cdf 120.0 - cdf 50.0))
        20_000
        (shareFailed (draw 1 (Design.stopAt 20_000L 80.0 |> Design.truncated 50.0 120.0)))

    let inspected = draw 1 (Design.inspections 2_000_000_000L [ 30.0; 60.0 ])
    Assert.Equal(3, inspected.Count)
    within 1e-4 (cdf 60.0 - cdf 30.0) (float inspected[1].Count / 2e9)

    let stressed =
        Distribution.create
            (Family.accelerate Acceleration.twoArm Families.weibull)
            (("acceleration", 3.0) :: law.Parameters)

    let twoArms = Simulation.draw 1 (Design.stopAfter 40L 12 |> Design.twoArm 0.25) stressed |> ok

    let last =
        LifeData.observations twoArms
        |> Array.filter (fun row -> row.Upper < infinity)
        |> Array.map _.Upper
        |> Array.max

    Assert.Equal((40L, 12L), (twoArms.Units, twoArms.Failures))
    Assert.All(LifeData.observations twoArms, fun row -> Assert.True(row.Upper < infinity || row.Lower = last))

    let levels =
        Design.levels
            [ [ "condition", 0.0 ], Design.stopAt 10_000L 50.0
              [ "condition", 1.0 ], Design.stopAt 10_000L 20.0 ]

    shareNear (0.5 * (cdf 50.0 + cdf 60.0)) 20_000 (shareFailed (Simulation.draw 1 levels stressed |> ok))

[<Fact>]
let ``the bootstrap recognises the design that made the data`` () =
    let named data =
        (Fit.estimates { Confidence.bootstrap 0.9 with Resamples = 50 } [ Quantity.mean ] (fitOf Families.weibull data)
         |> ok)
            .Resampling.Value.Design

    Assert.Equal("complete", named (draw 1 (Design.complete 20L)))
    Assert.Equal("stopped at time 90", named (draw 1 (Design.stopAt 20L 90.0)))
    Assert.Equal("stopped at failure 7", named (draw 1 (Design.stopAfter 20L 7)))
    Assert.Equal("progressive", named (draw 1 (Design.progressive [ 2L; 0L; 3L; 0L; 1L ])))
    Assert.Contains("shared inspection schedule", named (draw 1 (Design.inspections 60L [ 40.0; 70.0; 120.0 ])))

    let inMonths data =
        dataOf
            [ for row in LifeData.observations data ->
                  { row with Lower = ceil (row.Lower / 10.0); Upper = ceil (row.Upper / 10.0) } ]

    Assert.Equal("stopped at time 9", named (inMonths (draw 1 (Design.stopAt 200L 90.0))))

    Assert.StartsWith(
        "field data",
        named (LifeData.ofTimes [ 30.0; 55.0; 70.0; 120.0 ] [ 20.0; 60.0; 90.0; 140.0 ] |> ok)
    )

[<Fact>]
let ``on staggered field data the bootstrap's spread is the true one`` () =
    let field seed =
        let random = Random seed

        Distribution.sample seed 400 law
        |> Array.map (fun life ->
            let seen = 150.0 * random.NextDouble() in
            if life <= seen then Observation.failure life else Observation.survivor seen)
        |> dataOf
        |> fitOf Families.weibull

    let shapes = Array.init 600 (field >> valueOf "shape" >> log) |> Array.sort

    for resampling in [ Resampling.Inferred; Resampling.Nonparametric ] do
        let limits =
            estimateOf
                { Confidence.bootstrap 0.9 with Resampling = resampling }
                (Quantity.parameter "shape")
                (field 1000)

        close 0.2 (shapes[569] - shapes[29]) (log (limits.Upper / limits.Lower))

[<Fact>]
let ``for the exponential, calibrated and percentile limits are chi-square's`` () =
    let fit = Simulation.draw 4 (Design.stopAfter 15L 4) exponential |> ok |> fitOf Families.exponential
    let scale, ratio = valueOf "scale" fit, fun p -> ChiSquared.InvCDF(8.0, p) / 8.0
    let limits confidence = estimateOf { confidence with Resamples = 40_000 } Quantity.mean fit
    let calibrated, percentile = limits (Confidence.calibrated 0.9), limits (Confidence.bootstrap 0.9)
    close 0.02 (scale / ratio 0.95) calibrated.Lower
    close 0.03 (scale / ratio 0.05) calibrated.Upper
    close 0.03 (scale * ratio 0.05) percentile.Lower
    close 0.02 (scale * ratio 0.95) percentile.Upper

[<Fact>]
let ``calibrated limits hold each tail with five failures, where the profile does not`` () =
    let study confidence =
        (Study.run confidence 1500 (Design.stopAfter 20L 5) law [ Quantity.parameter "shape"; Quantity.quantile 0.1 ]
         |> ok)
            .Targets

    for target in study { Confidence.calibrated 0.9 with Resamples = 59 } do
        shareNear 0.05 1500 target.MissedBelow.Value
        shareNear 0.05 1500 target.MissedAbove.Value

    Assert.True((study (Confidence.profile 0.9)).Head.MissedAbove.Value > 0.1)

[<Fact>]
let ``calibrated limits hold when many resamples have no failure`` () =
    let design = Design.stopAt 20L (Distribution.quantile law 0.25)

    let study =
        Study.run { Confidence.calibrated 0.95 with Resamples = 79 } 600 design law [ Quantity.quantile 0.1 ]
        |> ok

    shareNear 0.025 600 study.Targets.Head.MissedAbove.Value

[<Fact>]
let ``a study of a known estimator finds its bias, error and tails`` () =
    // The mean of five exponential lives has variance scale² / 5, and ten times it over the scale is chi-square.
    let estimator (data: LifeData) =
        let mean = LifeData.observations data |> Array.averageBy _.Lower

        Some
            { Value = mean
              StandardError = infinity
              Lower = 10.0 * mean / ChiSquared.InvCDF(10.0, 0.9)
              Upper = 10.0 * mean / ChiSquared.InvCDF(10.0, 0.02) }

    let target =
        (Study.ofEstimator Execution.standard 1 8000 (Design.complete 5L) exponential 50.0 estimator |> ok).Targets.Head

    close 0.05 (50.0 / sqrt 40_000.0) target.Bias.StandardError
    within (4.0 * target.Bias.StandardError) 0.0 target.Bias.Value
    within (4.0 * target.Mse.StandardError) 500.0 target.Mse.Value
    shareNear 0.1 8000 target.MissedAbove.Value
    shareNear 0.02 8000 target.MissedBelow.Value

[<Fact>]
let ``a study's figures are the means of its trials`` () =
    let lives = Collections.Concurrent.ConcurrentBag<float>()

    let estimator (data: LifeData) =
        let life = (LifeData.observations data).[0].Lower
        lives.Add life
        Some { Value = life; StandardError = infinity; Lower = life / 2.0; Upper = 3.0 * life }

    let target =
        (Study.ofEstimator Execution.standard 1 40 (Design.complete 1L) exponential 50.0 estimator |> ok).Targets.Head

    close 1e-12 (lives |> Seq.averageBy (fun life -> pown (life - 50.0) 2)) target.Mse.Value
    close 1e-12 (2.5 * Seq.average lives) target.AverageLength.Value
    close 1e-12 (MathNet.Numerics.Statistics.Statistics.StandardDeviation lives / sqrt 40.0) target.Bias.StandardError

[<Fact>]
let ``resamples with no estimate are counted and warned of`` () =
    let fit =
        dataOf [ Observation.failure 3.0; Observation.survivor 10.0 |> Observation.withCount 200L ]
        |> fitOf Families.exponential

    let result = Fit.estimates (Confidence.bootstrap 0.9) [ Quantity.mean ] fit |> ok
    shareNear (exp (-2010.0 / 2003.0)) 2000 (float result.Resampling.Value.FailedResamples / 2000.0)
    Assert.Contains(result.Warnings, fun warning -> warning.Contains "left out")

[<Fact>]
let ``a seed gives the same result on any number of threads`` () =
    let study count seed =
        Study.run
            { Confidence.bootstrap 0.9 with Resamples = 20; Seed = seed; Execution = threads count }
            600
            (Design.stopAt 20L 100.0)
            law
            [ Quantity.mean ]
        |> ok

    Assert.Equal(study 1 7, study 3 7)
    Assert.NotEqual(study 1 7, study 1 8)

[<Fact>]
let ``cancelling stops a study`` () =
    use source = new Threading.CancellationTokenSource()

    let execution =
        { Execution.standard with
            Cancellation = source.Token
            Progress = fun _ -> source.Cancel() }

    let run () =
        Study.run
            { Confidence.calibrated 0.9 with Resamples = 99; Execution = execution }
            100_000_000
            (Design.complete 10L)
            law
            [ Quantity.mean ]
        |> ignore

    Assert.ThrowsAny<OperationCanceledException> run |> ignore

[<Theory; InlineData true; InlineData false>]
let ``both samplers recover a conjugate posterior and its evidence`` adaptive =
    // A gamma(3, 2) prior on a rate, with 4 failures in 10 hours, gives gamma(7, 12).
    let likelihood =
        Likelihood.ofFunction [ Parameter.positive "rate" ] (fun p -> 4.0 * log p[0] - 10.0 * p[0])

    let sampling =
        { Posterior.defaults with
            Sampler = (if adaptive then Sampler.Adaptive else Sampler.Prior)
            Samples = 40_000 }

    let posterior = Posterior.sample sampling (Prior.gamma "rate" 3.0 2.0) likelihood |> ok
    let rate = Posterior.parameter 0.9 "rate" posterior
    close 0.015 (7.0 / 12.0) rate.Estimate.Value
    close 0.02 (sqrt 7.0 / 12.0) rate.Estimate.StandardError
    close 0.03 (Gamma.InvCDF(7.0, 12.0, 0.95)) rate.Estimate.Upper

    let shortest =
        [ 0.001..0.001..0.099 ]
        |> List.map (fun p -> Gamma.InvCDF(7.0, 12.0, p + 0.9) - Gamma.InvCDF(7.0, 12.0, p))
        |> List.min

    close 0.015 shortest rate.Hpd.Length
    within 0.03 (log (8.0 / 2.0 * 720.0 / 12.0 ** 7.0)) posterior.LogEvidence

[<Fact>]
let ``the adaptive sampler finds the far end of a thin, curved ridge`` () =
    // The data fix only a + b, so under a flat prior a is uniform on (0, 1); in logs that ridge is an L.
    let likelihood =
        Likelihood.ofFunction [ Parameter.positive "a"; Parameter.positive "b" ] (fun p ->
            -0.5 * ((p[0] + p[1] - 1.0) / 0.01) ** 2.0)

    let a =
        (Posterior.sample Posterior.defaults (Prior.uniform "a" 0.0 50.0 + Prior.uniform "b" 0.0 50.0) likelihood
         |> ok
         |> Posterior.parameter 0.95 "a")
            .Estimate

    within 0.015 0.5 a.Value
    within 0.008 0.025 a.Lower

[<Fact>]
let ``the sampler takes a life-data likelihood`` () =
    // With a flat prior the exponential scale is inverse gamma, of mean exposure / (failures − 2).
    let data = Simulation.draw 2 (Design.complete 40L) exponential |> ok

    let posterior =
        Posterior.sample
            Posterior.defaults
            (Prior.uniform "scale" 0.0 1e6)
            (Likelihood.ofData Families.exponential data)
        |> ok

    close
        0.01
        ((LifeData.observations data |> Array.sumBy _.Lower) / 38.0)
        (Posterior.parameter 0.9 "scale" posterior).Estimate.Value

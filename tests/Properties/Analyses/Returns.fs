module Properties.Returns

open FsCheck.FSharp
open Lifetime.Core
open Xunit

let private processes =
    Gen.map3
        (fun a b c -> { Lambda1 = a; Lambda2 = b; Alpha = c })
        (logUniform 1e-3 1.0)
        (logUniform 1e-3 0.5)
        (logUniform 0.05 2.0)

let private schedules =
    Gen.choose (3, 9)
    >>= fun months ->
        Gen.listOfLength months (Gen.elements [ 0L; 300L; 1000L; 2500L ])
        |> Gen.map (fun rest -> 800L :: rest)

let private dataOf (produced: int64 list) (returned: int64 list) =
    List.zip produced (List.map Some returned) |> ReturnsData.create |> ok

let private analyse options data = Returns.analyze options data |> ok

[<Law(MaxTest = 20)>]
let ``the moments match the exact law and the simulator`` () =
    forAll (Gen.zip processes schedules) (fun (production, produced) ->
        let mean, variance = List.last (ReturnsModel.moments production produced)
        let law = ReturnsModel.exactLaw production produced
        close 1e-9 mean (law |> List.sumBy (fun (k, p) -> float k * p))
        close 1e-8 variance (law |> List.sumBy (fun (k, p) -> pown (float k - mean) 2 * p))

        let draws =
            Array.init 2000 (fun seed -> float (List.last (ReturnsModel.simulate seed production produced)))

        within (4.0 * sqrt (variance / 2000.0)) mean (Array.average draws)

        shareNear
            (law |> List.sumBy (fun (k, p) -> if float k <= mean + sqrt variance then p else 0.0))
            2000
            (shareOf 2000 (fun i -> draws[i - 1] <= mean + sqrt variance)))

[<Theory; InlineData(0.2, 2000L); InlineData(0.0005, 8000L)>]
let ``the usual likelihood is close to the exact law`` (rate: float) (units: int64) =
    let production, produced = { Lambda1 = rate; Lambda2 = rate / 4.0; Alpha = 0.5 }, List.replicate 5 units
    let returned = ReturnsModel.simulate 1 production produced
    let data = dataOf produced returned

    let exact =
        returned
        |> List.mapi (fun j k -> log (Map.ofList (ReturnsModel.exactLaw production produced[..j])).[k])
        |> List.sum

    Assert.Equal(rate < 0.01, (ReturnsModel.usualLikelihood data).IsPoisson)

    within
        0.1
        exact
        (Likelihood.value (ReturnsModel.likelihood (ReturnsModel.usualLikelihood data) data) [| rate; rate / 4.0; 0.5 |])

[<Fact>]
let ``the normal likelihood is truncated to what was produced, as in Moore's equation 9`` () =
    // So few are made that a tenth of each month's normal lies below 0 or above their number.
    let first, second = 1.0 - exp -0.7, 1.0 - exp -(0.2 + 0.5 * exp -1.0)

    let logDensity (lots: (float * float) list) made returned =
        let variance = lots |> List.sumBy (fun (units, q) -> units * q * (1.0 - q))

        let law =
            MathNet.Numerics.Distributions.Normal(lots |> List.sumBy (fun (units, q) -> units * q), sqrt variance)

        law.DensityLn returned - log (law.CumulativeDistribution made - law.CumulativeDistribution 0.0)

    let likelihood = ReturnsModel.likelihood ReturnsLikelihood.Normal (dataOf [ 2L; 3L; 0L ] [ 1L; 2L; 1L ])

    within
        1e-10
        (logDensity [ 2.0, first ] 2.0 1.0
         + logDensity [ 2.0, first * (1.0 - first); 3.0, second ] 5.0 2.0
         + logDensity [ 2.0, first * pown (1.0 - first) 2; 3.0, second * (1.0 - second) ] 5.0 1.0)
        (Likelihood.value likelihood [| 0.5; 0.2; 1.0 |])

[<Law>]
let ``no improvement is a constant rate, and returns never exceed production`` () =
    forAll (Gen.zip processes schedules) (fun (production, produced) ->
        let means p = ReturnsModel.moments p produced |> List.map fst
        let rate = production.Lambda1 + production.Lambda2

        let constant j =
            produced[..j]
            |> List.mapi (fun i n -> float n * (exp (-rate * float (j - i)) - exp (-rate * float (j - i + 1))))
            |> List.sum

        for steady in [ { production with Alpha = 0.0 }; { production with Lambda1 = 0.0; Lambda2 = rate } ] do
            means steady |> List.iteri (fun j mean -> close 1e-10 (constant j) mean)

        means production
        |> List.scan (+) 0.0
        |> List.iteri (fun j total -> Assert.True(total <= float (List.sum (List.truncate j produced)))))

[<Fact>]
let ``credible limits cover over draws from the prior`` () =
    let options = { Returns.defaults with Prior = { MaxRate = 0.01; AlphaShape = 2.0; AlphaRate = 4.0 } }
    let truths, produced = Returns.priorDraws options, List.replicate 6 5000L

    let covered trial =
        let data = dataOf produced (ReturnsModel.simulate trial (ReturnsModel.ofArray truths[trial]) produced)

        let posterior =
            Posterior.sample
                { Posterior.defaults with Samples = 2000; Seed = trial }
                (Returns.prior options.Prior)
                (ReturnsModel.likelihood ReturnsLikelihood.Poisson data)
            |> ok

        posterior.Names
        |> List.mapi (fun i name ->
            let e = (Posterior.parameter 0.7 name posterior).Estimate in
            e.Lower <= truths[trial][i] && truths[trial][i] <= e.Upper)

    let trials = Array.Parallel.init 80 covered

    for i in 0..2 do
        shareNear 0.7 80 (shareOf 80 (fun n -> trials[n - 1][i]))

[<Fact>]
let ``sixty months of rare returns reach an effective size of a thousand`` () =
    let produced = List.replicate 60 50_000L

    let result =
        dataOf produced (ReturnsModel.simulate 1 { Lambda1 = 3e-4; Lambda2 = 1e-4; Alpha = 0.2 } produced)
        |> analyse Returns.defaults

    Assert.True(result.Posterior.EffectiveSampleSize >= 1000.0 && result.LogBayesFactor > 3.0)
    let floor = (snd result.Parameters[1]).Estimate
    within (4.0 * floor.StandardError) 1e-4 floor.Value

let private moore = [ 300L; 494L; 562L; 700L; 701L ]

[<Fact>]
let ``the same seed gives the same analysis on any number of threads`` () =
    let run count =
        dataOf (List.replicate 5 1000L) moore
        |> analyse { Returns.defaults with Sampling = { Posterior.defaults with Execution = threads count } }

    let one, other = run 1, run 3
    Assert.Equal((one.Parameters, one.Forecast), (other.Parameters, other.Forecast))

[<Fact>]
let ``data that the model cannot explain, a collapsed sampler and an idle parameter are warned of`` () =
    let warns (words: string) options data =
        Assert.Contains((analyse options data).Warnings, fun warning -> warning.Contains words)

    dataOf (List.replicate 6 1000L) (0L :: moore) |> warns "cannot explain" Returns.defaults

    dataOf (List.replicate 5 1000L) moore
    |> warns
        "effective sample size"
        { Returns.defaults with Sampling = { Posterior.defaults with Sampler = Sampler.Prior } }

    dataOf [ 1000L; 0L; 0L; 0L ] [ 100L; 90L; 80L; 75L ]
    |> warns "alpha is mostly its prior" Returns.defaults

[<Fact>]
let ``impossible months are refused`` () =
    ReturnsData.create [ 100L, Some 20L; 100L, Some 190L; 100L, Some 5L ] |> refusesRow 1
    ReturnsData.create [ 100L, Some 20L; 100L, None; 100L, Some 5L ] |> refusesRow 1
    ReturnsData.create [ 100L, Some 20L; 100L, Some 30L; 100L, None ] |> refuses "three months"

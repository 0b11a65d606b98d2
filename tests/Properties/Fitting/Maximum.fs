module Properties.Maximum

open FsCheck.FSharp
open Lifetime.Core
open Xunit

let names = familyNames

[<Theory; MemberData(nameof names)>]
let ``a fit has no score, beats the truth, and inverts its information`` name =
    forFamily name (fun law seed ->
        // The second parameter is the Weibull's shape, or the exponential's threshold, which lies at a corner.
        let isIrregular = name = "weibull3" || name = "exponential2"
        let model = if isIrregular then law.Family |> (law.Parameters[1] ||> Family.fix) else law.Family
        let fit = fitOf model (Simulation.draw seed (Design.stopAfter 300L 240) law |> ok)
        let theta = Fit.parameters fit |> List.map snd |> Array.ofList
        let covariance, information = Fit.covariance fit, Likelihood.information fit.Likelihood theta
        let truth = [| for p in fit.Likelihood.Parameters -> (Map.ofList law.Parameters)[p.Name] |]
        Assert.True(fit.LogLikelihood >= Likelihood.value fit.Likelihood truth)
        within 1e-8 (Likelihood.value fit.Likelihood theta) fit.LogLikelihood

        for i in 0 .. theta.Length - 1 do
            within 1e-6 0.0 ((Likelihood.score fit.Likelihood theta)[i] * sqrt covariance[i, i])
            within 1e-3 1.0 (Seq.init theta.Length (fun j -> covariance[i, j] * information[j, i]) |> Seq.sum))

[<Law>]
let ``the exponential scale is the time on test over the failures`` () =
    forAll (Gen.zip (distributions "exponential") seeds) (fun (law, seed) ->
        let data = Simulation.draw seed (Design.stopAfter 30L 4) law |> ok
        let exposure = LifeData.observations data |> Array.sumBy (fun row -> float row.Count * row.Lower)
        close 1e-10 (exposure / 4.0) (valueOf "scale" (fitOf Families.exponential data)))

[<Fact>]
let ``large data give the same digits on any number of threads`` () =
    let data = Simulation.draw 1 (Design.complete 100_000L) (weibull 1000.0 1.5) |> ok
    let fit count = Fit.ofDataWith (threads count) Families.lognormal data |> ok
    Assert.Equal<(string * float) list>(Fit.parameters (fit 1), Fit.parameters (fit 3))
    close 1e-12 (LifeData.observations data |> Array.averageBy (fun row -> log row.Lower)) (valueOf "mu" (fit 3))

[<Fact>]
let ``a billion units in grouped rows fit like their shares`` () =
    let law = weibull 50.0 1.7

    let cell a b =
        Observation.failedBetween a b
        |> Observation.withCount (
            int64 (
                1e9
                * (Distribution.reliability law a - (if b = infinity then 0.0 else Distribution.reliability law b))
            )
        )

    let fit =
        fitOf Families.weibull (dataOf (cell 40.0 infinity :: [ for i in 0..39 -> cell (float i) (float (i + 1)) ]))

    let shape = profile (Quantity.parameter "shape") fit
    close 1e-6 1.7 shape.Value
    close 1e-3 (2.0 * 1.959964 * shape.StandardError) (shape.Upper - shape.Lower)

[<Fact>]
let ``with no maximum, the error names the parameter`` () =
    let times failures survivors = LifeData.ofTimes failures survivors |> ok
    Fit.ofData Families.weibull (times [ 5.0; 5.0; 5.0 ] []) |> runsAway "shape"
    Fit.ofData Families.lognormal (times [ 5.0; 5.0; 5.0 ] []) |> runsAway "sigma"
    Fit.ofData Families.weibull (times [ 9.0 ] [ 4.0; 8.0 ]) |> runsAway "shape"
    Fit.ofData Families.weibull3 (times [ 1.0; 1.1; 1.4; 3.0; 9.0; 40.0 ] []) |> runsAway "threshold"

    Fit.ofData
        Families.exponential
        (dataOf [ for t in [ 1.3; 1.9 ] -> Observation.failure t |> Observation.withLimit 2.0 ])
    |> runsAway "scale"

    Fit.ofData Families.weibull (times [] [ 4.0 ]) |> failsWith _.IsNoFailures

[<Law(MaxTest = 200)>]
let ``one inspection cannot fix two parameters`` () =
    let counts = Gen.elements [ 1L; 3L; 50L; 1_000_000_000L ]

    forAll
        (Gen.zip3 (Gen.elements Families.all.Tail) (logUniform 1e-6 1e6) (Gen.two counts))
        (fun (model, time, (failed, working)) ->
            dataOf
                [ Observation.failedBefore time |> Observation.withCount failed
                  Observation.survivor time |> Observation.withCount working ]
            |> Fit.ofData model
            |> failsWith _.IsNoMaximum)

[<Fact>]
let ``a level likelihood is an error, not a hang`` () =
    Likelihood.maximize (Likelihood.ofFunction [ Parameter.real "x" ] (fun p -> 0.0 * p[0]))
    |> runsAway "x"

let private tinyData =
    let row =
        gen {
            let! a, b = Gen.two (Gen.elements [ 0.5; 1.0; 2.0; 2.001; 7.0; 300.0 ])

            let! kind =
                Gen.elements
                    [ Observation.failure a
                      Observation.failure b
                      Observation.survivor a
                      Observation.failedBefore a
                      Observation.failedBetween a (a + b) ]

            let! count, entry = Gen.zip (Gen.elements [ 1L; 1L; 3L; 1000L ]) (Gen.elements [ 0.0; 0.0; 0.0; 0.4 ])
            return { kind with Count = count; Entry = entry }
        }

    Gen.choose (1, 5) >>= fun n -> Gen.listOfLength n row

[<Law(MaxTest = 300)>]
let ``a tiny data set gives the exponential's root whenever it holds a failure and some exposure`` () =
    forAll tinyData (fun rows ->
        let start (row: Observation) = max row.Lower row.Entry
        let exposure = rows |> List.sumBy (fun row -> float row.Count * (start row - row.Entry))
        let failed = rows |> List.filter (fun row -> row.Upper < infinity)

        let score rate =
            let term (row: Observation) =
                let width = row.Upper - start row
                float row.Count * (if width = 0.0 then 1.0 / rate else width / (exp (rate * width) - 1.0))

            List.sumBy term failed - exposure

        let result = Fit.ofData Families.exponential (dataOf rows)

        if failed.IsEmpty || exposure = 0.0 then
            Assert.False(result |> Result.exists _.HasEstimate)
        else
            let rate = 1.0 / valueOf "scale" (ok result)
            Assert.True(score (rate * 0.99999) > 0.0 && score (rate * 1.00001) < 0.0, $"{rate}"))

[<Law(MaxTest = 300)>]
let ``a tiny data set gives ordered limits, and is not refused where a maximum must exist`` () =
    forAll (Gen.zip (Gen.elements Comparison.usualModels) tinyData) (fun (model, rows) ->
        let failureTimes =
            set
                [ for row in rows do
                      if row.Lower = row.Upper then
                          row.Upper ]

        // Two distinct failures fix a location and a spread, unless late entry hides the early ages.
        let hasMaximum =
            failureTimes.Count >= 2
            && model.Parameters.Length <= 2
            && rows |> List.forall (fun row -> row.Entry = 0.0)

        match Fit.ofData model (dataOf rows) with
        | Error error ->
            Assert.DoesNotContain("NaN", FitError.message error)
            Assert.False(hasMaximum, FitError.message error)
        | Ok fit ->
            for e in
                (Fit.estimates
                    (Confidence.profile 0.95)
                    [ Quantity.parameter model.Parameters.Head.Name
                      Quantity.mean
                      Quantity.quantile 0.1
                      Quantity.reliability 1.5 ]
                    fit
                 |> ok)
                    .Values do
                Assert.True(e.Lower <= e.Value && e.Value <= e.Upper && e.StandardError >= 0.0, $"{e}"))

[<Fact>]
let ``invalid rows are refused by their index`` () =
    let after row = LifeData.ofObservations [ Observation.failure 1.0; row ]

    for row in
        [ Observation.failure -1.0
          Observation.survivor nan
          Observation.failedBetween 3.0 2.0
          Observation.failure 2.0 |> Observation.withCount -1L
          Observation.failure 2.0 |> Observation.withEntry 2.0
          Observation.survivor 5.0 |> Observation.withLimit 5.0 ] do
        after row |> refusesRow 1

    after (Observation.failure 0.0) |> Result.bind (Fit.ofData Families.weibull) |> refusesRow 1
    close 1e-9 0.5 (valueOf "mu" (fitOf Families.normal (after (Observation.failure 0.0) |> ok)))

[<Fact>]
let ``a sum that shares nothing equals separate fits, and the test counts the parameters gained`` () =
    let lot seed scale = Simulation.draw seed (Design.stopAt 60L 150.0) (weibull scale 2.0) |> ok
    let first, second = lot 1 100.0, lot 2 130.0
    let own = Families.weibull |> Family.rename "scale" "scale b"

    let maximum model =
        Likelihood.maximize (Likelihood.ofData Families.weibull first + Likelihood.ofData model second)
        |> ok

    let separate = maximum (Family.rename "shape" "shape b" own)

    within
        1e-8
        ((fitOf Families.weibull first).LogLikelihood + (fitOf Families.weibull second).LogLikelihood)
        separate.LogLikelihood

    let test = Fit.test (maximum Families.weibull) separate
    Assert.Equal(2, test.DegreesOfFreedom)
    close 1e-10 (exp (-test.Statistic / 2.0)) test.PValue
    let shared = maximum own
    close 1e-9 (valueOf "scale b" shared) (Fit.value (Quantity.quantile (1.0 - exp -1.0) |> Quantity.under own) shared)

/// The lognormal is its limit, with shape = 1 / sigma², and they differ by about sigma.
[<Theory; InlineData 1e-4; InlineData 1e-5>]
let ``a censored gamma of vast shape has the lognormal's estimate and standard error`` (sigma: float) =
    let law = Distribution.create Families.lognormal [ "mu", log 1000.0; "sigma", sigma ]
    let data = Simulation.draw 1 (Design.stopAt 200L (1000.0 * exp (0.5 * sigma))) law |> ok
    let wald name family = fitOf family data |> estimateOf (Confidence.wald 0.95) (Quantity.parameter name)
    let shape, spread = wald "shape" Families.gamma, wald "sigma" Families.lognormal
    close 1e-3 (1.0 / (spread.Value * spread.Value)) shape.Value
    close 1e-3 (2.0 * spread.StandardError / spread.Value) (shape.StandardError / shape.Value)

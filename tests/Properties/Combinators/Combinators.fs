module Properties.Combinators

open FsCheck.FSharp
open Lifetime.Core
open Xunit

let private scaleAndShape = [ Parameter.positive "scale"; Parameter.positive "shape" ]

let private customs =
    [ "weibull", Family.ofCumulativeHazard "mine" scaleAndShape (fun t p -> (t / p[0]) ** p[1])
      "loglogistic", Family.ofCumulativeHazard "mine" scaleAndShape (fun t p -> log (1.0 + (t / p[0]) ** p[1]))
      "gamma", Family.ofCumulativeHazard "mine" scaleAndShape (fun t p -> -Real.logGammaUpper p[1] (t / p[0]))
      "lognormal",
      Family.ofLogDensityAndSurvival
          "mine"
          [ Parameter.real "mu"; Parameter.positive "sigma" ]
          (fun t p -> -0.5 * ((log t - p[0]) / p[1]) ** 2.0 - log (sqrt (2.0 * System.Math.PI) * p[1] * t))
          (fun t p -> Real.logNormalCdf ((p[0] - log t) / p[1])) ]

[<Theory; InlineData 0; InlineData 1; InlineData 2; InlineData 3>]
let ``a custom family reproduces the built-in`` index =
    let name, custom = customs[index]

    forFamily name (fun law seed ->
        let data = dataOf (mixedRows seed 40 law)
        let builtIn, mine = fitOf law.Family data, fitOf custom data
        within 1e-8 builtIn.LogLikelihood mine.LogLikelihood

        for quantity in
            [ Quantity.quantile 0.1
              Quantity.reliability (Distribution.quantile law 0.5)
              if name <> "loglogistic" then
                  Quantity.mean ] do
            let expected, actual = profile quantity builtIn, profile quantity mine

            close 1e-5 expected.StandardError actual.StandardError
            close 1e-5 expected.Lower actual.Lower
            close 1e-5 expected.Upper actual.Upper)

[<Law>]
let ``a custom family with no single scale is found from blind guesses`` () =
    let rated =
        Family.ofCumulativeHazard "rated" [ Parameter.positive "rate"; Parameter.positive "shape" ] (fun t p ->
            p[0] * t ** p[1])

    forAll (Gen.zip (distributions "weibull") seeds) (fun (law, seed) ->
        let data = dataOf (mixedRows seed 40 law)
        within 1e-7 (fitOf Families.weibull data).LogLikelihood (fitOf rated data).LogLikelihood)

[<Law>]
let ``the generalized gamma holds the Weibull, lognormal, Frechet and gamma`` () =
    forAll (Gen.zip3 (uniform -3.0 3.0) (logUniform 0.1 2.0) (uniform -4.0 2.5)) (fun (mu, sigma, w) ->
        let time = exp (mu + sigma * w)

        let same q (other: Distribution) =
            let law = Distribution.create Families.generalizedGamma [ "mu", mu; "sigma", sigma; "q", q ]

            for f in [ Distribution.logDensity; Distribution.logSurvival; Distribution.logCdf ] do
                within (1e-10 * (1.0 + abs (f other time))) (f other time) (f law time)

        same 1.0 (weibull (exp mu) (1.0 / sigma))
        same 0.0 (Distribution.create Families.lognormal [ "mu", mu; "sigma", sigma ])
        same -1.0 (Distribution.create Families.frechet [ "scale", exp mu; "shape", 1.0 / sigma ])

        same
            sigma
            (Distribution.create Families.gamma [ "scale", exp mu * sigma * sigma; "shape", 1.0 / (sigma * sigma) ]))

[<Law>]
let ``a truncated model equals truncated rows`` () =
    forAll (Gen.zip (distributions "weibull") seeds) (fun (law, seed) ->
        let low, high = Distribution.quantile law 0.1, Distribution.quantile law 0.95

        let rows =
            Simulation.draw seed (Design.stopAt 50L (Distribution.quantile law 0.8) |> Design.truncated low high) law
            |> ok

        let bare =
            dataOf [ for row in LifeData.observations rows -> { row with Entry = 0.0; Limit = infinity } ]

        let cut = Family.truncate low high Families.weibull

        close
            1e-10
            (Likelihood.value (Likelihood.ofData Families.weibull rows) (thetaOf law))
            (Likelihood.value (Likelihood.ofData cut bare) (thetaOf law))

        let truncated = Distribution.create cut law.Parameters
        close 1e-9 (Distribution.quantile law (0.1 + 0.85 * 0.3)) (Distribution.quantile truncated 0.3)

        close
            1e-6
            (integral 40 (fun t -> t * Distribution.density law t) low high / 0.85)
            (Distribution.mean truncated))

[<Fact>]
let ``a fixed shape gives the closed-form scale, and a threshold shifts every life`` () =
    let data = LifeData.ofTimes [ 3.0; 4.0 ] [ 12.0 ] |> ok
    close 1e-12 (sqrt (169.0 / 2.0)) (valueOf "scale" (fitOf (Family.fix "shape" 2.0 Families.weibull) data))

    let shifted =
        Distribution.create (Family.threshold Families.gamma) [ "scale", 2.0; "shape", 1.0; "threshold", 5.0 ]

    close 1e-12 7.0 (Distribution.mean shifted)
    close 1e-12 (5.0 + 2.0 * log 2.0) (Distribution.quantile shifted 0.5)
    Assert.Equal(1.0, Distribution.reliability shifted 4.0)

[<Fact>]
let ``a defective, accelerated, left-truncated custom family recovers its truth`` () =
    let model = snd customs.Head |> Family.defective |> Family.accelerate Acceleration.twoArm
    let values = [ "scale", 100.0; "shape", 2.0; "fraction", 0.3; "acceleration", 2.5 ]

    let data =
        Distribution.create model values
        |> Simulation.draw 5 (Design.stopAt 4000L 200.0 |> Design.truncated 20.0 infinity |> Design.twoArm 0.5)
        |> ok

    let fit = fitOf model data

    for name, value in values do
        let estimate = estimateOf (Confidence.profile 0.999) (Quantity.parameter name) fit
        Assert.InRange(value, estimate.Lower, estimate.Upper)
        Assert.InRange(estimate.Upper / estimate.Lower, 1.0, 1.5)

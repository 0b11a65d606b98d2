module Properties.Terms

open System
open FsCheck.FSharp
open Lifetime.Core
open Xunit

let private plant = Term.factor "plant" [ "A"; "B" ]

/// Two plants' rows, alternating, and each plant's alone.
let private twoPlants (first: Observation list) (second: Observation list) =
    let levels, rows =
        List.zip first second |> List.collect (fun (a, b) -> [ "B", b; "A", a ]) |> List.unzip

    dataOf rows |> LifeData.withLabel "plant" levels |> ok

[<Law>]
let ``a factor on every parameter, or a model for each label, equals separate fits`` () =
    forAll (Gen.zip3 (distributions "weibull") (logUniform 0.1 10.0) seeds) (fun (law, ratio, seed) ->
        let other = weibull (ratio * (thetaOf law)[0]) 2.0
        let a, b = mixedRows seed 30 law, mixedRows (seed + 1) 30 other

        let fitA, fitB, data =
            fitOf Families.weibull (dataOf a), fitOf Families.weibull (dataOf b), twoPlants a b

        let model = Families.weibull |> Family.withTerms "scale" [ plant ] |> Family.withTerms "shape" [ plant ]
        let joint = fitOf model data
        within 1e-7 (fitA.LogLikelihood + fitB.LogLikelihood) joint.LogLikelihood
        within 1e-5 (log (valueOf "shape" fitB / valueOf "shape" fitA)) (valueOf "shape:plant=B" joint)
        let b10 = Quantity.bLife 10.0
        close 1e-4 (profile b10 fitB).Lower (profile (Quantity.atLabel "plant" "B" b10) joint).Lower

        close
            1e-5
            (Fit.value Quantity.mean fitB)
            (Fit.distribution joint |> Distribution.atLabel "plant" "B" |> Distribution.mean)

        let own level =
            Families.weibull |> Family.rename "scale" $"scale {level}" |> Family.rename "shape" $"shape {level}"

        within
            1e-7
            joint.LogLikelihood
            (Likelihood.byLabel "plant" own data |> Likelihood.maximize |> ok).LogLikelihood)

[<Theory; InlineData("weibull", "scale"); InlineData("lognormal", "mu"); InlineData("gamma", "scale")>]
let ``a term on the time scale equals the matching acceleration`` (name: string) (parameter: string) =
    let family = Families.named name

    let stressed =
        Family.accelerate (Acceleration.ofStresses [ { Name = "kv"; Relation = Relation.Power; Use = 20.0 } ])

    let design = Design.levels [ for kv in [ 26.0; 32.0; 38.0 ] -> [ "kv", kv ], Design.stopAfter 15L 10 ]
    let truth = Distribution.create (stressed Families.weibull) [ "scale", 1e5; "shape", 1.2; "kv", -12.0 ]
    let data = Simulation.draw 4 design truth |> ok

    let regressed =
        family |> Family.withTerms parameter [ Term.ofFunction "log kv" [ "kv", 20.0 ] (fun x -> log x[0]) ]

    let expected = profile (Quantity.parameter "kv") (fitOf (stressed family) data)
    let actual = profile (Quantity.parameter $"{parameter}:log kv") (fitOf regressed data)
    close 1e-6 expected.Value actual.Value
    close 1e-5 expected.Upper actual.Upper

[<Fact>]
let ``a term on a fraction acts on its logit`` () =
    let model =
        Families.exponential |> Family.defective |> Family.withTerms "fraction" [ Term.linear "heat" 20.0 ]

    let law =
        Distribution.create model [ "scale", 5.0; "fraction", 0.2; "fraction:heat", log 2.0 ]
        |> Distribution.at [ "heat", 22.0 ]

    close 1e-12 (0.5 * (1.0 - exp -1.0)) (Distribution.cdf law 5.0)
    close 1e-12 5.0 (Distribution.mean law)

[<Fact>]
let ``labelled data are simulated, bootstrapped and forecast by level`` () =
    let model = Family.withTerms "scale" [ plant ] Families.exponential
    let truth = Distribution.create model [ "scale", 10.0; "scale:plant=B", log 5.0 ]

    let design =
        Design.levels [ for level in [ "A"; "B" ] -> [], Design.stopAt 2000L 10.0 |> Design.withLabel "plant" level ]

    let data = Simulation.draw 1 design truth |> ok

    let a, b =
        match LifeData.split "plant" data with
        | [ "A", a; "B", b ] -> a, b
        | _ -> failwith "expected plants A and B"

    shareNear (1.0 - exp -0.2) 2000 (float b.Failures / 2000.0)

    let fit = fitOf model data

    let limits =
        estimateOf { Confidence.bootstrap 0.95 with Resamples = 399 } (Quantity.parameter "scale:plant=B") fit

    close 0.15 (2.0 * 1.96 * sqrt (1.0 / float a.Failures + 1.0 / float b.Failures)) (limits.Upper - limits.Lower)

    let toCome (group: LifeData) =
        float (group.Units - group.Failures)
        * (1.0 - exp (-1.0 / valueOf "scale" (fitOf Families.exponential group)))

    let forecast = Forecast.ofFit { Forecast.defaults with Periods = 1; Resamples = 99 } fit |> ok
    close 1e-6 (toCome a + toCome b) forecast.Total.Value

[<Fact>]
let ``unknown levels, missing labels and terms that disagree are refused`` () =
    let model = Family.withTerms "scale" [ plant ] Families.weibull
    let data = LifeData.ofTimes [ 1.0; 2.0; 3.0 ] [] |> ok
    Fit.ofData model data |> refuses "needs the label 'plant'"
    LifeData.withLabel "plant" [ "A"; "C"; "B" ] data |> ok |> Fit.ofData model |> refusesRow 1

    let refused terms inner =
        Assert.Throws<ArgumentException>(fun () -> Family.withTerms "shape" terms inner |> ignore) |> ignore

    refused [ Term.factor "plant" [ "B"; "A" ] ] model
    refused [ Term.linear "plant" 0.0 ] model
    refused [ Term.linear "heat" 0.0 ] (Family.withTerms "scale" [ Term.linear "heat" 20.0 ] model)

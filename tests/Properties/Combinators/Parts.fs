module Properties.Parts

open System
open Lifetime.Core
open Xunit

[<Fact>]
let ``mixed and competing exponentials have their closed forms`` () =
    let scales = [ "scale1", 2.0; "scale2", 6.0 ]

    let mixed =
        Distribution.create (Families.named "mixture:exponential,exponential") (("weight1", 0.25) :: scales)

    close 1e-12 (0.25 * exp -1.5 + 0.75 * exp -0.5) (Distribution.reliability mixed 3.0)
    close 1e-12 5.0 (Distribution.mean mixed)
    let competing = Distribution.create (Families.named "competing:exponential,exponential") scales
    close 1e-12 (exp -2.0 / 1.5) (Distribution.density competing 3.0)
    close 1e-9 1.5 (Distribution.mean competing)

[<Theory; InlineData "mixture"; InlineData "competing">]
let ``parts are numbered by rising median, in whatever order they are given`` (kind: string) =
    let values =
        [ "mu1", 4.0
          "sigma1", 1.5
          "scale2", 100.0
          "shape2", 8.0
          if kind = "mixture" then
              "weight1", 0.4 ]

    let truth = Distribution.create (Families.named $"{kind}:lognormal,weibull") values

    let fit =
        fitOf (Families.named $"{kind}:weibull,lognormal") (Simulation.draw 3 (Design.complete 1500L) truth |> ok)

    Assert.Equal($"{kind}:lognormal,weibull", fit.Family.Value.Name)

    for name, value in values do
        let estimate = estimateOf (Confidence.profile 0.999) (Quantity.parameter name) fit
        Assert.InRange(value, estimate.Lower, estimate.Upper)

[<Fact>]
let ``a mixture finds a part that lies among the survivors`` () =
    let model = Families.named "mixture:weibull,lognormal" |> Family.fix "sigma2" 0.3
    let truth = Distribution.create model [ "scale1", 1000.0; "shape1", 2.8; "mu2", 8.3; "weight1", 0.7 ]
    let fit = Simulation.draw 1 (Design.stopAt 200L 2900.0) truth |> ok |> fitOf model
    Assert.True(fit.LogLikelihood >= Likelihood.value fit.Likelihood [| 1000.0; 2.8; 8.3; 0.7 |])

[<Fact>]
let ``a mixture never collapses onto one point`` () =
    let data = LifeData.ofTimes [ 10.0; 11.0; 12.5; 14.0; 90.0 ] [] |> ok
    Fit.ofData (Families.named "mixture:weibull,weibull") data |> failsWith _.IsNoMaximum

let private threeScales = [ "scale1", 2.0; "scale2", 6.0; "scale3", 30.0 ]
let private threeMixed = Families.named "mixture:exponential,exponential,exponential"

[<Fact>]
let ``three parts have their closed forms, with weights as shares of the whole`` () =
    let mixed = Distribution.create threeMixed (threeScales @ [ "weight1", 0.2; "weight2", 0.3 ])
    close 1e-12 (0.2 * exp -1.5 + 0.3 * exp -0.5 + 0.5 * exp -0.1) (Distribution.reliability mixed 3.0)
    close 1e-12 17.2 (Distribution.mean mixed)

    let competing =
        Distribution.create (Family.competingOf (List.replicate 3 Families.exponential)) threeScales

    close 1e-12 (0.7 * exp -2.1) (Distribution.density competing 3.0)
    close 1e-12 (1.0 - exp -2.1) (Distribution.cdf competing 3.0)

[<Fact>]
let ``weights must leave a share for the last part`` () =
    let refused (make: unit -> 'T) = Assert.Throws<ArgumentException>(make >> ignore) |> ignore
    refused (fun () -> Distribution.create threeMixed (threeScales @ [ "weight1", 0.6; "weight2", 0.4 ]))
    refused (fun () -> threeMixed |> Family.fix "weight1" 0.6 |> Family.fix "weight2" 0.5)
    refused (fun () -> Family.mixtureOf [ Families.weibull ])
    let likelihood = Likelihood.ofData threeMixed (LifeData.ofTimes [ 1.0; 2.0 ] [ 3.0 ] |> ok)
    Assert.Equal(-infinity, Likelihood.value likelihood [| 2.0; 6.0; 30.0; 0.6; 0.6 |])

[<Fact>]
let ``nested parts are numbered from the inside out`` () =
    let pair = Family.mixture Families.exponential Families.exponential
    let names = (Family.mixture pair Families.exponential).Parameters |> List.map _.Name
    Assert.Equal<string list>([ "scale11"; "scale21"; "weight11"; "scale2"; "weight1" ], names)

[<Fact>]
let ``three populations that do not overlap get their own fits, in order of their medians`` () =
    let middle = Distribution.create Families.lognormal [ "mu", 5.0; "sigma", 0.2 ]

    let samples =
        [ Distribution.sample 1 40 (weibull 10.0 3.0)
          Distribution.sample 2 60 middle
          Distribution.sample 3 100 (weibull 1e4 6.0) ]

    let fitTo model times = LifeData.ofTimes times [] |> ok |> fitOf model
    let fit = fitTo (Families.named "mixture:lognormal,weibull,weibull") (Array.concat samples)
    Assert.Equal("mixture:weibull,lognormal,weibull", fit.Family.Value.Name)
    close 1e-5 0.2 (valueOf "weight1" fit)
    close 1e-5 0.3 (valueOf "weight2" fit)
    close 1e-5 (Array.averageBy log samples[1]) (valueOf "mu2" fit)

    close
        1e-4
        (profile (Quantity.parameter "shape") (fitTo Families.weibull samples[2])).Lower
        (profile (Quantity.parameter "shape3") fit).Lower

[<Fact>]
let ``fixing a coefficient whose name ends in a digit singles out no part`` () =
    let heat = Acceleration.ofStresses [ { Name = "temp1"; Relation = Relation.Linear; Use = 0.0 } ]
    let heated name = Families.named name |> Family.accelerate heat |> Family.fix "temp1" 0.0
    let values = [ "mu1", 1.0; "sigma1", 0.3; "scale2", 100.0; "shape2", 8.0; "weight1", 0.4 ]

    let data =
        Distribution.create (heated "mixture:lognormal,weibull") values
        |> Simulation.draw 3 (Design.complete 200L)

    Assert.Equal("mixture:lognormal,weibull", (fitOf (heated "mixture:weibull,lognormal") (ok data)).Family.Value.Name)

    let spiked =
        LifeData.ofTimes [ 1.0; 40.0; 44.0; 50.0; 56.0 ] []
        |> ok
        |> LifeData.withCovariate "temp1" (Array.zeroCreate 5)

    Fit.ofData (heated "mixture:weibull,weibull") (ok spiked) |> failsWith _.IsNoMaximum

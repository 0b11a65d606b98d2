/// Means that have no formula in the library, against closed forms.
module Properties.Means

open FsCheck.FSharp
open Lifetime.Core
open MathNet.Numerics
open Xunit

let private meanOf family values = Distribution.mean (Distribution.create family values)

/// A truncation that cuts nothing, but hides the formula for the mean.
let private hidden = Family.truncate 0.0 infinity

[<Law>]
let ``a law with two humps, however far apart or unequal`` () =
    forAll (Gen.zip3 (logUniform 2.0 1e6) (logUniform 0.5 40.0) (logUniform 1e-7 0.9)) (fun (ratio, shape, late) ->
        let values =
            [ "scale1", 10.0; "shape1", shape; "scale2", 10.0 * ratio; "shape2", shape; "weight1", 1.0 - late ]

        let expected = 10.0 * (1.0 - late + late * ratio) * SpecialFunctions.Gamma(1.0 + 1.0 / shape)
        close 1e-8 expected (meanOf (hidden (Families.named "mixture:weibull,weibull")) values))

[<Law>]
let ``a law with a kink, also past a threshold`` () =
    let steps =
        Family.ofCumulativeHazard "steps" [ Parameter.positive "early"; Parameter.positive "late" ] (fun t p ->
            Real.ifLess t (Real.constant 100.0) (p[0] * t) (100.0 * p[0] + p[1] * (t - 100.0)))

    forAll (Gen.zip (logUniform 1e-4 0.2) (logUniform 1e-7 10.0)) (fun (early, late) ->
        let reaching = exp (-100.0 * early)
        let expected = (1.0 - reaching) / early + reaching / late
        close 1e-8 expected (meanOf steps [ "early", early; "late", late ])

        close
            1e-8
            (expected + 7.0)
            (meanOf (Family.threshold steps) [ "early", early; "late", late; "threshold", 7.0 ]))

[<Fact>]
let ``heavy tails have their mean, or an infinite one`` () =
    let loglogistic shape = meanOf (hidden Families.loglogistic) [ "scale", 3.0; "shape", shape ]
    close 1e-8 (3.0 * (System.Math.PI / 1.1) / sin (System.Math.PI / 1.1)) (loglogistic 1.1)
    Assert.Equal(infinity, loglogistic 1.0)
    Assert.Equal(infinity, loglogistic 0.4)
    close 1e-8 (exp 19.0) (meanOf (hidden Families.lognormal) [ "mu", 1.0; "sigma", 6.0 ])
    close 1e-8 3628800.0 (meanOf (hidden Families.weibull) [ "scale", 1.0; "shape", 0.1 ])

[<Fact>]
let ``the earlier of two normal lives`` () =
    let values = [ "mu1", -4.0; "sigma1", 3.0; "mu2", -4.0; "sigma2", 3.0 ]
    close 1e-8 (-4.0 - 3.0 / sqrt System.Math.PI) (meanOf (Families.named "competing:normal,normal") values)

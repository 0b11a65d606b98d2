module Properties.Intervals

open FsCheck.FSharp
open Lifetime.Core
open MathNet.Numerics.Distributions
open Xunit

let private shape = Quantity.parameter "shape"

let private fits =
    gen {
        let! law =
            Gen.elements [ "weibull"; "loglogistic"; "frechet"; "gamma"; "generalized-exponential" ]
            >>= distributions

        let! failures, seed = Gen.zip (Gen.choose (4, 30)) seeds
        return Simulation.draw seed (Design.stopAfter 40L failures) law |> ok |> fitOf law.Family
    }

let private dataIn (fit: FittedModel) = (Likelihood.data fit.Likelihood).Head

[<Law>]
let ``refitting at a profile limit loses half a chi-square`` () =
    forAll fits (fun fit ->
        let limits = profile shape fit

        for limit in [ limits.Lower; limits.Upper ] do
            within
                1e-6
                (fit.LogLikelihood - drop)
                (fitOf (Family.fix "shape" limit fit.Family.Value) (dataIn fit)).LogLikelihood)

[<Law>]
let ``profile limits of a quantile and of the reliability there agree`` () =
    forAll fits (fun fit ->
        let life = profile (Quantity.quantile 0.1) fit
        close 1e-6 0.9 (profile (Quantity.reliability life.Lower) fit).Lower
        close 1e-6 0.9 (profile (Quantity.reliability life.Upper) fit).Upper)

[<Law>]
let ``profile limits follow any monotone function, and one side at 97.5% is one end at 95%`` () =
    forAll fits (fun fit ->
        let limits = profile shape fit
        let inverse = profile (Quantity.ofFunction "sigma" Domain.Real (fun p -> 1.0 / p "shape")) fit
        close 1e-6 (1.0 / limits.Upper) inverse.Lower
        let lower = estimateOf { Confidence.profile 0.975 with Sides = Sides.Lower } shape fit
        close 1e-7 limits.Lower lower.Lower
        Assert.Equal(infinity, lower.Upper))

[<Law>]
let ``conditional limits hold the other parameter, and lie inside the profile's`` () =
    forAll fits (fun fit ->
        let limits, wider = estimateOf (Confidence.conditional 0.95) shape fit, profile shape fit

        within
            1e-6
            (fit.LogLikelihood - drop)
            (Likelihood.value fit.Likelihood [| snd (Fit.parameters fit).Head; limits.Upper |])

        Assert.True(wider.Lower <= limits.Lower && limits.Upper <= wider.Upper))

[<Fact>]
let ``Wald limits of the exponential have their closed forms`` () =
    let fit = LifeData.ofTimes [ 1.0; 2.0; 3.0; 4.0 ] [ 10.0 ] |> ok |> fitOf Families.exponential
    let z = Normal.InvCDF(0.0, 1.0, 0.95)
    close 1e-6 (5.0 * exp (z / 2.0)) (estimateOf (Confidence.wald 0.9) Quantity.mean fit).Upper
    close 1e-6 (5.0 - z * 2.5) (estimateOf (Confidence.waldLinear 0.9) Quantity.mean fit).Lower
    close 1e-6 (exp (-0.4 * exp (z / 2.0))) (estimateOf (Confidence.wald 0.9) (Quantity.reliability 2.0) fit).Lower
    close 1e-6 (0.2 * exp (-z / 2.0)) (estimateOf (Confidence.wald 0.9) (Quantity.hazard 7.0) fit).Lower

[<Law(MaxTest = 10)>]
let ``a joint region's boundary lies on its contour`` () =
    forAll fits (fun fit ->
        let region = Fit.region 0.9 "shape" fit.Likelihood.Parameters.Head.Name fit
        Assert.Equal(41, region.Boundary.Length)

        for slice in region.Boundary do
            for second in [ slice.SecondLower; slice.SecondUpper ] do
                within 1e-4 (fit.LogLikelihood + log 0.1) (Likelihood.value fit.Likelihood [| second; slice.First |]))

[<Law>]
let ``with no failures and a known shape, the lower limits are Weibayes'`` () =
    forAll (Gen.zip3 (logUniform 1e-6 1e9) (logUniform 0.3 8.0) (uniform 0.5 0.999)) (fun (time, known, level) ->
        let fit =
            dataOf [ Observation.survivor time |> Observation.withCount 20L; Observation.survivor (2.0 * time) ]
            |> fitOf (Family.fix "shape" known Families.weibull)

        let scale = time * ((20.0 + 2.0 ** known) / -log(1.0 - level)) ** (1.0 / known)
        let limits quantity = estimateOf (Confidence.profile level) quantity fit
        Assert.False fit.HasEstimate
        close 1e-9 scale (limits (Quantity.parameter "scale")).Lower
        close 1e-9 (scale * (-log 0.9) ** (1.0 / known)) (limits (Quantity.quantile 0.1)).Lower
        close 1e-9 (exp -((time / scale) ** known)) (limits (Quantity.reliability time)).Lower
        Assert.Equal(infinity, (limits Quantity.mean).Upper))

[<Fact>]
let ``with the scale fixed, a limit can be the end of a quantity's range, or the quantity constant`` () =
    let fit =
        Simulation.draw 1 (Design.complete 20L) (weibull 80.0 2.1)
        |> ok
        |> fitOf (Family.fix "scale" 80.0 Families.weibull)

    close 1e-6 (80.0 * 0.8856031944108887) (profile Quantity.mean fit).Lower
    close 1e-12 (exp -1.0) (profile (Quantity.reliability 80.0) fit).Upper

module Properties.Unbiased

open System.Numerics
open FsCheck.FSharp
open Lifetime.Core
open MathNet.Numerics.Distributions
open Xunit

/// A sample of n equal values: only the sum matters.
let private withSum law (n: int) (sum: float) = Unbiased.sample law (List.replicate n (sum / float n)) |> ok
let private estimate time sample = (Unbiased.reliability time sample).Value

/// ∫ f over the range of a sum of n values on (low, high), in pieces between which it is smooth.
let private overSums (n: int) (low: float) (high: float) (f: float -> float) =
    integral (2 * n) f (float n * low) (float n * high)

let laws: obj[] list =
    [ [| 2; 1; 0.0 |]; [| 3; 1; 1.0 |]; [| 4; 2; 0.0 |]; [| 6; 1; 1.0 |]; [| 7; 3; 0.0 |] ]

[<Theory; MemberData(nameof laws)>]
let ``the estimator is unbiased, with less variance than the share surviving`` (n: int) (shape: int) (low: float) =
    let high, time, scale = low + 4.0, low + 2.0, 1.7
    let law = if shape = 1 then TruncatedLaw.Exponential(low, high) else TruncatedLaw.Gamma(shape, high)
    let cdf x = Gamma.CDF(float shape, 1.0 / scale, x)
    let truth = (cdf high - cdf time) / (cdf high - cdf low)

    let moment power =
        overSums n low high (fun s ->
            SumLaw.density law n scale s
            * (if power = 0 then 1.0 else pown (estimate time (withSum law n s)) power))

    close 1e-9 1.0 (moment 0)
    close 1e-8 truth (moment 1)
    Assert.True(moment 2 - truth * truth < truth * (1.0 - truth) / float n)
    let middle = float n * (low + 2.0)
    close 1e-9 (integral n (SumLaw.density law n scale) (float n * low) middle) (SumLaw.cdf law n scale middle)

[<Theory; InlineData(2, 0); InlineData(5, 1); InlineData(12, 3)>]
let ``the Poisson estimators are unbiased`` (n: int) (least: int) =
    let law, rate = TruncatedLaw.Poisson least, 2.3

    let sample sum =
        Unbiased.sample law (float (sum - (n - 1) * least) :: List.replicate (n - 1) (float least)) |> ok

    let mean f =
        [ n * least .. n * (least + 4) + 40 ]
        |> List.sumBy (fun sum -> SumLaw.density law n rate (float sum) * f (sample sum))

    let atLeast k = if k = 0 then 1.0 else 1.0 - Poisson.CDF(rate, float (k - 1))
    close 1e-10 1.0 (mean (fun _ -> 1.0))
    close 1e-10 rate (mean (fun s -> (Unbiased.parameter 0.9 s).Unbiased.Value))
    close 1e-10 (atLeast 5 / atLeast least) (mean (estimate 5.0))
    close 1e-10 (Poisson.PMF(rate, 4) / atLeast least) (mean (Unbiased.density 4.0))
    let sum = n * (least + 2)

    close
        1e-10
        ([ n * least .. sum ] |> List.sumBy (float >> SumLaw.density law n rate))
        (SumLaw.cdf law n rate (float sum))

/// Equation 56 in whole numbers.
let private exact (n: int) (sum: int) (limit: int) (time: int) =
    let power x = if x > 0 then BigInteger.Pow(BigInteger x, n - 1) else BigInteger.Zero

    let alternating m (term: int -> BigInteger) =
        [ 0..m ]
        |> List.mapFold (fun (c: BigInteger) j -> c * term j, -c * BigInteger(m - j) / BigInteger(j + 1)) BigInteger.One
        |> fst
        |> List.sum

    let top = alternating (n - 1) (fun j -> power (sum - j * limit - time) - power (sum - (j + 1) * limit))

    if top.IsZero then
        0.0
    else
        exp (BigInteger.Log top - BigInteger.Log(alternating n (fun j -> power (sum - j * limit))))

[<Law(MaxTest = 150)>]
let ``the estimate agrees with exact arithmetic`` () =
    forAll
        (Gen.zip3 (Gen.elements [ 2; 3; 4; 5; 6; 9; 40; 300 ]) (Gen.choose (1, 1023)) (Gen.choose (1, 1023)))
        (fun (n, mean, time) ->
            close
                1e-9
                (exact n (n * mean) 1024 time)
                (estimate (float time) (withSum (TruncatedLaw.Exponential(0.0, 1024.0)) n (float (n * mean)))))

[<Law>]
let ``the estimate falls from 1 to 0, and integrates the unbiased density`` () =
    forAll (Gen.zip3 (Gen.choose (6, 60)) (Gen.choose (1, 5)) (uniform 1.7 9.0)) (fun (n, shape, mean) ->
        let sample = withSum (TruncatedLaw.Gamma(shape, 10.0)) n (mean * float n)
        let curve = [ for t in 0..11 -> estimate (float t) sample ]
        Assert.Equal((1.0, 0.0, 0.0), (curve.Head, curve[10], curve[11]))
        Assert.All(List.pairwise curve, fun (before, after) -> Assert.True(after <= before + 1e-12))
        within 1e-6 (curve[3] - curve[6]) (integral 2 (fun x -> Unbiased.density x sample) 3.0 6.0))

[<Law>]
let ``shape 1 is the exponential, and a far limit gives the untruncated formula`` () =
    forAll (Gen.zip3 (Gen.choose (30, 200)) (uniform 0.5 2.0) (uniform 0.1 3.0)) (fun (n, mean, time) ->
        let sum = mean * float n

        close
            1e-12
            (estimate time (withSum (TruncatedLaw.Exponential(0.0, 4.0)) n sum))
            (estimate time (withSum (TruncatedLaw.Gamma(1, 4.0)) n sum))

        for limit in [ 0.9 * sum; infinity ] do
            close
                1e-9
                ((1.0 - time / sum) ** float (n - 1))
                (estimate time (withSum (TruncatedLaw.Exponential(0.0, limit)) n sum))

            close
                1e-8
                (Beta.CDF(float (3 * n - 3), 3.0, 1.0 - time / sum))
                (estimate time (withSum (TruncatedLaw.Gamma(3, limit)) n sum)))

let private cut = Distribution.create (Family.truncate 1.0 5.0 Families.exponential) [ "scale", 2.0 ]

[<Fact>]
let ``simulated sums follow the law, and the exact interval covers`` () =
    let law = TruncatedLaw.Exponential(1.0, 5.0)
    let samples = Array.init 2000 (fun seed -> Distribution.sample seed 12 cut)
    shareNear (SumLaw.cdf law 12 2.0 27.0) 2000 (shareOf 2000 (fun i -> Array.sum samples[i - 1] <= 27.0))
    let limits = samples[..399] |> Array.map (Unbiased.sample law >> ok >> Unbiased.parameter 0.6)
    shareNear 0.2 400 (shareOf 400 (fun i -> limits[i - 1].Lower > 2.0))
    shareNear 0.2 400 (shareOf 400 (fun i -> limits[i - 1].Upper < 2.0))

[<Theory; InlineData(true, false); InlineData(false, true); InlineData(true, true)>]
let ``with unknown limits the estimator is still unbiased`` lowerUnknown upperUnknown =
    let known unknown limit = if unknown then None else Some limit

    let estimates =
        Array.init 4000 (fun seed ->
            Distribution.sample seed 3 cut
            |> Unbiased.exponentialSample (known lowerUnknown 1.0) (known upperUnknown 5.0)
            |> ok
            |> estimate 2.5)

    shareNear (Distribution.reliability cut 2.5) 4000 (Array.average estimates)

[<Fact>]
let ``the laws of the extremes have mass 1, and the joint law is equation 95`` () =
    close 1e-9 1.0 (integral 8 (fun x -> exp (Extremes.logDensity cut 6 (Some x) None)) 1.0 5.0)
    close 1e-9 1.0 (integral 8 (fun x -> exp (Extremes.logDensity cut 6 None (Some x))) 1.0 5.0)

    close
        1e-9
        1.0
        (integral 2 (fun a -> integral 2 (fun b -> exp (Extremes.logDensity cut 6 (Some a) (Some b))) a 5.0) 1.0 5.0)

    let expected = 5.0 / 2.0 * exp (-5.0 * 0.5 / 2.0) * Gamma.PDF(4.0, 0.5, 11.0 - 4.0 * 1.5)
    close 1e-10 (log expected) (Extremes.logJointDensity 1.0 infinity 2.0 5 (Some 1.5) None 11.0)

[<Fact>]
let ``ten thousand values keep nine digits`` () =
    // With the sum at the centre of its range the law is symmetric, so half of it lies past the middle.
    close 1e-9 0.5 (estimate 1.0 (withSum (TruncatedLaw.Exponential(0.0, 2.0)) 10_000 10_000.0))
    close 1e-9 0.5 (SumLaw.cdf (TruncatedLaw.Exponential(0.0, 2.0)) 10_000 1e300 10_000.0)

[<Fact>]
let ``bad samples are refused`` () =
    Unbiased.sample (TruncatedLaw.Exponential(0.0, 5.0)) [ 1.0; 6.0 ] |> refusesRow 1
    Unbiased.sample (TruncatedLaw.Poisson 1) [ 1.0; 2.5 ] |> refusesRow 1
    Unbiased.exponentialSample None None [ 1.0; 2.0 ] |> refuses "Too few"

    Unbiased.sample (TruncatedLaw.Gamma(3, 5.0)) (List.replicate 7000 1.0)
    |> refuses "maximum likelihood"

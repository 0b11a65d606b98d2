module Properties.Progressive

open FsCheck.FSharp
open MathNet.Numerics.Distributions
open Lifetime.Core
open Xunit

let private scheme = ProgressiveScheme.create [ 2L; 0L; 3L; 0L; 1L; 4L ]
let private law = weibull 100.0 2.0
let private fit sample = Progressive.fit Execution.standard Families.weibull sample

[<Law>]
let ``removals only at the end are Type II censoring, and none a complete sample`` () =
    forAll (Gen.zip3 (distributions "weibull") (Gen.elements [ 0; 0; 3; 40 ]) seeds) (fun (law, spare, seed) ->
        let sample =
            ProgressiveSample.bySpacings seed (ProgressiveScheme.stopAfter (int64 (8 + spare)) 8) law |> ok

        let plain =
            LifeData.ofTimes sample.Times (List.replicate spare (List.last sample.Times))
            |> ok
            |> fitOf Families.weibull

        close 1e-9 plain.LogLikelihood (fit sample |> ok).LogLikelihood
        close 1e-8 (valueOf "shape" plain) (valueOf "shape" (fit sample |> ok)))

let private generators =
    [ (fun seed -> ProgressiveSample.bySpacings seed scheme law)
      (fun seed -> ProgressiveSample.byRemoval seed scheme law)
      (fun seed -> ProgressiveSample.withBinomialRemovals seed 16L 6 0.2 law) ]

[<Theory; InlineData 0; InlineData 1; InlineData 2>]
let ``every generator's normalised spacings are independent exponentials`` index =
    let spacings seed =
        let sample = generators[index] seed |> ok
        Assert.Equal(16L, sample.Scheme.Units)
        let running = sample.Scheme.Removals |> List.scan (fun left removed -> left - removed - 1L) 16L

        0.0 :: List.map (fun t -> (t / 100.0) ** 2.0) sample.Times
        |> List.pairwise
        |> List.mapi (fun i (a, b) -> float running[i] * (b - a))

    let all = Array.init 3000 spacings

    for i in 0..5 do
        for x in [ 0.3; 1.5 ] do
            shareNear (exp -x) 3000 (shareOf 3000 (fun n -> all[n - 1][i] > x))

        shareNear (exp -1.0) 3000 (shareOf 3000 (fun n -> all[n - 1][i] > 0.5 && all[n - 1][(i + 1) % 6] > 0.5))

[<Fact>]
let ``binomial removals take their share of the spare units`` () =
    within 0.1 2.0 (Seq.init 3000 (fun seed -> float (generators[2] seed |> ok).Scheme.Removals.Head) |> Seq.average)

[<Fact>]
let ``the exact interval and region cover at their level`` () =
    let exact = Array.init 3000 (fun seed -> generators[0] seed |> ok |> Progressive.exactWeibull 0.8 |> ok)
    shareNear 0.1 3000 (shareOf 3000 (fun i -> exact[i - 1].Shape.Upper < 2.0))
    shareNear 0.1 3000 (shareOf 3000 (fun i -> exact[i - 1].Shape.Lower > 2.0))
    shareNear 0.8 3000 (shareOf 3000 (fun i -> exact[i - 1].Region.Contains(2.0, 100.0)))

    let limits seed =
        ProgressiveSample.bySpacings seed scheme (weibull 100.0 1.0)
        |> ok
        |> Progressive.exactExponential 0.8

    shareNear 0.8 3000 (shareOf 3000 (fun seed -> (limits seed).Lower <= 100.0 && 100.0 <= (limits seed).Upper))

[<Fact>]
let ``the exact region's edges hold each pivot at the root of the level`` () =
    let sample = generators[0] 1 |> ok
    let region = (Progressive.exactWeibull 0.9 sample |> ok).Region
    let tail, units, failures = (1.0 - sqrt 0.9) / 2.0, 16.0, 6.0

    let total shape scale =
        List.zip sample.Times scheme.Removals
        |> List.sumBy (fun (t, removed) -> float (removed + 1L) * (t / scale) ** shape)

    let shapeShare shape =
        FisherSnedecor.CDF(
            2.0 * failures - 2.0,
            2.0,
            (total shape sample.Times.Head - units) / (units * (failures - 1.0))
        )

    close 1e-6 tail (shapeShare region.Shape.Lower)
    close 1e-6 tail (1.0 - shapeShare region.Shape.Upper)

    for slice in region.Boundary do
        close 1e-6 tail (ChiSquared.CDF(2.0 * failures, 2.0 * total slice.First slice.SecondUpper))
        close 1e-6 tail (1.0 - ChiSquared.CDF(2.0 * failures, 2.0 * total slice.First slice.SecondLower))

[<Law>]
let ``the shape's interval ignores the unit of time and the order of rows`` () =
    forAll (Gen.zip (logUniform 1e-9 1e9) seeds) (fun (unit, seed) ->
        let sample = generators[0] seed |> ok

        let other =
            List.zip sample.Times scheme.Removals
            |> List.rev
            |> List.map (fun (t, r) -> unit * t, r)
            |> ProgressiveSample.create
            |> ok

        let one, two = Progressive.exactWeibull 0.95 sample |> ok, Progressive.exactWeibull 0.95 other |> ok
        close 1e-9 one.Shape.Lower two.Shape.Lower
        close 1e-9 one.Shape.Upper two.Shape.Upper
        close 1e-7 (unit * one.Region.Area) two.Region.Area)

[<Fact>]
let ``thousands of steep, long lives work at level 0.999`` () =
    let sample =
        ProgressiveSample.bySpacings 1 (ProgressiveScheme.create (List.replicate 3000 1L)) (weibull 1e7 100.0)
        |> ok

    let region = (Progressive.exactWeibull 0.999 sample |> ok).Region
    let slices = region.Boundary
    Assert.True(region.Contains(100.0, 1e7))
    close 1e-4 (slices |> List.map _.SecondLower |> List.min) region.Scale.Lower

    let strip (a: RegionSlice, b: RegionSlice) =
        0.5 * (b.First - a.First) * (a.SecondUpper - a.SecondLower + b.SecondUpper - b.SecondLower)

    close 1e-3 (List.pairwise slices |> List.sumBy strip) region.Area

[<Fact>]
let ``bad and degenerate samples say why`` () =
    ProgressiveSample.create [ 1.0, 0L; 2.0, -1L ] |> refusesRow 1
    ProgressiveSample.create [ 1.0, 5L ] |> Result.bind fit |> runsAway "shape"

    ProgressiveSample.create [ 1.0, 5L; 1.0, 2L ]
    |> Result.bind (Progressive.exactWeibull 0.9)
    |> runsAway "shape"

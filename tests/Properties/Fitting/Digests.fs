/// A long column is summed through its digest, which must give what its rows do.
module Properties.Digests

open Xunit
open Lifetime.Core

let private many = 20_000

/// The jet in working coordinates, row by row.
let private byRows (family: Family) (data: LifeData) (point: float[]) =
    let jet = Array.zeroCreate (1 + point.Length + pown point.Length 2)

    for segment in data.Segments do
        let kernel = family.Compiled.Kernel(segment.Form, false)
        kernel.AddInto(jet, Execution.standard, kernel.Bind(segment.Times, segment.Weights), point, kernel.NewMemory())

    jet

let private digested (law: Distribution) (data: LifeData) =
    (Rows.objective law.Family data).Evaluator Execution.standard law.Point

let private agrees (law: Distribution) (data: LifeData) =
    let expected, actual = byRows law.Family data law.Point, digested law data
    close 1e-12 expected[0] actual[0]
    let k = law.Point.Length

    // A score is measured against its own deviation, and a curvature against those of its two coordinates.
    let deviation i = sqrt (abs expected[1 + k + i * k + i])

    for i in 0 .. k - 1 do
        within (1e-8 * deviation i + 1e-11 * abs expected[1 + i]) expected[1 + i] actual[1 + i]

        for j in 0 .. k - 1 do
            within (1e-8 * deviation i * deviation j) expected[1 + k + i * k + j] actual[1 + k + i * k + j]

/// Failures, survivors and left-censored rows at random quantiles, with counts and some late entries.
let private rowsOf (law: Distribution) =
    let random = System.Random 1

    let row i =
        let time = max 1e-9 (Distribution.quantile law (0.0001 + 0.9998 * random.NextDouble()))
        let kind = [| Observation.failure; Observation.survivor; Observation.failedBefore |][i % 3]

        kind time
        |> Observation.withCount (int64 (1 + i % 4))
        |> Observation.withEntry (if i % 6 = 0 then 0.5 * time else 0.0)

    dataOf (List.init many row)

[<Fact>]
let ``the Weibull's digest gives the closed form of its likelihood`` () =
    let times = Distribution.sample 3 many (weibull 1000.0 1.5)
    let failures, survivors = Array.splitAt (many / 2) times
    let data = LifeData.ofTimes failures survivors |> ok
    Assert.All(data.Segments, fun segment -> Assert.True((Digest.ofSegment 32 segment).IsSome))

    let expected =
        (failures |> Array.sumBy (fun t -> log (2.0 / 900.0) + log (t / 900.0)))
        - (times |> Array.sumBy (fun t -> pown (t / 900.0) 2))

    close 1e-13 expected (digested (weibull 900.0 2.0) data).[0]

let names = familyNames

[<Theory; MemberData(nameof names)>]
let ``every family's digest gives its rows' likelihood, score and information`` (name: string) =
    let law = (FsCheck.FSharp.Gen.sampleWithSeed (FsCheck.Rnd 5UL) 1 1 (distributions name))[0]
    agrees law (rowsOf law)

[<Theory; InlineData 30.0; InlineData 1e3; InlineData 1e5; InlineData 1e8>]
let ``a part of any narrowness is not lost between the nodes`` (shape: float) =
    let law =
        Distribution.create
            (Family.mixture Families.weibull Families.weibull)
            [ "scale1", 1000.0; "shape1", 1.5; "scale2", 777.7; "shape2", shape; "weight1", 0.999 ]

    let times =
        Array.append (Distribution.sample 1 many (weibull 1000.0 1.5)) (Distribution.sample 2 20 (weibull 777.7 shape))

    let data = LifeData.ofTimes times [] |> ok
    close 1e-11 (byRows law.Family data law.Point).[0] (digested law data).[0]

/// One young unit makes the bins wide, and the scales lie on both sides of an edge between two, at 1024.
[<Theory; InlineData 100.0; InlineData 400.0; InlineData 1000.0; InlineData 3000.0>]
let ``narrow lives in a wide bin give the closed form, wherever in it they lie`` (shape: float) =
    for scale in [ 1015.0; 1020.0; 1023.0; 1024.0; 1030.0; 1150.0; 1279.0 ] do
        let times = Array.append [| 1.0 |] (Distribution.sample 1 many (weibull scale shape))
        let logHazard (t: float) = log (shape / t) + shape * log (t / scale)
        let logS = -(times |> Array.sumBy (fun t -> (t / scale) ** shape))
        let height failures survivors = (digested (weibull scale shape) (LifeData.ofTimes failures survivors |> ok))[0]
        close 1e-10 (Array.sumBy logHazard times + logS) (height times [||])
        close 1e-10 logS (height [||] times)

[<Fact>]
let ``a threshold among the survivors counts, though each of billions adds almost nothing`` () =
    let law = Distribution.create Families.weibull3 [ "scale", 1e13; "shape", 1.1; "threshold", 555.5 ]

    let survivors =
        [ for i in 0 .. many - 1 ->
              Observation.survivor (100.0 + 0.05 * float i) |> Observation.withCount 1_000_000_000L ]

    let expected = -(survivors |> List.sumBy (fun row -> 1e9 * (max 0.0 (row.Lower - 555.5) / 1e13) ** 1.1))
    close 1e-12 expected (digested law (dataOf survivors)).[0]

[<Fact>]
let ``rows at one age are digested, and impossible ones stay impossible`` () =
    let data = LifeData.ofTimes (Array.create many 10.0) (Array.create many 30.0) |> ok
    agrees (weibull 40.0 2.0) data
    let late = Distribution.create Families.weibull3 [ "scale", 40.0; "shape", 2.0; "threshold", 11.0 ]
    Assert.False(System.Double.IsFinite (digested late data).[0])

[<Fact>]
let ``a large mixture's estimates and limits do not depend on the threads`` () =
    let lives =
        Seq.append (Distribution.sample 1 3000 (weibull 100.0 3.0)) (Distribution.sample 2 3000 (weibull 900.0 4.0))

    let data, family = LifeData.ofTimes lives [] |> ok, Family.mixture Families.weibull Families.weibull

    let on count =
        Fit.ofDataWith (threads count) family data
        |> Result.bind (
            Fit.estimates
                { Confidence.profile 0.95 with Execution = threads count }
                [ Quantity.parameter "shape1"; Quantity.mean ]
        )
        |> ok

    Assert.Equal<Estimate list>((on 1).Values, (on 4).Values)

[<Fact>]
let ``repeated intervals are merged, and keep the closed form of their likelihood`` () =
    let row i =
        let lower = float (1 + i % 7)

        Observation.failedBetween lower (lower + float (1 + i % 3))
        |> Observation.withCount (int64 (1 + i % 2))

    let rows = List.init many row
    let data = dataOf rows
    let survival (t: float) = exp -(pown (t / 5.0) 2)
    Assert.Equal(21, (Array.exactlyOne data.Segments).Length)

    close
        1e-12
        (rows |> List.sumBy (fun row -> float row.Count * log (survival row.Lower - survival row.Upper)))
        (digested (weibull 5.0 2.0) data).[0]

[<Theory; InlineData 1; InlineData 20_000>]
let ``failures at time 0 count beside the digest of the rest`` (zeros: int) =
    let times =
        Array.append (Array.zeroCreate zeros) (Distribution.sample 1 (many - zeros) (weibull 100.0 2.0))

    let law = Distribution.create Families.normal [ "mu", 80.0; "sigma", 50.0 ]
    let logDensity (t: float) = -0.5 * pown ((t - 80.0) / 50.0) 2 - log (50.0 * sqrt (2.0 * System.Math.PI))
    close 1e-12 (Array.sumBy logDensity times) (digested law (LifeData.ofTimes times [] |> ok)).[0]

module Properties.Trends

open Lifetime.Core
open MathNet.Numerics.Distributions
open Xunit

let private steady = List.replicate 24 4000L
let private bursts = List.init 24 (fun month -> if month % 8 < 4 then 8000L else 200L)

/// Binomial returns, from each lot's rate at each age.
let private trend (seed: int) (produced: int64 list) (rate: float -> float -> float) =
    let random, returned = System.Random seed, Array.zeroCreate<int64> produced.Length

    for lot, units in List.indexed produced do
        let fail working month =
            let failed = Binomial.Sample(random, 1.0 - exp -(rate (float lot) (float (month - lot))), working)
            returned[month] <- returned[month] + int64 failed
            working - failed

        List.fold fail (int units) [ lot .. produced.Length - 1 ] |> ignore

    Returns.trend (Seq.zip produced (Seq.map Some returned) |> ReturnsData.create |> ok)

let private falling x = 0.002 + 0.02 * exp (-0.3 * x)
let private rising x = 0.002 * exp (0.1 * x)

[<Fact>]
let ``where production varies, lots are told from ageing`` () =
    Assert.Equal(ReturnsVerdict.Improving, (trend 1 bursts (fun lot _ -> falling lot)).Verdict)
    Assert.Equal(ReturnsVerdict.Worsening, (trend 2 bursts (fun lot _ -> rising lot)).Verdict)
    Assert.Equal(ReturnsVerdict.Ageing, (trend 3 bursts (fun _ age -> falling age)).Verdict)
    Assert.Equal(ReturnsVerdict.Ageing, (trend 4 bursts (fun _ age -> rising age)).Verdict)

[<Fact>]
let ``with steady production only the direction is told`` () =
    for rate, isUp in
        [ (fun lot _ -> falling lot), false
          (fun _ age -> falling age), false
          (fun lot _ -> rising lot), true ] do
        let found = trend 1 steady rate
        Assert.Equal((ReturnsVerdict.Unclear, isUp), (found.Verdict, found.Change.Value > 1.0))

[<Fact>]
let ``a constant rate is seldom called a change, and is called constant only with enough returns`` () =
    let found =
        [| 1..40 |]
        |> Array.Parallel.map (fun seed -> trend seed (if seed % 2 = 0 then steady else bursts) (fun _ _ -> 0.004))

    Assert.InRange((found |> Array.filter _.Change.IsSome).Length, 0, 4)
    Assert.InRange((found |> Array.filter _.Verdict.IsConstant).Length, 32, 40)
    Assert.Equal(ReturnsVerdict.Unclear, (trend 1 steady (fun _ _ -> 2e-5)).Verdict)

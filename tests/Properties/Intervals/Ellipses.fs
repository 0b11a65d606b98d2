module Properties.Ellipses

open Xunit
open Lifetime.Core

/// Each unit has its own gap between inspections, so that no intervals are merged.
let private inspected (units: int) =
    Distribution.sample 1 units (weibull 100.0 2.0)
    |> Array.mapi (fun i life ->
        let gap = 10.0 + float i / float units
        Observation.failedBetween (gap * floor (life / gap)) (gap * floor (life / gap) + gap))
    |> dataOf
    |> fitOf Families.weibull

[<Fact>]
let ``a region is drawn from the curvature only where that is within a hundredth of the likelihood's`` () =
    let fit = inspected 40_000
    Assert.True(Fit.drawsFromCurvature fit)
    Assert.False(Fit.drawsFromCurvature (inspected 400))

    let exact, drawn =
        (Fit.region 0.95 "shape" "scale" fit).Boundary, (Fit.drawnRegion 0.95 "shape" "scale" fit).Boundary

    let width, height =
        (List.last exact).First - exact.Head.First, exact[20].SecondUpper - exact[20].SecondLower

    for a, b in List.zip exact drawn do
        within (0.01 * width) a.First b.First
        within (0.01 * height) a.SecondLower b.SecondLower
        within (0.01 * height) a.SecondUpper b.SecondUpper

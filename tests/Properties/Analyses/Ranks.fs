module Properties.Ranks

open FsCheck.FSharp
open Lifetime.Core
open Xunit

let private line method family data = RankRegression.fit Execution.standard method family data |> ok
let private valueOf name (found: RankFit) = Fit.value (Quantity.parameter name) found.Fit
let private shares (found: RankFit) = found.Points |> List.map _.Share

let private rows (failures: float list) (survivors: float list) =
    dataOf (List.map Observation.failure failures @ List.map Observation.survivor survivors)

[<Fact>]
let ``ranks are Johnson's, with failures before survivors`` () =
    let found = line RankMethod.onX Families.weibull (rows [ 10.0; 30.0; 50.0 ] [ 10.0; 40.0 ])
    List.iter2 (fun rank -> close 1e-12 ((rank - 0.3) / 5.4)) [ 1.0; 2.25; 4.125 ] (shares found)

[<Fact>]
let ``exact positions are beta medians, and the highest tie is the last`` () =
    let method = RankMethod.onX |> RankMethod.withExactPositions
    let data = rows [ 1.0; 2.0; 2.0; 3.0; 4.0 ] []

    // R: qbeta(0.5, 1:5, 5:1).
    let medians = [ 0.129449436703876; 0.313810170455697; 0.5; 0.686189829544303; 0.870550563296124 ]
    List.iter2 (close 1e-9) medians (shares (line method Families.weibull data))

    List.iter2
        (close 1e-9)
        (List.removeAt 1 medians)
        (shares (line (RankMethod.withHighestTies method) Families.weibull data))

[<Fact>]
let ``points on a line give that line, in either direction and for a user's family`` () =
    let own =
        Family.ofCumulativeHazard "own" [ Parameter.positive "scale"; Parameter.positive "shape" ] (fun t p ->
            exp (p[1] * log (t / p[0])))

    let data = rows [ for i in 1.0 .. 7.0 -> 40.0 * (-(log (1.0 - (i - 0.3) / 7.4))) ** (1.0 / 2.5) ] []

    for family, method in List.allPairs [ Families.weibull; own ] [ RankMethod.onX; RankMethod.onY ] do
        let found = line method family data
        close 1e-6 40.0 (valueOf "scale" found)
        close 1e-6 2.5 (valueOf "shape" found)
        close 1e-9 1.0 found.RSquared.Value

[<Law(MaxTest = 30)>]
let ``the two directions' shapes are in the ratio R squared`` () =
    forAll (Gen.zip seeds (Gen.elements [ Families.weibull; Families.loglogistic ])) (fun (seed, family) ->
        let data = Simulation.draw seed (Design.stopAfter 15L 9) (weibull 100.0 2.0) |> ok
        let onX, onY = line RankMethod.onX family data, line RankMethod.onY family data
        close 1e-6 onX.RSquared.Value (valueOf "shape" onY / valueOf "shape" onX))

[<Fact>]
let ``a fixed shape leaves the line only its place`` () =
    let found = line RankMethod.onX (Family.fix "shape" 2.0 Families.weibull) (rows [ 10.0 ] [ 20.0; 30.0 ])
    close 1e-7 (10.0 / sqrt -(log (1.0 - 0.7 / 3.4))) (valueOf "scale" found)

/// The share of trials in which the truth is below the limits, and above them, is 5% each within three errors.
[<Theory; InlineData(8L, 8); InlineData(20L, 4)>]
let ``pivotal limits miss equally on each side`` (units: int64, failures: int) =
    let truth, trials = weibull 100.0 2.0, 500

    let limits =
        Array.Parallel.init trials (fun seed ->
            let data = Simulation.draw seed (Design.stopAfter units failures) truth |> ok
            let confidence = { Confidence.bootstrap 0.9 with Resamples = 199; Seed = seed }

            Fit.estimates
                confidence
                [ Quantity.parameter "shape"; Quantity.bLife 10.0 ]
                (line RankMethod.onX Families.weibull data).Fit
            |> ok)

    for i, value in List.indexed [ 2.0; Distribution.quantile truth 0.1 ] do
        for isMissed in [ (fun (e: Estimate) -> value < e.Lower); (fun e -> value > e.Upper) ] do
            within 0.03 0.05 (limits |> Array.averageBy (fun found -> if isMissed found.Values[i] then 1.0 else 0.0))

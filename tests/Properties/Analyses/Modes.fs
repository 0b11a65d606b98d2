module Properties.Modes

open FsCheck.FSharp
open Lifetime.Core
open Xunit

let private laws = [ "early", weibull 300.0 0.6; "wear", weibull 150.0 4.0 ]

/// Each unit's life and mode, or a survivor at 160.
let private draw (seed: int) (units: int) =
    let lives =
        [ for i, (mode, law) in List.indexed laws ->
              Distribution.sample (2 * seed + i) units law |> Array.map (fun t -> t, mode) ]

    [ for time, mode in Array.map2 min lives[0] lives[1] ->
          if time > 160.0 then Observation.survivor 160.0, "" else Observation.failure time, mode ]

let private labelled (rows: (Observation * string) list) =
    dataOf (List.map fst rows) |> LifeData.withLabel Modes.Label (List.map snd rows) |> ok

let private fitModes family rows = Modes.fit Execution.standard (fun _ -> family) (labelled rows) |> ok

/// Rows of every kind: inspected, unknown, and truncated on either side.
let private untidy (seed: int) =
    [ for i, (row, mode) in List.indexed (draw seed 90) do
          let entry, limit = (if i % 3 = 0 then 10.0 else 0.0), (if i % 7 = 0 then 140.0 else infinity)
          let lower = 40.0 * floor (row.Lower / 40.0)
          let seen = if i % 2 = 0 && mode <> "" then Observation.failedBetween lower (lower + 40.0) else row

          if row.Lower > entry && row.Lower <= limit then
              { seen with Entry = entry; Limit = limit }, (if i % 5 = 0 then "unknown" else mode) ]

[<Law>]
let ``exact failures of known modes equal separate fits`` () =
    forAll
        (Gen.zip seeds (Gen.elements [ Families.weibull; Families.lognormal; Families.gamma ]))
        (fun (seed, family) ->
            let rows = draw seed 60
            let result = fitModes family rows

            let separate name =
                fitOf
                    family
                    (dataOf [ for row, mode in rows -> if mode = name then row else Observation.survivor row.Lower ])

            Assert.False result.IsJoint
            let apart = [ for mode in result.Modes -> separate mode.Name ]

            for mode, alone in List.zip result.Modes apart do
                for name, value in Fit.parameters alone do
                    close 1e-7 value (valueOf name (ok mode.Fit))
                    close 1e-7 value (valueOf $"{mode.Name}.{name}" result.Whole)

            // The joint likelihood is another sum, which the separate fits never use.
            let joint = Likelihood.maximize result.Whole.Likelihood |> ok
            close 1e-9 (apart |> List.sumBy _.LogLikelihood) joint.LogLikelihood
            close 1e-9 joint.LogLikelihood result.Whole.LogLikelihood)

[<Law(MaxTest = 8)>]
let ``the joint likelihood is the integral of hazard times reliability, with its derivatives`` () =
    forAll seeds (fun seed ->
        let rows = untidy seed
        let result = fitModes Families.weibull rows
        let likelihood = result.Whole.Likelihood

        let direct (theta: float[]) =
            let modes = [ for i, mode in List.indexed result.Modes -> mode.Name, theta[2 * i], theta[2 * i + 1] ]
            let working t = exp -(modes |> List.sumBy (fun (_, scale, shape) -> (t / scale) ** shape))

            let density mode t =
                working t
                * List.sum
                    [ for name, scale, shape in modes do
                          if mode = name || mode = "unknown" then
                              shape / t * (t / scale) ** shape ]

            let chance (row: Observation) mode =
                let lower, upper = max row.Lower row.Entry, min row.Upper row.Limit

                if lower = upper then
                    density mode lower
                elif mode = "" || mode = "unknown" then
                    working lower - working upper
                else
                    integral 200 (fun x -> density mode (exp x) * exp x) (max (log lower) -120.0) (log upper)

            rows
            |> List.sumBy (fun (row, mode) -> log (chance row mode / (working row.Entry - working row.Limit)))

        let theta =
            [| for i, (_, value) in List.indexed (Fit.parameters result.Whole) -> value * (0.9 + 0.07 * float i) |]

        Assert.True result.IsJoint
        close 1e-10 (direct theta) (Likelihood.value likelihood theta)
        let score, information = Likelihood.score likelihood theta, Likelihood.information likelihood theta

        for i in 0..3 do
            let slope (f: float[] -> float) =
                (f (Array.updateAt i (theta[i] * 1.00001) theta) - f (Array.updateAt i (theta[i] * 0.99999) theta))
                / (2e-5 * theta[i])

            within (1e-5 / theta[i]) (slope direct) score[i]

            within
                (1e-4 / theta[i] / theta[1])
                -(slope (fun at -> (Likelihood.score likelihood at)[1]))
                information[i, 1])

[<Fact>]
let ``constant rates share the failures in proportion, and add up`` () =
    let rows =
        [ Observation.failedBetween 0.0 10.0 |> Observation.withCount 30L, "a"
          Observation.failedBetween 0.0 10.0 |> Observation.withCount 10L, "b"
          Observation.survivor 10.0 |> Observation.withCount 60L, "" ]

    let result = fitModes Families.exponential rows
    let rate = -(log 0.6) / 10.0
    close 1e-8 (1.0 / rate) (Fit.value Quantity.mean result.Whole)
    close 1e-8 (4.0 / rate) (Fit.value Quantity.mean (Modes.without [ "a" ] result))
    close 1e-8 0.75 (snd (Modes.shares 3.0 result).Head)

[<Fact>]
let ``a mode with no estimate has a constant rate in the whole`` () =
    let rows = draw 1 30 @ [ Observation.failure 200.0, "rare" ]

    let exposure = rows |> List.sumBy (fst >> _.Lower)

    // A further failure of unknown mode is the rare one's only in part.
    for unknown, least, most in [ [], exposure, exposure; [ Observation.failure 50.0, "" ], 0.5 * exposure, exposure ] do
        let result = fitModes Families.weibull (rows @ unknown)
        (List.last result.Modes).Fit |> failsWith _.IsNoMaximum
        Assert.Contains("constant rate", result.Warnings.Head)
        Assert.InRange(valueOf "rare.scale" result.Whole, 0.999999 * least, 1.000001 * most)

[<Fact>]
let ``limits on the whole cover the truth, with unknown modes too`` () =
    let truth = laws |> List.fold (fun all (_, law) -> all * Distribution.reliability law 100.0) 1.0

    for hidden in [ 1000; 4 ] do
        shareOf 300 (fun seed ->
            let rows = draw seed 60 |> List.mapi (fun i (row, mode) -> row, (if i % hidden = 3 then "" else mode))
            let limits = profile (Quantity.reliability 100.0) (fitModes Families.weibull rows).Whole
            limits.Lower < truth && truth < limits.Upper)
        |> shareNear 0.95 300

[<Fact>]
let ``resamples have modes, and spread as the information says`` () =
    let result =
        fitModes Families.weibull (draw 5 400 |> List.mapi (fun i (row, mode) -> row, (if i % 3 = 0 then "" else mode)))

    let shape confidence = estimateOf confidence (Quantity.parameter "shape") (ok result.Modes.Head.Fit)
    let wald, drawn = shape (Confidence.wald 0.8), shape { Confidence.bootstrap 0.8 with Resamples = 300 }
    within (0.4 * wald.StandardError) wald.Lower drawn.Lower
    within (0.4 * wald.StandardError) wald.Upper drawn.Upper

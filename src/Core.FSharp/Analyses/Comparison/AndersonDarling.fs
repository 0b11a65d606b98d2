/// A² = n ∫ (Fₙ − F)² / (F (1 − F)) dF, with the nonparametric curve as Fₙ, over the ages that the data cover.
/// For a complete sample it is the classical statistic.
module internal Lifetime.Core.AndersonDarling

/// F at an age, with its log and that of 1 − F.
[<Struct>]
type private Height = { Share: float; LogShare: float; LogRest: float }

let private heightOf (logRest: float) =
    { Share = -Special.expm1 logRest; LogShare = Special.log1mExp logRest; LogRest = logRest }

let distance (law: Distribution) (data: LifeData) (falls: Fall[]) : float =
    let entry, limit = LifeData.window data
    let atEntry = if entry > 0.0 then Distribution.logSurvival law entry else 0.0

    let inWindow =
        if limit < infinity then
            -Special.expm1(Distribution.logSurvival law limit - atEntry)
        else
            1.0

    /// log(1 − F) at some ages, with F conditional on the window.
    let logRests (times: float[]) =
        let atUse = law.Family.Encode Conditions.usual |> Array.map (Array.create times.Length)

        law.Family.Compiled.LogSurvivalsFromZero(law.Point, times, atUse)
        |> Array.map (fun whole ->
            let logS = min 0.0 (whole - atEntry)
            if inWindow = 1.0 then logS else Special.log1p (max -1.0 (Special.expm1 logS / inWindow)))

    /// Where Fₙ is a constant c, the integral is [c² log F − (1 − c)² log(1 − F) − F].
    let level (c: float) (from: Height) (until: Height) =
        let primitive (at: Height) =
            Operation.multiply (c * c) at.LogShare
            - Operation.multiply ((1.0 - c) * (1.0 - c)) at.LogRest
            - at.Share

        if until.LogRest >= from.LogRest then 0.0 else primitive until - primitive from

    /// Between inspections Fₙ is unknown, and is taken to rise in step with F.
    let slope (before: float) (after: float) (from: Height) (until: Height) =
        let a, b = from.Share, until.Share

        let integrand z =
            pown (before + (after - before) * (z - a) / (b - a) - z) 2 / max Special.tiny (z * (1.0 - z))

        if b <= a then 0.0 else Quadrature.smooth integrand a b

    let ends = logRests (falls |> Array.map _.End)

    let starts =
        if falls |> Array.forall (fun fall -> fall.Start = fall.End) then
            ends
        else
            logRests (falls |> Array.map _.Start)

    let mutable sum = 0.0
    let mutable share = 0.0
    let mutable last = heightOf 0.0

    for i in 0 .. falls.Length - 1 do
        let fall, ending = falls[i], heightOf ends[i]

        let start =
            if fall.Start = fall.End then
                ending
            else
                heightOf (if fall.Start = 0.0 then 0.0 else starts[i])

        let reached = -Special.expm1 fall.LogSurvival
        sum <- sum + level share last start + slope share reached start ending
        share <- reached
        last <- ending

    let final = heightOf (if share = 1.0 then -infinity else (logRests [| LifeData.longest data |])[0])
    let total = float data.Units * (sum + level share last final)

    if System.Double.IsNaN total then infinity else max total 0.0

/// A² = n ∫ (Fₙ − F)² / (F (1 − F)) dF, with the nonparametric curve as Fₙ, over the ages that the data cover.
/// For a complete sample it is the classical statistic.
module internal Lifetime.Core.AndersonDarling

let distance (law: Distribution) (data: LifeData) (falls: Fall[]) : float =
    let entry, limit = LifeData.window data
    let atEntry = if entry > 0.0 then Distribution.logSurvival law entry else 0.0

    let inWindow =
        if limit < infinity then
            -Special.expm1(Distribution.logSurvival law limit - atEntry)
        else
            1.0

    /// log(1 − F), with F conditional on the window.
    let logRest (time: float) =
        let logS = min 0.0 (Distribution.logSurvival law time - atEntry)
        if inWindow = 1.0 then logS else Special.log1p (max -1.0 (Special.expm1 logS / inWindow))

    /// Where Fₙ is a constant c, the integral is [c² log F − (1 − c)² log(1 − F) − F].
    let level (c: float) (from: float) (until: float) =
        let primitive logS =
            Operation.multiply (c * c) (Special.log1mExp logS) - Operation.multiply ((1.0 - c) * (1.0 - c)) logS
            + Special.expm1 logS

        if until >= from then 0.0 else primitive until - primitive from

    /// Between inspections Fₙ is unknown, and is taken to rise in step with F.
    let slope (before: float) (after: float) (from: float) (until: float) =
        let a, b = -Special.expm1 from, -Special.expm1 until

        let integrand z =
            pown (before + (after - before) * (z - a) / (b - a) - z) 2 / max Special.tiny (z * (1.0 - z))

        if b <= a then 0.0 else Quadrature.smooth integrand a b

    let add (sum: float, share: float, logS: float) (fall: Fall) =
        let start = if fall.Start = 0.0 && fall.End > 0.0 then 0.0 else logRest fall.Start

        let ending, reached =
            (if fall.Start = fall.End then start else logRest fall.End), -Special.expm1 fall.LogSurvival

        sum + level share logS start + slope share reached start ending, reached, ending

    let sum, share, logS = Array.fold add (0.0, 0.0, 0.0) falls

    let total =
        float data.Units
        * (sum + level share logS (if share = 1.0 then -infinity else logRest (LifeData.longest data)))

    if System.Double.IsNaN total then infinity else max total 0.0

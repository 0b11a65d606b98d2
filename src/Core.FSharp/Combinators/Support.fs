/// Combinators that move or cut the range of lives.
module internal Lifetime.Core.Support

let private never = Real.constant -infinity

/// Whether the formula has a finite, positive density at age 0, as the exponential's has. A failure may then lie on
/// the threshold itself.
let startsAtOnce (inner: Definition) : bool =
    let ordinary = inner.Parameters |> Array.map (fun p -> Working.toNatural p.Domain 0.3)
    System.Double.IsFinite(Real.value (inner.LogDensity (Definition.constants inner ordinary) Real.Zero))

/// No unit fails before a threshold, which is estimated: T = threshold + the inner life.
let threshold (inner: Definition) : Definition =
    if not inner.Positive then
        Guard.refuse $"A threshold needs a law on positive times, and {inner.Name} is not one."

    let index = inner.Parameters.Length

    let past (f: Setting -> Real -> Real) (p: Setting) (t: Real) before =
        Real.ifLess p[index] t (f p (t - p[index])) before

    let logCdf p t = past inner.LogCdf p t never
    let shifted threshold = Sample.mapTimes (fun _ t -> t - threshold)

    let starts (sample: Sample) =
        let sketch = Sample.sketch false sample

        seq {
            for gap in [ 0.3; 0.05; 1.0; 4.0 ] do
                let threshold = sketch.First - gap * sketch.Spread
                let own = { Values = [| threshold |]; Steps = [| min gap 1.0 * sketch.Spread |] }
                let many = if inner.StartRule = StartRule.InOrder then 1 else Definition.GuessesPassedOn

                for start in inner.Starts(shifted threshold sample) |> Seq.truncate many do
                    Definition.append start own
        }

    { inner with
        Name = inner.Name + "+threshold"
        Parameters = Array.append inner.Parameters [| Parameter.real "threshold" |]
        Positive = false
        LogDensity =
            if startsAtOnce inner then
                fun p t -> Real.ifLess t p[index] never (inner.LogDensity p (t - p[index]))
            else
                fun p t -> past inner.LogDensity p t never
        LogSurvival = fun p t -> past inner.LogSurvival p t Real.Zero
        LogCdf = logCdf
        LogInterval = fun p a b -> past (fun p a -> inner.LogInterval p a (b - p[index])) p a (logCdf p b)
        Quantile = inner.Quantile |> Option.map (fun quantile p logS -> p[index] + quantile p logS)
        Mean = inner.Mean |> Option.map (fun mean p -> p[index] + mean p)
        Starts = starts
        StartRule = StartRule.All }

/// The inner law given that the life is within (lower, upper].
let truncate (lower: float) (upper: float) (inner: Definition) : Definition =
    Guard.nonNegative "lower limit" lower
    Guard.require (upper > lower) "upper limit" "above the lower limit" upper
    let low, high = Real.constant lower, Real.constant upper
    let fromLow (p: Setting) t = if lower = 0.0 && inner.Positive then inner.LogCdf p t else inner.LogInterval p low t
    let toHigh (p: Setting) t = if upper = infinity then inner.LogSurvival p t else inner.LogInterval p t high

    let window p =
        if upper < infinity then fromLow p high
        elif lower = 0.0 && inner.Positive then Real.Zero
        else inner.LogSurvival p low

    let byPlace (t: Real) before inside after = Real.ifLess low t (Real.ifLess t high inside after) before
    let logCdf p t = byPlace t never (fromLow p t - window p) Real.Zero
    let logSurvival p t = byPlace t Real.Zero (Definition.sharpSurvival (logCdf p t) (toHigh p t - window p)) never

    { inner with
        Name = $"truncated {inner.Name}"
        Positive = true
        LogDensity = fun p t -> Real.ifLess t low never (Real.ifLess high t never (inner.LogDensity p t - window p))
        LogSurvival = logSurvival
        LogCdf = logCdf
        LogInterval = Definition.intervalOf logSurvival logCdf
        Quantile = None
        Mean = None }

/// The time still to come for a unit that has lived to an age, which is a further covariate and the last:
/// S(age + t) / S(age). A defective law has no formula for its quantiles here.
let remaining (isDefective: bool) (inner: Definition) : Definition =
    let name = "(age reached)"
    let age (p: Setting) = p.Covariate name
    let reached p = inner.LogSurvival p (age p)

    // Rounding must not lift S above 1.
    let logSurvival p t =
        let fall = inner.LogSurvival p (age p + t) - reached p in Real.ifNegative fall fall Real.Zero

    let logCdf p t = Real.log1mExp (logSurvival p t)

    { inner with
        Covariates = Array.append inner.Covariates [| name, 0.0 |]
        Positive = true
        LogDensity = fun p t -> inner.LogDensity p (age p + t) - reached p
        LogSurvival = logSurvival
        LogCdf = logCdf
        LogInterval = Definition.intervalOf logSurvival logCdf
        Quantile =
            inner.Quantile
            |> Option.filter (fun _ -> not isDefective)
            |> Option.map (fun quantile p logS -> quantile p (logS + reached p) - age p)
        Mean = None
        Audit = None }

namespace Lifetime.Core

/// A law with no parameters.
[<NoEquality; NoComparison>]
type internal StandardLaw =
    {
        LogDensity: Real -> Real
        LogSurvival: Real -> Real
        LogCdf: Real -> Real
        /// The z at which log S has this value.
        Quantile: Real -> Real
        /// The p quantile, roughly: for starting values.
        RoughQuantile: float -> float
        Mean: float
        /// log E exp(sZ), infinite where it diverges.
        LogMoment: Real -> Real
    }

module internal StandardLaw =
    /// log Γ(1 + s), which diverges at s = −1.
    let private logFactorial (s: Real) = Real.ifNegative (-1.0 - s) (Real.logGamma (1.0 + s)) (Real.constant infinity)

    /// S = exp(−eᶻ).
    let smallestExtreme: StandardLaw =
        { LogDensity = fun z -> z - exp z
          LogSurvival = fun z -> -exp z
          LogCdf = fun z -> Real.log1mExp -(exp z)
          Quantile = fun logS -> log -logS
          RoughQuantile = fun p -> log -(Special.log1p -p)
          Mean = -0.5772156649015329
          LogMoment = logFactorial }

    /// F = exp(−e⁻ᶻ).
    let largestExtreme: StandardLaw =
        { LogDensity = fun z -> smallestExtreme.LogDensity -z
          LogSurvival = fun z -> smallestExtreme.LogCdf -z
          LogCdf = fun z -> smallestExtreme.LogSurvival -z
          Quantile = fun logS -> -log(-(Real.log1mExp logS))
          RoughQuantile = fun p -> -log(-(log p))
          Mean = -smallestExtreme.Mean
          LogMoment = fun s -> logFactorial -s }

    /// F = Φ(z).
    let normal: StandardLaw =
        { LogDensity = fun z -> -0.5 * z * z - Special.HalfLogTwoPi
          LogSurvival = fun z -> Real.logNormalCdf -z
          LogCdf = Real.logNormalCdf
          Quantile = fun logS -> -Real.Make(Op.NormalQuantileOfLog, logS)
          RoughQuantile = Gaussian.quantile
          Mean = 0.0
          LogMoment = fun s -> 0.5 * s * s }

    /// S = 1 / (1 + eᶻ).
    let logistic: StandardLaw =
        { LogDensity = fun z -> z - 2.0 * Real.softplus z
          LogSurvival = fun z -> -Real.softplus z
          LogCdf = fun z -> -Real.softplus -z
          Quantile = fun logS -> Real.log1mExp logS - logS
          RoughQuantile = fun p -> log (p / (1.0 - p))
          Mean = 0.0
          LogMoment = fun s -> logFactorial s + logFactorial -s }

/// Families that are a standard law of z = (x − mu) / sigma, where x is the time or its log.
module internal LocationScale =
    // The failures are taken as the earliest share of the population: their mean lies near their 43% point, and
    // their 16% and 84% points are 1.8 standard deviations apart.
    let private centreShare (sketch: Sketch) = 0.43 * sketch.Share

    let private spreadOf (quantile: float -> float) (sketch: Sketch) =
        (quantile (0.84 * sketch.Share) - quantile (0.16 * sketch.Share)) / 1.8

    /// A guess at (mu, sigma), then fallbacks: a wider one, and two at which no exponential overflows.
    let guesses (law: StandardLaw) (sketch: Sketch) : (float * float) list =
        let sigma = sketch.Spread / spreadOf law.RoughQuantile sketch
        let placed sigma = sketch.Centre - sigma * law.RoughQuantile(centreShare sketch), sigma
        [ placed sigma; placed (4.0 * sigma); sketch.Longest, sigma; sketch.First, sigma ]

    /// Lives then span dozens of powers of ten, and a smaller shape would underflow their quantiles.
    [<Literal>]
    let private LeastStartingShape = 0.05

    /// Guesses at (scale, shape), from the log quantile at scale 1, whose spread falls as the shape rises.
    let scaleShapeGuesses (logQuantile: float -> float -> float) (mostShape: float) (sample: Sample) =
        let sketch = Sample.sketch true sample
        let excess logShape = sketch.Spread - spreadOf (logQuantile (exp logShape)) sketch

        let shape =
            System.Math.Clamp(exp (Roots.increasing excess 0.0 0.5 (log mostShape)), LeastStartingShape, mostShape)

        [ for shape in [ shape; 1.0 ] -> exp (sketch.Centre - logQuantile shape (centreShare sketch)), shape ]

    let private family
        name
        parameters
        (law: StandardLaw)
        inLogs
        (mu: Setting -> Real)
        (precision: Setting -> Real)
        toStart
        =
        let z p (t: Real) = ((if inLogs then log t else t) - mu p) * precision p
        let timeAt (x: Real) = if inLogs then exp x else x

        { Definition.create
              name
              parameters
              (fun p t -> law.LogDensity(z p t) + log (precision p) - (if inLogs then log t else Real.Zero))
              (fun p t -> law.LogSurvival(z p t))
              (fun p t -> law.LogCdf(z p t))
              (fun sample -> guesses law (Sample.sketch inLogs sample) |> Seq.map toStart) with
            Positive = inLogs
            Quantile = Some(fun p logS -> timeAt (mu p + law.Quantile logS / precision p))
            Mean =
                Some(fun p ->
                    timeAt (mu p + (if inLogs then law.LogMoment(1.0 / precision p) else law.Mean / precision p))) }

    /// With parameters mu and sigma.
    let withSigma name (law: StandardLaw) (inLogs: bool) =
        let toStart (mu, sigma) = { Values = [| mu; sigma |]; Steps = [| sigma; 1.0 |] }

        family
            name
            [| Parameter.real "mu"; Parameter.positive "sigma" |]
            law
            inLogs
            (Named.two (fun mu _ -> mu))
            (Named.two (fun _ sigma -> 1.0 / sigma))
            toStart

    /// On log time, with parameters scale = exp mu and shape = 1 / sigma.
    let withShape name (law: StandardLaw) =
        let toStart (mu: float, sigma) = { Values = [| exp mu; 1.0 / sigma |]; Steps = [| sigma; 1.0 |] }

        family
            name
            [| Parameter.positive "scale"; Parameter.positive "shape" |]
            law
            true
            (Named.two (fun scale _ -> log scale))
            (Named.two (fun _ shape -> shape))
            toStart

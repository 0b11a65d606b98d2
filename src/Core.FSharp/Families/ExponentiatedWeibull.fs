/// F(t) = (1 − exp(−(t / scale)^shape))^power: the Weibull at a power of 1.
module internal Lifetime.Core.ExponentiatedWeibull

let private extreme = StandardLaw.smallestExtreme
let private z (scale: Real) (shape: Real) (t: Real) = shape * (log t - log scale)
let private logCdf (scale: Real) (shape: Real) (power: Real) (t: Real) = power * extreme.LogCdf(z scale shape t)

let private logDensity (scale: Real) (shape: Real) (power: Real) (t: Real) =
    let z = z scale shape t
    log power + log shape - log t + extreme.LogDensity z + (power - 1.0) * extreme.LogCdf z

let private logSurvival (scale: Real) (shape: Real) (power: Real) (t: Real) =
    GeneralizedExponential.logSurvivalOf power (exp (z scale shape t)) (logCdf scale shape power t)

/// Where the Weibull's own share is negligible it equals its cumulative hazard, whose log does not underflow.
let private quantile (scale: Real) (shape: Real) (power: Real) (logS: Real) =
    let logShare = Real.log1mExp logS / power

    scale
    * exp (Real.ifNegative (logShare - Special.NegligibleLog) logShare (log -(Real.log1mExp logShare)) / shape)

/// The likelihood has a long ridge in the power, which may hold two peaks, so the search starts along it.
let private starts (sample: Sample) =
    [ for power in [ 1.0; 0.2; 8.0 ] do
          let logQuantile shape (p: float) = log -(Special.log1mExp (log p / power)) / shape
          let scale, shape = (LocationScale.scaleShapeGuesses logQuantile Special.huge sample).Head
          { Values = [| scale; shape; power |]; Steps = [| min 1.0 (1.0 / shape); 1.0; 1.0 |] } ]
    |> Seq.ofList

let definition: Definition =
    { Definition.create
          "exponentiated-weibull"
          [| Parameter.positive "scale"; Parameter.positive "shape"; Parameter.positive "power" |]
          (Named.three logDensity)
          (Named.three logSurvival)
          (Named.three logCdf)
          starts with
        Quantile = Some(Named.three quantile)
        StartRule = StartRule.All }

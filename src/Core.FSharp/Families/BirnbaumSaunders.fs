/// F(t) = Φ((√(t / scale) − √(scale / t)) / shape), the law of fatigue life.
module internal Lifetime.Core.BirnbaumSaunders

let private normal = StandardLaw.normal
let private halfLog (scale: Real) (t: Real) = 0.5 * (log t - log scale)

/// 2·sinh of that, over the shape, which keeps its digits near the median.
let private z (scale: Real) (shape: Real) (t: Real) =
    (Real.expm1 (halfLog scale t) - Real.expm1 -(halfLog scale t)) / shape

let private logDensity (scale: Real) (shape: Real) (t: Real) =
    let logCosh = Real.logSumExp (halfLog scale t) -(halfLog scale t) - Special.Ln2
    normal.LogDensity(z scale shape t) + logCosh - log shape - log t

/// t = scale·(w + √(w² + 1))² for w = shape·z / 2. Below the median, the reciprocal avoids a difference.
let private quantile (scale: Real) (shape: Real) (logS: Real) =
    let w = 0.5 * shape * normal.Quantile logS
    let root = abs w + sqrt (w * w + 1.0)
    scale * Real.ifNegative w (1.0 / (root * root)) (root * root)

/// For a small shape it is the lognormal with that sigma.
let private starts (sample: Sample) =
    LocationScale.guesses normal (Sample.sketch true sample)
    |> Seq.map (fun (mu, sigma) -> { Values = [| exp mu; sigma |]; Steps = [| min 1.0 sigma; 1.0 |] })

let definition: Definition =
    { Definition.create
          "birnbaum-saunders"
          [| Parameter.positive "scale"; Parameter.positive "shape" |]
          (Named.two logDensity)
          (Named.two (fun scale shape t -> normal.LogSurvival(z scale shape t)))
          (Named.two (fun scale shape t -> normal.LogCdf(z scale shape t)))
          starts with
        Quantile = Some(Named.two quantile)
        Mean = Some(Named.two (fun scale shape -> scale * (1.0 + 0.5 * shape * shape))) }

/// F(t) = (1 − exp(−rate·t))^shape.
module internal Lifetime.Core.GeneralizedExponential

let private logBase (p: Setting) (t: Real) = Real.log1mExp -(p[0] * t)

/// Past rate·t = 300 the derivatives of log(1 − F) overflow, and S is 1 − exp(−shape·exp(−rate·t)) to rounding.
let private logSurvival (p: Setting) (t: Real) =
    let far = Real.log1mExp -(exp (log p[1] - p[0] * t))
    Real.ifNegative (p[0] * t - 300.0) (Real.log1mExp (p[1] * logBase p t)) far

let private starts (sample: Sample) =
    let logQuantile shape (p: float) = Special.log1mExp (log p / shape) |> (fun x -> log -x)

    LocationScale.scaleShapeGuesses logQuantile 1e100 sample
    |> Seq.map (fun (scale, shape) -> Definition.start [| 1.0 / scale; shape |])

let definition: Definition =
    { Definition.create
          "generalized-exponential"
          [| Parameter.positive "rate"; Parameter.positive "shape" |]
          (fun p t -> log (p[0] * p[1]) - p[0] * t + (p[1] - 1.0) * logBase p t)
          logSurvival
          (fun p t -> p[1] * logBase p t)
          starts with
        Quantile = Some(fun p logS -> -Real.log1mExp(Real.log1mExp logS / p[1]) / p[0])
        Mean = Some(fun p -> (Real.digamma (p[1] + 1.0) - Special.polygamma 0 1.0) / p[0]) }

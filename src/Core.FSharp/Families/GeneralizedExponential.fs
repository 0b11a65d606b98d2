/// F(t) = (1 − exp(−rate·t))^shape.
module internal Lifetime.Core.GeneralizedExponential

let private logBase (rate: Real) (t: Real) = Real.log1mExp -(rate * t)

let private logDensity (rate: Real) (shape: Real) (t: Real) =
    log (rate * shape) - rate * t + (shape - 1.0) * logBase rate t

let private logCdf (rate: Real) (shape: Real) (t: Real) = shape * logBase rate t

/// Past this H the derivatives of log(1 − F) overflow, and S is 1 − exp(−power·exp(−H)) to rounding.
[<Literal>]
let private FarTail = 300.0

/// log S where F = (1 − exp(−H))^power.
let logSurvivalOf (power: Real) (hazard: Real) (logCdf: Real) =
    Real.ifNegative (hazard - FarTail) (Real.log1mExp logCdf) (Real.log1mExp -(exp (log power - hazard)))

let private logSurvival (rate: Real) (shape: Real) (t: Real) = logSurvivalOf shape (rate * t) (logCdf rate shape t)

/// The spread falls only as the log of the shape, so tight data need an enormous one.
[<Literal>]
let private MostStartingShape = 1e100

let private starts (sample: Sample) =
    let logQuantile shape (p: float) = Special.log1mExp (log p / shape) |> (fun x -> log -x)

    LocationScale.scaleShapeGuesses logQuantile MostStartingShape sample
    |> Seq.map (fun (scale, shape) -> Definition.start [| 1.0 / scale; shape |])

let definition: Definition =
    { Definition.create
          "generalized-exponential"
          [| Parameter.positive "rate"; Parameter.positive "shape" |]
          (Named.two logDensity)
          (Named.two logSurvival)
          (Named.two logCdf)
          starts with
        Quantile = Some(Named.two (fun rate shape logS -> -Real.log1mExp(Real.log1mExp logS / shape) / rate))
        Mean = Some(Named.two (fun rate shape -> (Real.digamma (shape + 1.0) - Special.polygamma 0 1.0) / rate)) }

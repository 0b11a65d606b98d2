/// H(t) = shape·(exp(t / scale) − 1). As the scale and the shape grow together, it tends to the exponential.
module internal Lifetime.Core.Gompertz

let private logSurvival (scale: Real) (shape: Real) (t: Real) = -(shape * Real.expm1 (t / scale))

let private logDensity (scale: Real) (shape: Real) (t: Real) =
    log shape - log scale + t / scale + logSurvival scale shape t

/// Late in life it is the smallest extreme law, whose sigma is its scale. A longer scale is nearer the exponential.
let private starts (sample: Sample) =
    let sketch = Sample.sketch false sample
    let hazard = -Special.log1p(-0.5 * sketch.Share)

    [ sketch.Spread; sketch.Longest; 10.0 * sketch.Longest ]
    |> Seq.map (fun scale ->
        Definition.start [| scale; hazard / Special.expm1 (min Special.MostLog (sketch.Centre / scale)) |])

let definition: Definition =
    { Definition.create
          "gompertz"
          [| Parameter.positive "scale"; Parameter.positive "shape" |]
          (Named.two logDensity)
          (Named.two logSurvival)
          (Named.two (fun scale shape t -> Real.log1mExp (logSurvival scale shape t)))
          starts with
        Quantile = Some(Named.two (fun scale shape logS -> scale * Real.log1p (-logS / shape))) }

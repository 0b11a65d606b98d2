/// F(t) = P(shape, t / scale), the regularised incomplete gamma.
module internal Lifetime.Core.Gamma

/// The far form holds at t = 0 too, and the near one keeps its digits at a large shape.
let private logDensity (scale: Real) (shape: Real) (t: Real) =
    let s = log (t / scale) - log shape
    let far = (shape - 1.0) * s - shape * (exp s - 1.0)
    let near = -(shape * GammaTerms.fall s) - s
    GammaTerms.logPeak shape + GammaTerms.within s 1.0 near far - log shape - log scale

/// Past this, scale and shape move together so closely that rounding hides their peak.
[<Literal>]
let private MostStartingShape = 1e12

let private starts (sample: Sample) =
    let logQuantile shape p = log (0.5 * IncompleteGamma.chiSquareQuantile (2.0 * shape) p)

    LocationScale.scaleShapeGuesses logQuantile MostStartingShape sample
    |> Seq.map (fun (scale, shape) -> Definition.start [| scale; shape |])

let definition: Definition =
    { Definition.create
          "gamma"
          [| Parameter.positive "scale"; Parameter.positive "shape" |]
          (Named.two logDensity)
          (Named.two (fun scale shape t -> Real.logGammaUpper shape (t / scale)))
          (Named.two (fun scale shape t -> Real.logGammaLower shape (t / scale)))
          starts with
        Mean = Some(Named.two (fun scale shape -> scale * shape)) }

/// F(t) = P(shape, t / scale), the regularised incomplete gamma.
module internal Lifetime.Core.Gamma

let private logDensity (scale: Real) (shape: Real) (t: Real) =
    let s = log (t / scale) - log shape
    let plain = (shape - 1.0) * log (t / scale) - t / scale - Real.logGamma shape - log scale
    GammaTerms.nearPeak shape s (GammaTerms.logKernel shape s - log t) plain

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

/// F(t) = P(shape, t / scale), the regularised incomplete gamma.
module internal Lifetime.Core.Gamma

let private starts (sample: Sample) =
    let logQuantile shape p = log (0.5 * IncompleteGamma.chiSquareQuantile (2.0 * shape) p)

    LocationScale.scaleShapeGuesses logQuantile 1e6 sample
    |> Seq.map (fun (scale, shape) -> Definition.start [| scale; shape |])

let definition: Definition =
    { Definition.create
          "gamma"
          [| Parameter.positive "scale"; Parameter.positive "shape" |]
          (fun p t -> (p[1] - 1.0) * log (t / p[0]) - t / p[0] - Real.logGamma p[1] - log p[0])
          (fun p t -> Real.logGammaUpper p[1] (t / p[0]))
          (fun p t -> Real.logGammaLower p[1] (t / p[0]))
          starts with
        Mean = Some(fun p -> p[0] * p[1]) }

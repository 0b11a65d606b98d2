/// S(t) = exp(−t / scale).
module internal Lifetime.Core.Exponential

let private starts (sample: Sample) =
    let sketch = Sample.sketch false sample

    [ sketch.Centre / sketch.Share; sketch.Longest ]
    |> Seq.map (fun scale -> Definition.start [| scale |])

let definition: Definition =
    { Definition.create
          "exponential"
          [| Parameter.positive "scale" |]
          (fun p t -> -(t / p[0]) - log p[0])
          (fun p t -> -(t / p[0]))
          (fun p t -> Real.log1mExp -(t / p[0]))
          starts with
        Quantile = Some(fun p logS -> p[0] * -logS)
        Mean = Some(fun p -> p[0]) }

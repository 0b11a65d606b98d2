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
          (Named.one (fun scale t -> -(t / scale) - log scale))
          (Named.one (fun scale t -> -(t / scale)))
          (Named.one (fun scale t -> Real.log1mExp -(t / scale)))
          starts with
        Quantile = Some(Named.one (fun scale logS -> scale * -logS))
        Mean = Some(Named.one id) }

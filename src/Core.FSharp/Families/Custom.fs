/// Families from a user's functions.
module internal Lifetime.Core.Custom

/// Blind guesses: each parameter as a pure number, a time, a rate or a log time, in up to 250 combinations.
let guesses (parameters: Parameter[]) (time: float) (spread: float) : Start seq =
    let options (parameter: Parameter) =
        match parameter.Domain with
        | Domain.Positive -> [| 1.0, 1.0; time, 1.0; 1.0 / time, 1.0; spread, 1.0; 1.0 / (time * time), 1.0 |]
        | Domain.Real -> [| 0.1, 1.0; log time, 1.0; -(log time), 1.0; time, spread; 0.1 / time, 1.0 / time; -0.5, 1.0 |]
        | _ -> [| 0.5, 1.0 |]
        |> Array.distinct

    let choices = Array.map options parameters
    let combinations = choices |> Array.fold (fun total c -> total * float c.Length) 1.0

    Seq.init (int (min combinations 250.0)) (fun n ->
        let random = RandomStream(0L, int64 n)
        let pick rest (c: (float * float)[]) = c[if combinations > 250.0 then random.Below c.Length else rest % c.Length], rest / c.Length
        let values, steps = Array.mapFold pick n choices |> fst |> Array.unzip
        { Values = values; Steps = steps })

/// A law on positive times. The log CDF is derived, and quantiles and the mean are found numerically.
let definition name (parameters: Parameter list) (logDensity: Real -> Real[] -> Real) (logSurvival: Real -> Real[] -> Real) =
    let parameters = Array.ofList parameters
    Parameter.checkDistinct parameters

    // A combinator appends parameters of its own, which the user's functions should not see.
    let own f (p: Setting) (t: Real) : Real = f t p.Theta[.. parameters.Length - 1]

    let starts sample =
        let sketch = Sample.sketch false sample
        guesses parameters sketch.Centre sketch.Spread

    { Definition.create name parameters (own logDensity) (own logSurvival) (fun p t -> Real.log1mExp (own logSurvival p t)) starts with
        Landscape = Landscape.Unknown }

namespace Lifetime.Core

/// The built-in families.
[<RequireQualifiedAccess>]
module Families =
    /// S = exp(−t / scale).
    let exponential: Model = Model Exponential.definition

    /// S = exp(−(t / scale)^shape).
    let weibull: Model = Model(LocationScale.withShape "weibull" StandardLaw.smallestExtreme)

    /// S = exp(−((t − threshold) / scale)^shape).
    let weibull3: Model = Model { Support.threshold weibull.Definition with Name = "weibull3" }

    /// F = Φ((log t − mu) / sigma).
    let lognormal: Model = Model(LocationScale.withSigma "lognormal" StandardLaw.normal true)

    /// S = 1 / (1 + (t / scale)^shape).
    let loglogistic: Model = Model(LocationScale.withShape "loglogistic" StandardLaw.logistic)

    /// F = exp(−(t / scale)^−shape).
    let frechet: Model = Model(LocationScale.withShape "frechet" StandardLaw.largestExtreme)

    /// F = P(shape, t / scale), the regularised incomplete gamma.
    let gamma: Model = Model Gamma.definition

    /// F = (1 − exp(−rate·t))^shape.
    let generalizedExponential: Model = Model GeneralizedExponential.definition

    /// Prentice's form, with mu, sigma and q: the Weibull at q = 1 and the lognormal at q = 0.
    let generalizedGamma: Model = Model GeneralizedGamma.definition

    /// F = Φ((t − mu) / sigma).
    let normal: Model = Model(LocationScale.withSigma "normal" StandardLaw.normal false)

    /// S = 1 / (1 + exp((t − mu) / sigma)).
    let logistic: Model = Model(LocationScale.withSigma "logistic" StandardLaw.logistic false)

    /// S = exp(−exp((t − mu) / sigma)).
    let smallestExtreme: Model =
        Model(LocationScale.withSigma "smallest-extreme" StandardLaw.smallestExtreme false)

    /// All twelve.
    let all: Model list =
        [ exponential
          weibull
          weibull3
          lognormal
          loglogistic
          frechet
          gamma
          generalizedExponential
          generalizedGamma
          normal
          logistic
          smallestExtreme ]

    /// The family of a name such as "weibull", "mixture:weibull,lognormal" or "competing:weibull,weibull".
    let named (name: string) : Model =
        let single (word: string) =
            match all |> List.tryFind (fun model -> model.Name = word.Trim().ToLowerInvariant()) with
            | Some model -> model
            | None ->
                let names = Text.list (List.map (fun (model: Model) -> model.Name) all)
                Guard.refuse $"There is no family '{word}'. Use one of: {names}; or mixture:A,B or competing:A,B."

        match name.ToLowerInvariant().Split([| ':'; ',' |]) with
        | [| "mixture"; first; second |] -> Model.mixture (single first) (single second)
        | [| "competing"; first; second |] -> Model.competing (single first) (single second)
        | _ -> single name

namespace Lifetime.Core

/// The built-in families.
[<RequireQualifiedAccess>]
module Families =
    let private shifted (name: string) (family: Family) =
        let model = (Family.threshold family).Model
        Family { model with Definition = { model.Definition with Name = name } }

    /// S = exp(−t / scale).
    let exponential: Family = Family Exponential.definition

    /// S = exp(−(t / scale)^shape).
    let weibull: Family = Family(LocationScale.withShape "weibull" StandardLaw.smallestExtreme)

    /// S = exp(−((t − threshold) / scale)^shape).
    let weibull3: Family = shifted "weibull3" weibull

    /// F = Φ((log t − mu) / sigma).
    let lognormal: Family = Family(LocationScale.withSigma "lognormal" StandardLaw.normal true)

    /// S = 1 / (1 + (t / scale)^shape).
    let loglogistic: Family = Family(LocationScale.withShape "loglogistic" StandardLaw.logistic)

    /// F = exp(−(t / scale)^−shape).
    let frechet: Family = Family(LocationScale.withShape "frechet" StandardLaw.largestExtreme)

    /// F = P(shape, t / scale), the regularised incomplete gamma.
    let gamma: Family = Family Gamma.definition

    /// F = (1 − exp(−rate·t))^shape.
    let generalizedExponential: Family = Family GeneralizedExponential.definition

    /// Prentice's form, with mu, sigma and q: the Weibull at q = 1 and the lognormal at q = 0.
    let generalizedGamma: Family = Family GeneralizedGamma.definition

    /// F = Φ((t − mu) / sigma).
    let normal: Family = Family(LocationScale.withSigma "normal" StandardLaw.normal false)

    /// S = 1 / (1 + exp((t − mu) / sigma)).
    let logistic: Family = Family(LocationScale.withSigma "logistic" StandardLaw.logistic false)

    /// S = exp(−exp((t − mu) / sigma)).
    let smallestExtreme: Family =
        Family(LocationScale.withSigma "smallest-extreme" StandardLaw.smallestExtreme false)

    /// F = exp(−exp(−(t − mu) / sigma)).
    let largestExtreme: Family =
        Family(LocationScale.withSigma "largest-extreme" StandardLaw.largestExtreme false)

    /// H = shape·(exp(t / scale) − 1).
    let gompertz: Family = Family Gompertz.definition

    /// F = Φ((√(t / scale) − √(scale / t)) / shape).
    let birnbaumSaunders: Family = Family BirnbaumSaunders.definition

    /// The inverse Gaussian with mean = scale and λ = shape·scale.
    let inverseGaussian: Family = Family InverseGaussian.definition

    /// F = (1 − exp(−(t / scale)^shape))^power.
    let exponentiatedWeibull: Family = Family ExponentiatedWeibull.definition

    /// F = Φ((log (t − threshold) − mu) / sigma).
    let lognormal3: Family = shifted "lognormal3" lognormal

    /// S = exp(−(t − threshold) / scale).
    let exponential2: Family = shifted "exponential2" exponential

    /// Those that a ranking tries unless asked for all.
    let internal usual: Family list =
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

    /// All of them. Lookup by name and the command line's help come from this list.
    let all: Family list =
        usual
        @ [ largestExtreme
            gompertz
            birnbaumSaunders
            inverseGaussian
            exponentiatedWeibull
            lognormal3
            exponential2 ]

    /// The name of the free parameter that says whether the failure rate rises (above 1) or falls with age: the
    /// shape of one Weibull population.
    let internal wearOutShape (family: Family) : string option =
        let isWeibull = obj.ReferenceEquals(Model.core family.Model, weibull.Model)

        let keepsTrend (wrapper: Wrapper, _) =
            wrapper.IsFix || wrapper.IsRename || wrapper.IsThreshold || wrapper.IsDepend

        let shape = Parameter.indexOf "shape" weibull.Definition.Parameters

        if isWeibull && List.forall keepsTrend (Model.wrappers family.Model) && Model.isFree family.Model shape then
            Some family.Parameters[shape].Name
        else
            None

    /// The family of a name such as "weibull", "mixture:weibull,lognormal" or "competing:weibull,weibull,exponential".
    let named (name: string) : Family =
        let single (word: string) =
            match all |> List.tryFind (fun model -> model.Name = word.Trim().ToLowerInvariant()) with
            | Some model -> model
            | None ->
                let names = Text.list (List.map (fun (model: Family) -> model.Name) all)

                Guard.refuse
                    $"There is no family '{word}'. Use one of: {names}; or mixture:A,B or competing:A,B, with two or \
                      more of them."

        match List.ofArray (name.ToLowerInvariant().Split([| ':'; ',' |])) with
        | "mixture" :: parts when parts.Length >= 2 -> Family.mixtureOf (List.map single parts)
        | "competing" :: causes when causes.Length >= 2 -> Family.competingOf (List.map single causes)
        | _ -> single name

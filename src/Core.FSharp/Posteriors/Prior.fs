namespace Lifetime.Core

/// A prior law of some parameters, held in unconstrained coordinates. Priors add as independent laws.
[<Sealed; StructuredFormatDisplay "{Display}">]
type Prior
    internal (names: string[], draw: RandomStream -> float[], logDensity: float[] -> float, natural: float[] -> float[])
    =
    member internal _.Draw(random: RandomStream) : float[] = draw random
    member internal _.LogDensity(point: float[]) : float = logDensity point
    member internal _.Natural(point: float[]) : float[] = natural point

    /// The parameters' names.
    member _.Names: string list = List.ofArray names

    /// Two independent priors, on different parameters.
    static member (+)(first: Prior, second: Prior) : Prior =
        let split = first.Names.Length
        Parameter.checkDistinct (List.map Parameter.real (first.Names @ second.Names))

        Prior(
            Array.ofList (first.Names @ second.Names),
            (fun random -> Array.append (first.Draw random) (second.Draw random)),
            (fun z -> first.LogDensity z[.. split - 1] + second.LogDensity z[split..]),
            (fun z -> Array.append (first.Natural z[.. split - 1]) (second.Natural z[split..]))
        )

    /// The parameters.
    override _.ToString() : string = $"prior of {Text.list names}"

    member private this.Display: string = this.ToString()

/// Proper priors.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Prior =
    let private single name (draw: RandomStream -> float) (logDensity: float -> float) (natural: float -> float) =
        Prior([| name |], (fun random -> [| draw random |]), (fun z -> logDensity z[0]), (fun z -> [| natural z[0] |]))

    let private logGammaDraw (random: RandomStream) (shape: float) =
        log (random.Gamma(shape + 1.0)) - random.Exponential() / shape

    let private mapped (change: float[] -> float[]) (prior: Prior) =
        Prior(Array.ofList prior.Names, prior.Draw, prior.LogDensity, prior.Natural >> change)

    /// Gamma, of mean shape / rate.
    let gamma (name: string) (shape: float) (rate: float) : Prior =
        Guard.positive "prior's shape" shape
        Guard.positive "prior's rate" rate
        let constant = Special.logGamma shape

        single name (fun random -> logGammaDraw random shape) (fun z -> shape * z - exp z - constant) (fun z ->
            exp z / rate)

    /// Beta on (0, 1), of mean a / (a + b).
    let beta (name: string) (a: float) (b: float) : Prior =
        Guard.positive "prior's first shape" a
        Guard.positive "prior's second shape" b
        let constant = Special.logGamma a + Special.logGamma b - Special.logGamma (a + b)
        let logDensity z = a * z - (a + b) * Special.logSumExp 0.0 z - constant

        single
            name
            (fun random -> logGammaDraw random a - logGammaDraw random b)
            logDensity
            (Working.toNatural Domain.Probability)

    /// Uniform between two bounds.
    let uniform (name: string) (lower: float) (upper: float) : Prior =
        Guard.positive "prior's range" (upper - lower)
        beta name 1.0 1.0 |> mapped (Array.map (fun share -> lower + share * (upper - lower)))

    /// Normal.
    let normal (name: string) (mean: float) (deviation: float) : Prior =
        Guard.require (System.Double.IsFinite mean) "prior's mean" "a finite number" mean
        Guard.positive "prior's deviation" deviation
        single name _.Normal() (fun z -> -0.5 * z * z - Special.HalfLogTwoPi) (fun z -> mean + deviation * z)

    /// Lognormal: the parameter's log is normal.
    let lognormal (name: string) (mu: float) (sigma: float) : Prior = normal name mu sigma |> mapped (Array.map exp)

    /// Uniform on the triangle of two positive parameters whose sum is at most a bound.
    let triangle (first: string) (second: string) (mostSum: float) : Prior =
        Guard.positive "prior's greatest sum" mostSum
        // As a sum and a share: data often fix the sum alone, and that ridge is then straight.
        beta first 2.0 1.0 + beta second 1.0 1.0
        |> mapped (fun x -> [| mostSum * x[0] * x[1]; mostSum * x[0] * (1.0 - x[1]) |])

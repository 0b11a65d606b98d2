namespace Lifetime.Core

/// What a model's functions see besides the time: its parameters in order, and a row's covariates by name.
[<NoEquality; NoComparison>]
type internal Setting =
    { Theta: Real[]
      Covariate: string -> Real }

    member this.Item
        with get (index: int): Real = this.Theta[index]

/// Lets a formula take its parameters as arguments of its own, in order.
module internal Named =
    let one (formula: Real -> 'T) (p: Setting) = formula p[0]
    let two (formula: Real -> Real -> 'T) (p: Setting) = formula p[0] p[1]
    let three (formula: Real -> Real -> Real -> 'T) (p: Setting) = formula p[0] p[1] p[2]

/// Natural starting values, and the size of a large change in each working coordinate.
[<NoEquality; NoComparison>]
type internal Start = { Values: float[]; Steps: float[] }

/// How a model's starting values are to be used, from the most trusting to the least.
type internal StartRule =
    /// In order, until one reaches a maximum.
    | InOrder = 0
    /// Many blind guesses: those of highest likelihood, until one reaches a maximum.
    | Screened = 1
    /// All of them, as the likelihood can have several peaks.
    | All = 2

/// A model, written once as plain functions on Real. Everything else is derived from these.
[<NoEquality; NoComparison>]
type internal Definition =
    {
        Name: string
        /// All parameters, the fixed ones too. A combinator appends its own.
        Parameters: Parameter[]
        Fixed: (string * float) list
        /// The covariates that it reads, with their values at use conditions.
        Covariates: (string * float)[]
        /// The covariates that are labels, with their levels. The formulas see a level's place in its list.
        Levels: (string * string list) list
        /// Every life is above 0.
        Positive: bool
        LogDensity: Setting -> Real -> Real
        LogSurvival: Setting -> Real -> Real
        LogCdf: Setting -> Real -> Real
        /// log P(a < T ≤ b).
        LogInterval: Setting -> Real -> Real -> Real
        /// The time at which log S has this value; found numerically where there is no formula.
        Quantile: (Setting -> Real -> Real) option
        Mean: (Setting -> Real) option
        Starts: Sample -> Start seq
        StartRule: StartRule
        /// For a user's own formulas, which may be wrong: H, dH/dt and log f, from the parameters and a time.
        Audit: Lazy<ScalarProgram> option
    }

module internal Definition =
    /// A combinator tries this many of an inner model's blind guesses with each start of its own.
    [<Literal>]
    let GuessesPassedOn = 25

    /// Subtracts within the smaller tail, so never two probabilities near 1.
    let intervalOf (logSurvival: Setting -> Real -> Real) (logCdf: Setting -> Real -> Real) (p: Setting) a b =
        let upTo, beyond = logCdf p b, logSurvival p a
        let smaller lowerTail upperTail = Real.ifLess upTo beyond lowerTail upperTail
        let outer = smaller upTo beyond

        Real.ifLess
            (Real.constant -infinity)
            outer
            (outer + Real.log1mExp (smaller (logCdf p a) (logSurvival p b) - outer))
            outer

    /// log S with full relative accuracy near S = 1, from a formula that is accurate only in the upper tail.
    let sharpSurvival (logCdf: Real) (logSurvival: Real) =
        Real.ifLess logCdf (Real.constant -Special.Ln2) (Real.log1mExp logCdf) logSurvival

    /// A regular family on positive times, with no formula for its quantiles or mean.
    let create name (parameters: Parameter[]) logDensity logSurvival logCdf starts : Definition =
        { Name = name
          Parameters = parameters
          Fixed = []
          Covariates = [||]
          Levels = []
          Positive = true
          LogDensity = logDensity
          LogSurvival = logSurvival
          LogCdf = logCdf
          LogInterval = intervalOf logSurvival logCdf
          Quantile = None
          Mean = None
          Starts = starts
          StartRule = StartRule.InOrder
          Audit = None }

    /// The greatest position, log t or t, that is a finite time with room for some arithmetic.
    let farthest (definition: Definition) = if definition.Positive then Special.MostLog else Special.huge

    /// The same definition, reading further covariates. Where both read one, its own use value stands.
    let alsoReading (covariates: (string * float)[]) (levels: (string * string list) list) (definition: Definition) =
        let levelsOf name = List.tryFind (fst >> (=) name)

        for name, _ in covariates do
            if
                Array.exists (fst >> (=) name) definition.Covariates
                && levelsOf name levels <> levelsOf name definition.Levels
            then
                Guard.refuse
                    $"The model reads '{name}' in two ways. Give it as a number, or with one list of levels, \
                      throughout."

        { definition with
            Covariates = Array.append definition.Covariates covariates |> Array.distinctBy fst
            Levels = List.distinct (definition.Levels @ levels) }

    let fixedValue (definition: Definition) (name: string) =
        definition.Fixed |> List.tryFind (fun (other, _) -> other = name) |> Option.map snd

    /// Plain numbers at use conditions, on which the model's functions simply compute.
    let constants (definition: Definition) (values: float[]) : Setting =
        { Theta = Array.map Real.constant values
          Covariate = fun name -> definition.Covariates |> Array.find (fun (n, _) -> n = name) |> snd |> Real.constant }

    /// Whether two definitions have the same name, parameters and formulas, however they were put together.
    let areEqual (a: Definition) (b: Definition) : bool =
        let outline (d: Definition) = d.Name, d.Parameters, List.sort d.Fixed, d.Covariates, d.Levels, d.Positive

        let haveSameFormulas () =
            let variables = Array.init (a.Covariates.Length + 1) (fun _ -> Real.Variable false)
            let covariate name = variables[a.Covariates |> Array.findIndex (fst >> (=) name)]
            let p = { Theta = snd (Working.variables true a.Parameters); Covariate = covariate }
            let sharing = Sharing()
            let formula f = sharing.Share(f p (Array.last variables))

            [ a.LogDensity, b.LogDensity; a.LogSurvival, b.LogSurvival ]
            |> List.forall (fun (one, other) -> obj.ReferenceEquals(formula one, formula other))

        obj.ReferenceEquals(a, b) || (outline a = outline b && haveSameFormulas ())

    let start (values: float[]) = { Values = values; Steps = Array.create values.Length 1.0 }

    let append (first: Start) (second: Start) =
        { Values = Array.append first.Values second.Values
          Steps = Array.append first.Steps second.Steps }

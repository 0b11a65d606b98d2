// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
namespace Lifetime.Core

/// What a model's functions see besides the time: its parameters in order, and a row's covariates by name.
[<NoEquality; NoComparison>]
type internal Setting =
    { Theta: Real[]
      Covariate: string -> Real }

    member this.Item
        with get (index: int): Real = this.Theta[index]

/// Natural starting values, and the size of a large change in each working coordinate.
[<NoEquality; NoComparison>]
type internal Start = { Values: float[]; Steps: float[] }

/// How a model's starting values are to be used, from the most trusting to the least.
type internal Landscape =
    /// In order, until one reaches a maximum.
    | OnePeak = 0
    /// Many blind guesses: those of highest likelihood, until one reaches a maximum.
    | Unknown = 1
    /// All of them; the highest point must be a maximum.
    | ManyPeaks = 2
    /// All of them; the likelihood can be infinite, so the highest local maximum is the estimate.
    | Spiked = 3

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
        Landscape: Landscape
        /// The numbers of the parts that are spikes on a few points, which makes a maximum no estimate.
        Collapses: Sample -> float[] -> int list
        /// The law of the units that can fail, where some cannot.
        Failing: Definition option
        /// The parameters with two parts exchanged, if the parts are out of order.
        Reorder: float[] -> float[] option
        /// The model that exchanged parts belong to, where they are of different families.
        Mirror: (unit -> Definition) option
        /// A positive function that is reported in place of the parameter at this index.
        Reported: (int * (Setting -> Real)) option
    }

module internal Definition =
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
          Positive = true
          LogDensity = logDensity
          LogSurvival = logSurvival
          LogCdf = logCdf
          LogInterval = intervalOf logSurvival logCdf
          Quantile = None
          Mean = None
          Starts = starts
          Landscape = Landscape.OnePeak
          Collapses = fun _ _ -> []
          Failing = None
          Reorder = fun _ -> None
          Mirror = None
          Reported = None }

    /// Applies a combinator to a definition and to those that it carries.
    let rec lift (change: Definition -> Definition) (inner: Definition) : Definition =
        let changed = change inner
        Parameter.checkDistinct changed.Parameters

        { changed with
            Failing = changed.Failing |> Option.map (if inner.Failing.IsSome then lift change else id)
            Mirror = changed.Mirror |> Option.map (fun mirror () -> lift change (mirror ())) }

    let fixedValue (definition: Definition) (name: string) =
        definition.Fixed |> List.tryFind (fun (other, _) -> other = name) |> Option.map snd

    /// Plain numbers at use conditions, on which the model's functions simply compute.
    let constants (definition: Definition) (values: float[]) : Setting =
        { Theta = Array.map Real.constant values
          Covariate = fun name -> definition.Covariates |> Array.find (fun (n, _) -> n = name) |> snd |> Real.constant }

    let start (values: float[]) = { Values = values; Steps = Array.create values.Length 1.0 }

    let append (first: Start) (second: Start) =
        { Values = Array.append first.Values second.Values
          Steps = Array.append first.Steps second.Steps }

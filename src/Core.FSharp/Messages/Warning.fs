namespace Lifetime.Core

/// Something to be careful of in a result. Code acts on the case; only WarningWords puts it into words.
[<RequireQualifiedAccess>]
type internal Warning =
    // A fit and its limits.
    | NoFailures of level: float
    | FewFailures of failures: int64
    | FailsAtAgeZero
    | ConditionalLimits
    | InfiniteEstimates of quantities: string list
    | UnboundedLimits of quantities: string list
    | LimitsNotFound of quantities: string list
    | FractionAtOne
    | NegativeThreshold
    | SeveralPeaks
    // Simulation.
    | FailedResamples of failed: int * resamples: int
    | FailedTrials of failed: int * trials: int
    | FailedStudyResamples of failed: int64 * resamples: int64
    // Accelerated tests.
    | AccelerationBelowOne
    | ShapesDiffer of pValue: float
    | ShapeUntested of mostLevels: int
    // Defective subpopulations and forecasts.
    | NotLevelledOff
    | NoneAtRisk
    | LongForecast of reach: float * oldest: float
    // Rankings.
    | NoAicc
    // Nonparametric curves.
    | LevelCurve
    | LateEntry of entry: float
    | RightTruncated of limit: float
    | RiskSetEmptied of age: float
    | TooManySteps of most: int
    | UndeterminedSteps of ages: float list
    | BetweenInspections of age: float * least: float * shown: float
    | PastOldestUnit of age: float * oldest: float
    // Truncated laws.
    | NoMaximumLikelihood
    | SumTooLarge
    | UnboundedScale
    // Monthly returns.
    | FewEffectiveSamples of size: float * isFromPrior: bool
    | PoorPrediction of pValue: float
    | MostlyPrior of parameter: string
    | SmallCounts of least: int64

/// A result with its warnings. The released records hold warnings only as text, so the kinds travel beside them.
[<NoEquality; NoComparison>]
type internal Warned<'T> = { Result: 'T; Kinds: Warning list }

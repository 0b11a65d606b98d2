namespace Lifetime.Testing

open FsCheck
open Lifetime.Core

/// How hard a statistical property is tried.
[<Sealed>]
type EstimatorOptions() =
    /// The number of experiments drawn.
    member val Cases: int = 10 with get, set

    /// The tests simulated in each. More find a smaller fault.
    member val Trials: int = 2000 with get, set

    /// The chance that a right estimator fails the whole check.
    member val FalseAlarmRate: float = 0.001 with get, set

    /// The seed.
    member val Seed: int = Confidence.DefaultSeed with get, set

    /// The numbers above.
    override this.ToString() : string =
        $"{this.Cases} cases of {this.Trials} trials, false-alarm rate {Text.exact this.FalseAlarmRate}"

/// Statistical properties of your own estimators, for F#. An estimator gives None where it has no estimate, and those
/// trials are left out. It may be called on several threads at once.
[<RequireQualifiedAccess>]
module Estimator =
    /// With fewer estimates, their mean is too far from normal to test.
    [<Literal>]
    let private LeastEstimates = 100

    /// Each case gets an equal share of the false-alarm rate. Shrinking follows only a failure, so it adds none.
    let internal check
        (name: string)
        (options: EstimatorOptions)
        (parts: 'Case -> Distribution * Design)
        (experiments: Arbitrary<'Case>)
        (truth: Distribution -> float)
        (estimator: LifeData -> Estimate option)
        (judge: float -> int -> Performance -> Verdict)
        : LawReport =
        Guard.probability "false-alarm rate" options.FalseAlarmRate
        Guard.atLeast "number of cases" 1 (int64 options.Cases)
        Guard.atLeast "number of trials" LeastEstimates (int64 options.Trials)
        let risk = options.FalseAlarmRate / float options.Cases

        let study case =
            let law, design = parts case

            match Study.ofEstimator Execution.standard options.Seed options.Trials design law (truth law) estimator with
            | Ok result when result.Trials - result.FailedFits >= LeastEstimates ->
                judge risk (result.Trials - result.FailedFits) result.Targets.Head
            | Error(FitError.BadInput _ as error) -> Guard.refuse (FitError.message error)
            | _ -> DoesNotApply

        let show case = let law, design = parts case in $"{law}; {design.Units} units, {design}"

        let tried = Trial.run name options.Seed options.Cases show experiments study

        let result =
            if tried.Cases = 0 then
                LawResult(name, 0, Some $"no experiment gave {LeastEstimates} estimates")
            else
                tried

        LawReport($"estimator, at a false-alarm rate of {Text.exact options.FalseAlarmRate}", options.Seed, [ result ])

    /// An estimate that never varies may differ from the truth by rounding.
    [<Literal>]
    let private Rounding = 1e-12

    let internal unbiased options parts experiments truth (estimator: LifeData -> float option) =
        let point (value: float) = { Value = value; StandardError = infinity; Lower = -infinity; Upper = infinity }

        check "is unbiased" options parts experiments truth (estimator >> Option.map point) (fun risk count figures ->
            let critical =
                MathNet.Numerics.Distributions.StudentT.InvCDF(0.0, 1.0, float (count - 1), 1.0 - 0.5 * risk)

            let allowed = critical * figures.Bias.StandardError + Rounding * abs figures.Truth

            if System.Double.IsFinite figures.Bias.Value && abs figures.Bias.Value <= allowed then
                Holds
            else
                Broken
                    $"the true value is {Display.number figures.Truth}, and the bias over {count} trials is {figures.Bias}")

    let internal covering (level: float) options parts experiments truth estimator =
        Guard.probability "level" level

        check
            $"covers at {Text.exact (100.0 * level)}%%"
            options
            parts
            experiments
            truth
            estimator
            (fun risk count figures ->
                let covered = round (figures.Coverage.Value * float count)

                if MathNet.Numerics.Distributions.Binomial.CDF(level, count, covered) > risk then
                    Holds
                else
                    let share (part: Simulated) = $"{Text.short (100.0 * part.Value)}%%"

                    Broken
                        $"of {count} intervals, {share figures.Coverage} held the truth; {share figures.MissedBelow} lay below it and {share figures.MissedAbove} above")

    /// Whether an estimator's mean is the true value in every experiment, by Student's t. That needs a variance: for one
    /// with a very long tail, test its log or use more trials.
    let isUnbiased
        (options: EstimatorOptions)
        (experiments: Arbitrary<Distribution * Design>)
        (truth: Distribution -> float)
        (estimator: LifeData -> float option)
        : LawReport =
        unbiased options id experiments truth estimator

    /// Whether an estimator's limits hold the true value at least as often as a level, by the exact binomial test.
    let covers
        (level: float)
        (options: EstimatorOptions)
        (experiments: Arbitrary<Distribution * Design>)
        (truth: Distribution -> float)
        (estimator: LifeData -> Estimate option)
        : LawReport =
        covering level options id experiments truth estimator

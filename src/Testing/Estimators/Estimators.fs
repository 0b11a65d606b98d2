namespace Lifetime.Testing

open System
open System.Runtime.InteropServices
open FsCheck
open Lifetime.Testing.Facade

/// Statistical properties of your own estimators, for C#. An estimator gives null where it has no estimate, and those
/// trials are left out. It may be called on several threads at once.
[<AbstractClass; Sealed>]
type Estimators =
    static member private Parts(experiment: Experiment) = experiment.Truth.Inner, experiment.Design.Inner

    static member private OrUsual(options: EstimatorOptions) =
        if isNull (box options) then EstimatorOptions() else options

    /// Whether an estimator's mean is the true value in every experiment, by Student's t. That needs a variance: for one
    /// with a very long tail, test its log or use more trials.
    static member IsUnbiased
        (
            experiments: Arbitrary<Experiment>,
            truth: Func<Lifetime.Distribution, float>,
            estimator: Func<Lifetime.LifeData, Nullable<float>>,
            [<Optional>] options: EstimatorOptions
        ) : LawReport =
        let truth, estimator = given (nameof truth) truth, given (nameof estimator) estimator

        Estimator.unbiased
            (Estimators.OrUsual options)
            Estimators.Parts
            (given (nameof experiments) experiments)
            (fun law -> truth.Invoke(Lifetime.Distribution law))
            (Lifetime.LifeData >> estimator.Invoke >> Option.ofNullable)

    /// Whether an estimator's limits hold the true value at least as often as a level, by the exact binomial test.
    static member Covers
        (
            level: float,
            experiments: Arbitrary<Experiment>,
            truth: Func<Lifetime.Distribution, float>,
            estimator: Func<Lifetime.LifeData, Nullable<Lifetime.Estimate>>,
            [<Optional>] options: EstimatorOptions
        ) : LawReport =
        let truth, estimator = given (nameof truth) truth, given (nameof estimator) estimator

        Estimator.covering
            level
            (Estimators.OrUsual options)
            Estimators.Parts
            (given (nameof experiments) experiments)
            (fun law -> truth.Invoke(Lifetime.Distribution law))
            (fun data -> estimator.Invoke(Lifetime.LifeData data) |> Option.ofNullable |> Option.map _.ToCore())

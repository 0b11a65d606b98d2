namespace Lifetime.Core

/// Inference from progressive Type II samples (Sujatha, Ravanan and Ramakrishnan, 2019).
[<RequireQualifiedAccess>]
module Progressive =
    let private tooAlike (sample: ProgressiveSample) =
        let cause =
            if sample.Times.Length < 2 then
                "there are fewer than two failures"
            else
                "all failure times are equal"

        FitError.NoMaximum(
            [ "shape" ],
            $"The Weibull shape has no estimate, because {cause}. Fix the shape, or use the exponential."
        )

    /// Maximum likelihood for any model. A bootstrap of the fit follows the sample's own scheme.
    let fit (execution: Execution) (model: Family) (sample: ProgressiveSample) : Result<FittedModel, FitError> =
        if obj.ReferenceEquals(model, Families.weibull) && not (WeibullPivots sample).Exist then
            Error(tooAlike sample)
        else
            Likelihood.ofData model sample.Data
            |> Likelihood.withDesign sample.Scheme.Design
            |> Likelihood.maximizeWith execution

    /// The exact interval for the Weibull shape (theorem 1) and the exact joint region (theorem 2).
    let exactWeibull (level: float) (sample: ProgressiveSample) : Result<ExactWeibull, FitError> =
        Guard.probability "level" level
        let pivots = WeibullPivots sample

        if pivots.Exist then
            Ok
                { Shape = { Lower = pivots.Shape(0.5 - 0.5 * level); Upper = pivots.Shape(0.5 + 0.5 * level) }
                  Region = ExactRegion(pivots, sample.Times.Length, level) }
        else
            Error(tooAlike sample)

    /// The exact interval for the exponential scale: twice the total time on test over it is chi-square on 2m.
    let exactExponential (level: float) (sample: ProgressiveSample) : Interval =
        Guard.probability "level" level

        let exposure =
            List.fold2
                (fun sum time removed -> sum + time * (float removed + 1.0))
                0.0
                sample.Times
                sample.Scheme.Removals

        let limit p = 2.0 * exposure / IncompleteGamma.chiSquareQuantile (2.0 * float sample.Times.Length) p
        { Lower = limit (0.5 + 0.5 * level); Upper = limit (0.5 - 0.5 * level) }

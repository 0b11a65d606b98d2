using Lifetime.Descriptions;

namespace Lifetime;

/// <summary>Hirose's three cases, which decide the intervals to use.</summary>
public enum Pattern
{
    /// <summary>
    /// The free estimate of the fraction is at least 1: use profile intervals, which let it fall below 1.
    /// </summary>
    A,

    /// <summary>A fraction of 1 is rejected at 5%: use profile intervals.</summary>
    B,

    /// <summary>Neither: use the bootstrap.</summary>
    C,
}

/// <summary>The test of "every unit can fail".</summary>
/// <param name="Statistic">Twice the gain in log-likelihood from freeing the fraction, above 1 too.</param>
/// <param name="ConstrainedStatistic">The same with the fraction at most 1.</param>
/// <param name="PValue">One-sided, from the signed root of the statistic.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record FractionTest(double Statistic, double ConstrainedStatistic, double PValue);

/// <summary>Bartlett's adjustments, from simulation.</summary>
/// <param name="Factor">The mean of the test's statistic when every unit can fail.</param>
/// <param name="AdjustedPValue">The p-value of the statistic divided by that factor.</param>
/// <param name="JointFactor">The mean of the joint statistic under the fitted model, over its degrees of
/// freedom.</param>
/// <param name="Resampling">The simulation under the null.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record Bartlett(double Factor, double AdjustedPValue, double JointFactor, ResamplingRecord Resampling);

/// <summary>The joint region of all parameters, projected.</summary>
/// <param name="CriticalValue">The bound on the joint statistic.</param>
/// <param name="Fraction">The region's extent in the fraction.</param>
/// <param name="DefectiveUnits">That extent in units, never below the failures seen.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record JointLimits(double CriticalValue, Interval Fraction, Interval DefectiveUnits);

/// <summary>A population of which only a fraction can fail, fitted three ways.</summary>
public sealed class DefectiveFit
{
    internal DefectiveFit(Core.DefectiveFit inner) => Inner = inner;

    /// <summary>The answer: the fit with the parameter "fraction" at most 1.</summary>
    public FittedModel Fit => new(Inner.Fit);

    /// <summary>The fit with the fraction fixed at 1.</summary>
    public FittedModel Censored => new(Inner.Censored);

    /// <summary>The fit with the fraction free above 1; null if its maximum is at infinity.</summary>
    public FittedModel? Unconstrained => Inner.Unconstrained.Map(fit => new FittedModel(fit));

    /// <summary>The test of a fraction of 1.</summary>
    public FractionTest Test => new(Inner.Test.Statistic, Inner.Test.ConstrainedStatistic, Inner.Test.PValue);

    /// <summary>Which case applies.</summary>
    public Pattern Pattern => Bridge.Case<Pattern>(Inner.Pattern.Tag);

    /// <summary>The interval method that the pattern calls for.</summary>
    public IntervalMethod Method => Bridge.Case<IntervalMethod>(Core.Defective.method(Inner).Tag);

    internal Core.DefectiveFit Inner { get; }

    /// <summary>Fits a family, which describes the units that can fail, with their fraction.</summary>
    /// <exception cref="NoEstimateException">The likelihood has no maximum.</exception>
    /// <example>
    /// <code>
    /// Estimate units = DefectiveFit.From(Family.Weibull, data).Summarize().DefectiveUnits;
    /// </code>
    /// </example>
    public static DefectiveFit From(Family family, LifeData data, Execution? execution = null) =>
        new(Core.Defective.fit(Execution.ToCore(execution), NotNull(family).Inner, NotNull(data).Inner).OrThrow());

    /// <summary>
    /// As <see cref="From"/>, but false where there is no estimate, with the reason given and not thrown.
    /// </summary>
    /// <exception cref="BadInputException">The input is not valid.</exception>
    public static bool TryFrom(
        Family family,
        LifeData data,
        [NotNullWhen(true)] out DefectiveFit? fit,
        [NotNullWhen(false)] out NoEstimateException? reason,
        Execution? execution = null
    ) =>
        Core
            .Defective.fit(Execution.ToCore(execution), NotNull(family).Inner, NotNull(data).Inner)
            .Try(inner => new DefectiveFit(inner), out fit, out reason);

    /// <summary>
    /// The p-value of "every unit can fail", simulated under that hypothesis with the confidence's seed, design and
    /// execution. It holds its level with few failures, where that of <see cref="Test"/> is too small.
    /// </summary>
    public double CalibratedPValue(Confidence? confidence = null) =>
        Core.Defective.calibratedPValue(Confidence.ToCore(confidence), Inner);

    /// <summary>
    /// How many of the survivors will ever fail, with two-sided prediction limits at the confidence's level; null where
    /// they cannot be forecast, as under right truncation.
    /// </summary>
    public Prediction? StillToFail(Confidence? confidence = null) =>
        Core.Defective.stillToFail(Confidence.ToCore(confidence), Inner) is { IsOk: true } count
            ? Prediction.Of(count.ResultValue)
            : null;

    /// <summary>
    /// Simulates the test's and the joint statistic, with the confidence's resamples, seed, design and execution.
    /// </summary>
    public Bartlett Bartlett(Confidence? confidence = null)
    {
        var result = Core.Defective.bartlett(Confidence.ToCore(confidence), Inner).OrThrow();
        return new(result.Factor, result.AdjustedPValue, result.JointFactor, ResamplingRecord.Of(result.Resampling));
    }

    /// <summary>
    /// Twice the fall in log-likelihood from its free supremum to given values of all parameters. It is about
    /// chi-square on their number; divide it by <see cref="Bartlett.JointFactor"/> to adjust it.
    /// </summary>
    public double JointStatistic(params IEnumerable<(string Name, double Value)> parameters) =>
        Core.Defective.jointStatistic(NotNull(parameters).ToPairs(), Inner);

    /// <summary>
    /// The joint region's extent in the fraction and the count; null if it holds no fraction of 1 or less.
    /// </summary>
    public JointLimits? JointLimits(double level = 0.95, Bartlett? bartlett = null) =>
        Core
            .Defective.jointLimits(level, bartlett?.JointFactor ?? 1, Inner)
            .Map(limits => new JointLimits(
                limits.CriticalValue,
                Interval.Of(limits.Fraction),
                Interval.Of(limits.DefectiveUnits)
            ));

    /// <summary>
    /// The joint region, projected on the fraction and one other parameter; null if it holds no fraction of 1 or less.
    /// </summary>
    public Region? JointRegion(string parameter, double level = 0.95, Bartlett? bartlett = null) =>
        Core.Defective.jointRegion(level, bartlett?.JointFactor ?? 1, NotNull(parameter), Inner).Map(Region.Of);

    /// <summary>All three fits with limits, by <see cref="Method"/> unless the options name another.</summary>
    public DefectiveSummary Summarize(SummaryOptions? options = null, Bartlett? bartlett = null)
    {
        Confidence confidence = options?.Confidence ?? new() { Method = Method };
        options = (options ?? new()) with { Confidence = confidence, Recommend = options?.Recommends ?? true };
        SummaryOptions others = options with
        {
            Confidence = confidence.WithoutResampling,
            Recommend = false,
            Check = false,
        };
        FitSummary summary = Fit.Summarize(options);
        var toCome = Core.Defective.stillToFailWarned(Confidence.ToCore(confidence), Inner) is { IsOk: true } found
            ? found.ResultValue
            : null;
        var cautions = Core
            .Defective.warningKinds(Execution.ToCore(confidence.Execution), Inner)
            .Concat(toCome?.Kinds.AsEnumerable() ?? []);
        return new(this, summary, Censored.Summarize(others), Unconstrained?.Summarize(others))
        {
            DefectiveUnits = Units(summary),
            CalibratedPValue = CalibratedPValue(confidence),
            StillToFail = toCome is null ? null : Prediction.Of(toCome.Result),
            Bartlett = bartlett,
            Joint = JointLimits(confidence.Level, bartlett),
            Warnings = WarningList.Join(WarningList.Of(cautions), summary.Warnings),
        };
    }

    /// <summary>The fit, and the test of a fraction of 1.</summary>
    public override string ToString() => Inner.ToString();

    /// <summary>The number of units that can fail, by one summary's limits on the fraction.</summary>
    internal Estimate Units(FitSummary summary) =>
        Estimate.Of(Core.Defective.units(Inner, summary.Parameters["fraction"].ToCore()));
}

/// <summary>
/// A defective subpopulation, summarised. The two other fits take profile limits in place of a bootstrap.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class DefectiveSummary : IReportable
{
    internal DefectiveSummary(DefectiveFit analysis, FitSummary fit, FitSummary censored, FitSummary? unconstrained) =>
        (Analysis, Fit, Censored, Unconstrained) = (analysis, fit, censored, unconstrained);

    /// <summary>The test and the pattern.</summary>
    public DefectiveFit Analysis { get; }

    /// <summary>
    /// The answer. Reliability and B-life are the whole population's, and the mean the defective units'.
    /// </summary>
    public FitSummary Fit { get; }

    /// <summary>The fit with the fraction fixed at 1.</summary>
    public FitSummary Censored { get; }

    /// <summary>The fit with the fraction free above 1, if there is one.</summary>
    public FitSummary? Unconstrained { get; }

    /// <summary>The number of units that can fail, never below the failures already seen.</summary>
    public Estimate DefectiveUnits { get; internal init; }

    /// <summary>The simulated p-value of "every unit can fail", on which the verdict rests.</summary>
    public double CalibratedPValue { get; internal init; }

    /// <summary>How many of the survivors will ever fail; null where they cannot be forecast.</summary>
    public Prediction? StillToFail { get; internal init; }

    /// <summary>Bartlett's adjustments, if they were given.</summary>
    public Bartlett? Bartlett { get; internal init; }

    /// <summary>The limits from the joint region, adjusted if <see cref="Bartlett"/> was given.</summary>
    public JointLimits? Joint { get; internal init; }

    /// <summary>All that there is to be careful of.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <inheritdoc cref="IReportable.WarningCodes"/>
    public IReadOnlyList<string> WarningCodes => WarningList.CodesOf(Warnings);

    /// <summary>The estimates, and the warnings.</summary>
    public override string ToString() => Printing.Lines(Fit.ToTable(), Printing.Careful(Warnings));

    Description IReportable.Describe() => DefectiveDescription.Of(this);
}

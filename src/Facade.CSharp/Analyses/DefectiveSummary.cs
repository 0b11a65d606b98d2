using Lifetime.Descriptions;

namespace Lifetime;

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

    /// <summary>
    /// The p-value of "every unit can fail" on which the verdict rests: <see cref="DefectiveFit.CalibratedPValue"/>.
    /// </summary>
    public double CalibratedPValue => SimulatedPValue ?? Analysis.Test.PValue;

    internal double? SimulatedPValue { get; init; }

    /// <summary>How many of the survivors will ever fail; null where they cannot be forecast.</summary>
    public Prediction? StillToFail { get; internal init; }

    /// <summary>Where the fraction was given, its likelihood-ratio test against the fitted one; otherwise null.</summary>
    public RatioTest? KnownFractionTest { get; internal init; }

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

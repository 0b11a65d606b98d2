using Lifetime.Descriptions;

namespace Lifetime;

/// <summary>A regression, summarised.</summary>
public sealed class RegressionSummary : IReportable
{
    internal RegressionSummary(RegressionFit analysis, SummaryOptions options)
    {
        (Analysis, Fit) = (
            analysis,
            analysis.Fit.Summarize(options with { IsUseOutside = analysis.IsUseExtrapolated })
        );
        Warnings = WarningList.Join(analysis.Warnings, Fit.Warnings);
    }

    /// <summary>The terms and their tests.</summary>
    public RegressionFit Analysis { get; }

    /// <summary>The estimates at use conditions. The coefficients are parameters named like "life:plant=west".</summary>
    public FitSummary Fit { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> WarningCodes => WarningList.CodesOf(Warnings);

    /// <summary>The estimates at use conditions, and the warnings.</summary>
    public override string ToString() => Printing.Lines(Fit.ToTable(), Printing.Careful(Warnings));

    Description IReportable.Describe() => RegressionDescription.Of(this);
}

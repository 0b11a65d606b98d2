using Lifetime.Descriptions;
using Microsoft.FSharp.Core;

namespace Lifetime;

/// <summary>Groups, summarised.</summary>
public sealed class GroupsSummary : IReportable
{
    internal GroupsSummary(GroupsFit analysis, SummaryOptions options)
    {
        (Analysis, Fits) = (analysis, Summaries(analysis, options));
        Confidence asked = options.Confidence ?? new();
        bool resamples = !analysis.IsCatalogue && asked.Method != IntervalMethod.Recommended;
        RatioConfidence = resamples ? asked : asked.WithoutResampling;
        var fallback = new WarningList();
        try
        {
            LifeRatios = analysis.LifeRatios(RatioConfidence);
        }
        catch (NoEstimateException)
        {
            (RatioConfidence, fallback) = (asked.WithoutResampling, WarningList.Of(Core.Warning.ProfileInstead));
            LifeRatios = analysis.LifeRatios(RatioConfidence);
        }

        Warnings = WarningList.Join(
            analysis.Warnings,
            WarningList.OfEach([.. Fits.Select(fit => (fit.Key, fit.Value.Warnings)), ("the life ratios", fallback)])
        );
    }

    /// <summary>The groups and the tests.</summary>
    public GroupsFit Analysis { get; }

    /// <summary>The estimates of each group that has a fit, in order.</summary>
    public IReadOnlyDictionary<string, FitSummary> Fits { get; }

    /// <summary>
    /// Each group's life as a multiple of that of the first listed, under a common shape.
    /// </summary>
    public IReadOnlyDictionary<string, Estimate> LifeRatios { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> WarningCodes => WarningList.CodesOf(Warnings);

    /// <summary>The limits of the life ratios.</summary>
    internal Confidence RatioConfidence { get; }

    /// <summary>The life ratios as a table, and the warnings.</summary>
    public override string ToString() =>
        Printing.Lines(
            Printing.Table("life ratio", LifeRatios.Select(ratio => (ratio.Key, ratio.Value))),
            Printing.Careful(Warnings)
        );

    internal Estimate? RatioOf(LifeGroup group) =>
        LifeRatios.TryGetValue(group.Name, out Estimate ratio) ? ratio : null;

    Description IReportable.Describe() => GroupsDescription.Of(this);

    /// <summary>A catalogue's groups share the threads, and a few groups each have them all in turn.</summary>
    private static IReadOnlyDictionary<string, FitSummary> Summaries(GroupsFit analysis, SummaryOptions options)
    {
        Confidence confidence = options.Confidence ?? new();
        Execution all = confidence.Execution ?? new();
        (Execution outer, SummaryOptions each) = analysis.IsCatalogue
            ? (
                all,
                options with
                {
                    Check = false,
                    Recommend = false,
                    Confidence = confidence with { Execution = all with { Threads = 1, Progress = null } },
                }
            )
            : (all with { Threads = 1, Progress = null }, options);
        LifeGroup[] fitted = [.. analysis.Groups.Where(group => group.Fit is not null)];
        var summarize = FuncConvert.FromFunc(
            (int i) => Tuple.Create(fitted[i].Name, FitSummary.OfPart(fitted[i].Fit!, each))
        );
        return Core.ExecutionModule.init(Execution.ToCore(outer), fitted.Length, summarize).ToNamed(summary => summary);
    }
}

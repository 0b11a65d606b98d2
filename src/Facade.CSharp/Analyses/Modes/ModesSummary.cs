using Lifetime.Descriptions;

namespace Lifetime;

/// <summary>Failure modes, summarised.</summary>
public sealed class ModesSummary : IReportable
{
    internal ModesSummary(ModesFit analysis, SummaryOptions options, string[] without)
    {
        (Analysis, Without) = (analysis, without);
        SummaryOptions brief = options with { OmitsParameters = true, Check = false };
        Whole = FitSummary.OfPart(analysis.Without(without), brief);
        Modes = analysis
            .Modes.Where(mode => mode.Fit is not null)
            .Select(mode => Tuple.Create(mode.Name, mode.Fit!))
            .ToNamed(fit =>
                FitSummary.OfPart(fit, options with { Check = options.Check && !analysis.IsJoint, Costs = null })
            );
        Costliest = Core.Modes.costliest(Whole.Headline.Inner, without.ToFSharpList(), analysis.Inner)?.Value;
        WithoutCostliest = Costliest is null
            ? null
            : FitSummary.OfPart(
                analysis.Without([.. without, Costliest]),
                Whole.Reached is { } reached
                    ? brief.WithoutDecisions with
                    {
                        Times = [reached.Time],
                    }
                    : brief.WithoutDecisions
            );
        Warnings = WarningList.Join(
            analysis.Warnings,
            WarningList.OfEach([
                .. Modes.Select(mode => (mode.Key, mode.Value.Warnings)),
                ("the whole unit", Whole.Warnings),
            ])
        );
    }

    /// <summary>The modes and their fits.</summary>
    public ModesFit Analysis { get; }

    /// <summary>The estimates of each mode that has any, in order.</summary>
    public IReadOnlyDictionary<string, FitSummary> Modes { get; }

    /// <summary>The modes that are designed out of <see cref="Whole"/>.</summary>
    public IReadOnlyList<string> Without { get; }

    /// <summary>
    /// The whole unit, with limits that allow for every mode's parameters. Those are listed only under the modes.
    /// </summary>
    public FitSummary Whole { get; }

    /// <summary>
    /// The mode whose removal would gain most in the first B-life asked for, or else the first reliability, or else the
    /// mean. An extrapolated mean gives way to the reliability at the oldest age. Null if only one mode is left.
    /// </summary>
    public string? Costliest { get; }

    /// <summary>The whole unit with that mode designed out too.</summary>
    public FitSummary? WithoutCostliest { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> WarningCodes => WarningList.CodesOf(Warnings);

    /// <summary>The whole unit's estimates, and the warnings.</summary>
    public override string ToString() => Printing.Lines(Whole.ToTable(), Printing.Careful(Warnings));

    Description IReportable.Describe() => ModesDescription.Of(this);
}

namespace Lifetime;

/// <summary>What a summary holds besides the parameters and the mean.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record SummaryOptions
{
    /// <summary>The ages at which to give the reliability, in the data's unit of time.</summary>
    public IReadOnlyList<double> Times
    {
        get;
        init => field = NotNull(value, nameof(Times));
    } = [];

    /// <summary>The B-lives to give, in percent failed: above 0 and below 100.</summary>
    public IReadOnlyList<double> BLives
    {
        get;
        init => field = NotNull(value, nameof(BLives));
    } = [];

    /// <summary>
    /// The age that a unit has reached, for its <see cref="FitSummary.Remaining"/> life; null for none.
    /// </summary>
    public double? Age { get; init; }

    /// <summary>The further times for which to give that unit's reliability.</summary>
    public IReadOnlyList<double> Missions
    {
        get;
        init => field = NotNull(value, nameof(Missions));
    } = [];

    /// <summary>The costs that decide on a <see cref="FitSummary.Replacement"/>; null for none.</summary>
    public ReplacementCosts? Costs { get; init; }

    /// <summary>The limits; null for the analysis's own choice at 95%.</summary>
    public Confidence? Confidence { get; init; }

    /// <summary>
    /// Whether to give <see cref="FitSummary.Recommended"/> limits too, where they differ. Left null, they are given
    /// unless a <see cref="Confidence"/> is.
    /// </summary>
    public bool? Recommend { get; init; }

    /// <summary>Whether to <see cref="FitSummary.Check"/> the model.</summary>
    public bool Check { get; init; } = true;

    /// <summary>The parameters have their limits in another summary.</summary>
    internal bool OmitsParameters { get; init; }

    /// <summary>The remaining mean is an integral, too slow to calibrate unasked.</summary>
    internal bool OmitsRemainingMean { get; init; }

    /// <summary>The same, for a fit that is shown only beside the one to decide on.</summary>
    internal SummaryOptions WithoutDecisions => this with { Age = null, Missions = [], Costs = null };

    /// <summary>The use conditions lie outside the data, so that every life there is extrapolated.</summary>
    internal bool IsUseOutside { get; init; }

    internal bool Recommends => Recommend ?? Confidence is null;

    /// <summary>What is asked for.</summary>
    public override string ToString() =>
        $"times {Printing.List(Times)}, B-lives {Printing.List(BLives)}, {Confidence?.ToString() ?? "the usual limits"}";
}

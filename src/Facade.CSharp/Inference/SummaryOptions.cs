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

    /// <summary>The use conditions lie outside the data, so that every life there is extrapolated.</summary>
    internal bool IsUseOutside { get; init; }

    internal bool Recommends => Recommend ?? Confidence is null;

    /// <summary>What is asked for.</summary>
    public override string ToString() =>
        $"times {Printing.List(Times)}, B-lives {Printing.List(BLives)}, {Confidence?.ToString() ?? "the usual limits"}";
}

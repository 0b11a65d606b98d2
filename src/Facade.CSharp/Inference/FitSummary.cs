using Lifetime.Descriptions;

namespace Lifetime;

/// <summary>What a summary holds besides the parameters and the mean.</summary>
public sealed record SummaryOptions
{
    /// <summary>The ages at which to give the reliability.</summary>
    public IReadOnlyList<double> Times { get; init; } = [];

    /// <summary>The B-lives to give, in percent failed.</summary>
    public IReadOnlyList<double> BLives { get; init; } = [];

    /// <summary>The limits; null for the analysis's own choice at 95%.</summary>
    public Confidence? Confidence { get; init; }
}

/// <summary>The reliability at an age.</summary>
/// <param name="Time">The age.</param>
/// <param name="Estimate">The share still working.</param>
public sealed record ReliabilityEstimate(double Time, Estimate Estimate);

/// <summary>A B-life.</summary>
/// <param name="Percent">The percentage failed.</param>
/// <param name="Estimate">The age by which it has.</param>
public sealed record BLifeEstimate(double Percent, Estimate Estimate);

/// <summary>A fit with its main estimates and their limits.</summary>
public sealed class FitSummary : IReportable
{
    internal FitSummary(FittedModel fit, SummaryOptions options, IReadOnlyList<Quantity> extras)
    {
        (Fit, Confidence) = (fit, options.Confidence ?? new());
        string[] names = [.. fit.Family.Parameters.Concat(fit.Likelihood.Parameters).Select(p => p.Name).Distinct()];
        Estimates all = fit.Estimates(
            [
                .. names.Select(Quantity.Parameter),
                Quantity.Mean,
                .. options.BLives.Select(Quantity.BLife),
                .. options.Times.Select(Quantity.Reliability),
                .. extras,
            ],
            Confidence
        );

        var next = new Queue<Estimate>(all.Values);
        Parameters = names.Select(name => Tuple.Create(name, next.Dequeue())).ToNamed(estimate => estimate);
        Mean = next.Dequeue();
        BLife = [.. options.BLives.Select(percent => new BLifeEstimate(percent, next.Dequeue()))];
        Reliability = [.. options.Times.Select(time => new ReliabilityEstimate(time, next.Dequeue()))];
        (Extras, Resampling, Warnings) = ([.. next], all.Resampling, all.Warnings);
    }

    /// <summary>The fit.</summary>
    public FittedModel Fit { get; }

    /// <summary>The method and level of the limits.</summary>
    public Confidence Confidence { get; }

    /// <summary>Every parameter, in order. A fixed one has both limits at its value.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters { get; }

    /// <summary>The mean life; where some units never fail, that of the others.</summary>
    public Estimate Mean { get; }

    /// <summary>The B-lives asked for.</summary>
    public IReadOnlyList<BLifeEstimate> BLife { get; }

    /// <summary>The reliabilities asked for.</summary>
    public IReadOnlyList<ReliabilityEstimate> Reliability { get; }

    /// <summary>The bootstrap, if there was one.</summary>
    public ResamplingRecord? Resampling { get; }

    /// <summary>What to be careful of.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc cref="IReportable.WarningCodes"/>
    public IReadOnlyList<string> WarningCodes => WarningList.CodesOf(Warnings);

    /// <summary>With no failures the limits are exact and one-sided, whatever was asked for.</summary>
    internal string MethodName => Fit.HasEstimate ? Confidence.MethodName : "exact";

    internal string SidesName => (Fit.HasEstimate ? Confidence.Sides : Sides.Lower).ToString().ToLowerInvariant();

    /// <summary>An analysis's own quantities, which share the bootstrap.</summary>
    internal IReadOnlyList<Estimate> Extras { get; }

    Description IReportable.Describe() => FitDescription.Of(this);
}

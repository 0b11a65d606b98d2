namespace Lifetime;

/// <summary>The values that a parameter or a derived quantity can take.</summary>
public enum Domain
{
    /// <summary>Any number.</summary>
    Real,

    /// <summary>Above 0; worked on the log scale.</summary>
    Positive,

    /// <summary>Between 0 and 1; worked on the logit scale.</summary>
    Probability,

    /// <summary>Above 0 and at most 1, where 1 itself can be the estimate.</summary>
    Fraction,
}

/// <summary>A named, constrained parameter.</summary>
/// <param name="Name">Its name. Likelihoods that are added share the parameters of one name.</param>
/// <param name="Domain">The values that it can take.</param>
public sealed record Parameter(string Name, Domain Domain)
{
    /// <summary>Its name. Likelihoods that are added share the parameters of one name.</summary>
    public string Name { get; init; } = NotNull(Name);

    /// <summary>A parameter that can be any number.</summary>
    public static Parameter Real(string name) => new(NotNull(name), Domain.Real);

    /// <summary>A parameter above 0.</summary>
    public static Parameter Positive(string name) => new(NotNull(name), Domain.Positive);

    /// <summary>A parameter between 0 and 1.</summary>
    public static Parameter Probability(string name) => new(NotNull(name), Domain.Probability);

    internal static IReadOnlyList<Parameter> Of(IEnumerable<Core.Parameter> parameters) =>
        [.. parameters.Select(p => new Parameter(p.Name, Bridge.Case<Domain>(p.Domain.Tag)))];

    internal static Core.Domain ToCore(Domain domain) =>
        Bridge.Pick(domain, Core.Domain.Real, Core.Domain.Positive, Core.Domain.Probability, Core.Domain.Fraction);

    internal static Microsoft.FSharp.Collections.FSharpList<Core.Parameter> ToCore(IEnumerable<Parameter> parameters) =>
        parameters.Select(p => new Core.Parameter(p.Name, ToCore(p.Domain))).ToFSharpList();
}

using Microsoft.FSharp.Core;

namespace Lifetime;

/// <summary>
/// An effect of some columns of the data, for <see cref="Family.WithTerms"/>. It is 0 at its reference, so the
/// family's own parameters describe the reference conditions.
/// </summary>
public sealed class Term
{
    internal Term(Core.Term inner) => Inner = inner;

    /// <summary>The name, such as "temperature".</summary>
    public string Name => Inner.Name;

    internal Core.Term Inner { get; }

    /// <summary>A coefficient times (covariate − reference).</summary>
    public static Term Linear(string covariate, double reference) =>
        new(Core.TermModule.linear(NotNull(covariate), reference));

    /// <summary>A coefficient for each level of a label but the first, which is the reference.</summary>
    public static Term Factor(string label, params IEnumerable<string> levels) =>
        new(Core.TermModule.factor(NotNull(label), NotNull(levels).ToFSharpList()));

    /// <summary>
    /// A coefficient times (g(covariates) − g(references)). The function takes the covariates in order.
    /// </summary>
    public static Term FromFunction(
        string name,
        IEnumerable<(string Name, double Value)> references,
        Func<IReadOnlyList<Real>, Real> function
    )
    {
        NotNull(function);
        var at = NotNull(references).ToPairs();
        var formula = FuncConvert.FromFunc<Core.Real[], Core.Real>(x =>
            function(NamedValues.Of(at.Select(c => c.Item1), x)).Inner
        );
        return new(Core.TermModule.ofFunction(NotNull(name), at, formula));
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}

namespace Lifetime;

/// <summary>Whether the data speak against a fit's model.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ModelCheck
{
    internal ModelCheck(Core.ModelCheck inner) => Inner = inner;

    /// <summary>The misfit is significant at 5%, and large enough to matter.</summary>
    public bool IsDoubtful => Inner.IsDoubtful;

    /// <summary>The chance of such a misfit under the model, erring high; null where nothing can be checked.</summary>
    public double? PValue => Inner.PValue.OrNull();

    /// <summary>
    /// A usual model that fits clearly better, where the fit is doubtful and there is one. It is sought when first
    /// read.
    /// </summary>
    public Family? Better => Inner.Better.Map(family => new Family(family));

    internal Core.ModelCheck Inner { get; }

    internal Distribution? BetterLaw => Inner.BetterLaw.Map(law => new Distribution(law));

    /// <summary>The verdict and its p-value.</summary>
    public override string ToString() => Inner.ToString();
}

namespace Lifetime;

public sealed partial class Family
{
    /// <summary>S = exp(−t / scale).</summary>
    public static Family Exponential { get; } = new(Core.Families.exponential);

    /// <summary>S = exp(−(t / scale)^shape).</summary>
    public static Family Weibull { get; } = new(Core.Families.weibull);

    /// <summary>S = exp(−((t − threshold) / scale)^shape).</summary>
    public static Family Weibull3 { get; } = new(Core.Families.weibull3);

    /// <summary>F = Φ((log t − mu) / sigma).</summary>
    public static Family Lognormal { get; } = new(Core.Families.lognormal);

    /// <summary>S = 1 / (1 + (t / scale)^shape).</summary>
    public static Family Loglogistic { get; } = new(Core.Families.loglogistic);

    /// <summary>F = exp(−(t / scale)^−shape).</summary>
    public static Family Frechet { get; } = new(Core.Families.frechet);

    /// <summary>F = P(shape, t / scale), the regularised incomplete gamma.</summary>
    public static Family Gamma { get; } = new(Core.Families.gamma);

    /// <summary>F = (1 − exp(−rate·t))^shape.</summary>
    public static Family GeneralizedExponential { get; } = new(Core.Families.generalizedExponential);

    /// <summary>Prentice's form, with mu, sigma and q: the Weibull at q = 1 and the lognormal at q = 0.</summary>
    public static Family GeneralizedGamma { get; } = new(Core.Families.generalizedGamma);

    /// <summary>F = Φ((t − mu) / sigma).</summary>
    public static Family Normal { get; } = new(Core.Families.normal);

    /// <summary>S = 1 / (1 + exp((t − mu) / sigma)).</summary>
    public static Family Logistic { get; } = new(Core.Families.logistic);

    /// <summary>S = exp(−exp((t − mu) / sigma)).</summary>
    public static Family SmallestExtreme { get; } = new(Core.Families.smallestExtreme);

    /// <summary>F = exp(−exp(−(t − mu) / sigma)).</summary>
    public static Family LargestExtreme { get; } = new(Core.Families.largestExtreme);

    /// <summary>H = shape·(exp(t / scale) − 1).</summary>
    public static Family Gompertz { get; } = new(Core.Families.gompertz);

    /// <summary>F = Φ((√(t / scale) − √(scale / t)) / shape).</summary>
    public static Family BirnbaumSaunders { get; } = new(Core.Families.birnbaumSaunders);

    /// <summary>The inverse Gaussian with mean = scale and λ = shape·scale.</summary>
    public static Family InverseGaussian { get; } = new(Core.Families.inverseGaussian);

    /// <summary>F = (1 − exp(−(t / scale)^shape))^power.</summary>
    public static Family ExponentiatedWeibull { get; } = new(Core.Families.exponentiatedWeibull);

    /// <summary>F = Φ((log (t − threshold) − mu) / sigma).</summary>
    public static Family Lognormal3 { get; } = new(Core.Families.lognormal3);

    /// <summary>S = exp(−(t − threshold) / scale).</summary>
    public static Family Exponential2 { get; } = new(Core.Families.exponential2);

    /// <summary>The built-in families.</summary>
    public static IReadOnlyList<Family> All { get; } = [.. Core.Families.all.Select(model => new Family(model))];
}

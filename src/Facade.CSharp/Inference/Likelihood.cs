using Microsoft.FSharp.Core;

namespace Lifetime;

/// <summary>
/// A log-likelihood: a pure function of named parameters. Its methods take their natural values, in the order of
/// <see cref="Parameters"/>.
/// </summary>
public sealed class Likelihood
{
    internal Likelihood(Core.Likelihood inner) => Inner = inner;

    /// <summary>The free parameters.</summary>
    public IReadOnlyList<Parameter> Parameters => Parameter.Of(Inner.Parameters);

    /// <summary>The life data of each summand that has any, in order.</summary>
    [JsonIgnore]
    public IReadOnlyList<LifeData> Data => [.. Core.LikelihoodModule.data(Inner).Select(data => new LifeData(data))];

    internal Core.Likelihood Inner { get; }

    /// <summary>The likelihood of two independent sets of data. Parameters of one name are shared.</summary>
    public static Likelihood operator +(Likelihood first, Likelihood second) =>
        new(NotNull(first).Inner + NotNull(second).Inner);

    /// <summary>The likelihood of life data under a family.</summary>
    public static Likelihood FromData(Family family, LifeData data) =>
        new(Core.LikelihoodModule.ofData(NotNull(family).Inner, NotNull(data).Inner));

    /// <summary>
    /// Each row under the family that its level of a label chooses. The families share the parameters of one name.
    /// </summary>
    public static Likelihood ByLabel(string label, Func<string, Family> familyOf, LifeData data)
    {
        NotNull(familyOf);
        var choose = FuncConvert.FromFunc<string, Core.Family>(level => NotNull(familyOf(level)).Inner);
        return new(Core.LikelihoodModule.byLabel(NotNull(label), choose, NotNull(data).Inner));
    }

    /// <summary>Any log-likelihood, as a function of its parameters in order.</summary>
    public static Likelihood FromFunction(
        IEnumerable<Parameter> parameters,
        Func<IReadOnlyList<Real>, Real> logLikelihood
    )
    {
        NotNull(logLikelihood);
        Parameter[] all = NoNulls(parameters);
        var formula = FuncConvert.FromFunc<Core.Real[], Core.Real>(p => logLikelihood(NamedValues.Of(all, p)).Inner);
        return new(Core.LikelihoodModule.ofFunction(Parameter.ToCore(all), formula));
    }

    /// <summary>
    /// States how the data were gathered, for simulation and resampling. Do it before adding a summand to others; one
    /// with no stated design follows that which its data appear to.
    /// </summary>
    public Likelihood WithDesign(Design design) => new(Core.LikelihoodModule.withDesign(NotNull(design).Inner, Inner));

    /// <summary>The likelihood of new data, drawn at some parameters, each summand under its own design.</summary>
    /// <exception cref="BadInputException">A test would never end, or would hold too many rows.</exception>
    public Likelihood Simulate(IEnumerable<double> theta, int seed = Confidence.DefaultSeed) =>
        new(Core.LikelihoodModule.simulate(seed, Inner, [.. NotNull(theta)]).OrThrow());

    /// <summary>The log-likelihood; −∞ where the data are impossible.</summary>
    /// <exception cref="ArgumentException">There is not one value within its domain for each parameter.</exception>
    public double Value(params ReadOnlySpan<double> theta) => Core.LikelihoodModule.value(Inner, theta.ToArray());

    /// <summary>The gradient of the log-likelihood.</summary>
    /// <exception cref="ArgumentException">There is not one value within its domain for each parameter.</exception>
    public double[] Score(params ReadOnlySpan<double> theta) => Core.LikelihoodModule.score(Inner, theta.ToArray());

    /// <summary>The observed information: the negative Hessian of the log-likelihood.</summary>
    /// <exception cref="ArgumentException">There is not one value within its domain for each parameter.</exception>
    public double[,] Information(params ReadOnlySpan<double> theta) =>
        Core.LikelihoodModule.information(Inner, theta.ToArray());

    /// <summary>Finds and confirms the maximum; no starting values are needed.</summary>
    /// <exception cref="NoEstimateException">There is none.</exception>
    /// <example>
    /// <code>
    /// FittedModel fit = (Likelihood.FromData(family, lot1) + Likelihood.FromData(family, lot2)).Maximize();
    /// </code>
    /// </example>
    public FittedModel Maximize(Execution? execution = null) =>
        new(Core.LikelihoodModule.maximizeWith(Execution.ToCore(execution), Inner).OrThrow());

    /// <summary>
    /// As <see cref="Maximize"/>, but false where there is no estimate, with the reason given and not thrown.
    /// </summary>
    /// <exception cref="BadInputException">The input is not valid.</exception>
    public bool TryMaximize(
        [NotNullWhen(true)] out FittedModel? fit,
        [NotNullWhen(false)] out NoEstimateException? reason,
        Execution? execution = null
    ) =>
        Core
            .LikelihoodModule.maximizeWith(Execution.ToCore(execution), Inner)
            .Try(inner => new FittedModel(inner), out fit, out reason);

    /// <summary>The parameters, and what each summand holds.</summary>
    public override string ToString() => Inner.ToString();
}

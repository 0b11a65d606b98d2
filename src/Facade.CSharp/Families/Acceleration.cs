using Microsoft.FSharp.Core;

namespace Lifetime;

/// <summary>The function g of a stress on which log life is linear.</summary>
public enum Relation
{
    /// <summary>g = 11604.518 / (°C + 273.15), so the coefficient is an activation energy in eV.</summary>
    Arrhenius,

    /// <summary>g = log x, the inverse power law.</summary>
    Power,

    /// <summary>g = x.</summary>
    Linear,
}

/// <summary>A stress: log life shifts by coefficient × (g(stress) − g(use)).</summary>
/// <param name="Name">The covariate that holds it, which also names its coefficient.</param>
/// <param name="Relation">The function g.</param>
/// <param name="Use">Its value at use conditions, in the unit of the column: degrees Celsius for Arrhenius.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record Stress(string Name, Relation Relation, double Use)
{
    /// <summary>The covariate that holds it, which also names its coefficient.</summary>
    public string Name { get; init; } = NotNull(Name);
}

/// <summary>How covariates speed up ageing.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class Acceleration
{
    /// <summary>The covariate of a two-arm test: 0 at use conditions and 1 under stress.</summary>
    public const string Condition = Core.DesignModule.Condition;

    private Acceleration(Core.Acceleration inner, Core.AcceleratedTest test, IReadOnlyList<Stress> stresses) =>
        (Inner, Test, Stresses) = (inner, test, stresses);

    /// <summary>
    /// Units whose <see cref="Condition"/> is 1 age "acceleration" times as fast as those where it is 0.
    /// </summary>
    public static Acceleration TwoArm { get; } = new(Core.AccelerationModule.twoArm, Core.AcceleratedTest.TwoArm, []);

    /// <summary>The stresses of a life-stress model; otherwise empty.</summary>
    public IReadOnlyList<Stress> Stresses { get; }

    /// <summary>The parameters that it adds to a family.</summary>
    public IReadOnlyList<Parameter> Parameters => Parameter.Of(Inner.Parameters);

    /// <summary>The covariates that it reads, with their values at use conditions.</summary>
    public IReadOnlyDictionary<string, double> Covariates => Inner.Covariates.ToNamed();

    internal Core.Acceleration Inner { get; }

    internal Core.AcceleratedTest Test { get; }

    /// <summary>A life-stress model, with one coefficient for each stress.</summary>
    public static Acceleration FromStresses(params IEnumerable<Stress> stresses)
    {
        IReadOnlyList<Stress> all = [.. NoNulls(stresses)];
        var inner = all.Select(s => new Core.Stress(
                s.Name,
                Bridge.Pick(s.Relation, Core.Relation.Arrhenius, Core.Relation.Power, Core.Relation.Linear),
                s.Use
            ))
            .ToFSharpList();
        return new(Core.AccelerationModule.ofStresses(inner), Core.AcceleratedTest.NewStresses(inner), all);
    }

    /// <summary>A relation of your own.</summary>
    /// <param name="parameters">The parameters that it adds.</param>
    /// <param name="covariates">The covariates that it reads, with their values at use conditions.</param>
    /// <param name="logRate">
    /// From the parameters and the covariates, each in order, the log of the rate of ageing. Only its difference from
    /// the value at use conditions matters.
    /// </param>
    public static Acceleration FromFunction(
        IEnumerable<Parameter> parameters,
        IEnumerable<(string Name, double Value)> covariates,
        Func<IReadOnlyList<Real>, IReadOnlyList<Real>, Real> logRate
    )
    {
        NotNull(logRate);
        Parameter[] all = NoNulls(parameters);
        var use = NotNull(covariates).ToPairs();
        var inner = new Core.Acceleration(
            Parameter.ToCore(all),
            use,
            FuncConvert.FromFunc<Core.Real[], Core.Real[], Core.Real>(
                (p, x) => logRate(NamedValues.Of(all, p), NamedValues.Of(use.Select(c => c.Item1), x)).Inner
            )
        );
        return new(inner, Core.AcceleratedTest.NewCustom(inner), []);
    }

    /// <summary>How many times as fast units age at given conditions as at use.</summary>
    public Quantity Factor(params IEnumerable<(string Name, double Value)> conditions) =>
        new(Core.AccelerationModule.factor(Inner, NotNull(conditions).ToPairs()));

    /// <summary>The parameters and the use conditions.</summary>
    public override string ToString() => Inner.ToString();

    internal static Acceleration Of(Core.AcceleratedTest test) =>
        test switch
        {
            Core.AcceleratedTest.Stresses given => FromStresses(
                given.stresses.Select(s => new Stress(s.Name, Bridge.Case<Relation>(s.Relation.Tag), s.Use))
            ),
            Core.AcceleratedTest.Custom own when own.acceleration != TwoArm.Inner => new(own.acceleration, test, []),
            _ => TwoArm,
        };
}

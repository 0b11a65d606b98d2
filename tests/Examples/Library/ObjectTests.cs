using Lifetime;

namespace Examples;

/// <summary>What a C# program expects of any .NET object.</summary>
public class ObjectTests
{
    private static Family Own(double power) =>
        Family.FromCumulativeHazard("own", [Parameter.Positive("scale")], (t, p) => Real.Pow(t / p[0], power));

    private static Family Stressed(Relation relation) =>
        Family.Weibull.Accelerate(Acceleration.FromStresses(new Stress("kv", relation, 20)));

    [Fact]
    public void FamiliesAreEqualIfTheyAreTheSameModel()
    {
        Func<Family>[] recipes =
        [
            () => Family.Named("weibull").Fit(Life("fans")).Family,
            () => Family.Weibull.Fix("shape", 2),
            () => Family.Weibull.Fix("shape", 3),
            () => Family.Weibull.Defective(),
            () => Family.Weibull.Truncate(0, 5),
            () => Family.Weibull.Truncate(0, 6),
            () => Family.Mixture(Family.Weibull, Family.Weibull),
            () => Family.Weibull.WithTerms("shape", Term.Factor("plant", "A", "B")),
            () => Stressed(Relation.Power),
            () => Stressed(Relation.Linear),
            () => Own(1.5),
            () => Own(2.5),
        ];
        Assert.All(recipes, one => Assert.All(recipes, other => Assert.Equal(one == other, one() == other())));
        Assert.Equal(recipes.Length, recipes.Concat(recipes).Select(make => make()).ToHashSet().Count);
        Assert.Equal(Family.Weibull.Fix("shape", 2).Defective(), Family.Weibull.Defective().Fix("shape", 2));
    }
}

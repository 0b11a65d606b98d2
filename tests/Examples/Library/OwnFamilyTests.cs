using Lifetime;

namespace Examples;

public class OwnFamilyTests
{
    private static readonly Parameter[] Two = [Parameter.Positive("scale"), Parameter.Positive("shape")];

    private static readonly Dictionary<string, Func<Real, IReadOnlyList<Real>, Real>> Hazards = new()
    {
        ["negative"] = (t, p) => -Real.Pow(t / p[0], p[1]),
        ["upside down"] = (t, p) => Real.Pow(p[0] / t, p[1]),
        ["survival"] = (t, p) => Real.Exp(-Real.Pow(t / p[0], p[1])),
        ["log"] = (t, p) => p[1] * Real.Log(t / p[0]),
        ["offset"] = (t, p) => (t / p[0]) - p[1],
        ["no shape"] = (t, p) => t / p[0],
        ["cancelled"] = (t, p) => t / p[0] * p[1] / p[1],
        ["root"] = (t, p) => Real.Sqrt(-t / p[0]) * p[1],
        ["gompertz"] = (t, p) => p[1] * Real.Exp(t / p[0]),
        ["hump"] = (t, p) => Real.Pow(t / p[0], p[1]) * Real.Exp(-t / 500),
    };

    private static Family Own(string name) => Family.FromCumulativeHazard(name, Two, Hazards[name]);

    [Theory]
    [InlineData("negative", "falls at age")]
    [InlineData("upside down", "falls at age")]
    [InlineData("survival", "falls at age")]
    [InlineData("log", "does not start at 0")]
    [InlineData("offset", "does not start at 0")]
    [InlineData("no shape", "'shape' of 'no shape' is never used")]
    [InlineData("cancelled", "never used")]
    [InlineData("root", "gives NaN")]
    public void AFitThatFailsNamesTheMistake(string name, string words) =>
        Assert.All([Own(name), Own(name).Defective()], family =>
            Assert.Contains(words, Assert.Throws<NoEstimateException>(() => family.Fit(Life("fans"))).Message)
        );

    [Theory]
    [InlineData("gompertz", "fails-at-age-zero")]
    [InlineData("hump", "wrong-formula")]
    public void AWrongFamilyThatHasAMaximumFitsWithAWarning(string name, string code) =>
        Assert.Contains(code, Own(name).Fit(LifeData.From([41, 52, 58, 63, 66, 70, 75])).Estimates([]).WarningCodes);

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void ADensityThatDisagreesWithItsSurvivalIsWarnedOf(double factor, bool isWrong)
    {
        var family = Family.FromLogDensityAndSurvival(
            "own",
            Two[..1],
            (t, p) => Real.Log(factor / p[0]) - (t / p[0]),
            (t, p) => -t / p[0]
        );
        Assert.Equal(
            isWrong,
            family.Fit(Life("fans")).Estimates([]).Warnings.Any(text => text.Contains("is 2 times the fall"))
        );
    }

    [Fact]
    public void AFormulaReadsItsParametersByName()
    {
        static Family Reading(string name) =>
            Family.FromCumulativeHazard("own", Two, (t, p) => Real.Pow(t / p.Named("scale"), p.Named(name)));
        Close(
            Math.Exp(-8),
            Reading("shape").Rename("shape", "beta").With(("scale", 5), ("beta", 3)).Reliability(10),
            1e-12
        );
        Assert.Contains(
            "reads 'beta', but is given: scale, shape",
            Assert.Throws<ArgumentException>(() => Reading("beta")).Message
        );
    }

    [Fact]
    public void ARightFamilyIsNotBlamedForItsData()
    {
        var weibull = Family.FromCumulativeHazard("own", Two, (t, p) => Real.Pow(t / p[0], p[1]));
        Assert.DoesNotContain(
            "'own'",
            Assert.Throws<NoEstimateException>(() => weibull.Fit(LifeData.From([5], [1, 2]))).Message
        );
        Assert.DoesNotContain(weibull.Fit(LifeData.From([1e-30, 1e-8, 1, 1e20])).Estimates([]).Warnings, text =>
            text.Contains("'own'")
        );
    }
}

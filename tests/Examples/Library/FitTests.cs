using Lifetime;

namespace Examples;

public class FitTests
{
    [Fact]
    public void AHandWorkedLikelihoodScoreAndInformation()
    {
        // A failure at 2 and a survivor at 4, at scale s = 2 and shape k = 1, with L = log 2:
        // log k − log s + (k − 1) log(2/s) − (2/s)^k − (4/s)^k.
        var likelihood = Likelihood.FromData(Family.Weibull, LifeData.From([2], [4]));
        double log2 = Math.Log(2);
        Close(-log2 - 3, likelihood.Value(2, 1), 1e-14);
        Close(1, likelihood.Score(2, 1)[0], 1e-14);
        Close(1 - (2 * log2), likelihood.Score(2, 1)[1], 1e-14);
        double[,] information = likelihood.Information(2, 1);
        Close(1.25, information[0, 0], 1e-14);
        Close(-1 - log2, information[0, 1], 1e-14);
        Close(1 + (2 * log2 * log2), information[1, 1], 1e-14);
    }

    [Fact]
    public void ARatioTestRefusesOtherDataOfTheSameSize()
    {
        FittedModel full = Family.Weibull.Fit(LifeData.From([45, 115, 160], [200]));
        FittedModel other = Family.Exponential.Fit(LifeData.From([450, 1150, 1600], [2000]));
        Assert.Contains("different data", Assert.ThrowsAny<ArgumentException>(() => other.TestAgainst(full)).Message);
        Assert.Equal(
            1,
            Family.Exponential.Fit(LifeData.From([160, 45, 115], [200])).TestAgainst(full).DegreesOfFreedom
        );
    }

    [Fact]
    public void MistakesInAFamilyOfOnesOwnAreNamed()
    {
        Parameter[] parameters = [Parameter.Positive("a"), Parameter.Positive("b")];
        IEnumerable<string> Warnings(Func<Real, Real> growth) =>
            Family
                .FromCumulativeHazard("own", parameters, (t, p) => p[0] * growth(t / p[1]))
                .Fit(Life("turbine_cracks"))
                .Estimates([Quantity.Mean], Confidence.Wald())
                .Warnings;
        Assert.Contains(Warnings(Real.Exp), warning => warning.Contains("age 0"));
        Assert.DoesNotContain(Warnings(Real.Expm1), warning => warning.Contains("age 0"));
        Assert.Contains(
            "past its 2 parameters",
            Assert
                .ThrowsAny<ArgumentException>(() =>
                    Family.FromCumulativeHazard("own", parameters, (t, p) => p[2] * t).Fit(Life("fans"))
                )
                .Message
        );
    }

    [Fact]
    public void AnObjectInitializerGivesOneUntruncatedUnit() =>
        Assert.Equal(Observation.Failure(5), new Observation { Lower = 5, Upper = 5 });

    [Fact]
    public void SpecialFunctionsMatchSixtyDigitValuesFarIntoTheTails()
    {
        var functions = new Dictionary<string, Func<Real, Real, Real>>
        {
            ["log1p"] = (x, _) => Real.Log1p(x),
            ["expm1"] = (x, _) => Real.Expm1(x),
            ["log1mExp"] = (x, _) => Real.Log1mExp(x),
            ["logNormalCdf"] = (x, _) => Real.LogNormalCdf(x),
            ["logGamma"] = (x, _) => Real.LogGamma(x),
            ["digamma"] = (x, _) => Real.Digamma(x),
            ["logGammaLower"] = Real.LogGammaLower,
            ["logGammaUpper"] = Real.LogGammaUpper,
        };
        Assert.All(Reference("special"), row =>
        {
            var f = Likelihood.FromFunction([Parameter.Real("x")], p => functions[row[0]](p[0], Parse(row[2])));
            double x = Parse(row[1]);
            Close(Parse(row[3]), f.Value(x), 2e-12);
            Close(Parse(row[4]), f.Score(x)[0], 1e-10);
            Close(Parse(row[5]), -f.Information(x)[0, 0], 1e-8);
        });
    }

    [Fact]
    public void FitsMatchSurvreg() => Assert.All(Reference("survreg"), row =>
        {
            FittedModel fit = Family.Named(row[1]).Fit(Life(row[0]));
            Estimate b10 = fit.Quantile(0.1, Confidence.Wald());
            Close(Parse(row[2]), fit.LogLikelihood, 1e-11);
            Close(Parse(row[3]), b10.Value, 1e-7);
            Close(Parse(row[4]), b10.StandardError, 1e-5);
        });

    [Fact]
    public void TheFansHaveTheirProfileLimitsAndCriteria()
    {
        // From a separate profile in scipy.
        FittedModel fit = Family.Weibull.Fit(Life("fans"));
        Close(0.605974189547, fit.Parameter("shape").Lower, 1e-6);
        Close(5662.48431205, fit.Quantile(0.1).Upper, 1e-6);
        Close(147886.045188, fit.Mean().Upper, 1e-6);
        Close(0.614145139409, fit.Reliability(8000).Lower, 1e-6);
        Close(4 + (12.0 / 67) - (2 * fit.LogLikelihood), fit.Aicc!.Value, 1e-14);
        Close((2 * Math.Log(70)) - (2 * fit.LogLikelihood), fit.Bic, 1e-14);
    }

    [Fact]
    public void TheDesignsSnippetRuns()
    {
        LifeData data = LifeData.From(failures: [450, 1150, 1600], survivors: [460, 1560, 2000]);
        FittedModel fit = Family.Weibull.Fit(data);
        Estimate shape = fit.Parameter("shape");
        Estimate b10 = fit.Quantile(0.10, Confidence.Wald(0.90));
        double logLikelihood = fit.LogLikelihood;

        Family mine = Family.FromCumulativeHazard(
            "my-weibull",
            [Parameter.Positive("scale"), Parameter.Positive("shape")],
            (t, p) => Real.Pow(t / p[0], p[1])
        );
        FittedModel same = mine.Fit(data);

        // The Weibull's score equation for the shape.
        double Sum(Func<double, double> f) => data.Sum(row => Math.Pow(row.Lower, shape.Value) * f(row.Lower));
        Close((Sum(Math.Log) / Sum(_ => 1)) - (Math.Log(450.0 * 1150 * 1600) / 3), 1 / shape.Value, 1e-9);
        Close(logLikelihood, same.LogLikelihood, 1e-12);
        Close(b10.Lower, same.Quantile(0.10, Confidence.Wald(0.90)).Lower, 1e-5);
    }

    [Fact]
    public void ErrorsBecomeSpecificExceptions()
    {
        Assert.Equal(1, Assert.Throws<BadInputException>(() => LifeData.From([1, double.NaN])).Problems[0].Row);
        Assert.Equal(
            "shape",
            Assert.Throws<NoEstimateException>(() => Family.Weibull.Fit(LifeData.From([3, 3]))).Parameters[0]
        );
        Assert.Throws<NoFailuresException>(() => Family.Weibull.Fit(LifeData.From([], [3])));
        Assert.Contains("scale, shape", Assert.Throws<ArgumentException>(() => Family.Weibull.Fix("beta", 2)).Message);
        Assert.Throws<ArgumentException>(() => Family.Weibull.Fit(Life("fans")).Mean(Confidence.Profile(95)));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Family.Weibull.Fit(Life("fans"), new() { Cancellation = new(canceled: true) })
        );
    }

    [Fact]
    public void DataAreCopiedAndAFitIsSafeOnManyThreads()
    {
        double[] times = [1, 2, 6];
        LifeData data = LifeData.From(times);
        times[0] = 100;
        Close(3, Family.Exponential.Fit(data).Mean().Value, 1e-12);
        FittedModel fit = Family.Gamma.Fit(Life("fans"));
        Assert.Single(Enumerable.Range(0, 32).AsParallel().Select(_ => fit.Quantile(0.1)).Distinct());
    }

    [Fact]
    public void YourOwnEstimatorCanBeStudied()
    {
        // The least of 5 exponential lives has a fifth of their mean, and passes 10 with chance 1/e.
        EstimatorStudy Study(Func<double, Estimate?> fromLeast) =>
            EstimatorStudy.Run(
                Family.Exponential.With(("scale", 50)),
                Design.Complete(5),
                trueValue: 50,
                data => fromLeast(data.Min(row => row.Lower)),
                new() { Trials = 4000 }
            );

        EstimatorStudy late = Study(least => least > 10 ? new Estimate(least, 1, 0, double.PositiveInfinity) : null);
        Assert.Equal(1 - Math.Exp(-1), late.FailedFits / 4000.0, 0.03);
        Assert.Equal(20 - 50, late.Target.Bias.Value, 1.0);
        Assert.Throws<ArgumentException>(() => Study(_ => new Estimate(double.NaN, 1, 0, 1)));
    }
}

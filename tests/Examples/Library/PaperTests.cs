using Lifetime;

namespace Examples;

/// <summary>The papers' printed results, or their corrections where the manual lists one.</summary>
public class PaperTests
{
    [Theory]
    [InlineData("progressive_fluid", 0.9743, 9.2254, 0.3242, 1.7692, 0.2807, 1.9648, 5.89569, 11.99217)]
    [InlineData("progressive_devices", 0.7760, 52.3459, 0.4113, 1.2023, 0.3843, 1.3092, 25.16167, 74.64928)]
    [InlineData("progressive_example3", 1.0132, 2.2494, 0.2074, 1.2077, 0.1791, 1.3477, 2.60698, 3.93703)]
    [InlineData("progressive_example4", 1.0256, 24.0183, 0.3339, 1.3795, 0.2993, 1.5164, 3.72940, 45.92665)]
    public void Sujatha(
        string name,
        double shape,
        double scale,
        double lower,
        double upper,
        double jointLower,
        double jointUpper,
        double firstCorner,
        double lastCorner
    )
    {
        ProgressiveSummary result = Data(name).ReadProgressive().Value.Summarize(Family.Weibull);
        (Interval limits, ExactRegion region) = result.ExactWeibull!;
        double[] actual =
        [
            result.Fit.Parameters["shape"].Value,
            result.Fit.Parameters["scale"].Value,
            limits.Lower,
            limits.Upper,
            region.Shape.Lower,
            region.Shape.Upper,
        ];
        Assert.Equal([shape, scale, lower, upper, jointLower, jointUpper], actual.Select(x => Math.Round(x, 4)));
        Close(firstCorner, region.Boundary[0].SecondLower, 1e-4);
        Close(lastCorner, region.Boundary[^1].SecondUpper, 1e-4);
    }

    [Fact]
    public void HiroseExample1()
    {
        DefectiveFit result = DefectiveFit.From(Family.Exponential, Life("hirose_example1"));
        Estimate scale = result.Fit.Parameter("scale", Confidence.WaldLinear());
        Assert.Equal(Pattern.A, result.Pattern);
        Assert.Equal(1.274, scale.Value, 3);
        Assert.Equal((0.65, 1.90), (Math.Round(scale.Lower, 2), Math.Round(scale.Upper, 2)));
        Assert.Equal(-19.871, result.Fit.LogLikelihood, 3);
        Assert.Equal(1.427, result.Unconstrained!.Parameter("scale").Value, 3);
        Assert.Equal(1.061, result.Unconstrained.Parameter("fraction").Value, 3);
        Assert.Equal(-19.850, result.Unconstrained.LogLikelihood, 3);
    }

    [Fact]
    public void HiroseExample3()
    {
        DefectiveFit result = DefectiveFit.From(Family.Exponential, Life("hirose_example3_equivalent"));
        Estimate held = result.Fit.Parameter("scale", Confidence.Conditional());
        Assert.Equal(Pattern.B, result.Pattern);
        Assert.Equal(9.29, result.Test.Statistic, 2);
        Assert.Equal(3.45, result.Censored.Mean().Value, 2);
        Assert.Equal(226.8, result.Summarize().DefectiveUnits.Value, 1);
        Assert.Equal((1.16, 1.76), (Math.Round(held.Lower, 2), Math.Round(held.Upper, 2)));
        Bartlett bartlett = result.Bartlett(new() { Resamples = 400 });
        Assert.InRange(bartlett.Factor, 0.75, 1.3);
        Assert.InRange(bartlett.JointFactor, 0.8, 1.25);
    }

    [Fact]
    public void NechvalExample()
    {
        TruncatedSample sample = TruncatedSample.From(
            TruncatedLaw.Exponential(upper: 25),
            Data("nechval_example").ReadValues().Value
        );
        Close(0.824, sample.Reliability(5).Value, 1e-12);
        Close(0.729, sample.Reliability(5).Untruncated, 1e-12);
    }

    [Fact]
    public void LargePoissonSumsAgreeWithCauchysIntegral() =>
        Assert.All(Reference("poisson_sums").Select(row => Array.ConvertAll(row, Parse)), row =>
        {
            (int n, int least, double rate, double sum) = ((int)row[0], (int)row[1], row[2], row[3]);
            TruncatedLaw law = TruncatedLaw.Poisson(least);
            var values = Enumerable.Repeat((double)least, n - 1).Append(sum - ((n - 1.0) * least));
            Close(row[4], law.SumDensity(n, rate, sum), 1e-9);
            Close(row[5], law.SumCdf(n, rate, sum), 1e-9);
            Close(row[6], TruncatedSample.From(law, values).Parameter().Unbiased!.Value, 1e-9);
        });

    [Fact]
    public void EshebliMeanAndDeltaMethodCoverage()
    {
        Distribution truth = Family
            .GeneralizedExponential.Accelerate(Acceleration.TwoArm)
            .With(("shape", 2.5), ("rate", 2.4), ("acceleration", 1.5));
        Assert.Equal(0.7002, truth.Mean, 4);
        Study study = Study.Run(
            truth,
            Design.StopAt(50, 0.6).TwoArm(0.5),
            new() { Trials = 6000, Confidence = Confidence.WaldLinear() }
        );
        Assert.Equal(0.931, study.Targets.Single(t => t.Name == "mean").Coverage.Value, 0.013);
    }

    [Fact]
    public void MooresFiveMonthsForecastTheSixth()
    {
        ReturnsAnalysis result = Data("moore_returns").ReadReturns().Value.Analyze(new() { CrossValidate = true });
        Prediction next = Assert.Single(result.Forecast).Returned;
        Assert.InRange(702, next.Lower, next.Upper);
        Assert.Equal(758, next.Value, 4.0);
        Assert.Equal(684, next.Lower, 6.0);
        Assert.Equal(831, next.Upper, 6.0);
        Assert.Equal([562, 700, 701], result.CrossValidation!.OneMonthAhead.Months.Select(m => m.Observed));

        // The last month left out is the last month ahead.
        Assert.Equal(result.CrossValidation.OneMonthAhead.Months[^1], result.CrossValidation.LeaveOneOut.Months[^1]);
    }
}

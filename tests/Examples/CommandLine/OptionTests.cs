namespace Examples;

public class OptionTests
{
    [Fact]
    public void AStudyGivesItsMeanLimits()
    {
        // The limits of an exponential's scale from 16 lives are its unbiased estimate times exp(±z / 4).
        Outcome study = Run("study --dist exponential --true scale=10 --units 16 --interval wald --trials 4000 --json");
        Close(10 * Math.Exp(-1.959964 / 4), study.Number("targets.scale.averageLower"), 0.015);
        Close(10 * Math.Exp(1.959964 / 4), study.Number("targets.scale.averageUpper"), 0.015);
    }

    [Fact]
    public void TheNonparametricBootstrapDrawsTheUnits()
    {
        // Of the means of two lives drawn from 1 and 9, a quarter are 1 and a quarter 9.
        Outcome fit = Run(
            "fit - --dist exponential --interval bootstrap --resampling nonparametric --json",
            "time\n1\n9\n"
        );
        Close(1, fit.Number("parameters.scale.lower"), 1e-6);
        Close(9, fit.Number("parameters.scale.upper"), 1e-6);
        Assert.Contains("needs --interval bootstrap", Run("fit data/fans.csv --resampling nonparametric").Error);
    }
}

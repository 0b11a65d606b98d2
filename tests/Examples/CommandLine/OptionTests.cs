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
}

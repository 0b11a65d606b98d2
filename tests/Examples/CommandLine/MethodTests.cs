namespace Examples;

/// <summary>Rank regression and priors.</summary>
public class MethodTests
{
    private const string Fans = "fit data/fans.csv";

    [Theory]
    [InlineData("fit data/turbine_cracks.csv --method rank-x", "interval-censored")]
    [InlineData($"{Fans} --method rank-x --dist gamma", "straight on one paper")]
    [InlineData($"{Fans} --method rank-x --interval wald", "pivotal")]
    [InlineData($"{Fans} --method rank-y --prior shape=1:2", "needs the likelihood")]
    [InlineData($"{Fans} --ties highest", "needs --method")]
    [InlineData($"{Fans} --prior shape=3:1.5", "lower end first")]
    [InlineData($"{Fans} --prior shape=0:2", "shape")]
    [InlineData($"{Fans} --prior slope=1:2", "slope")]
    [InlineData($"{Fans} --prior shape=1:2 --fix shape=2", "both fixed and given a prior")]
    public void RefusalsNameTheCause(string command, string words)
    {
        Outcome outcome = Run(command);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(words, outcome.Error);
    }

    [Theory]
    [InlineData($"{Fans} --prior shape=0.7:1.5", "posterior")]
    [InlineData("defective data/hirose_example1.csv --prior shape=1:4", "posterior")]
    [InlineData("forecast data/fans.csv --prior shape=0.7:1.5 --periods 1 --period-length 500", "posterior")]
    [InlineData(
        "accelerated data/insulating_fluid.csv --stress kv:power --use kv=20 --prior shape=0.5:1.5",
        "posterior"
    )]
    [InlineData($"{Fans} --method rank-y", "pivotal")]
    public void TheJsonNamesItsLimitsAndIsTheSameEachTime(string command, string interval)
    {
        string json = Run($"{command} --json").Output;
        Assert.Contains($"\"interval\": \"{interval}\"", json);
        Assert.DoesNotContain("prior-contradicted", json);
        Assert.Equal(json, Run($"{command} --json --threads 1").Output);
    }

    [Fact]
    public void AContradictedPriorIsSaid() =>
        Assert.Contains("prior-contradicted", Run($"{Fans} --prior shape=5:8 --json").Output);

    [Theory]
    [InlineData(100)]
    [InlineData(101)]
    public void OneFailureContradictsNoShape(int end)
    {
        Outcome outcome = Run("fit - --prior shape=1:3 --json", $"time,status,count\n100,F,1\n{end},S,20\n");
        Close(Math.Sqrt(3), outcome.Number("parameters.shape.estimate"), 0.01);
        Assert.DoesNotContain("prior-contradicted", outcome.Output);
    }

    [Fact]
    public void OldSurvivorsSetTheLineApartFromTheLikelihood() =>
        Assert.Contains(
            "methods-disagree",
            Run("fit - --method rank-x --json", "time,status,count\n10,F,1\n12,F,1\n15,F,1\n900,S,20\n").Output
        );
}

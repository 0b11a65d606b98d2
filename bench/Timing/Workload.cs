using Lifetime;

namespace Bench.Timing;

/// <summary>Simulated Weibull lives of scale 1000 and shape 1.5, censored uniformly on 0 to 2500.</summary>
internal sealed record Workload(double[] Failures, double[] Survivors)
{
    private static readonly double[] Effects = [0.5, -0.4, 0.3, -0.2, 0.1];

    public static string[] StressNames { get; } = [.. Effects.Select((_, i) => $"x{i + 1}")];

    public static double Life(Random random, double scale) =>
        scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.5);

    public static (double Time, bool Failed) Watch(Random random, double life, double longest = 2500) =>
        longest * (1 - random.NextDouble()) is var seen && life <= seen ? (life, true) : (seen, false);

    public static IEnumerable<(double Time, bool Failed)> Rows(int count, int seed = 1)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ => Watch(random, Life(random, 1000)));
    }

    /// <summary>The same where five stresses, each uniform on 0 to 2, are at 1.</summary>
    public static IEnumerable<((double Time, bool Failed) Seen, double[] Stresses)> StressedRows(int count)
    {
        var random = new Random(1);
        for (int i = 0; i < count; i++)
        {
            double[] stresses = [.. Effects.Select(_ => Math.Round(2 * random.NextDouble(), 6))];
            double shift = Effects.Zip(stresses, (effect, x) => effect * (x - 1)).Sum();
            yield return (Watch(random, Life(random, 1000 * Math.Exp(shift))), stresses);
        }
    }

    public static Workload Of(int count)
    {
        ILookup<bool, double> times = Rows(count).ToLookup(row => row.Failed, row => row.Time);
        return new([.. times[true]], [.. times[false]]);
    }

    /// <summary>From arrays, through the facade, to estimates and covariance.</summary>
    public FittedModel Fit(Family family)
    {
        FittedModel fit = family.Fit(LifeData.From(Failures, Survivors));
        _ = (fit.Distribution.Parameters, fit.Covariance());
        return fit;
    }
}

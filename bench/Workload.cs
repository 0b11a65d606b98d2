using Lifetime;

namespace Bench;

/// <summary>Simulated Weibull lives of scale 1000 and shape 1.5, censored uniformly on 0 to 2500.</summary>
internal sealed record Workload(double[] Failures, double[] Survivors)
{
    public static IEnumerable<(double Time, bool Failed)> Rows(int count)
    {
        var random = new Random(1);
        for (int i = 0; i < count; i++)
        {
            (double life, double seen) = (
                1000 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.5),
                2500 * (1 - random.NextDouble())
            );
            yield return (Math.Min(life, seen), life <= seen);
        }
    }

    public static Workload Of(int count)
    {
        ILookup<bool, double> times = Rows(count).ToLookup(row => row.Failed, row => row.Time);
        return new([.. times[true]], [.. times[false]]);
    }

    /// <summary>With 15 digits, as R and Excel write them.</summary>
    public static string Save(int count, string folder)
    {
        string path = Path.Combine(folder, $"rows{count}.csv");
        File.WriteAllLines(
            path,
            Rows(count).Select(row => $"{row.Time:G15},{(row.Failed ? "failed" : "censored")}").Prepend("time,status")
        );
        return path;
    }

    /// <summary>From arrays, through the facade, to estimates and covariance.</summary>
    public FittedModel Fit(Family family)
    {
        FittedModel fit = family.Fit(LifeData.From(Failures, Survivors));
        _ = (fit.Distribution.Parameters, fit.Covariance());
        return fit;
    }
}

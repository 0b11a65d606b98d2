namespace Bench.Coverage;

/// <summary>One trial's interval against the truth.</summary>
/// <param name="Below">It lay wholly below the truth.</param>
/// <param name="Above">It lay wholly above.</param>
/// <param name="Warned">The result said that its limits may not hold their level.</param>
internal readonly record struct Outcome(bool Below, bool Above, bool Warned)
{
    private static readonly string[] LevelWarnings = ["few-failures", "rough-limits", "rough-forecast"];

    public static Outcome Of(double truth, double lower, double upper, IEnumerable<string> warningCodes) =>
        new(upper < truth, lower > truth, warningCodes.Intersect(LevelWarnings).Any());
}

/// <summary>The trials behind one cell of a table.</summary>
internal static class Cell
{
    /// <summary>A cell is marked as warned of if this share of its trials were.</summary>
    private const double MostTrials = 0.75;

    /// <summary>Each trial's outcomes, leaving out those with no estimate. Trials are seeded by their number.</summary>
    public static List<T> Run<T>(int trials, Func<int, T> trial)
    {
        T[] Attempt(int seed)
        {
            try
            {
                return [trial(seed)];
            }
            catch (Lifetime.NoEstimateException)
            {
                return [];
            }
        }

        return
        [
            .. System
                .Collections.Concurrent.Partitioner.Create(Enumerable.Range(1, trials))
                .AsParallel()
                .SelectMany(Attempt),
        ];
    }

    /// <summary>The percent missed below and above, with † where the output warns.</summary>
    public static string Text(List<Outcome[]> trials, int quantity)
    {
        double Share(Func<Outcome, bool> holds) => trials.Average(trial => holds(trial[quantity]) ? 1.0 : 0.0);
        string mark = trials.Count > 0 && Share(o => o.Warned) >= MostTrials ? " †" : "";
        return trials.Count == 0 ? "no fits" : $"{100 * Share(o => o.Below):F1}, {100 * Share(o => o.Above):F1}{mark}";
    }

    /// <summary>The positive x at which a rising function reaches a value, by bisection of its log.</summary>
    public static double Solve(Func<double, double> rising, double value)
    {
        (double low, double high) = (1e-9, 1e9);
        while (high / low > 1 + 1e-9)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = rising(middle) < value ? (middle, high) : (low, middle);
        }

        return low;
    }
}

using System.Runtime.CompilerServices;
using Lifetime.Reports;

namespace Lifetime.Cli;

/// <summary>
/// A short run is mostly the compiling of code at its first call. So a spare core takes a tiny fit through to its
/// words, while the main thread reads the options and the table. The fit is thrown away, and changes no result.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        // Over 30 failures, so that no limits are simulated.
        double[] failures = [.. Enumerable.Range(1, 40).Select(i => Math.Sqrt(-Math.Log(i / 41.0)))];
        FittedModel fit = Family.Weibull.Fit(LifeData.From(failures, survivors: [0.5]));
        _ = Report.From(fit.Summarize()).ToText();
    }
}
